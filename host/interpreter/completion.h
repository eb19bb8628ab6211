// Completes names in the REPL from the tables of the running program.
#ifndef MOONLATTE_HOST_INTERPRETER_COMPLETION_H
#define MOONLATTE_HOST_INTERPRETER_COMPLETION_H

#include "host/lua/api.h"

// A Lua function. It takes the text before the cursor, and returns the text to insert and a line that
// lists the candidates.
int complete_name(lua_State *L);

#endif
