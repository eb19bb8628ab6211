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

bool sets_metatable(const IrNode *table)
{
    const IrNode *item = table->items;
    while (item && !is_for_metatable(item)) {
        item = item->next;
    }
    return item != NULL;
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
    IrKind kind = pair->pair.value->kind;
    LuaNode *field = make_binary_node(l, EXPR_PAIR, key, lower_operand(l, operands, pair->pair.value, false));
    if (field->right->kind == EXPR_SYMBOL && (kind == IR_IF || kind == IR_SWITCH || kind == IR_DO ||
                                              kind == IR_LOOP || kind == IR_COMPREHENSION)) {
        name_after_key(l, field->right->symbol, key);
    }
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

static void store_item(Lowering *l, const LuaNode *table, IrNode *item, TableContents contents)
{
    if (item->kind == IR_SPREAD && !(item->flags & IR_ITEMS_ONLY)) {
        spread_fields(l, table, item->operand, contents);
    } else if (item->kind == IR_SPREAD && contents == HOLDS_NOTHING) {
        copy_list_items(l, table->symbol, item->operand);
    } else if (item->kind == IR_SPREAD) {
        append_items(l, table, item->operand);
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

static TableContents contents_before_spread(const IrNode *item)
{
    TableContents contents = HOLDS_NOTHING;
    for (; item->kind != IR_SPREAD; item = item->next) {
        if (!is_for_metatable(item) && (item->kind != IR_PAIR || item->pair.key->kind != IR_STRING)) {
            return HOLDS_ANYTHING;
        }
        contents = is_for_metatable(item) ? contents : HOLDS_NAMED_FIELDS;
    }
    return contents;
}

OUT_OF_LINE void lower_spread_table(Lowering *l, IrNode *node, Destination to)
{
    assert(has_spread(node));
    Metatable metatable = {0};
    IrNode *item = node->items;
    uint32_t offset = l->offset;
    TableContents contents = contents_before_spread(item);
    bool needs_temporary = sets_metatable(node); // which comes only at the end
    LuaNode *constructor = lower_constructor(l, node, &item, &metatable);
    Symbol *filled =
        begin_new_table(l, needs_temporary ? DISCARD : to, constructor, hint_for_construct(node));
    LuaNode *table = make_symbol(l, filled);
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
        store_item(l, table, item, contents);
        contents = HOLDS_ANYTHING;
        confine_temporaries(l, start);
    }
    l->offset = offset;
    if (needs_temporary) {
        deliver(l, with_metatable(l, table, &metatable), to);
    } else {
        finish_new_table(l, filled, to);
    }
}
