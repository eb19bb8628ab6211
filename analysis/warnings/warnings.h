// The warnings of an ordinary compile. The binding pass calls these as it goes, so they cost no walk of their
// own.
#ifndef MOONLATTE_ANALYSIS_WARNINGS_WARNINGS_H
#define MOONLATTE_ANALYSIS_WARNINGS_WARNINGS_H

#include "ir/node.h"

// mistakes.c: code that is probably not what was meant.

void check_value_count(Unit *unit, IrNode *assignment);
void check_spelling_of_global(Unit *unit, Name *name, Span span);
void warn_of_second_export(Unit *unit, const Name *name, Span span, Span first);

// These two give errors, for meanings that refuse likely mistakes.
void check_place_of_return(Unit *unit, const IrNode *statement, bool is_beside_exports);
void check_block_has_value(Unit *unit, IrNode *value);

// meanings.c: code that YueScript 0.34 and the original Lattelua give another meaning.

// The part of an assigned value that may give nothing at all, such as an `if` without `else`. Returns NULL if
// there is none, or if it gives nothing only when the target is nil already.
const IrNode *find_assigned_gap(Unit *unit, const IrNode *target, IrNode *value);
void warn_of_old_value(Unit *unit, const IrNode *target, const IrNode *gap);

// For a `return` that has code after it.
void check_returned_branch(Unit *unit, IrNode *statement);

void warn_of_hiding_import(Unit *unit, const IrNode *name);

// For a name inside the first value of a new variable of that name. `is_defined` says that it means something
// else.
void warn_of_own_variable(Unit *unit, const Name *name, Span span, bool is_assigned, bool is_defined);

#endif
