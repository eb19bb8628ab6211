// The grammar actions that only Lattelua needs. They follow the conventions of build.h.
//
// Where Lattelua means something else than YueScript, they set an IR flag; but only where it can make a
// difference, so that programs that mean the same have the same IR.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_PARSE_ACTIONS_H
#define MOONLATTE_FRONTENDS_LATTELUA_PARSE_ACTIONS_H

#include "frontends/common/parse/build.h"

IrNode *lattelua_block(Parser *p, IrList statements);

// Takes note that a loop at the end of these statements collects no result, and returns them.
IrNode *lattelua_returned(Parser *p, IrNode *statements);

IrNode *lattelua_assignment(Parser *p, IrList targets, IrList values);
IrNode *lattelua_name(Parser *p, Token token);
IrNode *lattelua_open_call(Parser *p, IrList callee, IrList arguments);
IrNode *lattelua_with_else(Parser *p, IrNode *decorated, Token keyword, IrNode *value);
IrNode *lattelua_class(Parser *p, Token keyword, IrNode *target, IrNode *parent, IrNode *body);
IrNode *lattelua_sliced_items(Parser *p, IrList targets, IrList list, IrNode *slice);

// unused_tables.c. Both return the statements that they are given.

// Checks a block that is not the body of a class, whose pairs are members.
IrNode *lattelua_check_block(Parser *p, IrNode *statements);

// Checks the last of the statements, now that its value is known to be dropped.
IrNode *lattelua_check_dropped_value(Parser *p, IrNode *statements);

#endif
