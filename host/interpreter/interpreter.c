// Sets up the embedded Lua, and loads and calls programs in it as the `lua` command does.
#include "host/interpreter/interpreter.h"

#include <assert.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/command/project_settings.h"
#include "host/dialect_traits.h"
#include "host/interpreter/project_state.h"
#include "host/lua/compile.h"
#include "host/lua/modules.h"
#include "host/source_file.h"
#include "host/system/system.h"

// The one global: a signal handler can reach the state in no other way.
static lua_State *volatile interruptible_state;

static void apply_definitions(lua_State *L, const Settings *settings, int options)
{
    for (size_t index = 0; index < settings->definition_count; index++) {
        const char *definition = settings->definitions[index];
        size_t key_length = strcspn(definition, "=");
        assert(definition[key_length] == '=');
        lua_pushlstring(L, definition, key_length);
        lua_pushstring(L, definition + key_length + 1);
        lua_settable(L, options);
    }
    if (settings->no_macros) {
        lua_pushboolean(L, true);
        lua_setfield(L, options, "no_macros");
    }
    if (settings->target_name) {
        lua_pushstring(L, settings->target_name);
        lua_setfield(L, options, "target");
    }
    if (settings->compat_name) {
        lua_pushstring(L, settings->compat_name);
        lua_setfield(L, options, "compat");
    }
    if (settings->search_path) {
        lua_pushstring(L, settings->search_path);
        lua_setfield(L, options, "path");
        lua_getglobal(L, "package");
        lua_getfield(L, -1, "path");
        bool is_folder = !strchr(settings->search_path, '?');
        lua_pushfstring(L, ";%s%s", settings->search_path, is_folder ? LUA_DIRSEP "?.lua" : "");
        lua_concat(L, 2);
        lua_setfield(L, -2, "path");
    }
}

void prepare_state(lua_State *L, const Settings *settings)
{
    int top = lua_gettop(L);
    luaL_openlibs(L);
    host_require(L, "yue", luaopen_yue);
    lua_getfield(L, -1, "options");
    apply_definitions(L, settings, lua_gettop(L));
    prepare_state_for_projects(L, settings);
    yue_install_loader(L);

    // Opening `lattelua` defines globals, so it waits until a program asks for it.
    lattelua_install_loader(L);
    host_push_loaded(L, "package");
    lua_getfield(L, -1, "preload");
    lua_pushcfunction(L, luaopen_lattelua);
    lua_setfield(L, -2, "lattelua");
    lua_settop(L, top);
}

// Prints and pops the message at the top of the stack. Returns false, for the caller to pass on.
static bool fail(const Interpreter *interpreter)
{
    const char *message = lua_tostring(interpreter->lua, -1);
    if (interpreter->settings->error_format == ERRORS_AS_034) {
        print_output("%s\n", message);
    } else if (interpreter->in_repl) {
        flush_output();
        print_note("%s\n", message);
    } else {
        print_error(interpreter->settings, "%s", message);
    }
    lua_pop(interpreter->lua, 1);
    return false;
}

// The message handler that adds a traceback. Its upvalue says whether yue.options decides the style.
static int describe_error(lua_State *L)
{
    bool follows_options = lua_toboolean(L, lua_upvalueindex(1));
    return host_describe_error(L, follows_options ? yue_traceback_style : NULL);
}

static void push_error_handler(const Interpreter *interpreter)
{
    lua_pushboolean(interpreter->lua, interpreter->settings->command->is_yue);
    lua_pushcclosure(interpreter->lua, describe_error, 1);
}

typedef struct Run {
    Interpreter interpreter;
    bool (*body)(Interpreter *interpreter, void *data);
    void *data;
    bool succeeded;
} Run;

static int run_protected(lua_State *L)
{
    Run *run = lua_touserdata(L, 1);
    // Setting up makes no garbage worth collecting.
    lua_gc(L, LUA_GCSTOP, 0);
    prepare_state(L, run->interpreter.settings);
    lua_gc(L, LUA_GCRESTART, 0);
    run->succeeded = run->body(&run->interpreter, run->data);
    return 0;
}

bool run_interpreter(const Settings *settings, bool (*body)(Interpreter *interpreter, void *data), void *data)
{
    lua_State *L = require_memory(luaL_newstate());
    Run run = {.interpreter = {.lua = L, .settings = settings, .warnings = settings->compiler.warnings},
               .body = body,
               .data = data};
    push_error_handler(&run.interpreter);
    lua_pushcfunction(L, run_protected);
    lua_pushlightuserdata(L, &run);
    if (lua_pcall(L, 1, 0, 1) != LUA_OK) {
        fail(&run.interpreter);
    }
    lua_close(L);
    return run.succeeded;
}

void set_script_arguments(lua_State *L, const Arguments *arguments, int script)
{
    lua_newtable(L);
    for (int index = 0; index < arguments->count; index++) {
        lua_pushstring(L, arguments->values[index]);
        lua_rawseti(L, -2, index - script);
    }
    lua_setglobal(L, "arg");
}

bool load_result(Interpreter *interpreter, MoonlatteResult *result, const char *chunk_name)
{
    bool loaded = false;
    if (result->status == MOONLATTE_OK) {
        print_warnings(interpreter->settings, result);
        loaded = host_load_result(interpreter->lua, result, chunk_name) || fail(interpreter);
    } else {
        print_report(interpreter->settings, result);
    }
    moonlatte_free_result(result);
    return loaded;
}

// Loads the source at the top of the stack.
static bool load_source(Interpreter *interpreter, MoonlatteDialect dialect, const char *chunk_name)
{
    MoonlatteOptions options = {.dialect = dialect,
                                .compat = interpreter->settings->compiler.compat,
                                .warnings = interpreter->warnings,
                                .is_script = true};
    return load_result(interpreter, host_compile_chunk(interpreter->lua, -1, options, chunk_name),
                       chunk_name);
}

// Cuts the stack back to `top`, but keeps the function if one was loaded.
static bool finish_loading(lua_State *L, int top, bool loaded)
{
    if (loaded) {
        lua_insert(L, top + 1);
    }
    lua_settop(L, top + loaded);
    return loaded;
}

bool load_code(Interpreter *interpreter, const char *code, const char *chunk_name)
{
    lua_State *L = interpreter->lua;
    int top = lua_gettop(L);
    lua_pushstring(L, code);
    return finish_loading(L, top,
                          load_source(interpreter, interpreter->settings->compiler.dialect, chunk_name));
}

bool load_script(Interpreter *interpreter, const char *path)
{
    lua_State *L = interpreter->lua;
    if (path && ends_with(path, ".lua")) {
        return luaL_loadfile(L, path) == LUA_OK || fail(interpreter);
    }
    int top = lua_gettop(L);
    const Settings *settings = interpreter->settings;
    MoonlatteDialect dialect = settings->compiler.dialect;
    const char *chunk_name = "=" STANDARD_INPUT_NAME;
    if (path) {
        dialect = dialect_of_source(settings, settings->project, path);
        chunk_name = host_push_file_chunk_name(
            L, path, runs_as_034(settings) && dialect_traits(dialect)->has_compat_034);
    }
    bool loaded = host_read_file(L, path) ? load_source(interpreter, dialect, chunk_name) : fail(interpreter);
    return finish_loading(L, top, loaded);
}

static void raise_interruption(lua_State *L, lua_Debug *event)
{
    (void)event;
    lua_sethook(L, NULL, 0, 0);
    luaL_error(L, "interrupted!");
}

// Setting a hook is all that Lua allows a signal handler to do.
static void interrupt(int signal_number)
{
    (void)signal_number;
    int every_event = LUA_MASKCALL | LUA_MASKRET | LUA_MASKLINE | LUA_MASKCOUNT;
    lua_sethook(interruptible_state, raise_interruption, every_event, 1);
}

bool call_function(Interpreter *interpreter, int argument_count, int result_count)
{
    lua_State *L = interpreter->lua;
    int handler = lua_gettop(L) - argument_count;
    push_error_handler(interpreter);
    lua_insert(L, handler);

    // A second Ctrl-C ends the process, in case the hook is never reached.
    interruptible_state = L;
    begin_program(interrupt);
    int status = lua_pcall(L, argument_count, result_count, handler);
    end_program();
    // A signal that came as the call ended must not stop whatever runs next.
    if (lua_gethook(L) == raise_interruption) {
        lua_sethook(L, NULL, 0, 0);
    }

    lua_remove(L, handler);
    return status == LUA_OK || fail(interpreter);
}

bool call_script(Interpreter *interpreter, const Arguments *arguments, int script)
{
    assert(script < arguments->count);
    int count = arguments->count - script - 1;
    luaL_checkstack(interpreter->lua, count + LUA_MINSTACK, "too many arguments");
    for (int index = 1; index <= count; index++) {
        lua_pushstring(interpreter->lua, arguments->values[script + index]);
    }
    return call_function(interpreter, count, 0);
}
