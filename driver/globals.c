#include "driver/globals.h"

#include <stdlib.h>

typedef struct GlobalUse {
    const Name *name;
    uint32_t offset; // in the file: a use in an expansion counts at its macro's call
    uint32_t order;
    bool is_assigned;
} GlobalUse;

static int compare_uses(const void *first, const void *second)
{
    const GlobalUse *a = first;
    const GlobalUse *b = second;
    if (a->offset != b->offset) {
        return a->offset < b->offset ? -1 : 1;
    }
    return a->is_assigned != b->is_assigned ? (int)b->is_assigned - (int)a->is_assigned
           : a->order < b->order            ? -1
                                            : 1;
}

void list_globals(Unit *unit, const Bindings *bindings, int line_offset, MoonlatteResult *result)
{
    uint32_t use_count = (uint32_t)BUFFER_COUNT(&bindings->uses, Use);
    GlobalUse *sorted = arena_allocate(&unit->arena, (use_count + 1) * sizeof *sorted);
    size_t count = 0;
    for (uint32_t i = 0; i < use_count; i++) {
        const Use *use = &BUFFER_ITEMS(&bindings->uses, Use)[i];
        if (uses_global(use)) {
            sorted[count++] = (GlobalUse){use->name, source_origin(&unit->source, use->span).start, i,
                                          use->role == ROLE_ASSIGNS};
        }
    }
    qsort(sorted, count, sizeof *sorted, compare_uses);
    MoonlatteGlobal *globals = arena_allocate(&unit->arena, (count + 1) * sizeof *globals);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || sorted[i].offset != sorted[i - 1].offset || sorted[i].name != sorted[i - 1].name) {
            Position position = source_position(&unit->source, sorted[i].offset);
            globals[result->global_count++] =
                (MoonlatteGlobal){sorted[i].name->text, (int)position.line + line_offset,
                                  (int)position.column, sorted[i].is_assigned};
        }
    }
    result->globals = globals;
}
