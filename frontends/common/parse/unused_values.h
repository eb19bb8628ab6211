// Finds the statements that compute a value which nothing takes.
#ifndef MOONLATTE_FRONTENDS_COMMON_PARSE_UNUSED_VALUES_H
#define MOONLATTE_FRONTENDS_COMMON_PARSE_UNUSED_VALUES_H

#include "ir/node.h"

typedef void ResultVisitor(Unit *unit, IrNode *statement, void *context);

// Visits the statements that may give a block its value: the last one, or if that has branches, the last of
// each branch.
void visit_results(Unit *unit, IrNode *block, ResultVisitor *visit, void *context);

// The same for one statement, wherever it stands in its block.
void visit_statement_results(Unit *unit, IrNode *statement, ResultVisitor *visit, void *context);

// Takes a statement whose value is not wanted. Reports it as a likely mistake if it is there only for that
// value, and does the same for the last statements of its blocks.
void suspect_unused_value(Unit *unit, IrNode *statement);

#endif
