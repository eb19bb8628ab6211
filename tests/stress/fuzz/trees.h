// Looks at the trees that the parsers build, which the library's interface does not show.
#ifndef MOONLATTE_TESTS_STRESS_FUZZ_TREES_H
#define MOONLATTE_TESTS_STRESS_FUZZ_TREES_H

#include <stdio.h>

#include "tests/stress/fuzz/properties.h"

// Parses and binds the source, and requires that the tree is whole and its spans are true. Unless `outline`
// is NULL, the tree is written there, with the text of each node's span.
void require_sound_tree(const char *source, size_t length, const MoonlatteOptions *options, FILE *outline);

#endif
