// Marks where minified code needs an extra `;` so that the original Lattelua can run it too. Moonlatte needs
// none of these.
//
// After something callable, the original takes a `{` for a table argument in three cases: some pair of braces
// on the rest of the line evaluates as a Lua table; the next line starts with a key; or the first entry's
// line ends in a comma. Otherwise it takes the `{` for a block. It treats a `;` as the end of a line.
#include "frontends/common/format/format.h"
#include "frontends/lattelua/lattelua.h"
#include "frontends/lattelua/parse/braces.h"

// The original reads `true`, `false`, `nil` and `...` as names.
static bool follows_callable(Token *brace)
{
    Token *last = brace - 1;
    return ends_callable(last) || last->kind == TK_CONSTANT || last->kind == TK_ELLIPSIS;
}

// The original also sees a brace that is inside a string.
static bool holds_brace(const Scanner *s, const Token *token)
{
    const char *text = scanner_text(s, token->span.start);
    size_t length = token->span.end - token->span.start;
    return memchr(text, '{', length) || memchr(text, '}', length);
}

static bool has_brace_before_break(const Scanner *s, const Token *token)
{
    while (!(token->flags & TOKEN_NEEDS_BREAK) && !holds_brace(s, token)) {
        token++;
    }
    return !(token->flags & TOKEN_NEEDS_BREAK);
}

// If the block could pass for a Lua table, this adds a break so that its braces are not on one line.
static void mark_block(const Scanner *s, Token *brace)
{
    bool is_class_body = brace[-2].kind == TK_CLASS || brace[-2].kind == TK_EXTENDS;
    if (is_class_body || brace->value == 1 || !has_brace_before_break(s, brace + 1) ||
        holds_statements(brace)) {
        return;
    }
    brace[token_has(brace + 1, STARTS_PAIR) ? brace->value : 1].flags |= TOKEN_NEEDS_BREAK;
}

// Keeps those line breaks of the source that make the original take this brace for a table.
static void mark_table(Token *brace)
{
    Token *token = brace + 1;
    if (token_has(token, CLOSES)) {
        return;
    }
    if (token_starts_line(token)) {
        token->flags |= TOKEN_NEEDS_BREAK;
        if (token_has(token, STARTS_PAIR)) {
            return;
        }
    }
    do {
        token = token_skip(token);
    } while (!token_starts_line(token) && !token_has(token, CLOSES));
    if (token_starts_line(token) && is_comma(token - 1)) {
        token->flags |= TOKEN_NEEDS_BREAK;
    }
}

// Works from the end of the file, so that the choice for a block can see the breaks that were added inside
// it.
void lattelua_mark_breaks_for_original(const Scanner *s)
{
    const Token *first = BUFFER_ITEMS(&s->tokens, Token) + 1;
    for (Token *token = scanner_last(s); token > first; token--) {
        if (token->kind == TK_END_QUOTE) { // the original takes no `;` in an interpolation
            token = group_start(token);
        } else if (token->kind == TK_CASE || token->kind == TK_CASE_ELSE) {
            token->flags |= TOKEN_NEEDS_BREAK;
        } else if (token->kind == TK_BLOCK_BRACE && follows_callable(token)) {
            mark_block(s, token);
        } else if (token->kind == TK_BRACE && !token_starts_line(token) && ends_callable(token - 1)) {
            mark_table(token);
        }
    }
}
