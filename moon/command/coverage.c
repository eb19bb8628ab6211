// Loaded code stays on the lines of its source, so Lua's line hook gives source lines. New coroutines inherit
// it.
#include "moon/command/coverage.h"

#include <string.h>

#include "host/command/messages.h"
#include "host/lua/compile.h"

// For each chunk name, a table from each line that ran to the first line of the innermost function that ran
// it. The list part has the names, in the order that they first ran.
#define LINES_KEY "moonlatte.coverage"

typedef struct Line {
    const char *text;
    size_t length, indent;
    bool is_blank; // or only a comment
    bool ran;
} Line;

static void note_line(lua_State *L, lua_Debug *event)
{
    lua_getinfo(L, "S", event);
    if (event->source[0] != '@' || ends_with(event->source, ".lua")) {
        return;
    }
    int chunks = host_push_subtable(L, LUA_REGISTRYINDEX, LINES_KEY);
    if (host_push_raw_field(L, chunks, event->source) == LUA_TNIL) {
        lua_pushstring(L, event->source);
        host_append(L, chunks);
    }
    int lines = host_push_subtable(L, chunks, event->source);
    lua_rawgeti(L, lines, event->currentline);
    if (lua_tointeger(L, -1) <= event->linedefined) {
        lua_pushinteger(L, event->linedefined);
        lua_rawseti(L, lines, event->currentline);
    }
    lua_settop(L, chunks - 1);
}

static bool ends_with_arrow(const Line *line)
{
    const char *end = line->text + line->length;
    while (end > line->text && strchr(" \t\r", end[-1])) {
        end--;
    }
    return end - line->text >= 2 && end[-1] == '>' && (end[-2] == '-' || end[-2] == '=');
}

// Lua counts the making of a function as a run of its last line. So if the line lies in a function that
// begins after the one that ran it, what ran is the head of that function. Indentation tells which heads are
// around it.
static void mark_line(Line *lines, int number, int function_start)
{
    int ran = number;
    size_t indent = lines[number].indent;
    for (int above = number - 1; above > 0 && indent > 0; above--) {
        Line *line = &lines[above];
        if (line->is_blank || line->indent >= indent) {
            continue;
        }
        indent = line->indent;
        if (ends_with_arrow(line)) {
            ran = above > function_start ? above : ran;
            line->ran |= above <= function_start;
        }
    }
    lines[ran].ran = true;
}

// Pushes and returns an array of the source's lines, which starts at 1.
static Line *push_lines(lua_State *L, const char *source, int *count)
{
    *count = 1;
    for (const char *byte = source; *byte; byte++) {
        *count += *byte == '\n';
    }
    Line *lines = lua_newuserdata(L, ((size_t)*count + 1) * sizeof *lines);
    for (int number = 1; number <= *count; number++) {
        Line *line = &lines[number];
        *line = (Line){.text = source, .length = strcspn(source, "\n"), .indent = strspn(source, " \t")};
        line->is_blank = strchr("\r\n", source[line->indent]) || strncmp(source + line->indent, "--", 2) == 0;
        source += line->length + 1;
    }
    return lines;
}

static void print_marked_source(lua_State *L, const char *source, int runs)
{
    int count = 0;
    Line *lines = push_lines(L, source, &count);
    for (int number = 1; number <= count; number++) {
        lua_rawgeti(L, runs, number);
        if (!lua_isnil(L, -1)) {
            mark_line(lines, number, (int)lua_tointeger(L, -1));
        }
        lua_pop(L, 1);
    }
    for (int number = 1; number <= count; number++) {
        const Line *line = &lines[number];
        print_note("%c%5d| %.*s\n", line->ran ? '*' : ' ', number, (int)line->length, line->text);
    }
}

void finish_coverage(lua_State *L)
{
    lua_sethook(L, NULL, 0, 0);
    flush_output();
    int chunks = host_push_subtable(L, LUA_REGISTRYINDEX, LINES_KEY);
    for (int index = 1; index <= (int)lua_rawlen(L, chunks); index++) {
        lua_rawgeti(L, chunks, index);
        const char *chunk_name = lua_tostring(L, -1);
        int lines = host_push_subtable(L, chunks, chunk_name);
        print_note("------| %s\n", chunk_name);
        if (host_read_file(L, chunk_name + 1)) {
            print_marked_source(L, lua_tostring(L, -1), lines);
        } else {
            print_note("%s\n", lua_tostring(L, -1));
        }
        fputc('\n', stderr);
        lua_settop(L, chunks);
    }
    lua_pop(L, 1);
}

static int finish_and_exit(lua_State *L)
{
    finish_coverage(L);
    return host_call_wrapped(L);
}

void start_coverage(lua_State *L)
{
    host_push_loaded(L, "os");
    host_wrap_function(L, "exit", finish_and_exit);
    lua_pop(L, 1);
    lua_sethook(L, note_line, LUA_MASKLINE, 0);
}
