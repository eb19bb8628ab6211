// Rewords errors that one small edit would mend, such as a misspelt keyword.
#ifndef MOONLATTE_DRIVER_CORRECTIONS_H
#define MOONLATTE_DRIVER_CORRECTIONS_H

#include "driver/moonlatte.h"
#include "ir/support/unit.h"

// Compiles `text` into a fresh unit, without running macros. It stops after parsing if `only_parses` is set.
typedef void TrialCompiler(Unit *trial, const Buffer *text, const MoonlatteOptions *options,
                           bool only_parses);

// For a unit whose compilation has failed.
void suggest_corrections(Unit *unit, const MoonlatteOptions *options, TrialCompiler *compile);

#endif
