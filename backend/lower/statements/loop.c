// Lowers loops and comprehensions, which are both a list of clauses around a body.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/lines/lines.h"
#include "backend/lower/statements/statements.h"

// The locals that Lua keeps for a `for`, besides its variables.
enum {
    HIDDEN_LOOP_LOCALS = 4
};

typedef struct Loop {
    IrNode *node;
    Destination to; // of the body's value
    Destination *break_to;
    Symbol *table; // that a table comprehension fills
    EarlyBody early;
} Loop;

static void lower_clauses(Lowering *l, Loop *loop, IrNode *clause);

static void store_pair(Lowering *l, Symbol *table, IrNode *values)
{
    LuaNode *key;
    if (values->next) {
        Operands operands = begin_operands(l);
        key = lower_operand_list(l, &operands, values, false);
        release_operands(l, operands);
    } else {
        IrNode *names = temporary_name(l, "_key", values->span);
        names->next = temporary_name(l, "_item", values->span);
        lower_assignment(l, names, values, OP_NONE);
        key = lower_list(l, names);
    }
    LuaNode *value = key->next;
    emit_assign(l, make_index(l, make_symbol(l, table), list_of(key, NULL)), value);
}

static void lower_body(Lowering *l, Loop *loop)
{
    IrNode *body = loop->node->block.body;
    begin_early_body(l, &loop->early, &loop->to);
    l->offset = body ? offset_of(l, body) : l->offset;
    if (!body || loop->node->kind != IR_COMPREHENSION) {
        lower_statements(l, body, loop->to);
    } else if (loop->table) {
        store_pair(l, loop->table, body);
    } else if (body->kind == IR_SPREAD && loop->to.kind == TO_LIST) {
        append_items(l, make_symbol(l, loop->to.accumulator->list), body->operand);
    } else {
        deliver(l, lower_value(l, body), loop->to);
    }
    end_early_body(l, &loop->early);
}

static void enter_loop(Lowering *l, Frame *frame, const Loop *loop)
{
    enter_frame(l, frame, FRAME_LOOP);
    frame->takes_break = true;
    frame->break_to = loop->break_to;
}

// Without goto, a body that `continue` can skip costs a loop of its own; so it is made only if needed.
static void lower_turn(Lowering *l, Loop *loop, Frame *frame, IrNode *later_clauses)
{
    Frame body;
    if (loop->node->kind == IR_LOOP && !loop->early.function) {
        remove_continues(l, loop->node->block.body, loop->to);
    }
    bool may_continue = facts_of(loop->node).holds_continue; // this spares most loops the search
    assert(may_continue || !find_jumps(l->unit, loop->node->block.body).continues ||
           unit_error_count(l->unit));
    if (continues_by_goto(l) || (may_continue && find_jumps(l->unit, loop->node->block.body).continues > 0)) {
        begin_loop_body(l, frame, &body);
    }
    lower_clauses(l, loop, later_clauses);
    if (frame->body) {
        end_skippable(l, &body, true);
        frame->body = NULL;
    }
}

// A name is the loop's own variable; anything else is assigned from one.
static LuaNode *declare_loop_variables(Lowering *l, IrNode *targets)
{
    LuaList variables = {0};
    IR_FOR_EACH (target, targets) {
        list_add(&variables, make_symbol(l, target->kind == IR_NAME ? declare(l, target->definition)
                                                                    : new_pattern_source(l, "item", target)));
    }
    return variables.first;
}

static void assign_patterns(Lowering *l, IrNode *targets, const LuaNode *variable)
{
    for (IrNode *target = targets; target && variable; target = target->next, variable = variable->next) {
        if (target->kind != IR_NAME) {
            Cursor start = l->cursor;
            assign_value(l, target, copy_node(l, variable), OP_NONE);
            confine_temporaries(l, start);
        }
    }
}

// Where Lua forbids assigning to a loop's variable, the body works on a copy.
static void unfreeze_variable(Lowering *l, LuaNode *statement)
{
    Symbol *variable = statement->left->symbol;
    if (l->target->freezes_loop_variables && variable->is_reassigned) {
        statement->left->symbol = new_temporary(l, "_control");
        LuaNode *copy =
            make_binary_node(l, STAT_LOCAL, make_symbol(l, variable), copy_node(l, statement->left));
        statement->body = list_of(copy, statement->body);
    }
}

static bool is_sliced(IrNode *list)
{
    return list->kind == IR_CHAIN && ir_last(list->items)->kind == IR_SLICE && !is_optional_chain(list);
}

static void offer_counter(const Loop *loop, Symbol *counter)
{
    if (loop->to.kind == TO_LIST && loop->to.accumulator->follows_loop) {
        loop->to.accumulator->next_index = counter;
    }
}

static Cursor begin_items(Lowering *l, const Loop *loop, IrNode *clause, LuaNode **variables)
{
    IrNode *source = clause->assignment.values;
    IrNode *slice = is_sliced(source) ? split_last_link(source, &source) : NULL;
    LuaNode *value = lower_value(l, source);
    KnownType item_type = slice ? UNKNOWN_TYPE : type_of_items(value);
    LuaNode *list = make_symbol(l, hold_subject(l, value, "_list", "in", l->meanings->rereads_local_subject));
    Symbol *index;
    Cursor outside = begin_item_loop(l, list, slice, &index);
    offer_counter(loop, index);
    *variables = declare_loop_variables(l, clause->assignment.targets);
    note_type((*variables)->symbol, item_type);
    emit_local(l, *variables, make_index(l, list, make_symbol(l, index)));
    return outside;
}

// In `for i in 1..n`, Lua would join the two, and then fail to call the string.
static void reject_foreign_range(Lowering *l, const IrNode *values)
{
    const IrNode *first = values->kind == IR_CONCAT ? values->items : NULL;
    if (first && first->kind == IR_NUMBER &&
        (first->next->kind == IR_NUMBER || first->next->span.start == first->span.end + strlen(".."))) {
        unit_error(l->unit, values->span, "'..' joins strings, and does not make a range");
        unit_hint(l->unit, "to count, write 'for i = 1, 20'");
    }
}

static OUT_OF_LINE void lower_for(Lowering *l, Loop *loop, IrNode *clause)
{
    LuaNode *variables;
    Cursor outside;
    if (clause->kind == IR_FOR_ITEMS) {
        outside = begin_items(l, loop, clause, &variables);
    } else {
        reject_foreign_range(l, clause->assignment.values);
        Operands operands = begin_operands(l);
        LuaNode *values =
            lower_operand_list(l, &operands, clause->assignment.values, clause->kind == IR_FOR_ITERATOR);
        release_operands(l, operands);
        variables = declare_loop_variables(l, clause->assignment.targets);
        variables->symbol->is_counter = clause->kind == IR_FOR_RANGE && variables->symbol->is_fixed;
        offer_counter(loop, variables->symbol);
        outside = begin_statement(l, clause->kind == IR_FOR_RANGE ? STAT_FOR_RANGE : STAT_FOR_IN, variables,
                                  values);
    }
    l->cursor.live_locals += HIDDEN_LOOP_LOCALS + count_nodes(clause->assignment.targets);
    Frame frame;
    enter_loop(l, &frame, loop);
    assign_patterns(l, clause->assignment.targets, variables);
    lower_turn(l, loop, &frame, clause->next);
    leave_frame(l);
    unfreeze_variable(l, outside.last);
    l->cursor = outside;
}

// A condition that needs statements is tested inside the loop.
static OUT_OF_LINE void lower_while(Lowering *l, Loop *loop, IrNode *clause)
{
    bool is_negated = clause->flags & IR_NEGATED;
    Cursor outside = begin_statement(l, STAT_WHILE, NULL, NULL);
    Frame frame;
    enter_loop(l, &frame, loop);
    Cursor start = l->cursor;
    Condition condition = lower_condition(l, clause->operand);
    if (*start.tail) {
        Cursor in_loop = begin_check(l, is_negated ? condition.test : make_not(l, condition.test));
        emit(l, make(l, STAT_BREAK));
        l->cursor = in_loop;
        if (!is_negated) {
            finish_condition(l, condition);
        }
        confine_temporaries(l, start);
        outside.last->left = make(l, EXPR_TRUE);
    } else {
        outside.last->left = is_negated ? make_not(l, condition.test) : condition.test;
    }
    lower_turn(l, loop, &frame, clause->next);
    leave_frame(l);
    l->cursor = outside;
}

static bool needs_inner_block(Lowering *l, IrNode *statements)
{
    bool is_needed = find_jumps(l->unit, statements).continues > 0;
    IR_FOR_EACH (statement, statements) {
        is_needed |= encloses_rest(l, statement) || statement->kind == IR_LABEL;
    }
    return is_needed;
}

// The condition sees the body's variables, even from outside a block that `continue` skips or a closure.
static LuaNode *lower_body_and_condition(Lowering *l, const IrNode *repeat, Frame *loop, Destination to)
{
    IrNode *statements = repeat->block.body;
    Frame body;
    if (needs_inner_block(l, statements)) {
        declare_rest_of_scope(l, facts_of(repeat).scope);
        begin_loop_body(l, loop, &body);
    }
    lower_statements(l, statements, to);
    if (loop->body) {
        end_skippable(l, &body, false);
        loop->body = NULL;
    }
    return lower_value(l, repeat->block.head);
}

// Finds the last `close` that surely runs on each turn, because no `continue` stands before it. In a block
// with a label a goto might skip any, so this returns NULL.
static IrNode *last_certain_close(Lowering *l, IrNode *statements)
{
    IrNode *last = NULL;
    bool may_skip = false;
    IR_FOR_EACH (statement, statements) {
        if (statement->kind == IR_LABEL) {
            return NULL;
        }
        may_skip = may_skip || has_own_continue(l->unit, statement);
        last = !may_skip && is_close_declaration(statement) ? statement : last;
    }
    return last;
}

// A `repeat` tests its condition before it closes its variables. So the statements after a `close` and the
// condition are gathered into one last statement, the ending, which runs while that variable is still open.
static OUT_OF_LINE void lower_repeat(Lowering *l, const Loop *loop)
{
    IrNode *node = loop->node;
    IrNode *close = needs_inner_block(l, node->block.body) ? last_certain_close(l, node->block.body) : NULL;
    Cursor outside = begin_statement(l, STAT_REPEAT, NULL, NULL);
    Frame frame;
    enter_loop(l, &frame, loop);
    if (close) {
        frame.is_done = emit_temporary(l, "_done", NULL);
        frame.ending = ir_copy(l->unit, node);
        frame.ending->block.body = close->next;
        frame.ending->span.start = (close->next ? close->next : node->block.head)->span.start;
        close->next = frame.ending;
        lower_statements(l, node->block.body, loop->to);
        outside.last->left = make_symbol(l, frame.is_done);
    } else {
        outside.last->left = lower_body_and_condition(l, node, &frame, loop->to);
    }
    leave_frame(l);
    l->cursor = outside;
}

// Lowers the node if it is the ending of the innermost loop, and tells whether it was.
static OUT_OF_LINE bool lower_repeat_ending(Lowering *l, const IrNode *node, Destination to)
{
    Frame *loop = l->frame;
    while (loop->kind == FRAME_CLOSURE) {
        loop = loop->outer;
    }
    if (loop->ending != node) {
        return false;
    }
    emit_set(l, loop->is_done, lower_body_and_condition(l, node, loop, to));
    return true;
}

static void lower_clauses(Lowering *l, Loop *loop, IrNode *clause)
{
    if (!clause) {
        lower_body(l, loop);
        return;
    }
    unit_enter(l->unit, clause->span);
    l->offset = loop->node->kind == IR_REPEAT ? l->offset : offset_of(l, clause);
    if (loop->node->kind == IR_REPEAT) {
        lower_repeat(l, loop);
    } else if (clause->kind == IR_WHILE) {
        lower_while(l, loop, clause);
    } else if (clause->kind == IR_WHEN) {
        Cursor outside = begin_if(l, lower_value(l, clause->operand));
        lower_clauses(l, loop, clause->next);
        l->cursor = outside;
    } else {
        lower_for(l, loop, clause);
    }
    unit_leave(l->unit);
}

// The arguments are the fields of a Loop, which is too large for each caller to hold one.
static OUT_OF_LINE void run_loop(Lowering *l, IrNode *node, Destination to, Destination *break_to,
                                 Symbol *table)
{
    Loop loop = {.node = node, .to = to, .break_to = break_to, .table = table};
    uint32_t offset = l->offset;
    begin_late_header(l, &loop.early, node, node->block.head,
                      node->kind == IR_REPEAT ? NULL : node->block.body);
    lower_clauses(l, &loop, node->block.head);
    l->offset = offset;
}

// Tells whether the loop has a counter that goes 1, 2, 3.
static bool counts_turns(IrNode *clause)
{
    IrNode *values = clause->assignment.values;
    if (clause->kind == IR_FOR_ITEMS) {
        const IrNode *slice = is_sliced(values) ? ir_last(values->items) : NULL;
        return !slice || counts_from_one(slice->slice.from, slice->slice.step);
    }
    const IrNode *counter = clause->assignment.targets;
    return counter->kind == IR_NAME && !counter->definition->is_reassigned && values->next &&
           counts_from_one(values, values->next->next);
}

// Where each turn gives one result, as in `[f x for x in *list]`, the loop's counter is that result's index.
static bool keeps_indexes(Lowering *l, IrNode *node)
{
    IrNode *clause = node->block.head;
    IrNode *body = node->block.body;
    if (node->kind == IR_REPEAT || (clause->kind != IR_FOR_ITEMS && clause->kind != IR_FOR_RANGE) ||
        clause->next || !body || !counts_turns(clause) || has_late_header(l, clause, body)) {
        return false;
    }
    if (node->kind == IR_COMPREHENSION ? body->kind == IR_SPREAD
                                       : !surely_gives_value(l->unit, ir_last(body))) {
        return false;
    }
    Jumps jumps = find_jumps(l->unit, body);
    return !jumps.continues && !jumps.has_goto && !jumps.has_raw_lua;
}

static OUT_OF_LINE void collect_list(Lowering *l, IrNode *node, Destination to)
{
    Accumulator accumulator = {.list = begin_new_table(l, to, make(l, EXPR_TABLE), "_list"),
                               .keeps_holes =
                                   l->meanings->loops_keep_holes && node->kind != IR_COMPREHENSION};
    accumulator.follows_loop = keeps_indexes(l, node);
    if (!accumulator.follows_loop &&
        (node->kind != IR_COMPREHENSION || node->block.body->kind != IR_SPREAD)) {
        accumulator.next_index = emit_temporary(l, "_next", make_integer(l, 1));
    }
    run_loop(l, node, (Destination){.kind = TO_LIST, .collects_loops = true, .accumulator = &accumulator},
             NULL, NULL);
    finish_new_table(l, accumulator.list, to);
}

OUT_OF_LINE void lower_comprehension(Lowering *l, IrNode *node, Destination to)
{
    if (node->flags & IR_ITEMS_ONLY) {
        collect_list(l, node, to);
        return;
    }
    Symbol *table = begin_new_table(l, to, make(l, EXPR_TABLE), "_table");
    run_loop(l, node, DISCARD, NULL, table);
    finish_new_table(l, table, to);
}

void lower_loop(Lowering *l, IrNode *node, Destination to, bool is_statement)
{
    if (lower_repeat_ending(l, node, to)) {
        return;
    }
    int break_values = to.kind == TO_DISCARD ? 0 : count_break_values(l->unit, node->block.body);
    bool collects = !is_statement || (to.collects_loops && !(node->flags & IR_DECORATOR));
    if (break_values) {
        to.keeps_old &= is_for_loop(node);
        Destination found = begin_search(l, to, break_values);
        run_loop(l, node, DISCARD, &found, NULL);
        finish_search(l, found, to);
    } else if (collects && to.kind != TO_DISCARD) {
        collect_list(l, node, to);
    } else {
        run_loop(l, node, DISCARD, NULL, NULL);
        // A function that ends in a loop returns one nil. The rule is only for the user's functions, and not
        // for a file or a closure of ours.
        if (to.kind == TO_RETURN && to.function->kind == FRAME_FUNCTION && to.function->outer &&
            !l->meanings->final_loop_has_no_value) {
            deliver(l, make(l, EXPR_NIL), to);
        } else {
            deliver_nothing(l, to);
        }
    }
}
