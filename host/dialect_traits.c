// A row for each of the library's dialects.
#include "host/dialect_traits.h"

#include <assert.h>

static const DialectTraits TRAITS[] = {
    [MOONLATTE_YUESCRIPT] = {.has_indented_blocks = true, .has_macros = true, .has_compat_034 = true},
    [MOONLATTE_LATTELUA] = {0},
    [MOONLATTE_MOONSCRIPT] = {.has_indented_blocks = true, .must_be_chosen = true},
};

const DialectTraits *dialect_traits(MoonlatteDialect dialect)
{
    assert((size_t)dialect < sizeof TRAITS / sizeof *TRAITS);
    return &TRAITS[dialect];
}
