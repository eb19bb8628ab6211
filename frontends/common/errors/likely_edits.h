// Lists the small edits that might mend an error. It looks only at the text, so most are wrong: the caller
// must try each.
#ifndef MOONLATTE_FRONTENDS_COMMON_ERRORS_LIKELY_EDITS_H
#define MOONLATTE_FRONTENDS_COMMON_ERRORS_LIKELY_EDITS_H

#include "ir/support/unit.h"

// Returns a Diagnostic for each, the likeliest first. It has the edit as its fix, and words the error as it
// should be if that edit mends it. The span must lie in the unit's file.
Buffer list_likely_edits(Unit *unit, Span error);

#endif
