// Lowers the links of a chain: members, indexes, calls, methods and slices.
#include "backend/lower/classes/classes.h"
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/lines/lines.h"
#include "backend/lower/statements/statements.h"

LuaNode *lower_index(Lowering *l, LuaNode *object, IrNode *link)
{
    LuaNode *member;
    if (link->kind == IR_FIELD) {
        member = make_member(l, object, link->name);
    } else {
        LuaNode *outer = l->indexed;
        l->indexed = link->flags & IR_USES_LENGTH ? stabilize(l, object, "_list") : NULL;
        Operands operands = begin_operands(l);
        hold_unless_read_late(l, object);
        member = make_index(l, object, lower_operand(l, &operands, link->operand, false));
        release_operands(l, operands);
        l->indexed = outer;
    }
    member->offset = offset_of(l, link);
    return member;
}

// `receiver`, if there is one, is passed before the call's own arguments.
LuaNode *lower_call(Lowering *l, LuaNode *callee, LuaNode *receiver, IrNode *call)
{
    Operands operands = begin_operands(l);
    hold_callee(l, callee);
    if (receiver) {
        hold_operand(l, receiver);
    }
    LuaNode *arguments = lower_operand_list(l, &operands, call->items, true);
    release_operands(l, operands);
    skip_hidden_levels(l, callee, arguments);
    return make_call(l, callee, receiver ? list_of(receiver, arguments) : arguments);
}

// Lua looks a method up before it evaluates the arguments. If those need statements, the look-up moves in
// front of them too.
static LuaNode *lower_method_call(Lowering *l, LuaNode *object, IrNode *link)
{
    IrNode *call = link->next;
    if (link->kind == IR_INDEX || !link->name->is_lua_name) {
        stabilize(l, object, "_object");
        return lower_call(l, lower_index(l, copy_node(l, object), link), object, call);
    }
    LuaNode *block = NULL;
    Cursor outside = enter_block(l, &block);
    LuaNode *arguments = lower_list(l, call->items);
    Cursor end = l->cursor;
    l->cursor = outside;

    LuaNode *result;
    if (block) {
        LuaNode *method = lower_index(l, copy_node(l, stabilize(l, object, "_object")), link);
        name_stand_in(l, stabilize_to_symbol(l, method, "_method"), "method", link->name);
        result = make_call(l, method, list_of(object, arguments));
    } else {
        result = make_method_call(l, object, link->name, arguments);
    }
    emit_block(l, block, end);
    result->offset = offset_of(l, link);
    return result;
}

// A missing method usually gives nil, and not a function that fails later.
LuaNode *make_bound_method(Lowering *l, LuaNode *method, LuaNode *receiver)
{
    stabilize(l, method, "_method");
    LuaNode *call =
        make_binary_node(l, EXPR_CALL, copy_node(l, method), list_of(receiver, make(l, EXPR_VARARGS)));
    LuaNode *function = make_unary_node(l, EXPR_FUNCTION, make(l, EXPR_VARARGS));
    function->body = make_unary_node(l, STAT_RETURN, call);
    return l->meanings->binds_missing_method ? function : make_binary(l, method, OP_AND, function);
}

static LuaNode *lower_link(Lowering *l, LuaNode *value, IrNode **at)
{
    IrNode *link = *at;
    *at = link->next;
    switch (link->kind) {
    case IR_CALL:
        return lower_call(l, value, NULL, link);
    case IR_METATABLE:
        return call_library(l, GLOBAL_GETMETATABLE, make_one(l, value));
    case IR_SLICE:
        return lower_slice(l, value, link);
    case IR_APPEND:
        unit_error(l->unit, link->span, "'[]' appends, so it can only stand before '='");
        return value;
    default:
        break;
    }
    if (passes_object(link) && link->next && link->next->kind == IR_CALL) {
        *at = link->next->next;
        return lower_method_call(l, value, link);
    }
    if (link->flags & IR_METHOD) {
        stabilize(l, value, "_object");
        return make_bound_method(l, lower_index(l, copy_node(l, value), link), value);
    }
    return lower_index(l, value, link);
}

// Lua blames a failed call on the line where its chain starts. So where lines must match the source's, each
// line of a chain becomes a statement.
static bool needs_own_statement(const Lowering *l, const IrNode *link, const LuaNode *value)
{
    return (link->notation & IR_STARTS_LINE) && l->keeps_line_order && !is_constant(value);
}

// Tells whether the links so far have declared so many temporaries that the chain's value should be stored,
// and those be ended.
static bool is_crowded(const Lowering *l, Cursor start)
{
    enum {
        MAX_LINK_TEMPORARIES = 16
    };
    return l->cursor.live_locals - start.live_locals > MAX_LINK_TEMPORARIES;
}

LuaNode *lower_links(Lowering *l, LuaNode *value, IrNode **link)
{
    uint32_t offset = l->offset;
    Cursor start = l->cursor;
    Symbol *carried = NULL;
    while (*link && (*link)->kind != IR_OPTIONAL && !is_tested_method(*link)) {
        bool starts_line = needs_own_statement(l, *link, value);
        if (starts_line && !carried && !is_crowded(l, start)) {
            Symbol *line_above = emit_stand_in(l, "_chain", value);
            l->offset = offset_of(l, *link);
            value = make_symbol(l, line_above);
        } else if (starts_line || is_crowded(l, start)) {
            if (carried) {
                emit_set(l, carried, value);
                confine_temporaries(l, start);
            } else {
                carried = emit_temporary(l, "_chain", value);
                carried->is_scratch = true;
            }
            start = l->cursor;
            l->offset = starts_line ? offset_of(l, *link) : l->offset;
            value = make_symbol(l, carried);
        }
        value = lower_link(l, value, link);
    }
    l->offset = offset;
    return value;
}

IrNode *lower_chain_head(Lowering *l, IrNode *head, LuaNode **value)
{
    IrNode *rest = head->next;
    if (head->role == ROLE_SUPER) {
        *value = lower_super(l, head, &rest);
        return rest;
    }
    if (head->kind == IR_WITH_TARGET && !l->with_target && rest->kind == IR_INDEX) {
        unit_error(l->unit, rest->span,
                   "'[key]' indexes the target of a 'with'; for a list of one item, write '[item,]'");
        *value = make(l, EXPR_NIL);
    } else {
        *value = without_parentheses(lower_value(l, head));
    }
    return rest;
}

// `a?` alone asks whether a is not nil.
LuaNode *lower_chain(Lowering *l, IrNode *chain)
{
    IrNode *object;
    if (ir_last(chain->items)->kind == IR_OPTIONAL) {
        split_last_link(chain, &object);
        return make_nil_test(l, lower_value(l, object), OP_NOT_EQUAL);
    }
    if (l->keeps_line_order) {
        lower_piped_value_first(l, chain);
    }
    LuaNode *value;
    IrNode *link = lower_chain_head(l, chain->items, &value);
    return lower_links(l, value, &link);
}

IrNode *split_last_link(IrNode *chain, IrNode **object)
{
    assert(chain->kind == IR_CHAIN && chain->items->next);
    IrNode *before = chain->items;
    while (before->next->next) {
        before = before->next;
    }
    IrNode *last = before->next;
    before->next = NULL;
    *object = before == chain->items ? before : chain;
    return last;
}
