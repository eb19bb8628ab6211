// Runs a dialect's formatter.
#ifndef MOONLATTE_DRIVER_FORMAT_H
#define MOONLATTE_DRIVER_FORMAT_H

#include "driver/dialects.h"
#include "ir/support/unit.h"

// Formats the unit's file. `source` is that file before decoding, which tells how its lines end.
Buffer format_source(Unit *unit, const Dialect *dialect, const char *source, size_t length,
                     const MoonlatteOptions *options);

#endif
