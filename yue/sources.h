// Finds the files that `yue` is to compile, and decides where the Lua of each goes.
#ifndef MOONLATTE_YUE_SOURCES_H
#define MOONLATTE_YUE_SOURCES_H

#include <stdint.h>

#include "host/command/folder.h"
#include "host/macros/dependencies.h"
#include "yue/settings.h"

typedef struct Source {
    char *path;
    char *output_path; // NULL if the options ask for no files
    const char *name;  // the end of the path that messages show
    const char *rival; // the path of another source with the same output, if there is one
    bool up_to_date;   // a build passes over it
    uint64_t stamp;    // for watching: it changes whenever the file does
    size_t
        folder_length; // of the folder that was named, or else of the file's own: macro modules may be there
    Dependency *dependencies; // for watching: the macro modules that its last build needed
} Source;

typedef struct Sources {
    const YueSettings *settings;
    Source *items;
    size_t count, capacity;
    bool incomplete; // a folder could not be read, and the user was told

    // If set, this hears of each folder before it is listed.
    void (*enter_folder)(void *listener, const char *path);
    void *listener;
} Sources;

// Adds a file, or all .yue and .llua files under a folder in the order of their names.
void add_sources(Sources *sources, const char *path);

// Fills in each source's rival, once all are added.
void find_rivals(Sources *sources);

void free_sources(Sources *sources);

// Without its dot.
const char *output_extension(const YueSettings *settings);

#endif
