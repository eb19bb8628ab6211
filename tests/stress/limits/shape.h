// Reads shapes.txt, and writes out a shape's program at a given size.
#ifndef MOONLATTE_TESTS_STRESS_LIMITS_SHAPE_H
#define MOONLATTE_TESTS_STRESS_LIMITS_SHAPE_H

#include <stdio.h>

#include "driver/moonlatte.h"
#include "host/text.h"

typedef struct Shape {
    int turns; // at which it must compile; 0 if it is broken
    char dialect_name[16], name[40], template[256];
    MoonlatteDialect dialect;
} Shape;

// Returns false at the end of the file.
bool read_shape(FILE *file, Shape *shape);

// The options, with the shape's dialect and a host for its macros.
MoonlatteOptions options_for_shape(const Shape *shape, MoonlatteOptions options);

int most_turns(const Shape *shape);
Text grow_shape(const Shape *shape, int turns);

#endif
