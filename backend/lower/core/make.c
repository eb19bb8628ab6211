// Constructors for the Lua tree, and the functions that put statements at the cursor.
#include "backend/lower/core/core.h"

LuaNode *make_text(Lowering *l, LuaKind kind, const char *bytes, size_t length)
{
    LuaNode *node = make(l, kind);
    node->text.bytes = bytes;
    node->text.length = length;
    return node;
}

LuaNode *make_string(Lowering *l, const char *text)
{
    return make_text(l, EXPR_STRING, text, strlen(text));
}

LuaNode *make_integer(Lowering *l, uint64_t value)
{
    LuaNode *node = make(l, EXPR_INTEGER);
    node->integer = value;
    return node;
}

LuaNode *make_member(Lowering *l, LuaNode *object, Name *name)
{
    if (!name->is_lua_name) {
        return make_index(l, object, make_text(l, EXPR_STRING, name->text, name->length));
    }
    LuaNode *node = make_unary_node(l, EXPR_FIELD, object);
    node->field.name = name;
    return node;
}

LuaNode *make_field(Lowering *l, LuaNode *object, const char *name)
{
    return make_member(l, object, unit_name(l->unit, name));
}

LuaNode *make_index(Lowering *l, LuaNode *object, LuaNode *key)
{
    return make_binary_node(l, EXPR_INDEX, object, key);
}

LuaNode *make_pair(Lowering *l, const char *key, LuaNode *value)
{
    return make_binary_node(l, EXPR_PAIR, make_string(l, key), value);
}

LuaNode *make_call(Lowering *l, LuaNode *callee, LuaNode *arguments)
{
    l->effects++;
    return make_binary_node(l, EXPR_CALL, callee, arguments);
}

LuaNode *make_method_call(Lowering *l, LuaNode *object, Name *name, LuaNode *arguments)
{
    l->effects++;
    LuaNode *node = make_binary_node(l, EXPR_METHOD_CALL, object, arguments);
    node->method.name = name;
    return node;
}

LuaNode *make_unary(Lowering *l, IrOperator op, LuaNode *operand)
{
    LuaNode *node = make_unary_node(l, EXPR_UNARY, operand);
    node->op = (uint8_t)op;
    return node;
}

LuaNode *make_binary(Lowering *l, LuaNode *left, IrOperator op, LuaNode *right)
{
    LuaNode *node = make_binary_node(l, EXPR_BINARY, left, right);
    node->op = (uint8_t)op;
    return node;
}

// Negates a condition. Only its truth matters there, so `not not x` can be `x`.
LuaNode *make_not(Lowering *l, LuaNode *condition)
{
    if (condition->kind == EXPR_UNARY && condition->op == OP_NOT) {
        return condition->left;
    }
    if (condition->kind == EXPR_BINARY && (condition->op == OP_EQUAL || condition->op == OP_NOT_EQUAL)) {
        condition->op = condition->op == OP_EQUAL ? OP_NOT_EQUAL : OP_EQUAL;
        return condition;
    }
    return make_unary(l, OP_NOT, condition);
}

LuaNode *make_both(Lowering *l, LuaNode *left_or_null, LuaNode *right)
{
    return left_or_null ? make_binary(l, left_or_null, OP_AND, right) : right;
}

LuaNode *make_nil_test(Lowering *l, LuaNode *value, IrOperator op)
{
    return make_binary(l, value, op, make(l, EXPR_NIL));
}

LuaNode *make_sum(Lowering *l, LuaNode *value, int64_t addend)
{
    if (addend == 0) {
        return value;
    }
    return make_binary(l, value, addend < 0 ? OP_SUBTRACT : OP_ADD,
                       make_integer(l, (uint64_t)(addend < 0 ? -addend : addend)));
}

LuaNode *make_one(Lowering *l, LuaNode *value)
{
    return is_open(value) ? make_unary_node(l, EXPR_ONE, value) : value;
}

LuaNode *make_next_item(Lowering *l, const LuaNode *list)
{
    return make_index(l, copy_node(l, list), make_sum(l, make_unary(l, OP_LENGTH, copy_node(l, list)), 1));
}

LuaNode *copy_node(Lowering *l, const LuaNode *node)
{
    LuaNode *copy = make_twin(l, node);
    copy->next = NULL;
    copy->offset = l->offset;
    if (node->kind == EXPR_FIELD || node->kind == EXPR_INDEX) {
        copy->left = copy_node(l, node->left);
    }
    if (node->kind == EXPR_INDEX) {
        copy->right = copy_node(l, node->right);
    }
    return copy;
}

LuaNode *emit_local(Lowering *l, LuaNode *names, LuaNode *values)
{
    LUA_FOR_EACH (name, names) {
        l->cursor.live_locals++;
    }
    return emit(l, make_binary_node(l, STAT_LOCAL, names, values));
}

Symbol *emit_temporary(Lowering *l, const char *hint, LuaNode *value)
{
    Symbol *temporary = new_temporary(l, hint);
    emit_local(l, make_symbol(l, temporary), value);
    return temporary;
}

// Tells whether `local a, b` and then `a, b = values` can be one statement.
static bool can_initialize(const LuaNode *declaration, const LuaNode *targets, const LuaNode *values)
{
    if (!declaration || declaration->kind != STAT_LOCAL || declaration->right) {
        return false;
    }
    bool is_function = !targets->next && !values->next && values->kind == EXPR_FUNCTION;
    const LuaNode *name = declaration->left;
    for (; name && targets; name = name->next, targets = targets->next) {
        if (targets->kind != EXPR_SYMBOL || targets->symbol != name->symbol ||
            (name->symbol->is_read && !is_function)) {
            return false;
        }
    }
    return !name && !targets;
}

void emit_assign(Lowering *l, LuaNode *targets, LuaNode *values)
{
    assert(targets && values);
    LuaNode *last = l->cursor.last;
    if (!can_initialize(last, targets, values)) {
        emit(l, make_binary_node(l, STAT_ASSIGN, targets, values));
        return;
    }
    last->right = values;
    if (!targets->next && !values->next && values->kind == EXPR_FUNCTION) {
        last->flags = FUNCTION_STATEMENT;
    }
}

void emit_set(Lowering *l, Symbol *variable, LuaNode *value)
{
    emit_assign(l, make_symbol(l, variable), value);
}

void emit_increment(Lowering *l, Symbol *counter)
{
    emit_set(l, counter, make_sum(l, make_symbol(l, counter), 1));
}

Cursor begin_statement(Lowering *l, LuaKind kind, LuaNode *left, LuaNode *right)
{
    return enter_block(l, &emit(l, make_binary_node(l, kind, left, right))->body);
}

Cursor begin_confined(Lowering *l)
{
    Cursor outside = begin_statement(l, STAT_DO, NULL, NULL);
    outside.last->flags = DO_CONFINES;
    return outside;
}

Cursor begin_if(Lowering *l, LuaNode *condition)
{
    return begin_statement(l, STAT_IF, condition, NULL);
}

Cursor begin_check(Lowering *l, LuaNode *condition)
{
    Cursor outside = begin_if(l, condition);
    outside.last->flags = IF_IS_CHECK;
    return outside;
}

void begin_else(Lowering *l, Cursor outside)
{
    assert(outside.last->kind == STAT_IF && !outside.last->right);
    l->cursor = outside;
    enter_block(l, &outside.last->right);
}

void emit_block(Lowering *l, LuaNode *first, Cursor end)
{
    if (first) {
        *l->cursor.tail = first;
        l->cursor.tail = end.tail;
        l->cursor.last = end.last;
    }
    LUA_FOR_EACH (statement, first) {
        LUA_FOR_EACH (name, statement->kind == STAT_LOCAL ? statement->left : NULL) {
            l->cursor.live_locals++;
        }
    }
}
