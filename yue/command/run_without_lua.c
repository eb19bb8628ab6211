// Takes the place of run.c in a build without Lua, which can only compile.
#include "yue/command/run.h"

#include "host/command/messages.h"

bool execute_program(YueSettings *settings)
{
    print_error(&settings->shared, "this build has no Lua, so it compiles but cannot run; see yue -h");
    return false;
}

bool start_repl(YueSettings *settings)
{
    return execute_program(settings);
}
