// The usual mistakes: habits from Lua, from the other dialect, and from other languages. They are looked for
// only once the parser has refused a token, so no guess here can reject a valid program.
#ifndef MOONLATTE_FRONTENDS_COMMON_ERRORS_HINTS_H
#define MOONLATTE_FRONTENDS_COMMON_ERRORS_HINTS_H

#include "frontends/common/errors/statements.h"
#include "frontends/common/parse/parser.h"

// Text that gets a hint when the parser refuses a token in it. A list of these ends with a NULL text.
typedef struct Phrase {
    const char *text, *hint;
} Phrase;

bool token_is(const Parser *p, const Token *token, const char *text);

// The nearest keyword before the token, in its statement, that starts a header; NULL if there is none.
Token *find_header_keyword(Token *token);

// The first token that ends in a colon on the keyword's line, outside brackets; NULL if there is none.
Token *find_colon_in_header(const Parser *p, Token *keyword);

static inline Span span_of_colon(const Token *token)
{
    return (Span){token->span.end - 1, token->span.end};
}

// Reports the text of the span as unexpected.
_Noreturn void fail_with_hint(Parser *p, Span span, const char *hint);

// Each of these fails if it finds its mistake at the token that the parser refused.
void check_phrases(Parser *p, const Token *token, const Phrase *phrases);
void check_words(Parser *p, const Token *token, const Phrase *words);
void check_method_colon(Parser *p, Token *token, const char *hint);
void check_clause_colon(Parser *p, Token *token, TokenKind keyword, const char *hint);
void check_common_mistakes(Parser *p, Token *token);

#endif
