// Tracebacks that name source files and source lines.
#ifndef MOONLATTE_HOST_LUA_TRACEBACK_H
#define MOONLATTE_HOST_LUA_TRACEBACK_H

#include "host/lua/api.h"

// Lua of our own that is loaded under this name stays out of tracebacks.
#define HIDDEN_CHUNK_NAME "=(moonlatte)"

typedef struct TracebackStyle {
    bool hide_c_functions;
    bool show_locals;
    bool as_034; // with the heading and the numbered frames of YueScript 0.34
} TracebackStyle;

// Pushes a message, which may be NULL, with a thread's stack from `level` outward. A message that already has
// a traceback gets no second one.
void host_push_traceback(lua_State *L, lua_State *thread, const char *message, int level,
                         TracebackStyle style);

// Ends a message handler: returns its argument, which may be any value, as text with a traceback.
// `choose_style` may be NULL.
int host_describe_error(lua_State *L, TracebackStyle (*choose_style)(lua_State *L));

#endif
