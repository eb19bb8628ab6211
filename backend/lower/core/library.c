// Gives generated code the standard globals and the helpers that it calls, out of reach of the user's names.
//
// A standard global is normally read where it is used, as hand-written Lua would read it; a local that would
// hide it there is renamed when the tree is resolved. Where the program shows that the global may be gone or
// replaced by then, the code uses a copy that is made at the top of the file.
#include <stdlib.h>

#include "backend/lower/core/core.h"

static int compare_starts(const void *first, const void *second)
{
    const Span *a = first;
    const Span *b = second;
    return (a->start > b->start) - (a->start < b->start);
}

// Leaves sorted spans that do not overlap.
static void merge_spans(Buffer *list)
{
    Span *spans = BUFFER_ITEMS(list, Span);
    size_t kept = 0;
    qsort(spans, BUFFER_COUNT(list, Span), sizeof *spans, compare_starts);
    for (size_t i = 0; i < BUFFER_COUNT(list, Span); i++) {
        if (!kept || spans[i].start > spans[kept - 1].end) {
            spans[kept++] = spans[i];
        } else if (spans[i].end > spans[kept - 1].end) {
            spans[kept - 1].end = spans[i].end;
        }
    }
    list->length = kept * sizeof *spans;
}

static void add_stretch(Lowering *l, Buffer *stretches, uint32_t start, uint32_t end)
{
    const Source *source = &l->unit->source;
    BUFFER_PUSH(stretches, Span) = (Span){source_origin(source, (Span){start, start}).start,
                                          source_origin(source, (Span){end, end}).end};
}

// Lists the few variables that find_stretches_without may want, so that it need not read them all each time.
static const Buffer *list_suspects(Lowering *l)
{
    if (!l->suspects.arena) {
        l->suspects = buffer_new(&l->unit->arena);
        for (uint32_t id = 0; id < BUFFER_COUNT(&l->bindings->definitions, Definition *); id++) {
            const Definition *local = definition_by_id(l->bindings, id);
            if (local->name == l->environment || (local->is_namesake_copy && is_local(local))) {
                BUFFER_PUSH(&l->suspects, const Definition *) = local;
            }
        }
    }
    return &l->suspects;
}

// The stretches of the file where a global may be gone: under a local `_ENV`, after `import global`, and
// after a line such as `tostring = tostring`, which is how a program keeps a function before it changes its
// environment.
static Buffer find_stretches_without(Lowering *l, const Name *global)
{
    Buffer stretches = buffer_new(&l->unit->arena);
    const Buffer *suspects = list_suspects(l);
    for (size_t i = 0; i < BUFFER_COUNT(suspects, Definition *); i++) {
        const Definition *local = BUFFER_ITEMS(suspects, const Definition *)[i];
        if (local->name == l->environment || local->name == global) {
            add_stretch(l, &stretches,
                        local->kind == DEFINED_VARIABLE ? local->span.start : local->scope->span.start,
                        local->scope->span.end);
        }
    }
    for (size_t i = 0; i < BUFFER_COUNT(&l->bindings->global_imports, Span); i++) {
        Span span = BUFFER_ITEMS(&l->bindings->global_imports, Span)[i];
        add_stretch(l, &stretches, span.start, span.end);
    }
    if (stretches.length) {
        merge_spans(&stretches);
    }
    return stretches;
}

static int compare_with_stretch(const void *offset, const void *stretch)
{
    uint32_t at = *(const uint32_t *)offset;
    return (at >= ((const Span *)stretch)->end) - (at < ((const Span *)stretch)->start);
}

static bool is_in_stretch(const Lowering *l, const Buffer *stretches)
{
    if (!stretches->length) {
        return false;
    }
    uint32_t offset = source_origin(&l->unit->source, (Span){l->offset, l->offset}).start;
    return bsearch(&offset, stretches->bytes, BUFFER_COUNT(stretches, Span), sizeof(Span),
                   compare_with_stretch) != NULL;
}

bool may_replace_library(const Lowering *l)
{
    const NameTable *names = &l->unit->names;
    return l->bindings->reads_environment || names_find(names, "setfenv", strlen("setfenv")) ||
           names_find(names, "getfenv", strlen("getfenv"));
}

LuaNode *make_library(Lowering *l, Library which)
{
    LibraryUse *use = &l->library[which];
    if (!use->symbol) {
        use->symbol = new_temporary(l, library_entry(which, l->target).name);
        use->unsafe_stretches = is_helper(which) ? (Buffer){0} : find_stretches_without(l, use->symbol->name);
    }
    Symbol *symbol = use->symbol;
    if (is_in_stretch(l, &use->unsafe_stretches)) {
        symbol = use->saved = use->saved ? use->saved : new_temporary(l, symbol->name->text);
    }
    symbol->is_read = true;
    return make_symbol(l, symbol);
}

// Unlike make_call, this does not count as an effect.
LuaNode *call_library(Lowering *l, Library which, LuaNode *arguments)
{
    return make_binary_node(l, EXPR_CALL, make_library(l, which), arguments);
}

LuaNode *make_pack(Lowering *l, LuaNode *values)
{
    return call_library(l, HELPER_PACK, values);
}

LuaNode *make_unpack(Lowering *l, Symbol *packed)
{
    LuaNode *range = list_of(make_integer(l, 1), make_field(l, make_symbol(l, packed), "n"));
    return make_call(l, make_library(l, HELPER_UNPACK), list_of(make_symbol(l, packed), range));
}

LuaNode *make_type_test(Lowering *l, LuaNode *value, const char *type)
{
    return make_binary(l, call_library(l, GLOBAL_TYPE, value), OP_EQUAL, make_string(l, type));
}

// A helper takes its own copy of each global that it uses, before any of the user's code runs.
static LuaNode *define_helper(Lowering *l, LibraryEntry entry)
{
    if (!entry.globals) {
        return make_text(l, EXPR_HELPER, entry.source, strlen(entry.source));
    }
    Buffer text = buffer_new(&l->unit->arena);
    const char *const parts[] = {"(function(", entry.globals, ") return ", entry.source,
                                 " end)(",     entry.globals, ")"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        buffer_add_text(&text, parts[i]);
    }
    const char *source = buffer_text(&text);
    return make_text(l, EXPR_HELPER, source, text.length);
}

static void add_to_prelude(Lowering *l, LuaList *prelude, Symbol *symbol, LuaNode *value)
{
    list_add(prelude, make_binary_node(l, STAT_LOCAL, make_symbol(l, symbol), value));
}

static void save_global(Lowering *l, LuaList *prelude, Symbol *symbol)
{
    LuaNode *global = make(l, EXPR_GLOBAL);
    global->name = symbol->name;
    char *hint = arena_allocate(&l->unit->arena, symbol->name->length + 2);
    hint[0] = '_';
    memcpy(hint + 1, symbol->name->text, symbol->name->length);
    symbol->name = unit_name(l->unit, hint);
    add_to_prelude(l, prelude, symbol, global);
}

static void provide_global(Lowering *l, LuaList *prelude, Symbol *direct, Symbol *saved)
{
    direct->name->marks |= NAME_GLOBAL;
    if (direct->is_read && !((direct->name->marks | l->environment->marks) & NAME_REPLACED)) {
        direct->kind = SYMBOL_LIBRARY;
        direct->spelling = direct->name;
    } else if (saved) {
        direct->alias_of = saved;
    } else {
        saved = direct;
    }
    if (saved) {
        save_global(l, prelude, saved);
    }
}

LuaList library_prelude(Lowering *l)
{
    LuaList prelude = {0};
    for (Library which = 0; which < LIBRARY_SIZE; which++) {
        const LibraryUse *use = &l->library[which];
        if (use->symbol && is_helper(which)) {
            add_to_prelude(l, &prelude, use->symbol, define_helper(l, library_entry(which, l->target)));
        } else if (use->symbol) {
            provide_global(l, &prelude, use->symbol, use->saved);
        }
    }
    return prelude;
}
