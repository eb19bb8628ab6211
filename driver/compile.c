// Runs a front end and the back end. All failures, from anywhere, jump back here.
#include <stdlib.h>

#include "analysis/lint/lint.h"
#include "backend/backend.h"
#include "driver/corrections.h"
#include "driver/dialects.h"
#include "driver/faults.h"
#include "driver/fixes.h"
#include "driver/format.h"
#include "driver/globals.h"
#include "driver/macros.h"
#include "driver/report.h"
#include "driver/rules.h"
#include "driver/syntax_tree.h"
#include "frontends/common/scan/decode.h"

_Static_assert(MOONLATTE_MAX_SOURCE_BYTES == MAX_SOURCE_BYTES, "the public header states the limit");
_Static_assert(MOONLATTE_LUAJIT == (int)TARGET_JIT && MOONLATTE_MINIFIED == (int)LAYOUT_MINIFIED,
               "the public enumerations are passed to the back end as they are");

enum {
    MAX_ATTEMPTS = 50 // at leaving out faulty statements; each reads the whole source, and runs its macros
};

static BackendOptions backend_options(const MoonlatteOptions *options)
{
    return (BackendOptions){
        .target = &TARGETS[options->target],
        .layout = (LuaLayout)options->layout,
        .line_offset = options->line_offset,
        .indent_with_spaces = options->indent_with_spaces,
        .line_comments = options->line_comments,
        .implicit_return = !options->no_implicit_return,
        .is_script = options->is_script,
        .records_frames = options->records_frames,
        .describes_temporaries = options->describe_temporaries,
        .releases_module = true,
        .maps_positions = options->map_lines || options->source_map,
    };
}

// A line without code of its own, such as `end`, counts with the one before it.
static void map_lines(Unit *unit, const BackendOutput *output, MoonlatteResult *result)
{
    Buffer offsets = buffer_new(&unit->arena);
    const Mapping *mappings = BUFFER_ITEMS(&output->mappings, Mapping);
    size_t count = BUFFER_COUNT(&output->mappings, Mapping);
    size_t next = 0;
    size_t offset = 0;
    for (size_t start = 0, end; start < output->lua.length; start = end + 1) {
        const char *line_break = memchr(output->lua.bytes + start, '\n', output->lua.length - start);
        end = line_break ? (size_t)(line_break - output->lua.bytes) : output->lua.length;
        offset = next < count && mappings[next].lua_offset <= end ? mappings[next].source_offset : offset;
        while (next < count && mappings[next].lua_offset <= end) {
            next++;
        }
        BUFFER_PUSH(&offsets, size_t) = offset;
    }
    result->source_offsets = BUFFER_ITEMS(&offsets, size_t);
    result->line_count = BUFFER_COUNT(&offsets, size_t);
}

static void list_temporaries(Unit *unit, const BackendOutput *output, MoonlatteResult *result)
{
    Buffer list = buffer_new(&unit->arena);
    for (size_t i = 0; i < BUFFER_COUNT(&output->temporaries, Temporary); i++) {
        Temporary temporary = BUFFER_ITEMS(&output->temporaries, Temporary)[i];
        BUFFER_PUSH(&list, MoonlatteTemporary) =
            (MoonlatteTemporary){temporary.spelling, temporary.description};
    }
    result->temporaries = BUFFER_ITEMS(&list, MoonlatteTemporary);
    result->temporary_count = BUFFER_COUNT(&list, MoonlatteTemporary);
}

// The definition of an earlier entry's variable has no span.
static const char *list_new_globals(Unit *unit, const Bindings *bindings)
{
    Buffer list = buffer_new(&unit->arena);
    for (size_t i = 0; i < BUFFER_COUNT(&bindings->definitions, Definition *); i++) {
        const Definition *definition = BUFFER_ITEMS(&bindings->definitions, Definition *)[i];
        if (definition->kind == DEFINED_GLOBAL && definition->function_depth == 0 &&
            definition->span.end > 0) {
            buffer_add_text(&list, list.length ? "," : "");
            buffer_add_text(&list, definition->name->text);
        }
    }
    return buffer_text(&list);
}

static Buffer compile_to_lua(Unit *unit, const Dialect *dialect, IrNode *module,
                             const MoonlatteOptions *options, MoonlatteResult *result)
{
    BackendOptions settings = backend_options(options);
    if (!unit->has_macros && !options->omits_faulty_statements && !options->interactive) {
        settings.parse_again = dialect->parse;
    }
    BindOptions binding = {.interactive = options->interactive,
                           .earlier_variables = options->earlier_variables,
                           .records_uses = options->lint || options->list_globals};
    Bindings bindings = bind_module(unit, module, binding);
    if (options->lint) {
        result->defined_globals = lint_module(unit, module, &bindings, lint_options_of(options));
    } else if (unit->warnings.length) {
        drop_switched_off_warnings(unit, disabled_rules_of(options));
    }
    if (options->interactive && !options->lint) {
        result->defined_globals = list_new_globals(unit, &bindings);
    }
    // The lint check gives no Lua, but it too reports the errors that only the back end can find.
    BackendOutput output = backend_compile(unit, module, &bindings, &settings);
    if (unit->diagnostics.length || options->lint) {
        return buffer_new(&unit->arena);
    }
    if (options->list_globals) {
        list_globals(unit, &bindings, options->line_offset, result);
    }
    list_temporaries(unit, &output, result);
    if (options->map_lines) {
        map_lines(unit, &output, result);
    }
    if (options->source_map) {
        Buffer json = buffer_new(&unit->arena);
        write_source_map(unit, &output, file_name_of(options), &json);
        result->source_map = buffer_text(&json);
    }
    return output.lua;
}

static Buffer run_stages(Unit *unit, const Dialect *dialect, const MoonlatteOptions *options,
                         MoonlatteResult *result)
{
    Buffer text = buffer_new(&unit->arena);
    if ((unsigned)options->target >= TARGET_COUNT) {
        unit_fail(unit, (Span){0}, "the target must be " MOONLATTE_TARGET_NAMES);
    }
    if (options->output == MOONLATTE_OUTPUT_MINIFIED_SOURCE) {
        if (!dialect->minify) {
            unit_fail(unit, (Span){0}, "only Lattelua can be written on one line");
        }
        dialect->minify(unit, unit->source.file, &text);
        return text;
    }
    if (options->output == MOONLATTE_OUTPUT_SYNTAX_TREE) {
        if (options->omits_faulty_statements &&
            (!options->root_name || strcmp(options->root_name, "File") == 0)) {
            unit->allows_unused_values = true;
            blank_faults(unit, dialect->parse(unit, unit->source.file));
        }
        result->syntax_tree = publish_syntax_tree(unit, options);
        return text;
    }
    unit->lists_comments = options->lint || may_switch_rules_off(&unit->source.file);
    unit->keeps_comments = options->keep_comments && options->layout == MOONLATTE_READABLE;
    unit->tree.takes_marks = true;
    IrNode *module = dialect->parse(unit, unit->source.file);
    unit->tree.takes_marks = false;
    if (options->omits_faulty_statements) {
        forgive_faults(unit, module);
    } else if (unit->has_syntax_errors) {
        if (options->lint) {
            result->defined_globals = lint_broken_module(unit, module, options);
        }
        unit_stop(unit);
    }
    bool skips_macros = unit->has_macros && options->leaves_macros_unexpanded;
    if (skips_macros && options->lint) {
        result->defined_globals = lint_broken_module(unit, module, options);
        return text;
    }
    skips_macros &= options->output == MOONLATTE_OUTPUT_IR;
    const IrNode *raw_lua = unit->has_macros && !skips_macros ? run_macros(unit, module, options) : NULL;
    if (options->output == MOONLATTE_OUTPUT_IR) {
        ir_dump(unit, module, &text);
        return text;
    }
    text = compile_to_lua(unit, dialect, module, options, result);
    if (raw_lua && !unit->diagnostics.length) {
        check_raw_output(unit, raw_lua, &text, &options->macros);
    }
    return text;
}

// Apart from the function that calls setjmp, so that none of its variables can be lost by a jump.
static void compile_unit(Unit *unit, const char *source, size_t length, const MoonlatteOptions *options,
                         MoonlatteResult *result)
{
    const Dialect *dialect = choose_dialect(unit, options);
    // The other kinds of output may point into the source, or change it.
    bool may_borrow = options->source_is_padded && options->output == MOONLATTE_OUTPUT_LUA;
    (may_borrow ? borrow_source : decode_source)(unit, source, length);
    unit_stop_after_errors(unit);
    Buffer text = options->output == MOONLATTE_OUTPUT_FORMATTED_SOURCE
                      ? format_source(unit, dialect, source, length, options)
                      : run_stages(unit, dialect, options, result);
    result->text = buffer_text(&text);
    result->length = text.length;
}

static void compile_trial(Unit *trial, const Buffer *text, const MoonlatteOptions *options, bool only_parses)
{
    const Dialect *dialect = choose_dialect(trial, options);
    decode_source(trial, text->bytes, text->length);
    unit_stop_after_errors(trial);
    IrNode *module = dialect->parse(trial, trial->source.file);
    if (!only_parses && !trial->has_syntax_errors && !trial->has_macros) {
        BackendOptions settings = backend_options(options);
        Bindings bindings = bind_module(trial, module, (BindOptions){.interactive = options->interactive});
        backend_compile(trial, module, &bindings, &settings);
    }
}

// Other errors come of the options, or of a text that is read as less than a file.
static bool may_be_corrected(const Unit *unit, const MoonlatteOptions *options)
{
    return unit->diagnostics.length && unit->source.file.length && (unsigned)options->target < TARGET_COUNT &&
           options->output != MOONLATTE_OUTPUT_SYNTAX_TREE && !options->omits_faulty_statements;
}

// Returns false if memory ran out.
static bool try_to_compile(Unit *unit, const char *source, size_t length, const MoonlatteOptions *options,
                           const Unit *earlier, MoonlatteResult *result)
{
    jmp_buf failure;
    jmp_buf out_of_memory;
    unit_init(unit, &failure, &out_of_memory);
    if (setjmp(out_of_memory)) {
        return false;
    }
    if (earlier) {
        inherit_faults(unit, earlier);
    }
    if (!setjmp(failure)) {
        compile_unit(unit, source, length, options, result);
    }
    if (may_be_corrected(unit, options)) {
        suggest_corrections(unit, options, compile_trial);
        // An error may have moved to the line of its cause.
        if (options->lint && unit->has_syntax_errors && !unit->has_macros) {
            drop_warnings_on_faulty_lines(unit);
        }
    }
    report_diagnostics(unit, options, result);
    return true;
}

// `earlier` is NULL, or the attempt whose faulty statements this one leaves out.
static MoonlatteResult compile_once(const char *source, size_t length, const MoonlatteOptions *options,
                                    const Unit *earlier)
{
    MoonlatteResult result = {0};
    Unit *unit = malloc(sizeof *unit);
    if (unit && try_to_compile(unit, source, length, options, earlier, &result)) {
        result.storage = unit;
        return result;
    }
    result.storage = unit;
    moonlatte_free_result(&result);
    return (MoonlatteResult){.status = MOONLATTE_OUT_OF_MEMORY, .report = OUT_OF_MEMORY_REPORT};
}

MoonlatteResult moonlatte_compile(const char *source, size_t length, const MoonlatteOptions *options)
{
    static const MoonlatteOptions DEFAULTS = {0};
    options = options ? options : &DEFAULTS;
    if (options->output == MOONLATTE_OUTPUT_FIXED_SOURCE) {
        return compile_fixed_source(source, length, options);
    }
    MoonlatteResult result = compile_once(source, length, options, NULL);
    for (int attempt = 1; options->omits_faulty_statements && attempt < MAX_ATTEMPTS; attempt++) {
        if (!result.storage || !has_new_faults(result.storage)) {
            break;
        }
        MoonlatteResult earlier = result;
        result = compile_once(source, length, options, earlier.storage);
        moonlatte_free_result(&earlier);
    }
    return result;
}

void moonlatte_free_result(MoonlatteResult *result)
{
    Unit *unit = result->storage;
    if (unit) {
        arena_free(&unit->arena);
        free(unit);
    }
    *result = (MoonlatteResult){.status = result->status};
}

bool moonlatte_find_target(const char *name, MoonlatteTarget *target)
{
    for (int i = 0; i < TARGET_COUNT; i++) {
        if (strcmp(name, TARGETS[i].name) == 0) {
            *target = (MoonlatteTarget)i;
            return true;
        }
    }
    return false;
}
