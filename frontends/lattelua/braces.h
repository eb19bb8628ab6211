// Tells a block from a table (braces.c), and a decorator from an expression (decorators.c), by looking along
// the line. Brackets are matched already, so each look steps over them.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_BRACES_H
#define MOONLATTE_FRONTENDS_LATTELUA_BRACES_H

#include "frontends/common/parser.h"

// What layout knows of the headers between the same brackets as a brace.
typedef struct Headers {
    int unfinished;  // they await their blocks, as two do at the brace of `for x in *if a {`
    bool is_in_list; // among the entries of a table, a class or a call
} Headers;

// braces.c

// TK_BRACE, TK_BLOCK_BRACE or TK_CASE_BRACE.
TokenKind brace_kind(const Parser *p, Token *brace, Headers headers);

// Tells whether a keyword, as layout has refined it, must be followed by a block.
bool awaits_block(const Token *token);

// Tells whether the token goes on with an `if` or a `try` whose block has just ended.
bool starts_branch(const Token *token);

// The first `{` from `token` on that could open a header's block, or NULL.
Token *find_block(Token *token, bool is_in_list);

// Tells whether the braces hold something that no table can.
bool holds_statements(Token *brace);

// Tells whether the braces start as a table usually does, and a block seldom.
bool looks_like_data(const Token *brace);

static inline bool is_pattern(Token *brace)
{
    return token_skip(brace)->kind == TK_ASSIGN;
}

// Tells whether the braces are followed by a further branch of an `if`.
static inline bool precedes_branch(Token *brace)
{
    const Token *after = token_skip(brace);
    return after->kind == TK_ELSEIF || (after->kind == TK_ELSE && after[1].kind == TK_BRACE);
}

// decorators.c

// Tells whether an `if` or `for` that could be a decorator has a block instead, as in `print if a { 1 }`.
bool keyword_has_block(Token *keyword);

#endif
