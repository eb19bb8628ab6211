// The lint check. It reads the tree and what the binding pass has found, so it also works on a tree with
// errors.
#ifndef MOONLATTE_ANALYSIS_LINT_LINT_H
#define MOONLATTE_ANALYSIS_LINT_LINT_H

#include "analysis/bind/bind.h"
#include "analysis/library/library.h"

typedef struct LintOptions {
    TargetId target;
    unsigned environments;       // a bit for each EnvironmentId
    const char *allowed_globals; // with commas or spaces between; may be NULL
    bool is_moonscript_check;    // see MoonlatteOptions.lints_as_moonc
} LintOptions;

// Adds its findings to the unit's warnings. The bindings must have their uses.
void lint_module(Unit *unit, IrNode *module, const Bindings *bindings, LintOptions options);

// unreachable.c

// Warns at the first statement of each stretch that can never run.
void warn_of_unreachable_code(Unit *unit, IrNode *module);

// near_name.c

// The name that a misspelling most likely stands for, among those offered so far.
typedef struct NearName {
    const Name *name; // NULL while none is near enough
    size_t edits;
} NearName;

void offer_near_name(NearName *best, const Name *misspelling, const Name *candidate);

#endif
