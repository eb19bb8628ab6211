#include "frontends/lattelua/braces.h"

static bool ends_header(const Token *token)
{
    switch (token->kind) {
    case TK_END:
    case TK_IF:
    case TK_FOR:
    case TK_WHEN:
    case TK_ELSE:
    case TK_ELSEIF:
    case TK_CASE:
    case TK_CATCH:
    case TK_FINALLY:
        return token_has(token - 1, ENDS_VALUE) || token->kind == TK_END;
    case TK_BRACE:
        return false;
    default:
        return token_has(token, CLOSES) || (token_starts_line(token) && token_has(token - 1, ENDS_VALUE));
    }
}

// The first `{` from `token` on that could open the header's block: one that follows a value.
static Token *find_block(Token *token)
{
    for (; !ends_header(token); token = token_skip(token)) {
        if (token->kind == TK_BRACE && token_has(token - 1, ENDS_VALUE)) {
            return token;
        }
    }
    return NULL;
}

static bool is_pattern(Token *brace)
{
    return token_skip(brace)->kind == TK_ASSIGN;
}

// In a header, `f {...}` is a call only if the header goes on from there to another brace.
static bool is_argument(const Parser *p, Token *brace)
{
    Token *after = token_skip(brace);
    if (token_starts_line(brace) || token_starts_line(after) || !ends_callable(brace - 1)) {
        return false;
    }
    Token *block = find_block(after);
    return block && !is_pattern(block) && parser_can_take(p, TK_BRACE);
}

TokenKind brace_kind(const Parser *p, Token *brace)
{
    // The innermost header that could take the brace leaves the parser's stack deepest.
    int as_block = parser_depth_after(p, TK_BLOCK_BRACE);
    int as_case = token_starts_line(brace) ? 0 : parser_depth_after(p, TK_CASE_BRACE);
    if ((!as_block && !as_case) || is_argument(p, brace) || (token_starts_line(brace) && is_pattern(brace))) {
        return TK_BRACE;
    }
    return as_block > as_case ? TK_BLOCK_BRACE : TK_CASE_BRACE;
}

// The first token of the dotted name that `last` ends; NULL if it ends something else.
static Token *dotted_name_start(Token *last)
{
    while (last->kind == TK_MEMBER) {
        last--;
    }
    return last->kind == TK_NAME || last->kind == TK_AT_NAME || last->kind == TK_LOOSE_MEMBER ? last : NULL;
}

// Tells whether a decorator here would leave a lone name, which does nothing, as in `print if a {`.
static bool follows_lone_name(Token *keyword)
{
    if (!token_has(keyword - 1, ENDS_VALUE)) {
        return true;
    }
    Token *name = dotted_name_start(keyword - 1);
    if (!name) {
        return false;
    }
    return token_starts_line(name) || !(token_has(name - 1, ENDS_VALUE | NEEDS_OPERAND) ||
                                        name[-1].kind == TK_COMMA || name[-1].kind == TK_RETURN);
}

static bool looks_like_data(Token *brace)
{
    const Token *first = brace + 1;
    const Token *iterator = dotted_name_start(brace - 1);
    bool is_literal = first->kind == TK_NUMBER || first->kind == TK_STRING || first->kind == TK_BRACE;
    return (iterator && iterator[-1].kind == TK_IN) || is_literal || token_has(first, STARTS_PAIR | CLOSES) ||
           first[1].kind == TK_COMMA;
}

bool keyword_has_block(Token *keyword)
{
    Token *block = find_block(keyword + 1);
    while (block && ends_callable(block - 1) && !token_starts_line(block) &&
           !token_starts_line(token_skip(block)) && find_block(token_skip(block))) {
        block = find_block(token_skip(block));
    }
    if (!block) {
        return false;
    }
    const Token *after = token_skip(block);
    if (after->kind == TK_ELSEIF || (after->kind == TK_ELSE && after[1].kind == TK_BRACE)) {
        return true;
    }
    // A brace on the next line starts a statement of its own, after a decorator.
    if (token_starts_line(block)) {
        return token_has(keyword - 1, ENDS_VALUE) && follows_lone_name(keyword) && !is_pattern(block) &&
               !looks_like_data(block);
    }
    // `print v for v in ipairs {1, 2}` and `print f for v in list {v}` have the same form.
    return !ends_callable(block - 1) || follows_lone_name(keyword) || !looks_like_data(block);
}
