// What the driver can still do with a program that has errors: lint it, or compile the rest of it.
#ifndef MOONLATTE_DRIVER_FAULTS_H
#define MOONLATTE_DRIVER_FAULTS_H

#include "driver/moonlatte.h"
#include "ir/node.h"

// Adds the lint check's warnings for a tree with syntax errors. Returns what lint_module does, or NULL.
const char *lint_broken_module(Unit *unit, IrNode *module, const MoonlatteOptions *options);

// Leaves out the statements that have faults or errors, and forgets those errors.
void forgive_faults(Unit *unit, IrNode *module);

// The same in the unit's source, for what reads the tokens too: those statements become spaces.
void blank_faults(Unit *unit, IrNode *module);

// Tells whether a finished compilation has an error that it did not already try to leave out.
bool has_new_faults(const Unit *unit);

// Gives a new compilation of the same source the faults and errors of the earlier one to leave out.
void inherit_faults(Unit *unit, const Unit *earlier);

// What the parser has made of a faulty line is a guess, so nothing more is said of that line. The unit must
// have run no macros.
void drop_warnings_on_faulty_lines(Unit *unit);

#endif
