// Lowers chained comparisons and `in`.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/lines/lines.h"

static bool can_be_read_twice(const Lowering *l, const IrNode *node)
{
    return ir_is_constant(node) || names_local(l, node);
}

static IrNode *next_comparison(Lowering *l)
{
    return BUFFER_POP(&l->unit->stack, IrNode *);
}

// `a < b < c` is `a < b and b < c`.
static LuaNode *lower_simple_chain(Lowering *l, size_t base)
{
    IrNode *result = next_comparison(l);
    for (const IrNode *previous = result; l->unit->stack.length > base;) {
        IrNode *step = next_comparison(l);
        step->flags = 0;
        step->binary.left = ir_copy(l->unit, previous->binary.right);
        result = ir_with_operator(ir_new_double(l->unit, IR_BINARY, step->span, result, step), OP_AND);
        previous = step;
    }
    return lower_value(l, result);
}

// YueScript 0.34 makes no copy of a middle operand that is a local.
static bool is_read_again(const Lowering *l, const IrNode *middle)
{
    return l->meanings->reads_locals_late && names_local(l, middle);
}

// The first middle operand runs before the left one, as the language's manual shows.
static LuaNode *lower_chain_in_steps(Lowering *l, size_t base)
{
    IrNode *step = next_comparison(l);
    Symbol *result = emit_temporary(l, "_holds", NULL);
    Cursor start = l->cursor;
    step->binary.left = write_early(l, step->binary.left, step->binary.right->span);
    Symbol *copy = emit_temporary(l, "_middle", NULL);
    LuaNode *middle = lower_value(l, step->binary.right);
    if (!is_read_again(l, step->binary.right)) {
        emit_set(l, copy, middle);
        middle = make_symbol(l, copy);
    }
    emit_set(l, result, make_binary(l, lower_value(l, step->binary.left), step->op, copy_node(l, middle)));
    while (l->unit->stack.length > base) {
        step = next_comparison(l);
        Cursor outside = begin_if(l, make_symbol(l, result));
        bool is_last = l->unit->stack.length == base;
        bool is_copied = !is_last && !is_read_again(l, step->binary.right);
        LuaNode *right = lower_value(l, step->binary.right);
        right = is_copied ? stabilize(l, right, "_middle") : right;
        emit_set(l, result, make_binary(l, middle, step->op, right));
        if (is_copied) {
            emit_set(l, copy, copy_node(l, right));
        }
        middle = is_copied || is_last ? make_symbol(l, copy) : copy_node(l, right);
        l->cursor = outside;
    }
    confine_temporaries(l, start);
    return make_symbol(l, result);
}

// Once the first middle operand is in a variable, the rest of such a chain is simple.
static void store_first_middle(Lowering *l, IrNode *first)
{
    IrNode *middle = first->binary.right;
    first->binary.left = write_early(l, first->binary.left, middle->span);
    first->binary.right =
        temporary_name_for(l, emit_stand_in(l, "_middle", lower_value(l, middle)), middle->span);
}

LuaNode *lower_comparison_chain(Lowering *l, IrNode *node)
{
    assert(node->flags & IR_CHAINED);
    size_t base = l->unit->stack.length;
    bool has_late_middles = false; // after the first, that must not be read twice
    bool has_several_middles = node->binary.left->flags & IR_CHAINED;
    BUFFER_PUSH(&l->unit->stack, IrNode *) = node;
    while (node->flags & IR_CHAINED) {
        node = node->binary.left;
        has_late_middles |= (node->flags & IR_CHAINED) && !can_be_read_twice(l, node->binary.right);
        BUFFER_PUSH(&l->unit->stack, IrNode *) = node;
    }
    IrNode *middle = node->binary.right;
    bool is_first_simple = ir_is_constant(middle) || is_read_again(l, middle) ||
                           (names_local(l, middle) && ir_is_atom(node->binary.left));
    if (has_late_middles || (has_several_middles && !is_first_simple)) {
        return lower_chain_in_steps(l, base);
    }
    if (!is_first_simple) {
        store_first_middle(l, node);
    }
    return lower_simple_chain(l, base);
}

IrNode *equals_any(Lowering *l, IrNode *values, const IrNode *subject)
{
    IrNode *result = NULL;
    for (IrNode *value = values, *next; value; value = next) {
        next = value->next;
        value->next = NULL;
        // The order of the operands shows only to an __eq, which a constant never has.
        IrNode *copy = ir_copy(l->unit, subject);
        copy->span = (Span){value->span.start, value->span.start};
        IrNode *test = ir_is_constant(value) ? join_operands(l, copy, OP_EQUAL, value)
                                             : join_operands(l, value, OP_EQUAL, copy);
        result = result ? join_operands(l, result, OP_OR, test) : test;
    }
    return result ? result : ir_new(l->unit, IR_FALSE, subject->span);
}

static bool is_list_of_values(const IrNode *node)
{
    if (node->kind != IR_TABLE) {
        return false;
    }
    IR_FOR_EACH (item, node->items) {
        if (item->kind == IR_PAIR || item->kind == IR_SPREAD || (item->kind == IR_VARARGS && !item->next)) {
            return false;
        }
    }
    return true;
}

// The items of a variable that is a short list of constants; NULL for any other value.
static const LuaNode *few_constants_in(const Lowering *l, const IrNode *list)
{
    enum {
        MAX_COMPARED_CONSTANTS = 4
    };
    const Symbol *variable =
        list->kind == IR_NAME && list->definition ? l->symbols[list->definition->id] : NULL;
    const LuaNode *items = variable && variable->is_constant_list ? variable->constant_items : NULL;
    int count = 0;
    for (const LuaNode *item = items; item; item = item->next) {
        if (item->kind != STAT_COMMENT && ++count > MAX_COMPARED_CONSTANTS) {
            return NULL;
        }
    }
    return items;
}

static LuaNode *compare_with_constants(Lowering *l, IrNode *subject, const LuaNode *item)
{
    LuaNode *value = lower_value(l, subject);
    value = value->kind == EXPR_SYMBOL ? value : stabilize(l, value, "_wanted");
    LuaNode *result = NULL;
    for (; item; item = item->next) {
        if (item->kind != STAT_COMMENT) {
            LuaNode *test = make_binary(l, copy_node(l, value), OP_EQUAL, copy_node(l, item));
            result = result ? make_binary(l, result, OP_OR, test) : test;
        }
    }
    return result;
}

bool is_list_search(const Lowering *l, const IrNode *node)
{
    return node->kind == IR_IN && !(node->flags & IR_NEGATED) && !is_list_of_values(node->binary.right) &&
           !few_constants_in(l, node->binary.right);
}

Cursor begin_list_search(Lowering *l, IrNode *node)
{
    LuaNode *list =
        l->meanings->evaluates_list_first ? stabilize(l, lower_value(l, node->binary.right), "_list") : NULL;
    LuaNode *value = stabilize(l, lower_value(l, node->binary.left), "_wanted");
    list = list ? list : stabilize(l, lower_value(l, node->binary.right), "_list");
    Symbol *index;
    Cursor outside = begin_item_loop(l, list, NULL, &index);
    begin_check(l, make_binary(l, make_index(l, list, make_symbol(l, index)), OP_EQUAL, value));
    return outside;
}

static LuaNode *search_list(Lowering *l, IrNode *node)
{
    Symbol *found = emit_temporary(l, "_found", make(l, EXPR_FALSE));
    Cursor start = l->cursor;
    Cursor outside = begin_list_search(l, node);
    emit_set(l, found, make(l, EXPR_TRUE));
    emit(l, make(l, STAT_BREAK));
    l->cursor = outside;
    confine_temporaries(l, start);
    return make_symbol(l, found);
}

LuaNode *lower_in(Lowering *l, IrNode *node)
{
    IrNode *subject = node->binary.left;
    IrNode *list = node->binary.right;
    LuaNode *test;
    if (is_list_of_values(list)) {
        bool is_direct = can_be_read_twice(l, subject);
        IR_FOR_EACH (item, list->items) {
            is_direct &= ir_is_atom(item) || subject->kind != IR_NAME;
        }
        if (!is_direct) {
            subject = temporary_name_for(l, stabilize_to_symbol(l, lower_value(l, subject), "_wanted"),
                                         subject->span);
        }
        test = lower_value(l, equals_any(l, list->items, subject));
    } else {
        const LuaNode *constants = few_constants_in(l, list);
        test = constants ? compare_with_constants(l, subject, constants) : search_list(l, node);
    }
    return node->flags & IR_NEGATED ? make_unary(l, OP_NOT, test) : test;
}
