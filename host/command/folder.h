// Finds the sources under a folder.
#ifndef MOONLATTE_HOST_COMMAND_FOLDER_H
#define MOONLATTE_HOST_COMMAND_FOLDER_H

#include "host/command/options.h"

typedef struct FolderVisitor {
    // The path's first `root_length` bytes name the folder where the walk began, with its slash.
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

// Like visit_sources, but only for `path`, which is `folder` or lies under it. It need not exist.
bool visit_sources_at(const Settings *settings, const char *folder, const char *path, FolderVisitor visitor);

#endif
