// Remembers the temporaries of each loaded chunk, and rewords the messages of Lua that name one.
#include "host/lua/temporaries.h"

#include <string.h>

// A table from a chunk's short_src to its temporaries. Each is a name and a description, and both end in a
// zero byte.
#define TEMPORARIES_KEY "moonlatte.temporaries"

static const char *after_string(const char *string)
{
    return string + strlen(string) + 1;
}

// Chunks may share a name, as the entries of a REPL do. An earlier one's temporaries stay on the list, unless
// the new chunk has its own use for the name.
void host_note_temporaries(lua_State *L, const MoonlatteResult *result)
{
    int top = lua_gettop(L);
    lua_Debug chunk;
    lua_pushvalue(L, top);
    lua_getinfo(L, ">S", &chunk);
    int chunks = host_push_subtable(L, LUA_REGISTRYINDEX, TEMPORARIES_KEY);
    lua_getfield(L, chunks, chunk.short_src);
    const char *earlier = lua_tostring(L, -1);
    if (earlier || result->temporary_count > 0) {
        Text *list = host_push_text(L);
        for (size_t index = 0; index < result->temporary_count; index++) {
            const MoonlatteTemporary *temporary = &result->temporaries[index];
            text_append(list, temporary->name, strlen(temporary->name) + 1);
            text_append(list, temporary->holds, strlen(temporary->holds) + 1);
        }
        for (const char *name = earlier, *next; name && *name; name = next) {
            next = after_string(after_string(name));
            text_append(list, name, strstr(result->text, name) ? 0 : (size_t)(next - name));
        }
        host_finish_text(L, list);
        lua_setfield(L, chunks, chunk.short_src);
    }
    lua_settop(L, top);
}

const char *host_describe_temporary(lua_State *L, const char *chunk, const char *name)
{
    int top = lua_gettop(L);
    lua_getfield(L, host_push_subtable(L, LUA_REGISTRYINDEX, TEMPORARIES_KEY), chunk);
    const char *entry = lua_tostring(L, -1);
    lua_settop(L, top);
    while (entry && *entry && strcmp(entry, name) != 0) {
        entry = after_string(after_string(entry));
    }
    return entry && *entry ? after_string(entry) : NULL;
}

static bool ends_at(const char *start, const char *end, const char *ending)
{
    size_t length = strlen(ending);
    return (size_t)(end - start) >= length && memcmp(end - length, ending, length) == 0;
}

static bool starts_as_one_of_lua(const char *message)
{
    static const char *const STARTS[] = {"attempt to ", "bad argument #", "calling '", "number ("};
    for (size_t index = 0; index < sizeof STARTS / sizeof *STARTS; index++) {
        if (strncmp(message, STARTS[index], strlen(STARTS[index])) == 0) {
            return true;
        }
    }
    return false;
}

// Lua names a variable in three ways:
//
//     attempt to index a nil value (local 'x')
//     attempt to index local 'x' (a nil value)      before 5.3
//     bad argument #1 to 'x' (table expected)
void host_append_without_temporary(lua_State *L, Text *text, const char *chunk, const char *message)
{
    const char *open = starts_as_one_of_lua(message) ? strchr(message, '\'') : NULL;
    const char *close = open ? strchr(open + 1, '\'') : NULL;
    const char *holds = NULL;
    if (close) {
        lua_pushlstring(L, open + 1, (size_t)(close - open - 1));
        holds = host_describe_temporary(L, chunk, lua_tostring(L, -1));
        lua_pop(L, 1);
    }
    if (!holds) {
        text_append_string(text, message);
        return;
    }
    const char *start = ends_at(message, open, "local ")     ? open - strlen("local ")
                        : ends_at(message, open, "upvalue ") ? open - strlen("upvalue ")
                                                             : open;
    const char *rest = close + 1;
    if (start == open && strncmp(message, "attempt", strlen("attempt")) == 0) {
        text_append_string(text, message); // a global or a field of the same name
    } else if (start == open) {
        text_append(text, message, (size_t)(start - message));
        text_append_string(text, *holds ? strchr(holds, '\'') : "'?'");
        text_append_string(text, rest);
    } else if (*rest == ')') {
        text_append(text, message, (size_t)(start - message) - (*holds ? 0 : strlen(" (")));
        text_append_string(text, holds);
        text_append_string(text, rest + !*holds);
    } else {
        text_append(text, message, (size_t)(start - message));
        text_append_string(text, *holds ? holds : "a value");
        text_append_string(text, rest);
    }
}
