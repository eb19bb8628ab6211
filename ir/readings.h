// The places where the same YueScript text can be read in two ways. All false is Moonlatte's own reading.
#ifndef MOONLATTE_IR_READINGS_H
#define MOONLATTE_IR_READINGS_H

#include <stdbool.h>

typedef struct Readings {
    bool long_string_drops_two_breaks; // at its start, where Lua drops one
} Readings;

#endif
