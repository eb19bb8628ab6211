// The `lattelua` module: its table, and the functions that no other module has.
#include "llua/module.h"

#include "host/lua/modules.h"

// lattelua.minify(source)
static int minify(lua_State *L)
{
    MoonlatteOptions options = {.dialect = MOONLATTE_LATTELUA, .output = MOONLATTE_OUTPUT_MINIFIED_SOURCE};
    return host_return_translation(L, &options);
}

static int load_file(lua_State *L)
{
    return host_return_outcome(L, host_load_file(L, &LATTELUA_MODULE));
}

// lattelua.dofile(path, ...)
static int do_file(lua_State *L)
{
    lua_settop(L, lua_isnone(L, 1) ? 1 : lua_gettop(L));
    lua_pushcfunction(L, load_file);
    lua_pushvalue(L, 1);
    lua_call(L, 1, 2);
    if (lua_isnil(L, -2)) {
        return lua_error(L);
    }
    lua_pop(L, 1);
    lua_replace(L, 1);
    return host_tail_call(L);
}

// lattelua.readfile(path)
static int read_file(lua_State *L)
{
    return host_read_file(L, luaL_optstring(L, 1, NULL)) ? 1 : lua_error(L);
}

// Pushes a table of the variables that the caller of the running C function can see.
static void push_caller_variables(lua_State *L)
{
    lua_newtable(L);
    int variables = lua_gettop(L);
    lua_Debug caller;
    if (!lua_getstack(L, 1, &caller)) {
        return;
    }
    lua_getinfo(L, "f", &caller);
    const char *name = NULL;
    for (int index = 1; (name = lua_getupvalue(L, variables + 1, index)) != NULL; index++) {
        lua_setfield(L, variables, name);
    }
    for (int index = 1; (name = lua_getlocal(L, &caller, index)) != NULL; index++) {
        lua_setfield(L, variables, name);
    }
    lua_pop(L, 1);
}

// getupenv(): copies the variables in its second upvalue to the environment in its first.
static int get_caller_variables(lua_State *L)
{
    for (lua_pushnil(L); lua_next(L, lua_upvalueindex(2));) {
        lua_pushvalue(L, -2);
        lua_insert(L, -2);
        lua_rawset(L, lua_upvalueindex(1));
    }
    return 0;
}

static void push_private_environment(lua_State *L)
{
    lua_newtable(L);
    lua_newtable(L);
    lua_pushglobaltable(L);
    lua_setfield(L, -2, "__index");
    lua_setmetatable(L, -2);
    lua_pushvalue(L, -1);
    push_caller_variables(L);
    lua_pushcclosure(L, get_caller_variables, 2);
    lua_setfield(L, -2, "getupenv");
}

// lattelua(source, ...)
static int call_module(lua_State *L)
{
    luaL_checkstring(L, 2);
    int top = lua_gettop(L);
    if (!host_load_string(L, &LATTELUA_MODULE, 2)) {
        return lua_error(L);
    }
    push_private_environment(L);
    host_set_environment(L);
    lua_replace(L, 1);
    lua_settop(L, top);
    lua_remove(L, 2);
    return host_tail_call(L);
}

// pack(...), which Lua 5.1 lacks under any name.
static int pack(lua_State *L)
{
    int count = lua_gettop(L);
    lua_createtable(L, count, 1);
    lua_insert(L, 1);
    for (int index = count; index > 0; index--) {
        lua_rawseti(L, 1, index);
    }
    lua_pushinteger(L, count);
    lua_setfield(L, 1, "n");
    return 1;
}

// Pops a value, and makes it a global unless there is one of that name.
static void define_if_missing(lua_State *L, int globals, const char *name)
{
    if (host_push_raw_field(L, globals, name) == LUA_TNIL) {
        lua_pushstring(L, name);
        lua_pushvalue(L, -3);
        lua_rawset(L, globals);
    }
    lua_pop(L, 2);
}

// Lattelua programs use these names on every version of Lua.
static void define_missing_globals(lua_State *L)
{
    lua_pushglobaltable(L);
    int globals = lua_gettop(L);
    host_push_loaded(L, "table");
    host_push_raw_field(L, -1, "unpack");
    define_if_missing(L, globals, "unpack");
    host_push_raw_field(L, globals, "load");
    define_if_missing(L, globals, "loadstring");
    lua_pushcfunction(L, pack);
    define_if_missing(L, globals, "pack");
    lua_pop(L, 2);
}

int luaopen_lattelua(lua_State *L)
{
    static const luaL_Reg FUNCTIONS[] = {
        {"minify", minify},
        {"dofile", do_file},
        {"readfile", read_file},
        {NULL, NULL},
    };
    static const luaL_Reg METAMETHODS[] = {{"__call", call_module}, {NULL, NULL}};

    define_missing_globals(L);
    lattelua_install_loader(L);

    host_push_dialect_module(L, &LATTELUA_MODULE);
    host_set_functions(L, FUNCTIONS);
    lua_newtable(L);
    host_set_functions(L, METAMETHODS);
    lua_setmetatable(L, -2);
    return 1;
}
