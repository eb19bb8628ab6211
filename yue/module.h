// What the files of the `yue` module share.
#ifndef MOONLATTE_YUE_MODULE_H
#define MOONLATTE_YUE_MODULE_H

#include "host/lua/compile.h"

// Pushes and returns a string in yue.options, or `fallback` if there is none.
const char *yue_push_option(lua_State *L, const char *key, const char *fallback);

// The options that the Config at a positive index asks for. It may be nil. This pushes one value, which
// keeps the options' strings alive.
MoonlatteOptions yue_read_config(lua_State *L, int config);

// Like host_compile_with_config. Under a lax Config, the string at `source` loses the lines that have errors.
MoonlatteResult *yue_compile(lua_State *L, int source, int config, MoonlatteOptions options);

// Tells a Config from a table of globals, where an argument may be either.
bool yue_is_config(lua_State *L, int table);

extern const luaL_Reg YUE_COMPILING_FUNCTIONS[];
extern const luaL_Reg YUE_LOADING_FUNCTIONS[];
extern const luaL_Reg YUE_SYNTAX_TREE_FUNCTIONS[];

#endif
