#include "driver/dialects.h"

#include "frontends/lattelua/lattelua.h"
#include "frontends/moon/moon.h"
#include "frontends/yue/yue.h"

static const char *const COMPAT_NAMES[] = {
    [MOONLATTE_COMPAT_NONE] = "none",
    [MOONLATTE_COMPAT_0_34] = "0.34",
};

enum {
    COMPAT_COUNT = sizeof COMPAT_NAMES / sizeof *COMPAT_NAMES
};

static const Meanings LATTELUA_MEANINGS = {
    .local_star_covers_imports = true,
    .loops_keep_holes = true,
    .slices_are_literal = true,
    .parent_may_be_plain = true,
};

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
    .rereads_switch_subject = true,
    .reads_locals_late = true,
    .evaluates_list_first = true,
    .reads_whole_patterns = true,
    .converts_every_part = true,
    .spreads_by_pairs_alone = true,
    .compares_in_any_part = true,
    .assumes_string_keys = true,
    .exports_class_by_lua_name = true,
    .macros_see_exports = true,
    .refuses_likely_mistakes = true,
};

static const Readings MOONSCRIPT_READINGS = {
    .text.long_string_drops_two_breaks = true,
    .text.line_break_is_escape_letter = true,
    .text.quotes_keep_carriage_returns = true,
    .text.comments_end_with_line = true,
    .text.unknown_escape_is_letter = true,
    .text.keyword_with_colon_is_value = true,
};

static const Meanings MOONSCRIPT_MEANINGS = {
    .keeps_old_value = true,
    .declares_before_value = true,
    .evaluates_target_last = true,
    .assigns_in_turn = true,
    .import_assigns = true,
    .local_star_covers_updates = true,
    .declares_exports_ahead = true,
    .decorator_hides_declarations = true,
    .header_assigns_field_first = true,
    .return_may_fall_through = true,
    .final_loop_has_no_value = true,
    .loops_keep_holes = true,
    .continue_runs_everywhere = true,
    .rereads_local_subject = true,
    .reads_locals_late = true,
    .slices_are_literal = true,
    .parent_may_be_plain = true,
    .inherits_no_metamethods = true,
    .overwrites_index_member = true,
    .super_only_in_members = true,
    .binds_missing_method = true,
    .stores_parameters_at_once = true,
    .evaluates_slice_end_first = true,
    .converts_every_part = true,
    .needs_parent_constructor = true,
    .declares_for_functions = true,
    .local_beats_export_star = true,
    .names_class_by_key = true,
    .parent_keeps_outer_name = true,
    .expects_uneven_assignments = true,
};

#define SHARED_KEYWORDS \
    "and break class continue do else elseif export extends false for from if import in local nil not or " \
    "return super switch true unless using when while with"

static const Interpretation YUE_AS_0_34 = {&YUE_0_34_READINGS, &YUE_0_34_MEANINGS};

static const Dialect DIALECTS[] = {
    [MOONLATTE_YUESCRIPT] = {.info = {"yuescript", "YueScript", ".yue"},
                             .parse = yue_parse,
                             .format = yue_format,
                             .keywords = SHARED_KEYWORDS
                             " as catch close const global goto macro repeat then try until",
                             .as_0_34 = &YUE_AS_0_34},
    [MOONLATTE_LATTELUA] = {.info = {"lattelua", "Lattelua", ".llua"},
                            .parse = lattelua_parse,
                            .format = lattelua_format,
                            .minify = lattelua_minify,
                            .keywords = SHARED_KEYWORDS " case catch finally try",
                            .gathers_globals = true,
                            .usual.meanings = &LATTELUA_MEANINGS},
    [MOONLATTE_MOONSCRIPT] = {.info = {"moonscript", "MoonScript", ".moon"},
                              .parse = moon_parse,
                              .format = moon_format,
                              .keywords = SHARED_KEYWORDS " then",
                              .usual = {&MOONSCRIPT_READINGS, &MOONSCRIPT_MEANINGS}},
};

const MoonlatteDialectInfo *moonlatte_describe_dialect(MoonlatteDialect dialect)
{
    return (unsigned)dialect < sizeof DIALECTS / sizeof *DIALECTS ? &DIALECTS[dialect].info : NULL;
}

const Dialect *choose_dialect(Unit *unit, const MoonlatteOptions *options)
{
    if (!moonlatte_describe_dialect(options->dialect)) {
        unit_fail(unit, (Span){0}, "there is no such dialect");
    }
    if ((unsigned)options->compat >= COMPAT_COUNT) {
        unit_fail(unit, (Span){0}, "the compatibility mode must be " MOONLATTE_COMPAT_NAMES);
    }
    const Dialect *dialect = &DIALECTS[options->dialect];
    const Interpretation *chosen =
        options->compat == MOONLATTE_COMPAT_0_34 && dialect->as_0_34 ? dialect->as_0_34 : &dialect->usual;
    unit->readings = chosen->readings ? *chosen->readings : (Readings){0};
    unit->meanings = chosen->meanings ? *chosen->meanings : (Meanings){0};
    return dialect;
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
