// Lowers `do` and `with`. Used as a value, either can be left by a `break` that gives that value.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/statements/statements.h"

typedef struct Breakable {
    Frame frame;
    Destination result;
} Breakable;

// Returns false, and does nothing, if no break belongs to the block.
static bool begin_breakable(Lowering *l, Breakable *breakable, IrNode *body, Destination to)
{
    int count = to.kind == TO_DISCARD ? 0 : count_break_values(l->unit, body);
    if (count) {
        breakable->result = begin_search(l, to, count);
        begin_skippable(l, &breakable->frame);
        breakable->frame.takes_break = true;
        breakable->frame.break_to = &breakable->result;
    }
    return count > 0;
}

static void end_breakable(Lowering *l, Breakable *breakable, Destination to)
{
    end_skippable(l, &breakable->frame, false);
    finish_search(l, breakable->result, to);
}

OUT_OF_LINE void lower_do(Lowering *l, IrNode *node, Destination to)
{
    Breakable breakable;
    if (!(node->flags & IR_ONLY_SCOPE) && begin_breakable(l, &breakable, node->items, to)) {
        lower_statements(l, node->items, l->meanings->break_is_only_value ? DISCARD : breakable.result);
        end_breakable(l, &breakable, to);
        return;
    }
    Cursor outside = begin_statement(l, STAT_DO, NULL, NULL);
    lower_statements(l, node->items, to);
    l->cursor = outside;
}

static void lower_with_body(Lowering *l, IrNode *node, Symbol *target)
{
    Symbol *outer = l->with_target;
    Cursor outside = node->flags & IR_IF_PRESENT
                         ? begin_if(l, make_nil_test(l, make_symbol(l, target), OP_NOT_EQUAL))
                         : begin_confined(l);
    l->with_target = target;
    lower_statements(l, node->block.body, DISCARD);
    l->with_target = outer;
    l->cursor = outside;
}

// Where a `return` may not return, it still takes the place of the subject as the value.
static bool ends_in_return(const Lowering *l, const IrNode *with)
{
    return l->meanings->return_may_fall_through && with->block.body &&
           ir_last(with->block.body)->kind == IR_RETURN;
}

// In `box = with Box!`, the new variable itself can be the subject. It must never change, since a function in
// the body may use the subject. A subject with a name of its own keeps that, for Lua's errors.
static bool can_work_in_target(Lowering *l, IrNode *node, Destination to)
{
    IrNode *subject = node->block.head;
    const Symbol *variable = is_new_variable(l, to) ? to.targets->symbol : NULL;
    return variable && (variable->is_fixed || variable->kind == SYMBOL_TEMPORARY) &&
           (subject->kind == IR_TABLE || last_link_kind(subject) == IR_CALL) && !ends_in_return(l, node) &&
           !count_break_values(l->unit, node->block.body);
}

static void lower_with_in_target(Lowering *l, IrNode *node, Symbol *variable)
{
    Cursor start = l->cursor;
    LuaNode *subject = lower_value(l, node->block.head);
    if (variable->kind == SYMBOL_TEMPORARY) {
        name_after_value(l, variable, subject);
    }
    emit_set(l, variable, subject);
    confine_temporaries(l, start);
    lower_with_body(l, node, variable);
}

OUT_OF_LINE void lower_with(Lowering *l, IrNode *node, Destination to)
{
    if (can_work_in_target(l, node, to)) {
        lower_with_in_target(l, node, to.targets->symbol);
        return;
    }
    Cursor outside = begin_confined(l);
    Symbol *target =
        lower_subject(l, node->block.head, "_object", "with", l->meanings->rereads_local_subject);
    Breakable breakable;
    if (begin_breakable(l, &breakable, node->block.body, to)) {
        lower_with_body(l, node, target);
        end_breakable(l, &breakable, to);
    } else {
        bool has_no_value = ends_in_return(l, node);
        lower_with_body(l, node, target);
        if (has_no_value) {
            deliver_nothing(l, to);
        } else {
            deliver(l, make_symbol(l, target), to);
        }
    }
    l->cursor = outside;
}
