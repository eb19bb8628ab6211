// Compiles many files on all cores.
#ifndef MOONLATTE_HOST_BUILDER_BUILD_H
#define MOONLATTE_HOST_BUILDER_BUILD_H

#include "host/builder/rules.h"

typedef struct BuildListener {
    // If set, this hears of each translation once it is reported, and may take it over by zeroing it. It is
    // called on any thread, but on one at a time.
    void (*take_translation)(void *context, Source *source, Translation *translation);
    void *context;
} BuildListener;

// Tells whether every file succeeded.
bool build_sources(const Settings *settings, Source *const *sources, size_t count, BuildListener listener);

// The same for the files and folders on the command line.
bool build_inputs(const Settings *settings, const char *const *inputs, size_t count);

#endif
