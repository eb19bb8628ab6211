// What the files of the macro pass share. A macro takes the source text of its arguments and gives text,
// which is parsed on offsets of its own (see ir/support/source.h) and takes the place of the call.
#ifndef MOONLATTE_FRONTENDS_YUE_MACROS_EXPANDER_H
#define MOONLATTE_FRONTENDS_YUE_MACROS_EXPANDER_H

#include "frontends/yue/macros/macros.h"

enum {
    // Macros whose expansions call macros go a few levels deep; one that unrolls a loop, some dozens.
    MAX_EXPANSION_DEPTH = 150,

    // These two stop macros that multiply within that depth, in seconds and before memory runs out.
    MAX_MACRO_CALLS = 500000,
    MAX_EXPANDED_BYTES = 32 << 20,
};

// A scope is its latest macro, so leaving a block needs no undoing. NULL is the empty scope.
typedef const MoonlatteMacroScope *MacroScope;

struct MoonlatteMacroScope {
    const Name *name;
    int macro;
    MacroScope earlier;
};

typedef struct Expander {
    Unit *unit;
    const MoonlatteOptions *options;
    MacroCompiler *compile;
    Buffer tasks;  // of walk.c's Task
    Buffer depths; // of int: for each expansion, how many it lies in, itself included
    size_t call_count, expanded_bytes;
    bool exports_macros;
    const IrNode *raw_lua; // the likeliest cause, if the output does not load
    bool raw_lua_is_partial;
} Expander;

typedef struct MacroCall {
    const Name *name;
    Span span;
    IrNode *arguments;
    const IrNode *passed_in; // the argument that a pipe or a backcall gave
    bool is_backcall;
    bool has_parentheses;
    const IrNode *annotated; // a statement, which is the last argument
    IrNode *links;           // the rest of the chain, which applies to the expansion
} MacroCall;

// The host's reply, in the unit's memory. Code is trimmed of blank lines, and is fit to scan.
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

// Expands all that is in a list of statements.
void expand_statements(Expander *e, IrNode *parent, IrNode **statements, MacroScope scope);

// calls.c

// Tells whether the node calls a macro, and describes the call. It rewrites a pipe or a backcall into one.
bool take_macro_call(Expander *e, IrNode *node, MacroCall *call);

Expansion call_macro(Expander *e, const MacroCall *call, MacroScope scope);

// Sends a request. If that fails, so does the compilation, with `context` before the reason.
const MoonlatteMacroMessage *ask_host(Expander *e, MoonlatteMacroMessage request, Span span,
                                      const char *context);

static inline MoonlatteText text_of_name(const Name *name)
{
    return (MoonlatteText){name->text, name->length};
}

// arguments.c

// Each adds source text, indented with tabs from the left margin.
void write_argument(Expander *e, Buffer *text, const MacroCall *call, IrNode *argument);
void write_source(Expander *e, Buffer *text, const IrNode *node);

// Tells whether the argument is a table on lines of its own, under the call. Its text starts at its first
// item, and the other items are indented by one tab.
bool is_indented_table(const Expander *e, const MacroCall *call, const IrNode *argument);

// A string that gives the source text of a parameter's default, which stands in for an argument's.
IrNode *quote_default(Expander *e, IrNode *value);

// respacing.c. Text that is no program by itself stays as it is.
void respace(Unit *unit, Buffer *text);
void respace_indented_table(Unit *unit, Buffer *text);

// expansions.c

// An expression, with the rest of the call's chain applied to it.
IrNode *expand_as_value(Expander *e, const MacroCall *call, const Expansion *expansion);

// Where the statements of an expansion will stand.
typedef struct StatementPlace {
    IrNode *rest;   // the statements after them
    bool takes_one; // under a decorator
    bool is_in_class;
} StatementPlace;

// Returns the statements, which may be none, followed by the rest.
IrNode *expand_as_statements(Expander *e, const MacroCall *call, const Expansion *expansion,
                             StatementPlace place);

// Tells whether build_nothing made the statement.
bool is_nothing(const IrNode *statement);

// definitions.c. Those that return a scope extend the one given.

MacroScope define_macro(Expander *e, IrNode *definition, MacroScope scope, bool is_top_level);

// Runs `$ -> body`.
void run_in_place(Expander *e, const MacroCall *call, MacroScope scope);

// Takes the macros out of an import, which is left with no target if it has nothing else.
MacroScope import_macros(Expander *e, IrNode *import, MacroScope scope, bool is_top_level);

#endif
