// The `lattelua` module's searcher for `require`. In Lattelua `export` only makes a global, so the loader
// gathers the exports of a module that returns nothing, and gives `require` those.
#include "host/lua/modules.h"
#include "host/lua/searchers.h"
#include "llua/module.h"

// Ahead of Lua's own searcher, so that a source wins over Lua that may be out of date.
enum {
    SEARCHER_POSITION = 2
};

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

// lattelua.latte_loader(name): the loader and the file's name, or the files that were tried.
static int search(lua_State *L)
{
    const char *module = luaL_checkstring(L, 1);
    const char *path = host_push_package_path(L, "lattepath");
    const char *stem = host_push_module_stem(L, module);
    lua_pushcfunction(L, host_file_exists);
    if (!host_search_path(L, stem, path)) {
        host_describe_search(L);
        return 1;
    }
    const char *file = lua_tostring(L, -1);
    const char *chunk_name = lua_pushfstring(L, "@%s", file);
    if (!host_read_file(L, file)) {
        return host_raise_module_error(L, module, file);
    }
    MoonlatteOptions options = {.dialect = MOONLATTE_LATTELUA, .list_globals = true};
    MoonlatteResult *result = host_compile_chunk(L, -1, options, chunk_name);
    if (!host_load_result(L, result, chunk_name)) {
        moonlatte_free_result(result);
        return host_raise_module_error(L, module, file);
    }
    gather_exports(L, result);
    moonlatte_free_result(result);
    lua_pushstring(L, file);
    return 2;
}

static bool insert_searcher(lua_State *L, lua_Integer position)
{
    bool inserted = host_insert_searcher(L, search, position);
    int top = lua_gettop(L);
    host_push_loaded(L, "package");
    if (host_push_raw_field(L, top + 1, "lattepath") == LUA_TNIL) {
        host_push_converted_path(L, host_push_package_path(L, "path"), "llua");
        lua_setfield(L, top + 1, "lattepath");
    }
    lua_settop(L, top);
    return inserted;
}

void lattelua_install_loader(lua_State *L)
{
    insert_searcher(L, SEARCHER_POSITION);
}

static int insert_loader(lua_State *L)
{
    lua_pushboolean(L, insert_searcher(L, luaL_optinteger(L, 1, SEARCHER_POSITION)));
    return 1;
}

static int remove_loader(lua_State *L)
{
    lua_pushboolean(L, host_remove_searcher(L, search));
    return 1;
}

static int create_lattepath(lua_State *L)
{
    host_push_converted_path(L, luaL_checkstring(L, 1), "llua");
    return 1;
}

const luaL_Reg LATTELUA_LOADER_FUNCTIONS[] = {
    {"latte_loader", search},
    {"insert_loader", insert_loader},
    {"remove_loader", remove_loader},
    {"create_lattepath", create_lattepath},
    {NULL, NULL},
};
