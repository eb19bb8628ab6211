// The state of writing a shadow, and what its files ask of one another.
//
// A construct that is a statement in Lua and stands here as a value goes into a function that is called at
// once. That keeps every expression in its place, and lua-language-server infers the result well.
#ifndef MOONLATTE_ANALYSIS_SHADOW_WRITER_H
#define MOONLATTE_ANALYSIS_SHADOW_WRITER_H

#include "analysis/flow/flow.h"
#include "analysis/shadow/shadow.h"

#define SHADOW_PREFIX MOONLATTE_SHADOW_PREFIX

// A member that nothing has, and which therefore has no known type.
#define SHADOW_NO_MEMBER "." SHADOW_PREFIX

// The table of typed helpers that each shadow starts with.
#define SHADOW_HELPERS SHADOW_PREFIX "any__h"

// A test that may go either way, and a call that gives any values. A table may follow the latter, to hold
// expressions that have no other place.
#define SHADOW_MAYBE SHADOW_HELPERS ".maybe"
#define SHADOW_UNKNOWN SHADOW_HELPERS ".unknown"

typedef struct ShadowClass {
    Analysis *file;
    IrNode *node;
    const char *name;         // as the source has it
    const char *type;         // of its instances
    const char *written_type; // that the user's `---@class` gives its instances, or else the same as `type`
    const char *class_type;   // of the class itself
    const char *parameters;   // of its constructor, as in a function's type; NULL if it has none of its own
} ShadowClass;

// What becomes of the value of a block's last statement.
typedef enum ShadowUse {
    USE_DISCARD,
    USE_RETURN,  // from the user's function, where a loop has no value
    USE_YIELD,   // from a function of ours
    USE_COLLECT, // the same, as the item of a list
} ShadowUse;

// What holds in one function of the Lua.
typedef struct ShadowFrame {
    int locals;
    bool is_made_up;
    bool has_varargs;
    bool is_in_loop;
    bool yields_on_break; // `break value` gives the function's result
    bool has_result;
} ShadowFrame;

// The class around the code at hand.
typedef struct ShadowClassBody {
    const char *object, *parent; // variables
    const IrNode *member;
} ShadowClassBody;

typedef struct ShadowWriter {
    Arena *arena;
    Query *query;
    Analysis *file;
    Buffer class_lists; // see class_types.c
    Shadow result;
    bool *is_declared;    // for each definition
    bool *is_type_tested; // for each name: the code so far has asked for the `type` of a member of that name
    bool *is_comment_written; // for each comment
    const IrNode *commented;  // the statement whose comments are still to be written, or NULL
    Buffer stack;             // of IrNode *
    ShadowFrame frame;
    ShadowClassBody class;
    const char *with_target; // a variable, or NULL
    const Name *with_name;   // the user's variable for the same value, until another hides it; or NULL
    const char *exports;     // a variable, or NULL
    unsigned temporaries;
    int depth;
} ShadowWriter;

// The value that a pipe or a backcall adds to a call.
typedef struct ShadowPiped {
    IrNode *value; // NULL for one of unknown type
    bool goes_last;
} ShadowPiped;

// names.c

// A name that is shown as `text`. The tag, of letters and digits, tells it from others that look the same.
const char *shadow_make_name(Arena *arena, const char *text, size_t length, const char *tag);
const char *shadow_spell(Arena *arena, const Name *variable);
const char *shadow_temporary(ShadowWriter *w, const char *shown_as);

// A tag that the document at a path has, and almost surely no other.
typedef struct ShadowTag {
    char text[sizeof "0123456789"];
} ShadowTag;

ShadowTag shadow_tag_of(const char *path);

// class_types.c

// Both return NULL if they know of no such class.
const ShadowClass *shadow_class_at(ShadowWriter *w, Analysis *file, const IrNode *node);
const ShadowClass *shadow_class_meant(ShadowWriter *w, Analysis *file, IrNode *expression);

// writer.c

static inline void shadow_add(ShadowWriter *w, const char *text)
{
    buffer_add_text(&w->result.lua, text);
}

void shadow_print(ShadowWriter *w, const char *format, ...) PRINTF_LIKE(2);

static inline uint32_t shadow_offset(const ShadowWriter *w)
{
    return (uint32_t)w->result.lua.length;
}

// Marks the Lua from `start` to here.
void shadow_mark(ShadowWriter *w, MoonlatteMarkKind kind, Span source, uint32_t start);
void shadow_marked(ShadowWriter *w, MoonlatteMarkKind kind, Span source, const char *text);

void shadow_note_required(ShadowWriter *w, const MoonlatteDocument *document);

// Returns false, and need not be undone, if the code is nested more deeply than Lua could load.
bool shadow_enter(ShadowWriter *w);

static inline void shadow_leave(ShadowWriter *w)
{
    assert(w->depth > 0);
    w->depth--;
}

// Writes `local` for so many variables, and returns false if the function has no room for them.
bool shadow_local(ShadowWriter *w, int count);

// Starts a statement that gives a new temporary its value.
const char *shadow_begin_temporary(ShadowWriter *w, const char *shown_as);

bool shadow_is_undeclared(const ShadowWriter *w, const IrNode *target);
void shadow_note_declared(ShadowWriter *w, const Definition *definition);
void shadow_declare(ShadowWriter *w, const Definition *definition);
void shadow_declare_ahead(ShadowWriter *w, const IrNode *node);

// Around the statements of a function that is called at once.
ShadowFrame shadow_begin_closure(ShadowWriter *w);
void shadow_end_closure(ShadowWriter *w, ShadowFrame outer);

// comments.c

// The comments that belong to the code that starts at an offset: those from `first` up to `end` stand on the
// lines above it, and `trailing` ends its first line.
typedef struct ShadowComments {
    size_t first, end;
    const Span *trailing;
} ShadowComments;

ShadowComments shadow_find_comments(const Unit *unit, uint32_t offset);

// Returns what follows `---@tag` in the first of the comments that has it, and that goes on with the name if
// one is given. Returns NULL if none does. The text ends with a line break or a zero.
const char *shadow_find_annotation(const Unit *unit, ShadowComments comments, const char *tag,
                                   const Name *name);
size_t shadow_type_length(const char *text);

// Starts a line, after the comments of `commented`. `function` is the one that they may describe, or NULL.
void shadow_begin_line(ShadowWriter *w, const IrNode *function);
void shadow_write_cast(ShadowWriter *w, uint32_t value_end);
void shadow_write_trailing_cast(ShadowWriter *w, uint32_t statement_end);
void shadow_write_other_annotations(ShadowWriter *w);

// expressions.c

void shadow_value(ShadowWriter *w, IrNode *node);
void shadow_values(ShadowWriter *w, IrNode *list);

// A value that any operator may stand beside.
void shadow_operand(ShadowWriter *w, IrNode *node);
void shadow_name(ShadowWriter *w, const IrNode *name);

// If the string names one of our documents, writes the `require` of its shadow and returns true.
bool shadow_required_module(ShadowWriter *w, const IrNode *string);

// chains.c

void shadow_chain(ShadowWriter *w, IrNode *node, const ShadowPiped *piped);
void shadow_target(ShadowWriter *w, IrNode *target);

// Writes a target again, as a value, without marks and without the code in its keys.
void shadow_echo(ShadowWriter *w, const IrNode *target);

// Writes `.name` or `[key]`.
void shadow_key(ShadowWriter *w, IrNode *key, MoonlatteMarkKind kind);

// assignments.c

void shadow_assign(ShadowWriter *w, IrNode *targets, IrNode *values);
void shadow_assign_variable(ShadowWriter *w, IrNode *target, const char *variable);

// Writes the subject or the condition of a construct, which may be an assignment. Returns a variable that
// has its value.
const char *shadow_subject(ShadowWriter *w, IrNode *node);
void shadow_assign_each(ShadowWriter *w, IrNode *statement);
void shadow_update(ShadowWriter *w, IrNode *statement);
void shadow_declaration(ShadowWriter *w, IrNode *statement);
void shadow_export(ShadowWriter *w, IrNode *export);

// statements.c

void shadow_block(ShadowWriter *w, IrNode *statements, ShadowUse use);
void shadow_statement(ShadowWriter *w, IrNode *statement, ShadowUse use);
void shadow_discard(ShadowWriter *w, IrNode *values);

// Around the values that go to a use other than USE_DISCARD.
void shadow_begin_result(ShadowWriter *w, ShadowUse use);
void shadow_end_result(ShadowWriter *w, ShadowUse use);

// control.c

void shadow_branches(ShadowWriter *w, IrNode *node, ShadowUse use);
void shadow_with(ShadowWriter *w, IrNode *node, ShadowUse use);
void shadow_try(ShadowWriter *w, IrNode *node, ShadowUse use);
void shadow_loop(ShadowWriter *w, IrNode *node, ShadowUse use);
void shadow_construct_as_value(ShadowWriter *w, IrNode *node);

// functions.c

// Writes the parameters and the body. A method's `self` is left to its `:`.
void shadow_function(ShadowWriter *w, IrNode *node, bool is_method);
const char *shadow_parameter_name(Arena *arena, const Unit *unit, IrNode *parameter);

// The variable of a parameter, or NULL for a pattern or `...`.
const IrNode *shadow_parameter_variable(IrNode *parameter);

// classes.c

void shadow_class(ShadowWriter *w, IrNode *node, ShadowUse use);
void shadow_class_field(ShadowWriter *w, IrNode *pair);

// A new variable for a class carries its type, so that the fields that are set on it later are the class's.
void shadow_declare_class(ShadowWriter *w, const IrNode *target, const ShadowClass *class);

#endif
