// After something callable, `if` and `for` may start a decorator or an argument. Where a brace follows, both
// readings parse: `print v for v in each {a}` and `print sum for v in list {v}` have the same form.
#include "frontends/common/errors/hints.h"
#include "frontends/lattelua/parse/braces.h"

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
    for (const Token *at = keyword; keyword - at < MAX_LOOK; at--) {
        if (token_starts_line(at) && !token_has(at, NEEDS_OPERAND)) {
            break;
        }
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

// The loop's body is either the braces or the statement before the `for`: whichever uses the loop's
// variables.
static bool is_loop_body(Token *keyword, Token *brace)
{
    bool is_used_inside = uses_variable_in(keyword, brace);
    if (is_used_inside != uses_variable_before(keyword)) {
        return is_used_inside;
    }
    const Token *iterator = dotted_name_start(brace - 1);
    return !(iterator && iterator[-1].kind == TK_IN) && !looks_like_data(brace);
}

// After `f!` or `(...)`, braces or a keyword seldom start an argument.
static bool follows_call(const Token *token)
{
    return token[-1].kind == TK_BANG || token[-1].kind == TK_END_PAREN;
}

// A loop over `pairs` itself would make no sense, so braces after that name are its argument.
static bool is_table_of_iterator(const Parser *p, const Token *brace)
{
    return token_is(p, brace - 1, "pairs") || token_is(p, brace - 1, "ipairs");
}

// The last brace that the header could reach.
static Token *find_last_block(const LatteluaContext *context, Token *keyword)
{
    Token *block = find_block(keyword + 1, context->statement, false);
    while (block && ends_callable(block - 1) && !token_starts_line(block)) {
        Token *after = token_skip(block);
        bool is_below = token_starts_line(after) && !continues_expression(after, context->statement);
        Token *next =
            is_below || starts_after_brace(after) ? NULL : find_block(after, context->statement, true);
        if (!next) {
            break;
        }
        block = next;
    }
    return block;
}

// What the form of the code says of the braces after a header that could be a decorator's.
typedef enum BracesRole {
    ARE_NO_BLOCK, // or there are none
    ARE_BLOCK,
    ARE_BLOCK_OR_STATEMENT, // they start a line
    ARE_BLOCK_OR_ARGUMENT,
} BracesRole;

static BracesRole role_of_braces(const LatteluaContext *context, Token *brace)
{
    if (!brace) {
        return ARE_NO_BLOCK;
    }
    if (precedes_branch(context, brace) || holds_statements(brace)) {
        return ARE_BLOCK;
    }
    if (token_starts_line(brace)) {
        return is_pattern(brace) ? ARE_NO_BLOCK : ARE_BLOCK_OR_STATEMENT;
    }
    if (!ends_callable(brace - 1)) {
        return ARE_BLOCK;
    }
    const Token *after = token_skip(brace);
    bool has_else_value =
        after->kind == TK_ELSE && !token_starts_line(after) && !token_starts_line(after + 1);
    return has_else_value ? ARE_NO_BLOCK : ARE_BLOCK_OR_ARGUMENT;
}

static const char *keyword_text(const Token *keyword)
{
    return keyword->kind == TK_FOR ? "for" : keyword->form == FORM_NEGATED ? "unless" : "if";
}

#define TWO_READINGS "these braces could be the block of the '%s', or a table for the call before them"
#define TABLE_HINT "for a table, write 'f({ })'; "
#define STATEMENT_HINT TABLE_HINT "for a block, write ';' before the '%s'"

static void warn_of_guess(Parser *p, Token *keyword, const Token *brace, bool is_block)
{
    const char *word = keyword_text(keyword);
    unit_warn(p->unit, RULE_AMBIGUOUS_SYNTAX, brace->span, TWO_READINGS "; they are taken as %s", word,
              is_block ? "the block" : "a table");
    unit_hint(p->unit,
              ends_callable(keyword - 1) ? TABLE_HINT "for a block, write '(%s ... { })'" : STATEMENT_HINT,
              word);
}

// A loop's body is plain to see if it alone uses the loop's variables, and ends on a line of its own.
static bool is_plainly_loop_body(const Token *keyword, const Token *brace)
{
    return keyword->kind == TK_FOR && token_starts_line(brace + brace->value) &&
           uses_variable_in(keyword, brace) && !uses_variable_before(keyword);
}

static bool guess_block(Parser *p, Token *keyword, Token *brace)
{
    if (is_plainly_loop_body(keyword, brace)) {
        brace[brace->value].flags |= TOKEN_NEEDS_BREAK;
        return true;
    }
    bool is_block = keyword->kind == TK_FOR ? is_loop_body(keyword, brace)
                                            : !follows_call(keyword) && !looks_like_data(brace);
    bool other_reading_is_absurd =
        is_block ? token_starts_line(keyword) || (follows_call(brace) && !follows_call(keyword))
                 : (follows_call(keyword) && !follows_call(brace)) || is_table_of_iterator(p, brace);
    if (!other_reading_is_absurd) {
        warn_of_guess(p, keyword, brace, is_block);
    }
    return is_block;
}

bool keyword_has_block(Parser *p, const LatteluaContext *context, Token *keyword)
{
    Token *brace = find_last_block(context, keyword);
    switch (role_of_braces(context, brace)) {
    case ARE_BLOCK:
        return true;
    case ARE_BLOCK_OR_STATEMENT:
        return token_has(keyword - 1, ENDS_VALUE) && follows_lone_name(keyword) && !looks_like_data(brace);
    case ARE_BLOCK_OR_ARGUMENT:
        return follows_lone_name(keyword) || guess_block(p, keyword, brace);
    default:
        return false;
    }
}

bool keyword_starts_statement(Parser *p, const LatteluaContext *context, Token *keyword)
{
    Token *brace = find_last_block(context, keyword);
    BracesRole role = role_of_braces(context, brace);
    if (role != ARE_BLOCK_OR_ARGUMENT || is_table_of_iterator(p, brace)) {
        return role == ARE_BLOCK;
    }
    bool is_data = looks_like_data(brace);
    if (follows_call(brace) || (!is_data && token_starts_line(brace + brace->value))) {
        return true;
    }
    if (is_data) {
        warn_of_guess(p, keyword, brace, false);
        return false;
    }
    unit_error(p->unit, brace->span, TWO_READINGS, keyword_text(keyword));
    unit_hint(p->unit, STATEMENT_HINT, keyword_text(keyword));
    unit_stop(p->unit);
}
