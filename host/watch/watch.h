// Watching: keeps a folder's Lua up to date.
#ifndef MOONLATTE_HOST_WATCH_WATCH_H
#define MOONLATTE_HOST_WATCH_WATCH_H

#include "host/command/options.h"

// Runs until a signal ends the process. Returns, with false, only if the folder cannot be watched.
bool watch_folder(const Settings *settings, const char *folder);

#endif
