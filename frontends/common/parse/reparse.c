// Parses generated text inside a unit, without disturbing its source or its diagnostics.
#include "frontends/common/parse/reparse.h"

#include "ir/walk.h"

typedef struct QuietReading {
    Unit *unit;
    QuietReader *read;
    void *context;
} QuietReading;

static void read_file_text(void *context)
{
    const QuietReading *reading = context;
    reading->read(reading->unit, reading->unit->source.file, reading->context);
}

bool read_quietly(Unit *unit, const Buffer *text, QuietReader *read, void *context)
{
    // The arena's memory is zeroed, so the copy ends as a scanner needs.
    char *copy = arena_allocate(&unit->arena, text->length + 2);
    if (text->length) {
        memcpy(copy, text->bytes, text->length);
    }
    const Unit before = *unit;
    Buffer empty = buffer_new(&unit->arena);
    unit->source = (Source){
        .file = {.text = copy, .length = (uint32_t)text->length}, .expansions = empty, .line_starts = empty};
    // With lists of its own, the reading cannot reword or move a diagnostic that the unit has already.
    unit->diagnostics = unit->warnings = empty;
    run_guarded(unit, read_file_text, &(QuietReading){unit, read, context});
    bool has_error = unit->diagnostics.length > 0;
    buffer_free(&unit->diagnostics);
    buffer_free(&unit->warnings);
    unit->source = before.source;
    unit->diagnostics = before.diagnostics;
    unit->warnings = before.warnings;
    unit->latest = before.latest;
    unit->is_incomplete = before.is_incomplete;
    unit->has_more_errors = before.has_more_errors;
    unit->has_syntax_errors = before.has_syntax_errors;
    unit->faults.length = before.faults.length;
    unit->comment_spans.length = before.comment_spans.length;
    return !has_error;
}

typedef struct Reparse {
    ParseFunction *parse;
    IrNode *module;
} Reparse;

static void parse_again(Unit *unit, SourceText source, void *context)
{
    Reparse *reparse = context;
    reparse->module = reparse->parse(unit, source);
}

const IrNode *find_change_of_meaning(Unit *unit, const IrNode *module, const Buffer *text,
                                     ParseFunction *parse)
{
    Reparse again = {parse, NULL};
    return read_quietly(unit, text, parse_again, &again) ? ir_find_difference(unit, module, again.module)
                                                         : module;
}
