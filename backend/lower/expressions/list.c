// The loops over a table that several constructs need: for `*list`, slices, spreads and appends.
#include "backend/lower/expressions/expressions.h"
#include "ir/support/text.h"

static LuaNode *length_of(Lowering *l, const LuaNode *list)
{
    return make_unary(l, OP_LENGTH, copy_node(l, list));
}

// The value of a short decimal numeral, or -1.
static int64_t small_integer(const IrNode *node)
{
    enum {
        MAX_DIGITS = 9
    };
    if (node->kind != IR_NUMBER || node->text.length > MAX_DIGITS) {
        return -1;
    }
    int64_t value = 0;
    for (size_t i = 0; i < node->text.length; i++) {
        if (!is_digit(node->text.bytes[i])) {
            return -1;
        }
        value = 10 * value + (node->text.bytes[i] - '0');
    }
    return value;
}

// A negative bound counts from the end: it has the length and `adjustment` added to it.
static LuaNode *lower_bound(Lowering *l, const LuaNode *list, IrNode *bound, int adjustment)
{
    if (bound->kind == IR_NUMBER) {
        return small_integer(bound) < 0 ? lower_value(l, bound)
                                        : make_integer(l, (uint64_t)small_integer(bound));
    }
    int64_t magnitude =
        bound->kind == IR_UNARY && bound->op == OP_NEGATE ? small_integer(bound->operand) : -1;
    if (magnitude > 0) {
        return make_sum(l, length_of(l, list), adjustment - magnitude);
    }
    Symbol *value = emit_stand_in(l, "_bound", lower_value(l, bound));
    Cursor outside = begin_if(l, make_binary(l, make_symbol(l, value), OP_LESS, make_integer(l, 0)));
    emit_set(l, value,
             make_sum(l, make_binary(l, length_of(l, list), OP_ADD, make_symbol(l, value)), adjustment));
    l->cursor = outside;
    return make_symbol(l, value);
}

static bool may_be_negative(const IrNode *bound)
{
    return bound && bound->kind != IR_NUMBER;
}

static LuaNode *lower_bounds(Lowering *l, const LuaNode *list, IrNode *slice)
{
    if (!slice) {
        return list_of(make_integer(l, 1), length_of(l, list));
    }
    bool is_literal = l->meanings->slices_are_literal &&
                      (may_be_negative(slice->slice.from) || may_be_negative(slice->slice.to));
    IrNode *end = slice->slice.to;
    if (l->meanings->evaluates_slice_end_first && may_be_negative(slice->slice.from) &&
        may_be_negative(end)) {
        slice->slice.to =
            temporary_name_for(l, stabilize_to_symbol(l, lower_value(l, end), "_bound"), end->span);
    }
    LuaNode *from = !slice->slice.from ? make_integer(l, 1)
                    : is_literal       ? stabilize(l, lower_value(l, slice->slice.from), "_bound")
                                       : lower_bound(l, list, slice->slice.from, 1);
    LuaNode *to = slice->slice.to ? lower_bound(l, list, slice->slice.to, !is_literal) : length_of(l, list);
    return list_of(from, list_of(to, slice->slice.step ? lower_value(l, slice->slice.step) : NULL));
}

static Cursor begin_range(Lowering *l, LuaNode *bounds, Symbol **index)
{
    *index = new_temporary(l, "_index");
    return begin_statement(l, STAT_FOR_RANGE, make_symbol(l, *index), bounds);
}

Cursor begin_item_loop(Lowering *l, const LuaNode *list, IrNode *slice, Symbol **index)
{
    return begin_range(l, lower_bounds(l, list, slice), index);
}

Cursor begin_pairs_loop(Lowering *l, LuaNode *table, Symbol **key, Symbol **value)
{
    *key = new_temporary(l, "_key");
    *value = new_temporary(l, "_item");
    return begin_statement(l, STAT_FOR_IN, list_of(make_symbol(l, *key), make_symbol(l, *value)),
                           call_library(l, GLOBAL_PAIRS, table));
}

bool counts_from_one(const IrNode *from, const IrNode *step)
{
    return (!from || small_integer(from) == 1) && !step;
}

// A loop, unlike table.unpack or table.move, lets the list's __index yield, and runs on every Lua.
static void fill_with_range(Lowering *l, Symbol *copy, const LuaNode *list, LuaNode *bounds)
{
    Cursor start = l->cursor;
    bool follows_loop = bounds->kind == EXPR_INTEGER && !bounds->next->next;
    Symbol *next = follows_loop ? NULL : emit_temporary(l, "_next", make_integer(l, 1));
    Symbol *index;
    Cursor outside = begin_range(l, bounds, &index);
    LuaNode *key =
        next ? make_symbol(l, next) : make_sum(l, make_symbol(l, index), 1 - (int64_t)bounds->integer);
    emit_assign(l, make_index(l, make_symbol(l, copy), key),
                make_index(l, copy_node(l, list), make_symbol(l, index)));
    if (next) {
        emit_increment(l, next);
    }
    l->cursor = outside;
    confine_temporaries(l, start);
}

void copy_list_items(Lowering *l, Symbol *copy, IrNode *source)
{
    LuaNode *list = stabilize(l, lower_value(l, source), "_spread");
    fill_with_range(l, copy, list, lower_bounds(l, list, NULL));
}

LuaNode *copy_range(Lowering *l, const LuaNode *list, LuaNode *bounds)
{
    Symbol *copy = emit_temporary(l, "_slice", make(l, EXPR_TABLE));
    fill_with_range(l, copy, list, bounds);
    return make_symbol(l, copy);
}

LuaNode *lower_slice(Lowering *l, LuaNode *list, IrNode *slice)
{
    stabilize(l, list, "_list");
    return copy_range(l, list, lower_bounds(l, list, slice));
}

void append_items(Lowering *l, const LuaNode *list, IrNode *source_node)
{
    LuaNode *source = stabilize(l, lower_value(l, source_node), "_spread");
    Symbol *target = stabilize_to_symbol(l, copy_node(l, list), "_list");
    Symbol *length = emit_temporary(l, "_length", length_of(l, list));
    Symbol *index;
    Cursor outside = begin_item_loop(l, source, NULL, &index);
    LuaNode *key = make_binary(l, make_symbol(l, length), OP_ADD, make_symbol(l, index));
    emit_assign(l, make_index(l, make_symbol(l, target), key), make_index(l, source, make_symbol(l, index)));
    l->cursor = outside;
}
