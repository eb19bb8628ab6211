#include "ir/forms.h"

int count_nodes(const IrNode *list)
{
    int count = 0;
    for (; list; list = list->next) {
        count++;
    }
    return count;
}

bool ir_is_called(const IrNode *node, const Name *name)
{
    node = node->kind == IR_INDEX && node->operand->kind == IR_STRING ? node->operand : node;
    if (node->kind == IR_STRING) {
        return node->text.length == name->length && memcmp(node->text.bytes, name->text, name->length) == 0;
    }
    return ir_shape(node->kind)->payload == IR_HOLDS_NAME && node->name == name && !(node->flags & IR_METHOD);
}

bool is_tested_method(const IrNode *link)
{
    const IrNode *test = link->next;
    return passes_object(link) && test && test->kind == IR_OPTIONAL && test->next &&
           test->next->kind == IR_CALL;
}

bool is_optional_chain(const IrNode *chain)
{
    bool has_test = false;
    IR_FOR_EACH (link, chain->items->next) {
        if (link->kind == IR_OPTIONAL) {
            has_test = link->next != NULL;
        }
    }
    return has_test;
}

bool has_spread(const IrNode *table)
{
    const IrNode *item = table->items;
    while (item && item->kind != IR_SPREAD) {
        item = item->next;
    }
    return item != NULL;
}

bool is_assignable(IrNode *target)
{
    if (target->kind != IR_CHAIN) {
        return target->kind == IR_NAME || target->kind == IR_TABLE;
    }
    const IrNode *last = ir_last(target->items);
    bool is_member = (last->kind == IR_FIELD || last->kind == IR_INDEX) && !(last->flags & IR_METHOD);
    return (is_member || last->kind == IR_APPEND || last->kind == IR_METATABLE) && !is_optional_chain(target);
}

void visit_target_names(Unit *unit, IrNode *target, NameVisitor *visit, void *context)
{
    if (target && target->kind == IR_NAME) {
        visit(target, context);
    } else if (target && target->kind == IR_TABLE) {
        unit_enter(unit, target->span);
        IR_FOR_EACH (item, target->items) {
            IrNode *inner = without_default(pattern_slot(item));
            if (!(inner->flags & IR_PLACEHOLDER)) {
                visit_target_names(unit, inner, visit, context);
            }
        }
        unit_leave(unit);
    }
}

IrNode *promoted_field(IrNode *parameter)
{
    IrNode *field = NULL;
    IR_FOR_EACH (link, parameter->kind == IR_CHAIN && ir_is_name(parameter->items, "self") ? parameter->items
                                                                                           : NULL) {
        field = link->kind == IR_FIELD ? link : field;
    }
    return field && (field->flags & IR_METHOD_IF_CALLED) ? field : NULL;
}
