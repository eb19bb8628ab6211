#include "ir/support/unit.h"

#include <stdarg.h>

void unit_init(Unit *unit, jmp_buf *failure, jmp_buf *out_of_memory)
{
    Buffer empty = buffer_new(&unit->arena);
    *unit = (Unit){
        .arena.out_of_memory = out_of_memory,
        .tree.chunks = empty,
        .names.by_id = empty,
        .source = {.file.text = "", .expansions = empty, .line_starts = empty, .given_line_starts = empty},
        .diagnostics = empty,
        .warnings = empty,
        .comments = empty,
        .comment_spans = empty,
        .tokens = empty,
        .faults = empty,
        .stack = empty,
        .failure = failure,
    };
}

// Sets `text` from the calling function's own format and arguments.
#define FORMAT_INTO(text) \
    do { \
        va_list arguments; \
        va_start(arguments, format); \
        (text) = arena_format(&unit->arena, format, arguments); \
        va_end(arguments); \
    } while (0)

static Diagnostic *add_diagnostic(Unit *unit, Span span, Rule rule)
{
    bool is_warning = rule != RULE_NONE;
    unit->latest = &BUFFER_PUSH(is_warning ? &unit->warnings : &unit->diagnostics, Diagnostic);
    *unit->latest = (Diagnostic){.span = span, .message = "", .is_warning = is_warning, .rule = rule};
    return unit->latest;
}

static Diagnostic *add_error(Unit *unit, Span span)
{
    if (unit_error_count(unit) >= MAX_DIAGNOSTICS && !unit->lifts_error_limit) {
        unit->has_more_errors = true;
        unit_stop(unit);
    }
    return add_diagnostic(unit, span, RULE_NONE);
}

void unit_error(Unit *unit, Span span, const char *format, ...)
{
    Diagnostic *error = add_error(unit, span);
    FORMAT_INTO(error->message);
}

void unit_fail(Unit *unit, Span span, const char *format, ...)
{
    Diagnostic *error = add_error(unit, span);
    FORMAT_INTO(error->message);
    unit_stop(unit);
}

void unit_warn(Unit *unit, Rule rule, Span span, const char *format, ...)
{
    Diagnostic *warning = add_diagnostic(unit, span, rule);
    FORMAT_INTO(warning->message);
}

void unit_suspect(Unit *unit, Rule rule, Span span, const char *format, ...)
{
    Diagnostic *diagnostic =
        unit->meanings.refuses_likely_mistakes ? add_error(unit, span) : add_diagnostic(unit, span, rule);
    FORMAT_INTO(diagnostic->message);
}

const char *unit_text(Unit *unit, const char *format, ...)
{
    const char *text;
    FORMAT_INTO(text);
    return text;
}

void unit_hint(Unit *unit, const char *format, ...)
{
    assert(unit->latest);
    FORMAT_INTO(unit->latest->hint);
}

void unit_note(Unit *unit, Span span, const char *format, ...)
{
    unit->latest->note_span = span;
    FORMAT_INTO(unit->latest->note);
}

void unit_stop(Unit *unit)
{
    longjmp(*unit->failure, 1);
}

bool run_guarded(Unit *unit, void (*run)(void *context), void *context)
{
    jmp_buf failure;
    jmp_buf *outer = unit->failure;
    int nesting = unit->nesting;
    unit->failure = &failure;
    if (setjmp(failure)) {
        unit->failure = outer;
        unit->nesting = nesting;
        return false;
    }
    run(context);
    unit->failure = outer;
    return true;
}

void unit_fail_too_deep(Unit *unit, Span span)
{
    unit->is_too_deep = true;
    unit_fail(unit, span, "this is nested too deeply; the limit is %d levels", MAX_NESTING);
}
