#include "driver/dialects.h"

#include "frontends/yue/yue.h"

static const char *const COMPAT_NAMES[] = {
    [MOONLATTE_COMPAT_NONE] = "none",
    [MOONLATTE_COMPAT_0_34] = "0.34",
};

enum {
    COMPAT_COUNT = sizeof COMPAT_NAMES / sizeof *COMPAT_NAMES
};

static const Meanings LATTELUA_MEANINGS = {.local_star_covers_imports = true};

static const Meanings YUE_0_34_MEANINGS = {
    .keeps_old_value = true,
    .declares_before_value = true,
    .evaluates_target_last = true,
    .assigns_in_turn = true,
    .import_assigns = true,
    .return_may_fall_through = true,
    .final_loop_has_no_value = true,
    .break_is_only_value = true,
    .rereads_local_subject = true,
    .reads_locals_late = true,
    .evaluates_list_first = true,
    .spreads_by_pairs_alone = true,
    .compares_in_any_part = true,
    .assumes_string_keys = true,
    .exports_class_by_lua_name = true,
    .macros_see_exports = true,
    .refuses_likely_mistakes = true,
};

void choose_dialect(Unit *unit, const MoonlatteOptions *options)
{
    if ((unsigned)options->compat >= COMPAT_COUNT) {
        unit_fail(unit, (Span){0}, "the compatibility mode must be " MOONLATTE_COMPAT_NAMES);
    }
    if (options->dialect == MOONLATTE_LATTELUA) {
        unit->meanings = LATTELUA_MEANINGS;
    } else if (options->compat == MOONLATTE_COMPAT_0_34) {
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
