// Turns a command into a C module, for a rock. The module is one function, which takes a script's `arg` and
// runs the command's own main. That opens a Lua state of its own, with the functions of the running Lua.
#define _POSIX_C_SOURCE 200809L

#include <signal.h>
#include <stdlib.h>

#include "host/command/options.h"
#include "host/lua/modules.h"

#if LUA_VERSION_NUM == 501
#define VERSION_SUFFIX ""
#else
#define VERSION_SUFFIX "_" LUA_VERSION_MAJOR "_" LUA_VERSION_MINOR
#endif

int main(int count, char **values);
MODULE_ENTRY int COMMAND_ENTRY(lua_State *L);

// LuaRocks adds its tree to the paths of this state. Through the environment, they reach the command's
// states.
static void pass_on_path(lua_State *L, const char *field, const char *variable)
{
    host_push_loaded(L, "package");
    if (host_push_raw_field(L, -1, field) == LUA_TSTRING) {
        setenv(variable, lua_tostring(L, -1), 1);
    }
    lua_pop(L, 2);
}

static int run_command(lua_State *L)
{
    luaL_checktype(L, 1, LUA_TTABLE);
    int count = (int)lua_rawlen(L, 1) + 1;
    char **values = lua_newuserdata(L, ((size_t)count + 1) * sizeof(char *));
    for (int index = 0; index < count; index++) {
        lua_rawgeti(L, 1, index);
        luaL_argcheck(L, lua_type(L, -1) == LUA_TSTRING, 1, "the arguments must be strings");
        values[index] = (char *)lua_tostring(L, -1);
        lua_pop(L, 1);
    }
    values[count] = NULL;

    setenv(SCRIPT_VARIABLE, "1", 1);
    pass_on_path(L, "path", "LUA_PATH" VERSION_SUFFIX);
    pass_on_path(L, "cpath", "LUA_CPATH" VERSION_SUFFIX);
    // The handler of `lua` only asks this state to stop, and it will not run again.
    signal(SIGINT, SIG_DFL);
    exit(main(count, values));
}

int COMMAND_ENTRY(lua_State *L)
{
    lua_pushcfunction(L, run_command);
    return 1;
}
