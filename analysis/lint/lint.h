// The lint check. It reads the tree and what the binding pass has found, so it also works on a tree with
// errors. linter.h introduces its parts.
#ifndef MOONLATTE_ANALYSIS_LINT_LINT_H
#define MOONLATTE_ANALYSIS_LINT_LINT_H

#include "analysis/bind/bind.h"
#include "analysis/library/library.h"

// A bit for each Rule.
typedef uint32_t RuleSet;

_Static_assert(RULE_COUNT <= 32, "a rule is a bit of a RuleSet");

typedef struct LintOptions {
    TargetId target;
    unsigned environments;       // a bit for each EnvironmentId
    const char *allowed_globals; // such as "love, table.copy"; may be NULL
    RuleSet disabled_rules;
    bool is_moonscript_check; // see MoonlatteOptions.lints_as_moonc
} LintOptions;

// Adds its findings to the unit's warnings, and drops all warnings that are switched off. The unit must have
// listed its comments, and the bindings their uses.
//
// Returns the globals, and the members of standard libraries, that the module defines, with commas between.
const char *lint_module(Unit *unit, IrNode *module, const Bindings *bindings, LintOptions options);

// switches.c

// Tells whether the text may have a comment that switches a rule off.
bool may_switch_rules_off(const SourceText *file);

// Drops the warnings that these rules or the unit's comments switch off, for a compilation without lint.
void drop_switched_off_warnings(Unit *unit, RuleSet disabled_rules);

#endif
