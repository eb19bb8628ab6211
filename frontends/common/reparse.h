// Checks source that we have rewritten, by parsing it again.
#ifndef MOONLATTE_FRONTENDS_COMMON_REPARSE_H
#define MOONLATTE_FRONTENDS_COMMON_REPARSE_H

#include "ir/node.h"

typedef IrNode *ParseFunction(Unit *unit, SourceText source);

// Returns NULL if the text means what the module does, and else a node of the module near the change.
const IrNode *find_change_of_meaning(Unit *unit, const IrNode *module, const Buffer *text,
                                     ParseFunction *parse);

#endif
