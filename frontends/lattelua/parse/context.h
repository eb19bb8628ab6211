// What layout knows of the code between one pair of brackets, and the rules for a line's first token that
// depend on it. Indentation counts in these rules and nowhere else in Lattelua.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_PARSE_CONTEXT_H
#define MOONLATTE_FRONTENDS_LATTELUA_PARSE_CONTEXT_H

#include "frontends/common/parse/parser.h"

// Where a statement starts, if it is one of a case.
typedef enum CasePosition {
    NOT_IN_CASE,
    ON_CASE_LINE,
    BELOW_CASE_LINE,
} CasePosition;

typedef struct LatteluaContext {
    TokenKind opening;
    bool line_starts_with_key;
    bool has_cases;
    bool has_clause; // a `for` without a block has stood since the latest line break that was passed on
    int unfinished_headers; // they await their blocks, as two do at the brace of `for x in *if a {`
    const Token *statement; // the first token of the current statement, or of the entry of a table or a call
    CasePosition case_position;
} LatteluaContext;

static inline bool holds_block(const LatteluaContext *context)
{
    return context->opening == TK_BLOCK_BRACE || context->opening == TK_CASE_BRACE;
}

// Tells whether a statement could start with the token, as the scanner made it.
bool may_start_statement(const Token *token);

// Tells whether the token is a `-` or `~` with a space after it, as a binary operator has.
bool is_spaced_sign(const Token *token);

// Tells whether the token is an operator that continues the statement above only from a deeper line: a sign,
// which could also start a statement, or `//`, which there is mostly meant as a comment.
bool needs_deeper_line(const Token *token);

// Tells whether the token, which starts a line, is an operator that continues the statement above.
bool continues_expression(const Token *token, const Token *statement);

// Tells whether the token is an `else` that goes on with the `if` whose block has just ended.
bool is_else_of_if(const LatteluaContext *context, Token *token);

#endif
