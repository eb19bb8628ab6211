#include "ir/node.h"

#define SHAPE(constant, name, payload, ...) [constant] = {name, IR_HOLDS_##payload, {__VA_ARGS__}},
static const IrShape SHAPES[] = {IR_KINDS(SHAPE)};

#define COUNT_OF(...) (sizeof((const char *[]){__VA_ARGS__}) / sizeof(const char *))
#define WORDS_OF_NOTHING(...) 0
#define WORDS_OF_NAME(...) 1
#define WORDS_OF_FACTS(...) 1
#define WORDS_OF_MENTION(...) 2
#define WORDS_OF_CHILDREN_AND_FACTS(...) (COUNT_OF(__VA_ARGS__) + 1)
#define WORDS_OF_TEXT(...) 2
#define WORDS_OF_CHILDREN(...) COUNT_OF(__VA_ARGS__)
#define WORDS(constant, name, payload, ...) [constant] = WORDS_OF_##payload(__VA_ARGS__),
static const uint8_t PAYLOAD_WORDS[] = {IR_KINDS(WORDS)};

const IrShape *ir_shape(IrKind kind)
{
    return &SHAPES[kind];
}

int ir_child_count(IrKind kind)
{
    int count = 0;
    while (count < IR_MAX_CHILDREN && SHAPES[kind].children[count]) {
        count++;
    }
    return count;
}

struct NodeFacts **ir_facts(const IrNode *node)
{
    int last = PAYLOAD_WORDS[node->kind] - 1;
    assert(last == ir_child_count(node->kind) && SHAPES[node->kind].payload != IR_HOLDS_NAME);
    return (struct NodeFacts **)&node->words[last];
}

const char *ir_operator_spelling(IrOperator op)
{
#define SPELLING(constant, spelling) [constant] = (spelling),
    static const char *const SPELLINGS[] = {IR_OPERATORS(SPELLING)};
    return SPELLINGS[op];
}

static size_t node_size(IrKind kind)
{
    return arena_aligned(offsetof(IrNode, children) + PAYLOAD_WORDS[kind] * sizeof(void *));
}

IrNode *ir_new(Unit *unit, IrKind kind, Span span)
{
    IrNode *node = tree_memory_allocate(&unit->tree, node_size(kind));
    node->kind = (uint8_t)kind;
    node->span = span;
    return node;
}

IrNode *ir_new_named(Unit *unit, IrKind kind, Span span, Name *name)
{
    assert(SHAPES[kind].payload == IR_HOLDS_NAME);
    IrNode *node = ir_new(unit, kind, span);
    node->name = name;
    return node;
}

IrNode *ir_new_text(Unit *unit, IrKind kind, Span span, const char *bytes, size_t length)
{
    assert(SHAPES[kind].payload == IR_HOLDS_TEXT);
    IrNode *node = ir_new(unit, kind, span);
    node->text.bytes = bytes;
    node->text.length = length;
    return node;
}

IrNode *ir_new_single(Unit *unit, IrKind kind, Span span, IrNode *child)
{
    assert(ir_child_count(kind) >= 1);
    IrNode *node = ir_new(unit, kind, span);
    node->children[0] = child;
    return node;
}

IrNode *ir_new_double(Unit *unit, IrKind kind, Span span, IrNode *first, IrNode *second)
{
    assert(ir_child_count(kind) >= 2);
    IrNode *node = ir_new_single(unit, kind, span, first);
    node->children[1] = second;
    return node;
}

IrNode *ir_copy(Unit *unit, const IrNode *node)
{
    IrNode *copy = memcpy(ir_new(unit, node->kind, node->span), node, node_size(node->kind));
    copy->next = NULL;
    return copy;
}
