// YueScript's layout: it feeds tokens to the parser, and says what each line break and indent means.
//
// It keeps a stack of the indented stretches and brackets that are open. Where white space or a keyword could
// mean several things, it asks the parser which it can take. Where the parser could take both, it looks ahead
// along the tokens; see headers.c.
#ifndef MOONLATTE_FRONTENDS_YUE_PARSE_LAYOUT_H
#define MOONLATTE_FRONTENDS_YUE_PARSE_LAYOUT_H

#include "frontends/yue/errors/errors.h"
#include "frontends/yue/yue.h"

typedef enum ContextKind {
    IN_BRACKETS,
    IN_BLOCK, // statements, the members of a class, or the clauses of a switch
    IN_TABLE,
    IN_ARGUMENTS,
    IN_CHAIN,
    IN_PIPE, // known to layout alone, so it ends without a dedent
} ContextKind;

typedef struct Context {
    ContextKind kind;
    uint16_t indent; // in brackets, that of the latest line
    bool line_starts_with_key;
    bool is_class_body;
    bool is_in_header;  // between a keyword such as `if` and its body
    const Token *first; // the bracket, or the first token of the stretch
} Context;

// Where layout has put a line, for the formatter. At the top level, `outer` is the same as `inner`.
typedef struct LineContexts {
    const Token *first;
    Context inner, outer;
} LineContexts;

typedef struct Layout {
    Parser parser;
    const Token *first; // that the parser is given
    int depth;
    bool has_mixed_indentation; // which is reported once
    Context contexts[2 * MAX_NESTING];
} Layout;

static inline Context *layout_context(Layout *layout)
{
    assert(layout->depth > 0);
    return &layout->contexts[layout->depth - 1];
}

// How many dedents must come before the parser can take `kind`, or -1. Only what can stand in the header
// of a statement is closed this way: lines of arguments, of a table or of a chain.
int layout_dedents_before(Layout *layout, TokenKind kind);

// Closes contexts until that many dedents are out.
void layout_dedent(Layout *layout, int dedents, const Token *next);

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
