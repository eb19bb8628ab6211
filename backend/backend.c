// Runs the back end's three stages.
#include "backend/backend.h"

#include "backend/finish/finish.h"
#include "backend/lower/lower.h"
#include "backend/print/print.h"
#include "ir/walk.h"

typedef struct Compilation {
    Unit *unit;
    IrNode *module;
    Bindings bindings;
    const BackendOptions *options;
    bool keeps_line_order;
    uint32_t user_name_count;
    BackendOutput output;
    LuaNode *chunk;
} Compilation;

static bool has_failed(const Compilation *c)
{
    return c->unit->diagnostics.length != 0;
}

static void build_chunk(Compilation *c)
{
    c->unit->has_raw_lua = false;
    c->chunk = lower_module(c->unit, c->module, &c->bindings, c->options, c->keeps_line_order);
    if (!c->unit->stack.length) {
        buffer_free(&c->unit->stack); // a very long expression has made it large
    }
    if (!has_failed(c)) {
        c->output.temporaries = finish_chunk(c->unit, &c->chunk, c->options, c->user_name_count);
    }
}

static void write_chunk(void *context)
{
    Compilation *c = context;
    Span source = c->module->span;
    build_chunk(c);
    if (has_failed(c)) {
        return;
    }
    BackendOptions options = *c->options;
    options.maps_positions |= c->unit->has_raw_lua;
    print_chunk(c->unit, c->chunk, source, &options, &c->output);
    if (c->unit->has_raw_lua) {
        check_printed_lua(c->unit, &c->output, options.target);
    }
}

// Reads the source as it was read the first time, when it got its warnings and `global` was still a name.
static void read_module_again(Compilation *c)
{
    Unit *unit = c->unit;
    size_t warnings = unit->warnings.length;
    unit_name(unit, "global")->is_lua_name = true;
    c->module = c->options->parse_again(unit, unit->source.file);
    c->bindings = bind_module(unit, c->module, (BindOptions){0});
    unit_name(unit, "global")->is_lua_name = !c->options->target->reserves_global;
    unit->warnings.length = warnings;
}

// Keeping the source's order takes closures and locals of its own, which may be more than Lua has room for.
// Returns false, with the module ready for another try, if it does not compile that way.
static bool try_line_order(Compilation *c)
{
    Unit *unit = c->unit;
    size_t stack_length = unit->stack.length;
    Compilation ordered = *c;
    BackendOptions options = *c->options;
    options.releases_module &= options.parse_again != NULL;
    ordered.options = &options;
    ordered.keeps_line_order = true;
    ordered.module = c->options->parse_again ? c->module : ir_copy_tree(unit, c->module);
    run_guarded(unit, write_chunk, &ordered);
    if (!has_failed(c)) {
        c->output = ordered.output;
        return true;
    }
    unit->diagnostics.length = 0;
    unit->has_more_errors = false;
    unit->stack.length = stack_length;
    backend_forget_names(unit);
    if (c->options->parse_again) {
        read_module_again(c);
    }
    return false;
}

void backend_forget_names(Unit *unit)
{
    const Buffer *names = unit->names.journal ? unit->names.journal : &unit->names.by_id;
    for (size_t i = 0; i < BUFFER_COUNT(names, Name *); i++) {
        BUFFER_ITEMS(names, Name *)[i]->marks = 0;
        BUFFER_ITEMS(names, Name *)[i]->binding = NULL;
    }
}

BackendOutput backend_compile(Unit *unit, IrNode *module, const Bindings *bindings,
                              const BackendOptions *options)
{
    Buffer empty = buffer_new(&unit->arena);
    Compilation c = {
        .unit = unit,
        .module = module,
        .bindings = *bindings,
        .options = options,
        .user_name_count = (uint32_t)BUFFER_COUNT(&unit->names.by_id, Name *),
        .output = {empty, empty, empty},
    };
    unit_name(unit, "global")->is_lua_name = !options->target->reserves_global;
    if (options->layout != LAYOUT_LINE_ALIGNED || has_failed(&c) || !try_line_order(&c)) {
        write_chunk(&c);
    }
    return c.output;
}
