#include "driver/report.h"

#include <stdlib.h>

static int compare_diagnostics(const void *first, const void *second)
{
    const MoonlatteDiagnostic *a = first;
    const MoonlatteDiagnostic *b = second;
    return a->line != b->line       ? (a->line > b->line) - (a->line < b->line)
           : a->column != b->column ? (a->column > b->column) - (a->column < b->column)
                                    : strcmp(a->message, b->message);
}

static MoonlatteDiagnostic locate(Unit *unit, const Diagnostic *diagnostic, int line_offset)
{
    Span span = source_origin(&unit->source, diagnostic->span);
    Position start = source_position(&unit->source, span.start);
    Position end = source_position(&unit->source, span.end < span.start ? span.start : span.end);
    return (MoonlatteDiagnostic){diagnostic->message, (int)start.line + line_offset, (int)start.column,
                                 (int)end.line + line_offset, (int)end.column};
}

void report_diagnostics(Unit *unit, const MoonlatteOptions *options, MoonlatteResult *result)
{
    size_t count = BUFFER_COUNT(&unit->diagnostics, Diagnostic);
    MoonlatteDiagnostic *diagnostics = arena_allocate(&unit->arena, count * sizeof *diagnostics);
    for (size_t i = 0; i < count; i++) {
        diagnostics[i] = locate(unit, &BUFFER_ITEMS(&unit->diagnostics, Diagnostic)[i], options->line_offset);
    }
    qsort(diagnostics, count, sizeof *diagnostics, compare_diagnostics);

    Buffer report = buffer_new(&unit->arena);
    for (size_t i = 0; i < count; i++) {
        buffer_add_text(&report, file_name_of(options));
        buffer_add_byte(&report, ':');
        buffer_add_number(&report, diagnostics[i].line);
        buffer_add_byte(&report, ':');
        buffer_add_number(&report, diagnostics[i].column);
        buffer_add_text(&report, ": error: ");
        buffer_add_text(&report, diagnostics[i].message);
        buffer_add_byte(&report, '\n');
    }
    *result = (MoonlatteResult){
        .status = unit->is_incomplete && count == 1 ? MOONLATTE_INCOMPLETE : MOONLATTE_ERROR,
        .report = buffer_text(&report),
        .diagnostics = diagnostics,
        .diagnostic_count = count,
    };
}
