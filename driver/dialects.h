// What a source means, by its dialect and its compatibility mode.
#ifndef MOONLATTE_DRIVER_DIALECTS_H
#define MOONLATTE_DRIVER_DIALECTS_H

#include "driver/moonlatte.h"
#include "ir/unit.h"

// Sets the unit's readings and meanings.
void choose_dialect(Unit *unit, const MoonlatteOptions *options);

#endif
