// Lowers a chain that has `?` in it. One variable carries the value along, and nil passes through every
// step, so the steps follow one another and do not nest:
//
//     local value = a.b
//     if value ~= nil then value = value.c end
//     if value ~= nil then value = value:d() end
#include "backend/lower/expressions/expressions.h"

typedef struct OptionalChain {
    Symbol *value;
    Symbol *receiver; // of a method that is tested before it is called
    IrNode *link;
    bool has_receiver; // the step that is next calls such a method
} OptionalChain;

// It keeps its first name, which the one temporary must share among all tested methods of the chain.
static void name_receiver(Lowering *l, const OptionalChain *chain, const LuaNode *value)
{
    if (!chain->receiver->is_stand_in) {
        name_after_value(l, chain->receiver, value);
    }
}

// Applies the links up to the next `?`, and steps past it.
static LuaNode *lower_step(Lowering *l, OptionalChain *chain, LuaNode *value)
{
    value = lower_links(l, value, &chain->link);
    chain->has_receiver = chain->link && chain->link->kind != IR_OPTIONAL;
    if (chain->has_receiver) {
        name_receiver(l, chain, value);
        emit_set(l, chain->receiver, value);
        value = lower_index(l, make_symbol(l, chain->receiver), chain->link);
        chain->link = chain->link->next;
    }
    while (chain->link && chain->link->kind == IR_OPTIONAL) {
        chain->link = chain->link->next;
    }
    return value;
}

static LuaNode *lower_guarded_step(Lowering *l, OptionalChain *chain)
{
    LuaNode *value = make_symbol(l, chain->value);
    if (chain->has_receiver) {
        value = lower_call(l, value, make_symbol(l, chain->receiver), chain->link);
        chain->link = chain->link->next;
    }
    return lower_step(l, chain, value);
}

static bool has_tested_method(const IrNode *links)
{
    while (links && !is_tested_method(links)) {
        links = links->next;
    }
    return links != NULL;
}

OUT_OF_LINE void lower_optional_chain(Lowering *l, IrNode *node, Destination to)
{
    assert(is_optional_chain(node));
    bool is_in_place = to.kind == TO_TARGETS && to.is_fresh && !to.targets->next;
    OptionalChain chain = {.value = is_in_place ? to.targets->symbol : new_temporary(l, "_value")};
    if (!is_in_place) {
        name_after_construct(l, chain.value, node);
    }
    if (has_tested_method(node->items->next)) {
        chain.receiver = emit_temporary(l, "_object", NULL);
        chain.receiver->is_scratch = true;
    }
    LuaNode *value;
    chain.link = lower_chain_head(l, node->items, &value);
    value = lower_step(l, &chain, value);
    if (is_in_place) {
        emit_set(l, chain.value, value);
    } else {
        emit_local(l, make_symbol(l, chain.value), value);
    }

    chain.value->is_scratch = true;
    while (chain.link) {
        Cursor outside = begin_check(l, make_nil_test(l, make_symbol(l, chain.value), OP_NOT_EQUAL));
        value = lower_guarded_step(l, &chain);
        if (chain.link || is_in_place) {
            emit_set(l, chain.value, value);
        } else {
            deliver(l, value, to);
            begin_else(l, outside);
            if (to.kind == TO_RETURN) {
                deliver(l, make(l, EXPR_NIL), to);
            } else {
                deliver_nothing(l, to);
            }
        }
        l->cursor = outside;
    }
    chain.value->is_scratch = false;
}
