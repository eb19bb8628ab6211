// Where a command puts its Lua and what it says about that. Building and watching are otherwise the same for
// all.
#ifndef MOONLATTE_HOST_BUILDER_RULES_H
#define MOONLATTE_HOST_BUILDER_RULES_H

#include "host/builder/sources.h"
#include "host/command/translation.h"

typedef struct BuildRules {
    // Appends the name of a source's output, for when -o gives none. The path's first `root_length` bytes
    // name the folder in which the source was found. That is 0 for a file that was named by itself.
    void (*append_output_path)(Text *output, const Settings *settings, const char *path, size_t root_length);

    // Sets those inputs of a translation in which the commands differ.
    void (*prepare)(const Settings *settings, const Source *source, Translation *translation);

    // Prints the outcome, and tells whether it is a success. It is called on any thread, but on one at a
    // time.
    bool (*report)(const Settings *settings, const Source *source, const Translation *translation);

    // Says that watching has deleted an output.
    void (*report_deletion)(const Source *source, const char *output_path);
} BuildRules;

#endif
