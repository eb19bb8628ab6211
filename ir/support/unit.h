// One compilation: the memory, names, source and diagnostics that every stage shares.
#ifndef MOONLATTE_IR_SUPPORT_UNIT_H
#define MOONLATTE_IR_SUPPORT_UNIT_H

#include "ir/support/bounds.h"
#include "ir/support/meanings.h"
#include "ir/support/names.h"
#include "ir/support/readings.h"
#include "ir/support/rules.h"
#include "ir/support/source.h"
#include "ir/support/tree_memory.h"

// mingw-w64 brings a printf of its own.
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_index) __attribute__((format(gnu_printf, format_index, (format_index) + 1)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define PRINTF_LIKE(format_index)
#endif

// Puts `text` in place of a span of the file.
typedef struct Fix {
    const char *title;
    Span span;
    const char *text;
    bool is_safe; // the program means the same afterwards
} Fix;

typedef struct Diagnostic {
    Span span;
    const char *message;
    const char *hint; // how to mend it, or NULL
    const char *note; // about another place, or NULL
    Span note_span;
    bool is_warning;
    Rule rule;            // of a warning, also if it is made an error; else RULE_NONE
    const char *variable; // that a finding of the lint check is about, or NULL
    const Fix *fix;       // or NULL
} Diagnostic;

// A comment that has its lines to itself.
typedef struct Comment {
    Span span;
    uint32_t next_token; // where the code after it starts
} Comment;

typedef struct Unit {
    Arena arena;
    TreeMemory tree;
    NameTable names;
    Source source;
    Readings readings;
    Meanings meanings;
    Buffer diagnostics;   // of Diagnostic: the errors
    Buffer warnings;      // of Diagnostic
    Diagnostic *latest;   // error or warning
    Buffer comments;      // of Comment, in source order; filled only if keeps_comments
    Buffer comment_spans; // of Span: every comment, also beside code; filled only if lists_comments
    Buffer tokens;        // of Token: those of the file, as the parser took them; filled only if keeps_tokens
    Buffer faults;        // of uint32_t: an offset in each statement that did not parse, reported or not
    Buffer stack;         // for walks that must not recurse; each leaves it as it found it
    bool keeps_comments;
    bool lists_comments;
    bool keeps_tokens;
    bool allows_unused_values;
    bool has_break_values;  // most files have none, which saves the back end looking for them
    bool has_labels;        // likewise
    bool has_raw_lua;       // the chunk that was last lowered has Lua that a macro inserted
    bool has_macros;        // the scanner saw one, so they must be expanded
    bool is_incomplete;     // the error is that the input ended too soon
    bool is_too_deep;       // set by unit_fail_too_deep
    bool has_more_errors;   // than MAX_DIAGNOSTICS
    bool has_syntax_errors; // the tree may hold IR_ERROR, so it is fit for analysis only
    bool lifts_error_limit; // whoever sets this sorts the errors out afterwards
    jmp_buf *failure;       // where unit_fail jumps to
    int nesting;
} Unit;

void unit_init(Unit *unit, jmp_buf *failure, jmp_buf *out_of_memory);

// Records an error and goes on, unless there are too many.
void unit_error(Unit *unit, Span span, const char *format, ...) PRINTF_LIKE(3) SELDOM_CALLED;

// Records an error and leaves the stage.
_Noreturn void unit_fail(Unit *unit, Span span, const char *format, ...) PRINTF_LIKE(3) SELDOM_CALLED;

// Records a warning. Their number has no limit, and one that is recorded twice is reported once.
void unit_warn(Unit *unit, Rule rule, Span span, const char *format, ...) PRINTF_LIKE(4) SELDOM_CALLED;

// Records a likely mistake: a warning, or an error if the meanings refuse such code.
void unit_suspect(Unit *unit, Rule rule, Span span, const char *format, ...) PRINTF_LIKE(4) SELDOM_CALLED;

// Formats text that lasts as long as the unit.
const char *unit_text(Unit *unit, const char *format, ...) PRINTF_LIKE(2);

// These add to the latest diagnostic.
void unit_hint(Unit *unit, const char *format, ...) PRINTF_LIKE(2) SELDOM_CALLED;
void unit_note(Unit *unit, Span span, const char *format, ...) PRINTF_LIKE(3) SELDOM_CALLED;

// Leaves the stage, once an error is recorded.
_Noreturn void unit_stop(Unit *unit) SELDOM_CALLED;

// Runs the function, and tells whether it returned. If not, it has left the stage with unit_stop.
bool run_guarded(Unit *unit, void (*run)(void *context), void *context);

static inline void unit_add_fault(Unit *unit, uint32_t offset)
{
    BUFFER_PUSH(&unit->faults, uint32_t) = offset;
}

static inline size_t unit_error_count(const Unit *unit)
{
    return BUFFER_COUNT(&unit->diagnostics, Diagnostic);
}

static inline Diagnostic *unit_latest_error(const Unit *unit)
{
    return BUFFER_ITEMS(&unit->diagnostics, Diagnostic) + unit_error_count(unit) - 1;
}

_Noreturn void unit_fail_too_deep(Unit *unit, Span span) SELDOM_CALLED;

// Leaves the stage if any error has been recorded.
static inline void unit_stop_after_errors(Unit *unit)
{
    if (unit->diagnostics.length) {
        unit_stop(unit);
    }
}

// Every recursive walk of a tree calls these around each level, so that no input overflows the stack.
static inline void unit_enter(Unit *unit, Span span)
{
    if (++unit->nesting > MAX_NESTING) {
        unit_fail_too_deep(unit, span);
    }
}

static inline void unit_leave(Unit *unit)
{
    assert(unit->nesting > 0);
    unit->nesting--;
}

static inline Name *unit_name(Unit *unit, const char *text)
{
    return names_intern(&unit->names, text, strlen(text));
}

#endif
