// Compiles a file for a command, with a Lua state for its macros that is opened only if it has any. Each file
// gets a new one: what a macro leaves behind must not reach whichever file its thread happens to take next.
#include <string.h>

#include "host/command/messages.h"
#include "host/command/translation.h"
#include "host/interpreter/interpreter.h"
#include "host/lua/compile.h"
#include "host/macros/runner.h"

typedef struct LazyState {
    Translator *translator;
    Translation *translation;
    MoonlatteOptions options; // once the state is open, its macros are the runner's
    lua_State *L;
    MacroRunner runner;
} LazyState;

// Modules are looked for along --path, then in the translation's folder, and then along package.path.
static void add_module_folder(lua_State *L, const Translation *translation)
{
    host_push_yue_field(L, "options");
    int options = lua_gettop(L);
    const char *path = host_push_raw_field(L, options, "path") == LUA_TSTRING ? lua_tostring(L, -1) : "";
    lua_pushlstring(L, translation->source_path, translation->folder_length);
    const char *folder = lua_tostring(L, -1);
    lua_pushfstring(L, "%s%s;%s?.lua;%s?" LUA_DIRSEP "init.lua", path,
                    !path[0] || strchr(path, '?') ? "" : LUA_DIRSEP "?.lua", folder, folder);
    lua_setfield(L, options, "path");
}

// Returns the two values that the runner needs to stay on the stack.
static int open_state(lua_State *L)
{
    LazyState *state = lua_touserdata(L, 1);
    prepare_state(L, state->translator->settings);
    if (state->translation->folder_length > 0) {
        add_module_folder(L, state->translation);
    }
    start_macro_runner(&state->runner, L, 0, &state->options);
    state->runner.answerer = 1;
    state->runner.cache = &state->translator->macro_cache;
    state->runner.dependencies = state->translation->dependencies;
    return 2;
}

static const MoonlatteMacroMessage *ask(void *context, const MoonlatteMacroMessage *request)
{
    LazyState *state = context;
    if (!state->L) {
        state->L = require_memory(luaL_newstate());
        lua_pushcfunction(state->L, open_state);
        lua_pushlightuserdata(state->L, state);
        require_memory(lua_pcall(state->L, 1, 2, 0) == LUA_OK ? state : NULL);
    }
    return state->options.macros.ask(&state->runner, request);
}

// Macros that write another language, such as Teal, set yue.options.target_extension. -o wins over that.
static int rename_output(lua_State *L)
{
    const LazyState *state = lua_touserdata(L, 1);
    Translation *translation = state->translation;
    const Settings *settings = state->translator->settings;
    host_push_yue_field(L, "options");
    if (host_push_raw_field(L, -1, "target_extension") == LUA_TSTRING && translation->output_path &&
        !settings->output_path && !find_definition(settings, "target_extension")) {
        const char *path = translation->output_path;
        text_append(&translation->renamed_output, path, (size_t)(strrchr(path, '.') + 1 - path));
        text_append_string(&translation->renamed_output, lua_tostring(L, -1));
        translation->output_path = require_text(&translation->renamed_output);
    }
    return 0;
}

MoonlatteResult compile_with_macros(Translator *translator, Translation *translation, MoonlatteText source,
                                    MoonlatteOptions options)
{
    LazyState state = {.translator = translator, .translation = translation, .options = options};
    if (!refuses_macros(translator->settings)) {
        options.macros = (MoonlatteMacroHost){.ask = ask, .context = &state};
        moonlatte_find_target(MOONLATTE_COMMAND_LUA, &options.macros.target);
    }
    MoonlatteResult result = moonlatte_compile(source.bytes, source.length, &options);
    if (state.L) {
        stop_macro_runner(&state.runner);
        lua_pushcfunction(state.L, rename_output);
        lua_pushlightuserdata(state.L, &state);
        // It can fail only if a macro has broken the module, and then the name stays.
        (void)lua_pcall(state.L, 1, 0, 0);
        lua_close(state.L);
    }
    return result;
}
