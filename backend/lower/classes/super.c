// Lowers `super`: the parent class, or in a call the parent's member of the same name.
#include "backend/lower/core/lowering.h"

// A catch block calls its error `self`; `super` still passes the real one.
static LuaNode *lower_real_self(Lowering *l, const IrNode *super)
{
    Name *name = unit_name(l->unit, "self");
    Symbol *innermost = name->binding;
    while (name->binding && name->binding->is_caught_error) {
        name->binding = name->binding->shadowed;
    }
    LuaNode *self = lower_name(l, ir_new_named(l->unit, IR_NAME, super->span, name));
    name->binding = innermost ? innermost : name->binding;
    return self;
}

static LuaNode *make_parent_member(Lowering *l, LuaNode *parent)
{
    bool is_in_base = !(l->class->member->flags & (IR_CONSTRUCTOR | IR_CLASS_FIELD));
    return make_index(l, is_in_base ? make_field(l, parent, "__base") : parent, copy_node(l, l->class->key));
}

bool lower_super(Lowering *l, IrNode *head, LuaNode **value, IrNode **rest)
{
    if (!ir_is_name(head, "super") || find_symbol(l, head->name)) {
        return false;
    }
    IrNode *link = *rest;
    *value = make_field(l, make_symbol(l, l->class->class), "__parent");
    if (link && link->kind == IR_CALL && l->class->member) {
        *value = lower_call(l, make_parent_member(l, *value), lower_real_self(l, head), link);
        *rest = link->next;
    } else if (link && (link->flags & IR_METHOD) && !is_tested_method(link)) {
        LuaNode *method = lower_index(l, *value, link);
        bool is_called = link->next && link->next->kind == IR_CALL;
        *value = is_called ? lower_call(l, method, lower_real_self(l, head), link->next)
                           : make_bound_method(l, method, stabilize(l, lower_real_self(l, head), "_object"));
        *rest = is_called ? link->next->next : link->next;
    }
    return true;
}
