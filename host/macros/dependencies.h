// Records which files the code in a Lua state loads, so that watching can build a source again when one of
// them changes.
#ifndef MOONLATTE_HOST_MACROS_DEPENDENCIES_H
#define MOONLATTE_HOST_MACROS_DEPENDENCIES_H

#include "host/file_record.h"
#include "host/lua/api.h"

// From now on the list gains each file that the state loads as code, or looks for in vain. The standard
// libraries must be open.
void record_dependencies(lua_State *L, FileRecord **list);

// Adds a file to the state's list, if it has one. Call it before the file is read.
void note_dependency(lua_State *L, const char *path);

#endif
