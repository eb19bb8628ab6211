#include "backend/backend.h"

#include "backend/lowering.h"
#include "backend/print.h"
#include "backend/resolve.h"

BackendOutput backend_compile(Unit *unit, IrNode *module, const BackendOptions *options)
{
    Buffer empty = buffer_new(&unit->arena);
    BackendOutput output = {empty, empty, empty};
    uint32_t user_name_count = (uint32_t)BUFFER_COUNT(&unit->names.by_id, Name *);
    size_t errors_before = unit->diagnostics.length;
    unit_name(unit, "global")->is_lua_name = !options->target->reserves_global;

    LuaNode *chunk = lower_module(unit, module, options, &output.globals);
    if (unit->diagnostics.length == errors_before) {
        resolve_chunk(unit, &chunk, options, user_name_count);
    }
    if (unit->diagnostics.length == errors_before) {
        print_chunk(unit, chunk, module->span, options, &output);
    }
    return output;
}
