// Answers the compiler's requests about macros, and keeps track of compilations that macros start.
#include "host/macros/runner.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "host/dialect_traits.h"
#include "host/lua/compile.h"
#include "host/macros/message.h"

#define STATE_KEY "moonlatte.macro_state"
#define INTERACTIVE_KEY "moonlatte.interactive_macros"

// Each import, and each yue.to_lua in a macro, is a compilation on the C stack, which must not overflow.
enum {
    MAX_NESTED_COMPILATIONS = 30
};

static const MoonlatteMacroMessage DONE = {.kind = MOONLATTE_REPLY_DONE};

static bool has_config_options(lua_State *L, int config)
{
    return host_push_raw_field(L, config, "options") == LUA_TTABLE;
}

static void copy_fields(lua_State *L, int from, int to)
{
    for (lua_pushnil(L); lua_istable(L, from) && lua_next(L, from);) {
        lua_pushvalue(L, -2);
        lua_insert(L, -2);
        lua_rawset(L, to);
    }
}

// While macros run, yue.options also has the options of the Config, and its compat.
static void overlay_options(lua_State *L, int config)
{
    int top = lua_gettop(L);
    bool has_compat = host_push_raw_field(L, config, "compat") != LUA_TNIL;
    lua_pop(L, 1);
    if (has_config_options(L, config) || has_compat) {
        lua_getfield(L, LUA_REGISTRYINDEX, YUE_REGISTRY_KEY);
        lua_getfield(L, top + 2, "options");
        lua_pushvalue(L, top + 3);
        lua_setfield(L, RUNNER_TABLE, "options");
        lua_newtable(L);
        copy_fields(L, top + 3, top + 4);
        copy_fields(L, top + 1, top + 4);
        lua_settop(L, top + 4);
        if (has_compat) {
            host_push_raw_field(L, config, "compat");
            lua_setfield(L, top + 4, "compat");
        }
        lua_setfield(L, top + 2, "options");
    }
    lua_settop(L, top);
}

static void answer_stop(MacroRunner *runner)
{
    lua_State *L = runner->L;
    lua_pushlightuserdata(L, runner);
    lua_pushnil(L);
    lua_rawset(L, LUA_REGISTRYINDEX);
    lua_getfield(L, LUA_REGISTRYINDEX, YUE_REGISTRY_KEY);
    if (host_push_raw_field(L, RUNNER_TABLE, "options") != LUA_TNIL) {
        lua_setfield(L, -2, "options");
    }
}

void push_runner_table(MacroRunner *runner)
{
    lua_State *L = runner->L;
    if (!runner->has_table) {
        lua_pushlightuserdata(L, runner);
        lua_newtable(L);
        lua_rawset(L, LUA_REGISTRYINDEX);
        runner->has_table = true;
    }
    lua_pushlightuserdata(L, runner);
    lua_rawget(L, LUA_REGISTRYINDEX);
}

int add_macro(lua_State *L)
{
    host_append(L, RUNNER_TABLE);
    return (int)lua_rawlen(L, RUNNER_TABLE);
}

static void keep_reply(MacroRunner *runner, const MoonlatteMacroMessage *reply)
{
    free(runner->reply);
    runner->reply = copy_message(reply);
}

void set_reply(MacroRunner *runner, MoonlatteMacroMessage reply, int first)
{
    lua_State *L = runner->L;
    reply.text_count = (size_t)(lua_gettop(L) + 1 - first);
    MoonlatteText only; // most replies have at most one, and then leave no garbage
    MoonlatteText *texts =
        reply.text_count <= 1 ? &only : lua_newuserdata(L, reply.text_count * sizeof *texts);
    for (size_t index = 0; index < reply.text_count; index++) {
        texts[index].bytes = lua_tolstring(L, first + (int)index, &texts[index].length);
    }
    reply.texts = texts;
    keep_reply(runner, &reply);
}

static void answer_export(MacroRunner *runner)
{
    lua_State *L = runner->L;
    int list = host_push_subtable(L, runner->is_interactive ? LUA_REGISTRYINDEX : RUNNER_TABLE,
                                  runner->is_interactive ? INTERACTIVE_KEY : "exports");
    push_request_text(runner, 0);
    if (runner->is_interactive) {
        lua_rawgeti(L, RUNNER_TABLE, runner->request->macro);
        lua_rawset(L, list);
    } else {
        host_append(L, list);
        lua_rawgeti(L, RUNNER_TABLE, runner->request->macro);
        host_append(L, list);
    }
}

// Pushes the macro, or nil.
static void push_outer_macro(lua_State *L, MacroRunner *runner, const char *name)
{
    for (; runner->sees_outer_scope; runner = runner->outer) {
        int macro = moonlatte_find_macro(runner->outer->request->scope, name);
        if (macro) {
            lua_pushlightuserdata(L, runner->outer);
            lua_rawget(L, LUA_REGISTRYINDEX);
            lua_rawgeti(L, -1, macro);
            return;
        }
    }
    if (runner->is_interactive) {
        host_push_raw_field(L, host_push_subtable(L, LUA_REGISTRYINDEX, INTERACTIVE_KEY), name);
    } else {
        lua_pushnil(L);
    }
}

static void answer_find(MacroRunner *runner)
{
    MoonlatteMacroMessage reply = DONE;
    push_outer_macro(runner->L, runner, push_request_text(runner, 0));
    reply.macro = lua_isnil(runner->L, -1) ? 0 : add_macro(runner->L);
    keep_reply(runner, &reply);
}

// Tells whether one Lua loads all the code that we write for another.
static bool loads_code_for(MoonlatteTarget own, MoonlatteTarget target)
{
    return target == own || target == MOONLATTE_LUA_51 ||
           (own == MOONLATTE_LUA_54 && (target == MOONLATTE_LUA_52 || target == MOONLATTE_LUA_53));
}

// Loading the output proves nothing if it is for a later Lua, or is another language, such as Teal.
static bool can_check_output(const MacroRunner *runner)
{
    lua_State *L = runner->L;
    MoonlatteTarget own = host_default_options(L, MOONLATTE_YUESCRIPT).target;
    host_push_yue_field(L, "options");
    bool is_lua = host_push_raw_field(L, -1, "target_extension") != LUA_TSTRING ||
                  strcmp(lua_tostring(L, -1), "lua") == 0;
    return is_lua && loads_code_for(own, runner->output_target);
}

// Looks at the error on the stack. A jump may be too long for the Lua that runs macros, and not for the
// target, for which the compiler counts.
static bool is_too_long_only_here(const MacroRunner *runner)
{
    return strstr(lua_tostring(runner->L, -1), ": control structure too long") &&
           host_default_options(runner->L, MOONLATTE_YUESCRIPT).target != runner->output_target;
}

static void answer_check(MacroRunner *runner)
{
    if (runner->request->kind == MOONLATTE_ASK_CHECK || can_check_output(runner)) {
        MoonlatteText code = runner->request->texts[0];
        if (code.length > 0 && code.bytes[0] == LUA_SIGNATURE[0]) {
            luaL_error(runner->L, "it is a binary chunk");
        }
        if (luaL_loadbuffer(runner->L, code.bytes, code.length, "=Lua") != 0 &&
            !is_too_long_only_here(runner)) {
            lua_error(runner->L);
        }
    }
}

// A Lua function that answers the current request. Its arguments are the runner and its Config. It is called
// once more without a request, to clean up.
static int answer(lua_State *L)
{
    static void (*const ANSWERS[])(MacroRunner *) = {
        [MOONLATTE_ASK_DEFINE] = answer_define, [MOONLATTE_ASK_CALL] = answer_call,
        [MOONLATTE_ASK_RUN] = answer_call,      [MOONLATTE_ASK_IMPORT] = answer_import,
        [MOONLATTE_ASK_EXPORT] = answer_export, [MOONLATTE_ASK_FIND] = answer_find,
        [MOONLATTE_ASK_CHECK] = answer_check,   [MOONLATTE_ASK_CHECK_OUTPUT] = answer_check,
    };
    MacroRunner *runner = lua_touserdata(L, 1);
    bool is_first = !runner->has_table;
    push_runner_table(runner);
    lua_replace(L, RUNNER_TABLE);
    if (!runner->request) {
        answer_stop(runner);
        return 0;
    }
    if (runner->depth > MAX_NESTED_COMPILATIONS) {
        return luaL_error(L,
                          "imports and macros start compilations within compilations; the limit is %d levels",
                          MAX_NESTED_COMPILATIONS);
    }
    if (is_first) {
        overlay_options(L, 2);
    }
    keep_reply(runner, &DONE);
    assert((size_t)runner->request->kind < sizeof ANSWERS / sizeof *ANSWERS);
    ANSWERS[runner->request->kind](runner);
    return 0;
}

static const MoonlatteMacroMessage *ask(void *context, const MoonlatteMacroMessage *request)
{
    MacroRunner *runner = context;
    lua_State *L = runner->L;
    runner->request = request;
    runner->state->active = runner;
    lua_pushvalue(L, runner->answer_index);
    lua_pushlightuserdata(L, runner);
    lua_pushvalue(L, runner->answer_index + 1);
    if (lua_pcall(L, 2, 0, 0) != 0) {
        MoonlatteText reason = {"an error without a message", strlen("an error without a message")};
        if (lua_type(L, -1) == LUA_TSTRING) {
            reason.bytes = lua_tolstring(L, -1, &reason.length);
        }
        keep_reply(runner, &(MoonlatteMacroMessage){
                               .kind = MOONLATTE_REPLY_FAILED, .texts = &reason, .text_count = 1});
        lua_pop(L, 1);
    }
    runner->state->active = runner->outer;
    return runner->reply ? runner->reply : &OUT_OF_MEMORY_REPLY;
}

static void release_state(void *state)
{
    free_macro_cache(&((MacroState *)state)->cache);
}

static MacroState *find_state(lua_State *L)
{
    lua_getfield(L, LUA_REGISTRYINDEX, STATE_KEY);
    MacroState *state = lua_touserdata(L, -1);
    if (!state) {
        state = host_push_anchor(L, sizeof *state, release_state);
        lua_setfield(L, LUA_REGISTRYINDEX, STATE_KEY ".anchor");
        lua_pushlightuserdata(L, state);
        lua_setfield(L, LUA_REGISTRYINDEX, STATE_KEY);
    }
    return state;
}

static bool allows_macros(lua_State *L, int config)
{
    bool refuses = false;
    lua_getfield(L, LUA_REGISTRYINDEX, YUE_REGISTRY_KEY);
    bool has_module = lua_istable(L, -1);
    host_push_raw_field(L, -1, "options");
    host_read_flag(L, -1, "no_macros", &refuses);
    if (!refuses && has_config_options(L, config)) {
        host_read_flag(L, -1, "no_macros", &refuses);
    }
    return MOONLATTE_WITH_MACROS && has_module && !refuses;
}

void start_macro_runner(MacroRunner *runner, lua_State *L, int config, MoonlatteOptions *options)
{
    luaL_checkstack(L, LUA_MINSTACK, "too many nested compilations");
    lua_pushcfunction(L, answer);
    *runner = (MacroRunner){.L = L,
                            .answer_index = lua_gettop(L),
                            .file_name = options->file_name ? options->file_name : "input",
                            .output_target = options->target,
                            .compat = options->compat,
                            .is_interactive = options->interactive};
    lua_pushnil(L);
    if (config) {
        lua_pushvalue(L, config);
        lua_replace(L, -2);
    }
    config = lua_gettop(L);
    bool refuses = options->macros.context && !options->macros.ask;
    options->macros = (MoonlatteMacroHost){0};
    if (!refuses && dialect_traits(options->dialect)->has_macros && allows_macros(L, config)) {
        runner->state = find_state(L);
        MacroRunner *outer = runner->outer = runner->state->active;
        runner->cache = outer ? outer->cache : &runner->state->cache;
        if (outer) {
            runner->depth = outer->depth + 1;
            host_read_flag(L, config, "same_module", &runner->sees_outer_scope);
        }
        options->macros =
            (MoonlatteMacroHost){.ask = ask,
                                 .context = runner,
                                 .target = host_default_options(L, options->dialect).target,
                                 .has_outer_macros = runner->is_interactive || runner->sees_outer_scope,
                                 .takes_skipped_lines = true};
    }
    lua_settop(L, config);
}

void stop_macro_runner(MacroRunner *runner)
{
    if (runner->has_table) {
        ask(runner, NULL);
    }
    free(runner->reply);
    runner->reply = NULL;
}
