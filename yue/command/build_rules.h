// Where `yue` puts its Lua, and what it says about that.
#ifndef MOONLATTE_YUE_COMMAND_BUILD_RULES_H
#define MOONLATTE_YUE_COMMAND_BUILD_RULES_H

#include "host/builder/rules.h"

extern const BuildRules YUE_BUILD_RULES;

#endif
