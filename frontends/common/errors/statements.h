// Where lines and statements start and end, judged from the tokens alone. Error messages use this, because
// after an error the parser's state does not tell.
#ifndef MOONLATTE_FRONTENDS_COMMON_ERRORS_STATEMENTS_H
#define MOONLATTE_FRONTENDS_COMMON_ERRORS_STATEMENTS_H

#include "frontends/common/scan/scanner.h"

// The last token that starts at or before the offset; the first one if there is none.
Token *scanner_token_at(const Scanner *s, uint32_t offset);

// The blank token that stands before the text's first.
static inline bool is_before_text(const Token *token)
{
    return token->kind == TK_NEWLINE;
}

// The token before this one; if that closes a bracket, the one that opens it.
static inline Token *token_step_back(Token *token)
{
    return group_start(token - 1);
}

// The bracket that holds the token, or that it closes; NULL if there is none.
Token *enclosing_bracket(Token *token);

// The first token of the token's line, or of the earlier line that this one carries on.
Token *statement_start(Token *token);

// A token of the line whose block holds the token's line, or else of the statement before it.
Token *enclosing_header(Token *token);

// The statement that `first` is in, with its blocks and further clauses. It reaches at least to `last`, and
// its brackets are balanced.
Span statement_around(Token *first, const Token *last);

#endif
