// Warns of code that YueScript 0.34 and the original Lattelua give another meaning.
#include "analysis/flow/flow.h"
#include "analysis/warnings/warnings.h"

// What becomes of a value that turns out to be missing.
typedef enum ValueUse {
    USE_ASSIGNED,
    USE_RETURNED
} ValueUse;

static const IrNode *find_gap(Unit *unit, IrNode *value, ValueUse use);

static const IrNode *find_gap_in_block(Unit *unit, const IrNode *owner, IrNode *block, ValueUse use)
{
    IrNode *last = ir_last(block);
    if (!last) {
        return owner;
    }
    if (kind_is_jump(last->kind)) {
        return NULL;
    }
    if (ir_is_statement(last) || (ir_is_loop(last) && use == USE_RETURNED)) {
        return last->kind == IR_RAW_LUA ? NULL : owner;
    }
    unit_enter(unit, last->span);
    const IrNode *gap = find_gap(unit, last, use);
    unit_leave(unit);
    return gap;
}

// The part of a value that may give nothing at all, such as an `if` without `else`; or NULL.
static const IrNode *find_gap(Unit *unit, IrNode *value, ValueUse use)
{
    while (value->kind == IR_COALESCE) {
        value = value->binary.right;
    }
    if (value->kind == IR_IF || value->kind == IR_SWITCH) {
        IR_FOR_EACH (clause, clauses_of(value)) {
            const IrNode *gap = !clause->next && clause->block.head
                                    ? value
                                    : find_gap_in_block(unit, value, clause->block.body, use);
            if (gap) {
                return gap;
            }
        }
        return NULL;
    }
    if (value->kind == IR_DO && !count_break_values(unit, value->items)) {
        return find_gap_in_block(unit, value, value->items, use);
    }
    bool may_search = value->kind == IR_DO || value->kind == IR_WITH || is_for_loop(value);
    bool may_stop =
        (value->kind == IR_CHAIN && is_optional_chain(value)) || value->op == TRY_OPTIONAL ||
        (may_search && count_break_values(unit, value->kind == IR_DO ? value->items : value->block.body));
    return use == USE_ASSIGNED && may_stop ? value : NULL;
}

static bool is_same_text(const Unit *unit, Span a, Span b)
{
    const SourceText *file = &unit->source.file;
    return a.end <= file->length && b.end <= file->length && a.start <= a.end &&
           a.end - a.start == b.end - b.start &&
           memcmp(file->text + a.start, file->text + b.start, a.end - a.start) == 0;
}

// In `node = node?.next` and `x = x ?? a?.b`, nothing is assigned only if the target is nil already.
static bool is_gap_only_if_nil(const Unit *unit, const IrNode *target, const IrNode *value)
{
    if (value->kind == IR_COALESCE) {
        return is_same_text(unit, target->span, value->binary.left->span);
    }
    const IrNode *last_tested = NULL;
    IR_FOR_EACH (item, value->kind == IR_CHAIN ? value->items : NULL) {
        last_tested = item->next && item->next->kind == IR_OPTIONAL ? item : last_tested;
    }
    return last_tested && is_same_text(unit, target->span, (Span){value->span.start, last_tested->span.end});
}

const IrNode *find_assigned_gap(Unit *unit, const IrNode *target, IrNode *value)
{
    const IrNode *gap = find_gap(unit, value, USE_ASSIGNED);
    return gap && !is_gap_only_if_nil(unit, target, value) ? gap : NULL;
}

void warn_of_old_value(Unit *unit, const IrNode *target, const IrNode *gap)
{
    bool is_branch = gap->kind == IR_IF || gap->kind == IR_SWITCH;
    unit_warn(unit, RULE_CHANGED_MEANING, target->span,
              "this becomes nil if %s; the original compiler kept its old value",
              is_branch               ? "no branch gives a value"
              : gap->kind == IR_CHAIN ? "the '?' finds nil"
              : gap->kind == IR_TRY   ? "the 'try?' fails"
                                      : "the block gives no value");
    unit_hint(unit, is_branch ? "add an 'else' that gives nil, or one that gives the old value"
                              : "to store nil, put the value in parentheses; to keep the old value, "
                                "add '?\?' and the target after them");
}

void check_returned_branch(Unit *unit, IrNode *statement)
{
    if (!statement->items || statement->items->next || !find_gap(unit, statement->items, USE_RETURNED)) {
        return;
    }
    unit_warn(unit, RULE_CHANGED_MEANING, statement->span,
              "this returns even if no branch gives a value; the original compiler then went on");
    unit_hint(unit, "to return always, give every branch a value and add 'else nil'; to go on, move the "
                    "'return' into the branches");
}

void warn_of_hiding_import(Unit *unit, const IrNode *name)
{
    const char *text = name->name->text;
    unit_warn(unit, RULE_CHANGED_MEANING, name->span,
              "this import hides the variable '%s'; the original compiler assigned to it", text);
    unit_hint(unit, "to assign, write '%s = ...'; for a new variable, write 'local %s = ...'", text, text);
}

void warn_of_own_variable(Unit *unit, const Name *name, Span span, bool is_assigned, bool is_defined)
{
    const char *text = name->text;
    unit_warn(unit, RULE_CHANGED_MEANING, span,
              "this %s %s '%s'; in the original compiler it was the variable that is being made",
              is_assigned ? "assigns" : "reads",
              is_defined    ? "an earlier"
              : is_assigned ? "another"
                            : "the global",
              text);
    if (is_defined || is_assigned) {
        unit_hint(unit,
                  "to mean the new variable, write 'local %s' on a line before; else rename one of the two",
                  text);
    } else {
        unit_hint(
            unit,
            "to mean the global, write '_G.%s'; for the new variable, write 'local %s' on a line before",
            text, text);
    }
}
