// Lua's C interface, with the few differences between 5.1, LuaJIT and 5.2 to 5.4 evened out.
#ifndef MOONLATTE_HOST_LUA_API_H
#define MOONLATTE_HOST_LUA_API_H

#include <stdbool.h>

#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>

#include "host/text.h"

#if LUA_VERSION_NUM == 501
#define lua_rawlen lua_objlen
#define lua_pushglobaltable(L) lua_pushvalue(L, LUA_GLOBALSINDEX)
#endif
#ifndef LUA_OK
#define LUA_OK 0
#endif

// Pushes a zeroed block for C resources. `release` runs on it when it is collected, so that a Lua error
// cannot leak them. The owner may release it sooner, as long as releasing twice is safe.
void *host_push_anchor(lua_State *L, size_t size, void (*release)(void *block));

// Pushes an empty text, in such a block.
Text *host_push_text(lua_State *L);

// Turns the anchored text at the top of the stack into a string.
void host_finish_text(lua_State *L, Text *text);

// Pushes package.loaded[name], which stays put even if a program reassigns the global of that name.
void host_push_loaded(lua_State *L, const char *name);

// Like `require` for a module that is built in: pushes it, and opens it first unless it is loaded.
void host_require(lua_State *L, const char *name, lua_CFunction open);

// Runs Lua source that is built in, and pushes its one result. It raises any error.
void host_run_source(lua_State *L, const char *source, const char *chunk_name);

// Pushes a field without running metamethods, and returns its type. A non-table has only nil fields.
int host_push_raw_field(lua_State *L, int table, const char *key);

// Pushes a field of a table, which it first sets to a new table if it is none. Returns its index.
int host_push_subtable(lua_State *L, int table, const char *key);

// Where the registry keeps the `yue` module.
#define YUE_REGISTRY_KEY "moonlatte.yue"

// Pushes a field of the `yue` module as it is now: users may replace options, file_exist and read_file.
void host_push_yue_field(lua_State *L, const char *key);

// Appends the top value to the list at a positive index, and pops it.
void host_append(lua_State *L, int list);

// For a function whose last argument, a table, may follow optional ones. Sets the top of the stack to
// `place`. If the last argument was a table at an index up to `latest`, it moves to `place`, and nil takes
// its slot.
void host_move_last_table(lua_State *L, int latest, int place);

// Adds functions to the table at the top of the stack.
void host_set_functions(lua_State *L, const luaL_Reg *functions);

// Pops a table, and makes it the globals of the chunk that lies below it.
void host_set_environment(lua_State *L);

// Ends a C function by calling the function at index 1 with the rest of the stack. From Lua 5.2 on,
// that function may yield.
int host_tail_call(lua_State *L);

// Replaces a function in the table at the top of the stack with a wrapper. The wrapper calls the original
// with host_call_wrapped, which passes the whole stack, and replaces it with the results as host_tail_call
// does.
void host_wrap_function(lua_State *L, const char *name, lua_CFunction wrapper);
int host_call_wrapped(lua_State *L);

#endif
