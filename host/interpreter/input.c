// Hands the REPL its lines, and keeps those that it has only looked at.
#include "host/interpreter/input.h"

#include <string.h>

#include "host/system/files.h"

// How long the rest of a paste, or a writer's next line, may take to come.
enum {
    PASTE_MILLISECONDS = 10,
    PIPE_MILLISECONDS = 100
};

ReplInput push_repl_input(lua_State *L, const char *command, const char *dialect, bool prompts)
{
    ReplInput input = {.lua = L, .prompts = prompts, .is_terminal = is_terminal(STANDARD_INPUT)};
    input.editor = push_line_editor(L, command, dialect);
    input.ahead = host_push_text(L);
    return input;
}

bool lacks_code(const char *line)
{
    line += strspn(line, " \t\r");
    return !*line || (strncmp(line, "--", 2) == 0 && line[2] != '[');
}

static const char *push_prompt(const ReplInput *input, bool continues)
{
    lua_State *L = input->lua;
    lua_pushglobaltable(L);
    host_push_raw_field(L, -1, continues ? "_PROMPT2" : "_PROMPT");
    const char *prompt = lua_isstring(L, -1) ? lua_tostring(L, -1) : continues ? ">> " : "> ";
    return input->prompts ? prompt : "";
}

static LineOutcome ask_for_line(const ReplInput *input, const char *prompt)
{
    LineOutcome outcome = read_line(input->editor, prompt);
    if (outcome != LINE_READ && prompt[0]) {
        putchar('\n');
    }
    return outcome;
}

// Pushes the first `length` bytes that were read ahead, and drops `dropped` of them.
static void take_ahead(const ReplInput *input, size_t length, size_t dropped)
{
    Text *ahead = input->ahead;
    lua_pushlstring(input->lua, ahead->bytes, length);
    memmove(ahead->bytes, ahead->bytes + dropped, ahead->length - dropped);
    text_truncate(ahead, ahead->length - dropped);
}

LineOutcome push_line(const ReplInput *input, bool continues)
{
    const char *prompt = push_prompt(input, continues);
    Text *ahead = input->ahead;
    const char *end = ahead->length ? memchr(ahead->bytes, '\n', ahead->length) : NULL;
    if (end) {
        fputs(input->is_terminal ? "" : prompt, stdout); // a terminal has shown one already
        size_t length = (size_t)(end - ahead->bytes);
        take_ahead(input, length, length + 1);
        return LINE_READ;
    }
    LineOutcome outcome = ask_for_line(input, prompt);
    if (outcome == LINE_READ && ahead->length) {
        take_ahead(input, ahead->length, ahead->length);
        lua_insert(input->lua, -2);
        lua_concat(input->lua, 2);
    }
    return outcome;
}

static bool has_unread_input(const ReplInput *input)
{
    return input->is_terminal ? is_readable_within(PASTE_MILLISECONDS)
                              : has_buffered_input() || is_readable_within(PIPE_MILLISECONDS);
}

bool is_input_waiting(const ReplInput *input)
{
    return input->ahead->length > 0 || has_unread_input(input);
}

// The entry that runs next may read piped lines itself, so they go back, as far as the C library takes them.
static void give_back(Text *ahead)
{
    size_t length = ahead->length;
    while (length > 0 && ungetc((unsigned char)ahead->bytes[length - 1], stdin) != EOF) {
        length--;
    }
    text_truncate(ahead, length);
}

LineOutcome peek_line(const ReplInput *input)
{
    lua_State *L = input->lua;
    Text *ahead = input->ahead;
    const char *prompt = input->is_terminal ? push_prompt(input, true) : "";
    LineOutcome outcome = LINE_READ;
    size_t start = 0;
    for (;;) {
        const char *end =
            start < ahead->length ? memchr(ahead->bytes + start, '\n', ahead->length - start) : NULL;
        if (!end) {
            outcome = ask_for_line(input, prompt);
            if (outcome != LINE_READ) {
                break;
            }
            text_append(ahead, lua_tostring(L, -1), lua_rawlen(L, -1));
            text_append_string(ahead, "\n");
            lua_pop(L, 1);
            if (ahead->out_of_memory) {
                luaL_error(L, "not enough memory");
            }
            continue;
        }
        lua_pushlstring(L, ahead->bytes + start, (size_t)(end - ahead->bytes) - start);
        start = (size_t)(end - ahead->bytes) + 1;
        bool has_more = start < ahead->length || has_unread_input(input);
        if (!lacks_code(lua_tostring(L, -1)) || !has_more) {
            break;
        }
        lua_pop(L, 1);
    }
    if (!input->is_terminal) {
        give_back(ahead);
    } else if (outcome != LINE_READ) {
        text_truncate(ahead, 0);
    }
    return outcome;
}
