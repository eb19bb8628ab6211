// Lowers `do` and `with`. Used as a value, either can be left by a `break` that gives that value.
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

OUT_OF_LINE void lower_with(Lowering *l, IrNode *node, Destination to)
{
    Cursor outside = begin_confined(l);
    Symbol *target = lower_subject(l, node->block.head, "_with", "with", l->meanings->rereads_local_subject);
    Breakable breakable;
    if (begin_breakable(l, &breakable, node->block.body, to)) {
        lower_with_body(l, node, target);
        end_breakable(l, &breakable, to);
    } else {
        // Where a `return` may not return, it still takes the place of the subject as the value.
        bool ends_in_return = l->meanings->return_may_fall_through && node->block.body &&
                              ir_last(node->block.body)->kind == IR_RETURN;
        lower_with_body(l, node, target);
        if (ends_in_return) {
            deliver_nothing(l, to);
        } else {
            deliver(l, make_symbol(l, target), to);
        }
    }
    l->cursor = outside;
}
