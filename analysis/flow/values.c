// Tells what values an expression gives.
#include "analysis/flow/flow.h"

// Lua nests fewer than 200 calls. This leaves room for what surrounds the pipe.
enum {
    MAX_NESTED_STAGES = 150
};

// More than these is easier to read as statements.
enum {
    MAX_FORMULA_DEPTH = 5,
    MAX_SIMPLE_CHOICES = 3
};

bool is_long_pipe(const IrNode *node)
{
    int stages = 0;
    for (; node->kind == IR_PIPE && stages <= MAX_NESTED_STAGES; node = node->binary.left) {
        stages++;
    }
    return stages > MAX_NESTED_STAGES;
}

// A pipe adds a call to the chain on its right, so a `?` anywhere in that can stop it.
static bool pipes_into_optional(const IrNode *pipe)
{
    IR_FOR_EACH (link, pipe->binary.right->kind == IR_CHAIN ? pipe->binary.right->items : NULL) {
        if (link->kind == IR_OPTIONAL) {
            return true;
        }
    }
    return false;
}

bool needs_statements(IrNode *node)
{
    switch (node->kind) {
    case IR_PIPE:
    case IR_BACKCALL:
        return is_long_pipe(node) || pipes_into_optional(node);
    case IR_CHAIN:
        return is_optional_chain(node);
    case IR_TABLE:
        return has_spread(node);
    case IR_COALESCE:
    case IR_COMPREHENSION:
    case IR_CLASS:
    case IR_IF:
    case IR_SWITCH:
    case IR_DO:
    case IR_WITH:
    case IR_TRY:
    case IR_LOOP:
    case IR_REPEAT:
        return true;
    default:
        return false;
    }
}

bool is_computed_in_steps(IrNode *value)
{
    if (needs_statements(value)) {
        return value->op != TRY_STATUS;
    }
    if (value->kind == IR_CHAIN) {
        const IrNode *last = ir_last(value->items);
        return last->kind == IR_SLICE || (last->flags & (IR_METHOD | IR_USES_LENGTH));
    }
    return value->kind == IR_IN || (value->kind == IR_BINARY && (value->flags & IR_CHAINED));
}

typedef bool Property(Unit *unit, IrNode *node);

static bool block_value_has(Unit *unit, IrNode *statements, Property *property)
{
    IrNode *last = ir_last(statements);
    if (!last || last->kind == IR_VALUES || ir_is_statement(last)) {
        return false;
    }
    unit_enter(unit, last->span);
    bool result = property(unit, last);
    unit_leave(unit);
    return result;
}

// For an `if` or a `switch`: tells whether some branch is always taken, and each has a value of that kind.
static bool every_branch_has(Unit *unit, IrNode *node, Property *property)
{
    IR_FOR_EACH (clause, clauses_of(node)) {
        if (!block_value_has(unit, clause->block.body, property) || (!clause->next && clause->block.head)) {
            return false;
        }
    }
    return true;
}

static bool has_some_value(Unit *unit, IrNode *node)
{
    return !may_have_no_value(unit, node);
}

bool may_have_no_value(Unit *unit, IrNode *node)
{
    switch (node->kind) {
    case IR_IF:
    case IR_SWITCH:
        return !every_branch_has(unit, node, has_some_value);
    case IR_DO:
        return !block_value_has(unit, node->items, has_some_value);
    case IR_CHAIN:
        return is_optional_chain(node);
    case IR_LOOP:
    case IR_REPEAT:
    case IR_WITH:
        return count_break_values(unit, node->block.body) > 0;
    default:
        return node->kind == IR_TRY && node->op != TRY_STATUS;
    }
}

bool is_always_string(Unit *unit, IrNode *node)
{
    if (node->kind == IR_IF || node->kind == IR_SWITCH) {
        return every_branch_has(unit, node, is_always_string);
    }
    return node->kind == IR_STRING || node->kind == IR_INTERPOLATION;
}

bool is_always_boolean(const IrNode *node)
{
    return node->kind == IR_IN || (node->kind == IR_UNARY && node->op == OP_NOT) ||
           (node->kind == IR_BINARY && ir_is_comparison(node->op));
}

bool surely_gives_value(Unit *unit, IrNode *statement)
{
    switch (statement->kind) {
    case IR_IF:
    case IR_SWITCH:
        return every_branch_has(unit, statement, surely_gives_value);
    case IR_CHAIN:
        return !is_optional_chain(statement);
    case IR_INTERPOLATION:
    case IR_CONCAT:
    case IR_PARENTHESES:
    case IR_UNARY:
    case IR_BINARY:
    case IR_IN:
    case IR_TABLE:
    case IR_COMPREHENSION:
    case IR_FUNCTION:
        return true;
    default:
        return ir_is_atom(statement);
    }
}

// A short expression of variables, fields and operators. Having no call, it assigns no variable by itself.
static bool is_formula(const IrNode *node, int depth)
{
    switch (depth < MAX_FORMULA_DEPTH ? node->kind : IR_ERROR) {
    case IR_PARENTHESES:
    case IR_UNARY:
        return node->operand && !node->operand->next && is_formula(node->operand, depth + 1);
    case IR_BINARY:
        return !(node->flags & IR_CHAINED) && is_formula(node->binary.left, depth + 1) &&
               is_formula(node->binary.right, depth + 1);
    case IR_CHAIN:
        IR_FOR_EACH (link, node->items->next) {
            if (link->kind != IR_FIELD || (link->flags & IR_METHOD)) {
                return false;
            }
        }
        return node->items->kind == IR_NAME;
    default:
        return ir_is_atom(node);
    }
}

bool is_simple_choice(const IrNode *node)
{
    int count = 0;
    IR_FOR_EACH (clause, node->kind == IR_IF ? node->items : NULL) {
        const IrNode *value = clause->block.body;
        if (!value || value->next || ++count > MAX_SIMPLE_CHOICES) {
            return false;
        }
        if (!clause->block.head) {
            return count > 1 && is_formula(value, 0);
        }
        bool is_true = value->kind == IR_TRUE || value->kind == IR_NUMBER || value->kind == IR_STRING;
        if (!is_true || !is_formula(clause->block.head, 0)) {
            return false;
        }
    }
    return false;
}

// At the end of a block, a loop is a statement, which collects nothing.
static bool ends_block_with_one_value(Unit *unit, IrNode *node)
{
    return !ir_is_loop(node) && has_one_value(unit, node);
}

bool has_one_value(Unit *unit, IrNode *node)
{
    switch (node->kind) {
    case IR_VARARGS:
    case IR_PIPE:
    case IR_BACKCALL:
    case IR_TRY:
        return false;
    case IR_CHAIN:
        return ir_last(node->items)->kind != IR_CALL;
    case IR_COALESCE:
        while (node->kind == IR_COALESCE) {
            node = node->binary.right;
        }
        return has_one_value(unit, node);
    case IR_IF:
    case IR_SWITCH:
        return every_branch_has(unit, node, ends_block_with_one_value);
    case IR_DO:
        return block_value_has(unit, node->items, ends_block_with_one_value) &&
               count_break_values(unit, node->items) == 0;
    case IR_WITH:
    case IR_LOOP:
    case IR_REPEAT:
        return count_break_values(unit, node->block.body) <= 1;
    default:
        return true;
    }
}
