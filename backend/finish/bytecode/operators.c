// Counts the instructions of operators. The versions differ in which constants an instruction can hold
// itself.
#include "backend/finish/bytecode/bytecode.h"

// From 5.4 on, some instructions hold a number in this range.
enum {
    MIN_IMMEDIATE = -127,
    MAX_IMMEDIATE = 128
};

static bool is_immediate(const HeldValue *value)
{
    return is_whole_number(value, MIN_IMMEDIATE, MAX_IMMEDIATE);
}

static bool is_equality(IrOperator op)
{
    return op == OP_EQUAL || op == OP_NOT_EQUAL;
}

void begin_operation(Coder *c, IrOperator op, HeldValue *left)
{
    read_held(c, left);
    if (op == OP_AND || op == OP_OR) {
        branch_on_held(c, left, op == OP_AND);
    } else if (c->is_jit) {
        if (!(is_equality(op) ? is_held_constant(left) : is_held_number(left))) {
            hold_in_any_register(c, left);
        }
    } else if (c->version < 54) {
        if (ir_is_comparison(op) || !is_held_number(left)) {
            hold_as_operand(c, left);
        }
    } else if (!(ir_is_comparison(op) && !is_equality(op) ? is_immediate(left) : is_held_number(left))) {
        (is_equality(op) ? hold_as_operand : hold_in_any_register)(c, left);
    }
}

static void hold_both_in_registers(Coder *c, HeldValue *left, HeldValue *right)
{
    hold_in_any_register(c, right);
    hold_in_any_register(c, left);
}

static bool is_listed_number(Coder *c, const HeldValue *value)
{
    return is_held_number(value) && list_constant(c, value) <= MAX_OPERAND;
}

static void hold_operands_for_jit(Coder *c, IrOperator op, HeldValue *left, HeldValue *right)
{
    if (is_equality(op)) {
        HeldValue *second = is_held_constant(left) ? left : right;
        hold_in_any_register(c, second == left ? right : left);
        if (!is_held_constant(second)) {
            hold_in_any_register(c, second);
        } else if (second->how >= HELD_STRING) {
            list_constant(c, second);
        }
    } else if (ir_is_comparison(op) || op == OP_POWER) {
        hold_both_in_registers(c, left, right);
    } else if (is_listed_number(c, right)) {
        hold_in_any_register(c, left);
    } else {
        hold_in_any_register(c, right);
        if (!is_listed_number(c, left)) {
            hold_in_any_register(c, left);
        }
    }
}

static void hold_compared_since_54(Coder *c, IrOperator op, HeldValue *left, HeldValue *right)
{
    bool is_swapped = is_equality(op) ? is_held_constant(left) : !is_immediate(right) && is_immediate(left);
    HeldValue *second = is_swapped ? left : right;
    hold_in_any_register(c, is_swapped ? right : left);
    if (!is_immediate(second)) {
        (is_equality(op) ? hold_as_operand : hold_in_any_register)(c, second);
    }
}

// Tells whether the instruction holds its second operand, or the index of that constant.
static bool takes_as_second(Coder *c, IrOperator op, const HeldValue *value)
{
    bool is_integer = value->how == HELD_INTEGER;
    // `a - 1` is `a + -1`, and `a << 1` is `a >> -1`.
    int highest = op == OP_SUBTRACT || op == OP_SHIFT_LEFT ? -MIN_IMMEDIATE : MAX_IMMEDIATE;
    bool is_shift = op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
    if ((is_shift || op == OP_ADD || op == OP_SUBTRACT) && is_integer &&
        is_whole_number(value, MIN_IMMEDIATE, highest)) {
        return true;
    }
    return !is_shift && (is_integer || ir_is_arithmetic(op)) && is_listed_number(c, value);
}

static void hold_operands_since_54(Coder *c, IrOperator op, HeldValue *left, HeldValue *right)
{
    bool is_integer = left->how == HELD_INTEGER;
    bool is_swapped = op == OP_ADD || op == OP_MULTIPLY ? is_held_number(left)
                      : op == OP_SHIFT_LEFT             ? is_integer && is_immediate(left)
                                                        : is_integer && op >= OP_BIT_OR && op <= OP_BIT_AND;
    if ((is_swapped && op == OP_SHIFT_LEFT) || takes_as_second(c, op, is_swapped ? left : right)) {
        hold_in_any_register(c, is_swapped ? right : left);
    } else {
        hold_both_in_registers(c, left, right);
    }
}

static void hold_result_anywhere(Coder *c, HeldValue *value)
{
    *value = (HeldValue){.how = HELD_ANYWHERE, .base = value->base};
    c->function->free_register = value->base;
}

void end_operation(Coder *c, IrOperator op, HeldValue *left, HeldValue *right)
{
    read_held(c, right);
    if (op == OP_AND || op == OP_OR) {
        join_chains(c, &right->if_false, left->if_false);
        join_chains(c, &right->if_true, left->if_true);
        *left = *right;
        return;
    }
    if (fold_constants(c, op, left, right)) {
        return;
    }
    if (c->is_jit) {
        hold_operands_for_jit(c, op, left, right);
    } else if (c->version < 54) {
        hold_as_operand(c, right);
        hold_as_operand(c, left);
    } else {
        (ir_is_comparison(op) ? hold_compared_since_54 : hold_operands_since_54)(c, op, left, right);
    }
    // A constant on the left may be loaded last, into the register after that of the right operand.
    require_registers(c, left->base + (left->how == HELD_IN_TEMPORARY) + (right->how == HELD_IN_TEMPORARY));
    // Since 5.4, a second instruction follows an operation, to call its metamethod.
    add_instructions(c, c->version >= 54 && !ir_is_comparison(op) ? 2 : 1);
    hold_result_anywhere(c, left);
    if (ir_is_comparison(op)) {
        left->how = HELD_BY_TEST;
        left->test = add_jump(c);
    }
}

void count_unary(Coder *c, IrOperator op, HeldValue *operand)
{
    read_held(c, operand);
    if (op == OP_NOT) {
        negate_held(c, operand);
    } else if (!fold_constants(c, op, operand, NULL)) {
        hold_in_any_register(c, operand);
        add_instructions(c, 1);
        hold_result_anywhere(c, operand);
    }
}
