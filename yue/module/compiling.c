// The `yue` module's Config, and its functions that compile without loading: to_lua, check and format.
#include <string.h>

#include "yue/module/module.h"

// A table with one of these keys is a Config, as no program would give a global such a name.
static const char *const CONFIG_ONLY_KEYS[] = {
    "lint_global",    "implicit_return_root", "reserve_line_number", "reserve_comment",
    "space_over_tab", "same_module",          "line_offset",         NULL,
};
// These could be either.
static const char *const AMBIGUOUS_KEYS[] = {"module", "options", "lax", NULL};

// The key is below its value, at the top of the stack.
static bool key_is_among(lua_State *L, const char *const *keys)
{
    for (; *keys && lua_type(L, -2) == LUA_TSTRING; keys++) {
        if (strcmp(lua_tostring(L, -2), *keys) == 0) {
            return true;
        }
    }
    return false;
}

bool yue_is_config(lua_State *L, int table)
{
    int top = lua_gettop(L);
    bool has_config_key = false;
    bool has_other_content = lua_getmetatable(L, table);
    for (lua_pushnil(L); lua_next(L, table); lua_pop(L, 1)) {
        has_config_key |= key_is_among(L, CONFIG_ONLY_KEYS);
        has_other_content |= !key_is_among(L, AMBIGUOUS_KEYS);
    }
    // A global named `compat` would be a table or a function, and not a string.
    host_push_raw_field(L, table, "compat");
    has_config_key |= lua_isstring(L, -1);
    lua_settop(L, top);
    return has_config_key || !has_other_content;
}

MoonlatteOptions yue_read_compat(lua_State *L, int config)
{
    MoonlatteOptions options = host_default_options(L, MOONLATTE_YUESCRIPT);
    bool has_config = lua_istable(L, config);
    host_push_yue_field(L, "options");
    host_read_compat(L, -1, &options);
    lua_pop(L, 1);
    if (has_config) {
        lua_getfield(L, config, "options");
        host_read_compat(L, -1, &options);
        lua_pop(L, 1);
        host_read_compat(L, config, &options);
    }
    return options;
}

MoonlatteResult *yue_compile(lua_State *L, int source, int config, MoonlatteOptions options)
{
    MoonlatteResult *result = host_compile_with_config(L, source, config, options);
    host_adapt_report(L, result, &options);
    return result;
}

MoonlatteOptions yue_read_config(lua_State *L, int config)
{
    MoonlatteOptions options = yue_read_compat(L, config);
    options.line_comments = true;
    host_push_yue_field(L, "options");
    host_read_target(L, -1, &options);
    if (lua_isnil(L, config)) {
        return options;
    }
    lua_pop(L, 1);

    luaL_checktype(L, config, LUA_TTABLE);
    bool implicit_return = true;
    host_read_flag(L, config, "implicit_return_root", &implicit_return);
    options.no_implicit_return = !implicit_return;
    host_read_flag(L, config, "lint_global", &options.list_globals);
    host_read_flag(L, config, "reserve_line_number", &options.line_comments);
    host_read_flag(L, config, "lax", &options.omits_faulty_statements);
    host_read_flag(L, config, "reserve_comment", &options.keep_comments);
    host_read_flag(L, config, "space_over_tab", &options.indent_with_spaces);
    lua_getfield(L, config, "line_offset");
    options.line_offset = (int)lua_tonumber(L, -1);
    lua_getfield(L, config, "options");
    host_read_target(L, -1, &options);
    lua_pop(L, 2);
    lua_getfield(L, config, "module");
    options.file_name = lua_tostring(L, -1);
    return options;
}

// Appends `{kind, text, line, column}` to a list, without the kind if that is NULL.
static void append_entry(lua_State *L, int list, const char *kind, const char *text, int line, int column)
{
    lua_createtable(L, 4, 0);
    int entry = lua_gettop(L);
    if (kind) {
        lua_pushstring(L, kind);
        host_append(L, entry);
    }
    lua_pushstring(L, text);
    host_append(L, entry);
    lua_pushinteger(L, line);
    host_append(L, entry);
    lua_pushinteger(L, column);
    host_append(L, entry);
    host_append(L, list);
}

// yue.to_lua(code, config): the Lua, the error and the globals, each of which may be nil.
static int to_lua(lua_State *L)
{
    luaL_checkstring(L, 1);
    lua_settop(L, 2);
    MoonlatteOptions options = yue_read_config(L, 2);
    MoonlatteResult *result = yue_compile(L, 1, 2, options);

    bool compiled = host_push_text_or_report(L, result);
    lua_pushnil(L);
    if (!compiled) {
        lua_insert(L, -2);
    }
    if (options.list_globals) {
        lua_newtable(L);
    } else {
        lua_pushnil(L);
    }
    for (size_t index = 0; options.list_globals && index < result->global_count; index++) {
        const MoonlatteGlobal *global = &result->globals[index];
        append_entry(L, lua_gettop(L), NULL, global->name, global->line, global->column);
    }
    moonlatte_free_result(result);
    return 3;
}

// Editors flag each global that check lists, so it leaves out those that the code itself defines.
static void append_undefined_globals(lua_State *L, int list, const MoonlatteResult *result)
{
    lua_newtable(L);
    int defined = lua_gettop(L);
    for (size_t index = 0; index < result->global_count; index++) {
        if (result->globals[index].assigned) {
            lua_pushboolean(L, true);
            lua_setfield(L, defined, result->globals[index].name);
        }
    }
    for (size_t index = 0; index < result->global_count; index++) {
        const MoonlatteGlobal *global = &result->globals[index];
        if (host_push_raw_field(L, defined, global->name) == LUA_TNIL) {
            append_entry(L, list, "global", global->name, global->line, global->column);
        }
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

// yue.check(code, config): success, the list of errors and globals, and the Lua if there is any.
static int check(lua_State *L)
{
    luaL_checkstring(L, 1);
    lua_settop(L, 2);
    MoonlatteOptions options = yue_read_config(L, 2);
    options.list_globals = true;
    host_read_flag(L, 2, "lint_global", &options.list_globals);
    MoonlatteResult *result = yue_compile(L, 1, 2, options);
    if (result->status == MOONLATTE_OUT_OF_MEMORY) {
        return luaL_error(L, "not enough memory");
    }

    bool compiled = result->status == MOONLATTE_OK;
    lua_pushboolean(L, compiled);
    lua_newtable(L);
    int list = lua_gettop(L);
    for (size_t index = 0; index < result->diagnostic_count; index++) {
        const MoonlatteDiagnostic *diagnostic = &result->diagnostics[index];
        const char *message =
            lua_pushfstring(L, diagnostic->hint ? "%s; %s" : "%s", diagnostic->message, diagnostic->hint);
        append_entry(L, list, "error", message, diagnostic->line, diagnostic->column);
        lua_pop(L, 1);
    }
    append_undefined_globals(L, list, result);
    if (compiled) {
        lua_pushlstring(L, result->text, result->length);
    }
    moonlatte_free_result(result);
    return compiled ? 3 : 2;
}

// yue.format(code, tabSize, reserveComment, config)
static int format(lua_State *L)
{
    return host_format(L, yue_read_compat(L, 4));
}

const luaL_Reg YUE_COMPILING_FUNCTIONS[] = {
    {"to_lua", to_lua},
    {"check", check},
    {"format", format},
    {NULL, NULL},
};
