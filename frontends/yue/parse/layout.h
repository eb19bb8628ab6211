// YueScript's layout: it feeds tokens to the parser, and says what each line break and indent means.
//
// It keeps a stack of the indented stretches and brackets that are open. Where white space or a keyword could
// mean several things, it asks the parser which it can take. Where the parser could take both, it looks ahead
// along the tokens; see headers.c.
#ifndef MOONLATTE_FRONTENDS_YUE_PARSE_LAYOUT_H
#define MOONLATTE_FRONTENDS_YUE_PARSE_LAYOUT_H

#include "frontends/yue/parse/contexts.h"

// keywords.c

// Settles which of its meanings a token has.
void yue_refine_token(Layout *layout, Token *token);

// Tells whether a keyword that starts a line carries on the construct before it, and if so refines it.
bool yue_continues_construct(Layout *layout, Token *token);

// Tells whether targets and `:=` follow the keyword.
bool yue_binding_follows(Token *keyword);

// Returns the first token that can be no part of a list of targets.
const Token *yue_skip_targets(Token *token);

static inline bool yue_at_statement_start(const Layout *layout)
{
    return parser_can_take(&layout->parser, TK_RETURN);
}

// headers.c

// Tells whether the header that `keyword` starts is followed by a body of its own. `kind` is the keyword's.
bool yue_has_body(const Context *context, Token *keyword, TokenKind kind);

// A class needs neither a name nor members, so its keyword alone may end a header.
static inline bool yue_may_end_header(const Token *token)
{
    return token_has(token, ENDS_VALUE) || token->kind == TK_CLASS;
}

// glued_keywords.c

// Splits `word:name` into a keyword and the pair `:name`, if that is what it means here. Tells whether it
// did.
bool yue_part_keyword(Layout *layout, Token *key);

// The same at the start of a line, for a keyword that carries on the construct above it, such as `else`.
bool yue_part_clause_keyword(Layout *layout, Token *key);

// The kind that a token has if it starts the first target after `const` or `close`.
TokenKind yue_kind_as_pattern(Token *token);

#endif
