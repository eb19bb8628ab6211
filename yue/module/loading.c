// The `yue` module's functions that find, read and load code, and its searcher for `require`.
// All files are reached through yue.file_exist and yue.read_file, which a game engine may replace.
#include <string.h>

#include "host/lua/modules.h"
#include "host/lua/moon_fallback.h"
#include "host/lua/searchers.h"
#include "yue/module/module.h"

// After Lua's own searcher, so that a module that has been compiled is not compiled again.
enum {
    SEARCHER_POSITION = 3
};

// Where load_source finds its arguments.
enum {
    SOURCE = 1,
    CHUNK_NAME,
    ENVIRONMENT,
    CONFIG
};

// Pushes the loaded function, or else a message, and tells which. The path is NULL unless `require` asks.
static bool load_source(lua_State *L, const char *module_path)
{
    const char *chunk_name = lua_tostring(L, CHUNK_NAME);
    MoonlatteOptions options = host_chunk_options(L, yue_read_config(L, CONFIG), chunk_name);
    if (module_path) {
        host_follow_project(L, module_path, &options);
    }
    MoonlatteResult *result = yue_compile(L, SOURCE, CONFIG, options);
    host_push_yue_field(L, "yue_compiled");
    if (result->status == MOONLATTE_OK && lua_istable(L, -1)) {
        lua_pushfstring(L, options.compat == MOONLATTE_COMPAT_0_34 ? "@%s" : "%s", chunk_name);
        lua_pushlstring(L, result->text, result->length);
        lua_settable(L, -3);
    }
    bool loaded = host_load_result(L, result, chunk_name);
    moonlatte_free_result(result);
    if (loaded && !lua_isnil(L, ENVIRONMENT)) {
        lua_pushvalue(L, ENVIRONMENT);
        host_set_environment(L);
    }
    return loaded;
}

// Puts the optional environment and config each in its own place.
static void arrange_tables(lua_State *L)
{
    bool one_table = lua_gettop(L) == ENVIRONMENT && lua_istable(L, ENVIRONMENT);
    if (one_table && (yue_imitates_034(L) || yue_is_config(L, ENVIRONMENT))) {
        lua_pushnil(L);
        lua_insert(L, ENVIRONMENT);
    }
    lua_settop(L, CONFIG);
    if (!lua_isnil(L, ENVIRONMENT) && !lua_istable(L, ENVIRONMENT)) {
        luaL_error(L, "the environment must be a table, not a %s", luaL_typename(L, ENVIRONMENT));
    }
}

// yue.loadstring(code, chunk_name, environment, config), where all but the code may be left out.
static int load_string(lua_State *L)
{
    luaL_checkstring(L, SOURCE);
    if (lua_isnone(L, CHUNK_NAME) || lua_istable(L, CHUNK_NAME)) {
        lua_pushnil(L);
        lua_insert(L, CHUNK_NAME);
    }
    lua_pushstring(L, luaL_optstring(L, CHUNK_NAME, "=(yuescript.loadstring)"));
    lua_replace(L, CHUNK_NAME);
    arrange_tables(L);
    return host_return_outcome(L, load_source(L, NULL));
}

// Like load_source, for the arguments of loadfile.
static bool load_named_file(lua_State *L, bool is_module)
{
    const char *path = luaL_checkstring(L, 1);
    lua_pushnil(L);
    lua_insert(L, CHUNK_NAME);
    arrange_tables(L);
    host_push_file_chunk_name(L, path, yue_read_compat(L, CONFIG).compat == MOONLATTE_COMPAT_0_34);
    lua_replace(L, CHUNK_NAME);

    host_push_yue_field(L, "read_file");
    lua_pushvalue(L, 1);
    lua_call(L, 1, 2);
    if (lua_type(L, -2) != LUA_TSTRING) {
        if (!lua_isstring(L, -1)) {
            lua_pushfstring(L, "cannot read %s", path);
        }
        return false;
    }
    // The source takes the path's place, so a copy keeps the path alive.
    lua_pop(L, 1);
    lua_pushvalue(L, SOURCE);
    lua_insert(L, -2);
    lua_replace(L, SOURCE);
    return load_source(L, is_module ? path : NULL);
}

// yue.loadfile(path, environment, config)
static int load_file(lua_State *L)
{
    return host_return_outcome(L, load_named_file(L, false));
}

static int load_module(lua_State *L)
{
    return host_return_outcome(L, load_named_file(L, true));
}

// yue.dofile(path, environment, config)
static int do_file(lua_State *L)
{
    if (!load_named_file(L, false)) {
        return lua_error(L);
    }
    lua_replace(L, 1);
    lua_settop(L, 1);
    return host_tail_call(L);
}

// yue.read_file(path): the content, or nil and a message.
static int read_file(lua_State *L)
{
    bool succeeded = host_read_file(L, luaL_checkstring(L, 1));
    if (!succeeded && yue_imitates_034(L)) {
        // 0.34 passes on the message of io.open, which is just the path and the reason.
        lua_pushstring(L, lua_tostring(L, -1) + strlen(CANNOT_READ_PREFIX));
    }
    return host_return_outcome(L, succeeded);
}

// Pushes the module's file name, or else the list of names tried, and tells which.
static bool find_module(lua_State *L, const char *module)
{
    const char *extension = yue_push_option(L, "extension", "yue");
    const char *extra = yue_push_option(L, "path", "");
    const char *standard = host_push_package_path(L, "path");
    const char *path = standard;
    if (extra[0] && !strchr(extra, '?')) {
        path = lua_pushfstring(L, "%s" LUA_DIRSEP "?.lua;%s", extra, standard);
    } else if (!strstr(standard, extra)) {
        path = lua_pushfstring(L, "%s;%s", extra, standard);
    }
    path = host_push_converted_path(L, path, extension);
    // A name such as "../lib/tools" is a path already, so its dots are not separators.
    const char *stem = strpbrk(module, "/\\") ? module : host_push_module_stem(L, module);
    host_push_yue_field(L, "file_exist");
    return host_search_path(L, stem, path);
}

// yue.find_modulepath(name): the file's name, or nil and the list of names tried.
static int find_modulepath(lua_State *L)
{
    return host_return_outcome(L, find_module(L, luaL_checkstring(L, 1)));
}

static int search(lua_State *L)
{
    const char *module = luaL_checkstring(L, 1);
    if (!find_module(L, module)) {
        host_describe_search(L);
        return 1;
    }
    int file = lua_gettop(L);
    lua_pushcfunction(L, load_module);
    lua_pushvalue(L, file);
    lua_call(L, 1, 2);
    if (lua_isnil(L, -2) && yue_imitates_034(L)) {
        return luaL_error(L, "%s: %s", lua_tostring(L, file), lua_tostring(L, -1));
    }
    if (lua_isnil(L, -2)) {
        return host_raise_module_error(L, module, lua_tostring(L, file));
    }
    lua_pop(L, 1);
    lua_pushvalue(L, file);
    return 2;
}

static bool insert_searcher(lua_State *L, lua_Integer position)
{
    bool inserted = host_insert_searcher(L, search, position);
    if (inserted) {
        host_retain_moon_fallback(L);
    }
    return inserted;
}

void yue_install_loader(lua_State *L)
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
    bool removed = host_remove_searcher(L, search);
    if (removed) {
        host_release_moon_fallback(L);
    }
    lua_pushboolean(L, removed);
    return 1;
}

const luaL_Reg YUE_LOADING_FUNCTIONS[] = {
    {"loadstring", load_string},      {"loadfile", load_file},          {"dofile", do_file},
    {"file_exist", host_file_exists}, {"read_file", read_file},         {"find_modulepath", find_modulepath},
    {"insert_loader", insert_loader}, {"remove_loader", remove_loader}, {NULL, NULL},
};
