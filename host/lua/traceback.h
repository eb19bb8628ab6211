// Tracebacks that name source files and source lines.
#ifndef MOONLATTE_HOST_LUA_TRACEBACK_H
#define MOONLATTE_HOST_LUA_TRACEBACK_H

#include "host/lua/api.h"

typedef struct TracebackStyle {
    bool hide_c_functions;
    bool show_locals;
} TracebackStyle;

// Pushes a message, which may be NULL, with the stack from `level` outward. A message that already has a
// traceback gets no second one.
void host_push_traceback(lua_State *L, const char *message, int level, TracebackStyle style);

#endif
