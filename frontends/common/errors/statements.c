// Finds the statement and the bracket around a token, by line breaks and indentation.
#include "frontends/common/errors/statements.h"

Token *scanner_token_at(const Scanner *s, uint32_t offset)
{
    Token *low = BUFFER_ITEMS(&s->tokens, Token) + 1;
    // TK_END is left out, unless the text is empty.
    for (Token *high = scanner_last(s) - 1; low < high;) {
        Token *middle = high - (high - low) / 2;
        if (middle->span.start <= offset) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

Token *enclosing_bracket(Token *token)
{
    for (; !is_before_text(token - 1); token = token_step_back(token)) {
        if (token_has(token - 1, OPENS)) {
            return token - 1;
        }
    }
    return NULL;
}

static bool carries_on_line(const Token *token)
{
    TokenKind before = token[-1].kind;
    bool is_link = token->kind == TK_LOOSE_MEMBER && token->indent > token[-1].indent;
    return is_link || token_has(token, CLOSES) || token->kind == TK_PIPE || token->kind == TK_LINE_PIPE ||
           token_has(token - 1, NEEDS_OPERAND) || before == TK_COMMA || before == TK_PAIR_COMMA ||
           before == TK_LINE_COMMA;
}

static bool starts_statement(const Token *token)
{
    return is_before_text(token - 1) || (token_starts_line(token) && !carries_on_line(token));
}

Token *statement_start(Token *token)
{
    token = group_start(token);
    while (!starts_statement(token)) {
        token = token_step_back(token);
    }
    return token;
}

Token *enclosing_header(Token *token)
{
    Token *start = statement_start(token);
    for (Token *at = start; !is_before_text(at - 1);) {
        bool leaves_bracket = token_has(at - 1, OPENS);
        at = token_step_back(at);
        if (leaves_bracket || at->indent < start->indent) {
            return at;
        }
    }
    return is_before_text(start - 1) ? start : start - 1;
}

// Tells whether a line that is level with a statement still belongs to it. Lua's `end` does, so that a
// function written as in Lua gets only one error.
static bool starts_further_clause(const Token *token)
{
    switch (token->kind) {
    case TK_ELSE:
    case TK_ELSEIF:
    case TK_THEN:
    case TK_CATCH:
    case TK_FINALLY:
    case TK_REPEAT_UNTIL:
    case TK_BRACE:
    case TK_BLOCK_BRACE:
    case TK_LOOSE_MEMBER:
    case TK_WHEN:
    case TK_FROM:
        return true;
    case TK_RESERVED:
        return token_starts_line(token + 1);
    default:
        return token_is_until(token) || token->form == FORM_SOFT_KEYWORD; // it may be `catch`
    }
}

Span statement_around(Token *first, const Token *last)
{
    first = statement_start(first);
    Token *after = first;
    while (after->kind != TK_END && !token_has(after, CLOSES) &&
           (after <= last || !starts_statement(after) || after->indent > first->indent ||
            (after->indent == first->indent && starts_further_clause(after)))) {
        after = token_skip(after);
    }
    return (Span){first->span.start, after > first ? after[-1].span.end : first->span.start};
}
