// The functions that the `lattelua` and `moonscript` modules have in common: they compile, load, and take
// part in `require` in the same way.
#ifndef MOONLATTE_HOST_LUA_DIALECT_MODULE_H
#define MOONLATTE_HOST_LUA_DIALECT_MODULE_H

#include "host/lua/compile.h"

typedef struct DialectModule {
    MoonlatteDialect dialect;
    const char *name;
    const char *path_field;   // where `package` holds its search path
    const char *path_creator; // the name of its function that makes such a path
    const char *searcher_name;
    lua_CFunction searcher; // calls host_search_module; its address identifies it in package.searchers

    // If set, this hears of each chunk that has loaded. The source is the string at that stack index.
    void (*note_chunk)(lua_State *L, int source, const char *chunk_name);
    // If set, this may replace the chunk of a required file, at the top of the stack. The result lists its
    // globals.
    void (*wrap_required_chunk)(lua_State *L, const MoonlatteResult *result);
} DialectModule;

// Pushes a new table with to_lua, format, loadstring, loadfile, the loader's functions, _NAME and dirsep.
void host_push_dialect_module(lua_State *L, const DialectModule *module);

// Lets `require` find the dialect's files, ahead of Lua files.
void host_install_loader(lua_State *L, const DialectModule *module);

// The body of a searcher. For the name in the first argument, it returns the loader and the file's name, or a
// text that lists the files tried.
int host_search_module(lua_State *L, const DialectModule *module);

// The same along a given search path.
int host_search_module_along(lua_State *L, const DialectModule *module, const char *path);

// The body of loadfile(path, mode, environment, options). Pushes the function, or else a message, and tells
// which.
bool host_load_file(lua_State *L, const DialectModule *module);

// Compiles and loads the string at a positive index. Pushes the function, or else a message, and tells which.
bool host_load_string(lua_State *L, const DialectModule *module, int source);

// Returns to Lua the first argument's text, and its line table if the options ask for one; or nil and a
// message.
int host_return_translation(lua_State *L, const MoonlatteOptions *options);

#endif
