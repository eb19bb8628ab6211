// Questions about what a piece of IR does when it runs: which jumps leave it, and what values it gives. The
// answers come from its shape alone.
#ifndef MOONLATTE_ANALYSIS_FLOW_FLOW_H
#define MOONLATTE_ANALYSIS_FLOW_FLOW_H

#include "ir/forms.h"

// jumps.c

typedef struct Jumps {
    bool has_return, has_break, has_goto;
    bool has_raw_lua; // a macro's, which may hold any jump
    int continues;
    int break_values;                // the most that a break has
    bool breaks_with_computed_value; // as its last, which may be a call with several results
} Jumps;

// The jumps that leave these statements.
Jumps find_jumps(Unit *unit, IrNode *statements);
bool has_any_jump(Unit *unit, IrNode *statements);

// These two look at one node, and not at those after it in its list.
bool has_own_return(Unit *unit, IrNode *construct);
bool has_own_continue(Unit *unit, IrNode *statement);

int count_break_values(Unit *unit, IrNode *statements);

// values.c

// Tells whether a pipe has too many stages to nest as calls.
bool is_long_pipe(const IrNode *node);

// Tells whether the expression is a construct: one that no expression of Lua can stand for, such as an `if`.
bool needs_statements(IrNode *node);

// Tells whether the value takes statements in the Lua of YueScript 0.34, which declares its variable first.
bool is_computed_in_steps(IrNode *value);

bool has_one_value(Unit *unit, IrNode *node);
bool may_have_no_value(Unit *unit, IrNode *node);
bool is_always_string(Unit *unit, IrNode *node);
bool is_always_boolean(const IrNode *node);

// Tells whether the statement, as the last of a block, always gives that block a value.
bool surely_gives_value(Unit *unit, IrNode *statement);

// Tells whether the node is an `if` that means the same as `a and b or c`, and reads well that way.
bool is_simple_choice(const IrNode *node);

#endif
