// The read-eval-print loop of the commands.
#ifndef MOONLATTE_HOST_INTERPRETER_REPL_H
#define MOONLATTE_HOST_INTERPRETER_REPL_H

#include "host/interpreter/interpreter.h"

typedef struct ReplStyle {
    bool prompts;
    bool lists_lua; // show each entry as Lua, and do not run it
} ReplStyle;

// Runs until the input ends.
void run_repl(Interpreter *interpreter, ReplStyle style);

#endif
