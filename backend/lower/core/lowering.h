// Lowers the IR to a Lua tree. Four ideas carry all of it:
//
// - An expression is lowered toward a destination, so each construct is written once (destination.c).
// - An operand that needs statements has them lifted in front of the statement it is in (operands.c).
// - A jump that Lua cannot make directly sets a code and leaves one frame at a time (jump.c).
// - Names are resolved to symbols, and temporaries are symbols too (scope.c).
//
// This header holds the state that they share, and declares each file's functions.
#ifndef MOONLATTE_BACKEND_LOWER_CORE_LOWERING_H
#define MOONLATTE_BACKEND_LOWER_CORE_LOWERING_H

#include "backend/backend.h"
#include "backend/lower/core/library.h"
#include "backend/lua/tree.h"

// Where the next statement goes.
typedef struct Cursor {
    LuaNode **tail;
    LuaNode *last;   // the statement before it in the same block, if any
    int live_locals; // an estimate, for the Lua function being built
} Cursor;

typedef enum GlobalNames {
    NO_GLOBALS,
    CAPITALIZED_GLOBALS,
    ALL_GLOBALS
} GlobalNames;

typedef struct Scope {
    struct Scope *outer;
    Symbol *symbols;
    GlobalNames new_globals; // what an assignment to a new name makes, in this block alone
} Scope;

// An `import global`: the declaration that grows by each global read after it.
typedef struct GlobalImports {
    Scope *scope;
    LuaNode *declaration;
    LuaList names, values;
    int function_depth;
} GlobalImports;

// A function with `using`.
typedef struct Restriction {
    struct Restriction *outer;
    IrNode *names;
    int function_depth;
} Restriction;

typedef struct Frame Frame;

typedef struct Accumulator {
    Symbol *list;
    Symbol *next_index;
    bool keeps_holes;
    bool follows_loop; // next_index is the loop's own counter
} Accumulator;

typedef enum DestinationKind {
    TO_DISCARD,
    TO_RETURN,
    TO_TARGETS,
    TO_LIST
} DestinationKind;

typedef struct Destination {
    DestinationKind kind;
    bool is_fresh;       // the targets are nil, and nothing reads them before the construct ends
    bool keeps_old;      // if there is no value, the targets are left as they are
    bool falls_off;      // to return nothing, it is enough to do nothing
    bool collects_loops; // a loop that ends a block gives its list, and not nil
    union {
        Frame *function;
        LuaNode *targets; // each can be copied: nothing in it can change or has an effect
        Accumulator *accumulator;
    };
} Destination;

#define DISCARD ((Destination){.kind = TO_DISCARD})

typedef enum FrameKind {
    FRAME_FUNCTION, // one of the user's; no jump leaves it
    FRAME_CLOSURE,  // a function of ours, which jumps may leave
    FRAME_LOOP,
    FRAME_SKIPPABLE, // a block whose rest can be skipped: by goto, or else as a loop that runs once
} FrameKind;

struct Frame {
    FrameKind kind;
    Frame *outer;
    int depth;
    bool takes_return;
    bool takes_break;
    bool skips_by_goto;    // a skippable block that has no need to be a loop
    uint8_t hidden_levels; // of a closure: how many calls it puts on the stack that the source does not show
    bool passes_returns;   // a closure whose results its enclosing Lua function returns
    Destination *break_to; // where the values of a break go, if it may have any
    Frame *body;           // of a loop: what `continue` skips
    IrNode *ending;        // of a repeat: the part that runs before its variables are closed
    Symbol *is_done;       // where that part leaves the condition
    Symbol *label;         // at the end of a skippable block, once something jumps there
    LuaNode *node;         // the Lua function, or the first statement of the block, being built
    Cursor outside;
    uint32_t vararg_uses_before;
    uint32_t closings_before; // native_closes and functions, where a skippable block began
    // The jumps that could not leave it directly, and the variables that carry them out.
    struct Exit *exits;
    Symbol *exit_code, *exit_values;
};

typedef struct ClassContext {
    Symbol *class;
    const IrNode *member; // the pair being lowered, if any
    LuaNode *key;         // its key, which can be copied
    int depth;            // 1, unless it is inside another class
} ClassContext;

typedef struct Lowering {
    Unit *unit;
    const BackendOptions *options;
    const Target *target;
    const Meanings *meanings;
    Cursor cursor;
    uint32_t offset;        // of the construct being lowered, for the nodes made from it
    uint32_t latest_offset; // no node may claim a later one; see alignment.c
    bool keeps_line_order;  // code is written in the source's order, even if it runs in another

    Scope *scope;
    Scope *module_scope;
    GlobalImports *imports;
    Restriction *restriction;
    Symbol *labels;
    Frame *frame;
    int function_depth;
    bool has_varargs;
    Symbol *with_target;
    LuaNode *indexed; // what the `#` of `t[#]` measures
    ClassContext *class;
    Symbol *exports;
    const Name *exports_for_macros; // what an expansion may call that table; NULL if it is hidden
    Buffer exported;                // of Span, by the id of a name: where it was first exported
    bool exports_have_metatable;
    bool has_code_after;   // something in the function may run after the current statement
    uint16_t repeat_depth; // the loops and functions around it
    Name *environment;     // `_ENV`
    Symbol *library[LIBRARY_SIZE];
    Symbol *saved_globals[LIBRARY_SIZE]; // as they were when the file began to run

    // These only grow, so comparing one before and after tells what the code between has in it.
    uint32_t effects; // calls and assignments
    uint32_t vararg_uses;
    uint32_t native_closes;
    uint32_t functions;

    int outermost_jump;   // the least depth of a frame that a jump has gone to
    int statement_locals; // live_locals where the statement began
    Buffer operands;      // of PendingOperand
    Buffer stack;         // for walks that must not recurse
    Buffer *globals;
} Lowering;

// make.c: Lua nodes, and statements at the cursor.

static inline LuaNode *make(Lowering *l, LuaKind kind)
{
    LuaNode *node = arena_allocate(&l->unit->arena, lua_node_size(kind));
    node->kind = (uint8_t)kind;
    node->offset = l->offset;
    l->functions += kind == EXPR_FUNCTION;
    return node;
}

static inline LuaNode *make_unary_node(Lowering *l, LuaKind kind, LuaNode *left)
{
    LuaNode *node = make(l, kind);
    node->left = left;
    return node;
}

static inline LuaNode *make_binary_node(Lowering *l, LuaKind kind, LuaNode *left, LuaNode *right)
{
    LuaNode *node = make_unary_node(l, kind, left);
    node->right = right;
    return node;
}

static inline LuaNode *make_symbol(Lowering *l, Symbol *symbol)
{
    LuaNode *node = make(l, EXPR_SYMBOL);
    node->symbol = symbol;
    return node;
}

static inline uint32_t offset_of(const Lowering *l, const IrNode *node)
{
    return node->span.start < l->latest_offset ? node->span.start : l->latest_offset;
}

static inline LuaNode *emit(Lowering *l, LuaNode *statement)
{
    *l->cursor.tail = l->cursor.last = statement;
    l->cursor.tail = &statement->next;
    return statement;
}

// Moves the cursor into an empty block. Assigning the result to the cursor moves it back.
static inline Cursor enter_block(Lowering *l, LuaNode **block)
{
    Cursor outside = l->cursor;
    l->cursor = (Cursor){block, NULL, outside.live_locals};
    return outside;
}

LuaNode *make_text(Lowering *l, LuaKind kind, const char *bytes, size_t length);
LuaNode *make_string(Lowering *l, const char *text);
LuaNode *make_integer(Lowering *l, uint64_t value);
LuaNode *make_member(Lowering *l, LuaNode *object, Name *name);
LuaNode *make_field(Lowering *l, LuaNode *object, const char *name);
LuaNode *make_index(Lowering *l, LuaNode *object, LuaNode *key);
LuaNode *make_pair(Lowering *l, const char *key, LuaNode *value);
LuaNode *make_call(Lowering *l, LuaNode *callee, LuaNode *arguments);
LuaNode *make_method_call(Lowering *l, LuaNode *object, Name *name, LuaNode *arguments);
LuaNode *make_unary(Lowering *l, IrOperator op, LuaNode *operand);
LuaNode *make_binary(Lowering *l, LuaNode *left, IrOperator op, LuaNode *right);
LuaNode *make_not(Lowering *l, LuaNode *condition);
LuaNode *make_both(Lowering *l, LuaNode *left_or_null, LuaNode *right);
LuaNode *make_nil_test(Lowering *l, LuaNode *value, IrOperator op);
LuaNode *make_sum(Lowering *l, LuaNode *value, int64_t addend);
LuaNode *make_one(Lowering *l, LuaNode *value);

// `list[#list + 1]`, for a list that can be copied.
LuaNode *make_next_item(Lowering *l, const LuaNode *list);

// Copies a leaf, or an index of leaves.
LuaNode *copy_node(Lowering *l, const LuaNode *node);
LuaNode *copy_list(Lowering *l, LuaNode *nodes);

LuaNode *emit_local(Lowering *l, LuaNode *names, LuaNode *values);
Symbol *emit_temporary(Lowering *l, const char *hint, LuaNode *value);
void emit_assign(Lowering *l, LuaNode *targets, LuaNode *values);
void emit_set(Lowering *l, Symbol *variable, LuaNode *value);
void emit_increment(Lowering *l, Symbol *counter);

// Emits a statement with a body, and enters that.
Cursor begin_statement(Lowering *l, LuaKind kind, LuaNode *left, LuaNode *right);
Cursor begin_confined(Lowering *l);
Cursor begin_if(Lowering *l, LuaNode *condition);

// Given what begin_if returned, moves to the else block.
void begin_else(Lowering *l, Cursor outside);

// Appends a block that was built apart. `end` is the cursor as it stood at that block's end.
void emit_block(Lowering *l, LuaNode *first, Cursor end);

// confine.c, comments.c

// Puts `do ... end` around the temporaries declared since `start`. The user's new variables stay outside.
void confine_temporaries(Lowering *l, Cursor start);

// Each passes on the kept comments that stand before a token from `first` to `last`, if nothing has yet.
void emit_comments(Lowering *l, uint32_t first, uint32_t last);
void add_comments(Lowering *l, LuaList *fields, uint32_t first, uint32_t last);

// scope.c

void enter_scope(Lowering *l, Scope *scope);
void leave_scope(Lowering *l);
Symbol *new_temporary(Lowering *l, const char *hint);
const char *temporary_hint(Lowering *l, const Name *held); // `_held`, of a name that Lua can spell
Symbol *declare(Lowering *l, Name *name, SymbolKind kind);
Symbol *find_symbol(const Lowering *l, const Name *name);

// The variable that an assignment to the name would change; NULL if it would make one.
Symbol *find_assignable(const Lowering *l, const Name *name);

bool becomes_global(const Lowering *l, const Name *name, bool is_explicit_local);
bool is_capitalized(const Name *name);
LuaNode *lower_name(Lowering *l, const IrNode *node);
LuaNode *lower_global(Lowering *l, const IrNode *node, bool is_assigned);
LuaNode *lower_global_import(Lowering *l, const IrNode *node);
void lower_declare_all(Lowering *l, IrNode *node);

// A name that no source can spell, for rewriting a construct as simpler IR. Assigning to it declares a
// temporary; secret_name_for makes one that is bound already.
IrNode *secret_name(Lowering *l, const char *hint, Span span);
IrNode *secret_name_for(Lowering *l, Symbol *symbol, Span span);

// predeclare.c: declares now what statements will assign later.

typedef enum Predeclared {
    FOR_ALL_NAMES,         // local *
    FOR_CAPITALIZED_NAMES, // local ^
    FOR_CONDITION,         // the statement under `if`, as a decorator
    FOR_LOOP,              // the statement under a loop, as a decorator
    FOR_CLASS,             // a class's private variables, which its methods see
    FOR_UNTIL,             // a repeat's variables, which its condition sees
} Predeclared;

void predeclare(Lowering *l, IrNode *statements, Predeclared purpose);
void predeclare_targets(Lowering *l, IrNode *targets, IrOperator how);

// library.c

LuaNode *make_library(Lowering *l, Library which);
LuaNode *call_library(Lowering *l, Library which, LuaNode *arguments);
LuaNode *make_pack(Lowering *l, LuaNode *values);
LuaNode *make_unpack(Lowering *l, Symbol *packed);
LuaNode *make_type_test(Lowering *l, LuaNode *value, const char *type);

// The declarations that must stand before all other code.
LuaList library_prelude(Lowering *l);

// destination.c

Destination to_variable(Lowering *l, Symbol *variable, bool is_fresh);
Destination to_return(Frame *function);

// A destination that may be written early and more than once: `to` if it is such, else new temporaries.
// After the construct, finish_scratch passes them on. `count` is the most values that there can be.
Destination begin_scratch(Lowering *l, Destination to, int count);
void finish_scratch(Lowering *l, Destination scratch, Destination to);

// The same for a construct that delivers at most once, by a `break` that may never run.
Destination begin_search(Lowering *l, Destination to, int count);
void finish_search(Lowering *l, Destination found, Destination to);

bool wants_one_value(Destination to);
bool needs_absence(Destination to);
void deliver(Lowering *l, LuaNode *values, Destination to);
void deliver_nothing(Lowering *l, Destination to);

// operands.c

// Operands that are evaluated in turn. Until they are released, any of them may become a temporary.
typedef struct Operands {
    size_t base, first_unsaved;
} Operands;

Operands begin_operands(const Lowering *l);
LuaNode *hold_operand(Lowering *l, LuaNode *value);
bool is_own_local(const Lowering *l, const LuaNode *value);  // a variable of the function being lowered
LuaNode *hold_unless_read_late(Lowering *l, LuaNode *value); // where Lua works on a local without copying it
void hold_callee(Lowering *l, LuaNode *callee);
LuaNode *lower_operand(Lowering *l, Operands *operands, IrNode *node, bool is_last);
LuaNode *lower_operand_list(Lowering *l, Operands *operands, IrNode *nodes, bool is_open_ended);
void save_operands(Lowering *l, Operands *operands);
bool has_room_to_save(const Lowering *l, const Operands *operands);
void release_operands(Lowering *l, Operands operands);
LuaNode *lower_list(Lowering *l, IrNode *nodes);

// Makes the node a constant or a variable that will keep its value, so that it can be copied. Returns it.
LuaNode *stabilize(Lowering *l, LuaNode *value, const char *hint);
Symbol *stabilize_to_symbol(Lowering *l, LuaNode *value, const char *hint);

// expression.c

// The result stands for the first value alone, though it may be a call.
LuaNode *lower_value(Lowering *l, IrNode *node);

// For the end of a list: the result stands for all the values.
LuaNode *lower_open_value(Lowering *l, IrNode *node);

void lower_into(Lowering *l, IrNode *node, Destination to);
void lower_values_into(Lowering *l, IrNode *nodes, Destination to);

// analysis.c: questions about the IR ahead.

typedef struct Jumps {
    bool has_return, has_continue, has_break, has_goto;
    int break_values; // the most that a break has
} Jumps;

// The jumps that leave these statements.
Jumps find_jumps(Lowering *l, IrNode *statements);
bool has_own_return(Lowering *l, IrNode *construct);
bool has_own_continue(Lowering *l, IrNode *statement);
int count_break_values(Lowering *l, IrNode *statements);

// Tells whether the expression is lowered to statements, and so takes a destination.
bool is_construct(Lowering *l, IrNode *node);
bool has_one_value(Lowering *l, IrNode *node);
bool may_have_no_value(Lowering *l, IrNode *node);
bool is_for_loop(const IrNode *node);
bool is_computed_in_steps(Lowering *l, IrNode *value);
bool is_always_string(Lowering *l, IrNode *node);
bool is_always_boolean(const IrNode *node);
int count_nodes(const IrNode *list);

// operators.c, comparison.c, numeral.c

LuaNode *lower_unary(Lowering *l, IrNode *node);
LuaNode *lower_binary(Lowering *l, IrNode *node);
LuaNode *lower_operation(Lowering *l, LuaNode *left, IrOperator op, IrNode *right);
LuaNode *lower_concat(Lowering *l, IrNode *node);
void lower_coalesce(Lowering *l, IrNode *node, Destination to);
void assign_if_nil(Lowering *l, LuaNode *target, IrNode *value);
LuaNode *lower_comparison_chain(Lowering *l, IrNode *node);
LuaNode *lower_in(Lowering *l, IrNode *node);

// IR that tells whether `subject`, a name, equals one of the values.
IrNode *equals_any(Lowering *l, IrNode *values, const IrNode *subject);

LuaNode *lower_number(Lowering *l, const IrNode *node);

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
bool is_tested_method(const IrNode *link);

// Takes the last link off, and returns it. `*object` is what remains.
IrNode *split_last_link(IrNode *chain, IrNode **object);

bool is_optional_chain(const IrNode *chain);
void lower_optional_chain(Lowering *l, IrNode *node, Destination to);

// raw_lua.c

LuaNode *lower_raw_value(Lowering *l, const IrNode *node);
void lower_raw_statement(Lowering *l, const IrNode *node, Destination to);

// long_pipe.c

bool is_long_pipe(const IrNode *node);
void lower_long_pipe(Lowering *l, IrNode *node, Destination to);

// table.c, list.c

bool has_spread(const IrNode *table);
LuaNode *lower_pair(Lowering *l, Operands *operands, IrNode *pair);
LuaNode *lower_table(Lowering *l, IrNode *table);
void lower_spread_table(Lowering *l, IrNode *node, Destination to);

// Begins a loop over the items of a list, or of a slice of it, and gives its index.
Cursor begin_item_loop(Lowering *l, const LuaNode *list, IrNode *slice, Symbol **index);
Cursor begin_pairs_loop(Lowering *l, LuaNode *table, Symbol **key, Symbol **value);
LuaNode *lower_slice(Lowering *l, LuaNode *list, IrNode *slice);
LuaNode *copy_list_items(Lowering *l, IrNode *source);
LuaNode *copy_range(Lowering *l, const LuaNode *list, LuaNode *bounds);
void append_items(Lowering *l, const LuaNode *list, IrNode *source);

// function.c, class.c, class_object.c, super.c

LuaNode *lower_function(Lowering *l, IrNode *node);
void lower_class(Lowering *l, IrNode *node, Destination to);
void lower_class_field(Lowering *l, IrNode *pair);

// A field that an instance is likely to get. Making it with room for them saves growing it field by field.
typedef struct InstanceField {
    const struct InstanceField *next;
    const Name *name;
} InstanceField;

const InstanceField *guess_instance_fields(Lowering *l, const IrNode *class);

// The variables and values from which a class is put together. Those of a parent may be NULL.
typedef struct ClassParts {
    Symbol *class, *base, *parent, *parent_base;
    LuaNode *constructor, *name;
    const InstanceField *instance_fields;
} ClassParts;

void emit_mixin(Lowering *l, const ClassParts *parts, LuaNode *mixin);
void inherit_metamethods(Lowering *l, const ClassParts *parts);
void emit_class_object(Lowering *l, ClassParts *parts);
void emit_inherited_call(Lowering *l, const ClassParts *parts);

// If the chain starts with a class's `super`, lowers that part and returns true. `*rest` is the
// chain's first link, and is moved past those that this uses.
bool lower_super(Lowering *l, IrNode *head, LuaNode **value, IrNode **rest);

// statement.c, module.c

// lower_block gives the statements a scope of their own.
void lower_statements(Lowering *l, IrNode *statements, Destination to);
void lower_block(Lowering *l, IrNode *statements, Destination to);
void lower_statement(Lowering *l, IrNode *statement, Destination to);

LuaNode *lower_module(Unit *unit, IrNode *module, const BackendOptions *options, Buffer *globals,
                      bool keeps_line_order);
void lower_export(Lowering *l, IrNode *node);

// variables.c, assign.c, pattern.c, match.c

// The variables that one assignment makes. They come into scope when it is done.
typedef struct NewVariables {
    IrOperator how;
    Visibility visibility; // until then
    bool has_attribute;    // Lua is told that they are constants, if it can be
    LuaList undeclared, declared;
} NewVariables;

// Tells whether this kind of assignment changes a visible variable, where another would hide it.
bool reuses_variables(const Lowering *l, IrOperator how);

// The variable that was declared ahead for this target, or NULL.
Symbol *find_reserved(const IrNode *name);

LuaNode *lower_name_target(Lowering *l, const IrNode *name, NewVariables *variables);
void declare_variables(Lowering *l, NewVariables *variables);
void reveal_to_functions(NewVariables *variables);
void reveal_variables(NewVariables *variables);
bool are_all_undeclared(const LuaNode *targets, const NewVariables *variables);

// `how` is OP_NONE for a plain assignment, and else what a declaration makes.
void lower_assignment(Lowering *l, IrNode *targets, IrNode *values, IrOperator how);
void assign_value(Lowering *l, IrNode *target, LuaNode *value, IrOperator how);

// Takes targets that is_simple_target accepts, and returns them lowered.
LuaNode *assign_simple_targets(Lowering *l, IrNode *targets, LuaNode *values, IrOperator how);
bool is_simple_target(IrNode *target);
bool is_assignable(IrNode *target);

// The part of a target that must be evaluated before the values is held among the operands.
LuaNode *lower_simple_target(Lowering *l, Operands *operands, IrNode *target, NewVariables *variables);
void stabilize_target(Lowering *l, LuaNode *target);

// Assigns, declaring in the same statement where it can.
void store(Lowering *l, LuaNode *targets, LuaNode *values, NewVariables *variables);
void lower_assign_each(Lowering *l, IrNode *node);
void lower_update(Lowering *l, IrNode *node);
void lower_declaration(Lowering *l, IrNode *node);

void destructure(Lowering *l, IrNode *pattern, LuaNode *source, IrOperator how);

// What the patterns of one switch share.
typedef struct Matcher {
    Symbol *subject, *is_indexable;
    Symbol *tag;             // holds the subject's value for the key of known_tag
    const IrNode *known_tag; // NULL if code has run that may have changed it
} Matcher;

// Emits the tests of a `when` pattern, binds its names, and enters the block that runs on a match.
Cursor begin_match(Lowering *l, Matcher *matcher, IrNode *pattern, IrNode *next_pattern);

// Calls `visit` for each name that assigning to the target assigns.
typedef void NameVisitor(Lowering *l, IrNode *name, void *context);
void visit_target_names(Lowering *l, IrNode *target, NameVisitor *visit, void *context);

// Copies of those names, for all the targets.
IrNode *list_target_names(Lowering *l, IrNode *targets);

// branch.c, loop.c, with.c

// A test, and the assignment that waits for it to pass, as in `if {:x} := point`.
typedef struct Condition {
    LuaNode *test;
    IrNode *target, *value;
} Condition;

Condition lower_condition(Lowering *l, IrNode *node);
void finish_condition(Lowering *l, Condition condition);
Symbol *hold_subject(Lowering *l, LuaNode *value, const char *hint);
Symbol *lower_subject(Lowering *l, IrNode *node, const char *hint);
void lower_if(Lowering *l, IrNode *node, Destination to);
void lower_switch(Lowering *l, IrNode *node, Destination to);

void lower_loop(Lowering *l, IrNode *node, Destination to, bool is_statement);
void lower_comprehension(Lowering *l, IrNode *node, Destination to);
void lower_do(Lowering *l, IrNode *node, Destination to);
void lower_with(Lowering *l, IrNode *node, Destination to);

// alignment.c

// The body of a decorator or comprehension. It may become a function, written before the header that calls
// it.
typedef struct EarlyBody {
    LuaNode *function;
    Symbol *variable;
    Scope *scope; // the one around the header
    Frame frame;
    uint32_t latest_offset;
} EarlyBody;

bool has_late_header(const Lowering *l, const IrNode *header, const IrNode *body);
void begin_late_header(Lowering *l, EarlyBody *early, IrNode *header, IrNode *body);
void begin_early_body(Lowering *l, EarlyBody *early, Destination *to);
void end_early_body(Lowering *l, EarlyBody *early);
void lower_piped_value_first(Lowering *l, IrNode *chain);

// Tells whether code at `start` that runs after code at `later` must be written out of turn, and can be:
// `code` is whichever of the two would then stand in a function or a loop of ours.
bool must_write_early(Lowering *l, uint32_t start, uint32_t later, IrNode *code);

// Statements that are written first and run last, without the cost of a closure:
//
//     while true do if is_due then POSTPONED break end OTHERS is_due = true end
typedef struct Postponed {
    Symbol *is_due;
    Cursor outside, in_loop;
} Postponed;

void begin_postponed(Lowering *l, Postponed *postponed);
void end_postponed(Lowering *l, const Postponed *postponed);
void run_postponed(Lowering *l, const Postponed *postponed);

// Lua blames a failed store on the line where its value ends. These put it on the line of its target.
bool has_early_store(Lowering *l, const LuaNode *targets, IrNode *values, uint32_t start);
void write_store_early(Lowering *l, LuaNode *targets, IrNode *values);

// For a value that runs only after code on a later line: writes it now as a function, and returns a call to
// take its place in its list. Returns the value itself where there is no need, or no way.
IrNode *write_early(Lowering *l, IrNode *value, Span later);

// jump.c

void enter_frame(Lowering *l, Frame *frame, FrameKind kind);
void leave_frame(Lowering *l);
void begin_skippable(Lowering *l, Frame *frame);
void begin_loop_body(Lowering *l, Frame *loop, Frame *body); // the skippable block that `continue` ends
void skip_rest(Lowering *l, Frame *frame);

// With `ends_block`, nothing will follow in the Lua block, so it needs no `do` of its own.
void end_skippable(Lowering *l, Frame *frame, bool ends_block);

// Between these, the cursor is in a Lua function. end_closure returns it, and in `*arguments` the `...`
// that it must be passed, if any. After its call, finish_exits carries on the jumps that left it.
void begin_closure(Lowering *l, Frame *frame, LuaNode *parameters);
LuaNode *end_closure(Lowering *l, Frame *frame, LuaNode **arguments);
void finish_exits(Lowering *l, Frame *frame);

// For a call of the closure whose values are wanted: returns an expression for them.
LuaNode *finish_call(Lowering *l, Frame *frame, LuaNode *call);

void emit_return(Lowering *l, Frame *function, LuaNode *values);
void lower_jump(Lowering *l, IrNode *node);
void declare_labels(Lowering *l, IrNode *statements);
void forget_labels(Lowering *l, Symbol *outer);

// warnings.c: likely mistakes, and code that YueScript 0.34 and the original Lattelua give another meaning.

void check_value_count(Lowering *l, IrNode *assignment);
void check_export(Lowering *l, const Name *name, Span span);
void check_statement(Lowering *l, IrNode *statement, Destination to);
void check_return_beside_exports(Lowering *l, const IrNode *statement, const Frame *function);
void check_return(Lowering *l, IrNode *statement);
void check_import(Lowering *l, IrNode *declaration);
void check_old_value(Lowering *l, IrNode *targets, IrNode *values);

// Between these, a value that mentions the targets' new variables gets a warning from check_early_mention.
const Symbol *begin_doubt(Lowering *l, IrNode *targets, IrOperator how);
void end_doubt(Lowering *l, const Symbol *older);
void check_early_mention(Lowering *l, const IrNode *name, const Symbol *found, bool is_assigned);

// try.c, rest.c

void lower_try(Lowering *l, IrNode *node, Destination to);

// Runs `cleanup` after `body`, however that ends, and then lets an error or a jump go on.
typedef struct Guard {
    Frame frame;
    Symbol *succeeded, *error;
    bool raises_again; // end_guard will follow, and not a catch block
} Guard;

// If the call is `error message, 2`, raises its level past the closures that the source does not show.
void skip_hidden_levels(Lowering *l, const LuaNode *callee, LuaNode *arguments);

void begin_guard(Lowering *l, Guard *guard, bool raises_again);
void end_guarded_body(Lowering *l, Guard *guard);
void end_guard(Lowering *l, Guard *guard);

// Tells whether the statements after this one must run inside a closure.
bool encloses_rest(const Lowering *l, IrNode *statement);

// Lowers such a statement, and those after it.
void lower_with_rest(Lowering *l, IrNode *statement, Destination to);

bool is_close_declaration(IrNode *statement);
void lower_native_close(Lowering *l, IrNode *statement);

#endif
