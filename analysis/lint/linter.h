// What the parts of the lint check share. It goes over a module twice. First each part surveys the tree, and
// notes facts by name and by place. Then each reports, knowing the whole file.
#ifndef MOONLATTE_ANALYSIS_LINT_LINTER_H
#define MOONLATTE_ANALYSIS_LINT_LINTER_H

#include "analysis/flow/flow.h"
#include "analysis/lint/lint.h"
#include "ir/support/near_name.h"
#include "ir/walk.h"

// What is noted of a name. A library's member goes by a name such as "table.unpack".
typedef enum NameNote {
    KNOWN_GLOBAL = 1 << 0,    // standard, allowed, or made by the file
    DEFINED_BY_FILE = 1 << 1, // the last of those
    TESTED_FOR = 1 << 2,      // the file asks whether it exists, as in `unpack or table.unpack`
    MAYBE_USED = 1 << 3,      // a word of some text that is not bound, such as a macro's call
    REPORTED = 1 << 4,
} NameNote;

// What is noted of a place in the file.
typedef enum PlaceMark {
    // Of each byte of a stretch.
    IN_COMMENT = 1 << 0,
    IN_OWN_ENVIRONMENT = 1 << 1, // nothing is known of the globals there
    IN_VERSION_TEST = 1 << 2,    // the code there may be meant for another Lua
    // Of where a name that is assigned starts.
    AT_IMPORT = 1 << 3,
    AT_PLAIN_VALUE = 1 << 4,     // `=` gives it a value that is neither a function nor a construct
    AT_EXCUSED = 1 << 5,         // it need not be used
    AT_PLACEHOLDER = 1 << 6,     // it holds a place in front of a name that is wanted
    AT_NO_VALUE = 1 << 7,        // it is only declared
    AT_REPEATED_IMPORT = 1 << 8, // it seems to get the value that it has
    // Of where another node starts.
    AT_PATTERN = 1 << 9,
    AT_EXPLAINED_VALUE = 1 << 10, // a finding says more about it than that it is never used
} PlaceMark;

// The rules that are off.
typedef struct Switches {
    RuleSet in_file;
    RuleSet *on_line; // by line number; NULL if no comment concerns a line
} Switches;

// How a local was made.
typedef struct LocalOrigin {
    IrNode *value;              // its first, if it has one to itself
    IrNode *statement;          // that makes it, if that stands in a block
    IrNode *item, *item_before; // in that statement's pattern, if the name is a whole item of it
    const char *module;         // that an import of its name takes it from
} LocalOrigin;

typedef struct Linter {
    Unit *unit;
    const Bindings *bindings;
    LintOptions options;
    TargetSet targets; // whose standard library the code may use
    Switches switches;
    uint16_t *marks;       // PlaceMark, for each offset in the file
    Buffer notes;          // a byte of NameNote for each name, by its id
    Buffer known_globals;  // of Name *
    LocalOrigin *origins;  // by the id of a definition
    Buffer mentions;       // of globals.c's Mention
    bool mentions_base;    // the file may make a class by hand, giving a table its `__base`
    bool mentions_setfenv; // the file may change its environment
} Linter;

static inline bool has_environment(const Linter *linter, EnvironmentId environment)
{
    return linter->options.environments & 1U << environment;
}

// linter.c

bool has_note(const Linter *linter, const Name *name, unsigned notes);
void add_note(Linter *linter, const Name *name, unsigned notes);

// Places in a macro's expansion take no marks, and have none.
bool has_mark(const Linter *linter, Span place, unsigned marks);
void mark_start(Linter *linter, Span place, PlaceMark mark);
void mark_stretch(Linter *linter, Span stretch, PlaceMark mark);

bool lies_in_file(const Linter *linter, Span span);

// The span must lie in the file.
const char *text_of_span(const Linter *linter, Span span);

// The offset of the first of the blanks in front of a place.
uint32_t skip_blanks_backward(const char *text, uint32_t offset);
bool is_first_on_line(const char *text, uint32_t offset);

// The statements of a node that has a block; else NULL.
IrNode *block_of(const IrNode *node);

// Tells whether the node reads a global.
bool is_global_name(const IrNode *node);

// The arguments, if the node starts with a call of that variable; else NULL.
IrNode *arguments_of(const IrNode *node, const char *callee);

// The name of the module that the node requires, if it is only such a call with a plain string; else NULL.
const char *required_module(const Linter *linter, const IrNode *node);

// Gives the latest finding a fix, unless that would touch a comment or a macro's expansion.
void offer_fix(Linter *linter, Fix fix);

// Gives the latest finding a hint and a fix that put `meant` in the span's place.
void offer_spelling(Linter *linter, Span span, const char *meant);

// switches.c

// Reads the unit's comments. With a linter, it reports those that name no known rule.
Switches read_switches(Unit *unit, RuleSet disabled_rules, Linter *linter);
bool is_switched_off(Unit *unit, const Switches *switches, Rule rule, Span span);

// Drops those whose rule is off, or is RULE_NONE.
void drop_warnings(Unit *unit, const Switches *switches);

// known_globals.c: what is provided or defined.

void add_known_global(Linter *linter, Name *name, unsigned notes);
void add_provided_globals(Linter *linter);
void survey_definitions(Linter *linter, IrNode *node);
bool may_have_any_member(Linter *linter, const char *library);
const char *list_defined_globals(Linter *linter);

// The standard library, of any target, that the node stands for; or NULL.
const char *standard_library_of(const Linter *linter, const IrNode *node);

Name *name_of_member(Linter *linter, const char *library, const char *member);

// The note's name for a global, or for the library's member that a chain starts with; else NULL.
Name *name_of_global_or_member(Linter *linter, const IrNode *node);

// globals.c: unknown globals and members, and those that the target lacks.

void survey_members(Linter *linter, IrNode *node);
void report_globals(Linter *linter);

// guards.c: code that looks after its own globals.

void survey_guards(Linter *linter, IrNode *node);

// variables.c: unused variables, and imports that are mixed up with assignments.

void survey_variables(Linter *linter, IrNode *node);
void report_variables(Linter *linter);

// Tells whether it is a copy such as `tostring = tostring`. That also makes the generated code, of an
// interpolation say, keep its own copy, which outlasts a change of environment.
bool copies_standard_global(const Definition *variable);

// The value of a local that never gets another; else NULL.
IrNode *lasting_value_of(const Linter *linter, const IrNode *name);

// removals.c

// Gives the latest finding a fix by which a list loses an item. Without `before`, the item must have a next.
void offer_item_removal(Linter *linter, const char *title, const IrNode *item, const IrNode *before,
                        bool is_safe);

// Gives the latest finding a fix that removes the variable, if there is one.
void offer_removal(Linter *linter, const Definition *variable, bool is_import);

// Each of these checks one node.

void check_duplicates(Linter *linter, IrNode *node);   // duplicates.c
void check_mistakes(Linter *linter, IrNode *node);     // mistakes.c
void check_recursion(Linter *linter, IrNode *node);    // recursion.c
void check_reachability(Linter *linter, IrNode *node); // unreachable.c

#endif
