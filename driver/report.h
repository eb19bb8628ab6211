// Turns a unit's diagnostics into what a result holds.
#ifndef MOONLATTE_DRIVER_REPORT_H
#define MOONLATTE_DRIVER_REPORT_H

#include "driver/moonlatte.h"
#include "ir/support/unit.h"

#define OUT_OF_MEMORY_REPORT "error: out of memory\n"

// Puts the unit's errors in the result, or else its warnings, and sets the status to match.
void report_diagnostics(Unit *unit, const MoonlatteOptions *options, MoonlatteResult *result);

static inline const char *file_name_of(const MoonlatteOptions *options)
{
    return options->file_name ? options->file_name : "input";
}

#endif
