// Lattelua's layout: it feeds tokens to the parser, and passes a line break on only where a statement or
// an entry could end. It parses nothing itself; it asks the parser what it can take.
#include "frontends/common/recovery.h"
#include "frontends/lattelua/braces.h"
#include "frontends/lattelua/lattelua.h"

typedef struct Context {
    TokenKind opening;
    bool line_starts_with_key;
    int unfinished_headers;
} Context;

typedef struct Layout {
    Parser parser;
    int depth;
    Context contexts[MAX_NESTING + 1];
} Layout;

static Context *current(Layout *layout)
{
    return &layout->contexts[layout->depth];
}

static bool is_block(const Context *context)
{
    return context->opening == TK_BLOCK_BRACE || context->opening == TK_CASE_BRACE;
}

static TokenKind kind_of_brace(Layout *layout, Token *brace)
{
    const Context *context = current(layout);
    Headers headers = {context->unfinished_headers, !is_block(context) || context->line_starts_with_key};
    return brace_kind(&layout->parser, brace, headers);
}

static bool insert_for_break(Layout *layout, TokenKind kind, Token *next)
{
    if (!parser_can_take(&layout->parser, kind)) {
        return false;
    }
    parser_insert(&layout->parser, kind, next);
    next->flags |= TOKEN_NEEDS_BREAK;
    if (kind != TK_PAIR_BREAK && kind != TK_PAIR_LINES) {
        current(layout)->line_starts_with_key = token_has(next, STARTS_PAIR);
    }
    return true;
}

// An `else` that starts a line belongs to an `if` only when a brace follows, and never to a decorator.
static TokenKind else_kind(const Parser *p, Token *token)
{
    if (token[1].kind == TK_BRACE && !is_pattern(token + 1) && parser_can_take(p, TK_ELSE)) {
        return TK_ELSE;
    }
    if (parser_can_take(p, TK_POST_ELSE)) {
        if (!token_starts_line(token)) {
            return TK_POST_ELSE;
        }
        token->flags |= TOKEN_NEEDS_BREAK;
    }
    return parser_can_take(p, TK_CASE_ELSE) ? TK_CASE_ELSE : TK_ELSE;
}

static TokenKind header_keyword_kind(Layout *layout, Token *token, TokenKind post)
{
    const Parser *p = &layout->parser;
    if (!parser_can_take(p, post)) {
        return token->kind;
    }
    bool is_clause = token->kind == TK_FOR && current(layout)->opening == TK_BRACKET;
    return is_clause || !parser_can_take(p, token->kind) || !keyword_has_block(token) ? post : token->kind;
}

// An arrow on the next line counts only after parentheses that could be neither a value nor arguments.
static bool starts_parameters(Token *opening)
{
    const Token *arrow = token_skip(opening);
    if (arrow->kind != TK_ARROW || !looks_like_parameters(opening)) {
        return false;
    }
    bool may_be_value = opening->value > 1 && opening[2].kind != TK_COMMA && opening[2].kind != TK_ASSIGN;
    bool may_be_arguments = !token_starts_line(opening) && ends_callable(opening - 1);
    return !token_starts_line(arrow) || !(may_be_value || may_be_arguments);
}

static void refine(Layout *layout, Token *token)
{
    const Parser *p = &layout->parser;
    switch (token->kind) {
    case TK_BRACE:
        token->kind = (uint8_t)kind_of_brace(layout, token);
        break;
    case TK_PAREN:
        if (starts_parameters(token)) {
            token->kind = TK_PARAMETERS_PAREN;
        }
        break;
    case TK_IF:
        token->kind = (uint8_t)header_keyword_kind(layout, token, TK_POST_IF);
        break;
    case TK_FOR:
        token->kind = (uint8_t)header_keyword_kind(layout, token, TK_POST_FOR);
        break;
    case TK_ELSE:
        token->kind = (uint8_t)else_kind(p, token);
        break;
    case TK_COMMA:
        if (token_has(token + 1, STARTS_PAIR)) {
            parser_prefer(p, token, TK_PAIR_COMMA);
        }
        break;
    case TK_WHEN:
        parser_prefer(p, token, TK_POST_WHEN);
        break;
    default:
        parser_refine(p, token);
    }
}

static void feed(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    if (token_has(token, CLOSES)) {
        layout->depth--;
    }
    refine(layout, token);
    // The body of a case may start on the line of its values.
    while (!parser_offer(p, token)) {
        if (!parser_can_take(p, TK_CASE_BODY)) {
            parser_fail(p, token, false);
        }
        parser_insert(p, TK_CASE_BODY, token);
        refine(layout, token);
    }
    bool ends_header = token->kind == TK_BLOCK_BRACE && token[-1].kind != TK_ARROW;
    current(layout)->unfinished_headers += awaits_block(token) - ends_header;
    if (token_has(token, OPENS)) {
        layout->contexts[++layout->depth] = (Context){token->kind, token_has(token + 1, STARTS_PAIR), 0};
    }
}

// A comma that ends a line continues arguments, but not the values of a body without braces.
static void break_after_comma(Layout *layout, Token *token)
{
    Parser *p = &layout->parser;
    Token *comma = token - 1;
    const Context *context = current(layout);
    bool is_key = token_has(token, STARTS_PAIR);
    if (is_key && parser_depth_after(p, TK_PAIR_BREAK) > parser_depth_after(p, TK_LINE_COMMA)) {
        insert_for_break(layout, TK_PAIR_BREAK, token);
        return;
    }
    refine(layout, comma);
    int depth = parser_depth_after(p, TK_LINE_COMMA);
    if (depth && !(is_key && context->opening == TK_CALL_PAREN)) {
        token->flags |= depth == parser_depth_after(p, comma->kind) ? 0 : TOKEN_NEEDS_BREAK;
        comma->kind = TK_LINE_COMMA;
    } else if (is_block(context) && context->line_starts_with_key &&
               insert_for_break(layout, TK_NEWLINE, token)) {
        return;
    }
    feed(layout, comma);
    if (is_key && comma->kind == TK_LINE_COMMA && is_block(context) && !context->line_starts_with_key) {
        insert_for_break(layout, TK_PAIR_LINES, token);
    }
}

static bool continues_construct(Layout *layout, Token *token)
{
    switch (token->kind) {
    case TK_END:
    case TK_ELSE:
    case TK_ELSEIF:
    case TK_CASE:
    case TK_CATCH:
    case TK_FINALLY:
    case TK_FROM:
        return true;
    case TK_BRACE:
        return kind_of_brace(layout, token) != TK_BRACE;
    case TK_FOR:
        return current(layout)->opening == TK_BRACE && !keyword_has_block(token) &&
               parser_can_take(&layout->parser, TK_POST_FOR);
    default:
        return token_has(token, CLOSES);
    }
}

static void break_line(Layout *layout, Token *token)
{
    if (token[-1].kind == TK_COMMA && !token_has(token, CLOSES)) {
        break_after_comma(layout, token);
        return;
    }
    if (token_has(token - 1, OPENS | NEEDS_OPERAND) || continues_construct(layout, token)) {
        return;
    }
    bool is_assigned = token[-1].kind == TK_ASSIGN || token[-1].kind == TK_UPDATE;
    if (token_has(token, STARTS_PAIR) &&
        insert_for_break(layout, is_assigned ? TK_PAIR_LINES : TK_PAIR_BREAK, token)) {
        return;
    }
    if (!insert_for_break(layout, TK_NEWLINE, token)) {
        insert_for_break(layout, TK_CASE_BODY, token);
    }
}

// A comma means nothing after a line break that separates entries, or before a closing bracket, except in a
// slice. One that ends a line waits for the next.
static bool is_left_out(Layout *layout, const Token *token)
{
    if (token->kind != TK_COMMA) {
        return false;
    }
    if ((token->flags & TOKEN_NEEDS_BREAK) && !is_block(current(layout))) {
        return true;
    }
    return token_has(token + 1, CLOSES)
               ? current(layout)->opening != TK_INDEX_BRACKET && !token_has(token - 1, OPENS)
               : token_starts_line(token + 1);
}

static IrNode *feed_tokens(Scanner *s)
{
    Layout layout;
    Token *first = BUFFER_ITEMS(&s->tokens, Token) + 1;
    parser_start(&layout.parser, s, &LATTELUA_GRAMMAR);
    layout.depth = 0;
    layout.contexts[0] = (Context){TK_BLOCK_BRACE, token_has(first, STARTS_PAIR), 0};
    for (Token *token = first, *last = scanner_last(s); token <= last; token++) {
        if (token_starts_line(token) && token != first) {
            break_line(&layout, token);
        }
        if (!is_left_out(&layout, token)) {
            feed(&layout, token);
        }
    }
    return parser_finish(&layout.parser);
}

IrNode *lattelua_parse_tokens(Scanner *s)
{
    return parse_with_recovery(s, (ParseStages){lattelua_scan, feed_tokens});
}

IrNode *lattelua_parse(Unit *unit, SourceText source)
{
    Scanner scanner;
    lattelua_scan(&scanner, unit, source);
    IrNode *module = lattelua_parse_tokens(&scanner);
    scanner_free(&scanner);
    return module;
}
