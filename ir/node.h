// The tree that every front end builds. It has the shape of the source. Where dialects give one construct
// different meanings, the unit's Meanings say which holds, or else a flag or an operator on the node.
//
// Every child is the head of a list linked through `next`, and a node is only as large as its kind needs.
// An expression may stand as a statement. A pattern is a table that stands where a target is due.
#ifndef MOONLATTE_IR_NODE_H
#define MOONLATTE_IR_NODE_H

#include "ir/kinds.h"
#include "ir/support/unit.h"

enum {
    IR_MAX_CHILDREN = 4
};

typedef struct IrNode IrNode;

struct IrNode {
    uint8_t kind;           // IrKind
    uint8_t op;             // IrOperator
    uint16_t notation : 13; // IrNotation
    uint16_t role : 3;      // of a name, once it is bound: a NameRole
    uint32_t flags;         // IrFlag
    Span span;
    IrNode *next;
    union {
        IrNode *children[IR_MAX_CHILDREN];
        void *words[IR_MAX_CHILDREN + 1]; // the one after the last child may hold facts; see ir_facts
        struct {
            Name *name;
            struct Definition
                *definition; // of a variable or label, once it is bound; NULL for a plain global
        };
        struct {
            const char *bytes; // a string's value; a numeral as Lua 5.4 or LuaJIT would read it
            size_t length;
        } text;
        IrNode *operand; // of any kind with one child
        IrNode *items;   // the same, where it is a list
        struct {
            IrNode *left, *right; // also of a pipe and a backcall
        } binary;
        struct {
            IrNode *parts;
            IrNode *last; // not a child: the parser appends here
        } concat;
        struct {
            IrNode *key, *value;
        } pair;
        struct {
            IrNode *targets, *values; // also of a default, an update, a for clause and a macro definition
        } assignment;
        struct {
            IrNode *head, *body; // a clause, switch, with, loop, repeat or comprehension
        } block;
        struct {
            IrNode *from, *to, *step;
        } slice;
        struct {
            IrNode *body, *catch_clause, *finally_clause;
        } attempt;
        struct {
            IrNode *parameters, *using_names, *result, *body;
        } function;
        struct {
            IrNode *target, *parent, *mixins, *body;
        } class;
        struct {
            IrNode *code, *locals;
        } raw;
    };
};

// NOLINTNEXTLINE(bugprone-macro-parentheses): the first argument is a name that it declares
#define IR_FOR_EACH(node, list) for (IrNode *node = (list); (node); (node) = (node)->next)

typedef enum IrPayload {
    IR_HOLDS_NOTHING,
    IR_HOLDS_NAME,
    IR_HOLDS_TEXT,
    IR_HOLDS_CHILDREN,
    IR_HOLDS_CHILDREN_AND_LAST = IR_HOLDS_CHILDREN, // and a word for the last of them
    // The same, with a word for the binding pass to fill in.
    IR_HOLDS_FACTS = IR_HOLDS_NOTHING,
    IR_HOLDS_MENTION = IR_HOLDS_NAME,
    IR_HOLDS_CHILDREN_AND_FACTS = IR_HOLDS_CHILDREN,
} IrPayload;

typedef struct IrShape {
    const char *name;
    IrPayload payload;
    const char *children[IR_MAX_CHILDREN];
} IrShape;

const IrShape *ir_shape(IrKind kind);

// Where the binding pass keeps what it knows of a node whose kind has FACTS.
struct NodeFacts **ir_facts(const IrNode *node);

const char *ir_operator_spelling(IrOperator op);

// A list under construction.
typedef struct IrList {
    IrNode *first, *last;
} IrList;

static ALWAYS_INLINE IrList ir_list(IrNode *node)
{
    return (IrList){node, node};
}

static ALWAYS_INLINE IrList ir_join(IrList front, IrList back)
{
    if (!front.first || !back.first) {
        return front.first ? front : back;
    }
    front.last->next = back.first;
    return (IrList){front.first, back.last};
}

static ALWAYS_INLINE IrList ir_append(IrList list, IrNode *node)
{
    return ir_join(list, ir_list(node));
}

static inline IrNode *ir_last(IrNode *list)
{
    while (list && list->next) {
        list = list->next;
    }
    return list;
}

static ALWAYS_INLINE IrNode *ir_flagged(IrNode *node, uint32_t flags)
{
    node->flags |= flags;
    return node;
}

static ALWAYS_INLINE IrNode *ir_noted(IrNode *node, unsigned notation)
{
    node->notation |= notation;
    return node;
}

static ALWAYS_INLINE IrNode *ir_with_operator(IrNode *node, IrOperator op)
{
    node->op = (uint8_t)op;
    return node;
}

static inline bool ir_is_name(const IrNode *node, const char *text)
{
    return node->kind == IR_NAME && name_is(node->name, text);
}

// Where a node that holds a name spells it. Only a `goto` and a label span more than their names.
static inline Span ir_name_span(const IrNode *node)
{
    if (node->kind != IR_GOTO && node->kind != IR_LABEL) {
        return node->span;
    }
    uint32_t end = node->span.end - (node->kind == IR_LABEL ? (uint32_t)strlen("::") : 0);
    return (Span){end - node->name->length, end};
}

static inline bool ir_is_constant(const IrNode *node)
{
    return kind_is_constant(node->kind);
}

static inline bool ir_is_atom(const IrNode *node)
{
    return kind_is_atom(node->kind);
}

static inline bool ir_is_statement(const IrNode *node)
{
    return kind_is_statement(node->kind);
}

static inline bool ir_is_loop(const IrNode *node)
{
    return node->kind == IR_LOOP || node->kind == IR_REPEAT;
}

// The statement under a decorator, or the statement itself.
static inline IrNode *ir_undecorated(IrNode *statement)
{
    if (!(statement->flags & IR_DECORATOR)) {
        return statement;
    }
    return (statement->kind == IR_IF ? statement->items : statement)->block.body;
}

// For each way to hold something, the children and the other words of a node.
#define IR_COUNT_OF(...) (sizeof((const char *[]){__VA_ARGS__}) / sizeof(const char *))
#define IR_ROOM_FOR_NOTHING(...) 0, 0
#define IR_ROOM_FOR_NAME(...) 0, 1
#define IR_ROOM_FOR_FACTS(...) 0, 1
#define IR_ROOM_FOR_MENTION(...) 0, 2
#define IR_ROOM_FOR_TEXT(...) 0, 2
#define IR_ROOM_FOR_CHILDREN(...) IR_COUNT_OF(__VA_ARGS__), 0
#define IR_ROOM_FOR_CHILDREN_AND_FACTS(...) IR_COUNT_OF(__VA_ARGS__), 1
#define IR_ROOM_FOR_CHILDREN_AND_LAST(...) IR_COUNT_OF(__VA_ARGS__), 1
#define IR_ROOM(constant, name, payload, ...) [constant] = {IR_ROOM_FOR_##payload(__VA_ARGS__)},

typedef struct IrRoom {
    uint8_t children, other_words;
} IrRoom;

static ALWAYS_INLINE IrRoom ir_room(IrKind kind)
{
    static const IrRoom ROOMS[] = {IR_KINDS(IR_ROOM)};
    return ROOMS[kind];
}

static ALWAYS_INLINE int ir_child_count(IrKind kind)
{
    return ir_room(kind).children;
}

static ALWAYS_INLINE size_t ir_payload_words(IrKind kind)
{
    return (size_t)ir_room(kind).children + ir_room(kind).other_words;
}

static ALWAYS_INLINE size_t ir_node_size(IrKind kind)
{
    return arena_aligned(offsetof(IrNode, children) + ir_payload_words(kind) * sizeof(void *));
}

static ALWAYS_INLINE IrNode *ir_new(Unit *unit, IrKind kind, Span span)
{
    IrNode *node = tree_memory_allocate(&unit->tree, ir_node_size(kind));
    node->kind = (uint8_t)kind;
    node->span = span;
    return node;
}

static ALWAYS_INLINE IrNode *ir_new_named(Unit *unit, IrKind kind, Span span, Name *name)
{
    assert(ir_shape(kind)->payload == IR_HOLDS_NAME);
    IrNode *node = ir_new(unit, kind, span);
    node->name = name;
    return node;
}

static ALWAYS_INLINE IrNode *ir_new_text(Unit *unit, IrKind kind, Span span, const char *bytes, size_t length)
{
    assert(ir_shape(kind)->payload == IR_HOLDS_TEXT);
    IrNode *node = ir_new(unit, kind, span);
    node->text.bytes = bytes;
    node->text.length = length;
    return node;
}

static ALWAYS_INLINE IrNode *ir_new_single(Unit *unit, IrKind kind, Span span, IrNode *child)
{
    assert(ir_child_count(kind) >= 1);
    IrNode *node = ir_new(unit, kind, span);
    node->children[0] = child;
    return node;
}

static ALWAYS_INLINE IrNode *ir_new_double(Unit *unit, IrKind kind, Span span, IrNode *first, IrNode *second)
{
    assert(ir_child_count(kind) >= 2);
    IrNode *node = ir_new_single(unit, kind, span, first);
    node->children[1] = second;
    return node;
}

// A copy that shares the node's children and is in no list.
IrNode *ir_copy(Unit *unit, const IrNode *node);

// Writes the tree as indented text. It leaves out positions, so programs that mean the same look the same.
void ir_dump(Unit *unit, IrNode *module, Buffer *output);

#endif
