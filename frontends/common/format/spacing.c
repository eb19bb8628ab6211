// Decides whether a space goes between two tokens on a line. Where a space changes the meaning, as in `f(x)`
// and `f (x)`, the scanner has given the two forms different token kinds, so the kinds are enough to decide.
#include "frontends/common/format/format.h"

// Tells whether a pair of brackets has spaces inside. A block's braces do, and so does `[ [`, which would
// otherwise start a long string.
static bool is_padded(const Formatter *f, const Token *opening)
{
    if (opening->value == 1) { // the brackets are empty
        return false;
    }
    char bracket = scanner_text(&f->scanner, opening->span.end)[-1];
    char next = *format_text(f, opening + 1);
    return is_block_brace(opening) ||
           (bracket == '[' && (next == '[' || next == '=') && !place_of(f, opening + 1)->starts_line);
}

static bool touches_previous(const Token *token)
{
    switch (token->kind) {
    case TK_MEMBER:
    case TK_META_OPEN:
    case TK_META_CLOSE:
    case TK_BANG:
    case TK_QUESTION:
    case TK_CALL_STRING:
    case TK_CALL_QUOTE:
    case TK_CALL_PAREN:
    case TK_CALL_BRACE:
    case TK_INDEX_BRACKET:
    case TK_COLON:
    case TK_SEMICOLON:
        return true;
    case TK_LIST_BRACKET: // an index must keep touching, or a `#` in it would not mean the length
        return !(token->flags & TOKEN_SPACED) && token_has(token - 1, ENDS_CHAIN);
    default:
        return is_comma(token) && !is_comma(token - 1);
    }
}

static bool touches_next(const Formatter *f, const Token *token)
{
    const Token *next = token + 1;
    switch (token->kind) {
    case TK_META_OPEN:
    case TK_LOOSE_META_OPEN:
    case TK_KEY_META_OPEN:
        return true;
    case TK_UNARY: // `- -x` must not become a comment, nor `~ =>` a comparison
        return token->value != OP_NOT &&
               (!strchr("-=", *format_text(f, next)) || !(next->flags & TOKEN_SPACED));
    case TK_STAR:
        return token[-1].kind == TK_FOR_IN && *format_text(f, next) != '=';
    case TK_ELLIPSIS:
        return next->kind == TK_NAME || next->kind == TK_AT_NAME || next->kind == TK_AT ||
               next->kind == TK_MACRO_NAME || next->kind == TK_PAREN || next->kind == TK_BRACE ||
               next->kind == TK_BRACKET || next->kind == TK_LIST_BRACKET;
    default:
        return false;
    }
}

bool format_has_space(const Formatter *f, Token *token)
{
    Spacing spacing = place_of(f, token)->spacing;
    if (spacing != SPACING_USUAL) {
        return spacing == SPACING_ONE;
    }
    if (token_has(token, CLOSES)) {
        return is_padded(f, group_start(token));
    }
    if (token_has(token - 1, OPENS)) {
        return is_padded(f, token - 1);
    }
    // `f? ?` must not become an operator.
    if (token->kind == TK_QUESTION && token[-1].kind == TK_QUESTION) {
        return true;
    }
    return !touches_previous(token) && !touches_next(f, token - 1);
}

int binding_power(const Token *token)
{
    static const uint8_t POWERS[TOKEN_KIND_COUNT] = {
        [TK_OR] = 1,        [TK_AND] = 2,     [TK_COMPARE] = 3,   [TK_BAR] = 4,   [TK_TILDE] = 5,
        [TK_AMPERSAND] = 6, [TK_SHIFT] = 7,   [TK_CONCAT] = 8,    [TK_PLUS] = 9,  [TK_MINUS] = 9,
        [TK_STAR] = 10,     [TK_DIVIDE] = 10, [TK_COALESCE] = 11, [TK_CARET] = 12};
    return token_has(token - 1, ENDS_VALUE) ? POWERS[token->kind] : 0;
}
