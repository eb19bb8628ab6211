// Builds the syntax nodes for strings. The leaves hold the source as it was written, with its escapes.
#include "frontends/yue/syntax_tree/view.h"

static void add_text(View *v, SyntaxNode *parent, SyntaxKind content, SyntaxKind inner, Span span)
{
    if (span.end > span.start) {
        syntax_add(parent, syntax_wrap(v, content, syntax_new(v, inner, span)));
    }
}

// Adds a YAML string's text between two interpolations. Each line that is not empty starts a YAMLLine.
// `code_follows` says that an interpolation comes right after the text.
static void add_yaml_text(View *v, SyntaxNode *string, Span run, bool code_follows)
{
    for (uint32_t at = run.start; at < run.end;) {
        if (v->text[at] == '\n') {
            Span indent = {at + 1, at + 1 + (uint32_t)strspn(v->text + at + 1, " \t")};
            at = indent.end;
            if (at < run.end ? v->text[at] != '\n' : code_follows) {
                syntax_add(string, syntax_wrap(v, AST_YAMLLine, syntax_new(v, AST_YAMLIndent, indent)));
            }
            continue;
        }
        const char *line_break = memchr(v->text + at, '\n', run.end - at);
        Span text = {at, line_break ? (uint32_t)(line_break - v->text) : run.end};
        if (string->last) {
            add_text(v, string->last, AST_YAMLLineContent, AST_YAMLLineInner, text);
        }
        at = text.end;
    }
}

static void add_run(View *v, SyntaxNode *string, Span run, bool code_follows)
{
    if (string->kind == AST_YAMLMultiline) {
        add_yaml_text(v, string, run, code_follows);
    } else {
        add_text(v, string, AST_DoubleStringContent, AST_DoubleStringInner, run);
    }
}

// Adds the text and the interpolations inside the quotes, or after the `|`.
static SyntaxNode *add_parts(View *v, SyntaxNode *node, IrNode *string)
{
    bool is_yaml = node->kind == AST_YAMLMultiline;
    uint32_t at = string->span.start + 1;
    Token *token = first_token(v, string) + 1;
    IR_FOR_EACH (part, string->kind == IR_INTERPOLATION ? string->items : NULL) {
        if (token->kind == TK_EMBED_OPEN) {
            Span code = span_join(token->span, token_skip(token)[-1].span);
            add_run(v, node, (Span){at, code.start}, true);
            SyntaxKind kind = is_yaml ? AST_YAMLLineContent : AST_DoubleStringContent;
            syntax_add(is_yaml ? node->last : node, syntax_holding(v, kind, code, view_expression(v, part)));
            at = code.end;
        }
        token = token_skip(token);
    }
    add_run(v, node, (Span){at, node->span.end - !is_yaml}, false);
    return node;
}

static SyntaxNode *view_long_string(View *v, Span span)
{
    uint32_t bracket_length = (uint32_t)strspn(v->text + span.start + 1, "=") + 2;
    Span opening = {span.start, span.start + bracket_length};
    Span closing = {span.end - bracket_length, span.end};
    Span content = {opening.end + (v->text[opening.end] == '\n'), closing.start};
    SyntaxNode *string = syntax_wrap(v, AST_LuaString, syntax_new(v, AST_LuaStringOpen, opening));
    syntax_add(string, syntax_new(v, AST_LuaStringContent, content));
    syntax_add(string, syntax_new(v, AST_LuaStringClose, closing));
    return string;
}

SyntaxNode *view_string(View *v, IrNode *string)
{
    // The IR's span of a key includes the colon.
    Span span = span_join(string->span, token_skip(first_token(v, string))[-1].span);
    switch (v->text[span.start]) {
    case '\'':
        return syntax_new(v, AST_SingleString, span);
    case '[':
        return view_long_string(v, span);
    case '|':
        return add_parts(v, syntax_new(v, AST_YAMLMultiline, span), string);
    default:
        return add_parts(v, syntax_new(v, AST_DoubleString, span), string);
    }
}
