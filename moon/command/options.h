// The options that `moon` and `moonc` have in common.
#ifndef MOONLATTE_MOON_COMMAND_OPTIONS_H
#define MOONLATTE_MOON_COMMAND_OPTIONS_H

#include "host/command/options.h"

// MoonScript's commands print nothing for a source that compiles, and build scripts rely on that.
#define DEFAULT_WARNINGS "off"

// Rows for a table of options. The FIELD macro of the command gives the offsets.
#define MOON_OPTIONS \
    {'h', "help", NULL, FIELD(help), "Print this help"}, \
        {'v', "version", NULL, FIELD(version), "Print the version of MoonScript"}, \
    { \
        0, "warnings", "mode", FIELD(shared.warnings_name), \
            "Turn warnings off (the default), on, or into an error" \
    }

#define USAGE_FOOTER "\nThis is Moonlatte " MOONLATTE_VERSION ".\n"

#endif
