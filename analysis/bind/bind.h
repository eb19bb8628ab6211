// The binding pass: it finds what each name in a module means. It is the only code that knows the scoping
// rules; lowering, the lint check and the list of globals read its results.
//
// It takes any tree, also one with errors in it, and changes nothing of the tree's shape. It fills in the
// words that nodes keep for it: a name's `role` and `definition`, and the NodeFacts of a few other kinds.
#ifndef MOONLATTE_ANALYSIS_BIND_BIND_H
#define MOONLATTE_ANALYSIS_BIND_BIND_H

#include "ir/node.h"

typedef struct Definition Definition;

// A stretch of the source that has definitions of its own. One without any is not recorded.
typedef struct Scope {
    struct Scope *outer;
    const IrNode *owner; // the function, clause, loop or other node that opens it; see NodeFacts.scope
    Span span;
    Definition *definitions; // the latest first
} Scope;

typedef enum DefinitionKind {
    DEFINED_VARIABLE, // by an assignment, a declaration, an import or a class
    DEFINED_PARAMETER,
    DEFINED_LOOP_VARIABLE,
    DEFINED_CAUGHT_ERROR,
    DEFINED_CLASS_SELF,    // the `self` of a class's body
    DEFINED_IMPLEMENT,     // Lattelua's `implement`, which a class's body provides
    DEFINED_BY_RAW_LUA,    // a local that a macro's Lua declares
    DEFINED_GLOBAL_IMPORT, // the local copy that `import global` makes of a global, where it is first read
    DEFINED_GLOBAL,        // a name that is declared global, so that assigning to it makes no local
    DEFINED_LABEL,
} DefinitionKind;

struct Definition {
    Name *name;
    Span span; // of the name; empty if the source does not spell it, as with the `self` of `=>`
    Scope *scope;
    Definition *next; // in its scope
    uint32_t id;      // its place in Bindings.definitions
    uint16_t function_depth;
    uint8_t kind; // DefinitionKind
    bool is_const : 1;
    bool is_imported : 1;
    bool is_read : 1;
    bool may_escape : 1; // something reads it, other than to measure it or to go through its items
    bool is_reassigned : 1;
    bool is_assigned_by_closure : 1; // a function inside its own assigns it
    bool is_namesake_copy : 1;       // it is given the value of a variable or a field of the same name
    bool is_seen_by_value : 1;       // a function in its first value may use it
    bool is_used_by_value : 1;       // and one does
    bool is_declared_ahead : 1;      // by `local *`, a class's body or a decorator
    bool is_declared_first : 1;      // its first value uses it; see Meanings.declares_before_value

    // Only for use during the pass.
    bool is_still_nil : 1; // it was declared without a value, and nothing above assigns it
    bool awaits_value : 1; // it was declared before a value that is still being bound
    uint8_t visibility;
    uint16_t repeat_depth; // the loops and functions around it
    Definition *hidden;    // the definition of the same name that it hides
    const IrNode
        *reserved_for; // the target that will give it its first value, if it was declared ahead of that
};

static inline bool is_local(const Definition *definition)
{
    return definition && definition->kind != DEFINED_GLOBAL;
}

// What a name node does with its definition.
typedef enum NameRole {
    ROLE_UNBOUND,
    ROLE_READS,
    ROLE_ASSIGNS, // a variable that exists, or a global
    ROLE_DEFINES, // makes the variable or label, or gives its first value to one that was declared ahead
    ROLE_SUPER,   // `super` in a class; the definition is that of the `self` that it passes on
    ROLE_HIDDEN_GLOBAL, // an IR_GLOBAL_NAME that a local of the same name hides
} NameRole;

// What the pass knows of a node besides its names. A node with nothing to note has NULL.
typedef struct NodeFacts {
    // The ids, from `first` up to `end`, of the definitions that exist from the node's start: a function's
    // parameters, a class's private variables, and those that `local *` or a decorator declares ahead.
    uint32_t first, end;
    bool holds_continue; // of a loop: there is one somewhere inside, perhaps for an inner loop
    union {
        // A name that the node uses without spelling it: the `self` of a class's body or a catch block, the
        // `require` of an import, or what `x` meant before `x += 1` made a new variable.
        Definition *implicit;
        // Of a decorator or a comprehension, the innermost of its scopes that its body is in. Of a `repeat`,
        // its body's.
        Scope *scope;
        Definition **mentions; // of raw Lua: one for each variable in its text, and NULL for a global
    };
} NodeFacts;

static inline NodeFacts facts_of(const IrNode *node)
{
    const NodeFacts *facts = *ir_facts(node);
    return facts ? *facts : (NodeFacts){0};
}

// One place where a variable or label is named.
typedef struct Use {
    Name *name;
    Span span;
    Definition *definition;   // NULL for a global that nothing declares
    Scope *scope;             // the innermost around it that had any definition by then; may be NULL
    uint8_t role;             // ROLE_READS, ROLE_ASSIGNS or ROLE_DEFINES
    bool has_own_environment; // a local `_ENV` is in scope, so a global here is a field of that
    bool is_under_global_all; // a `global *` or `global ^` of its own block covers the name
    Definition *innermost;    // of this name, even if it waits for the value that the use is in
} Use;

// Tells whether the use reads or assigns a global.
static inline bool uses_global(const Use *use)
{
    const Definition *definition = use->definition;
    if (definition && definition->kind == DEFINED_GLOBAL_IMPORT) {
        return definition->span.start == use->span.start;
    }
    return !is_local(definition) && use->role != ROLE_DEFINES;
}

typedef struct BindOptions {
    bool interactive;  // a new variable at the top level is a global
    bool records_uses; // compiling needs only what the nodes hold
    // For an editor, which runs no macro: most arguments of one turn out to be code in the caller's scope.
    bool reads_macro_arguments;
    const Name *probe; // if set, Bindings.visible lists what is in scope where this name is mentioned
    const char *earlier_variables; // the globals of earlier entries, with commas between; may be NULL
} BindOptions;

typedef struct Bindings {
    Buffer definitions;     // of Definition *
    Buffer uses;            // of Use, in no order
    Buffer global_imports;  // of Span: where each `import global` holds
    Buffer visible;         // of Definition *, the innermost first; see BindOptions.probe
    bool reads_environment; // `_G` or `_ENV`, through which the file may replace any global
    bool has_export;
} Bindings;

static inline Definition *definition_by_id(const Bindings *bindings, uint32_t id)
{
    assert(id < BUFFER_COUNT(&bindings->definitions, Definition *));
    return BUFFER_ITEMS(&bindings->definitions, Definition *)[id];
}

// Records errors of scoping in the unit, such as an assignment to a constant, and the warnings of an ordinary
// compile.
Bindings bind_module(Unit *unit, IrNode *module, BindOptions options);

#endif
