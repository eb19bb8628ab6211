// Lowers table literals, with their metatables and spreads.
#include "backend/lower/expressions/expressions.h"

// What a literal says about its metatable: the whole of it, or some fields.
typedef struct Metatable {
    LuaNode *whole;
    LuaList fields;
} Metatable;

static bool is_for_metatable(const IrNode *item)
{
    return item->kind == IR_PAIR && (item->flags & IR_IN_METATABLE);
}

static bool runs_no_code(const IrNode *node)
{
    return ir_is_atom(node) || node->kind == IR_FUNCTION;
}

static bool is_last_field(const IrNode *item)
{
    do {
        item = item->next;
    } while (item && is_for_metatable(item));
    return !item || item->kind == IR_SPREAD;
}

LuaNode *lower_pair(Lowering *l, Operands *operands, IrNode *pair)
{
    LuaNode *key = lower_operand(l, operands, pair->pair.key, false);
    LuaNode *field = make_binary_node(l, EXPR_PAIR, key, lower_operand(l, operands, pair->pair.value, false));
    field->offset = offset_of(l, pair);
    return field;
}

static void add_to_metatable(Lowering *l, Operands *operands, Metatable *metatable, IrNode *pair)
{
    if (metatable->whole || (!pair->pair.key && metatable->fields.first)) {
        unit_error(l->unit, pair->span,
                   "a table that is given its metatable with '<>' can say no more about it");
    }
    if (pair->pair.key) {
        add_comments(l, &metatable->fields, pair->span.start, pair->span.start);
        list_add(&metatable->fields, lower_pair(l, operands, pair));
    } else {
        metatable->whole = lower_operand(l, operands, pair->pair.value, false);
    }
}

static LuaNode *with_metatable(Lowering *l, LuaNode *table, const Metatable *metatable)
{
    if (!metatable->whole && !metatable->fields.first) {
        return table;
    }
    LuaNode *second = metatable->whole ? make_one(l, metatable->whole)
                                       : make_unary_node(l, EXPR_TABLE, metatable->fields.first);
    return call_library(l, GLOBAL_SETMETATABLE, list_of(table, second));
}

// Lowers the items before the first spread, and leaves `*item` there.
static LuaNode *lower_constructor(Lowering *l, const IrNode *table, IrNode **item, Metatable *metatable)
{
    Operands operands = begin_operands(l);
    LuaList fields = {0};
    uint32_t after_previous = table->span.start;
    bool is_out_of_order = false; // the metatable comes last in the Lua, unless its parts are saved
    for (; *item && (*item)->kind != IR_SPREAD; *item = (*item)->next) {
        if (is_for_metatable(*item)) {
            is_out_of_order |= l->keeps_line_order || !runs_no_code((*item)->pair.value) ||
                               ((*item)->pair.key && !runs_no_code((*item)->pair.key));
            add_to_metatable(l, &operands, metatable, *item);
            continue;
        }
        if (is_out_of_order && has_room_to_save(l, &operands)) {
            save_operands(l, &operands);
            is_out_of_order = false;
        }
        add_comments(l, &fields, after_previous, (*item)->span.start);
        after_previous = (*item)->span.end;
        list_add(&fields, (*item)->kind == IR_PAIR
                              ? lower_pair(l, &operands, *item)
                              : lower_operand(l, &operands, *item, is_last_field(*item)));
    }
    if (*item && (metatable->whole || metatable->fields.first) && has_room_to_save(l, &operands)) {
        save_operands(l, &operands);
    }
    if (!*item) {
        add_comments(l, &fields, after_previous, table->span.end - 1);
    }
    release_operands(l, operands);
    return make_unary_node(l, EXPR_TABLE, fields.first);
}

LuaNode *lower_table(Lowering *l, IrNode *table)
{
    Metatable metatable = {0};
    IrNode *item = table->items;
    LuaNode *constructor = lower_constructor(l, table, &item, &metatable);
    return with_metatable(l, constructor, &metatable);
}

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

// Copies the fields that are not among the first `count` items, which have been appended already. `pairs`
// nearly always gives those items first and in order, so counting them off spares each key the full test.
// Items past them, as from a proxy that has only __pairs, are appended too.
static void copy_other_fields(Lowering *l, const LuaNode *table, LuaNode *source, Symbol *count)
{
    Symbol *seen = emit_temporary(l, "_seen", make_integer(l, 0));
    Symbol *key;
    Symbol *value;
    Cursor outside = begin_pairs_loop(l, source, &key, &value);
    LuaNode *next = make_binary(l, make_symbol(l, seen), OP_ADD, make_integer(l, 1));
    Cursor in_loop = begin_if(l, make_binary(l, make_symbol(l, key), OP_EQUAL, next));
    emit_assign(l, make_symbol(l, seen), make_symbol(l, key));
    begin_if(l, compare_symbols(l, key, OP_GREATER, count));
    emit_assign(l, make_next_item(l, table), make_symbol(l, value));
    begin_else(l, in_loop);
    begin_if(l, make_binary(l, compare_symbols(l, seen, OP_GREATER_EQUAL, count), OP_OR,
                            make_not(l, is_among_items(l, key, count))));
    emit_assign(l, make_index(l, copy_node(l, table), make_symbol(l, key)), make_symbol(l, value));
    l->cursor = outside;
}

static void append_leading_items(Lowering *l, const LuaNode *table, const LuaNode *source, Symbol *count)
{
    Symbol *index;
    Cursor outside = begin_item_loop(l, source, NULL, &index);
    Symbol *item = emit_temporary(l, "_item", make_index(l, copy_node(l, source), make_symbol(l, index)));
    Cursor in_loop = begin_if(l, make_nil_test(l, make_symbol(l, item), OP_EQUAL));
    emit(l, make(l, STAT_BREAK));
    l->cursor = in_loop;
    emit_assign(l, list_of(make_next_item(l, table), make_symbol(l, count)),
                list_of(make_symbol(l, item), make_symbol(l, index)));
    l->cursor = outside;
}

// A spread in braces appends the source's items, in order, as far as its first hole; the rest keep their
// keys.
static void spread_fields(Lowering *l, const LuaNode *table, IrNode *source_node)
{
    LuaNode *source = stabilize(l, lower_value(l, source_node), "_source");
    Symbol *count = emit_temporary(l, "_count", make_integer(l, 0));
    if (!l->meanings->spreads_by_pairs_alone) {
        append_leading_items(l, table, source, count);
    }
    copy_other_fields(l, table, source, count);
}

static void append_varargs(Lowering *l, const LuaNode *table, IrNode *varargs)
{
    LuaNode *count = call_library(l, GLOBAL_SELECT, list_of(make_string(l, "#"), lower_value(l, varargs)));
    Symbol *index = new_temporary(l, "_index");
    Cursor outside =
        begin_statement(l, STAT_FOR_RANGE, make_symbol(l, index), list_of(make_integer(l, 1), count));
    emit_assign(l, make_next_item(l, table),
                call_library(l, GLOBAL_SELECT, list_of(make_symbol(l, index), make(l, EXPR_VARARGS))));
    l->cursor = outside;
}

static void store_item(Lowering *l, const LuaNode *table, IrNode *item)
{
    if (item->kind == IR_SPREAD) {
        (item->flags & IR_ITEMS_ONLY ? append_items : spread_fields)(l, table, item->operand);
    } else if (item->kind == IR_PAIR) {
        Operands operands = begin_operands(l);
        LuaNode *field = lower_pair(l, &operands, item);
        release_operands(l, operands);
        emit_assign(l, make_index(l, copy_node(l, table), field->left), field->right);
    } else if (item->kind == IR_VARARGS && !item->next) {
        append_varargs(l, table, item);
    } else {
        LuaNode *value = lower_value(l, item);
        emit_assign(l, make_next_item(l, table), value);
    }
}

OUT_OF_LINE void lower_spread_table(Lowering *l, IrNode *node, Destination to)
{
    assert(has_spread(node));
    Metatable metatable = {0};
    IrNode *item = node->items;
    uint32_t offset = l->offset;
    LuaNode *table;
    if (item->kind == IR_SPREAD && (item->flags & IR_ITEMS_ONLY)) {
        table = copy_list_items(l, item->operand);
        item = item->next;
    } else {
        table = lower_constructor(l, node, &item, &metatable);
    }
    stabilize(l, table, "_table");
    for (; item; item = item->next) {
        l->offset = offset_of(l, item);
        if (is_for_metatable(item)) {
            Operands operands = begin_operands(l);
            add_to_metatable(l, &operands, &metatable, item);
            l->effects++; // the later items may change a global
            save_operands(l, &operands);
            release_operands(l, operands);
            continue;
        }
        emit_comments(l, item->span.start, item->span.start);
        Cursor start = l->cursor;
        store_item(l, table, item);
        confine_temporaries(l, start);
    }
    l->offset = offset;
    deliver(l, with_metatable(l, table, &metatable), to);
}
