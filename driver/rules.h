// Rules and environments by their names, and the settings of the lint check.
#ifndef MOONLATTE_DRIVER_RULES_H
#define MOONLATTE_DRIVER_RULES_H

#include "analysis/lint/lint.h"
#include "driver/moonlatte.h"

RuleSet disabled_rules_of(const MoonlatteOptions *options);

// The file's name counts too: busted's globals are known in a `*_spec` file.
LintOptions lint_options_of(const MoonlatteOptions *options);

#endif
