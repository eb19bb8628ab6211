// What the dialects need to take part in `require`.
#ifndef MOONLATTE_HOST_LUA_SEARCHERS_H
#define MOONLATTE_HOST_LUA_SEARCHERS_H

#include "host/lua/api.h"

// Each tells whether it changed package.searchers. A position past either end stands for that end.
bool host_insert_searcher(lua_State *L, lua_CFunction searcher, lua_Integer position);
bool host_remove_searcher(lua_State *L, lua_CFunction searcher);

// Asks the searchers that follow one for a module. If any finds it, pushes its two results and returns true.
bool host_try_later_searchers(lua_State *L, lua_CFunction searcher, const char *module);

// Pushes a string field of the `package` table and returns it, or "" if it is no string.
const char *host_push_package_path(lua_State *L, const char *key);

// Pushes and returns a search path made of the templates that end in .lua or in `extension`, which has no
// dot. They all get that extension.
const char *host_push_converted_path(lua_State *L, const char *path, const char *extension);

// Pushes and returns a module's name with each dot turned into the separator of paths.
const char *host_push_module_stem(lua_State *L, const char *module);

// Pushes and returns a folder's name in a form that stands for itself in a template of host_search_path.
const char *host_push_escaped_folder(lua_State *L, const char *folder, size_t length);

// Looks for a stem along a search path, asking the function at the top of the stack whether a file
// exists. Replaces that function with the file's name, or with a list of the names tried, and tells which.
bool host_search_path(lua_State *L, const char *stem, const char *path);

// Replaces the list of names tried, at the top of the stack, with what a searcher says on finding nothing.
void host_describe_search(lua_State *L);

// A Lua function: tells whether its argument names a file that can be read.
int host_file_exists(lua_State *L);

// Raises the error for a module that was found but does not load. The reason is at the top of the stack.
int host_raise_module_error(lua_State *L, const char *module, const char *file);

#endif
