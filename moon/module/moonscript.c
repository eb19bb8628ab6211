// The `moonscript` module and its parts.
#include <string.h>

#include "host/lua/dialect_module.h"
#include "moon/module/modules.h"
#include "moon/version.h"

#define LINE_TABLES_KEY "moonlatte.line_tables"

static const char ERRORS_SOURCE[] = {
#include "moon/module/errors.lua.inc"
};
static const char UTIL_SOURCE[] = {
#include "moon/module/util.lua.inc"
};

int luaopen_moonscript_line_tables(lua_State *L)
{
    host_push_subtable(L, LUA_REGISTRYINDEX, LINE_TABLES_KEY);
    return 1;
}

// A line table gives a position in the source for each line of Lua. We keep code on the line of its source,
// so ours gives the start of the same line, and a tool that rewrites line numbers with it leaves them right.
static void record_line_table(lua_State *L, int source, const char *chunk_name)
{
    if (host_reports_lua_lines(L)) {
        return;
    }
    size_t length = 0;
    const char *text = lua_tolstring(L, source, &length);
    host_push_subtable(L, LUA_REGISTRYINDEX, LINE_TABLES_KEY);
    lua_newtable(L);
    int line = 0;
    for (size_t start = 0; start < length;) {
        lua_pushinteger(L, (lua_Integer)start + 1);
        lua_rawseti(L, -2, ++line);
        const char *line_break = memchr(text + start, '\n', length - start);
        start = line_break ? (size_t)(line_break - text) + 1 : length;
    }
    lua_setfield(L, -2, chunk_name);
    lua_pop(L, 1);
}

static int search(lua_State *L);

static const DialectModule MOONSCRIPT_MODULE = {
    .dialect = MOONLATTE_MOONSCRIPT,
    .name = "moonscript",
    .path_field = "moonpath",
    .path_creator = "create_moonpath",
    .searcher_name = "moon_loader",
    .searcher = search,
    .note_chunk = record_line_table,
};

static int search(lua_State *L)
{
    return host_search_module(L, &MOONSCRIPT_MODULE);
}

void moonscript_install_loader(lua_State *L)
{
    host_install_loader(L, &MOONSCRIPT_MODULE);
}

// moonscript.dofile(path, mode, environment, options)
static int do_file(lua_State *L)
{
    if (!host_load_file(L, &MOONSCRIPT_MODULE)) {
        return lua_error(L);
    }
    lua_replace(L, 1);
    lua_settop(L, 1);
    return host_tail_call(L);
}

int luaopen_moonscript_base(lua_State *L)
{
    host_push_dialect_module(L, &MOONSCRIPT_MODULE);
    lua_pushcfunction(L, do_file);
    lua_setfield(L, -2, "dofile");
    return 1;
}

int luaopen_moonscript(lua_State *L)
{
    moonscript_install_loader(L);
    host_require(L, "moonscript.base", luaopen_moonscript_base);
    return 1;
}

int luaopen_moonscript_errors(lua_State *L)
{
    host_run_source(L, ERRORS_SOURCE, "=moonscript.errors");
    return 1;
}

int luaopen_moonscript_util(lua_State *L)
{
    host_run_source(L, UTIL_SOURCE, "=moonscript.util");
    return 1;
}

static int print_version(lua_State *L)
{
    lua_getglobal(L, "print");
    lua_pushliteral(L, MOONSCRIPT_VERSION_LINE);
    lua_call(L, 1, 0);
    return 0;
}

int luaopen_moonscript_version(lua_State *L)
{
    lua_newtable(L);
    lua_pushliteral(L, MOONSCRIPT_VERSION);
    lua_setfield(L, -2, "version");
    lua_pushcfunction(L, print_version);
    lua_setfield(L, -2, "print_version");
    return 1;
}

static int refuse_module(lua_State *L, const char *name)
{
    return luaL_error(L, "the module '%s' " TREE_IS_LEFT_OUT "; to compile, use to_lua of 'moonscript.base'",
                      name);
}

int luaopen_moonscript_parse(lua_State *L)
{
    return refuse_module(L, "moonscript.parse");
}

int luaopen_moonscript_compile(lua_State *L)
{
    return refuse_module(L, "moonscript.compile");
}
