// Declarations shared by the files of the macro pass.
//
// A macro is a Lua function, which the host runs for us (see MoonlatteMacroHost). It gets the source text of
// its arguments and returns text, called its expansion. That text is parsed, and the nodes replace the call.
// Each expansion gets its own range of source offsets (see ir/support/source.h), so an error in it can show
// both the call and the expanded line.
#ifndef MOONLATTE_FRONTENDS_YUE_MACROS_EXPANDER_H
#define MOONLATTE_FRONTENDS_YUE_MACROS_EXPANDER_H

#include "frontends/yue/macros/macros.h"

enum {
    // Macros whose expansions call macros go a few levels deep; one that unrolls a loop, some dozens.
    MAX_EXPANSION_DEPTH = 150,

    // Macros can multiply without exceeding that depth. These limits stop them within seconds, and before
    // memory runs out.
    MAX_MACRO_CALLS = 500000,
    MAX_EXPANDED_BYTES = 32 << 20,

    // A macro's Lua starts with a blank line for each line above it, so that Lua knows its lines. For all the
    // macros of a long file that would take quadratic time, so those after this many go without.
    MAX_ALIGNED_MACROS = 100,
};

// The visible macros, as a tree in which each two bits of a name's hash pick a branch. A block adds a macro
// by copying the path to it, so leaving the block needs no clean-up. NULL is the empty scope.
typedef const MoonlatteMacroScope *MacroScope;

struct MoonlatteMacroScope {
    const Name *name;
    int macro;
    MacroScope branches[4];
};

typedef struct Expander {
    Unit *unit;
    const MoonlatteOptions *options;
    MacroCompiler *compile;
    Buffer tasks;  // of walk.c's Task
    Buffer depths; // of int: each expansion's nesting depth, 1 for a call in the file itself
    size_t definition_count, call_count, expanded_bytes;
    bool exports_macros;
    const IrNode *raw_lua;   // the likeliest cause, if the output does not load
    bool raw_lua_is_partial; // that piece does not load by itself
} Expander;

typedef struct MacroCall {
    const Name *name;
    Span span;
    IrNode *arguments;
    const IrNode *passed_in; // the argument that a pipe or a backcall gave
    bool is_backcall;
    bool has_parentheses;
    const IrNode *annotated; // in an annotation: the statement, which is the last argument
    IrNode *links;           // the rest of the chain, which applies to the expansion
} MacroCall;

// What a macro returned, copied into the unit's memory. The code has no blank lines around it, and is ready
// for the scanner. `macro` is not 0 if the macro returned a new macro instead of code.
typedef struct Expansion {
    MoonlatteMacroMessageKind kind;
    SourceText code;
    IrNode *locals;
    bool goes_before;
    int macro;
} Expansion;

static inline const char *text_at(const Expander *e, uint32_t offset)
{
    const SourceText *source = source_text_at(&e->unit->source, offset);
    return source->text + (offset - source->base);
}

// walk.c

// Expands every macro in a list of statements, in place.
void expand_statements(Expander *e, IrNode *parent, IrNode **statements, MacroScope scope);

// scopes.c

MacroScope add_to_scope(Unit *unit, MacroScope scope, const Name *name, int macro);

// calls.c

// Tells whether the node calls a macro, and if so fills in `call`. A pipe or a backcall into a macro is first
// rewritten, in place, as an ordinary call.
bool take_macro_call(Expander *e, IrNode *node, MacroCall *call);

Expansion call_macro(Expander *e, const MacroCall *call, MacroScope scope);

// Sends a request to the host. If it fails, so does the unit, with `context` and then the host's reason.
const MoonlatteMacroMessage *ask_host(Expander *e, MoonlatteMacroMessage request, Span span,
                                      const char *context);

static inline MoonlatteText text_of_name(const Name *name)
{
    return (MoonlatteText){name->text, name->length};
}

// arguments.c

// Both append a node's source text. Its later lines are indented from the left margin, with a tab for each
// level.
void write_argument(Expander *e, Buffer *text, const MacroCall *call, IrNode *argument);
void write_source(Expander *e, Buffer *text, const IrNode *node);

// Tells whether the argument is a table on lines of its own, under the call. Its text starts at its first
// item, and the other items are indented by one tab.
bool is_indented_table(const Expander *e, const MacroCall *call, const IrNode *argument);

// Turns a parameter's default into a string of its source text, since a macro's arguments are text.
IrNode *quote_default(Expander *e, IrNode *value);

// respacing.c. Both normalise the spacing of the text, in place. Text that does not parse is left as it is.
void respace(Unit *unit, Buffer *text);
void respace_indented_table(Unit *unit, Buffer *text);

// expansions.c

// Parses the expansion as one expression, and applies the rest of the call's chain to it.
IrNode *expand_as_value(Expander *e, const MacroCall *call, const Expansion *expansion);

// Where the statements of an expansion will stand.
typedef struct StatementPlace {
    IrNode *rest;                // the statements after them
    bool needs_single_statement; // they must be one statement, as in `$name if test`
    bool is_in_class;
} StatementPlace;

// Parses the expansion as statements, which may be none, and returns them followed by place.rest.
IrNode *expand_as_statements(Expander *e, const MacroCall *call, const Expansion *expansion,
                             StatementPlace place);

// Tells whether the statement is the empty one that build_nothing leaves where a macro's statement stood.
bool is_empty_statement(const IrNode *statement);

// definitions.c. A returned scope is the given one with the new macros added.

MacroScope define_macro(Expander *e, IrNode *definition, MacroScope scope, bool is_top_level);

// Runs `$ -> body`.
void run_in_place(Expander *e, const MacroCall *call, MacroScope scope);

// Removes the macros from an import, and binds them. If it imports nothing else, it is left with no target.
MacroScope import_macros(Expander *e, IrNode *import, MacroScope scope, bool is_top_level);

#endif
