// Builds paths, and asks the file system where they lead.
#ifndef MOONLATTE_HOST_OUTPUT_PATHS_H
#define MOONLATTE_HOST_OUTPUT_PATHS_H

#include "host/text.h"

bool is_separator(char byte);

// Tells whether a path begins somewhere else than in the working folder.
bool is_absolute(const char *path);

// Like strncmp, but on Windows the cases are alike.
int compare_paths(const char *path, const char *other_path, size_t length);

bool starts_with_path(const char *path, const char *start);

// The part of a path after its last separator.
const char *base_name(const char *path);

// The length of the part before that.
size_t folder_length_of(const char *path);

// Appends the folder, and a slash if it needs one.
void append_folder(Text *path, const char *folder);

// Appends the path with another extension, which has no dot.
void append_with_extension(Text *text, const char *path, const char *extension);

// Returns `folder/name` in new memory.
char *join_path(const char *folder, const char *name);

bool is_folder(const char *path);

// Tells whether a path leads to a regular file that is not empty.
bool has_content(const char *path);

// Tells whether two paths lead to one regular file.
bool is_same_file(const char *path, const char *other_path);

// Tells whether a path, such as /dev/stdout, leads to where standard output goes.
bool is_standard_output(const char *path);

// Tells whether a path leads to a device or to one of our descriptors, and so has no folder of its own.
bool is_device(const char *path);

// Where a chain of symbolic links ends. There need be no file there.
typedef struct LinkEnd {
    Text path;      // the caller frees it
    int descriptor; // for a name such as /dev/stderr or /dev/fd/3; else -1
    int error;      // 0 or an errno
} LinkEnd;

LinkEnd follow_links(const char *path);

#endif
