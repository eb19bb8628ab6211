// YueScript's own errors: hints for common mistakes, errors of indentation, and statements that do nothing.
#ifndef MOONLATTE_FRONTENDS_YUE_ERRORS_ERRORS_H
#define MOONLATTE_FRONTENDS_YUE_ERRORS_ERRORS_H

#include "frontends/common/parse/parser.h"

#define YUE_METHOD_HINT "write 'object\\method' to call a method; 'key: value' makes a table"

// hints.c

// Fails with a hint if a known mistake explains why the parser has refused the token.
void yue_check_mistakes(Parser *p, Token *token);

// The same, for only those mistakes that are mistakes in MoonScript too.
void check_indented_mistakes(Parser *p, Token *token);

// These report an error at the first token of a line.
_Noreturn void yue_fail_line_break(Parser *p, const Token *token);
_Noreturn void yue_fail_indentation(Parser *p, Token *token, const char *message);

// Reports a likely mistake if one of the two lines starts with a tab and the other with a space, and tells
// whether it did.
bool yue_suspect_indentation(Parser *p, const Token *token, const Token *above);

// unused_values.c. Each reports a value that is computed and then dropped.

// For a statement that is not the last of its block.
void yue_check_effect(Unit *unit, IrNode *statement);

// For any statement in the body of a class.
void yue_check_class_statement(Unit *unit, IrNode *statement);

// For the body of a function, which returns nothing from a loop that it ends in.
void yue_check_final_loops(Unit *unit, IrNode *body);

#endif
