// Lowers the assignments that use a value twice: updates such as `a += 1`, and chains such as `a = b = 1`.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/lines/lines.h"
#include "backend/lower/statements/statements.h"

// For members whose value ends on a later line.
static void assign_each_early(Lowering *l, IrNode *targets, IrNode *value)
{
    IrNode *carrier = temporary_name(l, "_value", value->span);
    Postponed stores;
    LuaNode *result = begin_early_stores(l, &stores, targets, carrier);
    IR_FOR_EACH (target, targets) {
        assign_value(l, target, copy_node(l, result), OP_NONE);
    }
    end_early_stores(l, &stores, result, value);
}

// `a = b = value` evaluates the value once, into a if that is a local.
void lower_assign_each(Lowering *l, IrNode *node)
{
    IrNode *targets = node->assignment.targets;
    if (!l->meanings->keeps_old_value && has_early_stores(l, targets, node->assignment.values)) {
        assign_each_early(l, targets, node->assignment.values);
        return;
    }
    if (ir_is_constant(node->assignment.values) && node->assignment.values->kind != IR_STRING &&
        targets->kind == IR_CHAIN) {
        IR_FOR_EACH (target, targets) {
            assign_value(l, target, lower_value(l, node->assignment.values), OP_NONE);
        }
        return;
    }
    bool is_carried = targets->kind == IR_NAME && is_local(targets->definition);
    IrNode *carrier = is_carried ? ir_copy(l->unit, targets) : temporary_name(l, "_value", node->span);
    lower_assignment(l, carrier, node->assignment.values, OP_NONE);
    LuaNode *value = stabilize(l, lower_value(l, carrier), "_value");
    IR_FOR_EACH (target, is_carried ? targets->next : targets) {
        assign_value(l, target, copy_node(l, value), OP_NONE);
    }
}

// For a member whose new value ends on a later line.
static void update_early(Lowering *l, IrNode *node, LuaNode *target, LuaNode *current)
{
    l->effects++;
    if (node->op == OP_COALESCE) {
        Cursor outside = begin_if(l, make_nil_test(l, current, OP_EQUAL));
        write_store_early(l, target, node->assignment.values);
        l->cursor = outside;
        return;
    }
    Symbol *result = emit_temporary(l, "_value", NULL);
    Postponed store;
    begin_postponed(l, &store);
    emit_assign(l, target, make_symbol(l, result));
    end_postponed(l, &store);
    emit_set(l, result, lower_operation(l, current, node->op, node->assignment.values));
    run_postponed(l, &store);
}

// `a.b += c` evaluates a once. A new variable starts from whatever the name meant before.
void lower_update(Lowering *l, IrNode *node)
{
    IrNode *target = node->assignment.targets;
    if (!is_assignable(target) || !is_simple_target(target)) {
        unit_error(l->unit, target->span, "this cannot be updated");
        return;
    }
    declare_targets(l, target, false);
    NewVariables variables = {0};
    Operands operands = begin_operands(l);
    LuaNode *lowered = lower_simple_target(l, &operands, target, &variables);
    release_operands(l, operands);
    stabilize_target(l, lowered);
    bool is_new = variables.undeclared.first || variables.declared.first;
    LuaNode *current =
        is_new ? lower_variable(l, target->name, facts_of(node).implicit, target) : copy_node(l, lowered);
    if (!is_new && lowered->kind == EXPR_SYMBOL) {
        lowered->symbol->is_read = true;
    }
    if (l->keeps_line_order && has_early_store(l, lowered, node->assignment.values, target->span.start)) {
        update_early(l, node, lowered, current);
    } else if (node->op != OP_COALESCE) {
        store(l, lowered, lower_operation(l, current, node->op, node->assignment.values), &variables);
    } else {
        if (is_new) {
            store(l, copy_node(l, lowered), current, &variables);
        }
        assign_if_nil(l, lowered, node->assignment.values);
    }
    finish_variables(&variables);
}
