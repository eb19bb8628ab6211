// Each Lua function here has its DialectModule as its upvalue.
#include "host/lua/dialect_module.h"

#include <string.h>

#include "host/lua/moon_fallback.h"
#include "host/lua/searchers.h"
#include "host/source_file.h"

// Ahead of Lua's own searcher, so that a source wins over Lua that may be out of date.
enum {
    SEARCHER_POSITION = 2
};

// Where load_source finds its arguments: those of Lua's `load`, and then our options.
enum {
    SOURCE = 1,
    CHUNK_NAME,
    MODE,
    ENVIRONMENT,
    OPTIONS
};

static MoonlatteOptions read_options(lua_State *L, const DialectModule *module, int table)
{
    if (!lua_isnoneornil(L, table)) {
        luaL_checktype(L, table, LUA_TTABLE);
    }
    MoonlatteOptions options = host_default_options(L, module->dialect);
    bool implicit_return = true;
    host_read_flag(L, table, "implicitly_return_root", &implicit_return);
    options.no_implicit_return = !implicit_return;
    host_read_target(L, table, &options);
    return options;
}

static void push_line_table(lua_State *L, const MoonlatteResult *result)
{
    lua_createtable(L, (int)result->line_count, 0);
    for (size_t line = 0; line < result->line_count; line++) {
        lua_pushinteger(L, (lua_Integer)result->source_offsets[line] + 1);
        lua_rawseti(L, -2, (int)line + 1);
    }
}

int host_return_translation(lua_State *L, const MoonlatteOptions *options)
{
    if (lua_type(L, 1) != LUA_TSTRING) {
        lua_pushfstring(L, "expecting string (got %s)", luaL_typename(L, 1));
        return host_return_outcome(L, false);
    }
    MoonlatteResult *result = host_compile(L, 1, options);
    bool compiled = host_push_text_or_report(L, result);
    int count = host_return_outcome(L, compiled);
    if (compiled && options->map_lines) {
        push_line_table(L, result);
        count++;
    }
    moonlatte_free_result(result);
    return count;
}

static const DialectModule *own_module(lua_State *L)
{
    return lua_touserdata(L, lua_upvalueindex(1));
}

// to_lua(source, options)
static int to_lua(lua_State *L)
{
    MoonlatteOptions options = read_options(L, own_module(L), 2);
    options.map_lines = true;
    return host_return_translation(L, &options);
}

// format(source, tabSize, reserveComment)
static int format(lua_State *L)
{
    return host_format(L, (MoonlatteOptions){.dialect = own_module(L)->dialect});
}

// Pushes the loaded function, or else a message, and tells which. Only a required file has its globals
// listed.
static bool load_chunk(lua_State *L, const DialectModule *module, int source, MoonlatteOptions options,
                       const char *chunk_name)
{
    chunk_name = chunk_name ? chunk_name : lua_pushfstring(L, "=(%s.loadstring)", module->name);
    MoonlatteResult *result = host_compile_chunk(L, source, options, chunk_name);
    bool loaded = host_load_result(L, result, chunk_name);
    if (loaded && module->note_chunk) {
        module->note_chunk(L, source, chunk_name);
    }
    if (loaded && options.list_globals && module->wrap_required_chunk) {
        module->wrap_required_chunk(L, result);
    }
    moonlatte_free_result(result);
    return loaded;
}

bool host_load_string(lua_State *L, const DialectModule *module, int source)
{
    return load_chunk(L, module, source, host_default_options(L, module->dialect), NULL);
}

// Like load_chunk, for the arguments of loadstring. A table in place of a string can only be the options.
static bool load_source(lua_State *L, const DialectModule *module)
{
    host_move_last_table(L, MODE, OPTIONS);
    const char *mode = luaL_optstring(L, MODE, "t");
    if (!strchr(mode, 't')) {
        lua_pushfstring(L, "attempt to load a text chunk (mode is '%s')", mode);
        return false;
    }
    if (!load_chunk(L, module, SOURCE, read_options(L, module, OPTIONS),
                    luaL_optstring(L, CHUNK_NAME, NULL))) {
        return false;
    }
    if (!lua_isnil(L, ENVIRONMENT)) {
        luaL_checktype(L, ENVIRONMENT, LUA_TTABLE);
        lua_pushvalue(L, ENVIRONMENT);
        host_set_environment(L);
    }
    return true;
}

// loadstring(source, chunk_name, mode, environment, options)
static int load_string(lua_State *L)
{
    luaL_checkstring(L, SOURCE);
    return host_return_outcome(L, load_source(L, own_module(L)));
}

bool host_load_file(lua_State *L, const DialectModule *module)
{
    const char *path = luaL_optstring(L, 1, NULL);
    lua_settop(L, lua_isnone(L, 1) ? 1 : lua_gettop(L));
    if (!host_read_file(L, path)) {
        return false;
    }
    lua_insert(L, SOURCE);
    lua_pushfstring(L, path ? "@%s" : "=" STANDARD_INPUT_NAME, path);
    lua_replace(L, CHUNK_NAME);
    return load_source(L, module);
}

static int load_file(lua_State *L)
{
    return host_return_outcome(L, host_load_file(L, own_module(L)));
}

int host_search_module_along(lua_State *L, const DialectModule *module, const char *path)
{
    const char *name = luaL_checkstring(L, 1);
    const char *stem = host_push_module_stem(L, name);
    lua_pushcfunction(L, host_file_exists);
    if (!host_search_path(L, stem, path)) {
        host_describe_search(L);
        return 1;
    }
    const char *file = lua_tostring(L, -1);
    const char *chunk_name = lua_pushfstring(L, "@%s", file);
    MoonlatteOptions options = {.dialect = module->dialect,
                                .list_globals = module->wrap_required_chunk != NULL};
    host_follow_project(L, file, &options);
    if (!host_read_file(L, file) || !load_chunk(L, module, lua_gettop(L), options, chunk_name)) {
        return host_raise_module_error(L, name, file);
    }
    lua_pushstring(L, file);
    return 2;
}

int host_search_module(lua_State *L, const DialectModule *module)
{
    luaL_checkstring(L, 1);
    return host_search_module_along(L, module, host_push_package_path(L, module->path_field));
}

static void push_search_path(lua_State *L, const DialectModule *module, const char *lua_path)
{
    host_push_converted_path(L, lua_path, moonlatte_describe_dialect(module->dialect)->suffix + 1);
}

// The other dialects bring .moon files along. MoonScript's own searcher needs no such help.
static bool brings_moon_fallback(const DialectModule *module)
{
    return module->dialect != MOONLATTE_MOONSCRIPT;
}

static bool insert_searcher(lua_State *L, const DialectModule *module, lua_Integer position)
{
    bool inserted = host_insert_searcher(L, module->searcher, position);
    if (inserted && brings_moon_fallback(module)) {
        host_retain_moon_fallback(L);
    }
    int top = lua_gettop(L);
    host_push_loaded(L, "package");
    if (host_push_raw_field(L, top + 1, module->path_field) == LUA_TNIL) {
        push_search_path(L, module, host_push_package_path(L, "path"));
        lua_setfield(L, top + 1, module->path_field);
    }
    lua_settop(L, top);
    return inserted;
}

void host_install_loader(lua_State *L, const DialectModule *module)
{
    insert_searcher(L, module, SEARCHER_POSITION);
}

static int insert_loader(lua_State *L)
{
    lua_pushboolean(L, insert_searcher(L, own_module(L), luaL_optinteger(L, 1, SEARCHER_POSITION)));
    return 1;
}

static int remove_loader(lua_State *L)
{
    bool removed = host_remove_searcher(L, own_module(L)->searcher);
    if (removed && brings_moon_fallback(own_module(L))) {
        host_release_moon_fallback(L);
    }
    lua_pushboolean(L, removed);
    return 1;
}

static int create_path(lua_State *L)
{
    push_search_path(L, own_module(L), luaL_checkstring(L, 1));
    return 1;
}

void host_push_dialect_module(lua_State *L, const DialectModule *module)
{
    const luaL_Reg functions[] = {
        {"to_lua", to_lua},
        {"format", format},
        {"loadstring", load_string},
        {"loadfile", load_file},
        {"insert_loader", insert_loader},
        {"remove_loader", remove_loader},
        {module->path_creator, create_path},
    };
    lua_newtable(L);
    for (size_t index = 0; index < sizeof functions / sizeof *functions; index++) {
        lua_pushlightuserdata(L, (void *)module);
        lua_pushcclosure(L, functions[index].func, 1);
        lua_setfield(L, -2, functions[index].name);
    }
    lua_pushcfunction(L, module->searcher);
    lua_setfield(L, -2, module->searcher_name);
    lua_pushstring(L, module->name);
    lua_setfield(L, -2, "_NAME");
    lua_pushliteral(L, LUA_DIRSEP);
    lua_setfield(L, -2, "dirsep");
}
