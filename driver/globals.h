// The list of the globals that a file uses.
#ifndef MOONLATTE_DRIVER_GLOBALS_H
#define MOONLATTE_DRIVER_GLOBALS_H

#include "analysis/bind/bind.h"
#include "driver/moonlatte.h"

// Sets the result's globals. The bindings must have their uses.
void list_globals(Unit *unit, const Bindings *bindings, int line_offset, MoonlatteResult *result);

#endif
