// What the commands and modules need to know about a dialect, beyond the names that the library gives.
#ifndef MOONLATTE_HOST_DIALECT_TRAITS_H
#define MOONLATTE_HOST_DIALECT_TRAITS_H

#include "driver/moonlatte.h"

typedef struct DialectTraits {
    bool has_indented_blocks; // no token closes a block, so the REPL has to guess where an entry ends
    bool has_macros;
    bool has_compat_034; // --compat=0.34 concerns it
    // Its suffix counts only for a command whose dialect it is. People keep YueScript in .moon files, and
    // keep .moon files for another compiler beside their YueScript.
    bool must_be_chosen;
} DialectTraits;

const DialectTraits *dialect_traits(MoonlatteDialect dialect);

#endif
