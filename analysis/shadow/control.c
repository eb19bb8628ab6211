// Writes `if`, `switch`, `with`, `try`, loops and comprehensions.
#include "analysis/shadow/writer.h"

enum {
    // A clause that assigns goes into the `else` of the one before. After so many, a new `if` starts.
    MAX_NESTED_CLAUSES = 4,
    LUA_LOCALS = 200,
    HIDDEN_LOOP_LOCALS = 4,
};

// Returns what end_scope must be given.
static int begin_scope(ShadowWriter *w)
{
    shadow_begin_line(w, NULL);
    shadow_add(w, "do");
    return w->frame.locals;
}

static void end_scope(ShadowWriter *w, int locals)
{
    shadow_add(w, "\nend");
    w->frame.locals = locals;
}

static void write_ends(ShadowWriter *w, int count)
{
    for (; count > 0; count--) {
        shadow_add(w, "\nend");
    }
}

// Writes `if ... then`, after the assignment if the condition is one.
static void write_test(ShadowWriter *w, const char *keyword, IrNode *condition, bool is_negated)
{
    const char *variable = condition->kind == IR_ASSIGN ? shadow_subject(w, condition) : NULL;
    shadow_print(w, "\n%s %s", keyword, is_negated ? "not " : "");
    if (variable) {
        shadow_add(w, variable);
    } else {
        (is_negated ? shadow_operand : shadow_value)(w, condition);
    }
    shadow_add(w, " then");
}

static void write_case(ShadowWriter *w, const char *keyword, const IrNode *clause, const char *subject)
{
    IrNode *pattern = clause->flags & IR_MATCHES ? clause->block.head : NULL;
    shadow_print(w, "\n%s %s", keyword, pattern ? SHADOW_MAYBE : "");
    IR_FOR_EACH (value, pattern ? pattern->next : clause->block.head) {
        shadow_print(w, "%s%s == ", value == clause->block.head ? "" : " or ", subject);
        shadow_operand(w, value);
    }
    shadow_add(w, " then");
    if (pattern) {
        shadow_assign_variable(w, pattern, subject);
    }
}

// A variable is compared as it is, so that its type narrows.
static const char *write_switch_subject(ShadowWriter *w, IrNode *subject)
{
    const char *variable = shadow_subject(w, subject);
    return subject->kind == IR_NAME && subject->role == ROLE_READS ? shadow_spell(w->arena, subject->name)
                                                                   : variable;
}

static bool has_header_variables(const IrNode *node)
{
    const IrNode *first = clauses_of(node);
    return node->kind == IR_SWITCH ||
           (first->kind == IR_CLAUSE && first->block.head && first->block.head->kind == IR_ASSIGN);
}

void shadow_branches(ShadowWriter *w, IrNode *node, ShadowUse use)
{
    bool has_scope = has_header_variables(node);
    int locals = has_scope ? begin_scope(w) : w->frame.locals;
    if (w->commented) {
        shadow_begin_line(w, NULL);
    }
    const char *subject = node->kind == IR_SWITCH ? write_switch_subject(w, node->block.head) : NULL;
    int open = 0; // the `if`s that have no `end` yet
    bool has_else = false;
    IR_FOR_EACH (clause, clauses_of(node)) {
        IrNode *head = clause->kind == IR_CLAUSE ? clause->block.head : clause;
        bool nests = head && head->kind == IR_ASSIGN;
        if (has_else || (nests && open == MAX_NESTED_CLAUSES)) {
            write_ends(w, open);
            open = 0;
        }
        has_else = !head && open;
        const char *keyword = open && !nests ? "elseif" : "if";
        shadow_add(w, has_else || (open && nests) ? "\nelse" : "");
        open += !open || nests;
        int outer_locals = w->frame.locals;
        if (head && subject && clause->kind == IR_CLAUSE) {
            write_case(w, keyword, clause, subject);
        } else if (head) {
            write_test(w, keyword, head, clause->flags & IR_NEGATED);
            outer_locals = w->frame.locals;
        } else if (!has_else) {
            shadow_add(w, "\nif " SHADOW_MAYBE " then");
        }
        shadow_block(w, clause->kind == IR_CLAUSE ? clause->block.body : NULL, use);
        w->frame.locals = outer_locals;
    }
    if (open && !has_else && use == USE_YIELD && !w->file->unit.meanings.keeps_old_value) {
        shadow_add(w, "\nelse return nil");
    }
    write_ends(w, open);
    if (has_scope) {
        end_scope(w, locals);
    }
}

// The user's variable is used where there is one, so that it gets the fields that the block sets.
void shadow_with(ShadowWriter *w, IrNode *node, ShadowUse use)
{
    const char *outer_target = w->with_target;
    const Name *outer_name = w->with_name;
    IrNode *subject = node->block.head;
    IrNode *name = subject->kind == IR_ASSIGN ? subject->assignment.targets : subject;
    int locals = begin_scope(w);
    const char *variable = shadow_subject(w, subject);
    w->with_target = shadow_begin_temporary(w, "with");
    shadow_print(w, "%s;", variable);
    w->with_name = name->kind == IR_NAME && name->role != ROLE_SUPER ? name->name : NULL;
    const char *result = w->with_name ? shadow_spell(w->arena, w->with_name) : w->with_target;
    shadow_add(w, "\ndo");
    shadow_block(w, node->block.body, USE_DISCARD);
    shadow_add(w, "\nend\n");
    if (use != USE_DISCARD) {
        shadow_begin_result(w, use);
        shadow_add(w, result);
        shadow_end_result(w, use);
    }
    end_scope(w, locals);
    w->with_target = outer_target;
    w->with_name = outer_name;
}

void shadow_try(ShadowWriter *w, IrNode *node, ShadowUse use)
{
    IrNode *handler = node->attempt.catch_clause;
    shadow_begin_line(w, NULL);
    shadow_add(w, "if " SHADOW_MAYBE " then");
    shadow_block(w, node->attempt.body, use);
    if (handler) {
        int locals = w->frame.locals;
        shadow_add(w, "\nelse\n");
        shadow_local(w, 1);
        if (handler->block.head) {
            shadow_name(w, handler->block.head);
        } else {
            shadow_add(w, "self");
        }
        shadow_note_declared(w, facts_of(node).implicit);
        shadow_add(w, " = " SHADOW_UNKNOWN "();");
        shadow_block(w, handler->block.body, node->op == TRY_VALUES ? use : USE_DISCARD);
        w->frame.locals = locals;
    }
    shadow_add(w, "\nend");
    if (node->attempt.finally_clause) {
        int locals = begin_scope(w);
        shadow_block(w, node->attempt.finally_clause->block.body, USE_DISCARD);
        end_scope(w, locals);
    }
}

static void write_for(ShadowWriter *w, IrNode *clause)
{
    IrNode *targets = clause->assignment.targets;
    const char **temporaries = arena_allocate(w->arena, (size_t)count_nodes(targets) * sizeof *temporaries);
    const char **temporary = temporaries;
    shadow_add(w, "for ");
    if (clause->kind == IR_FOR_ITEMS) {
        shadow_print(w, "%s, ", shadow_temporary(w, "index"));
    }
    IR_FOR_EACH (target, targets) {
        if (target->kind == IR_NAME) {
            shadow_name(w, target);
        } else {
            shadow_add(w, *temporary++ = shadow_temporary(w, "table"));
        }
        shadow_add(w, target->next ? ", " : "");
    }
    shadow_add(w, clause->kind == IR_FOR_RANGE   ? " = "
                  : clause->kind == IR_FOR_ITEMS ? " in ipairs("
                                                 : " in ");
    shadow_values(w, clause->assignment.values);
    shadow_add(w, clause->kind == IR_FOR_ITEMS ? ") do" : " do");
    temporary = temporaries;
    IR_FOR_EACH (target, targets) {
        if (target->kind == IR_NAME) {
            shadow_note_declared(w, target->definition);
        } else {
            shadow_assign_variable(w, target, *temporary++);
        }
    }
}

static void write_loop_body(ShadowWriter *w, IrNode *loop, ShadowUse use)
{
    if (loop->kind != IR_COMPREHENSION) {
        shadow_block(w, loop->block.body, use);
        return;
    }
    IrNode *item = loop->block.body;
    bool is_list = loop->flags & IR_ITEMS_ONLY;
    shadow_add(w, "\n");
    shadow_begin_result(w, USE_YIELD);
    shadow_add(w, is_list ? SHADOW_HELPERS ".list(" : SHADOW_HELPERS ".map(");
    if (item->kind == IR_SPREAD) {
        shadow_add(w, "(");
        shadow_value(w, item->operand);
        shadow_add(w, ")[" SHADOW_HELPERS ".integer]");
    } else {
        shadow_values(w, item);
    }
    shadow_add(w, ")");
    shadow_end_result(w, USE_YIELD);
}

// Each clause is a block inside the one before.
static void write_clauses(ShadowWriter *w, IrNode *loop, IrNode *clause, ShadowUse use)
{
    if (!clause) {
        write_loop_body(w, loop, use);
        return;
    }
    bool is_test = clause->kind == IR_WHILE || clause->kind == IR_WHEN || clause->kind == IR_ERROR;
    int locals = w->frame.locals;
    int needed = is_test ? 0 : HIDDEN_LOOP_LOCALS + 1 + count_nodes(clause->assignment.targets);
    if (locals + needed > LUA_LOCALS || !shadow_enter(w)) {
        return;
    }
    w->frame.locals += needed;
    shadow_begin_line(w, NULL);
    if (is_test) {
        shadow_add(w, "while " SHADOW_MAYBE " do");
        write_test(w, "if", clause->kind == IR_ERROR ? clause : clause->operand, clause->flags & IR_NEGATED);
    } else {
        write_for(w, clause);
    }
    write_clauses(w, loop, clause->next, use);
    write_ends(w, is_test ? 2 : 1);
    w->frame.locals = locals;
    shadow_leave(w);
}

// The use is that of the body's value.
void shadow_loop(ShadowWriter *w, IrNode *node, ShadowUse use)
{
    ShadowFrame outer = w->frame;
    w->frame.is_in_loop = true;
    w->frame.yields_on_break = use == USE_YIELD;
    use = use == USE_YIELD ? USE_DISCARD : use;
    if (node->kind == IR_REPEAT) {
        shadow_begin_line(w, NULL);
        shadow_add(w, "repeat");
        IR_FOR_EACH (statement, node->block.body) {
            shadow_statement(w, statement, statement->next ? USE_DISCARD : use);
        }
        shadow_add(w, "\nuntil ");
        shadow_value(w, node->block.head);
        shadow_add(w, ";");
    } else {
        write_clauses(w, node, node->block.head, use);
    }
    outer.has_result = w->frame.has_result;
    w->frame = outer;
}

void shadow_construct_as_value(ShadowWriter *w, IrNode *node)
{
    // pcall puts its status before the values of the function that it is given.
    bool has_status = node->kind == IR_TRY && node->op == TRY_STATUS;
    shadow_add(w, has_status ? "pcall(function() return " : "");
    bool has_varargs = w->frame.has_varargs;
    w->frame.has_varargs &= !has_status;
    ShadowFrame outer = shadow_begin_closure(w);
    if (node->kind == IR_COMPREHENSION) {
        shadow_loop(w, node, USE_COLLECT);
    } else if (ir_is_loop(node)) {
        shadow_loop(w, node, count_break_values(&w->file->unit, node->block.body) ? USE_YIELD : USE_COLLECT);
    } else if (node->kind == IR_DO) {
        w->frame.yields_on_break = true;
        shadow_block(w, node->items, USE_YIELD);
    } else if (node->kind == IR_WITH) {
        w->frame.yields_on_break = true;
        shadow_with(w, node, count_break_values(&w->file->unit, node->block.body) ? USE_DISCARD : USE_YIELD);
    } else if (node->kind == IR_TRY) {
        shadow_try(w, node, USE_YIELD);
    } else {
        shadow_statement(w, node, USE_YIELD);
    }
    shadow_end_closure(w, outer);
    w->frame.has_varargs = has_varargs;
    shadow_add(w, has_status ? " end)" : "");
}
