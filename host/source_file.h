// Reads source files, and tells their language from their names. It needs only standard C.
#ifndef MOONLATTE_HOST_SOURCE_FILE_H
#define MOONLATTE_HOST_SOURCE_FILE_H

#include "driver/moonlatte.h"
#include "host/text.h"

#define STANDARD_INPUT_NAME "stdin"

// Begins a Lua file whose lines end in their source lines' numbers. The source's name follows.
#define LINE_COMMENTS_HEADER "-- [yue]: "

// Appends a whole file, or all of standard input if the path is NULL. Returns 0 or an errno.
int read_source_file(const char *path, Text *text);

bool has_suffix_of(const char *path, MoonlatteDialect dialect);

// Tells whether the path has a suffix that tells its dialect. `chosen` is the dialect of the command.
bool has_source_suffix(const char *path, MoonlatteDialect chosen);

// The dialect that the path's suffix tells, or else `chosen`.
MoonlatteDialect dialect_of_file(const char *path, MoonlatteDialect chosen);

#endif
