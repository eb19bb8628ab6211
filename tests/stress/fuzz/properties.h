// What the fuzz targets assert. A property that fails prints why and aborts, which libFuzzer reports.
#ifndef MOONLATTE_TESTS_STRESS_FUZZ_PROPERTIES_H
#define MOONLATTE_TESTS_STRESS_FUZZ_PROPERTIES_H

#include <stdint.h>

#include "driver/moonlatte.h"

// Each target defines this. libFuzzer calls it, or else replay.c does.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void require(bool holds, const char *property, const char *evidence);

// Compiles, and requires either text or a report.
MoonlatteResult compile_checked(const char *source, size_t length, const MoonlatteOptions *options);

bool have_same_text(const MoonlatteResult *first, const MoonlatteResult *second);

// Requires that the target's Lua loads the result's text.
void require_loadable(const MoonlatteResult *result, MoonlatteTarget target);

// Compiles with options that the source's bytes choose, and requires that the target's Lua loads the result.
void require_loadable_or_refused(const char *source, size_t length, MoonlatteDialect dialect);

#endif
