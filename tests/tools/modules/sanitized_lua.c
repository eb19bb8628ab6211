// Runs one Lua file, in place of the `lua` command where the modules are built with sanitizers.
#include <stdio.h>

#include <lauxlib.h>
#include <lualib.h>

int main(int count, char **values)
{
    lua_State *L = count == 2 ? luaL_newstate() : NULL;
    if (!L) {
        return 1;
    }
    luaL_openlibs(L);
    int failed = luaL_dofile(L, values[1]);
    if (failed) {
        fprintf(stderr, "%s\n", lua_tostring(L, -1));
    }
    lua_close(L);
    return failed;
}
