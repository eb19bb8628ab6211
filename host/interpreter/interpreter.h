// The embedded Lua in which the commands run programs.
#ifndef MOONLATTE_HOST_INTERPRETER_INTERPRETER_H
#define MOONLATTE_HOST_INTERPRETER_INTERPRETER_H

#include "host/command/options.h"
#include "host/lua/api.h"

typedef struct Interpreter {
    lua_State *lua;
    const Settings *settings;
    MoonlatteWarningMode warnings; // for load_code and load_script
    bool in_repl;                  // errors then go without the command's name
} Interpreter;

// Opens the standard libraries and the dialects' loaders, as the settings ask. It may raise an error.
void prepare_state(lua_State *L, const Settings *settings);

// Calls `body` in a fresh state, in protected mode, and tells whether it succeeded.
bool run_interpreter(const Settings *settings, bool (*body)(Interpreter *interpreter, void *data),
                     void *data);

// Sets the global `arg`, with the argument at `script` as arg[0].
void set_script_arguments(lua_State *L, const Arguments *arguments, int script);

// The functions below print what went wrong, and return false, if they fail.

// Pushes a result's Lua as a function, and frees the result.
bool load_result(Interpreter *interpreter, MoonlatteResult *result, const char *chunk_name);

// Pushes code in the command's dialect as a function.
bool load_code(Interpreter *interpreter, const char *code, const char *chunk_name);

// Pushes a file as a function. Its name tells its language; NULL stands for standard input.
bool load_script(Interpreter *interpreter, const char *path);

// Like lua_call. Ctrl-C raises an error in the function.
bool call_function(Interpreter *interpreter, int argument_count, int result_count);

// Calls the function at the top of the stack with the arguments that follow the one at `script`.
bool call_script(Interpreter *interpreter, const Arguments *arguments, int script);

#endif
