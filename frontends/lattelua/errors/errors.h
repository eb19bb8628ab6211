// Lattelua's own errors and warnings: hints for common mistakes, and tables that nothing uses.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_ERRORS_ERRORS_H
#define MOONLATTE_FRONTENDS_LATTELUA_ERRORS_ERRORS_H

#include "frontends/common/parse/parser.h"

// hints.c

// Fails with a hint if a known mistake explains why the parser has refused the token.
void lattelua_check_mistakes(Parser *p, Token *token);

// Tells whether the token, which follows a block, is a word that would continue the statement in another
// language, such as `elif`.
bool lattelua_is_foreign_clause(const Parser *p, Token *token);

// unused_tables.c

// Tells whether the token starts `key: f()`, which without its space would call a method in Lua.
bool lattelua_is_key_of_call(const Token *token);

// Warns of a colon that ends the line of a `case`.
void lattelua_check_case(Parser *p, Token keyword);

// Checks a block, and returns it. It is not for the body of a class, whose pairs are members.
IrNode *lattelua_check_block(Parser *p, IrNode *statements);

// Checks the last of the statements, now that its value is known to be dropped, and returns them.
IrNode *lattelua_check_dropped_value(Parser *p, IrNode *statements);

#endif
