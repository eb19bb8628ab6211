// Writes a whole shadow, and keeps its text, its marks and its variables.
#include "analysis/shadow/writer.h"

#include <stdarg.h>

enum {
    // One level of ours is up to three of the 200 that Lua nests.
    MAX_SHADOW_DEPTH = 64,
    // Of Lua's 200, the rest is left for loops. Further variables become globals, which have types too.
    MAX_SHADOW_LOCALS = 160,
};

static const char HELPERS[] = "local " SHADOW_HELPERS " = {}\n"
                              "---@type true|nil\n" SHADOW_MAYBE " = nil\n"
                              "---@type integer\n" SHADOW_HELPERS ".integer = 0\n"
                              "---@type function\n" SHADOW_HELPERS ".bound = nil\n"
                              "---@return any ...\n"
                              "function " SHADOW_UNKNOWN "(...) end\n"
                              "---@return string\n"
                              "function " SHADOW_HELPERS ".text(...) end\n"
                              "---@return boolean\n"
                              "function " SHADOW_HELPERS ".test(...) end\n"
                              "---@generic T\n---@param item T\n---@return T[]\n"
                              "function " SHADOW_HELPERS ".list(item) end\n"
                              "---@generic K, V\n---@param key K\n---@param value V\n---@return {[K]: V}\n"
                              "function " SHADOW_HELPERS ".map(key, value) end\n";

void shadow_print(ShadowWriter *w, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    shadow_add(w, arena_format(w->arena, format, arguments));
    va_end(arguments);
}

void shadow_mark(ShadowWriter *w, MoonlatteMarkKind kind, Span source, uint32_t start)
{
    if (source_in_file(&w->file->unit.source, source)) {
        BUFFER_PUSH(&w->result.marks, MoonlatteMark) =
            (MoonlatteMark){{source.start, source.end}, {start, shadow_offset(w)}, kind};
    }
}

void shadow_marked(ShadowWriter *w, MoonlatteMarkKind kind, Span source, const char *text)
{
    uint32_t start = shadow_offset(w);
    shadow_add(w, text);
    shadow_mark(w, kind, source, start);
}

void shadow_note_required(ShadowWriter *w, const MoonlatteDocument *document)
{
    if (document != w->file->document) {
        BUFFER_PUSH(&w->result.required, const char *) =
            arena_copy_text(w->arena, document->path, strlen(document->path));
    }
}

bool shadow_enter(ShadowWriter *w)
{
    bool has_room = w->depth < MAX_SHADOW_DEPTH;
    w->depth += has_room;
    return has_room;
}

bool shadow_local(ShadowWriter *w, int count)
{
    if (w->frame.locals + count > MAX_SHADOW_LOCALS) {
        return false;
    }
    w->frame.locals += count;
    shadow_add(w, "local ");
    return true;
}

const char *shadow_begin_temporary(ShadowWriter *w, const char *shown_as)
{
    const char *name = shadow_temporary(w, shown_as);
    shadow_begin_line(w, NULL);
    shadow_local(w, 1);
    shadow_print(w, "%s = ", name);
    return name;
}

bool shadow_is_undeclared(const ShadowWriter *w, const IrNode *target)
{
    return target->kind == IR_NAME && target->role == ROLE_DEFINES && is_local(target->definition) &&
           !w->is_declared[target->definition->id];
}

void shadow_note_declared(ShadowWriter *w, const Definition *definition)
{
    if (definition) {
        w->is_declared[definition->id] = true;
        w->with_name = w->with_name == definition->name ? NULL : w->with_name;
    }
}

void shadow_declare(ShadowWriter *w, const Definition *definition)
{
    shadow_add(w, "\n");
    if (shadow_local(w, 1)) {
        shadow_print(w, "%s;", shadow_spell(w->arena, definition->name));
    }
    shadow_note_declared(w, definition);
}

void shadow_declare_ahead(ShadowWriter *w, const IrNode *node)
{
    NodeFacts facts = facts_of(node);
    for (uint32_t id = facts.first; id < facts.end; id++) {
        const Definition *definition = definition_by_id(&w->file->bindings, id);
        if (is_local(definition)) {
            shadow_declare(w, definition);
        }
    }
}

ShadowFrame shadow_begin_closure(ShadowWriter *w)
{
    ShadowFrame outer = w->frame;
    w->frame = (ShadowFrame){.is_made_up = true, .has_varargs = outer.has_varargs};
    shadow_add(w, outer.has_varargs ? "(function(...)" : "(function()");
    return outer;
}

// One that only ever leaves by a jump would otherwise count as nil.
void shadow_end_closure(ShadowWriter *w, ShadowFrame outer)
{
    if (!w->frame.has_result) {
        shadow_add(w, "\nreturn " SHADOW_UNKNOWN "()");
    }
    shadow_add(w, outer.has_varargs ? "\nend)(...)" : "\nend)()");
    w->frame = outer;
}

// The table that Lattelua's loader gives for a module that returns nothing.
static void return_gathered_globals(ShadowWriter *w)
{
    shadow_add(w, "\nreturn {");
    for (size_t i = 0; i < mention_count(w->file); i++) {
        const Mention *member = mention_by_index(w->file, i);
        if (member->object.kind == ORIGIN_EXPORTS && member->name->is_lua_name) {
            shadow_print(w, "%s = %s,", member->name->text, shadow_spell(w->arena, member->name));
        }
    }
    shadow_add(w, "};");
}

Shadow shadow_write(Query *q, Analysis *file)
{
    Arena *arena = &q->arena;
    ShadowWriter w = {
        .arena = arena,
        .query = q,
        .file = file,
        .class_lists = buffer_new(arena),
        .result = {buffer_new(arena), buffer_new(arena), buffer_new(arena)},
        .is_declared = arena_allocate(arena, BUFFER_COUNT(&file->bindings.definitions, Definition *)),
        .is_type_tested = arena_allocate(arena, BUFFER_COUNT(&file->unit.names.by_id, Name *)),
        .is_comment_written = arena_allocate(arena, BUFFER_COUNT(&file->unit.comment_spans, Span)),
        .stack = buffer_new(arena),
        .frame = {.locals = 1, .has_varargs = true},
    };
    shadow_add(&w, HELPERS);
    IR_FOR_EACH (statement, file->module->items) {
        if (statement->kind == IR_EXPORT && !w.exports) {
            w.exports = shadow_begin_temporary(&w, "export");
            shadow_add(&w, "{};");
        }
    }
    bool gathers = file->has_gathered_globals && value_of_module(q, file).kind == VALUE_EXPORTS &&
                   ir_last(file->module->items)->kind != IR_RETURN;
    shadow_block(&w, file->module->items, w.exports || gathers ? USE_DISCARD : USE_RETURN);
    if (w.exports) {
        shadow_print(&w, "\nreturn %s;", w.exports);
    } else if (gathers) {
        return_gathered_globals(&w);
    }
    shadow_write_other_annotations(&w);
    shadow_add(&w, "\n");
    assert(!w.depth && !w.stack.length);
    buffer_free(&w.stack);
    return w.result;
}
