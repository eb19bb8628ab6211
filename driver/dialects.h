// The table of dialects. The rest of the library never asks which dialect it has: the driver calls the row's
// functions, and the stages read the row's readings and meanings from the unit.
#ifndef MOONLATTE_DRIVER_DIALECTS_H
#define MOONLATTE_DRIVER_DIALECTS_H

#include "driver/moonlatte.h"
#include "frontends/common/format/style.h"
#include "ir/node.h"

// One way to understand a dialect's text.
typedef struct Interpretation {
    const Readings *readings; // NULL for Moonlatte's own
    const Meanings *meanings; // likewise
} Interpretation;

typedef struct Dialect {
    MoonlatteDialectInfo info;
    IrNode *(*parse)(Unit *unit, SourceText source); // with the dialect's scanner, grammar and hints
    void (*format)(Unit *unit, SourceText source, FormatStyle style, Buffer *output);
    void (*minify)(Unit *unit, SourceText source, Buffer *output); // NULL if its line breaks cannot go
    const char *keywords; // with spaces between; also those that are names in some places
    bool gathers_globals; // its loader gives `require` the globals of a module that returns nothing
    Interpretation usual;
    const Interpretation *as_0_34; // NULL if --compat=0.34 does not concern it
} Dialect;

// Returns the dialect that the options name, and gives the unit its readings and meanings.
const Dialect *choose_dialect(Unit *unit, const MoonlatteOptions *options);

#endif
