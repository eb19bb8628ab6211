// Imports the macros of a module. It is found and read as `require` would do it, and it runs once for each
// file that is compiled, however many of that file's imports lead to it.
#include <string.h>

#include "host/lua/compile.h"
#include "host/lua/searchers.h"
#include "host/macros/runner.h"

// Leaves the two results on the stack.
static bool call_for_string(lua_State *L, const char *function, const char *argument)
{
    host_push_yue_field(L, function);
    lua_pushstring(L, argument);
    lua_call(L, 1, 2);
    return lua_type(L, -2) == LUA_TSTRING;
}

static const char *find_module(lua_State *L, const char *name)
{
    if (call_for_string(L, "find_modulepath", name)) {
        return lua_tostring(L, -2);
    }
    int tried = lua_gettop(L);
    lua_pushfstring(L, "the macro module '%s' was not found", name);
    for (int index = 1; lua_istable(L, tried) && index <= (int)lua_rawlen(L, tried); index++) {
        lua_pushstring(L, index == 1 ? "; tried " : ", ");
        lua_rawgeti(L, tried, index);
        lua_concat(L, 3);
    }
    lua_error(L);
    return NULL;
}

// Pushes the module's exports: a list of each name and then its macro.
static void run_module(MacroRunner *importer, const char *path, int modules)
{
    lua_State *L = importer->L;
    if (!call_for_string(L, "read_file", path)) {
        luaL_error(L, "%s", lua_isstring(L, -1) ? lua_tostring(L, -1) : "cannot read the macro module");
    }
    MoonlatteText source;
    source.bytes = lua_tolstring(L, -2, &source.length);
    MoonlatteResult *result = host_push_result(L);
    MoonlatteOptions options = host_default_options(L, MOONLATTE_YUESCRIPT);
    options.file_name = path;
    options.compat = importer->compat;
    host_follow_project(L, path, &options);
    options.dialect = MOONLATTE_YUESCRIPT; // no other has macros to export

    MacroRunner runner;
    start_macro_runner(&runner, L, 0, &options);
    if (!options.macros.ask) {
        stop_macro_runner(&runner);
        luaL_error(L, "macros are turned off for the macro module %s", path);
    }
    push_runner_table(&runner);
    int table = lua_gettop(L);
    lua_pushvalue(L, modules);
    lua_setfield(L, table, "modules");
    *result = compile_macro_module(importer->cache, source, options);
    stop_macro_runner(&runner);

    if (result->diagnostic_count > 0) {
        const MoonlatteDiagnostic *first = result->diagnostics;
        luaL_error(L, "in the macro module %s:%d:%d: %s", path, first->line, first->column, first->message);
    } else if (result->status != MOONLATTE_OK) {
        luaL_error(L, "not enough memory");
    }
    moonlatte_free_result(result);
    host_push_subtable(L, table, "exports");
}

void answer_import(MacroRunner *runner)
{
    lua_State *L = runner->L;
    luaL_checkstack(L, 2 * LUA_MINSTACK, "too many nested imports");
    const char *path = find_module(L, push_request_text(runner, 0));
    int modules = host_push_subtable(L, RUNNER_TABLE, "modules");
    int type = host_push_raw_field(L, modules, path);
    if (type == LUA_TBOOLEAN) {
        luaL_error(L, "the macro module %s imports itself", path);
    }
    if (type == LUA_TNIL) {
        lua_pushboolean(L, false);
        lua_setfield(L, modules, path);
        run_module(runner, path, modules);
        lua_pushvalue(L, -1);
        lua_setfield(L, modules, path);
    }
    int exports = lua_gettop(L);
    MoonlatteMacroMessage reply = {.kind = MOONLATTE_REPLY_DONE,
                                   .macro = (int)lua_rawlen(L, RUNNER_TABLE) + 1};
    for (int index = 1; index < (int)lua_rawlen(L, exports); index += 2) {
        luaL_checkstack(L, 3, "too many macros");
        lua_rawgeti(L, exports, index);
        lua_rawgeti(L, exports, index + 1);
        add_macro(L);
    }
    set_reply(runner, reply, exports + 1);
}

// Modules are looked for along --path, then in the folder, and then along package.path.
static void extend_yue_path(lua_State *L, const char *folder)
{
    host_push_yue_field(L, "options");
    int options = lua_gettop(L);
    const char *path = host_push_raw_field(L, options, "path") == LUA_TSTRING ? lua_tostring(L, -1) : "";
    lua_pushfstring(L, "%s%s;%s?.lua;%s?" LUA_DIRSEP "init.lua", path,
                    !path[0] || strchr(path, '?') ? "" : LUA_DIRSEP "?.lua", folder, folder);
    lua_setfield(L, options, "path");
}

static void extend_package_path(lua_State *L, const char *folder, bool goes_first)
{
    host_push_loaded(L, "package");
    int package = lua_gettop(L);
    const char *path = host_push_package_path(L, "path");
    lua_pushfstring(L, goes_first ? "%s?.lua;%s" : "%s;%s?.lua", goes_first ? folder : path,
                    goes_first ? path : folder);
    lua_setfield(L, package, "path");
}

void add_module_folder(lua_State *L, const char *source_path, size_t folder_length, bool as_034)
{
    if (folder_length == 0) {
        return;
    }
    int top = lua_gettop(L);
    const char *folder = host_push_escaped_folder(L, source_path, folder_length);
    extend_yue_path(L, folder);
    // package.path has no way to spell these two.
    if (strcspn(source_path, ";?") >= folder_length) {
        extend_package_path(L, folder, as_034);
    }
    lua_settop(L, top);
}
