// Compiles many files on all cores.
#ifndef MOONLATTE_YUE_COMMAND_BUILD_H
#define MOONLATTE_YUE_COMMAND_BUILD_H

#include "host/command/translation.h"
#include "yue/command/sources.h"

typedef struct BuildListener {
    // If set, this hears of each translation once it is reported, and may take it over by zeroing it. It is
    // called on any thread, but on one at a time.
    void (*take_translation)(void *context, Source *source, Translation *translation);
    void *context;
} BuildListener;

// Tells whether every file succeeded.
bool build_sources(const YueSettings *settings, Source *const *sources, size_t count, BuildListener listener);

// The same for the files and folders on the command line.
bool build_inputs(const YueSettings *settings);

// Prints that a source is built, or its Lua if that has no file.
void report_success(const YueSettings *settings, const Source *source, const Translation *translation);

#endif
