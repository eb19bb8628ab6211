// Keeps the compiler's own variables out of the errors that we show. An error value that a program catches is
// never changed; only the text of a traceback is.
#ifndef MOONLATTE_HOST_LUA_TEMPORARIES_H
#define MOONLATTE_HOST_LUA_TEMPORARIES_H

#include "driver/moonlatte.h"
#include "host/lua/api.h"

// Remembers the temporaries of the chunk at the top of the stack, which was loaded from the result.
void host_note_temporaries(lua_State *L, const MoonlatteResult *result);

// What a local of a chunk holds, such as "field 'items'". It is "" for a temporary of which that is not
// known, and NULL for any other variable. `chunk` is its short_src. The text lasts until a chunk is loaded.
const char *host_describe_temporary(lua_State *L, const char *chunk, const char *name);

// Appends one of Lua's messages about that chunk, with what a temporary holds in place of its name.
void host_append_without_temporary(lua_State *L, Text *text, const char *chunk, const char *message);

#endif
