// After something callable, `if` and `for` may start a decorator or an argument. Where a brace follows, both
// readings parse: `print v for v in each {a}` and `print sum for v in list {v}` have the same form.
#include "frontends/lattelua/braces.h"

// How far to look for a loop's variables. Without a bound, a long line could take quadratic time.
enum {
    MAX_LOOK = 64
};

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

static bool may_name_variable(const Token *token)
{
    return token->kind == TK_NAME || token->kind == TK_SHORTHAND;
}

static bool names_loop_variable(const Token *keyword, const Token *token)
{
    for (const Token *at = keyword + 1; may_name_variable(token) && at < keyword + MAX_LOOK; at++) {
        if (at->kind == TK_IN || at->kind == TK_ASSIGN || at->kind == TK_END) {
            break;
        }
        if (may_name_variable(at) && at->value == token->value) {
            return true;
        }
    }
    return false;
}

static bool uses_variable_before(const Token *keyword)
{
    for (const Token *at = keyword; !token_starts_line(at) && keyword - at < MAX_LOOK; at--) {
        if (names_loop_variable(keyword, at - 1)) {
            return true;
        }
    }
    return false;
}

static bool uses_variable_in(const Token *keyword, const Token *brace)
{
    for (const Token *at = brace + 1; at < brace + brace->value && at - brace < MAX_LOOK; at++) {
        if (names_loop_variable(keyword, at)) {
            return true;
        }
    }
    return false;
}

// The side that uses the loop's variables is its body.
static bool is_loop_body(Token *keyword, Token *brace)
{
    bool is_used_inside = uses_variable_in(keyword, brace);
    if (is_used_inside != uses_variable_before(keyword)) {
        return is_used_inside;
    }
    const Token *iterator = dotted_name_start(brace - 1);
    return !(iterator && iterator[-1].kind == TK_IN) && !looks_like_data(brace);
}

// What a call gives is seldom called at once.
static bool is_branch_body(Token *keyword, Token *brace)
{
    return keyword[-1].kind != TK_BANG && keyword[-1].kind != TK_END_PAREN && !looks_like_data(brace);
}

// The last brace that the header could reach.
static Token *find_last_block(Token *keyword)
{
    Token *block = find_block(keyword + 1, false);
    while (block && ends_callable(block - 1) && !token_starts_line(block) &&
           !token_starts_line(token_skip(block)) && find_block(token_skip(block), true)) {
        block = find_block(token_skip(block), true);
    }
    return block;
}

bool keyword_has_block(Token *keyword)
{
    Token *block = find_last_block(keyword);
    if (!block) {
        return false;
    }
    if (precedes_branch(block) || holds_statements(block)) {
        return true;
    }
    // A brace on the next line starts a statement of its own, after a decorator.
    if (token_starts_line(block)) {
        return token_has(keyword - 1, ENDS_VALUE) && follows_lone_name(keyword) && !is_pattern(block) &&
               !looks_like_data(block);
    }
    if (!ends_callable(block - 1)) {
        return true;
    }
    const Token *after = token_skip(block);
    if (after->kind == TK_ELSE && !token_starts_line(after) && !token_starts_line(after + 1)) {
        return false;
    }
    if (follows_lone_name(keyword)) {
        return true;
    }
    return keyword->kind == TK_FOR ? is_loop_body(keyword, block) : is_branch_body(keyword, block);
}
