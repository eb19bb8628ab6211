// The `lattelua` module: its table, and the functions that compile, load and run code.
#include "llua/module.h"

#include <string.h>

#include "host/lua/modules.h"
#include "host/source_file.h"

#define DEFAULT_CHUNK_NAME "=(lattelua.loadstring)"

// Where load_source finds its arguments: those of Lua's `load`, and then our options.
enum {
    SOURCE = 1,
    CHUNK_NAME,
    MODE,
    ENVIRONMENT,
    OPTIONS
};

static MoonlatteOptions read_options(lua_State *L, int table)
{
    if (!lua_isnoneornil(L, table)) {
        luaL_checktype(L, table, LUA_TTABLE);
    }
    MoonlatteOptions options = host_default_options(L, MOONLATTE_LATTELUA);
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

// Returns the first argument's text, and its line table if the options ask for one; or nil and a message.
static int return_translation(lua_State *L, const MoonlatteOptions *options)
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

// lattelua.to_lua(source, options)
static int to_lua(lua_State *L)
{
    MoonlatteOptions options = read_options(L, 2);
    options.map_lines = true;
    return return_translation(L, &options);
}

// lattelua.minify(source)
static int minify(lua_State *L)
{
    MoonlatteOptions options = {.dialect = MOONLATTE_LATTELUA, .output = MOONLATTE_OUTPUT_MINIFIED_SOURCE};
    return return_translation(L, &options);
}

// lattelua.format(source, tabSize, reserveComment)
static int format(lua_State *L)
{
    return host_format(L, (MoonlatteOptions){.dialect = MOONLATTE_LATTELUA});
}

// Pushes the loaded function, or else a message, and tells which.
static bool load_chunk(lua_State *L, int source, MoonlatteOptions options, const char *chunk_name)
{
    MoonlatteResult *result = host_compile_chunk(L, source, options, chunk_name);
    bool loaded = host_load_result(L, result, chunk_name);
    moonlatte_free_result(result);
    return loaded;
}

// Like load_chunk, for the arguments of loadstring. A table in place of a string can only be the options.
static bool load_source(lua_State *L)
{
    host_move_last_table(L, MODE, OPTIONS);
    const char *mode = luaL_optstring(L, MODE, "t");
    if (!strchr(mode, 't')) {
        lua_pushfstring(L, "attempt to load a text chunk (mode is '%s')", mode);
        return false;
    }
    if (!load_chunk(L, SOURCE, read_options(L, OPTIONS), luaL_optstring(L, CHUNK_NAME, DEFAULT_CHUNK_NAME))) {
        return false;
    }
    if (!lua_isnil(L, ENVIRONMENT)) {
        luaL_checktype(L, ENVIRONMENT, LUA_TTABLE);
        lua_pushvalue(L, ENVIRONMENT);
        host_set_environment(L);
    }
    return true;
}

// lattelua.loadstring(source, chunk_name, mode, environment, options)
static int load_string(lua_State *L)
{
    luaL_checkstring(L, SOURCE);
    return host_return_outcome(L, load_source(L));
}

// lattelua.loadfile(path, mode, environment, options)
static int load_file(lua_State *L)
{
    const char *path = luaL_optstring(L, 1, NULL);
    lua_settop(L, lua_isnone(L, 1) ? 1 : lua_gettop(L));
    if (!host_read_file(L, path)) {
        return host_return_outcome(L, false);
    }
    lua_insert(L, SOURCE);
    lua_pushfstring(L, path ? "@%s" : "=" STANDARD_INPUT_NAME, path);
    lua_replace(L, CHUNK_NAME);
    return host_return_outcome(L, load_source(L));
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
    if (!load_chunk(L, 2, host_default_options(L, MOONLATTE_LATTELUA), DEFAULT_CHUNK_NAME)) {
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
        {"to_lua", to_lua},      {"minify", minify},  {"format", format},      {"loadstring", load_string},
        {"loadfile", load_file}, {"dofile", do_file}, {"readfile", read_file}, {NULL, NULL},
    };
    static const luaL_Reg METAMETHODS[] = {{"__call", call_module}, {NULL, NULL}};

    define_missing_globals(L);
    lattelua_install_loader(L);

    lua_newtable(L);
    host_set_functions(L, FUNCTIONS);
    host_set_functions(L, LATTELUA_LOADER_FUNCTIONS);
    lua_pushliteral(L, "lattelua");
    lua_setfield(L, -2, "_NAME");
    lua_pushliteral(L, LUA_DIRSEP);
    lua_setfield(L, -2, "dirsep");
    lua_newtable(L);
    host_set_functions(L, METAMETHODS);
    lua_setmetatable(L, -2);
    return 1;
}
