#include "ir/walk.h"

void ir_walk(Unit *unit, IrNode *list, IrVisitor *visit, void *context)
{
    Buffer pending = buffer_new(&unit->arena);
    BUFFER_PUSH(&pending, IrNode *) = list;
    while (pending.length) {
        IrNode *node = BUFFER_POP(&pending, IrNode *);
        if (!node) {
            continue;
        }
        BUFFER_PUSH(&pending, IrNode *) = node->next;
        for (int i = visit(node, context) ? ir_child_count(node->kind) : 0; i-- > 0;) {
            BUFFER_PUSH(&pending, IrNode *) = node->children[i];
        }
    }
    buffer_free(&pending);
}

void visit_statement_results(Unit *unit, IrNode *statement, ResultVisitor *visit, void *context)
{
    if (statement->kind == IR_DO) {
        visit_results(unit, statement->items, visit, context);
    } else if (statement->kind == IR_IF || statement->kind == IR_SWITCH) {
        IR_FOR_EACH (clause, statement->kind == IR_IF ? statement->items : statement->block.body) {
            visit_results(unit, clause->block.body, visit, context);
        }
    } else {
        visit(unit, statement, context);
    }
}

void visit_results(Unit *unit, IrNode *block, ResultVisitor *visit, void *context)
{
    if (block) {
        unit_enter(unit, block->span);
        visit_statement_results(unit, ir_last(block), visit, context);
        unit_leave(unit);
    }
}

static bool copy_children(IrNode *node, void *unit)
{
    for (int i = ir_child_count(node->kind); i-- > 0;) {
        IrList copies = {0};
        IR_FOR_EACH (child, node->children[i]) {
            copies = ir_append(copies, ir_copy(unit, child));
        }
        node->children[i] = copies.first;
    }
    return true;
}

IrNode *ir_copy_tree(Unit *unit, const IrNode *tree)
{
    IrNode *copy = ir_copy(unit, tree);
    ir_walk(unit, copy, copy_children, unit);
    return copy;
}

static bool are_alike(const IrNode *a, const IrNode *b)
{
    if (a->kind != b->kind || a->op != b->op || a->flags != b->flags) {
        return false;
    }
    IrPayload payload = ir_shape(a->kind)->payload;
    if (payload == IR_HOLDS_TEXT) {
        return a->text.length == b->text.length && memcmp(a->text.bytes, b->text.bytes, a->text.length) == 0;
    }
    return payload != IR_HOLDS_NAME || a->name == b->name;
}

typedef struct NodePair {
    const IrNode *node, *other;
} NodePair;

const IrNode *ir_find_difference(Unit *unit, const IrNode *tree, const IrNode *other)
{
    Buffer pending = buffer_new(&unit->arena);
    BUFFER_PUSH(&pending, NodePair) = (NodePair){tree, other};
    const IrNode *latest = tree;
    bool differs = false;
    while (pending.length && !differs) {
        NodePair pair = BUFFER_POP(&pending, NodePair);
        latest = pair.node ? pair.node : latest;
        differs = pair.node && pair.other ? !are_alike(pair.node, pair.other) : pair.node != pair.other;
        if (!differs && pair.node && pair.other) {
            BUFFER_PUSH(&pending, NodePair) = (NodePair){pair.node->next, pair.other->next};
            for (int i = ir_child_count(pair.node->kind); i-- > 0;) {
                BUFFER_PUSH(&pending, NodePair) = (NodePair){pair.node->children[i], pair.other->children[i]};
            }
        }
    }
    buffer_free(&pending);
    return differs ? latest : NULL;
}
