#include "driver/macros.h"

#include "backend/backend.h"
#include "frontends/yue/macros/macros.h"
#include "ir/walk.h"

static bool list_name(IrNode *node, void *names)
{
    if (ir_shape(node->kind)->payload == IR_HOLDS_NAME) {
        BUFFER_PUSH((Buffer *)names, Name *) = node->name;
    }
    return true;
}

// Aligned lines make an error in the macro name its line of the source. The journal keeps the time for one
// macro from growing with the names of all the others.
static Buffer compile_macro(Unit *unit, IrNode *module, const MoonlatteOptions *options,
                            uint32_t skipped_lines)
{
    BackendOptions settings = {.target = &TARGETS[options->macros.target],
                               .layout = LAYOUT_LINE_ALIGNED,
                               .skipped_lines = skipped_lines,
                               .implicit_return = true};
    Buffer *names = ARENA_NEW(&unit->arena, Buffer); // an error may leave the table pointing at it
    *names = buffer_new(&unit->arena);
    ir_walk(unit, module, list_name, names);
    unit->names.journal = names;
    Bindings bindings = bind_module(unit, module, (BindOptions){0});
    Buffer lua = backend_compile(unit, module, &bindings, &settings).lua;
    backend_forget_names(unit);
    unit->names.journal = NULL;
    buffer_free(names);
    buffer_free(&bindings.definitions);
    return lua;
}

const IrNode *run_macros(Unit *unit, IrNode *module, const MoonlatteOptions *options)
{
    unit_stop_after_errors(unit);
    if ((unsigned)options->macros.target >= TARGET_COUNT) {
        unit_fail(unit, (Span){0}, "the target of macros must be " MOONLATTE_TARGET_NAMES);
    }
    // Comments are placed by their offsets in the file, which those of an expansion lack.
    bool keeps_comments = unit->keeps_comments;
    unit->keeps_comments = false;
    const IrNode *raw_lua = expand_macros(unit, module, options, compile_macro);
    unit->keeps_comments = keeps_comments;
    return raw_lua;
}

void check_raw_output(Unit *unit, const IrNode *raw_lua, const Buffer *output, const MoonlatteMacroHost *host)
{
    MoonlatteText text = {output->length ? output->bytes : "", output->length};
    MoonlatteMacroMessage request = {.kind = MOONLATTE_ASK_CHECK_OUTPUT, .texts = &text, .text_count = 1};
    const MoonlatteMacroMessage *reply = host->ask(host->context, &request);
    if (reply->kind == MOONLATTE_REPLY_FAILED) {
        unit_error(unit, raw_lua->span, "with the Lua that macros insert, the output does not load: %.*s",
                   (int)reply->texts->length, reply->texts->bytes);
    }
}
