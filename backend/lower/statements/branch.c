// Lowers `if` and `switch`.
//
// Each clause goes into the else block of the one before, which prints as `elseif` where its condition
// needs no statements. A pattern fails in several places, and a long run of statements would nest too
// deeply; from there on the clauses follow one another in a block, and each that is taken skips the rest.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/lines/lines.h"
#include "backend/lower/statements/statements.h"

enum {
    MAX_NESTED_CLAUSES = 16
};

typedef struct Branches {
    Destination to;
    Matcher matcher; // of a switch
    Cursor after;    // where to go on, once a clause has nested
    int nested_clauses;
    Frame *rest;      // once the clauses follow one another: the block whose rest they skip
    EarlyBody *early; // of the first clause
} Branches;

// In `a, b := f!`, the first target is the one that is tested. Unless it is a name, a temporary takes its
// place until the test has passed.
static Condition lower_binding(Lowering *l, IrNode *node, const char *hint)
{
    IrNode *first = node->assignment.targets;
    IrNode *name = first->kind == IR_NAME ? ir_copy(l->unit, first) : temporary_name(l, hint, first->span);
    name->next = first->next;
    first->next = NULL;
    lower_assignment(l, name, node->assignment.values, OP_NONE);
    if (first->kind == IR_CHAIN && l->meanings->header_assigns_field_first) {
        assign_value(l, first, lower_value(l, name), OP_NONE);
        return (Condition){.test = lower_value(l, name)};
    }
    return (Condition){lower_value(l, name), first->kind == IR_NAME ? NULL : first, name};
}

Condition lower_condition(Lowering *l, IrNode *node)
{
    return node->kind == IR_ASSIGN ? lower_binding(l, node, "_tested")
                                   : (Condition){.test = lower_value(l, node)};
}

void finish_condition(Lowering *l, Condition condition)
{
    if (condition.target) {
        Cursor start = l->cursor;
        assign_value(l, condition.target, lower_value(l, condition.value), OP_NONE);
        confine_temporaries(l, start);
    }
}

Symbol *hold_subject(Lowering *l, LuaNode *value, const char *hint, const char *keyword, bool rereads)
{
    bool is_variable = value->kind == EXPR_SYMBOL && value->symbol->kind == SYMBOL_LOCAL;
    return is_variable && rereads ? value->symbol : save_subject(l, value, hint, keyword);
}

Symbol *lower_subject(Lowering *l, IrNode *node, const char *hint, const char *keyword, bool rereads)
{
    if (node->kind != IR_ASSIGN) {
        return hold_subject(l, lower_value(l, node), hint, keyword, rereads);
    }
    IrNode *values = node->assignment.values;
    if (node->assignment.targets->kind != IR_NAME && values->next) {
        Symbol *subject = save_subject(l, lower_value(l, values), hint, keyword);
        IrNode *first = temporary_name_for(l, subject, values->span);
        first->next = values->next;
        lower_assignment(l, node->assignment.targets, first, OP_NONE);
        return subject;
    }
    Condition binding = lower_binding(l, node, hint);
    finish_condition(l, binding);
    return hold_subject(l, binding.test, hint, keyword, rereads);
}

// Lowers the body at the cursor, which is in the block that runs if the clause is taken.
static void lower_taken_clause(Lowering *l, Branches *branches, IrNode *clause)
{
    emit_comments(l, clause->span.start, clause->span.start);
    Destination to = branches->to;
    EarlyBody *early = branches->early;
    branches->early = NULL;
    if (early) {
        begin_early_body(l, early, &to);
    }
    lower_statements(l, clause->block.body, to);
    if (early) {
        end_early_body(l, early);
    }
    if (branches->rest && (clause->next || needs_absence(branches->to))) {
        skip_rest(l, branches->rest);
    }
}

static void lower_pattern_clause(Lowering *l, Branches *branches, IrNode *clause)
{
    IrNode *pattern = clause->block.head;
    if (pattern->next) {
        unit_error(l->unit, pattern->next->span, "a pattern must have its 'when' to itself");
    }
    IrNode *next_pattern =
        clause->next && (clause->next->flags & IR_MATCHES) ? clause->next->block.head : NULL;
    Cursor outside = begin_match(l, &branches->matcher, pattern, next_pattern);
    lower_taken_clause(l, branches, clause);
    end_match(l, &branches->matcher, outside, next_pattern);
}

static void lower_tested_clause(Lowering *l, Branches *branches, IrNode *clause)
{
    IrNode *head = clause->block.head;
    bool is_negated = clause->flags & IR_NEGATED;
    Cursor start = l->cursor;
    if (branches->matcher.subject) {
        head = equals_any(l, head, temporary_name_for(l, branches->matcher.subject, head->span));
    }
    Condition condition = lower_condition(l, head);
    branches->nested_clauses += *start.tail != NULL;
    Cursor outside = begin_if(l, is_negated ? make_not(l, condition.test) : condition.test);
    if (!is_negated) {
        finish_condition(l, condition);
    }
    lower_taken_clause(l, branches, clause);

    if (branches->rest) {
        l->cursor = outside;
    } else {
        branches->after = branches->after.tail ? branches->after : outside;
        begin_else(l, outside);
    }
    if (is_negated) {
        finish_condition(l, condition);
    }
    if (branches->rest) {
        confine_temporaries(l, start);
    }
}

static void lower_clauses(Lowering *l, IrNode *clause, IrNode *subject, Destination to, EarlyBody *early)
{
    Branches branches = {.to = to, .early = early};
    if (subject) {
        branches.matcher.is_table =
            l->trusts_library && subject->kind == IR_TABLE && !sets_metatable(subject);
        branches.matcher.subject =
            lower_subject(l, subject, "_subject", NULL, l->meanings->rereads_switch_subject);
        branches.matcher.has_distinct_tags = have_distinct_tags(l, clause);
    }
    // With distinct tags the clauses become one chain of `elseif`, so a clause that is taken need not jump
    // over the later ones. It must still jump over an `else`, or over the nil that stands in for one.
    bool are_exclusive = branches.matcher.has_distinct_tags && ir_last(clause)->block.head;
    uint32_t offset = l->offset;
    for (; clause && clause->block.head; clause = clause->next) {
        bool is_pattern = clause->flags & IR_MATCHES;
        bool can_go_on = (clause->next && !are_exclusive) || needs_absence(to);
        // A decorator's clause starts with the statement, which may be lines above its condition.
        bool is_decorator = clause->block.body && clause->block.body->span.start == clause->span.start;
        l->offset = offset_of(l, is_decorator ? clause->block.head : clause);
        if (!branches.rest && (is_pattern ? can_go_on : branches.nested_clauses >= MAX_NESTED_CLAUSES)) {
            branches.rest = ARENA_NEW(&l->unit->arena, Frame);
            begin_skippable(l, branches.rest);
        }
        (is_pattern ? lower_pattern_clause : lower_tested_clause)(l, &branches, clause);
    }
    if (clause) {
        emit_comments(l, clause->span.start, clause->span.start);
    }
    lower_statements(l, clause ? clause->block.body : NULL, to);
    l->offset = offset;
    if (branches.rest) {
        end_skippable(l, branches.rest, false);
    }
    if (branches.after.tail) {
        l->cursor = branches.after;
    }
}

// The variables of `:=` end with the statement.
static void lower_branches(Lowering *l, IrNode *subject, IrNode *clauses, Destination to, EarlyBody *early)
{
    bool has_binding = (subject ? subject : clauses->block.head)->kind == IR_ASSIGN;
    Cursor outside = has_binding ? begin_confined(l) : l->cursor;
    lower_clauses(l, clauses, subject, to, early);
    l->cursor = has_binding ? outside : l->cursor;
}

// Tells whether the statement surely leaves any loop of ours around it, with no need for a `break`.
static bool is_far_jump(const Lowering *l, const IrNode *statement)
{
    if (statement->kind != IR_RETURN) {
        return statement->kind == IR_CONTINUE && continues_by_goto(l);
    }
    const IrNode *value = statement->items;
    return !value || (ir_is_atom(value) && !value->next);
}

// In `continue if value in list`, the jump itself ends the search, which then needs no flag. Returns false,
// and does nothing, for any other `if`.
static OUT_OF_LINE bool lower_jump_from_search(Lowering *l, IrNode *clause, Destination to)
{
    IrNode *body = clause->block.body;
    if (!is_list_search(l, clause->block.head) || clause->next || (clause->flags & IR_NEGATED) || !body ||
        body->next || !is_far_jump(l, body) || has_late_header(l, clause->block.head, body)) {
        return false;
    }
    uint32_t offset = l->offset;
    l->offset = offset_of(l, clause->block.head);
    Cursor outside = begin_list_search(l, clause->block.head);
    lower_statements(l, body, DISCARD);
    l->cursor = outside;
    deliver_nothing(l, to);
    l->offset = offset;
    return true;
}

static OUT_OF_LINE void lower_decorator(Lowering *l, IrNode *node, Destination to)
{
    EarlyBody early;
    begin_late_header(l, &early, node, node->items->block.head, node->items->block.body);
    lower_branches(l, NULL, node->items, to, &early);
}

void lower_if(Lowering *l, IrNode *node, Destination to)
{
    if (lower_jump_from_search(l, node->items, to)) {
        return;
    }
    if (node->flags & IR_DECORATOR) {
        lower_decorator(l, node, to);
    } else {
        lower_branches(l, NULL, node->items, to, NULL);
    }
}

void lower_switch(Lowering *l, IrNode *node, Destination to)
{
    lower_branches(l, node->block.head, node->block.body, to, NULL);
}
