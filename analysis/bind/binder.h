// The state of the binding pass, and the functions that its files share.
//
// The pass visits code in the order in which it runs. Each Name points at its innermost definition, so that a
// look-up is one load; closing a scope points the names back at what they hid.
#ifndef MOONLATTE_ANALYSIS_BIND_BINDER_H
#define MOONLATTE_ANALYSIS_BIND_BINDER_H

#include "analysis/bind/bind.h"
#include "ir/forms.h"

// A new variable is not in scope in its own first value.
typedef enum Visibility {
    VISIBLE,
    VISIBLE_TO_FUNCTIONS,
    INVISIBLE
} Visibility;

// Which new names an assignment makes global, after `global *` or `global ^`.
typedef enum GlobalNames {
    NO_GLOBALS,
    CAPITALIZED_GLOBALS,
    ALL_GLOBALS
} GlobalNames;

// A scope that the pass is inside. It lives on the C stack, and gets a Scope only when it needs one.
typedef struct OpenScope {
    struct OpenScope *outer;
    const IrNode *owner;
    Span span;
    Scope *recorded;
    GlobalNames new_globals; // in this block alone, and not in those inside it
} OpenScope;

// A function with `using`, which may assign only the outer variables that it lists.
typedef struct Restriction {
    const struct Restriction *outer;
    const IrNode *names;
    int function_depth;
} Restriction;

typedef struct Binder {
    Unit *unit;
    const Meanings *meanings;
    BindOptions options;
    Bindings result;

    OpenScope *scope, *module_scope;
    OpenScope *import_scope; // where the `import global` that is in force stands; NULL if none is
    int import_depth;        // the function_depth there
    const Restriction *restriction;
    int function_depth;
    uint16_t repeat_depth; // the loops and functions around the current code
    bool is_in_class, is_in_member;
    bool has_code_after; // something in the function may run after the current statement
    bool has_exports;
    uint32_t continue_count;   // so far
    unsigned defined_keywords; // a bit for each keyword of Lua that some variable so far is named

    Name *self, *environment;
    const Name *super;    // NULL if the source does not have the word
    Buffer new_variables; // of Definition *: those of the assignments that are being bound
    Buffer doubts;        // of Doubt; see doubts.c
    Buffer exported;      // of Span, by the id of a name: where it was first exported
} Binder;

// A stretch of a list of nodes, from `first` up to but not including `end`.
typedef struct Nodes {
    IrNode *first;
    const IrNode *end;
} Nodes;

#define ALL_OF(list) ((Nodes){(list), NULL})
#define ONLY(node) ((Nodes){(node), (node)->next})

// NOLINTBEGIN(bugprone-macro-parentheses): the first argument is a name that it declares
#define FOR_EACH_IN(node, nodes) \
    for (IrNode *node = (nodes).first; (node) != (nodes).end; (node) = (node)->next)
// NOLINTEND(bugprone-macro-parentheses)

// scopes.c

static inline void open_scope(Binder *b, OpenScope *scope, const IrNode *owner, Span span)
{
    *scope = (OpenScope){.outer = b->scope, .owner = owner, .span = span};
    b->scope = scope;
}

void close_scope(Binder *b);

Definition *define(Binder *b, Name *name, Span span, DefinitionKind kind);
Definition *define_global_import(Binder *b, Name *name, Span span);
Definition *define_label(Binder *b, const IrNode *label);

static inline uint32_t next_definition_id(const Binder *b)
{
    return (uint32_t)BUFFER_COUNT(&b->result.definitions, Definition *);
}

Definition *find_visible(const Binder *b, const Name *name);
Definition *find_label(const Binder *b, const Name *name);

// The variable that an assignment to the name would change; NULL if it would make one.
Definition *find_assignable(const Binder *b, const Name *name);

// The variable that was declared ahead for this target, or NULL.
Definition *find_reserved(const IrNode *target);

// Tells whether a new variable of this name would be a global.
bool becomes_global(const Binder *b, const Name *name, bool is_explicit_local);
bool is_capitalized(const Name *name);

// Gives the node its facts, if it has none yet.
NodeFacts *add_facts(Binder *b, IrNode *node);

// names.c

void add_use(Binder *b, Name *name, Span span, Definition *definition, NameRole role);

// An ordinary compile has no need of it, and so makes no call.
static inline void record_use(Binder *b, Name *name, Span span, Definition *definition, NameRole role)
{
    if (b->options.records_uses || name == b->options.probe) {
        add_use(b, name, span, definition, role);
    }
}

void bind_to(Binder *b, IrNode *name, Definition *definition, NameRole role);
static inline void note_read(Definition *definition)
{
    definition->is_read = definition->may_escape = true;
}

Definition *read_variable(Binder *b, Name *name, Span span);

// `link` is what follows the name in its chain, or NULL.
void bind_name(Binder *b, IrNode *name, const IrNode *link);
void bind_global_name(Binder *b, IrNode *name);
void bind_raw_lua(Binder *b, IrNode *node);

// Tells whether this kind of assignment changes a visible variable, where another would hide it. `how` is
// OP_NONE for a plain assignment, and else what a declaration makes.
bool reuses_variables(const Binder *b, IrOperator how);

// A new variable has the given visibility, and waits in b->new_variables for reveal_variables.
void bind_name_target(Binder *b, IrNode *name, IrOperator how, Visibility visibility);

// Both take the length that b->new_variables had before the assignment.
void reveal_to_functions(Binder *b, size_t base);
void reveal_variables(Binder *b, size_t base, IrOperator how);

// ahead.c: variables that exist before the statements that assign them.

typedef enum Ahead {
    AHEAD_OF_BLOCK,       // local *
    AHEAD_OF_CAPITALIZED, // local ^
    AHEAD_OF_CONDITION,   // the statement under `if`, as a decorator
    AHEAD_OF_LOOP,        // the statement under a loop, as a decorator
    AHEAD_OF_CLASS,       // a class's private variables, which its methods see
} Ahead;

void declare_ahead(Binder *b, IrNode *statements, Ahead purpose);
void declare_before_value(Binder *b, Nodes targets, IrOperator how, bool only_for_functions);

// doubts.c: warnings that need to know what names mean.

// Between these, a mention of one of the targets' new variables gets a warning from check_doubt.
size_t begin_doubts(Binder *b, Nodes targets, IrOperator how, bool only_in_functions);
void end_doubts(Binder *b, size_t base);
void check_doubt(Binder *b, const Name *name, Span span, const Definition *found, NameRole role);

void check_old_value(Binder *b, Nodes targets, IrNode *value);
void check_import(Binder *b, IrNode *declaration);

// assignments.c, patterns.c

void bind_assignment(Binder *b, Nodes targets, Nodes values, IrOperator how);

// Binds an assignment in a header, as in `if a, b := f!`. Returns its first target if that is no name: it is
// assigned only once the test has passed, by bind_target.
IrNode *bind_header_assignment(Binder *b, IrNode *assignment);

// The same for a `with` or a `switch`. Nothing is tested there, so of several values the first is only set
// aside.
IrNode *bind_subject_assignment(Binder *b, IrNode *assignment);
void bind_assignment_statement(Binder *b, IrNode *statement);
void bind_chained_assignment(Binder *b, IrNode *statement);
void bind_update(Binder *b, IrNode *statement);

// A target whose value is at hand.
void bind_target(Binder *b, IrNode *target, IrOperator how);
void bind_pattern(Binder *b, IrNode *table, IrOperator how, bool is_match);
void bind_default(Binder *b, IrNode *value);

// declarations.c

void bind_declaration(Binder *b, IrNode *statement);
void bind_declare_all(Binder *b, IrNode *statement);
void bind_export(Binder *b, IrNode *export);

// expressions.c

// The two differ for a named class. As a statement or a whole value it declares its name in the block; as an
// operand it keeps the name to itself.
void bind_whole_value(Binder *b, IrNode *node);
void bind_operand(Binder *b, IrNode *node);
void bind_operands(Binder *b, IrNode *list);
void bind_scanned_list(Binder *b, IrNode *list); // the operand of `*`, `#` or `in`
void bind_values(Binder *b, Nodes values);

// statements.c, control.c, functions.c

void bind_statement(Binder *b, IrNode *statement);
void bind_statements(Binder *b, IrNode *statements);

// Binds the pairs of a class's body that `is_wanted` picks.
void bind_members(Binder *b, IrNode *body, bool (*is_wanted)(const IrNode *));
void bind_block(Binder *b, const IrNode *owner, IrNode *statements);

void bind_branches(Binder *b, IrNode *node);
void bind_loop(Binder *b, IrNode *node);
void bind_with(Binder *b, IrNode *node);
void bind_try(Binder *b, IrNode *node);

void bind_function(Binder *b, IrNode *node);
void bind_class(Binder *b, IrNode *node);

#endif
