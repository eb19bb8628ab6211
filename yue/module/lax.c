// The Config's `lax`, with which an editor gets Lua for a file that is half typed. The faulty lines are
// emptied and the rest is compiled again, which serves for every kind of error and keeps the line numbers.
#include <string.h>

#include "yue/module/module.h"

enum {
    MAX_ATTEMPTS = 50 // each reads the whole source, and runs its macros
};

typedef struct Line {
    const char *start, *code, *end; // the code follows the indentation
    const char *next;
} Line;

static bool is_line_break(char byte)
{
    return byte == '\n' || byte == '\r';
}

// The text ends in a zero byte.
static Line find_line(const char *start, const char *text_end)
{
    const char *code = start + strspn(start, " \t");
    const char *end = code;
    while (end < text_end && !is_line_break(*end)) {
        end++;
    }
    int break_length = end == text_end ? 0 : is_line_break(end[1]) && end[1] != end[0] ? 2 : 1;
    return (Line){start, code, end, end + break_length};
}

// A faulty line takes its block with it, and the line that closes its bracket.
static bool belongs_to(Line line, Line faulty)
{
    ptrdiff_t depth = (line.code - line.start) - (faulty.code - faulty.start);
    return line.code == line.end || depth > 0 || (depth == 0 && strchr(")]}", *line.code));
}

// Replaces the string at `source`, and tells whether that has changed it.
static bool empty_faulty_lines(lua_State *L, int source, const MoonlatteResult *result, int first_number)
{
    size_t length = 0;
    const char *start = lua_tolstring(L, source, &length);
    const char *end = start + length;
    const MoonlatteDiagnostic *error = result->diagnostics;
    const MoonlatteDiagnostic *errors_end = error + result->diagnostic_count;
    Text *kept = host_push_text(L);
    Line faulty = {0};
    for (int number = first_number; start < end; number++) {
        Line line = find_line(start, end);
        while (error < errors_end && error->line < number) {
            error++;
        }
        if (!faulty.start || !belongs_to(line, faulty)) {
            faulty = error < errors_end && error->line == number ? line : (Line){0};
        }
        const char *first_kept = faulty.start ? line.end : line.start;
        text_append(kept, first_kept, (size_t)(line.next - first_kept));
        start = line.next;
    }
    bool has_changed = kept->length < length;
    host_finish_text(L, kept);
    lua_replace(L, source);
    return has_changed;
}

MoonlatteResult *yue_compile_with_laxness(lua_State *L, int source, int config, MoonlatteOptions options,
                                          bool is_lax)
{
    for (int attempt = 1;; attempt++) {
        MoonlatteResult *result = host_compile_with_config(L, source, config, options);
        if (!is_lax || result->diagnostic_count == 0 || attempt == MAX_ATTEMPTS ||
            !empty_faulty_lines(L, source, result, 1 + options.line_offset)) {
            host_adapt_report(L, result, &options);
            return result;
        }
        moonlatte_free_result(result);
        lua_pop(L, 1);
    }
}

MoonlatteResult *yue_compile(lua_State *L, int source, int config, MoonlatteOptions options)
{
    bool is_lax = false;
    host_read_flag(L, config, "lax", &is_lax);
    return yue_compile_with_laxness(L, source, config, options, is_lax);
}
