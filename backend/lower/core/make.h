// Makes Lua nodes, and puts statements at the cursor.
#ifndef MOONLATTE_BACKEND_LOWER_CORE_MAKE_H
#define MOONLATTE_BACKEND_LOWER_CORE_MAKE_H

#include "backend/lower/core/lowering.h"

static ALWAYS_INLINE LuaNode *make(Lowering *l, LuaKind kind)
{
    LuaNode *node = arena_allocate(&l->unit->arena, lua_node_size(kind));
    node->kind = (uint8_t)kind;
    node->offset = l->offset;
    l->functions += kind == EXPR_FUNCTION;
    return node;
}

static ALWAYS_INLINE LuaNode *make_unary_node(Lowering *l, LuaKind kind, LuaNode *left)
{
    LuaNode *node = make(l, kind);
    node->left = left;
    return node;
}

static ALWAYS_INLINE LuaNode *make_binary_node(Lowering *l, LuaKind kind, LuaNode *left, LuaNode *right)
{
    LuaNode *node = make_unary_node(l, kind, left);
    node->right = right;
    return node;
}

static ALWAYS_INLINE LuaNode *make_symbol(Lowering *l, Symbol *symbol)
{
    LuaNode *node = make(l, EXPR_SYMBOL);
    node->symbol = symbol;
    return node;
}

static ALWAYS_INLINE uint32_t offset_of(const Lowering *l, const IrNode *node)
{
    return node->span.start < l->latest_offset ? node->span.start : l->latest_offset;
}

static ALWAYS_INLINE LuaNode *read_local(Lowering *l, Symbol *symbol, const IrNode *place)
{
    symbol->is_read = true;
    LuaNode *variable = make_symbol(l, symbol);
    variable->offset = offset_of(l, place);
    return variable;
}

// A copy that shares the node's children, and its place in a list.
static inline LuaNode *make_twin(Lowering *l, const LuaNode *node)
{
    LuaNode *twin = make(l, node->kind);
    // For a size that varies, memcpy takes longer to start than this takes in all.
    for (size_t at = 0, size = lua_node_size(node->kind); at < size; at += sizeof(uint64_t)) {
        memcpy((char *)twin + at, (const char *)node + at, sizeof(uint64_t));
    }
    return twin;
}

static inline LuaNode *emit(Lowering *l, LuaNode *statement)
{
    assert(is_statement_kind(statement->kind) || is_call(statement) || statement->kind == EXPR_RAW);
    *l->cursor.tail = l->cursor.last = statement;
    l->cursor.tail = &statement->next;
    return statement;
}

// Moves the cursor into an empty block. Assigning the result to the cursor moves it back.
static inline Cursor enter_block(Lowering *l, LuaNode **block)
{
    Cursor outside = l->cursor;
    l->cursor = (Cursor){block, NULL, outside.live_locals};
    return outside;
}

LuaNode *make_text(Lowering *l, LuaKind kind, const char *bytes, size_t length);
LuaNode *make_string(Lowering *l, const char *text);
LuaNode *make_integer(Lowering *l, uint64_t value);
LuaNode *make_member(Lowering *l, LuaNode *object, Name *name);
LuaNode *make_field(Lowering *l, LuaNode *object, const char *name);
LuaNode *make_index(Lowering *l, LuaNode *object, LuaNode *key);
LuaNode *make_pair(Lowering *l, const char *key, LuaNode *value);
LuaNode *make_call(Lowering *l, LuaNode *callee, LuaNode *arguments);
LuaNode *make_method_call(Lowering *l, LuaNode *object, Name *name, LuaNode *arguments);
LuaNode *make_unary(Lowering *l, IrOperator op, LuaNode *operand);
LuaNode *make_binary(Lowering *l, LuaNode *left, IrOperator op, LuaNode *right);
LuaNode *make_not(Lowering *l, LuaNode *condition);
LuaNode *make_both(Lowering *l, LuaNode *left_or_null, LuaNode *right);
LuaNode *make_nil_test(Lowering *l, LuaNode *value, IrOperator op);
LuaNode *make_sum(Lowering *l, LuaNode *value, int64_t addend);
LuaNode *make_one(Lowering *l, LuaNode *value);

// `list[#list + 1]`, for a list that can be copied.
LuaNode *make_next_item(Lowering *l, const LuaNode *list);

// Copies a node and the fields and indexes along its left side. Anything deeper is shared with the original.
LuaNode *copy_node(Lowering *l, const LuaNode *node);
LuaNode *copy_list(Lowering *l, LuaNode *nodes);

LuaNode *emit_local(Lowering *l, LuaNode *names, LuaNode *values);
Symbol *emit_temporary(Lowering *l, const char *hint, LuaNode *value);
void emit_assign(Lowering *l, LuaNode *targets, LuaNode *values);
void emit_set(Lowering *l, Symbol *variable, LuaNode *value);
void emit_increment(Lowering *l, Symbol *counter);

// Emits a statement with a body, and enters that.
Cursor begin_statement(Lowering *l, LuaKind kind, LuaNode *left, LuaNode *right);
Cursor begin_confined(Lowering *l);
Cursor begin_if(Lowering *l, LuaNode *condition);
Cursor begin_check(Lowering *l, LuaNode *condition); // an `if` that the source does not have

// Given what begin_if returned, moves to the else block.
void begin_else(Lowering *l, Cursor outside);

// Appends a block that was built apart. `end` is the cursor as it stood at that block's end.
void emit_block(Lowering *l, LuaNode *first, Cursor end);

#endif
