// Walks of a whole tree. They keep their own stack, because a long sum is a very deep tree.
#ifndef MOONLATTE_IR_WALK_H
#define MOONLATTE_IR_WALK_H

#include "ir/node.h"

// Returns false to pass over the node's children.
typedef bool IrVisitor(IrNode *node, void *context);

// Visits each node of a list and all below them, parents first.
void ir_walk(Unit *unit, IrNode *list, IrVisitor *visit, void *context);

typedef void ResultVisitor(Unit *unit, IrNode *statement, void *context);

// Visits the statements that may give a block its value: the last one, or if that has branches, the last of
// each branch.
void visit_results(Unit *unit, IrNode *block, ResultVisitor *visit, void *context);

// The same for one statement, wherever it stands in its block.
void visit_statement_results(Unit *unit, IrNode *statement, ResultVisitor *visit, void *context);

// A copy of the node and all below it.
IrNode *ir_copy_tree(Unit *unit, const IrNode *tree);

// Returns NULL if two trees would have the same dump, and else a node of `tree` near the difference.
const IrNode *ir_find_difference(Unit *unit, const IrNode *tree, const IrNode *other);

#endif
