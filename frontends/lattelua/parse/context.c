// Tells whether the first token of a line starts a statement, or continues the one above.
#include "frontends/lattelua/parse/context.h"

bool may_start_statement(const Token *token)
{
    switch (token->kind) {
    case TK_NAME:
    case TK_NUMBER:
    case TK_CONSTANT:
    case TK_ELLIPSIS:
    case TK_AT:
    case TK_AT_NAME:
    case TK_LOOSE_MEMBER:
    case TK_STRING:
    case TK_QUOTE:
    case TK_PAREN:
    case TK_BRACKET:
    case TK_BRACE:
    case TK_UNARY:
    case TK_ARROW:
    case TK_BREAK:
    case TK_CLASS:
    case TK_CONTINUE:
    case TK_DO:
    case TK_EXPORT:
    case TK_FOR:
    case TK_IF:
    case TK_IMPORT:
    case TK_LOCAL:
    case TK_RETURN:
    case TK_SWITCH:
    case TK_TRY:
    case TK_WHILE:
    case TK_WITH:
        return true;
    default:
        return token_has(token, STARTS_PAIR);
    }
}

bool is_spaced_sign(const Token *token)
{
    return (token->kind == TK_MINUS || token->kind == TK_TILDE) && (token[1].flags & TOKEN_SPACED);
}

bool needs_deeper_line(const Token *token)
{
    return token->kind == TK_MINUS || token->kind == TK_TILDE ||
           (token->kind == TK_DIVIDE && token->value == OP_FLOOR_DIVIDE);
}

bool continues_expression(const Token *token, const Token *statement)
{
    if (!needs_deeper_line(token)) {
        return token_has(token, NEEDS_OPERAND);
    }
    return token->indent > statement->indent && (token->kind == TK_DIVIDE || is_spaced_sign(token));
}

// A switch's `else` is its last clause, and nothing follows the block of one.
static bool could_end_switch(Token *keyword)
{
    Token *brace = keyword + 1;
    if (brace->kind != TK_BRACE) {
        return true;
    }
    const Token *after = token_skip(brace);
    return token_starts_line(brace) ? after->kind != TK_CASE && after->kind != TK_ELSE
                                    : token_has(after, CLOSES);
}

bool is_else_of_if(const LatteluaContext *context, Token *token)
{
    if (token->kind != TK_ELSE) {
        return false;
    }
    Token *next = token + 1;
    bool is_in_case = context->case_position != NOT_IN_CASE;
    bool has_block = next->kind == TK_BRACE && token_skip(next)->kind != TK_ASSIGN;
    bool has_condition = next->kind == TK_IF && !(is_in_case && token_starts_line(next));
    if (!has_block && !has_condition) {
        return false;
    }
    if (!is_in_case || !token_starts_line(token)) {
        return true;
    }
    // A statement on the line of its `case` stands further right than that line's indentation.
    uint32_t column = context->statement->indent + (uint32_t)(context->case_position == ON_CASE_LINE);
    return token->indent >= column || !could_end_switch(token);
}
