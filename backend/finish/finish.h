// The one walk of the finished Lua tree before it is printed. It follows Lua's own scoping, to give each
// symbol its spelling (spelling.c) and to report whatever Lua would refuse to load (finish.c). On the way
// it drops what lowering could not yet know to be needless (tidy.c).
#ifndef MOONLATTE_BACKEND_FINISH_FINISH_H
#define MOONLATTE_BACKEND_FINISH_FINISH_H

#include "backend/backend.h"
#include "backend/lua/tree.h"

// The names with ids below `user_name_count` occur in the source. Returns BackendOutput.temporaries.
Buffer finish_chunk(Unit *unit, LuaNode **chunk, const BackendOptions *options, uint32_t user_name_count);

// A Lua node knows only where its source starts, so an error marks the rest of that line.
Span rest_of_line(const Unit *unit, uint32_t offset);
_Noreturn void fail_too_deep_for_lua(Unit *unit, uint32_t offset);

// Lua stores a table's list items in batches of this many registers.
enum {
    ITEMS_PER_FLUSH = 50
};

// bytecode/. Fails if a function of the finished chunk is too large for the target's bytecode.
void check_capacity(Unit *unit, const BackendOptions *options, const LuaNode *chunk);

// reread/. Checks the same limits on the printed Lua, which must have its mappings.
void check_printed_lua(Unit *unit, BackendOutput *output, const Target *target);

// spelling.c. During the walk, Name.binding is the symbol that a spelling means to Lua.

typedef struct Speller {
    Unit *unit;
    uint32_t user_name_count;
    bool is_minified;
    bool lists_temporaries;
    Buffer temporaries; // of Symbol *
    Buffer short_names; // of Name *: the spelling of the first live local, the second, and so on
    uint32_t short_name_candidates, renamed_count, label_count;
    Buffer text;
} Speller;

// `place` is the number of locals that are live, in this function and those around it.
void bind_spelling(Speller *speller, Symbol *symbol, size_t place);
void unbind_spelling(const Symbol *symbol);

// Renames any local that would capture a mention of the symbol or global here.
void protect_symbol(Speller *speller, const Symbol *symbol);
Name *protect_global(Speller *speller, Name *name);

void spell_label(Speller *speller, Symbol *label);

// After the walk: a Temporary for each spelling that only temporaries have had.
Buffer describe_temporaries(Speller *speller);

// tidy.c

// `is_open_ended` is for the body of a repeat, whose locals live on into its condition.
void tidy_block(LuaNode **block, bool is_open_ended);

// The local that a needless copy stands for, or else the symbol itself.
static inline Symbol *original_of(Symbol *symbol)
{
    while (symbol->alias_of && (symbol->is_needless_copy || !symbol->alias_of->is_reassigned)) {
        symbol = symbol->alias_of;
    }
    return symbol;
}

#endif
