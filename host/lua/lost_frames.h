// An error that passes through `finally` is caught and raised again, which takes the frames that it came from
// off the stack. Code that we load records them first, so that a traceback can still show them.
#ifndef MOONLATTE_HOST_LUA_LOST_FRAMES_H
#define MOONLATTE_HOST_LUA_LOST_FRAMES_H

#include "host/lua/api.h"

// Gives the state the message handler that MoonlatteOptions.records_frames asks for.
void host_provide_frame_recorder(lua_State *L);

// How many levels a thread's stack has.
int host_count_levels(lua_State *thread);

// If the error that is being handled was raised again, returns how many frames the stack has lost, counting
// the one that raised it again; else 0. `level` is that of the function `error`.
int host_count_lost_frames(lua_State *L, const char *message, int level);

// Describes one of them, counted from 0 at the innermost, as lua_getinfo does for "Sln". Returns false for a
// frame that was too far out to be recorded.
bool host_get_lost_frame(lua_State *L, int index, lua_Debug *frame);

#endif
