// The `lattelua` module's searcher for `require`. In Lattelua `export` only makes a global, so the loader
// gathers the exports of a module that returns nothing, and gives `require` those.
#include "host/lua/modules.h"
#include "llua/module.h"

#define CHUNK lua_upvalueindex(1)
#define EXPORTED_NAMES lua_upvalueindex(2)

static void push_exports(lua_State *L, int globals)
{
    lua_newtable(L);
    for (int index = 1; index <= (int)lua_rawlen(L, EXPORTED_NAMES); index++) {
        lua_rawgeti(L, EXPORTED_NAMES, index);
        lua_pushvalue(L, -1);
        lua_rawget(L, globals);
        lua_rawset(L, -3);
    }
}

// The loader of a module that has exports.
static int run_exporting_module(lua_State *L)
{
    const char *module = luaL_checkstring(L, 1);
    host_push_loaded(L, module);
    int loaded_before = lua_gettop(L);
    lua_pushvalue(L, CHUNK);
    for (int argument = 1; argument < loaded_before; argument++) {
        lua_pushvalue(L, argument);
    }
    lua_call(L, loaded_before - 1, 1);

    // A module may also give its value by setting package.loaded.
    host_push_loaded(L, module);
    bool gave_value = !lua_isnil(L, -2) || !lua_rawequal(L, -1, loaded_before);
    lua_pop(L, 1);
    if (gave_value) {
        return 1;
    }

    lua_pushglobaltable(L);
    int globals = lua_gettop(L);
    bool name_is_free = host_push_raw_field(L, globals, module) == LUA_TNIL;
    push_exports(L, globals);
    if (name_is_free) {
        lua_pushvalue(L, 1);
        lua_pushvalue(L, -2);
        lua_rawset(L, globals);
    }
    return 1;
}

// Wraps the chunk at the top of the stack in run_exporting_module, if it assigns to any global.
static void gather_exports(lua_State *L, const MoonlatteResult *result)
{
    lua_newtable(L);
    int names = lua_gettop(L);
    for (size_t index = 0; index < result->global_count; index++) {
        if (result->globals[index].assigned) {
            lua_pushstring(L, result->globals[index].name);
            host_append(L, names);
        }
    }
    if (lua_rawlen(L, names) > 0) {
        lua_pushcclosure(L, run_exporting_module, 2);
    } else {
        lua_pop(L, 1);
    }
}

static int search(lua_State *L)
{
    return host_search_module(L, &LATTELUA_MODULE);
}

const DialectModule LATTELUA_MODULE = {
    .dialect = MOONLATTE_LATTELUA,
    .name = "lattelua",
    .path_field = "lattepath",
    .path_creator = "create_lattepath",
    .searcher_name = "latte_loader",
    .searcher = search,
    .wrap_required_chunk = gather_exports,
};

void lattelua_install_loader(lua_State *L)
{
    host_install_loader(L, &LATTELUA_MODULE);
}
