// Finds the sources under a folder.
#ifndef MOONLATTE_HOST_COMMAND_FOLDER_H
#define MOONLATTE_HOST_COMMAND_FOLDER_H

#include "host/command/options.h"
#include "host/text.h"

typedef struct FolderVisitor {
    void (*enter_folder)(void *context, const char *path); // if set, hears of each before it is listed
    void (*take_source)(void *context, const char *path, size_t root_length);
    void *context;
} FolderVisitor;

// Visits all .yue and .llua files under a folder, in the order of their names. `root_length` is that of
// the folder's own part of the path. Prints why, and returns false, if some folder cannot be read.
bool visit_sources(const Settings *settings, const char *folder, FolderVisitor visitor);

bool is_folder(const char *path);

// Appends the folder, and a slash if it needs one.
void append_folder(Text *path, const char *folder);

// Returns `folder/name` in new memory.
char *join_path(const char *folder, const char *name);

#endif
