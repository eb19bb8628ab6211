// What a destructuring assignment and a `when` pattern share.
//
// A pattern is first flattened to a list of captures, each a target and the expression that reads its
// value. In a match, a part that is no table reads as nil, so a missing part fails only the captures
// that have no default.
#ifndef MOONLATTE_BACKEND_LOWER_STATEMENTS_PATTERN_H
#define MOONLATTE_BACKEND_LOWER_STATEMENTS_PATTERN_H

#include "backend/lower/statements/statements.h"

typedef struct Capture {
    struct Capture *next;
    IrNode *target; // in a match, it may be a value to compare with instead
    IrNode *fallback;
    LuaNode *read;
    LuaNode *variable; // that holds the value, once it is assigned
    bool is_staged;    // `variable` is a temporary, from which the target is still to be assigned
    bool is_range;
    bool is_comparison; // with `target` as the value; settled at once, since lowering takes a chain apart
} Capture;

typedef enum Selection {
    ALL_ITEMS,
    CONSTANT_ITEMS,
    OTHER_ITEMS
} Selection;

typedef struct Flattening {
    Capture *first, **tail;
    bool is_match;
    bool may_be_absent; // the value came from a construct that may have none
    // How many more parts may fail the match as soon as they are no table. That needs a match that leaves no
    // trace when it fails.
    int early_failures;
    Symbol *part_type; // one variable serves for the types of all parts
} Flattening;

// A table that the pattern reads. If it may be absent, its variable is then nil.
typedef struct Part {
    LuaNode *table;
    bool may_be_absent;
    bool is_shared;   // it is read more than once, so `table` is a variable to copy
    Symbol *as_found; // if constants are compared in any part: its value, even if that is no table
} Part;

void flatten_pattern(Lowering *l, Flattening *flattening, IrNode *pattern, Part part, Selection selection);
void assign_captures(Lowering *l, const Flattening *flattening, IrOperator how);

// Tests the name of a type for whether a pattern can take such a value apart, or for the opposite.
LuaNode *make_indexable_test(Lowering *l, Symbol *type, bool is_wanted);

#endif
