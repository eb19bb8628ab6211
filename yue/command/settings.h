// What the `yue` command was asked to do.
#ifndef MOONLATTE_YUE_COMMAND_SETTINGS_H
#define MOONLATTE_YUE_COMMAND_SETTINGS_H

#include "host/command/options.h"

typedef struct YueSettings {
    Settings shared;
    bool help, version;
    bool wants_repl;     // there are no arguments, apart from --compat, --dialect and those about projects
    const char *program; // the value of -e
    Arguments arguments; // after -e, the unread ones are the program's
    const char **inputs;
    size_t input_count;
} YueSettings;

#endif
