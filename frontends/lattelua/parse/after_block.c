// A statement needs no `;` after a block, as in `while a { b! } print c`, unless it could be meant as more of
// the statement before it. Then the parser refuses it, and errors/hints.c gives the hint.
#include "frontends/common/errors/statements.h"
#include "frontends/lattelua/lattelua.h"
#include "frontends/lattelua/parse/braces.h"

// Tells whether the function with this body is an argument of a call without parentheses.
static bool is_body_of_argument(Token *brace)
{
    Token *arrow = brace - 1;
    Token *first = token_step_back(arrow)->kind == TK_PARAMETERS_PAREN ? token_step_back(arrow) : arrow;
    return first[-1].kind == TK_COMMA || first[-1].kind == TK_LINE_COMMA ||
           (!token_starts_line(first) && ends_callable(first - 1));
}

// The parentheses of `-> { } (1)` look like a call, and the value of `delay -> { } 100` like an argument.
static bool may_belong_to_function(Token *token, Token *body)
{
    const Token *next = token_skip(token);
    bool stands_alone = token_starts_line(next) || token_has(next, CLOSES) || next->kind == TK_COMMA;
    bool is_value = token_has(token, ENDS_VALUE) || token->kind == TK_QUOTE;
    return token->kind == TK_PAREN || (is_value && stands_alone && is_body_of_argument(body));
}

bool starts_statement_after_block(Parser *p, const LatteluaContext *context, Token *token)
{
    Token *block = token_step_back(token);
    if (block->kind != TK_BLOCK_BRACE || !holds_block(context) || !may_start_statement(token) ||
        !parser_can_take(p, TK_NEWLINE) || lattelua_is_foreign_clause(p, token)) {
        return false;
    }
    switch (token->kind) {
    case TK_IF:
        return !parser_can_take(p, TK_POST_IF) || keyword_starts_statement(p, context, token);
    case TK_FOR:
        return !parser_can_take(p, TK_POST_FOR) || keyword_starts_statement(p, context, token);
    case TK_BRACE: // it may be a block whose `else` was forgotten
        return is_pattern(token) || looks_like_data(token);
    default:
        return block[-1].kind != TK_ARROW || !may_belong_to_function(token, block);
    }
}
