// The meaning of pipes and backcalls, which the back end and the expansion of macros both need.
#ifndef MOONLATTE_IR_PIPE_H
#define MOONLATTE_IR_PIPE_H

#include "ir/node.h"

// Rewrites a pipe or a backcall, in place, as the call that it means.
void ir_rewrite_as_call(Unit *unit, IrNode *node);

#endif
