// Binds a pattern, which assigns in rounds. Its keys see none of its names. Its defaults see them all, and so
// do the values that a `when` pattern compares with.
#include "analysis/bind/binder.h"

typedef enum Round {
    ROUND_KEYS,
    ROUND_TARGETS, // those that are assigned at once
    ROUND_DEFAULTS,
    ROUND_STAGED, // those whose value must first be tested, or given its default
    ROUND_COMPARED,
    ROUND_COUNT
} Round;

typedef struct Pattern {
    IrOperator how;
    bool is_match;
    Round round;
} Pattern;

void bind_default(Binder *b, IrNode *value)
{
    OpenScope scope;
    open_scope(b, &scope, value, value->span);
    bind_whole_value(b, value);
    close_scope(b);
}

static Round round_of(const Pattern *pattern, IrNode *target, bool has_default)
{
    if (target->kind == IR_NAME) {
        return ROUND_TARGETS;
    }
    if (pattern->is_match && !has_default && !is_assignable(target)) {
        return ROUND_COMPARED;
    }
    return !pattern->is_match && !has_default && is_simple_target(target) ? ROUND_TARGETS : ROUND_STAGED;
}

static void bind_capture(Binder *b, const Pattern *pattern, const IrNode *item, IrNode *slot)
{
    IrNode *target = without_default(slot);
    if (pattern->round == ROUND_DEFAULTS && slot != target) {
        bind_default(b, slot->assignment.values);
    } else if (pattern->round != round_of(pattern, target, slot != target)) {
        return;
    } else if (target->kind == IR_NAME) {
        bind_name_target(b, target, pattern->how, INVISIBLE);
        target->definition->is_namesake_copy |=
            item->kind == IR_PAIR && item->pair.key && ir_is_called(item->pair.key, target->name);
    } else {
        bind_target(b, target, pattern->how);
    }
}

static void bind_round(Binder *b, const Pattern *pattern, IrNode *table)
{
    unit_enter(b->unit, table->span);
    IR_FOR_EACH (item, table->items) {
        IrNode *slot = pattern_slot(item);
        if (pattern->round == ROUND_KEYS && item->kind == IR_PAIR && item->pair.key) {
            bind_operand(b, item->pair.key);
        }
        if (slot->kind == IR_TABLE) {
            bind_round(b, pattern, slot);
        } else if (pattern->round != ROUND_KEYS && !(without_default(slot)->flags & IR_PLACEHOLDER)) {
            bind_capture(b, pattern, item, slot);
        }
    }
    unit_leave(b->unit);
}

void bind_pattern(Binder *b, IrNode *table, IrOperator how, bool is_match)
{
    for (Pattern pattern = {how, is_match, ROUND_KEYS}; pattern.round != ROUND_COUNT; pattern.round++) {
        size_t base = b->new_variables.length;
        bind_round(b, &pattern, table);
        reveal_variables(b, base, how);
    }
}
