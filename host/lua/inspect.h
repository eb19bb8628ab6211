// Shows Lua values to people, with tables in the syntax that all dialects share.
#ifndef MOONLATTE_HOST_LUA_INSPECT_H
#define MOONLATTE_HOST_LUA_INSPECT_H

#include "host/lua/api.h"

// Pushes and returns a description of the value at a positive index. A table with a __tostring, one that
// was already shown, and one below `depth` levels of tables appear as `tostring` gives them.
const char *host_push_description(lua_State *L, int value, int depth);

// A Lua function: like `print`, but it shows what tables hold.
int host_print_values(lua_State *L);

// The same for the REPL: a class shows as its name, an instance has that before its fields, and the items of
// a list share lines.
int host_print_results(lua_State *L);

// Tells whether a byte can be part of a name in any dialect.
bool is_name_byte(char byte);

// Sorts the list of strings at a positive index.
void host_sort_strings(lua_State *L, int list);

#endif
