// Questions about the form of a node, which the binding pass and the back end both ask.
#ifndef MOONLATTE_IR_FORMS_H
#define MOONLATTE_IR_FORMS_H

#include "ir/node.h"

int count_nodes(const IrNode *list);

// Tells whether the node is a variable, a field or a string key of that name.
bool ir_is_called(const IrNode *node, const Name *name);

// Chains.

static inline IrKind last_link_kind(IrNode *node)
{
    return node->kind == IR_CHAIN ? ir_last(node->items)->kind : node->kind;
}

// Tells whether a call of this link gets the object before it as its first argument.
static inline bool passes_object(const IrNode *link)
{
    return (link->kind == IR_FIELD || link->kind == IR_INDEX) &&
           (link->flags & (IR_METHOD | IR_METHOD_IF_CALLED));
}

// `object\method?!` tests the method, and then calls it as one.
bool is_tested_method(const IrNode *link);

// Tells whether a `?` can stop the chain. One at its very end only asks whether the value is nil.
bool is_optional_chain(const IrNode *chain);

bool has_spread(const IrNode *table);

// Targets and patterns.

bool is_assignable(IrNode *target);

// Tells whether Lua itself can assign to it, among other targets.
static inline bool is_simple_target(IrNode *target)
{
    IrKind kind = last_link_kind(target);
    return kind == IR_NAME || kind == IR_FIELD || kind == IR_INDEX;
}

static inline IrNode *without_default(IrNode *node)
{
    return node->kind == IR_DEFAULT ? node->assignment.targets : node;
}

// What an item of a pattern assigns to, with its default if it has one.
static inline IrNode *pattern_slot(IrNode *item)
{
    return item->kind == IR_PAIR ? item->pair.value : item->kind == IR_SPREAD ? item->operand : item;
}

// Calls `visit` for each name that assigning to the target assigns.
typedef void NameVisitor(IrNode *name, void *context);
void visit_target_names(Unit *unit, IrNode *target, NameVisitor *visit, void *context);

// The last member of a parameter `@name`, `@@name` or `@name?`; NULL if the node is no such chain.
IrNode *promoted_field(IrNode *parameter);

// Classes and loops.

// Tells whether an item of a class's body is a member of its instances, and not a field or a statement.
static inline bool is_base_member(const IrNode *node)
{
    return node->kind == IR_PAIR && !(node->flags & IR_CLASS_FIELD);
}

// Tells whether it runs with the statements, after the members and the fields.
static inline bool is_statement_of_body(const IrNode *node)
{
    return node->kind != IR_PAIR || (node->flags & IR_IN_TURN);
}

static inline bool is_for_loop(const IrNode *node)
{
    return node->kind == IR_LOOP && node->block.head->kind != IR_WHILE;
}

// The clauses of an `if` or a `switch`.
static inline IrNode *clauses_of(const IrNode *branch)
{
    return branch->kind == IR_IF ? branch->items : branch->block.body;
}

#endif
