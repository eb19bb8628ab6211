// The stack of open blocks, brackets and runs of continuation lines, which the layouts of YueScript and of
// MoonScript both keep.
#include "frontends/yue/parse/contexts.h"

void layout_start(Layout *layout, Scanner *s, const Grammar *grammar, const Token *first, uint16_t indent)
{
    parser_start(&layout->parser, s, grammar);
    layout->first = first;
    layout->depth = 0;
    layout->has_mixed_indentation = false;
    layout_push(layout, IN_BLOCK, indent, first);
}

void layout_push(Layout *layout, ContextKind kind, uint16_t indent, const Token *token)
{
    if (layout->depth == (int)(sizeof layout->contexts / sizeof *layout->contexts)) {
        unit_fail_too_deep(layout->parser.unit, token->span);
    }
    layout->contexts[layout->depth++] = (Context){.kind = kind,
                                                  .indent = indent,
                                                  .line_starts_with_key = token_has(token, STARTS_PAIR),
                                                  .first = token};
}

void layout_end_line(Layout *layout, TokenKind kind, const Token *next)
{
    if (!parser_offer_sign(&layout->parser, kind, next)) {
        yue_fail_line_break(&layout->parser, next);
    }
}

int layout_close(Layout *layout, const Token *next)
{
    assert(layout->depth > 1 && layout_context(layout)->kind != IN_BRACKETS);
    if (layout->contexts[--layout->depth].kind == IN_PIPE) {
        return 0;
    }
    layout_end_line(layout, TK_DEDENT, next);
    return 1;
}

int layout_dedents_before(Layout *layout, TokenKind kind)
{
    const Parser *p = &layout->parser;
    int dedents = 0;
    for (const Context *context = layout_context(layout); !p->grammar->depth_after(p->engine, dedents, kind);
         context--) {
        if (context->kind == IN_BLOCK || context->kind == IN_BRACKETS || context->kind == IN_PIPE) {
            return -1;
        }
        dedents++;
    }
    return dedents;
}

void layout_dedent(Layout *layout, int dedents, const Token *next)
{
    while (dedents > 0) {
        dedents -= layout_close(layout, next);
    }
}

bool layout_insert_if_taken(Layout *layout, TokenKind kind, const Token *next)
{
    if (!parser_can_take(&layout->parser, kind)) {
        return false;
    }
    parser_insert(&layout->parser, kind, next);
    return true;
}

void layout_close_to_brackets(Layout *layout, const Token *next)
{
    while (layout_context(layout)->kind != IN_BRACKETS) {
        layout_close(layout, next);
    }
}

// The comma before a missing bound is the slice's, and not the call's in `t[f 1,]`.
void layout_end_bound(Layout *layout, Token *comma)
{
    if (comma->kind != TK_COMMA || (comma[1].kind != TK_COMMA && comma[1].kind != TK_END_BRACKET)) {
        return;
    }
    const Context *context = layout_context(layout);
    if (context->kind == IN_BRACKETS && context->first->kind == TK_INDEX_BRACKET) {
        layout_insert_if_taken(layout, TK_NEWLINE, comma);
    }
}

size_t layout_used_size(const Parser *p)
{
    return offsetof(Layout, contexts) + (size_t)((const Layout *)p)->depth * sizeof(Context);
}

// A line that falls between the indentation of its block and that of the block around it stays in its block,
// which from then on has that indentation.
bool layout_leave_block(Parser *p, Token *token)
{
    Layout *layout = (Layout *)p;
    Context *context = layout_context(layout);
    bool is_closer = token_has(token, CLOSES);
    bool is_further_left =
        token_starts_line(token) && token->indent < context->indent + (context->kind != IN_BLOCK);
    if (context->kind == IN_BRACKETS || !(is_closer || is_further_left)) {
        return false;
    }
    if (layout->depth == 1 ||
        (!is_closer && context->kind == IN_BLOCK && token->indent > context[-1].indent)) {
        context->indent = token->indent;
        unit_add_fault(p->unit, token->span.start);
    } else {
        layout_close(layout, token);
    }
    return true;
}

// If a line opens two contexts at once, they count as one.
void layout_record_line(Layout *layout, const Token *token)
{
    Buffer *lines = layout->parser.scanner->line_contexts;
    const Context *inner = layout_context(layout);
    const Context *outer = inner - (layout->depth > 1);
    while (outer->first == token) {
        outer--;
    }
    BUFFER_PUSH(lines, LineContexts) = (LineContexts){token, *inner, *outer};
}

void layout_fail_at_comma(Layout *layout, const Token *comma, const Token *next)
{
    parser_stop_if_quiet(&layout->parser);
    layout->parser.unit->is_incomplete = next->kind == TK_END;
    unit_fail(layout->parser.unit, comma->span,
              "this comma needs a value after it, on the same line or on one that is indented deeper");
}

void layout_fail_at_indent(Layout *layout, Token *token)
{
    bool is_dedent = token->indent < token[-1].indent;
    yue_fail_indentation(&layout->parser, token,
                         is_dedent ? "this line's indentation matches no block above it"
                                   : "unexpected indentation");
}
