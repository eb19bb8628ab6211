// Our own loaders note each file that they try. Lua's loaders are wrapped to do the same.
#include "host/macros/dependencies.h"

#include "host/lua/searchers.h"

#define LIST_KEY "moonlatte.dependencies"

void note_dependency(lua_State *L, const char *path)
{
    lua_getfield(L, LUA_REGISTRYINDEX, LIST_KEY);
    FileRecord **list = lua_touserdata(L, -1);
    lua_pop(L, 1);
    if (list && path && !find_file_record(*list, path) && !record_file(list, path, fingerprint_file(path))) {
        luaL_error(L, "not enough memory");
    }
}

static int load_and_note(lua_State *L)
{
    note_dependency(L, lua_tostring(L, 1));
    return host_call_wrapped(L);
}

// Lua's `require` does not say which files it tries, so this first makes the same search, which notes them.
static int require_and_note(lua_State *L)
{
    int top = lua_gettop(L);
    const char *stem = host_push_module_stem(L, luaL_checkstring(L, 1));
    const char *path = host_push_package_path(L, "path");
    lua_pushcfunction(L, host_file_exists);
    host_search_path(L, stem, path);
    lua_settop(L, top);
    return host_call_wrapped(L);
}

void record_dependencies(lua_State *L, FileRecord **list)
{
    lua_pushlightuserdata(L, list);
    lua_setfield(L, LUA_REGISTRYINDEX, LIST_KEY);
    lua_pushglobaltable(L);
    host_wrap_function(L, "require", require_and_note);
    host_wrap_function(L, "dofile", load_and_note);
    host_wrap_function(L, "loadfile", load_and_note);
    lua_pop(L, 1);
}
