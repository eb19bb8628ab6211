// Rewrites a loop's body so that it needs no `continue`, where each is the end of an `if` of that body:
//
//     continue if skipped          unless skipped
//     work!                  ->      work!
//
// That spares a goto and its label, or on Lua 5.1 a loop that runs once.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/statements/statements.h"

// Each guard nests the rest of the body one level deeper.
enum {
    MAX_GUARDS = 2,
    MAX_FRAMES_FOR_GUARDS = 16
};

static bool is_guard(const Lowering *l, IrNode *statement, Destination to)
{
    IrNode *clause = statement->kind == IR_IF && statement->next ? statement->items : NULL;
    if (!clause || clause->next || clause->block.head->kind == IR_ASSIGN || !clause->block.body ||
        ir_last(clause->block.body)->kind != IR_CONTINUE) {
        return false;
    }
    if (clause->block.body->next) {
        return to.kind == TO_DISCARD; // or else the statement before the `continue` would give a value
    }
    // A goto out of a search is quicker than a flag.
    return (clause->flags & IR_NEGATED) || !is_list_search(l, clause->block.head) || !continues_by_goto(l);
}

static void enclose_rest_of_body(Lowering *l, IrNode *guard)
{
    IrNode *clause = guard->items;
    IrNode *last = clause->block.body;
    if (last->next) {
        while (last->next->next) {
            last = last->next;
        }
        last->next = NULL;
        clause->next = ir_new(l->unit, IR_CLAUSE, guard->next->span);
        clause = clause->next;
    } else {
        clause->flags ^= IR_NEGATED;
    }
    clause->block.body = guard->next;
    guard->flags &= ~(uint32_t)IR_DECORATOR; // the names of its new body are that body's own
    guard->next = NULL;
}

void remove_continues(Lowering *l, IrNode *body, Destination to)
{
    IrNode *guards[MAX_GUARDS];
    int count = 0;
    IR_FOR_EACH (statement, body) {
        if (statement->kind == IR_IF && is_guard(l, statement, to)) {
            if (count == MAX_GUARDS) {
                return;
            }
            guards[count++] = statement;
        }
    }
    // An `if` that is not taken leaves a hole in some lists, which `continue` does not.
    if (!count || needs_absence(to) || l->unit->has_labels || l->frame->depth > MAX_FRAMES_FOR_GUARDS) {
        return;
    }
    Jumps jumps = find_jumps(l->unit, body);
    for (int i = 0; i < count && jumps.continues == count && !jumps.has_raw_lua; i++) {
        enclose_rest_of_body(l, guards[i]);
    }
}
