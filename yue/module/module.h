// What the files of the `yue` module share.
#ifndef MOONLATTE_YUE_MODULE_MODULE_H
#define MOONLATTE_YUE_MODULE_MODULE_H

#include "host/lua/compile.h"

// Pushes and returns a string in yue.options, or `fallback` if there is none.
const char *yue_push_option(lua_State *L, const char *key, const char *fallback);

// Tells whether yue.options.compat asks for the ways of 0.34. A wrong value raises no error here.
bool yue_imitates_034(lua_State *L);

// The options for YueScript with the compat that yue.options and the Config ask for. That is at a positive
// index, and need not be a table.
MoonlatteOptions yue_read_compat(lua_State *L, int config);

// The options that the Config at a positive index asks for. It may be nil. This pushes one value, which
// keeps the options' strings alive.
MoonlatteOptions yue_read_config(lua_State *L, int config);

// Calls host_compile_with_config and then host_adapt_report.
MoonlatteResult *yue_compile(lua_State *L, int source, int config, MoonlatteOptions options);

// Tells a Config from a table of globals, where an argument may be either.
bool yue_is_config(lua_State *L, int table);

// yue.p(...)
int yue_print(lua_State *L);

extern const luaL_Reg YUE_COMPILING_FUNCTIONS[];
extern const luaL_Reg YUE_LOADING_FUNCTIONS[];
extern const luaL_Reg YUE_SYNTAX_TREE_FUNCTIONS[];

#endif
