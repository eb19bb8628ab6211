// Compiles a file for a command, with a Lua state for its macros that is opened only if it has any. Each file
// gets a new one: what a macro leaves behind must not reach whichever file its thread happens to take next.
#include <signal.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/command/translation.h"
#include "host/dialect_traits.h"
#include "host/interpreter/interpreter.h"
#include "host/lua/compile.h"
#include "host/macros/dependencies.h"
#include "host/macros/pool.h"
#include "host/macros/runner.h"
#include "host/output/paths.h"

typedef struct LazyState {
    Translator *translator;
    Translation *translation;
    MoonlatteOptions options; // once the state is open, its macros are the runner's
    lua_State *L;
    Pool pool;
    MacroRunner runner;
    bool tried_to_exit;
} LazyState;

static int refuse_exit(lua_State *L)
{
    LazyState *state = lua_touserdata(L, lua_upvalueindex(1));
    state->tried_to_exit = true;
    return luaL_error(L, EXIT_REFUSAL);
}

// C's `system` ignores Ctrl-C while its program runs, so a macro that runs one after another could never be
// stopped. So if Ctrl-C ended that program, it ends this process too, as in a shell.
static int execute_interruptibly(lua_State *L)
{
    int count = host_call_wrapped(L);
    if (count == 3 && lua_type(L, 2) == LUA_TSTRING && strcmp(lua_tostring(L, 2), "signal") == 0 &&
        lua_tointeger(L, 3) == SIGINT) {
        raise(SIGINT);
    }
    return count;
}

static void adapt_os_library(lua_State *L, LazyState *state)
{
    host_push_loaded(L, "os");
    // Ending the process would leave other files unbuilt or half written, perhaps with a status of success.
    lua_pushlightuserdata(L, state);
    lua_pushcclosure(L, refuse_exit, 1);
    lua_setfield(L, -2, "exit");
    host_wrap_function(L, "execute", execute_interruptibly);
}

// The state lives for one file, and most of what it holds is macros, which stay. So it collects garbage when
// it has tripled, and not when it has doubled.
static void collect_less_often(lua_State *L)
{
#ifdef LUA_GCSETPAUSE
    lua_gc(L, LUA_GCSETPAUSE, 300);
#else
    lua_gc(L, LUA_GCPARAM, LUA_GCPPAUSE, 300);
#endif
}

// Returns the two values that the runner needs to stay on the stack.
static int open_state(lua_State *L)
{
    LazyState *state = lua_touserdata(L, 1);
    prepare_state(L, state->translator->settings);
    collect_less_often(L);
    adapt_os_library(L, state);
    if (state->translation->dependencies) {
        record_dependencies(L, state->translation->dependencies);
    }
    add_module_folder(L, state->translation->source_path, state->translation->folder_length,
                      runs_as_034(state->translator->settings));
    start_macro_runner(&state->runner, L, 0, &state->options);
    state->runner.answer_index = 1;
    state->runner.cache = &state->translator->macro_cache;
    return 2;
}

static const MoonlatteMacroMessage *ask(void *context, const MoonlatteMacroMessage *request)
{
    static const MoonlatteText REASON = {EXIT_REFUSAL, sizeof EXIT_REFUSAL - 1};
    static const MoonlatteMacroMessage EXITED = {
        .kind = MOONLATTE_REPLY_FAILED, .texts = &REASON, .text_count = 1};

    LazyState *state = context;
    if (!state->L) {
        state->L = require_memory(luaL_newstate());
        use_pool(&state->pool, state->L);
        lua_pushcfunction(state->L, open_state);
        lua_pushlightuserdata(state->L, state);
        require_memory(lua_pcall(state->L, 1, 2, 0) == LUA_OK ? state : NULL);
    }
    const MoonlatteMacroMessage *reply = state->options.macros.ask(&state->runner, request);
    // The macro meant to stop, so the file fails even if a pcall has caught the error.
    return state->tried_to_exit && reply->kind != MOONLATTE_REPLY_FAILED ? &EXITED : reply;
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
        append_with_extension(&translation->renamed_output, translation->output_path, lua_tostring(L, -1));
        translation->output_path = require_text(&translation->renamed_output);
    }
    return 0;
}

MoonlatteResult compile_with_macros(Translator *translator, Translation *translation, MoonlatteText source,
                                    MoonlatteOptions options)
{
    LazyState state = {.translator = translator, .translation = translation, .options = options};
    if (dialect_traits(options.dialect)->has_macros && !refuses_macros(translator->settings)) {
        options.macros = (MoonlatteMacroHost){.ask = ask, .context = &state, .takes_skipped_lines = true};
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
        free_pool(&state.pool);
    }
    return result;
}
