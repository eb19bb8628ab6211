// Lints a tree with syntax errors, and keeps track of the statements that a lax compilation leaves out.
#include "driver/faults.h"

#include "driver/rules.h"
#include "frontends/common/recovery/recovery.h"

typedef struct BrokenModule {
    Unit *unit;
    IrNode *module;
    const MoonlatteOptions *options;
    const char *defined_globals;
} BrokenModule;

static void bind_and_lint(void *context)
{
    BrokenModule *broken = context;
    const MoonlatteOptions *options = broken->options;
    BindOptions binding = {.interactive = options->interactive, .records_uses = true};
    Bindings bindings = bind_module(broken->unit, broken->module, binding);
    broken->defined_globals = lint_module(broken->unit, broken->module, &bindings, lint_options_of(options));
}

static uint32_t place_of_error(const Unit *unit, size_t index)
{
    return source_origin(&unit->source, BUFFER_ITEMS(&unit->diagnostics, Diagnostic)[index].span).start;
}

void drop_warnings_on_faulty_lines(Unit *unit)
{
    Source *source = &unit->source;
    bool *is_faulty = arena_allocate(&unit->arena, source_line(source, source->file.length) + 1);
    for (size_t i = 0; i < BUFFER_COUNT(&unit->faults, uint32_t); i++) {
        is_faulty[source_line(source, BUFFER_ITEMS(&unit->faults, uint32_t)[i])] = true;
    }
    for (size_t i = 0; i < BUFFER_COUNT(&unit->diagnostics, Diagnostic); i++) {
        is_faulty[source_line(source, place_of_error(unit, i))] = true;
    }
    Diagnostic *warnings = BUFFER_ITEMS(&unit->warnings, Diagnostic);
    size_t kept = 0;
    for (size_t i = 0; i < BUFFER_COUNT(&unit->warnings, Diagnostic); i++) {
        if (!is_faulty[source_line(source, warnings[i].span.start)]) {
            warnings[kept++] = warnings[i];
        }
    }
    unit->warnings.length = kept * sizeof(Diagnostic);
}

const char *lint_broken_module(Unit *unit, IrNode *module, const MoonlatteOptions *options)
{
    // Macros do not run after a syntax error, and they may define or use any variable.
    if (unit->has_macros && !options->leaves_macros_unexpanded) {
        return NULL;
    }
    // The errors of binding are dropped, since most would follow from the syntax errors.
    size_t syntax_errors = unit->diagnostics.length;
    unit->lifts_error_limit = true;
    BrokenModule broken = {unit, module, options, NULL};
    run_guarded(unit, bind_and_lint, &broken);
    unit->lifts_error_limit = false;
    unit->diagnostics.length = syntax_errors;
    drop_warnings_on_faulty_lines(unit);
    return broken.defined_globals;
}

static void add_errors_as_faults(Unit *unit, const Unit *failed)
{
    for (size_t i = 0; i < unit_error_count(failed); i++) {
        unit_add_fault(unit, place_of_error(failed, i));
    }
}

static void omit_faults(Unit *unit, IrNode *module, Buffer *omitted)
{
    // Recovery has noted its own faults, more exactly than a message places them.
    if (!unit->has_syntax_errors) {
        add_errors_as_faults(unit, unit);
    }
    if (unit->faults.length) {
        omit_faulty_statements(unit, module, omitted);
    }
    unit->diagnostics.length = 0;
    unit->has_syntax_errors = unit->is_incomplete = unit->has_more_errors = false;
}

void forgive_faults(Unit *unit, IrNode *module)
{
    omit_faults(unit, module, NULL);
}

void blank_faults(Unit *unit, IrNode *module)
{
    Buffer omitted = buffer_new(&unit->arena);
    omit_faults(unit, module, &omitted);
    char *text = (char *)unit->source.file.text; // the unit's own copy
    for (size_t i = 0; i < BUFFER_COUNT(&omitted, Span); i++) {
        Span span = BUFFER_ITEMS(&omitted, Span)[i];
        for (uint32_t at = span.start; at < span.end; at++) {
            text[at] = text[at] == '\n' ? '\n' : ' ';
        }
    }
}

static bool is_fault(const Unit *unit, uint32_t offset)
{
    for (size_t i = 0; i < BUFFER_COUNT(&unit->faults, uint32_t); i++) {
        if (BUFFER_ITEMS(&unit->faults, uint32_t)[i] == offset) {
            return true;
        }
    }
    return false;
}

bool has_new_faults(const Unit *unit)
{
    for (size_t i = 0; i < unit_error_count(unit); i++) {
        if (!is_fault(unit, place_of_error(unit, i))) {
            return true;
        }
    }
    return false;
}

void inherit_faults(Unit *unit, const Unit *earlier)
{
    for (size_t i = 0; i < BUFFER_COUNT(&earlier->faults, uint32_t); i++) {
        unit_add_fault(unit, BUFFER_ITEMS(&earlier->faults, uint32_t)[i]);
    }
    add_errors_as_faults(unit, earlier);
}
