// Finds the statements that compute a value which nothing takes.
#ifndef MOONLATTE_FRONTENDS_COMMON_PARSE_UNUSED_VALUES_H
#define MOONLATTE_FRONTENDS_COMMON_PARSE_UNUSED_VALUES_H

#include "ir/node.h"

// Takes a statement whose value is not wanted. Reports it as a likely mistake if it is there only for that
// value, and does the same for the last statements of its blocks.
void suspect_unused_value(Unit *unit, IrNode *statement);

#endif
