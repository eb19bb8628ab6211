#include "frontends/common/reparse.h"

#include "ir/walk.h"

// Returns NULL if the text has an error, which stays out of the unit.
static IrNode *parse_quietly(Unit *unit, SourceText source, ParseFunction *parse)
{
    jmp_buf failure;
    jmp_buf *outer = unit->failure;
    size_t diagnostics = unit->diagnostics.length;
    SourceText file = unit->source.file;
    IrNode *volatile module = NULL;
    unit->failure = &failure;
    unit->source.file = source;
    if (!setjmp(failure)) {
        module = parse(unit, source);
    }
    bool has_error = unit->diagnostics.length > diagnostics;
    unit->failure = outer;
    unit->diagnostics.length = diagnostics;
    unit->is_incomplete = unit->has_more_errors = false;
    unit->nesting = 0;
    // A message may have asked for lines, and those were the new text's.
    unit->source = (Source){
        .file = file, .expansions = unit->source.expansions, .line_starts = buffer_new(&unit->arena)};
    return has_error ? NULL : module;
}

const IrNode *find_change_of_meaning(Unit *unit, const IrNode *module, const Buffer *text,
                                     ParseFunction *parse)
{
    // The arena's memory is zeroed, so the copy ends as a scanner needs.
    char *copy = arena_allocate(&unit->arena, text->length + 2);
    if (text->length) {
        memcpy(copy, text->bytes, text->length);
    }
    IrNode *again = parse_quietly(unit, (SourceText){.text = copy, .length = (uint32_t)text->length}, parse);
    return again ? ir_find_difference(unit, module, again) : module;
}
