// Joins a source's project file to the command line, whose options win.
#ifndef MOONLATTE_HOST_COMMAND_PROJECT_SETTINGS_H
#define MOONLATTE_HOST_COMMAND_PROJECT_SETTINGS_H

#include "host/command/options.h"
#include "host/project/project.h"

// The project of a source or a folder, as find_project takes them; NULL stands for the working folder.
// Returns NULL if there is none, or with --no-project. A broken one is reported the first time.
const Project *look_up_project(const Settings *settings, ProjectCache *cache, const char *path);

// The same for a folder that lies directly in one whose project is `outer`. It saves the search upward.
const Project *look_up_inner_project(const Settings *settings, ProjectCache *cache, const char *folder,
                                     const Project *outer);

static inline bool is_broken(const Project *project)
{
    return project && project->is_broken;
}

// The settings for the sources of a project, which may be NULL. They are no command's own struct, and must
// not outlive `flags` or the project. Pass them to free_settings.
Settings join_project(const Settings *flags, const Project *project);

// Tells whether a project, which may be NULL, makes a file a source, and of which dialect.
bool is_source_by_project(const Settings *settings, const Project *project, const char *path,
                          MoonlatteDialect *dialect);

// The dialect of a file, by a project that may be NULL, or else by its suffix, or else the command's.
MoonlatteDialect dialect_of_source(const Settings *settings, const Project *project, const char *path);

#endif
