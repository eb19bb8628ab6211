// Keeps the Lua of files and folders up to date.
#ifndef MOONLATTE_HOST_WATCH_WATCH_H
#define MOONLATTE_HOST_WATCH_WATCH_H

#include "host/command/options.h"

// Runs until a signal ends the process. Returns, with false, only if an input cannot be watched.
bool watch_inputs(const Settings *settings, const char *const *inputs, size_t count);

#endif
