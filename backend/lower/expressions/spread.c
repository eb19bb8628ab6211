// Lowers `...source` in braces. It appends the source's items, in order, as far as its first hole; the rest
// keep their keys.
#include "backend/lower/expressions/expressions.h"

static LuaNode *compare_symbols(Lowering *l, Symbol *left, IrOperator op, Symbol *right)
{
    return make_binary(l, make_symbol(l, left), op, make_symbol(l, right));
}

static LuaNode *is_among_items(Lowering *l, Symbol *key, Symbol *count)
{
    LuaNode *fraction = make_binary(l, make_symbol(l, key), OP_MODULO, make_integer(l, 1));
    LuaNode *test = make_type_test(l, make_symbol(l, key), "number");
    test = make_both(l, test, make_binary(l, make_symbol(l, key), OP_GREATER, make_integer(l, 0)));
    test = make_both(l, test, compare_symbols(l, key, OP_LESS_EQUAL, count));
    return make_both(l, test, make_binary(l, fraction, OP_EQUAL, make_integer(l, 0)));
}

static void store_pair_of(Lowering *l, const LuaNode *table, Symbol *key, Symbol *value)
{
    emit_assign(l, make_index(l, copy_node(l, table), make_symbol(l, key)), make_symbol(l, value));
}

// Copies the fields that are not among the first `count` items, which have been appended already; `count` is
// NULL if none has. `pairs` nearly always gives those items first and in order, so counting them off spares
// each key the full test. Items past them, as from a proxy that has only __pairs, are appended too.
static void copy_other_fields(Lowering *l, const LuaNode *table, LuaNode *source, Symbol *count)
{
    Symbol *next = emit_temporary(l, "_next", make_integer(l, 1));
    Symbol *key;
    Symbol *value;
    Cursor outside = begin_pairs_loop(l, source, &key, &value);
    Cursor in_loop = begin_if(l, compare_symbols(l, key, OP_EQUAL, next));
    emit_increment(l, next);
    if (count) {
        begin_check(l, compare_symbols(l, key, OP_GREATER, count));
    }
    emit_assign(l, make_next_item(l, table), make_symbol(l, value));
    begin_else(l, in_loop);
    if (count) {
        begin_if(l, make_binary(l, compare_symbols(l, next, OP_GREATER, count), OP_OR,
                                make_not(l, is_among_items(l, key, count))));
    }
    store_pair_of(l, table, key, value);
    l->cursor = outside;
}

// Begins a loop over the items before the source's first hole.
static Cursor begin_leading_items(Lowering *l, const LuaNode *source, Symbol **index, Symbol **item)
{
    Cursor outside = begin_item_loop(l, source, NULL, index);
    *item = emit_temporary(l, "_item", make_index(l, copy_node(l, source), make_symbol(l, *index)));
    Cursor in_loop = begin_check(l, make_nil_test(l, make_symbol(l, *item), OP_EQUAL));
    emit(l, make(l, STAT_BREAK));
    l->cursor = in_loop;
    return outside;
}

static void spread_after_items(Lowering *l, const LuaNode *table, LuaNode *source)
{
    Symbol *count = emit_temporary(l, "_count", make_integer(l, 0));
    Symbol *index;
    Symbol *item;
    Cursor outside = begin_leading_items(l, source, &index, &item);
    emit_assign(l, list_of(make_next_item(l, table), make_symbol(l, count)),
                list_of(make_symbol(l, item), make_symbol(l, index)));
    l->cursor = outside;
    copy_other_fields(l, table, source, count);
}

// In a table that has no items yet, the source's items keep their keys too. So it does no harm that `pairs`
// gives them again.
static void spread_with_same_keys(Lowering *l, const LuaNode *table, LuaNode *source)
{
    Symbol *key;
    Symbol *item;
    Cursor outside = begin_leading_items(l, source, &key, &item);
    store_pair_of(l, table, key, item);
    l->cursor = outside;

    outside = begin_pairs_loop(l, source, &key, &item);
    store_pair_of(l, table, key, item);
    l->cursor = outside;
}

void spread_fields(Lowering *l, const LuaNode *table, IrNode *source_node, TableContents contents)
{
    LuaNode *source = stabilize(l, lower_value(l, source_node), "_spread");
    if (l->meanings->spreads_by_pairs_alone) {
        copy_other_fields(l, table, source, NULL);
    } else if (contents == HOLDS_ANYTHING) {
        spread_after_items(l, table, source);
    } else {
        spread_with_same_keys(l, table, source);
    }
}
