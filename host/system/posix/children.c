// Groups of processes on POSIX, where a detached child leads a group of its own.
#define _POSIX_C_SOURCE 200809L

#include <uv.h>

#include "host/system/system.h"

const unsigned GROUP_SPAWN_FLAGS = UV_PROCESS_DETACHED;

ProcessGroup make_process_group(int child)
{
    return child;
}

void kill_process_group(ProcessGroup group)
{
    uv_kill(-(int)group, SIGKILL);
}
