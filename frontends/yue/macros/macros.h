// Expands YueScript's macros: a pass from IR to IR, for the files that have any.
#ifndef MOONLATTE_FRONTENDS_YUE_MACROS_MACROS_H
#define MOONLATTE_FRONTENDS_YUE_MACROS_MACROS_H

#include "driver/moonlatte.h"
#include "ir/node.h"

// Turns a module that holds a macro's function into Lua for the host to run.
typedef Buffer MacroCompiler(Unit *unit, IrNode *module, const MoonlatteOptions *options);

// Leaves no macro in the module, or else fails. If the module now has raw Lua, it returns the piece to
// blame should the output not load.
const IrNode *expand_macros(Unit *unit, IrNode *module, const MoonlatteOptions *options,
                            MacroCompiler *compile);

#endif
