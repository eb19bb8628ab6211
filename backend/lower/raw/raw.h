// Lowers the Lua that a macro inserts.
#ifndef MOONLATTE_BACKEND_LOWER_RAW_RAW_H
#define MOONLATTE_BACKEND_LOWER_RAW_RAW_H

#include "backend/lower/core/core.h"

LuaNode *lower_raw_value(Lowering *l, const IrNode *node);
void lower_raw_statement(Lowering *l, const IrNode *node, Destination to);

#endif
