// Writes a store on the line of its target, though it runs after a value that ends further down.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/lines/lines.h"
#include "backend/lower/statements/statements.h"

void begin_postponed(Lowering *l, Postponed *postponed)
{
    postponed->is_due = emit_temporary(l, "_is_due", NULL);
    postponed->outside = begin_statement(l, STAT_WHILE, make(l, EXPR_TRUE), NULL);
    postponed->in_loop = begin_if(l, make_symbol(l, postponed->is_due));
}

void end_postponed(Lowering *l, const Postponed *postponed)
{
    emit(l, make(l, STAT_BREAK));
    l->cursor = postponed->in_loop;
}

void run_postponed(Lowering *l, const Postponed *postponed)
{
    emit_set(l, postponed->is_due, make(l, EXPR_TRUE));
    l->cursor = postponed->outside;
}

// Tells whether Lua's `function a.b()` statement can assign to it, which counts as its first line.
static bool is_function_name(const LuaNode *target)
{
    while (target->kind == EXPR_FIELD) {
        target = target->left;
    }
    return target->kind == EXPR_SYMBOL || target->kind == EXPR_GLOBAL;
}

bool has_early_store(Lowering *l, const LuaNode *targets, IrNode *values, uint32_t start)
{
    while (targets && targets->kind == EXPR_SYMBOL) {
        targets = targets->next;
    }
    bool declares_class = values->kind == IR_CLASS && values->class.target;
    return targets && !declares_class && must_write_early(l, start, ir_last(values)->span.end, values);
}

// Fills a block of its own with the code that gives each of the temporaries its value. Returns whether that
// is one plain assignment.
static bool compute_values(Lowering *l, LuaNode *temporaries, IrNode *values)
{
    Destination to = {.kind = TO_TARGETS, .is_fresh = true, .collects_loops = true, .targets = temporaries};
    if (!values->next && is_construct(l, values)) {
        lower_into(l, values, to);
        return false;
    }
    Operands operands = begin_operands(l);
    int missing = -count_nodes(values);
    LUA_FOR_EACH (temporary, temporaries) {
        missing++;
    }
    LuaNode *results = lower_operand_list(l, &operands, values, missing > 0);
    release_operands(l, operands);
    bool is_plain = !l->cursor.last;
    deliver(l, results, to);
    return is_plain;
}

static void evaluate_part(Lowering *l, LuaNode *part, bool leaves_locals)
{
    if (!leaves_locals || !is_own_local(l, part)) {
        stabilize(l, part, "_object");
    }
}

void write_store_early(Lowering *l, LuaNode *targets, IrNode *values)
{
    l->effects++;
    if (!targets->next && !values->next && values->kind == IR_FUNCTION && is_function_name(targets)) {
        emit(l, make_binary_node(l, STAT_ASSIGN, targets, lower_value(l, values)))->flags =
            FUNCTION_STATEMENT;
        return;
    }
    LuaList temporaries = {0};
    LUA_FOR_EACH (target, targets) {
        list_add(&temporaries, make_symbol(l, new_temporary(l, "_value")));
        temporaries.last->symbol->final_target = target;
    }
    LuaNode *block = NULL;
    Cursor outside = enter_block(l, &block);
    bool is_plain = compute_values(l, temporaries.first, values);
    Cursor end = l->cursor;
    l->cursor = outside;
    LUA_FOR_EACH (target, targets) {
        if (target->kind == EXPR_FIELD || target->kind == EXPR_INDEX) {
            evaluate_part(l, target->left, is_plain);
        }
        if (target->kind == EXPR_INDEX) {
            evaluate_part(l, target->right, is_plain);
        }
    }
    emit_local(l, copy_list(l, temporaries.first), NULL);
    Postponed store;
    begin_postponed(l, &store);
    emit_assign(l, targets, temporaries.first);
    end_postponed(l, &store);
    emit_block(l, block, end);
    run_postponed(l, &store);
}

static bool stores_in_member(IrNode *target)
{
    IR_FOR_EACH (item, target->kind == IR_TABLE ? target->items : NULL) {
        if (stores_in_member(without_default(pattern_slot(item)))) {
            return true;
        }
    }
    return target->kind == IR_CHAIN;
}

bool has_early_stores(Lowering *l, IrNode *targets, IrNode *values)
{
    IrNode *target = l->keeps_line_order && values->kind != IR_CLASS ? targets : NULL;
    while (target && !stores_in_member(target)) {
        target = target->next;
    }
    return target && must_write_early(l, ir_last(targets)->span.end, ir_last(values)->span.end, values) &&
           !has_any_jump(l->unit, targets);
}

LuaNode *begin_early_stores(Lowering *l, Postponed *stores, IrNode *targets, IrNode *temporaries)
{
    LuaList results = {0};
    IR_FOR_EACH (name, temporaries) {
        name->name->binding = new_temporary(l, name->name->text);
        list_add(&results, make_symbol(l, name->name->binding));
    }
    declare_targets(l, targets, true);
    emit_local(l, copy_list(l, results.first), NULL);
    begin_postponed(l, stores);
    return results.first;
}

void end_early_stores(Lowering *l, const Postponed *stores, LuaNode *results, IrNode *values)
{
    end_postponed(l, stores);
    compute_values(l, results, values);
    run_postponed(l, stores);
}
