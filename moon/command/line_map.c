// `moonc -X`, which shows where each line of Lua came from.
#include <string.h>

#include "host/command/messages.h"
#include "moon/command/moonc.h"

// A place in the source. Neighbouring lines of Lua come from nearby places, so it moves a step at a time.
typedef struct Cursor {
    const char *text;
    size_t offset, line;
} Cursor;

static void move_cursor(Cursor *cursor, size_t offset)
{
    while (cursor->offset < offset) {
        cursor->line += cursor->text[cursor->offset++] == '\n';
    }
    while (cursor->offset > offset) {
        cursor->line -= cursor->text[--cursor->offset] == '\n';
    }
}

static const char *start_of_line(const Cursor *cursor)
{
    const char *start = cursor->text + cursor->offset;
    while (start > cursor->text && start[-1] != '\n') {
        start--;
    }
    return start;
}

static void print_quoted_line(size_t number, const char *line)
{
    line += strspn(line, " \t");
    print_output(" %zu:[ %.*s ]", number, (int)strcspn(line, "\r\n"), line);
}

void print_line_map(const MoonlatteResult *result, const Text *source)
{
    print_output("Pos\tLua\t>>\tMoon\n");
    Cursor cursor = {.text = text_string(source), .line = 1};
    const char *lua = result->text;
    for (size_t index = 0; index < result->line_count; index++) {
        size_t offset = result->source_offsets[index];
        // The file may have been cut short since it was compiled.
        move_cursor(&cursor, offset < source->length ? offset : source->length);
        print_output("%zu\t", offset + 1);
        print_quoted_line(index + 1, lua);
        print_output(" >>");
        print_quoted_line(cursor.line, start_of_line(&cursor));
        print_output("\n");
        lua += strcspn(lua, "\n");
        lua += *lua == '\n';
    }
}
