// Counts what it takes to get a value where an instruction wants it, or to branch on it.
#include "backend/finish/bytecode/bytecode.h"

void require_registers(Coder *c, int count)
{
    if (count > c->target->max_registers) {
        unit_error(c->unit, rest_of_line(c->unit, c->operand_offset),
                   "this needs more values at a time than Lua has registers for (%d)",
                   c->target->max_registers);
        unit_hint(c->unit, "put the values in a table");
        unit_stop(c->unit);
    }
}

void reserve_registers(Coder *c, int count)
{
    require_registers(c, count);
    c->function->free_register = count;
}

void read_held(Coder *c, HeldValue *value)
{
    value->is_named_constant = false;
    if (value->how == HELD_IN_TABLE) {
        c->function->free_register = value->base; // its table and its key
    }
    if (value->how >= HELD_IN_UPVALUE) {
        add_instructions(c, !is_held_open(value));
        value->how = value->how == HELD_BY_CALL || (value->how == HELD_BY_VARARGS && c->is_jit)
                         ? HELD_IN_TEMPORARY
                         : HELD_ANYWHERE;
    }
}

static void load_constant(Coder *c, const HeldValue *value)
{
    enum {
        MAX_JIT_LITERAL = 32767,
        MAX_LITERAL = 65536
    };
    bool is_number = value->how != HELD_STRING;
    HeldValue plain = {.how = value->how, .integer = value->integer};
    bool is_literal =
        is_number && (c->is_jit ? is_whole_number(&plain, -MAX_JIT_LITERAL - 1, MAX_JIT_LITERAL)
                                : c->version >= 54 && is_whole_number(&plain, 1 - MAX_LITERAL, MAX_LITERAL));
    int max_index = c->version >= 54 ? (1 << 17) - 1 : (1 << 18) - 1;
    add_instructions(c, !is_literal && list_constant(c, value) > max_index ? 2 : 1);
}

// Leaves the value's jumps waiting.
static void move_to_register(Coder *c, HeldValue *value, int destination)
{
    read_held(c, value);
    switch (value->how) {
    case HELD_NIL:
        add_nils(c, destination, 1);
        break;
    case HELD_STRING:
    case HELD_INTEGER:
    case HELD_FLOAT:
        load_constant(c, value);
        break;
    case HELD_IN_LOCAL:
    case HELD_IN_TEMPORARY:
        add_instructions(c, destination != (value->how == HELD_IN_LOCAL ? value->local : value->base));
        break;
    default:
        add_instructions(c, value->how == HELD_TRUE || value->how == HELD_FALSE);
    }
}

void hold_in_register(Coder *c, HeldValue *value, int destination)
{
    move_to_register(c, value, destination);
    if (value->how == HELD_BY_TEST) {
        join_chains(c, &value->if_true, value->test);
    }
    bool needs_values = value->if_true.needs_values || value->if_false.needs_values;
    if (needs_values) {
        JumpChain past_booleans = value->how == HELD_BY_TEST ? (JumpChain){0} : add_jump(c);
        add_instructions(c, c->is_jit ? 3 : 2); // false is loaded first, and true last
        land_here(c, past_booleans);
    }
    if (has_jumps(value)) {
        int end = mark_target(c);
        require_reach(c, value->if_true, end - needs_values, c->target->max_jump);
        require_reach(c, value->if_false, end - (needs_values ? 2 + c->is_jit : 0), c->target->max_jump);
    }
    *value = (HeldValue){
        .how = HELD_IN_TEMPORARY, .base = value->base, .op = has_jumps(value) ? OP_NONE : value->op};
}

void hold_in_next_register(Coder *c, HeldValue *value)
{
    hold_in_register(c, value, value->base);
    reserve_registers(c, value->base + 1);
}

void hold_in_any_register(Coder *c, HeldValue *value)
{
    if (value->how != HELD_IN_LOCAL || has_jumps(value)) {
        hold_in_next_register(c, value);
    }
}

void settle_held(Coder *c, HeldValue *value)
{
    (has_jumps(value) ? hold_in_any_register : read_held)(c, value);
}

void hold_as_operand(Coder *c, HeldValue *value)
{
    // With a full list, the oldest compilers do not look whether it has the constant already.
    bool needs_room =
        c->version == 51 ? value->how != HELD_STRING : c->version == 52 && value->how <= HELD_TRUE;
    bool is_candidate = !c->is_jit && is_held_constant(value) && !value->is_named_constant;
    value->is_listed =
        is_candidate && (value->is_listed || (!(needs_room && count_constants(c) > MAX_OPERAND) &&
                                              list_constant(c, value) <= MAX_OPERAND));
    if (!value->is_listed) {
        // Lua 5.3 now loads even nil from the list, which takes one instruction as false does.
        value->how = is_candidate && value->how == HELD_NIL && c->version == 53 ? HELD_FALSE : value->how;
        hold_in_any_register(c, value);
    }
}

static JumpChain add_test(Coder *c, HeldValue *value)
{
    bool replaces_not = value->how == HELD_ANYWHERE && value->op == OP_NOT;
    if (!replaces_not && value->how != HELD_IN_LOCAL) {
        move_to_register(c, value, value->base);
        require_registers(c, value->base + !(c->is_jit && value->how <= HELD_FLOAT));
    }
    // LuaJIT loads a constant that decides the branch, and then jumps without a test.
    add_instructions(c, !replaces_not && !(c->is_jit && value->how <= HELD_FLOAT));
    JumpChain jump = add_jump(c);
    jump.needs_values = replaces_not;
    return jump;
}

void branch_on_held(Coder *c, HeldValue *value, bool goes_on_if)
{
    read_held(c, value);
    JumpChain *leaving = goes_on_if ? &value->if_false : &value->if_true;
    JumpChain *staying = goes_on_if ? &value->if_true : &value->if_false;
    if (value->how == HELD_BY_TEST) {
        join_chains(c, leaving, value->test);
    } else if (value->how > HELD_FLOAT || (value->how >= HELD_TRUE) != goes_on_if) {
        join_chains(c, leaving, add_test(c, value));
    }
    land_here(c, *staying);
    *staying = (JumpChain){0};
    c->function->free_register = value->base;
}

void negate_held(Coder *c, HeldValue *value)
{
    read_held(c, value);
    if (value->how <= HELD_FLOAT) {
        value->how = value->how >= HELD_TRUE ? HELD_FALSE : HELD_TRUE;
    } else if (value->how != HELD_BY_TEST) {
        require_registers(c, value->base + (value->how != HELD_IN_LOCAL));
        add_instructions(c, 1);
        value->how = HELD_ANYWHERE;
        value->op = OP_NOT;
    }
    JumpChain if_true = value->if_true;
    value->if_true = value->if_false;
    value->if_false = if_true;
    value->if_true.needs_values = value->if_true.first;
    value->if_false.needs_values = value->if_false.first;
}

void store_held(Coder *c, const HeldValue *target, HeldValue *value)
{
    if (target->how == HELD_IN_LOCAL) {
        hold_in_register(c, value, target->local);
        return;
    }
    if (target->how == HELD_IN_TABLE) {
        hold_as_operand(c, value);
    } else if (!c->is_jit || target->how != HELD_IN_UPVALUE || !is_held_constant(value)) {
        hold_in_any_register(c, value);
    } else if (value->how >= HELD_STRING) {
        list_constant(c, value);
    }
    add_instructions(c, 1);
}
