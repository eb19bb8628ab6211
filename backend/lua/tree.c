// Lua's rules of precedence.
#include "backend/lua/tree.h"

Precedence precedence_of(const LuaNode *node)
{
    static const uint8_t OF_OPERATOR[IR_OPERATOR_COUNT] = {
        [OP_OR] = PRECEDENCE_OR,
        [OP_AND] = PRECEDENCE_AND,
        [OP_LESS] = PRECEDENCE_COMPARISON,
        [OP_GREATER] = PRECEDENCE_COMPARISON,
        [OP_LESS_EQUAL] = PRECEDENCE_COMPARISON,
        [OP_GREATER_EQUAL] = PRECEDENCE_COMPARISON,
        [OP_NOT_EQUAL] = PRECEDENCE_COMPARISON,
        [OP_EQUAL] = PRECEDENCE_COMPARISON,
        [OP_BIT_OR] = PRECEDENCE_BIT_OR,
        [OP_BIT_XOR] = PRECEDENCE_BIT_XOR,
        [OP_BIT_AND] = PRECEDENCE_BIT_AND,
        [OP_SHIFT_LEFT] = PRECEDENCE_SHIFT,
        [OP_SHIFT_RIGHT] = PRECEDENCE_SHIFT,
        [OP_ADD] = PRECEDENCE_SUM,
        [OP_SUBTRACT] = PRECEDENCE_SUM,
        [OP_MULTIPLY] = PRECEDENCE_PRODUCT,
        [OP_DIVIDE] = PRECEDENCE_PRODUCT,
        [OP_FLOOR_DIVIDE] = PRECEDENCE_PRODUCT,
        [OP_MODULO] = PRECEDENCE_PRODUCT,
        [OP_POWER] = PRECEDENCE_POWER,
    };
    switch (node->kind) {
    case EXPR_BINARY:
        return OF_OPERATOR[node->op];
    case EXPR_UNARY:
        return PRECEDENCE_UNARY;
    case EXPR_CONCAT:
        return PRECEDENCE_CONCAT;
    case EXPR_VARARGS:
    case EXPR_TABLE:
    case EXPR_FUNCTION:
    case EXPR_HELPER:
        return PRECEDENCE_LITERAL;
    default:
        return is_constant(node) ? PRECEDENCE_LITERAL : PRECEDENCE_PREFIX;
    }
}

Precedence precedence_for_left(const LuaNode *node)
{
    if (node->kind != EXPR_BINARY) {
        return PRECEDENCE_PREFIX;
    }
    return node->op == OP_POWER ? PRECEDENCE_LITERAL : precedence_of(node);
}

Precedence precedence_for_right(const LuaNode *node)
{
    return node->op == OP_POWER ? PRECEDENCE_UNARY : precedence_of(node) + 1;
}
