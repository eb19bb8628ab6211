// Joins the macro pass to the back end.
#ifndef MOONLATTE_DRIVER_MACROS_H
#define MOONLATTE_DRIVER_MACROS_H

#include "driver/moonlatte.h"
#include "ir/node.h"

// Expands the module's macros. If they insert raw Lua, it returns what check_raw_output needs.
const IrNode *run_macros(Unit *unit, IrNode *module, const MoonlatteOptions *options);

// Raw Lua that loads alone may not load in its place, as when it assigns to a constant.
void check_raw_output(Unit *unit, const IrNode *raw_lua, const Buffer *output,
                      const MoonlatteMacroHost *host);

#endif
