// Lowers the bound IR to a Lua tree. Three ideas carry all of it:
//
// - An expression is lowered toward a destination, so each construct is written once (core/destination.c).
// - An operand that needs statements has them lifted in front of the statement it is in (core/operands.c).
// - A jump that Lua cannot make directly sets a code and leaves one frame at a time (core/jump.c).
#ifndef MOONLATTE_BACKEND_LOWER_LOWER_H
#define MOONLATTE_BACKEND_LOWER_LOWER_H

#include "backend/backend.h"
#include "backend/lua/tree.h"

// Uses up the module. With `keeps_line_order`, code is written in the order of the source even where it runs
// in another.
LuaNode *lower_module(Unit *unit, IrNode *module, const Bindings *bindings, const BackendOptions *options,
                      bool keeps_line_order);

#endif
