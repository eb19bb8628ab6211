#include "ir/unit.h"

#include <stdarg.h>
#include <stdio.h>

void unit_init(Unit *unit, jmp_buf *failure, jmp_buf *out_of_memory)
{
    Buffer empty = buffer_new(&unit->arena);
    *unit = (Unit){
        .arena.out_of_memory = out_of_memory,
        .names.by_id = empty,
        .source = {.file.text = "", .expansions = empty, .line_starts = empty},
        .diagnostics = empty,
        .comments = empty,
        .failure = failure,
    };
}

static void record(Unit *unit, Span span, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured); // NOLINT(clang-analyzer-valist.Uninitialized)
    va_end(measured);
    size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *message = arena_allocate(&unit->arena, size);
    vsnprintf(message, size, format, arguments);
    BUFFER_PUSH(&unit->diagnostics, Diagnostic) = (Diagnostic){span, message};
}

void unit_error(Unit *unit, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(unit, span, format, arguments);
    va_end(arguments);
    if (BUFFER_COUNT(&unit->diagnostics, Diagnostic) >= MAX_DIAGNOSTICS) {
        longjmp(*unit->failure, 1);
    }
}

void unit_fail(Unit *unit, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(unit, span, format, arguments);
    va_end(arguments);
    longjmp(*unit->failure, 1);
}

void unit_fail_too_deep(Unit *unit, Span span)
{
    unit_fail(unit, span, "this is nested too deeply; the limit is %d levels", MAX_NESTING);
}
