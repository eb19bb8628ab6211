// Finds the files that a command is to compile, and decides where the Lua of each goes.
#ifndef MOONLATTE_HOST_BUILDER_SOURCES_H
#define MOONLATTE_HOST_BUILDER_SOURCES_H

#include "host/command/project_settings.h"
#include "host/file_record.h"

typedef struct Source {
    char *path;
    const Project *project;    // or NULL
    char *output_path;         // NULL if the options ask for no files
    const char *name;          // the end of the path that messages show
    const char *clashing_path; // the path of another source with the same output, if there is one
    // The length of the folder that was named, or else of the file's own. Macro modules may be there.
    size_t folder_length;
    FileRecord **dependencies, **written; // if set, a build adds to them as a Translation does
} Source;

typedef struct Sources {
    const Settings *settings;
    Source **items;
    size_t count, capacity;
    ProjectCache projects;
    bool incomplete; // a folder could not be read or a project is broken, and the user was told
} Sources;

// A source that was found in the folder whose name takes the first `root_length` bytes of the path. With 0,
// one that was named by itself.
Source make_source(const Settings *settings, const char *path, size_t root_length, const Project *project);
void free_source(Source *source);

// Adds a file, or all sources under a folder in the order of their names.
void add_sources(Sources *sources, const char *path);
void free_sources(Sources *sources);

// Sets or clears the `clashing_path` of each source.
void find_output_clashes(Source *const *sources, size_t count);

#endif
