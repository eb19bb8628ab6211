// The tree that both front ends build. It has the shape of the source, but where the dialects give one
// construct different meanings, a flag or an operator names the meaning.
//
// Every child is the head of a list linked through `next`, and a node is only as large as its kind needs.
// An expression may stand as a statement. A pattern is a table that stands where a target is due.
#ifndef MOONLATTE_IR_NODE_H
#define MOONLATTE_IR_NODE_H

#include "ir/unit.h"

// clang-format off

// KIND(constant, name in a dump, what it holds, the names of its children...)
#define IR_KINDS(KIND) \
    /* Leaves. */ \
    KIND(IR_NIL, "nil", NOTHING, 0) \
    KIND(IR_TRUE, "true", NOTHING, 0) \
    KIND(IR_FALSE, "false", NOTHING, 0) \
    KIND(IR_NUMBER, "number", TEXT, 0) \
    KIND(IR_STRING, "string", TEXT, 0) \
    KIND(IR_VARARGS, "varargs", NOTHING, 0) \
    KIND(IR_NAME, "name", NAME, 0) \
    KIND(IR_GLOBAL_NAME, "global-name", NAME, 0)     /* the global, even where a local hides it */ \
    KIND(IR_WITH_TARGET, "with-target", NOTHING, 0) /* what `.x` is a field of */ \
    KIND(IR_EXPORTS, "exports", NOTHING, 0)         /* the table that the module returns */ \
    KIND(IR_LENGTH, "length", NOTHING, 0)           /* the `#` in `t[# - 1]` */ \
    /* Operations. */ \
    KIND(IR_INTERPOLATION, "interpolation", CHILDREN, "parts") \
    KIND(IR_CONCAT, "concat", CHILDREN, "parts", NULL) \
    KIND(IR_PARENTHESES, "parentheses", CHILDREN, "operand") \
    KIND(IR_UNARY, "unary", CHILDREN, "operand") \
    KIND(IR_BINARY, "binary", CHILDREN, "left", "right") \
    KIND(IR_COALESCE, "coalesce", CHILDREN, "left", "right") \
    KIND(IR_IN, "in", CHILDREN, "left", "right") \
    KIND(IR_PIPE, "pipe", CHILDREN, "value", "call") \
    KIND(IR_BACKCALL, "backcall", CHILDREN, "function", "call") \
    KIND(IR_REQUIRE, "require", CHILDREN, "module") \
    /* A chain's items are an expression and then the links that apply to it in turn. */ \
    KIND(IR_CHAIN, "chain", CHILDREN, "items") \
    KIND(IR_FIELD, "field", NAME, 0) \
    KIND(IR_INDEX, "index", CHILDREN, "key") \
    KIND(IR_CALL, "call", CHILDREN, "arguments") \
    KIND(IR_OPTIONAL, "optional", NOTHING, 0) \
    KIND(IR_METATABLE, "metatable", NOTHING, 0) \
    KIND(IR_SLICE, "slice", CHILDREN, "from", "to", "step") \
    KIND(IR_APPEND, "append", NOTHING, 0) \
    /* A table's items are pairs, spreads and plain values. A pair without a key is `<>: value`. */ \
    KIND(IR_TABLE, "table", CHILDREN, "items") \
    KIND(IR_PAIR, "pair", CHILDREN, "key", "value") \
    KIND(IR_SPREAD, "spread", CHILDREN, "operand") \
    KIND(IR_DEFAULT, "default", CHILDREN, "target", "value") \
    KIND(IR_COMPREHENSION, "comprehension", CHILDREN, "clauses", "values") \
    /* A parameter is a name, `@name`, a pattern, one of those with a default, `...` or a spread name. */ \
    KIND(IR_FUNCTION, "function", CHILDREN, "parameters", "using", "result", "body") \
    KIND(IR_CLASS, "class", CHILDREN, "target", "parent", "mixins", "body") \
    /* Control flow. A clause without a condition is `else`. */ \
    KIND(IR_IF, "if", CHILDREN, "clauses") \
    KIND(IR_SWITCH, "switch", CHILDREN, "subject", "clauses") \
    KIND(IR_CLAUSE, "clause", CHILDREN, "condition", "body") \
    KIND(IR_DO, "do", CHILDREN, "body") \
    KIND(IR_WITH, "with", CHILDREN, "subject", "body") \
    KIND(IR_TRY, "try", CHILDREN, "body", "catch", "finally") \
    KIND(IR_LOOP, "loop", CHILDREN, "clauses", "body") \
    KIND(IR_REPEAT, "repeat", CHILDREN, "until", "body") \
    /* The clauses of loops and comprehensions. */ \
    KIND(IR_FOR_RANGE, "for-range", CHILDREN, "variable", "bounds") \
    KIND(IR_FOR_ITERATOR, "for-iterator", CHILDREN, "targets", "values") \
    KIND(IR_FOR_ITEMS, "for-items", CHILDREN, "targets", "list") \
    KIND(IR_WHILE, "while", CHILDREN, "condition") \
    KIND(IR_WHEN, "when", CHILDREN, "condition") \
    /* Statements. */ \
    KIND(IR_VALUES, "values", CHILDREN, "items") \
    KIND(IR_ASSIGN, "assign", CHILDREN, "targets", "values") \
    KIND(IR_ASSIGN_EACH, "assign-each", CHILDREN, "targets", "value") /* a = b = value */ \
    KIND(IR_UPDATE, "update", CHILDREN, "target", "value") \
    KIND(IR_DECLARE, "declare", CHILDREN, "targets", "values") \
    KIND(IR_DECLARE_ALL, "declare-all", NOTHING, 0) \
    KIND(IR_EXPORT, "export", CHILDREN, "statement") \
    KIND(IR_RETURN, "return", CHILDREN, "values") \
    KIND(IR_BREAK, "break", CHILDREN, "values") \
    KIND(IR_CONTINUE, "continue", NOTHING, 0) \
    KIND(IR_GOTO, "goto", NAME, 0) \
    KIND(IR_LABEL, "label", NAME, 0) \
    KIND(IR_MODULE, "module", CHILDREN, "body") \
    KIND(IR_RAW_LUA, "raw-lua", CHILDREN, "code", "locals") /* from a macro: a string, and names */ \
    /* Macros, which are gone before the back end runs. */ \
    KIND(IR_MACRO_NAME, "macro-name", NAME, 0) /* the name is empty for a lone `$` */ \
    KIND(IR_MACRO_DEFINITION, "macro-definition", CHILDREN, "name", "value") \
    KIND(IR_TYPED_PARAMETER, "typed-parameter", CHILDREN, "name", "type") \
    KIND(IR_ANNOTATION, "annotation", CHILDREN, "call")

#define IR_KIND_CONSTANT(constant, ...) constant,
typedef enum IrKind { IR_KINDS(IR_KIND_CONSTANT) IR_KIND_COUNT } IrKind;

// OPERATOR(constant, spelling). The spelling of a unary or binary operator is Lua's.
#define IR_OPERATORS(OPERATOR) \
    OPERATOR(OP_NONE, "") \
    OPERATOR(OP_OR, "or") \
    OPERATOR(OP_AND, "and") \
    OPERATOR(OP_LESS, "<") \
    OPERATOR(OP_GREATER, ">") \
    OPERATOR(OP_LESS_EQUAL, "<=") \
    OPERATOR(OP_GREATER_EQUAL, ">=") \
    OPERATOR(OP_NOT_EQUAL, "~=") \
    OPERATOR(OP_EQUAL, "==") \
    OPERATOR(OP_BIT_OR, "|") \
    OPERATOR(OP_BIT_XOR, "~") \
    OPERATOR(OP_BIT_AND, "&") \
    OPERATOR(OP_SHIFT_LEFT, "<<") \
    OPERATOR(OP_SHIFT_RIGHT, ">>") \
    OPERATOR(OP_CONCAT, "..") \
    OPERATOR(OP_ADD, "+") \
    OPERATOR(OP_SUBTRACT, "-") \
    OPERATOR(OP_MULTIPLY, "*") \
    OPERATOR(OP_DIVIDE, "/") \
    OPERATOR(OP_FLOOR_DIVIDE, "//") \
    OPERATOR(OP_MODULO, "%") \
    OPERATOR(OP_POWER, "^") \
    OPERATOR(OP_NOT, "not") \
    OPERATOR(OP_NEGATE, "-") \
    OPERATOR(OP_LENGTH, "#") \
    OPERATOR(OP_BIT_NOT, "~") \
    OPERATOR(OP_COALESCE, "??") \
    /* What a declaration makes. */ \
    OPERATOR(DECLARE_LOCAL, "local") \
    OPERATOR(DECLARE_CONST, "const") \
    OPERATOR(DECLARE_CLOSE, "close") \
    OPERATOR(DECLARE_IMPORT, "import") /* a constant, unless its name is declared global */ \
    OPERATOR(DECLARE_GLOBAL, "global") \
    OPERATOR(DECLARE_GLOBAL_CONST, "global-const") \
    OPERATOR(DECLARE_GLOBAL_UNLESS_LOCAL, "global-unless-local") \
    /* What an export does with its statement. */ \
    OPERATOR(EXPORT_NAMES, "names") \
    OPERATOR(EXPORT_ITEMS, "items") \
    OPERATOR(EXPORT_FIELD, "field") \
    OPERATOR(EXPORT_DEFAULT, "default") \
    /* What a try yields. In the first two, catch runs before the stack unwinds. */ \
    OPERATOR(TRY_STATUS, "status")     /* whether it succeeded, and then the values or the error */ \
    OPERATOR(TRY_OPTIONAL, "optional") /* the body's values, or none */ \
    OPERATOR(TRY_VALUES, "values")     /* the values of the body, or else of catch */ \
    /* What raw Lua is. */ \
    OPERATOR(RAW_VALUE, "value") \
    OPERATOR(RAW_CALL, "call")   /* a value where one is wanted, and else a block */ \
    OPERATOR(RAW_BLOCK, "block") /* statements with a scope of their own */ \
    OPERATOR(RAW_TEXT, "text")   /* anything, which goes between two statements as it is */

#define IR_OPERATOR_CONSTANT(constant, spelling) constant,
typedef enum IrOperator { IR_OPERATORS(IR_OPERATOR_CONSTANT) IR_OPERATOR_COUNT } IrOperator;

// FLAG(constant, name in a dump). A flag without a name records only how the source was written.
#define IR_FLAGS(FLAG) \
    FLAG(IR_NEGATED, "negated")                   /* unless, until, not in */ \
    FLAG(IR_DECORATOR, "decorator")               /* the body's new names belong to the block around it */ \
    FLAG(IR_CHAINED, "chained")                   /* a comparison that shares an operand with its left side */ \
    FLAG(IR_METHOD, "method")                     /* passes its object if called, and else binds it */ \
    FLAG(IR_METHOD_IF_CALLED, "method-if-called") /* @name */ \
    FLAG(IR_USES_LENGTH, "uses-length")           /* an index with IR_LENGTH in its key */ \
    FLAG(IR_IN_METATABLE, "in-metatable")         /* <name>: value */ \
    FLAG(IR_ITEMS_ONLY, "items-only")             /* concerns a table's list part alone */ \
    FLAG(IR_CONSTRUCTOR, "constructor") \
    FLAG(IR_CLASS_FIELD, "class-field") \
    FLAG(IR_IN_TURN, "in-turn")                 /* a class field that is set after the statements above it */ \
    FLAG(IR_TAKES_SELF, "takes-self") \
    FLAG(IR_RESTRICTED, "restricted")           /* a function that may assign only what `using` lists */ \
    FLAG(IR_HAS_RESULT, "has-result")           /* a function that returns `result`, not its last statement */ \
    FLAG(IR_IF_PRESENT, "if-present")           /* with?, or a pattern whose table may be nil */ \
    FLAG(IR_CAPITALIZED, "capitalized")         /* local ^ */ \
    FLAG(IR_KEEPS_HOLES, "keeps-holes")         /* a loop whose result has a place for every turn */ \
    FLAG(IR_LITERAL_BOUNDS, "literal-bounds")   /* a slice: `from` as it is, a negative `to` plus the length */ \
    FLAG(IR_HAS_IMPLEMENT, "has-implement")     /* a class whose body may call `implement` */ \
    FLAG(IR_ANY_PARENT, "any-parent")           /* a class whose parent may be a plain table, with any keys */ \
    FLAG(IR_PLACEHOLDER, "placeholder")         /* a `_` that stands for no variable in a pattern's list */ \
    FLAG(IR_MATCHES, "matches")                 /* a clause of a switch whose tables are patterns */ \
    FLAG(IR_ONLY_SCOPE, "only-scope")           /* a `do` around an expansion, which no `break` stops at */ \
    FLAG(IR_NAMED_BY_FIELD, "named-by-field")   /* a class that takes the name of the field it is assigned to */ \
    FLAG(IR_BRACELESS, NULL) \
    FLAG(IR_BRACKETED, NULL) \
    FLAG(IR_BARE_KEY, NULL) \
    FLAG(IR_WRITTEN_AS_IMPORT, NULL) \
    FLAG(IR_STARTS_LINE, NULL)

#define IR_FLAG_POSITION(constant, name) constant##_BIT,
enum { IR_FLAGS(IR_FLAG_POSITION) IR_FLAG_COUNT };
#define IR_FLAG_CONSTANT(constant, name) constant = 1 << constant##_BIT,
typedef enum IrFlag { IR_FLAGS(IR_FLAG_CONSTANT) } IrFlag;

// clang-format on

enum {
    IR_MAX_CHILDREN = 4
};

typedef struct IrNode IrNode;

struct IrNode {
    uint8_t kind; // IrKind
    uint8_t op;   // IrOperator
    uint32_t flags;
    Span span;
    IrNode *next;
    union {
        IrNode *children[IR_MAX_CHILDREN];
        Name *name;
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
    IR_HOLDS_CHILDREN
} IrPayload;

typedef struct IrShape {
    const char *name;
    IrPayload payload;
    const char *children[IR_MAX_CHILDREN];
} IrShape;

const IrShape *ir_shape(IrKind kind);
int ir_child_count(IrKind kind);
const char *ir_operator_spelling(IrOperator op);

// A list under construction.
typedef struct IrList {
    IrNode *first, *last;
} IrList;

static inline IrList ir_list(IrNode *node)
{
    return (IrList){node, node};
}

static inline IrList ir_join(IrList front, IrList back)
{
    if (!front.first || !back.first) {
        return front.first ? front : back;
    }
    front.last->next = back.first;
    return (IrList){front.first, back.last};
}

static inline IrList ir_append(IrList list, IrNode *node)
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

static inline IrNode *ir_flagged(IrNode *node, uint32_t flags)
{
    node->flags |= flags;
    return node;
}

static inline IrNode *ir_with_operator(IrNode *node, IrOperator op)
{
    node->op = (uint8_t)op;
    return node;
}

static inline bool ir_is_name(const IrNode *node, const char *text)
{
    return node->kind == IR_NAME && name_is(node->name, text);
}

// Tells whether the node can only be a statement, and so has no value.
static inline bool ir_is_statement(const IrNode *node)
{
    return (node->kind > IR_VALUES && node->kind <= IR_MODULE) || node->kind == IR_MACRO_DEFINITION ||
           node->kind == IR_ANNOTATION;
}

// The statement under a decorator, or the statement itself.
static inline IrNode *ir_undecorated(IrNode *statement)
{
    if (!(statement->flags & IR_DECORATOR)) {
        return statement;
    }
    return (statement->kind == IR_IF ? statement->items : statement)->block.body;
}

static inline bool ir_is_comparison(IrOperator op)
{
    return op >= OP_LESS && op <= OP_EQUAL;
}

IrNode *ir_new(Unit *unit, IrKind kind, Span span);
IrNode *ir_new_named(Unit *unit, IrKind kind, Span span, Name *name);
IrNode *ir_new_text(Unit *unit, IrKind kind, Span span, const char *bytes, size_t length);
IrNode *ir_new_single(Unit *unit, IrKind kind, Span span, IrNode *child);
IrNode *ir_new_double(Unit *unit, IrKind kind, Span span, IrNode *first, IrNode *second);

// A copy that shares the node's children and is in no list.
IrNode *ir_copy(Unit *unit, const IrNode *node);

// Writes the tree as indented text. It leaves out positions, so programs that mean the same look the same.
void ir_dump(Unit *unit, IrNode *module, Buffer *output);

#endif
