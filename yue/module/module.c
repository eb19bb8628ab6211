// The `yue` module: its table, and the functions that report run-time errors.
#include "yue/module/module.h"

#include <string.h>

#include "host/lua/inspect.h"
#include "host/lua/modules.h"
#include "yue/version.h"

enum {
    ERROR_OBJECT_DEPTH = 1 // 0.34 shows no tables inside it
};

// yue.pcall is written in Lua so that `f` may yield. LuaJIT cannot yield across a C function.
static const char PCALL_SOURCE[] = "local traceback, xpcall = ..., xpcall\n"
                                   "return function(f, ...) return xpcall(f, traceback, ...) end";

const char *yue_push_option(lua_State *L, const char *key, const char *fallback)
{
    host_push_yue_field(L, "options");
    bool is_string = host_push_raw_field(L, -1, key) == LUA_TSTRING;
    lua_replace(L, -2);
    return is_string ? lua_tostring(L, -1) : fallback;
}

bool yue_imitates_034(lua_State *L)
{
    MoonlatteCompat compat = MOONLATTE_COMPAT_NONE;
    host_push_yue_field(L, "options");
    host_push_raw_field(L, -1, "compat");
    bool is_known = lua_isstring(L, -1) && moonlatte_find_compat(lua_tostring(L, -1), &compat);
    lua_pop(L, 2);
    return is_known && compat == MOONLATTE_COMPAT_0_34;
}

TracebackStyle yue_traceback_style(lua_State *L)
{
    TracebackStyle style = {.hide_c_functions = true, .as_034 = yue_imitates_034(L)};
    host_push_yue_field(L, "options");
    host_read_flag(L, -1, "simplified", &style.hide_c_functions);
    host_read_flag(L, -1, "dump_locals", &style.show_locals);
    lua_pop(L, 1);
    return style;
}

// yue.traceback(coroutine, message, level), of which each may be left out. As with debug.traceback, an error
// object comes back untouched, but 0.34 turns it into text.
static int traceback(lua_State *L)
{
    lua_State *thread = lua_isthread(L, 1) ? lua_tothread(L, 1) : L;
    int message = lua_isthread(L, 1) ? 2 : 1;
    if (!lua_isnoneornil(L, message) && !lua_isstring(L, message)) {
        if (!yue_imitates_034(L)) {
            lua_settop(L, message);
            return 1;
        }
        lua_pushfstring(L, "an error object %s", host_push_description(L, message, ERROR_OBJECT_DEPTH));
        lua_replace(L, message);
        lua_pop(L, 1);
    }
    int level = (int)luaL_optinteger(L, message + 1, thread == L);
    host_push_traceback(L, thread, lua_tostring(L, message), level, yue_traceback_style(L));
    return 1;
}

// The message handler of yue.pcall, to which a coroutine is an error object like any other.
static int add_traceback(lua_State *L)
{
    return lua_isthread(L, 1) ? 1 : traceback(L);
}

// yue.pcall(f, ...) for Lua 5.1, whose xpcall passes no arguments.
static int call_protected(lua_State *L)
{
    luaL_checkany(L, 1);
    lua_pushcfunction(L, add_traceback);
    lua_insert(L, 1);
    int status = lua_pcall(L, lua_gettop(L) - 2, LUA_MULTRET, 1);
    luaL_checkstack(L, 1, "too many results");
    lua_pushboolean(L, status == 0);
    lua_replace(L, 1);
    return lua_gettop(L);
}

// Requires the module that the first argument names, and tells whether that succeeded. The stack then has the
// two values from before, and the results or the error.
static bool try_to_require(lua_State *L)
{
    luaL_checkstring(L, 1);
    lua_settop(L, 1);
    yue_install_loader(L);
    lua_pushcfunction(L, add_traceback);
    lua_getglobal(L, "require");
    lua_pushvalue(L, 1);
    return lua_pcall(L, 1, LUA_MULTRET, 2) == 0;
}

// yue.require(name)
static int require_module(lua_State *L)
{
    return try_to_require(L) ? lua_gettop(L) - 2 : lua_error(L);
}

// yue(name). In 0.34 it gives one value, which is nil once it has printed an error.
static int call_module(lua_State *L)
{
    lua_remove(L, 1);
    if (!yue_imitates_034(L)) {
        return require_module(L);
    }
    if (!try_to_require(L)) {
        lua_getglobal(L, "print");
        lua_insert(L, -2);
        lua_call(L, 1, 0);
    }
    lua_settop(L, 3);
    return 1;
}

static void set_string(lua_State *L, const char *key, const char *value)
{
    lua_pushstring(L, value);
    lua_setfield(L, -2, key);
}

static void push_default_options(lua_State *L)
{
    lua_newtable(L);
    set_string(L, "target", host_target_name(L));
    set_string(L, "extension", "yue");
    set_string(L, "dirsep", LUA_DIRSEP);
    lua_pushboolean(L, false);
    lua_setfield(L, -2, "dump_locals");
    lua_pushboolean(L, true);
    lua_setfield(L, -2, "simplified");
}

static void push_pcall(lua_State *L)
{
    if (strcmp(host_target_name(L), "5.1") == 0) {
        lua_pushcfunction(L, call_protected);
        return;
    }
    if (luaL_loadbuffer(L, PCALL_SOURCE, sizeof PCALL_SOURCE - 1, HIDDEN_CHUNK_NAME) != 0) {
        lua_error(L);
    }
    lua_pushcfunction(L, add_traceback);
    lua_call(L, 1, 1);
}

// The environment of macros: the state's globals, and `yue` besides. The module is on top.
static void push_macro_environment(lua_State *L)
{
    lua_newtable(L);
    lua_pushvalue(L, -2);
    lua_setfield(L, -2, "yue");
    lua_newtable(L);
    lua_pushglobaltable(L);
    lua_setfield(L, -2, "__index");
    lua_pushglobaltable(L);
    lua_setfield(L, -2, "__newindex");
    lua_setmetatable(L, -2);
}

int luaopen_yue(lua_State *L)
{
    static const luaL_Reg FUNCTIONS[] = {
        {"traceback", traceback},
        {"require", require_module},
        {"p", yue_print},
        {NULL, NULL},
    };
    static const luaL_Reg METAMETHODS[] = {{"__call", call_module}, {NULL, NULL}};

    lua_newtable(L);
    host_set_functions(L, FUNCTIONS);
    host_set_functions(L, YUE_COMPILING_FUNCTIONS);
    host_set_functions(L, YUE_LOADING_FUNCTIONS);
    host_set_functions(L, YUE_SYNTAX_TREE_FUNCTIONS);
    set_string(L, "version", YUESCRIPT_VERSION);
    set_string(L, "dirsep", LUA_DIRSEP);
    push_pcall(L);
    lua_setfield(L, -2, "pcall");
    push_default_options(L);
    lua_setfield(L, -2, "options");
    lua_newtable(L);
    lua_setfield(L, -2, "yue_compiled");
    push_macro_environment(L);
    lua_setfield(L, -2, "macro_env");

    lua_newtable(L);
    host_set_functions(L, METAMETHODS);
    lua_setmetatable(L, -2);
    lua_pushvalue(L, -1);
    lua_setfield(L, LUA_REGISTRYINDEX, YUE_REGISTRY_KEY);
    return 1;
}
