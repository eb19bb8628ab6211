// Sends values where they are wanted: nowhere, out of a function, into targets, or onto a loop's list.
#include "backend/lower/core/core.h"

Destination to_variable(Lowering *l, Symbol *variable, bool is_fresh)
{
    return (Destination){.kind = TO_TARGETS, .is_fresh = is_fresh, .targets = make_symbol(l, variable)};
}

Destination to_return(Frame *function)
{
    return (Destination){.kind = TO_RETURN, .falls_off = true, .function = function};
}

LuaNode *copy_list(Lowering *l, LuaNode *nodes)
{
    LuaList copies = {0};
    LUA_FOR_EACH (node, nodes) {
        list_add(&copies, copy_node(l, node));
    }
    return copies.first;
}

Destination begin_scratch(Lowering *l, Destination to, int count)
{
    assert(to.kind == TO_TARGETS || count > 0);
    if (to.kind == TO_TARGETS) {
        if (to.is_fresh) {
            to.keeps_old = false;
            return to;
        }
        count = 0;
        LUA_FOR_EACH (target, to.targets) {
            count++;
        }
    }
    LuaList temporaries = {0};
    for (int i = 0; i < count; i++) {
        list_add(&temporaries, make_symbol(l, new_temporary(l, "_value")));
    }
    emit_local(l, copy_list(l, temporaries.first), NULL);
    return (Destination){.kind = TO_TARGETS,
                         .is_fresh = true,
                         .collects_loops = to.collects_loops,
                         .targets = temporaries.first};
}

Destination begin_search(Lowering *l, Destination to, int count)
{
    // YueScript 0.34 leaves a variable as it was if nothing is found, but stores nil in a field.
    LUA_FOR_EACH (target, to.keeps_old ? to.targets : NULL) {
        to.keeps_old &= target->kind == EXPR_SYMBOL || target->kind == EXPR_GLOBAL;
    }
    return to.keeps_old ? to : begin_scratch(l, to, count);
}

void finish_search(Lowering *l, Destination found, Destination to)
{
    if (!found.keeps_old) {
        finish_scratch(l, found, to);
    }
}

void finish_scratch(Lowering *l, Destination scratch, Destination to)
{
    if (to.kind != TO_TARGETS || !to.is_fresh) {
        deliver(l, copy_list(l, scratch.targets), to);
    }
}

// A goto could leave the construct, and show its variable with half a value.
bool is_new_variable(const Lowering *l, Destination to)
{
    return to.kind == TO_TARGETS && to.is_fresh && !to.targets->next && !to.targets->symbol->is_read &&
           !l->label_count;
}

Symbol *begin_new_table(Lowering *l, Destination to, LuaNode *constructor, const char *hint)
{
    if (!is_new_variable(l, to)) {
        return emit_temporary(l, hint, constructor);
    }
    emit_set(l, to.targets->symbol, constructor);
    return to.targets->symbol;
}

void finish_new_table(Lowering *l, Symbol *table, Destination to)
{
    if (to.kind != TO_TARGETS || to.targets->kind != EXPR_SYMBOL || to.targets->symbol != table) {
        deliver(l, make_symbol(l, table), to);
    }
}

bool wants_one_value(Destination to)
{
    return to.kind == TO_LIST || (to.kind == TO_TARGETS && !to.targets->next);
}

// Tells whether deliver_nothing has anything to do.
bool needs_absence(Destination to)
{
    switch (to.kind) {
    case TO_RETURN:
        return !to.falls_off;
    case TO_TARGETS:
        return !to.is_fresh && !to.keeps_old;
    case TO_LIST:
        return to.accumulator->keeps_holes;
    default:
        return false;
    }
}

// `ready and start!`, or `ready or start!`.
static bool is_guarded_call(const LuaNode *value)
{
    return value->kind == EXPR_BINARY && (value->op == OP_AND || value->op == OP_OR) && is_call(value->right);
}

static void discard(Lowering *l, LuaNode *value)
{
    value = value->kind == EXPR_ONE ? value->left : value;
    if (is_call(value)) {
        value->offset = l->offset;
        emit(l, value);
    } else if (is_guarded_call(value)) {
        Cursor outside = begin_if(l, value->op == OP_AND ? value->left : make_not(l, value->left));
        emit(l, value->right);
        l->cursor = outside;
    } else if (!is_constant(value) && value->kind != EXPR_SYMBOL && value->kind != EXPR_VARARGS) {
        emit_temporary(l, "_unused", value);
    }
}

void deliver(Lowering *l, LuaNode *values, Destination to)
{
    switch (to.kind) {
    case TO_DISCARD:
        for (LuaNode *value = values, *next; value; value = next) {
            Cursor start = l->cursor;
            next = value->next;
            discard(l, list_of(value, NULL));
            confine_temporaries(l, start);
        }
        break;
    case TO_RETURN:
        emit_return(l, to.function, values);
        break;
    case TO_TARGETS:
        l->effects += !to.is_fresh;
        emit_assign(l, copy_list(l, to.targets), values);
        break;
    case TO_LIST: {
        const Accumulator *accumulator = to.accumulator;
        emit_assign(l,
                    make_index(l, make_symbol(l, accumulator->list), make_symbol(l, accumulator->next_index)),
                    values);
        if (!accumulator->follows_loop) {
            emit_increment(l, accumulator->next_index);
        }
        break;
    }
    }
}

void deliver_nothing(Lowering *l, Destination to)
{
    if (!needs_absence(to) || (l->cursor.last && is_jump(l->cursor.last))) {
        return;
    }
    if (to.kind == TO_LIST) {
        emit_increment(l, to.accumulator->next_index);
    } else {
        deliver(l, to.kind == TO_RETURN ? NULL : make(l, EXPR_NIL), to);
    }
}
