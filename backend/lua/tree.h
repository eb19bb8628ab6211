// The Lua that lowering builds, as a tree. It holds no parentheses but those that cut a list of values to
// one; the rest, and all other matters of text, are the printer's.
#ifndef MOONLATTE_BACKEND_LUA_TREE_H
#define MOONLATTE_BACKEND_LUA_TREE_H

#include "backend/lua/symbol.h"

// The predicates below rely on the order of these; nothing else may.
typedef enum LuaKind {
    // Constants.
    EXPR_NIL,
    EXPR_TRUE,
    EXPR_FALSE,
    EXPR_NUMBER,  // text
    EXPR_INTEGER, // integer, never negative
    EXPR_STRING,  // text
    // Other leaves.
    EXPR_VARARGS,
    EXPR_SYMBOL,
    EXPR_GLOBAL, // name
    EXPR_HELPER, // text: the source of one of our helpers
    // These start with `left`, and a run of them nests to the left as deeply as it is long.
    EXPR_FIELD,       // left.name, as `field`
    EXPR_INDEX,       // left[right]
    EXPR_CALL,        // left(right...); also a statement. It has an `op` if it stands for that operator
    EXPR_METHOD_CALL, // left.name, as `field`(right...); also a statement
    EXPR_BINARY,      // left op right
    // Other expressions.
    EXPR_UNARY,    // op left
    EXPR_ONE,      // (left)
    EXPR_CONCAT,   // left...
    EXPR_TABLE,    // {left...}
    EXPR_PAIR,     // [left] = right, in a table
    EXPR_FUNCTION, // function(left...) body end; `right` is a leaf that marks where the source ends
    EXPR_RAW,      // `body` is a macro's Lua, which mentions right... and declares left...; also a statement
    // Statements.
    STAT_LOCAL,     // local left... = right...
    STAT_ASSIGN,    // left... = right...
    STAT_DO,        // do body end
    STAT_IF,        // if left then body else right... end
    STAT_WHILE,     // while left do body end
    STAT_REPEAT,    // repeat body until left
    STAT_FOR_RANGE, // for left = right... do body end
    STAT_FOR_IN,    // for left... in right... do body end
    STAT_RETURN,    // return left...
    STAT_BREAK,
    STAT_GOTO,    // symbol
    STAT_LABEL,   // symbol
    STAT_COMMENT, // text; also in a table
    LUA_KIND_COUNT,
} LuaKind;

typedef enum LuaFlag {
    LOCAL_CONST = 1 << 0,
    LOCAL_CLOSE = 1 << 1,
    FUNCTION_STATEMENT = 1 << 2, // `local function f`, which its body sees, or `function a.b`
    DO_CONFINES = 1 << 3,        // a block that is there only to end the life of its locals
    CALL_TO_STRING = 1 << 4,     // the tostring of an interpolation
    ASSIGN_INITIALIZES = 1 << 5, // it was a declaration, before that moved out of a confining block
    RAW_STARTS_WITH_PARENTHESIS = 1 << 6,
    GLOBAL_OR_LOCAL = 1 << 7, // a global `_ENV` that stands for whichever `_ENV` is in scope
    // These only choose how readable Lua looks.
    IF_IS_CHECK = 1 << 8,              // a test that lowering made up, which takes one line if it is short
    LOCAL_LINE_EACH = 1 << 9,          // no value mentions an earlier name, so each pair can be a statement
    STRING_IS_LONG = 1 << 10,          // the source has it in long brackets
    STRING_OPENS_WITH_BREAK = 1 << 11, // and has a line break after the first of them
} LuaFlag;

typedef struct LuaNode LuaNode;

// Like an IrNode, it is only as large as its kind needs.
struct LuaNode {
    uint8_t kind;    // LuaKind
    uint8_t op;      // IrOperator
    uint16_t flags;  // LuaFlag
    uint32_t offset; // of the source that it comes from
    LuaNode *next;
    union {
        struct {
            LuaNode *left, *right, *body;
        };
        struct {
            LuaNode *object;
            Name *name;
        } field;
        struct {
            LuaNode *object, *arguments;
            Name *name;
        } method;
        struct {
            const char *bytes;
            size_t length;
        } text;
        Symbol *symbol;
        Name *name;
        uint64_t integer;
    };
};

// NOLINTNEXTLINE(bugprone-macro-parentheses): the first argument is a name that it declares
#define LUA_FOR_EACH(node, list) for (LuaNode *node = (list); (node); (node) = (node)->next)

typedef struct LuaList {
    LuaNode *first, *last;
} LuaList;

static inline void list_add(LuaList *list, LuaNode *node)
{
    *(list->last ? &list->last->next : &list->first) = node;
    list->last = node;
}

// Puts `node` in front of `rest`.
static inline LuaNode *list_of(LuaNode *node, LuaNode *rest)
{
    node->next = rest;
    return node;
}

static inline bool is_constant(const LuaNode *node)
{
    return node->kind <= EXPR_STRING;
}

static inline bool is_call(const LuaNode *node)
{
    return node->kind == EXPR_CALL || node->kind == EXPR_METHOD_CALL;
}

// At the end of a list, an open expression gives any number of values.
static inline bool is_open(const LuaNode *node)
{
    return is_call(node) || node->kind == EXPR_VARARGS;
}

// For a place that takes one value anyway, such as an operand.
static inline LuaNode *without_parentheses(LuaNode *node)
{
    return node->kind == EXPR_ONE && is_call(node->left) ? node->left : node;
}

static inline bool nests_to_the_left(const LuaNode *node)
{
    return node->kind >= EXPR_FIELD && node->kind <= EXPR_BINARY;
}

// An operation, a table or a function, as against a leaf, a member or a call.
static inline bool is_compound(const LuaNode *node)
{
    return node->kind >= EXPR_BINARY;
}

static inline bool is_statement_kind(LuaKind kind)
{
    return kind >= STAT_LOCAL;
}

static inline bool is_if_or_loop(const LuaNode *node)
{
    return node->kind >= STAT_IF && node->kind <= STAT_FOR_IN;
}

static inline bool is_jump(const LuaNode *node)
{
    return node->kind >= STAT_RETURN && node->kind <= STAT_GOTO;
}

// The `if` that is the whole else block of `node`, and so is written `elseif`; or NULL.
static inline LuaNode *else_if(const LuaNode *node)
{
    return node->right && node->right->kind == STAT_IF && !node->right->next ? node->right : NULL;
}

static ALWAYS_INLINE size_t lua_node_size(LuaKind kind)
{
    // A node that is not a constant has at least one word, so that it can become a symbol in place.
    static const uint8_t WORDS[LUA_KIND_COUNT] = {
        [EXPR_NUMBER] = 2,    [EXPR_INTEGER] = 1,  [EXPR_STRING] = 2,      [EXPR_VARARGS] = 1,
        [EXPR_SYMBOL] = 1,    [EXPR_GLOBAL] = 1,   [EXPR_HELPER] = 2,      [EXPR_FIELD] = 2,
        [EXPR_INDEX] = 2,     [EXPR_CALL] = 2,     [EXPR_METHOD_CALL] = 3, [EXPR_BINARY] = 2,
        [EXPR_UNARY] = 1,     [EXPR_ONE] = 1,      [EXPR_CONCAT] = 1,      [EXPR_TABLE] = 1,
        [EXPR_PAIR] = 2,      [EXPR_FUNCTION] = 3, [STAT_LOCAL] = 2,       [STAT_ASSIGN] = 2,
        [STAT_DO] = 3,        [STAT_IF] = 3,       [STAT_WHILE] = 3,       [STAT_REPEAT] = 3,
        [STAT_FOR_RANGE] = 3, [STAT_FOR_IN] = 3,   [STAT_RETURN] = 1,      [STAT_GOTO] = 1,
        [STAT_LABEL] = 1,     [STAT_COMMENT] = 2,  [EXPR_RAW] = 3,
    };
    return offsetof(LuaNode, left) + WORDS[kind] * sizeof(uint64_t);
}

// The name itself, or the spelling that stands for one that Lua does not accept.
Name *lua_spelling(Unit *unit, Name *name);

// How tightly an expression holds together, by Lua's rules.
typedef enum Precedence {
    PRECEDENCE_ANY,
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_COMPARISON,
    PRECEDENCE_BIT_OR,
    PRECEDENCE_BIT_XOR,
    PRECEDENCE_BIT_AND,
    PRECEDENCE_SHIFT,
    PRECEDENCE_CONCAT,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_UNARY,
    PRECEDENCE_POWER,
    PRECEDENCE_LITERAL,
    PRECEDENCE_PREFIX, // can be called or indexed
} Precedence;

extern const uint8_t PRECEDENCE_OF_OPERATOR[IR_OPERATOR_COUNT];
extern const uint8_t PRECEDENCE_OF_KIND[LUA_KIND_COUNT];

static inline Precedence precedence_of(const LuaNode *node)
{
    assert(node->kind == EXPR_BINARY || PRECEDENCE_OF_KIND[node->kind]);
    return node->kind == EXPR_BINARY ? PRECEDENCE_OF_OPERATOR[node->op] : PRECEDENCE_OF_KIND[node->kind];
}

static inline bool left_needs_parentheses(const LuaNode *node)
{
    if (PRECEDENCE_OF_KIND[node->left->kind] == PRECEDENCE_PREFIX) {
        return false;
    }
    return node->kind != EXPR_BINARY ||
           precedence_of(node->left) < (node->op == OP_POWER ? PRECEDENCE_LITERAL : precedence_of(node));
}

// What the `right` of an operation must have, to stand there without parentheses.
static inline Precedence precedence_for_right(const LuaNode *node)
{
    return node->op == OP_POWER ? PRECEDENCE_UNARY : precedence_of(node) + 1;
}

#endif
