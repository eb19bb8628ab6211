// The modules `moon` and `moon.all`. library.lua has their functions.
#include "moon/module/modules.h"

static const char LIBRARY_SOURCE[] = {
#include "moon/module/library.lua.inc"
};

int luaopen_moon(lua_State *L)
{
    host_run_source(L, LIBRARY_SOURCE, "=moon");
    return 1;
}

// Makes a global of each field of `moon`.
int luaopen_moon_all(lua_State *L)
{
    lua_pushglobaltable(L);
    int globals = lua_gettop(L);
    host_require(L, "moon", luaopen_moon);
    for (lua_pushnil(L); lua_next(L, globals + 1);) {
        lua_pushvalue(L, -2);
        lua_insert(L, -2);
        lua_settable(L, globals);
    }
    return 1;
}
