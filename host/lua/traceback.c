// Writes tracebacks in Lua's own form, or in that of YueScript 0.34. Code that we load is line-aligned, so
// its lines are right as they are. Only a Lua file that was compiled ahead of time with line comments needs
// its lines looked up.
#include "host/lua/traceback.h"

#include <stdlib.h>
#include <string.h>

#include "host/lua/inspect.h"
#include "host/lua/lost_frames.h"
#include "host/lua/temporaries.h"
#include "host/source_file.h"

#define HEADING "stack traceback:"
#define HEADING_034 "Stack Traceback\n==============="
#define STRING_CHUNK_START "[string \""
#define STRING_CHUNK_END "\"]"
#define LINE_COMMENT " -- "

enum {
    FRAMES_AT_EACH_END = 11, // of a deep stack, about as many as Lua shows
    LOCAL_DEPTH = 1,         // a local's tables inside tables would bury the frames
};

// The number in the comment that ends a line, or 0.
static int commented_number(const char *start, const char *end)
{
    const char *digits = end;
    while (digits > start && digits[-1] >= '0' && digits[-1] <= '9') {
        digits--;
    }
    size_t length = strlen(LINE_COMMENT);
    bool commented = (size_t)(digits - start) >= length && memcmp(digits - length, LINE_COMMENT, length) == 0;
    return commented && digits < end ? (int)strtol(digits, NULL, 10) : 0;
}

// The source line of a line of Lua: its own comment's, or else that of the nearest line above.
static int find_source_line(const char *lua, int line)
{
    int source_line = 0;
    for (const char *start = lua; *start && line > 0; line--) {
        int number = commented_number(start, start + strcspn(start, "\r\n"));
        source_line = number ? number : source_line;
        start += strcspn(start, "\n");
        start += *start == '\n';
    }
    return source_line;
}

// Appends `source:line` for a line of a Lua file that has line comments, and tells whether it is one.
static bool append_source_position(Text *text, const char *path, int line)
{
    Text lua = {0};
    int source_line = 0;
    size_t header_length = strlen(LINE_COMMENTS_HEADER);
    if (ends_with(path, ".lua") && read_source_file(path, &lua) == 0 &&
        strncmp(lua.bytes, LINE_COMMENTS_HEADER, header_length) == 0) {
        source_line = find_source_line(lua.bytes, line);
    }
    if (source_line > 0) {
        text_append(text, lua.bytes + header_length, strcspn(lua.bytes + header_length, "\r\n"));
        text_append_string(text, ":");
        text_append_number(text, source_line);
    }
    text_free(&lua);
    return source_line > 0;
}

// Lua shortens a long file name in a message, but a frame of that file has it whole.
static const char *find_whole_name(lua_State *thread, const char *name, int level)
{
    lua_Debug frame;
    for (int end = level + FRAMES_AT_EACH_END; level < end && lua_getstack(thread, level, &frame); level++) {
        lua_getinfo(thread, "S", &frame);
        if (frame.source[0] == '@' && strcmp(frame.short_src, name) == 0) {
            return frame.source + 1;
        }
    }
    return name;
}

// 0.34 turns the `[string "name"]` that starts a message into the name. Returns the rest of the message.
static const char *append_bare_chunk_name(Text *text, const char *message)
{
    const char *end = strstr(message, STRING_CHUNK_END ":");
    if (!end || strncmp(message, STRING_CHUNK_START, strlen(STRING_CHUNK_START)) != 0) {
        return message;
    }
    const char *name = message + strlen(STRING_CHUNK_START);
    text_append(text, name, end > name ? (size_t)(end - name) : 0);
    return end + strlen(STRING_CHUNK_END);
}

// Lua begins a message with `file:line: `, and coroutine.wrap puts one more such position before that.
static void append_positions(lua_State *L, lua_State *thread, Text *text, const char *message, int level)
{
    for (;;) {
        const char *colon = message + strcspn(message, ":\n");
        size_t digits = *colon == ':' ? strspn(colon + 1, "0123456789") : 0;
        if (digits == 0 || strncmp(colon + 1 + digits, ": ", 2) != 0) {
            break;
        }
        const char *end = colon + 1 + digits;
        lua_pushlstring(L, message, (size_t)(colon - message));
        const char *path = find_whole_name(thread, lua_tostring(L, -1), level);
        if (!append_source_position(text, path, (int)strtol(colon + 1, NULL, 10))) {
            text_append(text, message, (size_t)(end - message));
        }
        lua_pop(L, 1);
        text_append_string(text, ": ");
        message = end + 2;
    }
    text_append_string(text, message);
}

// Pushes the message, reworded if what follows its last position names a temporary of that chunk.
static const char *push_reworded(lua_State *L, const char *message)
{
    const char *chunk = message;
    const char *chunk_end = message;
    const char *rest = message;
    for (const char *colon = message; *(colon += strcspn(colon, ":\n")) == ':'; colon++) {
        size_t digits = strspn(colon + 1, "0123456789");
        if (digits > 0 && strncmp(colon + 1 + digits, ": ", 2) == 0) {
            chunk = rest;
            chunk_end = colon;
            rest = colon + 1 + digits + 2;
        }
    }
    lua_pushlstring(L, chunk, (size_t)(chunk_end - chunk));
    Text *text = host_push_text(L);
    text_append(text, message, (size_t)(rest - message));
    host_append_without_temporary(L, text, lua_tostring(L, -2), rest);
    host_finish_text(L, text);
    lua_remove(L, -2);
    return lua_tostring(L, -1);
}

static void append_position(Text *text, const lua_Debug *frame, int line)
{
    bool is_file = frame->source[0] == '@';
    if (is_file && append_source_position(text, frame->source + 1, line)) {
        return;
    }
    text_append_string(text, is_file ? frame->source + 1 : frame->short_src);
    if (line > 0) {
        text_append_string(text, ":");
        text_append_number(text, line);
    }
}

// A function's name is that of the variable that its caller had it in, which may be a temporary.
static const char *describe_callee(lua_State *L, const lua_Debug *frame, const char *caller)
{
    bool is_variable =
        frame->name && (strcmp(frame->namewhat, "local") == 0 || strcmp(frame->namewhat, "upvalue") == 0);
    return is_variable ? host_describe_temporary(L, caller, frame->name) : NULL;
}

static void append_function(Text *text, const lua_Debug *frame, const char *temporary)
{
    if (temporary && *temporary) {
        text_append_string(text,
                           strncmp(temporary, "method", strlen("method")) == 0 ? "method " : "function ");
        text_append_string(text, strchr(temporary, '\''));
    } else if (frame->name && !temporary) {
        text_append_string(text, strcmp(frame->namewhat, "method") == 0 ? "method '" : "function '");
        text_append_string(text, frame->name);
        text_append_string(text, "'");
    } else if (strcmp(frame->what, "main") == 0) {
        text_append_string(text, "main chunk");
    } else if (strcmp(frame->what, "Lua") == 0) {
        text_append_string(text, "function <");
        append_position(text, frame, frame->linedefined);
        text_append_string(text, ">");
    } else {
        text_append_string(text, "?");
    }
}

static void append_locals(lua_State *L, lua_State *thread, Text *text, lua_Debug *frame)
{
    int top = lua_gettop(L);
    const char *name = NULL;
    for (int index = 1; lua_checkstack(thread, 1) && (name = lua_getlocal(thread, frame, index)) != NULL;
         index++) {
        lua_xmove(thread, L, 1);
        // Temporaries are left out. Lua's own have names in parentheses.
        if (name[0] != '(' && !host_describe_temporary(L, frame->short_src, name)) {
            text_append_string(text, "\n\t\t");
            text_append_string(text, name);
            text_append_string(text, " = ");
            text_append_string(text,
                               luaL_gsub(L, host_push_description(L, top + 1, LOCAL_DEPTH), "\n", "\n\t\t"));
        }
        lua_settop(L, top);
    }
}

static void append_frame_as_034(Text *text, const lua_Debug *frame, int number)
{
    text_append_string(text, "\n(");
    text_append_number(text, number);
    if (strcmp(frame->what, "C") == 0) {
        text_append_string(text, ") ");
        text_append_string(text, frame->namewhat);
        text_append_string(text, " C function '");
        text_append_string(text, frame->name ? frame->name : "?");
        text_append_string(text, "'");
        return;
    }
    // A chunk that was given no name has its whole code as its source.
    bool is_code = strchr(frame->source, '\n') != NULL;
    text_append_string(text, ") '");
    text_append_string(text, is_code ? frame->short_src : frame->source + (frame->source[0] == '@'));
    text_append_string(text, "':");
    text_append_number(text, frame->currentline);
}

// Tells whether the frame is shown. `number` is its place among those that are, and `caller` the short_src of
// the next frame out.
static bool append_frame(lua_State *L, lua_State *thread, Text *text, lua_Debug *frame, const char *caller,
                         TracebackStyle style, int number)
{
    if ((style.hide_c_functions && strcmp(frame->what, "C") == 0) ||
        strcmp(frame->source, HIDDEN_CHUNK_NAME) == 0) {
        return false;
    }
    if (style.as_034) {
        append_frame_as_034(text, frame, number);
    } else {
        text_append_string(text, "\n\t");
        append_position(text, frame, frame->currentline);
        text_append_string(text, ": in ");
        append_function(text, frame, describe_callee(L, frame, caller));
    }
    if (style.show_locals) {
        append_locals(L, thread, text, frame);
    }
    return true;
}

static void append_gap(Text *text, int levels)
{
    text_append_string(text, "\n\t...\t(skipping ");
    text_append_number(text, levels);
    text_append_string(text, " levels)");
}

// Returns how many of them it has shown.
static int append_lost_frames(lua_State *L, Text *text, int count, TracebackStyle style)
{
    int shown = 0;
    style.show_locals = false;
    for (int index = 0; index < count; index++) {
        lua_Debug frame;
        if (!host_get_lost_frame(L, index, &frame)) {
            append_gap(text, count - index);
            break;
        }
        lua_Debug caller;
        bool has_caller = host_get_lost_frame(L, index + 1, &caller);
        shown += append_frame(L, L, text, &frame, has_caller ? caller.short_src : "", style, shown + 1);
    }
    return shown;
}

void host_push_traceback(lua_State *L, lua_State *thread, const char *message, int level,
                         TracebackStyle style)
{
    if (message && (strstr(message, "\n" HEADING "\n") || strstr(message, "\n" HEADING_034 "\n"))) {
        lua_pushstring(L, message);
        return;
    }
    Text *text = host_push_text(L);
    if (message) {
        const char *reworded = push_reworded(L, message);
        append_positions(L, thread, text, style.as_034 ? append_bare_chunk_name(text, reworded) : reworded,
                         level);
        lua_pop(L, 1);
    }
    text_append_string(text, style.as_034 ? "\n" HEADING_034 : message ? "\n" HEADING : HEADING);

    int lost = thread == L ? host_count_lost_frames(L, message, level) : 0;
    int shown = append_lost_frames(L, text, lost, style);
    level += lost ? 2 : 0; // skip `error` and its caller, which the recorded frames replace
    int gap_start = level + FRAMES_AT_EACH_END;
    int gap_end = host_count_levels(thread) - FRAMES_AT_EACH_END;
    for (lua_Debug frame; lua_getstack(thread, level, &frame); level++) {
        if (level == gap_start && gap_end > gap_start + 1) {
            append_gap(text, gap_end - gap_start);
            level = gap_end - 1;
        } else {
            lua_getinfo(thread, "Sln", &frame);
            lua_Debug caller;
            bool has_caller = lua_getstack(thread, level + 1, &caller) && lua_getinfo(thread, "S", &caller);
            shown +=
                append_frame(L, thread, text, &frame, has_caller ? caller.short_src : "", style, shown + 1);
        }
    }
    text_append_string(text, style.as_034 ? "\n" : "");
    host_finish_text(L, text);
}

int host_describe_error(lua_State *L, TracebackStyle (*choose_style)(lua_State *L))
{
    enum {
        ERROR_OBJECT_DEPTH = 3 // enough to show what an error carries
    };
    if (!lua_isstring(L, 1)) {
        if (luaL_callmeta(L, 1, "__tostring") && lua_type(L, -1) == LUA_TSTRING) {
            return 1;
        }
        const char *content = lua_istable(L, 1) ? host_push_description(L, 1, ERROR_OBJECT_DEPTH) : "";
        lua_pushfstring(L, "(error object is a %s value)%s%s", luaL_typename(L, 1), *content ? " " : "",
                        content);
        lua_replace(L, 1);
    }
    host_push_traceback(L, L, lua_tostring(L, 1), 1, choose_style ? choose_style(L) : (TracebackStyle){0});
    return 1;
}
