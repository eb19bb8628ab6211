// Tells a block from a table (braces.c), a decorator from an expression (decorators.c), and what follows a
// block on its line (after_block.c), by looking along the line. Brackets are matched already, so each look
// steps over them.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_PARSE_BRACES_H
#define MOONLATTE_FRONTENDS_LATTELUA_PARSE_BRACES_H

#include "frontends/lattelua/parse/context.h"

// braces.c

// TK_BRACE, TK_BLOCK_BRACE or TK_CASE_BRACE.
TokenKind brace_kind(const Parser *p, const LatteluaContext *context, Token *brace);

// Tells whether a keyword, as layout has refined it, must be followed by a block.
bool awaits_block(const Token *token);

// Tells whether the token goes on with an `if` or a `try` whose block has just ended.
bool starts_branch(const Token *token);

// The first `{` from `token` on that could open the block of a header in that statement, or NULL. Among the
// entries of a table, a class or a call, a comma may end the header.
Token *find_block(Token *token, const Token *statement, bool is_in_list);

// Tells whether the token follows a `}` on its line, and can only start a statement.
bool starts_after_brace(const Token *token);

// Tells whether the braces hold something that no table can.
bool holds_statements(Token *brace);

// Tells whether the braces start as a table usually does, and a block seldom.
bool looks_like_data(const Token *brace);

static inline bool is_pattern(Token *brace)
{
    return token_skip(brace)->kind == TK_ASSIGN;
}

// Tells whether the braces are followed by a further branch of an `if`.
bool precedes_branch(const LatteluaContext *context, Token *brace);

// decorators.c. Each is given an `if` or a `for` that could start a decorator, and warns if it has to guess.

// Tells whether the keyword has a block instead, as in `print if a { 1 }`.
bool keyword_has_block(Parser *p, const LatteluaContext *context, Token *keyword);

// Tells whether the keyword, which follows a block on its line, starts the next statement instead.
bool keyword_starts_statement(Parser *p, const LatteluaContext *context, Token *keyword);

// after_block.c

// Tells whether the token, which follows a `}` on its line, starts a statement as if after a `;`.
bool starts_statement_after_block(Parser *p, const LatteluaContext *context, Token *token);

#endif
