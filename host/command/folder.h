// Finds the sources under a folder.
#ifndef MOONLATTE_HOST_COMMAND_FOLDER_H
#define MOONLATTE_HOST_COMMAND_FOLDER_H

#include "host/command/project_settings.h"

typedef struct FolderVisitor {
    // The path's first `root_length` bytes name the folder where the walk began, with its slash. The project
    // is NULL or sound.
    void (*take_source)(void *context, const char *path, size_t root_length, const Project *project);
    // If set, these hear of each folder before it is listed, and of each symbolic link with a source's name,
    // wherever it leads.
    void (*enter_folder)(void *context, const char *path);
    void (*meet_link)(void *context, const char *path);
    void *context;
    ProjectCache *projects;
} FolderVisitor;

// Tells whether a file of this name in a folder is a source. The project may be NULL.
bool is_source_name(const Settings *settings, const Project *project, const char *path);

// Visits the sources under a folder that their projects include, in the order of their names. Prints why, and
// returns false, if some folder cannot be read or some project is broken.
bool visit_sources(const Settings *settings, const char *folder, FolderVisitor visitor);

// Like visit_sources, but only for `path`, which is `folder` or lies under it. It need not exist.
bool visit_sources_at(const Settings *settings, const char *folder, const char *path, FolderVisitor visitor);

// Visits a file that was named by itself, and so is a source whatever its project includes. NULL stands for
// standard input. Returns false if the project is broken.
bool visit_named_source(const Settings *settings, const char *path, FolderVisitor visitor);

#endif
