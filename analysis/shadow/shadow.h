// Writes a document's shadow; see driver/moonlatte_shadow.h. Nothing ever runs a shadow. So it may drop or
// reorder anything that does not bear on a type, and it shares nothing with the back end.
//
// It is written from any bound tree, also one with errors or with macros that were not expanded, and leaves
// the tree as it is.
#ifndef MOONLATTE_ANALYSIS_SHADOW_SHADOW_H
#define MOONLATTE_ANALYSIS_SHADOW_SHADOW_H

#include "analysis/workspace/workspace.h"
#include "driver/moonlatte_shadow.h"

// All of it is in the query's arena.
typedef struct Shadow {
    Buffer lua;
    Buffer marks;    // of MoonlatteMark
    Buffer required; // of paths, as `const char *`
} Shadow;

Shadow shadow_write(Query *q, Analysis *file);

#endif
