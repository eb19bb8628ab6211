// --format, --lint and --fix, which go over sources and write no Lua.
#ifndef MOONLATTE_HOST_COMMAND_FORMAT_AND_LINT_H
#define MOONLATTE_HOST_COMMAND_FORMAT_AND_LINT_H

#include "host/command/options.h"

// Each input is a file, a folder, or `-`. Returns false after any error, finding or failed --check.
// With `fix` set and the compiler's `lint` cleared, it fixes and reports nothing.
bool format_or_lint_inputs(const Settings *settings, const char *const *inputs, size_t count);

// Tells whether lint has found a name unknown that another file may define.
bool has_unknown_name(const MoonlatteResult *result);

#endif
