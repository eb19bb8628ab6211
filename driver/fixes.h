// The fixes of the lint check: in the terms of the caller's source, and applied to it.
#ifndef MOONLATTE_DRIVER_FIXES_H
#define MOONLATTE_DRIVER_FIXES_H

#include "driver/moonlatte.h"
#include "ir/support/unit.h"

// Returns NULL if there is no fix, or the source is UTF-16, whose bytes cannot take text in UTF-8.
const MoonlatteFix *publish_fix(Unit *unit, const Fix *fix);

// Gives the result of MOONLATTE_OUTPUT_FIXED_SOURCE.
MoonlatteResult compile_fixed_source(const char *source, size_t length, const MoonlatteOptions *options);

#endif
