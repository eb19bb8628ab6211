// yue.so and lattelua.so each have a copy of this code. The registry makes them share one searcher.
#include "host/lua/moon_fallback.h"

#include <limits.h>

#include "host/lua/dialect_module.h"
#include "host/lua/searchers.h"

#define SEARCHER_KEY "moonlatte.moon_fallback"
#define USER_COUNT_KEY "moonlatte.moon_fallback_users"

static int search(lua_State *L)
{
    static const DialectModule MOONSCRIPT = {.dialect = MOONLATTE_MOONSCRIPT};

    const char *name = luaL_checkstring(L, 1);
    const char *path = host_push_converted_path(L, host_push_package_path(L, "path"), "moon");
    const char *stem = host_push_module_stem(L, name);
    lua_pushcfunction(L, host_file_exists);
    // Most programs have no MoonScript, so the error for a missing module does not list .moon files.
    if (!host_search_path(L, stem, path)) {
        return 0;
    }
    // The program may have appended searchers of its own since this one was inserted.
    return host_try_later_searchers(L, search, name) ? 2 : host_search_module_along(L, &MOONSCRIPT, path);
}

static lua_CFunction shared_searcher(lua_State *L)
{
    lua_getfield(L, LUA_REGISTRYINDEX, SEARCHER_KEY);
    lua_CFunction searcher = lua_isnil(L, -1) ? search : lua_tocfunction(L, -1);
    lua_pop(L, 1);
    lua_pushcfunction(L, searcher);
    lua_setfield(L, LUA_REGISTRYINDEX, SEARCHER_KEY);
    return searcher;
}

// Returns the new count.
static lua_Integer add_users(lua_State *L, int change)
{
    lua_getfield(L, LUA_REGISTRYINDEX, USER_COUNT_KEY);
    lua_Integer count = lua_tointeger(L, -1) + change;
    lua_pop(L, 1);
    lua_pushinteger(L, count);
    lua_setfield(L, LUA_REGISTRYINDEX, USER_COUNT_KEY);
    return count;
}

void host_retain_moon_fallback(lua_State *L)
{
    add_users(L, 1);
    host_insert_searcher(L, shared_searcher(L), INT_MAX);
}

void host_release_moon_fallback(lua_State *L)
{
    if (add_users(L, -1) <= 0) {
        host_remove_moon_fallback(L);
    }
}

void host_remove_moon_fallback(lua_State *L)
{
    host_remove_searcher(L, shared_searcher(L));
}
