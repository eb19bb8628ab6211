// Parses text that the compiler has produced. The formatters use it to check that they have kept the meaning.
#ifndef MOONLATTE_FRONTENDS_COMMON_PARSE_REPARSE_H
#define MOONLATTE_FRONTENDS_COMMON_PARSE_REPARSE_H

#include "ir/node.h"

typedef void QuietReader(Unit *unit, SourceText source, void *context);

// Runs `read` as if the text were the unit's file. Returns false if it found an error. Its errors and
// warnings are dropped.
bool read_quietly(Unit *unit, const Buffer *text, QuietReader *read, void *context);

typedef IrNode *ParseFunction(Unit *unit, SourceText source);

// Returns NULL if the text means what the module does, and else a node of the module near the change.
const IrNode *find_change_of_meaning(Unit *unit, const IrNode *module, const Buffer *text,
                                     ParseFunction *parse);

#endif
