#include "driver/dialects.h"

#include "frontends/yue/yue.h"

static const char *const COMPAT_NAMES[] = {
    [MOONLATTE_COMPAT_NONE] = "none",
    [MOONLATTE_COMPAT_0_34] = "0.34",
};

enum {
    COMPAT_COUNT = sizeof COMPAT_NAMES / sizeof *COMPAT_NAMES
};

static const Meanings YUE_0_34_MEANINGS = {
    .refuses_likely_mistakes = true,
};

void choose_dialect(Unit *unit, const MoonlatteOptions *options)
{
    if ((unsigned)options->compat >= COMPAT_COUNT) {
        unit_fail(unit, (Span){0}, "the compatibility mode must be " MOONLATTE_COMPAT_NAMES);
    }
    if (options->dialect != MOONLATTE_LATTELUA && options->compat == MOONLATTE_COMPAT_0_34) {
        unit->readings = YUE_0_34_READINGS;
        unit->meanings = YUE_0_34_MEANINGS;
    }
}

bool moonlatte_find_compat(const char *name, MoonlatteCompat *compat)
{
    for (int i = 0; i < COMPAT_COUNT; i++) {
        if (strcmp(name, COMPAT_NAMES[i]) == 0) {
            *compat = (MoonlatteCompat)i;
            return true;
        }
    }
    return false;
}
