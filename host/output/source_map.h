// Delivers the compiler's source map: in a file beside the Lua, or inside Lua that has no file.
#ifndef MOONLATTE_HOST_OUTPUT_SOURCE_MAP_H
#define MOONLATTE_HOST_OUTPUT_SOURCE_MAP_H

#include "host/text.h"

#define SOURCE_MAP_SUFFIX ".map"

// Appends the map as it is to stand beside a Lua file that exists. Returns 0 or an errno.
int append_source_map(Text *json, const char *map, const char *lua_path);

// Appends a Lua comment that holds the map as a data URL, as tools for JavaScript do.
void append_inline_source_map(Text *lua, const char *map);

#endif
