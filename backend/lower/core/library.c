// Gives generated code the standard globals and the helpers that it calls, out of reach of the user's names.
//
// A standard global is normally read where it is used, as hand-written Lua would read it; a local that would
// hide it there is renamed when the tree is resolved. Where the program shows that the global may be gone or
// replaced by then, the code uses a copy that is made at the top of the file.
#include "backend/lower/core/lowering.h"

// `tostring = tostring` is how a program keeps a function before it changes its environment.
static bool may_lack_global(const Lowering *l, const Name *name)
{
    const Symbol *local = name->binding;
    while (local && !local->is_namesake_copy) {
        local = local->shadowed;
    }
    return local || l->environment->binding || l->imports;
}

LuaNode *make_library(Lowering *l, Library which)
{
    if (!l->library[which]) {
        l->library[which] = new_temporary(l, library_entry(which, l->target).name);
    }
    Symbol *symbol = l->library[which];
    if (which <= GLOBAL_XPCALL && may_lack_global(l, symbol->name)) {
        if (!l->saved_globals[which]) {
            l->saved_globals[which] = new_temporary(l, symbol->name->text);
        }
        symbol = l->saved_globals[which];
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
    Buffer text = buffer_new(&l->unit->arena);
    const char *const parts[] = {"(function(", entry.globals, ") return ", entry.source,
                                 " end)(",     entry.globals, ")"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        buffer_add_text(&text, entry.globals || parts[i] == entry.source ? parts[i] : "");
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
    symbol->name = unit_name(l->unit, temporary_hint(l, symbol->name));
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
        if (l->library[which] && which <= GLOBAL_XPCALL) {
            provide_global(l, &prelude, l->library[which], l->saved_globals[which]);
        } else if (l->library[which]) {
            add_to_prelude(l, &prelude, l->library[which], define_helper(l, library_entry(which, l->target)));
        }
    }
    return prelude;
}
