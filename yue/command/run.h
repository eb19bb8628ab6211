// The parts of the `yue` command that run programs. Each tells whether it succeeded.
#ifndef MOONLATTE_YUE_COMMAND_RUN_H
#define MOONLATTE_YUE_COMMAND_RUN_H

#include "yue/command/settings.h"

bool execute_program(YueSettings *settings);
bool start_repl(YueSettings *settings);

#endif
