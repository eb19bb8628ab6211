// The grammar actions that only Lattelua needs. They follow the conventions of build.h.
//
// Where Lattelua means something else than YueScript, they set an IR flag; but only where it can make a
// difference, so that programs that mean the same have the same IR.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_PARSE_ACTIONS_H
#define MOONLATTE_FRONTENDS_LATTELUA_PARSE_ACTIONS_H

#include "frontends/common/parse/build.h"
#include "frontends/lattelua/errors/errors.h"

IrNode *lattelua_block(Parser *p, IrList statements);

// For statements whose last one gives a result. A loop there collects no values, so this checks for the ones
// that its body drops. Returns the statements.
IrNode *lattelua_returned(Parser *p, IrNode *statements);

IrNode *lattelua_name(Parser *p, Token token);
IrNode *lattelua_open_call(Parser *p, IrList callee, IrList arguments);
IrNode *lattelua_class(Parser *p, Token keyword, IrNode *target, IrNode *parent, IrNode *body);

#endif
