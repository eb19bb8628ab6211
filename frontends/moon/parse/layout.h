// MoonScript's layout. It keeps the same stack of contexts as YueScript's, and gives line breaks and keywords
// the meanings that MoonScript's own parser finds by trying one reading after another.
//
// A context's `indent` is what a line must exceed to start a body, a table or lines of arguments. Each line
// in braces sets it anew; other brackets keep that of the context around them.
#ifndef MOONLATTE_FRONTENDS_MOON_PARSE_LAYOUT_H
#define MOONLATTE_FRONTENDS_MOON_PARSE_LAYOUT_H

#include "frontends/common/recovery/recovery.h"
#include "frontends/moon/moon.h"
#include "frontends/yue/parse/contexts.h"

// A comma that ends its line waits for the next, and one before `}` means nothing.
static inline bool moon_is_idle_comma(const Token *token)
{
    return token->kind == TK_COMMA && (token_starts_line(token + 1) || token[1].kind == TK_END_BRACE);
}

// lines.c

// Gives the parser the separators, indents and dedents that the line break before the token stands for.
void moon_break_line(Layout *layout, Token *token);

// double_bracket.c

// Tells whether the `[[` at `start` is two brackets, and opens no long string.
bool moon_starts_comprehension(const Scanner *s, const char *start);

// layout.c

extern const ParseStages MOON_STAGES;

// Gives the parser the token, after any `then`, `do` or dedents that it implies.
void moon_feed(Parser *p, Token *token);

// keywords.c

typedef void MoonRefiner(Layout *layout, Token *token);

// NULL for a kind that has one meaning.
extern MoonRefiner *const MOON_REFINERS[TOKEN_KIND_COUNT];

// Settles which of its meanings a token has. A trial may have done so already, in another reading.
static inline void moon_refine_token(Layout *layout, Token *token)
{
    if (MOON_REFINERS[token->kind]) {
        MOON_REFINERS[token->kind](layout, token);
    }
}

// Makes an `if`, `unless` or `for` the start of a construct, and not a decorator or a clause.
void moon_make_header_keyword(Token *token);

// trial.c

// Tells whether a body follows if the `if`, `unless` or `for` is read as the start of a construct.
bool moon_has_body(const Layout *layout, Token *keyword);

#endif
