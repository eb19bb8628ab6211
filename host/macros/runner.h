// Runs the macros of one compilation in a Lua state that has the `yue` module. Each request is answered in
// protected mode, so no Lua error jumps past the compiler.
#ifndef MOONLATTE_HOST_MACROS_RUNNER_H
#define MOONLATTE_HOST_MACROS_RUNNER_H

#include "host/lua/api.h"
#include "host/macros/cache.h"

typedef struct MacroRunner MacroRunner;

// What all the compilations in one Lua state share.
typedef struct MacroState {
    MacroCache cache;
    MacroRunner *active; // the innermost one that is answering a request
} MacroState;

struct MacroRunner {
    lua_State *L;
    int answer_index; // the stack index of the function that answers requests; the Config is next
    MacroState *state;
    MacroCache *cache;
    const char *file_name;
    MoonlatteTarget output_target;
    MoonlatteCompat compat; // the modules that it imports have the same
    MacroRunner *outer;     // the compilation whose macro or import started this one
    int depth;
    bool is_interactive;   // its macros are kept for the next such compilation
    bool sees_outer_scope; // the Config's same_module
    bool has_table;        // push_runner_table has made it
    const MoonlatteMacroMessage *request;
    MoonlatteMacroMessage *reply;
};

// Options with this host keep their macros turned off. Unlike a zeroed one, it has a context.
static inline MoonlatteMacroHost refusing_macro_host(MoonlatteOptions *options)
{
    return (MoonlatteMacroHost){.context = options};
}

// Makes the runner the host of the options' macros, unless they are turned off. `config` is the positive
// index of a Config or of nil, or is 0. This pushes two values, which must stay until stop_macro_runner.
// It may raise an error; between the two calls, nothing else may.
void start_macro_runner(MacroRunner *runner, lua_State *L, int config, MoonlatteOptions *options);
void stop_macro_runner(MacroRunner *runner);

// Lets imports and `require` find modules in the folder that `source_path` starts with, unless its length is
// 0. Lua's own files are looked for there last, or first `as_034`.
void add_module_folder(lua_State *L, const char *source_path, size_t folder_length, bool as_034);

#define EXIT_REFUSAL "os.exit cannot be used while compiling; raise an error instead"

// The rest is for the files of this folder. While they answer a request, the runner's own Lua table is at
// this stack index. It holds each macro's function under the macro's number.
enum {
    RUNNER_TABLE = 1
};

void push_runner_table(MacroRunner *runner);

// Pops a function, and returns its number as a macro.
int add_macro(lua_State *L);

// Replies with the strings from `first` to the top of the stack as the texts.
void set_reply(MacroRunner *runner, MoonlatteMacroMessage reply, int first);

static inline const char *push_request_text(const MacroRunner *runner, size_t index)
{
    lua_pushlstring(runner->L, runner->request->texts[index].bytes, runner->request->texts[index].length);
    return lua_tostring(runner->L, -1);
}

// functions.c
void answer_define(MacroRunner *runner);
void answer_call(MacroRunner *runner);

// modules.c
void answer_import(MacroRunner *runner);

#endif
