// The vocabulary of the IR: the kinds of node, their operators and their flags.
#ifndef MOONLATTE_IR_KINDS_H
#define MOONLATTE_IR_KINDS_H

#include <stdbool.h>

// clang-format off

// KIND(constant, name in a dump, what it holds, the names of its children...)
// A MENTION is a name, with room for its definition. FACTS is room for what the binding pass notes of the node.
// The predicates at the end of this file rely on the order of the kinds; nothing else may.
#define IR_KINDS(KIND) \
    /* Leaves. */ \
    KIND(IR_NIL, "nil", NOTHING, 0) \
    KIND(IR_TRUE, "true", NOTHING, 0) \
    KIND(IR_FALSE, "false", NOTHING, 0) \
    KIND(IR_NUMBER, "number", TEXT, 0) \
    KIND(IR_STRING, "string", TEXT, 0) \
    KIND(IR_VARARGS, "varargs", NOTHING, 0) \
    KIND(IR_NAME, "name", MENTION, 0) \
    KIND(IR_GLOBAL_NAME, "global-name", MENTION, 0)     /* the global, even where a local hides it */ \
    KIND(IR_WITH_TARGET, "with-target", NOTHING, 0) /* what `.x` is a field of */ \
    KIND(IR_EXPORTS, "exports", NOTHING, 0)         /* the table that the module returns */ \
    KIND(IR_LENGTH, "length", NOTHING, 0)           /* the `#` in `t[# - 1]` */ \
    /* Operations. */ \
    KIND(IR_INTERPOLATION, "interpolation", CHILDREN, "parts") \
    KIND(IR_CONCAT, "concat", CHILDREN_AND_LAST, "parts") \
    KIND(IR_PARENTHESES, "parentheses", CHILDREN, "operand") \
    KIND(IR_UNARY, "unary", CHILDREN, "operand") \
    KIND(IR_BINARY, "binary", CHILDREN, "left", "right") \
    KIND(IR_COALESCE, "coalesce", CHILDREN, "left", "right") \
    KIND(IR_IN, "in", CHILDREN, "left", "right") \
    KIND(IR_PIPE, "pipe", CHILDREN, "value", "call") \
    KIND(IR_BACKCALL, "backcall", CHILDREN, "function", "call") \
    KIND(IR_REQUIRE, "require", CHILDREN_AND_FACTS, "module") \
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
    KIND(IR_COMPREHENSION, "comprehension", CHILDREN_AND_FACTS, "clauses", "values") \
    /* A parameter is a name, `@name`, a pattern, one of those with a default, `...` or a spread name. */ \
    KIND(IR_FUNCTION, "function", CHILDREN_AND_FACTS, "parameters", "using", "result", "body") \
    KIND(IR_CLASS, "class", CHILDREN_AND_FACTS, "target", "parent", "mixins", "body") \
    /* Control flow. A clause without a condition is `else`. */ \
    KIND(IR_IF, "if", CHILDREN_AND_FACTS, "clauses") \
    KIND(IR_SWITCH, "switch", CHILDREN, "subject", "clauses") \
    KIND(IR_CLAUSE, "clause", CHILDREN, "condition", "body") \
    KIND(IR_DO, "do", CHILDREN, "body") \
    KIND(IR_WITH, "with", CHILDREN, "subject", "body") \
    KIND(IR_TRY, "try", CHILDREN_AND_FACTS, "body", "catch", "finally") \
    KIND(IR_LOOP, "loop", CHILDREN_AND_FACTS, "clauses", "body") \
    KIND(IR_REPEAT, "repeat", CHILDREN_AND_FACTS, "until", "body") \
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
    KIND(IR_UPDATE, "update", CHILDREN_AND_FACTS, "target", "value") \
    KIND(IR_DECLARE, "declare", CHILDREN, "targets", "values") \
    KIND(IR_DECLARE_ALL, "declare-all", FACTS, 0) \
    KIND(IR_EXPORT, "export", CHILDREN, "statement") \
    KIND(IR_RETURN, "return", CHILDREN, "values") \
    KIND(IR_BREAK, "break", CHILDREN, "values") \
    KIND(IR_CONTINUE, "continue", NOTHING, 0) \
    KIND(IR_GOTO, "goto", MENTION, 0) \
    KIND(IR_LABEL, "label", MENTION, 0) \
    KIND(IR_MODULE, "module", CHILDREN, "body") \
    KIND(IR_RAW_LUA, "raw-lua", CHILDREN_AND_FACTS, "code", "locals") /* from a macro: a string, and names */ \
    /* Macros, which are gone before the back end runs. */ \
    KIND(IR_MACRO_NAME, "macro-name", NAME, 0) /* the name is empty for a lone `$` */ \
    KIND(IR_MACRO_DEFINITION, "macro-definition", CHILDREN, "name", "value") \
    KIND(IR_TYPED_PARAMETER, "typed-parameter", CHILDREN, "name", "type") \
    KIND(IR_ANNOTATION, "annotation", CHILDREN, "call") \
    /* Text that does not parse, with whatever could be read of it. It never reaches the back end. */ \
    KIND(IR_ERROR, "error", CHILDREN, "parts")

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

// FLAG(constant, name in a dump).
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
    FLAG(IR_HAS_IMPLEMENT, "has-implement")     /* a class whose body may call `implement` */ \
    FLAG(IR_PLACEHOLDER, "placeholder")         /* a `_` that stands for no variable in a pattern's list */ \
    FLAG(IR_MATCHES, "matches")                 /* a clause of a switch whose tables are patterns */ \
    FLAG(IR_ONLY_SCOPE, "only-scope")           /* a `do` around an expansion, which no `break` stops at */ \
    FLAG(IR_NAMED_BY_FIELD, "named-by-field")   /* a class that takes the name of the field it is assigned to */

#define IR_FLAG_POSITION(constant, name) constant##_BIT,
enum { IR_FLAGS(IR_FLAG_POSITION) IR_FLAG_COUNT };
#define IR_FLAG_CONSTANT(constant, name) constant = 1 << constant##_BIT,
typedef enum IrFlag { IR_FLAGS(IR_FLAG_CONSTANT) } IrFlag;

// clang-format on

_Static_assert(IR_FLAG_COUNT < 32, "a flag is a bit of an int");

// How the source was written. These leave a program's meaning alone, so a dump does not show them.
typedef enum IrNotation {
    IR_BRACELESS = 1 << 0,         // a table of `key: value` pairs without braces
    IR_BRACKETED = 1 << 1,         // a table in square brackets
    IR_BARE_KEY = 1 << 2,          // a key without quotes or brackets
    IR_WRITTEN_AS_IMPORT = 1 << 3, // a declaration of plain locals that is spelled `import`
    IR_STARTS_LINE = 1 << 4,       // a link of a chain, or a pipe, at the start of a line
    IR_MADE_UP = 1 << 5,           // the parser added it, and the source has no text for it
    IR_LONG_STRING = 1 << 6,       // a string in long brackets
} IrNotation;

// nil, true, false, a number or a string.
static inline bool kind_is_constant(IrKind kind)
{
    return kind <= IR_STRING;
}

// A constant, `...` or a name: a value that takes no computing.
static inline bool kind_is_atom(IrKind kind)
{
    return kind <= IR_NAME;
}

// Tells whether a node of this kind can only be a statement, and so has no value.
static inline bool kind_is_statement(IrKind kind)
{
    return (kind >= IR_ASSIGN && kind <= IR_MODULE) || kind == IR_MACRO_DEFINITION || kind == IR_ANNOTATION;
}

static inline bool kind_is_jump(IrKind kind)
{
    return kind == IR_RETURN || kind == IR_BREAK || kind == IR_CONTINUE || kind == IR_GOTO;
}

// An operator that stands between two operands, other than `..`, which has a list of them.
static inline bool kind_is_infix(IrKind kind)
{
    return kind == IR_BINARY || kind == IR_COALESCE || kind == IR_IN || kind == IR_PIPE;
}

static inline bool ir_is_comparison(IrOperator op)
{
    return op >= OP_LESS && op <= OP_EQUAL;
}

// Of the binary operators.
static inline bool ir_is_arithmetic(IrOperator op)
{
    return op >= OP_ADD && op <= OP_POWER;
}

static inline bool ir_declares_global(IrOperator op)
{
    return op == DECLARE_GLOBAL || op == DECLARE_GLOBAL_CONST || op == DECLARE_GLOBAL_UNLESS_LOCAL;
}

#endif
