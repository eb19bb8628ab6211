// Runs a formatter. Each round parses a text, plans and writes it, and proves that the result means the same.
// A text that is already formatted has its long lines wrapped, by one level of nesting. The rounds go on
// until one changes nothing, so formatting the result again changes nothing either.
#ifndef MOONLATTE_FRONTENDS_COMMON_FORMAT_ROUNDS_H
#define MOONLATTE_FRONTENDS_COMMON_FORMAT_ROUNDS_H

#include "frontends/common/format/format.h"
#include "frontends/common/recovery/recovery.h"

typedef struct FormatDialect {
    const ParseStages *stages;
    ParseFunction *parse;
    void (*plan_lines)(Formatter *f); // chooses which tokens start lines, and their indents
    unsigned wraps;                   // DialectWrap
} FormatDialect;

// The ways to wrap a line that only some dialects have. YueScript 0.34 and MoonScript's own compiler must
// take the result too.
typedef enum DialectWrap {
    WRAPS_BODIES = 1 << 0,         // a body goes below its arrow or `then`, and pairs below a call or an `=`
    WRAPS_METHODS = 1 << 1,        // each method of a chain starts a line
    WRAPS_LATER_PAIRS = 1 << 2,    // lines of pairs may follow other lines of arguments
    WRAPS_ENCLOSED_PAIRS = 1 << 3, // lines of pairs in a call's parentheses are one table
    WRAPS_VALUES = 1 << 4, // a comprehension may span lines, and so may the values of an `=` or a `return`
} DialectWrap;

void format_in_rounds(Unit *unit, SourceText source, FormatStyle style, const FormatDialect *dialect,
                      Buffer *output);

#endif
