// `yue -w`: keeps a folder's Lua up to date.
#ifndef MOONLATTE_YUE_COMMAND_WATCH_WATCH_H
#define MOONLATTE_YUE_COMMAND_WATCH_WATCH_H

#include "yue/command/settings.h"

// Runs until a signal ends the process. Returns, with false, only if the folder cannot be watched.
bool watch_folder(const YueSettings *settings, const char *folder);

#endif
