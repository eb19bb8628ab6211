// Delivers the compiler's source map: in a file beside the Lua, or inside Lua that has no file.
#ifndef MOONLATTE_HOST_COMMAND_SOURCE_MAP_H
#define MOONLATTE_HOST_COMMAND_SOURCE_MAP_H

#define SOURCE_MAP_SUFFIX ".map"

// Writes the map beside a Lua file that exists. `source_name` is the name inside the map.
// Returns 0 or an errno.
int save_source_map(const char *map, const char *source_name, const char *lua_path);

// Prints a Lua comment that holds the map as a data URL, as tools for JavaScript do.
void print_inline_source_map(const char *map);

#endif
