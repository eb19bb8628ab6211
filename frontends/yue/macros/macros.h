// The entry point of macro expansion. This is a pass from IR to IR, which runs after parsing on YueScript
// files that use macros.
#ifndef MOONLATTE_FRONTENDS_YUE_MACROS_MACROS_H
#define MOONLATTE_FRONTENDS_YUE_MACROS_MACROS_H

#include "driver/moonlatte.h"
#include "ir/node.h"

// Compiles a module whose value is a macro's function to Lua, which the host will run. Its lines are those
// of the source, less the skipped ones.
typedef Buffer MacroCompiler(Unit *unit, IrNode *module, const MoonlatteOptions *options,
                             uint32_t skipped_lines);

// Expands every macro in the module, or fails the unit. If macros inserted raw Lua, it returns the piece to
// blame in case the output does not load; otherwise NULL.
const IrNode *expand_macros(Unit *unit, IrNode *module, const MoonlatteOptions *options,
                            MacroCompiler *compile);

#endif
