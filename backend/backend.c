// Runs the back end's three stages.
#include "backend/backend.h"

#include "backend/finish/finish.h"
#include "backend/lower/lower.h"
#include "backend/print/print.h"
#include "ir/walk.h"

typedef struct Compilation {
    Unit *unit;
    const Bindings *bindings;
    const BackendOptions *options;
    uint32_t user_name_count;
    BackendOutput output;
    LuaNode *chunk;
} Compilation;

static bool has_failed(const Compilation *c)
{
    return c->unit->diagnostics.length != 0;
}

static void build_chunk(Compilation *c, IrNode *module, bool keeps_line_order)
{
    c->chunk = lower_module(c->unit, module, c->bindings, c->options, keeps_line_order);
    if (!has_failed(c)) {
        finish_chunk(c->unit, &c->chunk, c->options, c->user_name_count);
    }
}

// Keeping the source's order takes closures and locals of its own, which may be more than Lua has room for.
// Returns false, with the unit as it was, if the module does not compile that way.
static bool try_line_order(Compilation *c, IrNode *module)
{
    Unit *unit = c->unit;
    jmp_buf failure;
    jmp_buf *outer_failure = unit->failure;
    int nesting = unit->nesting;
    size_t stack_length = unit->stack.length;
    unit->failure = &failure;
    if (!setjmp(failure)) {
        build_chunk(c, ir_copy_tree(unit, module), true);
    }
    unit->failure = outer_failure;
    if (!has_failed(c)) {
        return true;
    }
    unit->nesting = nesting;
    unit->diagnostics.length = 0;
    unit->has_more_errors = false;
    unit->stack.length = stack_length;
    backend_forget_names(unit);
    return false;
}

void backend_forget_names(Unit *unit)
{
    for (uint32_t id = 0; id < BUFFER_COUNT(&unit->names.by_id, Name *); id++) {
        names_by_id(&unit->names, id)->marks = 0;
        names_by_id(&unit->names, id)->binding = NULL;
    }
}

BackendOutput backend_compile(Unit *unit, IrNode *module, const Bindings *bindings,
                              const BackendOptions *options)
{
    Buffer empty = buffer_new(&unit->arena);
    Compilation c = {
        .unit = unit,
        .bindings = bindings,
        .options = options,
        .user_name_count = (uint32_t)BUFFER_COUNT(&unit->names.by_id, Name *),
        .output = {empty, empty},
    };
    unit_name(unit, "global")->is_lua_name = !options->target->reserves_global;
    if (options->layout != LAYOUT_LINE_ALIGNED || has_failed(&c) || !try_line_order(&c, module)) {
        build_chunk(&c, module, false);
    }
    if (!has_failed(&c)) {
        print_chunk(unit, c.chunk, module->span, options, &c.output);
    }
    return c.output;
}
