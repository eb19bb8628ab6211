#include "ir/node.h"

#define SHAPE(constant, name, payload, ...) [constant] = {name, IR_HOLDS_##payload, {__VA_ARGS__}},
static const IrShape SHAPES[] = {IR_KINDS(SHAPE)};

const IrShape *ir_shape(IrKind kind)
{
    return &SHAPES[kind];
}

struct NodeFacts **ir_facts(const IrNode *node)
{
    int last = (int)ir_payload_words(node->kind) - 1;
    assert(last == ir_child_count(node->kind) && SHAPES[node->kind].payload != IR_HOLDS_NAME);
    return (struct NodeFacts **)&node->words[last];
}

const char *ir_operator_spelling(IrOperator op)
{
#define SPELLING(constant, spelling) [constant] = (spelling),
    static const char *const SPELLINGS[] = {IR_OPERATORS(SPELLING)};
    return SPELLINGS[op];
}

IrNode *ir_copy(Unit *unit, const IrNode *node)
{
    IrNode *copy = memcpy(ir_new(unit, node->kind, node->span), node, ir_node_size(node->kind));
    copy->next = NULL;
    return copy;
}
