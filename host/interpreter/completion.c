// Completes a global, or a field after `.`, `::` or `\`. It only reads tables: no user code runs.
#include "host/interpreter/completion.h"

#include <string.h>

#include "host/lua/inspect.h"

enum {
    INHERITANCE_LIMIT = 32
}; // a chain of __index tables may be a cycle

// Replaces the top value with the table that it inherits from, and tells whether there is one.
static bool move_to_parent(lua_State *L)
{
    bool has_parent = luaL_getmetafield(L, -1, "__index") != LUA_TNIL;
    if (has_parent) {
        lua_replace(L, -2);
    }
    return has_parent && lua_istable(L, -1);
}

// Replaces the top value with a table of all its fields, inherited ones included.
static void flatten(lua_State *L)
{
    lua_newtable(L);
    lua_insert(L, -2);
    int fields = lua_gettop(L) - 1;
    int steps = 0;
    do {
        if (!lua_istable(L, -1)) {
            continue;
        }
        for (lua_pushnil(L); lua_next(L, fields + 1); lua_settop(L, fields + 2)) {
            if (lua_type(L, -2) == LUA_TSTRING &&
                host_push_raw_field(L, fields, lua_tostring(L, -2)) == LUA_TNIL) {
                lua_pop(L, 1);
                lua_setfield(L, fields, lua_tostring(L, -2));
            }
        }
    } while (++steps < INHERITANCE_LIMIT && move_to_parent(L));
    lua_settop(L, fields);
}

static const char *start_of_name(const char *line, const char *end)
{
    while (end > line && is_name_byte(end[-1])) {
        end--;
    }
    return end;
}

// The length of the operator that makes the name at `name` a field, or 0.
static int access_length(const char *line, const char *name)
{
    int before = name - line > 1 ? name[-2] : 0;
    int last = name > line ? name[-1] : 0;
    if (last == ':') {
        return before == ':' ? 2 : 0;
    }
    return last == '\\' || (last == '.' && before != '.');
}

// Pushes a table of all that the name which starts at `name` could be.
static void push_scope(lua_State *L, const char *line, const char *name)
{
    const char *first = name;
    while (access_length(line, first) > 0) {
        first = start_of_name(line, first - access_length(line, first));
    }
    lua_pushglobaltable(L);
    flatten(L);
    while (first < name) {
        size_t length = strcspn(first, ".:\\");
        lua_pushlstring(L, first, length);
        lua_rawget(L, -2);
        lua_replace(L, -2);
        flatten(L);
        first += length + (first[length] == ':' ? 2 : 1);
    }
}

int complete_name(lua_State *L)
{
    const char *line = lua_tostring(L, 1);
    const char *typed = start_of_name(line, line + strlen(line));
    size_t typed_length = strlen(typed);

    lua_newtable(L);
    int names = lua_gettop(L);
    push_scope(L, line, typed);
    for (lua_pushnil(L); lua_next(L, names + 1); lua_settop(L, names + 2)) {
        const char *name = lua_tostring(L, -2);
        if (strncmp(name, typed, typed_length) == 0 && start_of_name(name, name + strlen(name)) == name) {
            lua_pushstring(L, name);
            host_append(L, names);
        }
    }
    host_sort_strings(L, names);

    // In a sorted list, what the first and the last share is what all share.
    int count = (int)lua_rawlen(L, names);
    lua_rawgeti(L, names, 1);
    lua_rawgeti(L, names, count);
    const char *first = count > 0 ? lua_tostring(L, -2) : typed;
    const char *last = count > 0 ? lua_tostring(L, -1) : typed;
    size_t shared = typed_length;
    while (first[shared] && first[shared] == last[shared]) {
        shared++;
    }
    while (shared > typed_length && (first[shared] & 0xC0) == 0x80) {
        shared--; // back to the start of a UTF-8 character
    }
    lua_pushlstring(L, first + typed_length, shared - typed_length);

    Text *listing = host_push_text(L);
    for (int index = 1; count > 1 && index <= count; index++) {
        lua_rawgeti(L, names, index);
        text_append_string(listing, index > 1 ? "  " : "");
        text_append_string(listing, lua_tostring(L, -1));
        lua_pop(L, 1);
    }
    host_finish_text(L, listing);
    return 2;
}
