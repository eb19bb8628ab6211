// Binds `if`, `switch`, `with`, `try`, loops and comprehensions.
#include "analysis/bind/binder.h"

// Returns the target that waits for the test to pass, as in `if {:x} := point`; or NULL.
static IrNode *bind_condition(Binder *b, IrNode *condition)
{
    if (condition->kind == IR_ASSIGN) {
        return bind_header_assignment(b, condition);
    }
    bind_operand(b, condition);
    return NULL;
}

static void finish_condition(Binder *b, IrNode *waiting)
{
    if (waiting) {
        bind_target(b, waiting, OP_NONE);
    }
}

static void bind_subject(Binder *b, IrNode *subject)
{
    if (subject->kind == IR_ASSIGN) {
        finish_condition(b, bind_subject_assignment(b, subject));
    } else {
        bind_operand(b, subject);
    }
}

// The back end may write the body above its header, as a function that takes the header's variables.
static void note_header_scope(Binder *b, IrNode *node)
{
    if (node->kind != IR_COMPREHENSION && !(node->flags & IR_DECORATOR)) {
        return;
    }
    const OpenScope *scope = b->scope;
    while (scope->owner == node && !scope->recorded) {
        scope = scope->outer;
    }
    if (scope->owner == node) {
        add_facts(b, node)->scope = scope->recorded;
    }
}

static void bind_clause(Binder *b, IrNode *node, IrNode *clause)
{
    IrNode *head = clause->block.head;
    bool is_pattern = head && (clause->flags & IR_MATCHES);
    bool is_negated = clause->flags & IR_NEGATED;
    IrNode *waiting = NULL;
    if (node->kind == IR_SWITCH) {
        bind_operands(b, is_pattern ? head->next : head);
    } else if (head) {
        waiting = bind_condition(b, head);
    }
    OpenScope scope;
    open_scope(b, &scope, node, node->flags & IR_DECORATOR ? node->span : clause->span);
    if (is_pattern) {
        bind_pattern(b, head, OP_NONE, true);
    }
    finish_condition(b, is_negated ? NULL : waiting);
    if (head) {
        note_header_scope(b, node);
    }
    bind_statements(b, clause->block.body);
    close_scope(b);
    finish_condition(b, is_negated ? waiting : NULL);
}

// The variables of `:=` last through the later clauses, and end with the statement.
void bind_branches(Binder *b, IrNode *node)
{
    OpenScope scope;
    open_scope(b, &scope, node, node->span);
    if (node->kind == IR_SWITCH) {
        bind_subject(b, node->block.head);
    }
    IR_FOR_EACH (clause, clauses_of(node)) {
        if (clause->kind == IR_CLAUSE) {
            bind_clause(b, node, clause);
        } else {
            bind_whole_value(b, clause);
        }
    }
    close_scope(b);
}

void bind_with(Binder *b, IrNode *node)
{
    OpenScope scope;
    open_scope(b, &scope, node, node->span);
    bind_subject(b, node->block.head);
    bind_block(b, node, node->block.body);
    close_scope(b);
}

// Without a name of its own, the error is `self`.
static void bind_catch(Binder *b, IrNode *attempt, IrNode *clause)
{
    OpenScope scope;
    open_scope(b, &scope, clause, clause->span);
    IrNode *name = clause->block.head;
    Definition *error =
        name ? define(b, name->name, name->span, DEFINED_CAUGHT_ERROR)
             : define(b, b->self, (Span){clause->span.start, clause->span.start}, DEFINED_CAUGHT_ERROR);
    add_facts(b, attempt)->implicit = error;
    if (name) {
        bind_to(b, name, error, ROLE_DEFINES);
    }
    bind_statements(b, clause->block.body);
    close_scope(b);
}

void bind_try(Binder *b, IrNode *node)
{
    IrNode *body = node->attempt.body;
    if (body) {
        OpenScope scope;
        open_scope(b, &scope, node, span_join(body->span, ir_last(body)->span));
        bind_statements(b, body);
        close_scope(b);
    }
    if (node->attempt.catch_clause) {
        bind_catch(b, node, node->attempt.catch_clause);
    }
    if (node->attempt.finally_clause) {
        bind_block(b, node->attempt.finally_clause, node->attempt.finally_clause->block.body);
    }
}

// A name is the loop's own variable. Anything else is assigned on each turn, as by `=`.
static void bind_for(Binder *b, IrNode *clause)
{
    (clause->kind == IR_FOR_ITEMS ? bind_scanned_list : bind_operands)(b, clause->assignment.values);
    IR_FOR_EACH (target, clause->assignment.targets) {
        if (target->kind == IR_NAME) {
            bind_to(b, target, define(b, target->name, target->span, DEFINED_LOOP_VARIABLE), ROLE_DEFINES);
        }
    }
    IR_FOR_EACH (target, clause->assignment.targets) {
        if (target->kind != IR_NAME) {
            bind_target(b, target, OP_NONE);
        }
    }
}

static void bind_loop_body(Binder *b, IrNode *loop)
{
    note_header_scope(b, loop);
    if (loop->kind == IR_COMPREHENSION) {
        bind_operands(b, loop->block.body);
    } else {
        bind_statements(b, loop->block.body);
    }
}

// Each clause is a scope inside the one before, and the body shares the last.
static void bind_loop_clauses(Binder *b, IrNode *loop, IrNode *clause)
{
    if (!clause) {
        bind_loop_body(b, loop);
        return;
    }
    unit_enter(b->unit, clause->span);
    OpenScope scope;
    open_scope(b, &scope, loop, loop->span);
    IrNode *waiting = NULL;
    if (clause->kind == IR_WHILE || clause->kind == IR_WHEN) {
        waiting = bind_condition(b, clause->operand);
    } else if (clause->kind == IR_ERROR) {
        bind_whole_value(b, clause);
    } else {
        bind_for(b, clause);
    }
    // The body of `until {:x} := point` runs only while there is no point to take apart.
    finish_condition(b, clause->flags & IR_NEGATED ? NULL : waiting);
    bind_loop_clauses(b, loop, clause->next);
    finish_condition(b, clause->flags & IR_NEGATED ? waiting : NULL);
    close_scope(b);
    unit_leave(b->unit);
}

// The condition sees the body's variables.
static void bind_repeat(Binder *b, IrNode *loop)
{
    unit_enter(b->unit, loop->block.head->span);
    OpenScope scope;
    open_scope(b, &scope, loop, loop->span);
    bind_statements(b, loop->block.body);
    if (scope.recorded) {
        add_facts(b, loop)->scope = scope.recorded;
    }
    bind_operand(b, loop->block.head);
    close_scope(b);
    unit_leave(b->unit);
}

void bind_loop(Binder *b, IrNode *node)
{
    bool has_code_after = b->has_code_after;
    uint32_t continue_count = b->continue_count;
    b->has_code_after = true;
    b->repeat_depth++;
    if (node->kind == IR_REPEAT) {
        bind_repeat(b, node);
    } else {
        bind_loop_clauses(b, node, node->block.head);
    }
    if (b->continue_count != continue_count) {
        add_facts(b, node)->holds_continue = true;
    }
    b->repeat_depth--;
    b->has_code_after = has_code_after;
}
