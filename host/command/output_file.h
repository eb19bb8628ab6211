// Writes output files so that a reader sees the old content or the new, and never a part.
#ifndef MOONLATTE_HOST_COMMAND_OUTPUT_FILE_H
#define MOONLATTE_HOST_COMMAND_OUTPUT_FILE_H

#include <stdbool.h>
#include <stddef.h>

// Replaces a file, making its folders if need be. A device or pipe is written directly.
// Returns 0 or an errno.
int write_output_file(const char *path, const char *bytes, size_t length);

// Tells whether two paths lead to one regular file.
bool is_same_file(const char *path, const char *other_path);

// Tells whether a path, such as /dev/stdout, leads to where standard output goes.
bool is_standard_output(const char *path);

// The part of a path after its last slash.
const char *base_name(const char *path);

#endif
