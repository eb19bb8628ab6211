// Lowers `super`: the parent class, or in a call the parent's member of the same name.
#include "backend/lower/classes/classes.h"
#include "backend/lower/expressions/expressions.h"

static LuaNode *lower_self(Lowering *l, const IrNode *super)
{
    return lower_variable(l, unit_name(l->unit, "self"), super->definition, super);
}

static LuaNode *make_parent_member(Lowering *l, LuaNode *parent)
{
    bool is_in_base = !(l->class->member->flags & (IR_CONSTRUCTOR | IR_CLASS_FIELD));
    return make_index(l, is_in_base ? make_field(l, parent, "__base") : parent, copy_node(l, l->class->key));
}

LuaNode *lower_super(Lowering *l, const IrNode *super, IrNode **rest)
{
    assert(l->class);
    IrNode *link = *rest;
    LuaNode *parent = make_field(l, make_symbol(l, l->class->class), "__parent");
    if (link && link->kind == IR_CALL && l->class->member) {
        *rest = link->next;
        return lower_call(l, make_parent_member(l, parent), lower_self(l, super), link);
    }
    if (!link || !(link->flags & IR_METHOD) || is_tested_method(link)) {
        return parent;
    }
    LuaNode *method = lower_index(l, parent, link);
    bool is_called = link->next && link->next->kind == IR_CALL;
    *rest = is_called ? link->next->next : link->next;
    return is_called ? lower_call(l, method, lower_self(l, super), link->next)
                     : make_bound_method(l, method, stabilize(l, lower_self(l, super), "_object"));
}
