// Lowers unary and binary operators, concatenation and interpolation.
#include "backend/lower/expressions/expressions.h"

// Lua parses `..` by recursion and holds every part in a register, so longer runs are grouped.
enum {
    MAX_CONCAT_PARTS = 40
};

static const char *bitwise_helper(IrOperator op)
{
    static const char *const NAMES[IR_OPERATOR_COUNT] = {
        [OP_BIT_AND] = "band", [OP_BIT_OR] = "bor",     [OP_BIT_XOR] = "bxor",
        [OP_BIT_NOT] = "bnot", [OP_SHIFT_LEFT] = "shl", [OP_SHIFT_RIGHT] = "shr",
    };
    return NAMES[op];
}

// An operator that the target lacks becomes a call, which gives exactly one value.
static LuaNode *apply_operator(Lowering *l, IrOperator op, LuaNode *left, LuaNode *right)
{
    if (op == OP_CONCAT) {
        return make_unary_node(l, EXPR_CONCAT, list_of(left, right));
    }
    if (!l->target->has_integers && (op == OP_FLOOR_DIVIDE || bitwise_helper(op))) {
        LuaNode *helper = op == OP_FLOOR_DIVIDE
                              ? make_library(l, HELPER_FLOOR_DIVIDE)
                              : make_field(l, make_library(l, HELPER_BITWISE), bitwise_helper(op));
        LuaNode *call = make_binary_node(l, EXPR_CALL, helper, list_of(left, right));
        call->op = (uint8_t)op;
        return call;
    }
    return right ? make_binary(l, left, op, right) : make_unary(l, op, left);
}

LuaNode *lower_unary(Lowering *l, IrNode *node)
{
    return apply_operator(l, node->op, lower_value(l, node->operand), NULL);
}

// If the right side needs statements, they run only when the left side does not decide.
static LuaNode *lower_logical(Lowering *l, LuaNode *left, IrOperator op, IrNode *right, Symbol **result)
{
    LuaNode *block = NULL;
    Cursor outside = enter_block(l, &block);
    Operands operands = begin_operands(l);
    LuaNode *value = lower_operand(l, &operands, right, false);
    release_operands(l, operands);
    Cursor end = l->cursor;
    l->cursor = outside;
    if (!block) {
        return make_binary(l, left, op, value);
    }
    if (!*result) {
        *result = emit_temporary(l, "_value", left);
        name_after_operator(l, *result, op);
    } else if (left->kind != EXPR_SYMBOL || left->symbol != *result) {
        emit_set(l, *result, left);
    }
    LuaNode *test = make_symbol(l, *result);
    outside = begin_if(l, op == OP_AND ? test : make_not(l, test));
    emit_block(l, block, end);
    emit_set(l, *result, value);
    l->cursor = outside;
    return make_symbol(l, *result);
}

static bool may_run_code(const LuaNode *value)
{
    return !is_constant(value) && value->kind != EXPR_SYMBOL && value->kind != EXPR_GLOBAL;
}

// `*result` is a temporary that a run of `and` and `or` shares, once one of them needs it.
static LuaNode *lower_next_operation(Lowering *l, LuaNode *left, IrOperator op, IrNode *right,
                                     Symbol **result)
{
    if (op == OP_AND || op == OP_OR) {
        return lower_logical(l, left, op, right, result);
    }
    Operands operands = begin_operands(l);
    uint32_t effects = l->effects;
    (op == OP_CONCAT ? hold_operand : hold_unless_read_late)(l, left);
    LuaNode *value = lower_operand(l, &operands, right, false);
    // Lua reads a local of its own function only when it applies the operator, after the right operand has
    // run.
    if (op != OP_CONCAT && is_own_local(l, left) && may_run_code(value) &&
        may_have_changed(left->symbol, effects)) {
        save_operands(l, &operands);
    }
    release_operands(l, operands);
    return apply_operator(l, op, left, value);
}

LuaNode *lower_operation(Lowering *l, LuaNode *left, IrOperator op, IrNode *right)
{
    Symbol *result = NULL;
    return lower_next_operation(l, left, op, right, &result);
}

// A long sum leans to the left, so this walks down that side without recursion.
LuaNode *lower_binary(Lowering *l, IrNode *node)
{
    size_t base = l->unit->stack.length;
    for (; node->kind == IR_BINARY && !(node->flags & IR_CHAINED); node = node->binary.left) {
        BUFFER_PUSH(&l->unit->stack, IrNode *) = node;
    }
    LuaNode *value = node->kind == IR_BINARY ? lower_comparison_chain(l, node) : lower_value(l, node);
    Symbol *result = NULL;
    for (int nested_calls = 0; l->unit->stack.length > base;) {
        node = BUFFER_POP(&l->unit->stack, IrNode *);
        value = lower_next_operation(l, value, node->op, node->binary.right, &result);
        // `a & b & c` is flat to Lua, but the helper calls that stand for it nest, so a long run is stored
        // now and then.
        if (value->kind == EXPR_CALL && ++nested_calls % MAX_CONCAT_PARTS == 0) {
            result = result ? result : emit_temporary(l, "_value", NULL);
            emit_set(l, result, value);
            value = make_symbol(l, result);
        }
    }
    return value;
}

static LuaNode *lower_interpolated(Lowering *l, Operands *operands, IrNode *part, bool is_alone)
{
    if (is_always_string(l->unit, part)) {
        return lower_operand(l, operands, part, false);
    }
    bool is_boolean = is_always_boolean(part);
    Operands inner = begin_operands(l);
    LuaNode *value = lower_operand(l, operands, part, false);
    release_operands(l, inner);
    if (is_boolean) {
        LuaNode *if_true = make_both(l, value, make_string(l, "true"));
        return hold_operand(l, make_binary(l, if_true, OP_OR, make_string(l, "false")));
    }
    LuaNode *call = call_library(l, GLOBAL_TOSTRING, make_one(l, value));
    call->flags = CALL_TO_STRING | (is_alone ? 0 : CALL_IN_CONCAT);
    call->offset = call->left->offset = offset_of(l, part);
    return hold_operand(l, call);
}

static LuaList group_parts(Lowering *l, LuaNode *parts, int *count)
{
    LuaList groups = {0};
    for (*count = 0; parts; ++*count) {
        LuaNode *first = parts;
        LuaNode *last = parts;
        for (int i = 1; i < MAX_CONCAT_PARTS && last->next; i++) {
            last = last->next;
        }
        parts = last->next;
        last->next = NULL;
        list_add(&groups, first == last ? first : make_unary_node(l, EXPR_CONCAT, first));
    }
    return groups;
}

LuaNode *lower_concat(Lowering *l, IrNode *node)
{
    Operands operands = begin_operands(l);
    LuaList parts = {0};
    int count = 0;
    bool is_alone = !node->items->next;
    IR_FOR_EACH (part, node->items) {
        list_add(&parts, node->kind == IR_CONCAT ? lower_operand(l, &operands, part, false)
                                                 : lower_interpolated(l, &operands, part, is_alone));
        count++;
    }
    release_operands(l, operands);
    while (count > 1) {
        parts = group_parts(l, parts.first, &count);
    }
    return parts.first;
}

// `a ?? b` evaluates b only when a is nil; unlike `or`, it keeps false.
OUT_OF_LINE void lower_coalesce(Lowering *l, IrNode *node, Destination to)
{
    bool shares_variable = wants_one_value(to) && (!to.keeps_old || to.is_fresh);
    Destination scratch = begin_scratch(l, shares_variable ? to : DISCARD, 1);
    Symbol *value = scratch.targets->symbol;
    Cursor start = l->cursor;
    lower_into(l, node->binary.left, scratch);
    confine_temporaries(l, start);

    scratch.collects_loops = false;
    for (node = node->binary.right; node->kind == IR_COALESCE; node = node->binary.right) {
        Cursor outside = begin_if(l, make_nil_test(l, make_symbol(l, value), OP_EQUAL));
        lower_into(l, node->binary.left, scratch);
        l->cursor = outside;
    }
    Cursor outside = begin_if(l, make_nil_test(l, make_symbol(l, value), OP_EQUAL));
    if (shares_variable) {
        lower_into(l, node, scratch);
        l->cursor = outside;
        finish_scratch(l, scratch, to);
        return;
    }
    lower_into(l, node, to);
    begin_else(l, outside);
    deliver(l, make_symbol(l, value), to);
    l->cursor = outside;
}

void assign_if_nil(Lowering *l, LuaNode *target, IrNode *value)
{
    Cursor outside = begin_if(l, make_nil_test(l, copy_node(l, target), OP_EQUAL));
    lower_into(l, value,
               (Destination){.kind = TO_TARGETS,
                             .collects_loops = true,
                             .keeps_old = l->meanings->keeps_old_value,
                             .targets = copy_node(l, target)});
    l->cursor = outside;
}
