// Compiles on behalf of a Lua state, and loads the Lua that comes out.
#ifndef MOONLATTE_HOST_LUA_COMPILE_H
#define MOONLATTE_HOST_LUA_COMPILE_H

#include "driver/moonlatte.h"
#include "host/lua/api.h"

// The name of the target that this state runs.
const char *host_target_name(lua_State *L);

// Each sets an option from the table's field of the same name, if there is a table and it has one. A wrong
// name raises an error, except that under the compat of 0.34 a wrong target is ignored.
void host_read_target(lua_State *L, int table, MoonlatteOptions *options);
void host_read_compat(lua_State *L, int table, MoonlatteOptions *options);

// Sets a flag from a field of a table, unless the field is nil or there is no table.
void host_read_flag(lua_State *L, int table, const char *key, bool *flag);

// The options that compile a dialect for this state's version of Lua, without warnings.
MoonlatteOptions host_default_options(lua_State *L, MoonlatteDialect dialect);

// Compiles the string at `source`, and pushes the userdata that owns the result. Call
// moonlatte_free_result when done with it; after a Lua error, the collector does.
MoonlatteResult *host_compile(lua_State *L, int source, const MoonlatteOptions *options);

// The same under the Config at a positive index, which may be nil. Macros see its options.
MoonlatteResult *host_compile_with_config(lua_State *L, int source, int config, MoonlatteOptions options);

// Pushes the userdata that owns a result, and returns that result, still empty.
MoonlatteResult *host_push_result(lua_State *L);

// Pushes and returns the chunk name of a file. That of 0.34 lacks the `@`, so that Lua starts the file's
// errors with `[string "path"]:line:`.
const char *host_push_file_chunk_name(lua_State *L, const char *path, bool as_034);

// The options for code that this state will run under a chunk name such as "@file".
MoonlatteOptions host_chunk_options(lua_State *L, MoonlatteOptions options, const char *chunk_name);

// Where the commands keep a function in the registry that takes a module's path and its options.
#define PROJECT_FOLLOWER_KEY "moonlatte.follow_project"

// In a command's state, gives a module that is about to be compiled the options of its project file. It
// raises an error if that is broken.
void host_follow_project(lua_State *L, const char *path, MoonlatteOptions *options);

// From now on, such code is laid out as in a compiled file, so that errors give the lines of that Lua.
void host_report_lua_lines(lua_State *L);
bool host_reports_lua_lines(lua_State *L);

// Like host_compile, with host_chunk_options.
MoonlatteResult *host_compile_chunk(lua_State *L, int source, MoonlatteOptions options,
                                    const char *chunk_name);

// The C function `format(code, tabSize, reserveComment)` of a dialect's module.
int host_format(lua_State *L, MoonlatteOptions options);

// Under the compat of 0.34, gives a failed result a report in that version's form. This may push a value,
// which keeps the report alive.
void host_adapt_report(lua_State *L, MoonlatteResult *result, const MoonlatteOptions *options);

// Pushes the result's Lua, or its report if it failed, and tells whether it succeeded.
bool host_push_text_or_report(lua_State *L, const MoonlatteResult *result);

// Pushes the result's Lua as a function, or else a message, and tells which.
bool host_load_result(lua_State *L, const MoonlatteResult *result, const char *chunk_name);

#define CANNOT_READ_PREFIX "cannot read "

// Pushes the content of a file, or else a message, and tells which. NULL stands for standard input.
bool host_read_file(lua_State *L, const char *path);

// Ends a C function with the top value if it succeeded, and with nil and that value if it did not.
int host_return_outcome(lua_State *L, bool succeeded);

#endif
