// Finds the sources under a folder.
#ifndef MOONLATTE_HOST_COMMAND_FOLDER_H
#define MOONLATTE_HOST_COMMAND_FOLDER_H

#include "host/command/options.h"

typedef struct FolderVisitor {
    // `root_length` is that of the first folder's own part of the path.
    void (*take_source)(void *context, const char *path, size_t root_length);
    // If set, these hear of each folder before it is listed, and of each symbolic link with a source's name,
    // wherever it leads.
    void (*enter_folder)(void *context, const char *path);
    void (*meet_link)(void *context, const char *path);
    void *context;
} FolderVisitor;

// Tells whether a file of this name in a folder is a source.
bool is_source_name(const Settings *settings, const char *path);

// Visits all sources under a folder, in the order of their names. Prints why, and returns false, if some
// folder cannot be read.
bool visit_sources(const Settings *settings, const char *folder, FolderVisitor visitor);

// The part of that visit which concerns one path in the folder: a source, a folder, or neither.
bool visit_sources_at(const Settings *settings, const char *folder, const char *path, FolderVisitor visitor);

#endif
