// The lint check. It listens while a module is lowered, so it sees each name as the compiler resolves it
// (lint.c). Unreachable code is found in the tree beforehand (unreachable.c).
#ifndef MOONLATTE_BACKEND_LINT_H
#define MOONLATTE_BACKEND_LINT_H

#include "backend/lower/core/lowering.h"

typedef struct Linter Linter;

// Lowering calls these if its options have a linter.
void lint_assignment(Lowering *l, const IrNode *name, Symbol *symbol, IrOperator how);
void lint_global(Lowering *l, const IrNode *name, bool is_assigned);

// Returns the Span of the first statement of each stretch that can never run.
Buffer find_unreachable_code(Unit *unit, IrNode *module);

// near_name.c

// The name that a misspelling most likely stands for, among those offered so far.
typedef struct NearName {
    const Name *name; // NULL while none is near enough
    size_t edits;
} NearName;

void offer_near_name(NearName *best, const Name *misspelling, const Name *candidate);

#endif
