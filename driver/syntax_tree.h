// Hands a syntax tree to the library's user.
#ifndef MOONLATTE_DRIVER_SYNTAX_TREE_H
#define MOONLATTE_DRIVER_SYNTAX_TREE_H

#include "driver/moonlatte.h"
#include "ir/support/unit.h"

// The tree of the unit's source, flattened as the options ask. It lives in the unit's arena.
const MoonlatteNode *publish_syntax_tree(Unit *unit, const MoonlatteOptions *options);

#endif
