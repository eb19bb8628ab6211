// What a project file means for the embedded Lua: where `require` looks, and how it reads what it finds.
#ifndef MOONLATTE_HOST_INTERPRETER_PROJECT_STATE_H
#define MOONLATTE_HOST_INTERPRETER_PROJECT_STATE_H

#include "host/interpreter/interpreter.h"

// A step of prepare_state. It comes before the loaders copy package.path.
void prepare_state_for_projects(lua_State *L, const Settings *settings);

// run_interpreter, under the project of a script. NULL stands for the working folder.
bool run_in_project(const Settings *settings, const char *script,
                    bool (*body)(Interpreter *interpreter, void *data), void *data);

#endif
