// Lowers expressions.
#ifndef MOONLATTE_BACKEND_LOWER_EXPRESSIONS_EXPRESSIONS_H
#define MOONLATTE_BACKEND_LOWER_EXPRESSIONS_EXPRESSIONS_H

#include "backend/lower/core/core.h"

// expression.c

// The result stands for the first value alone, though it may be a call.
LuaNode *lower_value(Lowering *l, IrNode *node);

// For the end of a list: the result stands for all the values.
LuaNode *lower_open_value(Lowering *l, IrNode *node);

void lower_into(Lowering *l, IrNode *node, Destination to);
void lower_values_into(Lowering *l, IrNode *nodes, Destination to);

// Tells whether the expression is lowered to statements, and so takes a destination. It first rewrites a pipe
// as the call that it means.
bool is_construct(Lowering *l, IrNode *node);

// operators.c, comparison.c, numeral.c

LuaNode *lower_unary(Lowering *l, IrNode *node);
LuaNode *lower_binary(Lowering *l, IrNode *node);
LuaNode *lower_operation(Lowering *l, LuaNode *left, IrOperator op, IrNode *right);
LuaNode *lower_concat(Lowering *l, IrNode *node);
IrNode *join_operands(Lowering *l, IrNode *left, IrOperator op, IrNode *right);
LuaNode *lower_simple_choice(Lowering *l, IrNode *node);
void lower_coalesce(Lowering *l, IrNode *node, Destination to);
void assign_if_nil(Lowering *l, LuaNode *target, IrNode *value);
LuaNode *lower_comparison_chain(Lowering *l, IrNode *node);
LuaNode *lower_in(Lowering *l, IrNode *node);

// `value in list` takes a loop, unless the list is written out, or is short and constant. The second begins
// that loop, and enters the block that runs for an item which is equal.
bool is_list_search(const Lowering *l, const IrNode *node);
Cursor begin_list_search(Lowering *l, IrNode *node);

// IR that tells whether `subject`, a name, equals one of the values.
IrNode *equals_any(Lowering *l, IrNode *values, const IrNode *subject);

LuaNode *lower_number(Lowering *l, const IrNode *node);

// known_values.c

typedef enum KnownType {
    UNKNOWN_TYPE,
    SURELY_STRING,
    SURELY_NUMBER
} KnownType;

KnownType known_type(Lowering *l, IrNode *node); // before it is lowered
KnownType type_of_items(const LuaNode *list);    // known only if they are constants of one type, and stay so

// Both take a new variable's first value, and keep what is known of it if that cannot change.
void note_type(Symbol *variable, KnownType type);
void note_constant_list(Symbol *variable, const Definition *definition, const LuaNode *value);

// chain.c, optional.c

LuaNode *lower_chain(Lowering *l, IrNode *chain);

// Lowers a chain's head, and returns its first link that is left.
IrNode *lower_chain_head(Lowering *l, IrNode *head, LuaNode **value);

// Applies links up to the next `?`, and leaves `*link` there. A method that is tested before it is called
// counts as part of the `?`.
LuaNode *lower_links(Lowering *l, LuaNode *value, IrNode **link);
LuaNode *lower_index(Lowering *l, LuaNode *object, IrNode *link);
LuaNode *lower_call(Lowering *l, LuaNode *callee, LuaNode *receiver, IrNode *call);
LuaNode *make_bound_method(Lowering *l, LuaNode *method, LuaNode *receiver);

// Takes the last link off, and returns it. `*object` is what remains.
IrNode *split_last_link(IrNode *chain, IrNode **object);

void lower_optional_chain(Lowering *l, IrNode *node, Destination to);

// long_pipe.c

void lower_long_pipe(Lowering *l, IrNode *node, Destination to);

// table.c, spread.c, list.c

// What is known of a table before a spread adds to it.
typedef enum TableContents {
    HOLDS_NOTHING,
    HOLDS_NAMED_FIELDS, // only strings are keys
    HOLDS_ANYTHING
} TableContents;

void spread_fields(Lowering *l, const LuaNode *table, IrNode *source, TableContents contents);
bool sets_metatable(const IrNode *table);
LuaNode *lower_pair(Lowering *l, Operands *operands, IrNode *pair);
LuaNode *lower_table(Lowering *l, IrNode *table);
void lower_spread_table(Lowering *l, IrNode *node, Destination to);

// Begins a loop over the items of a list, or of a slice of it, and gives its index.
Cursor begin_item_loop(Lowering *l, const LuaNode *list, IrNode *slice, Symbol **index);
Cursor begin_pairs_loop(Lowering *l, LuaNode *table, Symbol **key, Symbol **value);
LuaNode *lower_slice(Lowering *l, LuaNode *list, IrNode *slice);
bool counts_from_one(const IrNode *from, const IrNode *step);    // for bounds that may be NULL
void copy_list_items(Lowering *l, Symbol *copy, IrNode *source); // into an empty table
LuaNode *copy_range(Lowering *l, const LuaNode *list, LuaNode *bounds);
void append_items(Lowering *l, const LuaNode *list, IrNode *source);

// function.c

LuaNode *lower_function(Lowering *l, IrNode *node);

#endif
