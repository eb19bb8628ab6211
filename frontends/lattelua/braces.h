// Tells a block from a table, and a decorator from an expression, by looking along the line. Brackets are
// matched already, so each look steps over them.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_BRACES_H
#define MOONLATTE_FRONTENDS_LATTELUA_BRACES_H

#include "frontends/common/parser.h"

// TK_BRACE, TK_BLOCK_BRACE or TK_CASE_BRACE.
TokenKind brace_kind(const Parser *p, Token *brace);

// Tells whether an `if` or `for` that could be a decorator has a block instead, as in `print if a { 1 }`.
bool keyword_has_block(Token *keyword);

#endif
