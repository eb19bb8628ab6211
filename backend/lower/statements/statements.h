// Lowers blocks, statements, and the constructs that hold blocks.
#ifndef MOONLATTE_BACKEND_LOWER_STATEMENTS_STATEMENTS_H
#define MOONLATTE_BACKEND_LOWER_STATEMENTS_STATEMENTS_H

#include "backend/lower/core/core.h"

// statement.c, module.c

void lower_statements(Lowering *l, IrNode *statements, Destination to);
void lower_statement(Lowering *l, IrNode *statement, Destination to);
void lower_export(Lowering *l, IrNode *node);

// variables.c

// The variables that one assignment gives their first values.
typedef struct NewVariables {
    IrOperator how;        // OP_NONE for a plain assignment, and else what a declaration makes
    bool has_attribute;    // Lua is told that they are constants, if it can be
    bool is_seen_by_value; // so they must be declared before it
    bool is_used_by_value; // so they must stay nil until it is complete
    LuaList undeclared, declared;
} NewVariables;

LuaNode *lower_name_target(Lowering *l, const IrNode *name, NewVariables *variables);
void declare_variables(Lowering *l, NewVariables *variables);
bool are_all_undeclared(const LuaNode *targets, const NewVariables *variables);

// Assigns, declaring in the same statement where it can.
void store(Lowering *l, LuaNode *targets, LuaNode *values, NewVariables *variables);

// Once the variables have their values, notes which of them can never change.
void finish_variables(NewVariables *variables);

// Each declares variables without values: those in the node's facts, those of the scope that the Lua still
// lacks, and those of the targets. Without `takes_all`, the last keeps to those that their values must see.
void declare_ahead_of(Lowering *l, const IrNode *node);
void declare_rest_of_scope(Lowering *l, const Scope *scope);
void declare_targets(Lowering *l, IrNode *targets, bool takes_all);

void lower_declaration(Lowering *l, IrNode *node);
void lower_declare_all(Lowering *l, const IrNode *node);

// assign.c

void lower_assignment(Lowering *l, IrNode *targets, IrNode *values, IrOperator how);
void assign_value(Lowering *l, IrNode *target, LuaNode *value, IrOperator how);

// Takes targets that is_simple_target accepts, and returns them lowered.
LuaNode *assign_simple_targets(Lowering *l, IrNode *targets, LuaNode *values, IrOperator how);

// The part of a target that must be evaluated before the values is held among the operands.
LuaNode *lower_simple_target(Lowering *l, Operands *operands, IrNode *target, NewVariables *variables);
void stabilize_target(Lowering *l, LuaNode *target);

// update.c

void lower_assign_each(Lowering *l, IrNode *node);
void lower_update(Lowering *l, IrNode *node);

// pattern.c, match.c

void destructure(Lowering *l, IrNode *pattern, LuaNode *source, IrOperator how);

// What the patterns of one switch share.
typedef struct Matcher {
    Symbol *subject, *type;
    bool is_table;           // surely, so that its type needs no test
    Cursor after_run;        // patterns in a row share one test of the type, and this is where that ends
    Symbol *tag;             // holds the subject's value for the key of known_tag
    const IrNode *known_tag; // NULL if code has run that may have changed it
    bool has_distinct_tags;
    LuaNode *last_test; // if so, the `if` for the tag of the pattern before
} Matcher;

// Tells whether each `when` is a pattern that wants another string in the same field, so that at most one can
// get past that test.
bool have_distinct_tags(Lowering *l, IrNode *clauses);

// Emits the tests of a `when` pattern, binds its names, and enters the block that runs on a match.
Cursor begin_match(Lowering *l, Matcher *matcher, IrNode *pattern, IrNode *next_pattern);

// Leaves that block. It takes what begin_match returned.
void end_match(Lowering *l, Matcher *matcher, Cursor outside, const IrNode *next_pattern);

// Copies of the names that assigning to the targets assigns.
IrNode *list_target_names(Lowering *l, IrNode *targets);

// branch.c, loop.c, guards.c, with.c

// A test, and the assignment that waits for it to pass, as in `if {:x} := point`.
typedef struct Condition {
    LuaNode *test;
    IrNode *target, *value;
} Condition;

Condition lower_condition(Lowering *l, IrNode *node);
void finish_condition(Lowering *l, Condition condition);

// Both give a variable that holds the subject. With `rereads`, that of a subject which is a local is the
// local itself. The keyword is for save_subject.
Symbol *hold_subject(Lowering *l, LuaNode *value, const char *hint, const char *keyword, bool rereads);
Symbol *lower_subject(Lowering *l, IrNode *node, const char *hint, const char *keyword, bool rereads);

void lower_if(Lowering *l, IrNode *node, Destination to);
void lower_switch(Lowering *l, IrNode *node, Destination to);

// `to` is where the value of the loop's body goes.
void remove_continues(Lowering *l, IrNode *body, Destination to);

void lower_loop(Lowering *l, IrNode *node, Destination to, bool is_statement);
void lower_comprehension(Lowering *l, IrNode *node, Destination to);
void lower_do(Lowering *l, IrNode *node, Destination to);
void lower_with(Lowering *l, IrNode *node, Destination to);

// try.c, close.c

void lower_try(Lowering *l, IrNode *node, Destination to);

// Runs `cleanup` after `body`, however that ends, and then lets an error or a jump go on.
typedef struct Guard {
    Frame frame;
    Symbol *succeeded, *error;
    bool raises_again; // end_guard will follow, and not a catch block
} Guard;

// If the call is `error message, 2`, raises its level past the closures that the source does not show.
void skip_hidden_levels(Lowering *l, const LuaNode *callee, LuaNode *arguments);

void begin_guard(Lowering *l, Guard *guard, bool raises_again);
void end_guarded_body(Lowering *l, Guard *guard);
void end_guard(Lowering *l, Guard *guard);

// Tells whether the statements after this one must run inside a closure.
bool encloses_rest(const Lowering *l, IrNode *statement);

// Lowers such a statement, and those after it.
void lower_with_rest(Lowering *l, IrNode *statement, Destination to);

bool is_close_declaration(IrNode *statement);
void lower_native_close(Lowering *l, IrNode *statement);

#endif
