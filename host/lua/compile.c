// Compiles on behalf of a Lua state. Every such compilation goes through host_compile, whose result a
// userdata owns, so that no Lua error can jump past the compiler's memory.
#include "host/lua/compile.h"

#include <string.h>

#include "host/lua/lost_frames.h"
#include "host/lua/temporaries.h"
#include "host/macros/dependencies.h"
#include "host/macros/runner.h"
#include "host/report_034.h"
#include "host/source_file.h"

#define LUA_LINES_KEY "moonlatte.reports_lua_lines"

const char *host_target_name(lua_State *L)
{
    static const char *const NAMES[] = {"5.1", "5.2", "5.3", "5.4", "5.5"};

    // A module built for 5.1 also loads in LuaJIT, so only the running state can tell them apart.
    host_push_loaded(L, "jit");
    bool has_jit = lua_istable(L, -1);
    lua_pop(L, 1);
    return LUA_VERSION_NUM == 501 && has_jit ? "jit" : NAMES[LUA_VERSION_NUM - 501];
}

// Pushes a field, and returns it as text. Returns NULL if it is nil or empty, or there is no table.
static const char *push_name(lua_State *L, int table, const char *key)
{
    if (lua_istable(L, table)) {
        lua_getfield(L, table, key);
    } else {
        lua_pushnil(L);
    }
    const char *name = lua_isstring(L, -1) ? lua_tostring(L, -1) : luaL_typename(L, -1);
    return lua_isnil(L, -1) || !*name ? NULL : name;
}

void host_read_target(lua_State *L, int table, MoonlatteOptions *options)
{
    const char *name = push_name(L, table, "target");
    if (name && !moonlatte_find_target(name, &options->target) && options->compat != MOONLATTE_COMPAT_0_34) {
        luaL_error(L, "unknown target '%s': use " MOONLATTE_TARGET_NAMES, name);
    }
    lua_pop(L, 1);
}

void host_read_compat(lua_State *L, int table, MoonlatteOptions *options)
{
    const char *name = push_name(L, table, "compat");
    if (name && !lua_toboolean(L, -1)) {
        options->compat = MOONLATTE_COMPAT_NONE;
    } else if (name && !moonlatte_find_compat(name, &options->compat)) {
        luaL_error(L, "unknown compat '%s': use " MOONLATTE_COMPAT_NAMES, name);
    }
    lua_pop(L, 1);
}

void host_read_flag(lua_State *L, int table, const char *key, bool *flag)
{
    if (!lua_istable(L, table)) {
        return;
    }
    lua_getfield(L, table, key);
    if (lua_type(L, -1) == LUA_TSTRING) {
        // The command line's --key=value gives only strings.
        *flag = strcmp(lua_tostring(L, -1), "false") != 0;
    } else if (!lua_isnil(L, -1)) {
        *flag = lua_toboolean(L, -1);
    }
    lua_pop(L, 1);
}

MoonlatteOptions host_default_options(lua_State *L, MoonlatteDialect dialect)
{
    MoonlatteOptions options = {.dialect = dialect, .warnings = MOONLATTE_WARN_OFF};
    moonlatte_find_target(host_target_name(L), &options.target);
    return options;
}

static void release_result(void *result)
{
    moonlatte_free_result(result);
}

MoonlatteResult *host_push_result(lua_State *L)
{
    return host_push_anchor(L, sizeof(MoonlatteResult), release_result);
}

MoonlatteResult *host_compile_with_config(lua_State *L, int source, int config, MoonlatteOptions options)
{
    size_t length = 0;
    const char *text = lua_tolstring(L, source, &length);
    MoonlatteResult *result = host_push_result(L);
    MacroRunner runner;
    start_macro_runner(&runner, L, config, &options);
    *result = moonlatte_compile(text, length, &options);
    stop_macro_runner(&runner);
    lua_pop(L, 2);
    return result;
}

MoonlatteResult *host_compile(lua_State *L, int source, const MoonlatteOptions *options)
{
    return host_compile_with_config(L, source, 0, *options);
}

const char *host_push_file_chunk_name(lua_State *L, const char *path, bool as_034)
{
    return lua_pushfstring(L, as_034 ? "%s" : "@%s", path);
}

void host_follow_project(lua_State *L, const char *path, MoonlatteOptions *options)
{
    lua_getfield(L, LUA_REGISTRYINDEX, PROJECT_FOLLOWER_KEY);
    if (lua_isnil(L, -1)) {
        lua_pop(L, 1);
        return;
    }
    lua_pushstring(L, path);
    lua_pushlightuserdata(L, options);
    lua_call(L, 2, 0);
}

void host_report_lua_lines(lua_State *L)
{
    lua_pushboolean(L, true);
    lua_setfield(L, LUA_REGISTRYINDEX, LUA_LINES_KEY);
}

bool host_reports_lua_lines(lua_State *L)
{
    lua_getfield(L, LUA_REGISTRYINDEX, LUA_LINES_KEY);
    bool reports = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return reports;
}

MoonlatteOptions host_chunk_options(lua_State *L, MoonlatteOptions options, const char *chunk_name)
{
    // Whatever target was asked for, only this state's own is sure to load here.
    options.target = host_default_options(L, options.dialect).target;
    options.layout = host_reports_lua_lines(L) ? MOONLATTE_READABLE : MOONLATTE_LINE_ALIGNED;
    options.line_comments = false;
    options.records_frames = options.describe_temporaries = true;
    host_provide_frame_recorder(L);
    options.file_name = chunk_name + (chunk_name[0] == '@' || chunk_name[0] == '=');
    return options;
}

MoonlatteResult *host_compile_chunk(lua_State *L, int source, MoonlatteOptions options,
                                    const char *chunk_name)
{
    return host_compile_with_config(L, source, 0, host_chunk_options(L, options, chunk_name));
}

bool host_push_text_or_report(lua_State *L, const MoonlatteResult *result)
{
    if (result->status == MOONLATTE_OK) {
        lua_pushlstring(L, result->text, result->length);
        return true;
    }
    const char *report = result->status == MOONLATTE_OUT_OF_MEMORY ? "not enough memory" : result->report;
    lua_pushlstring(L, report, strlen(report) - ends_with(report, "\n"));
    return false;
}

void host_adapt_report(lua_State *L, MoonlatteResult *result, const MoonlatteOptions *options)
{
    if (options->compat == MOONLATTE_COMPAT_0_34 && result->diagnostic_count > 0) {
        Text *report = host_push_text(L);
        append_report_as_034(report, result);
        host_finish_text(L, report);
        result->report = lua_tostring(L, -1);
    }
}

int host_format(lua_State *L, MoonlatteOptions options)
{
    size_t length = 0;
    const char *code = luaL_checklstring(L, 1, &length);
    lua_Integer width = luaL_optinteger(L, 2, 0);
    luaL_argcheck(L, width <= MOONLATTE_MAX_INDENT_WIDTH, 2, "the tab size is too large");
    options.output = MOONLATTE_OUTPUT_FORMATTED_SOURCE;
    options.format =
        (MoonlatteFormat){width > 0 ? (unsigned)width : 0, !lua_isnoneornil(L, 3) && !lua_toboolean(L, 3)};
    MoonlatteResult *result = host_compile(L, 1, &options);
    host_adapt_report(L, result, &options);
    // The result ends in a line break only if the code did, so an editor can format a selection. 0.34 adds
    // none.
    bool drops_final_break = (length && code[length - 1] != '\n') || options.compat == MOONLATTE_COMPAT_0_34;
    while (drops_final_break && result->length && strchr("\r\n", result->text[result->length - 1])) {
        result->length--;
    }
    bool formatted = host_push_text_or_report(L, result);
    moonlatte_free_result(result);
    return host_return_outcome(L, formatted);
}

bool host_load_result(lua_State *L, const MoonlatteResult *result, const char *chunk_name)
{
    if (result->status != MOONLATTE_OK) {
        return host_push_text_or_report(L, result);
    }
    if (luaL_loadbuffer(L, result->text, result->length, chunk_name) != LUA_OK) {
        return false;
    }
    host_note_temporaries(L, result);
    return true;
}

bool host_read_file(lua_State *L, const char *path)
{
    note_dependency(L, path);
    Text *text = host_push_text(L);
    int error = read_source_file(path, text);
    if (error) {
        text_free(text);
        lua_pop(L, 1);
        lua_pushfstring(L, CANNOT_READ_PREFIX "%s: %s", path ? path : STANDARD_INPUT_NAME, strerror(error));
        return false;
    }
    host_finish_text(L, text);
    return true;
}

int host_return_outcome(lua_State *L, bool succeeded)
{
    if (succeeded) {
        return 1;
    }
    lua_pushnil(L);
    lua_insert(L, -2);
    return 2;
}
