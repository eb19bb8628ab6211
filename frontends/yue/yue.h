// The YueScript front end: text to IR.
#ifndef MOONLATTE_FRONTENDS_YUE_YUE_H
#define MOONLATTE_FRONTENDS_YUE_YUE_H

#include "frontends/common/parser.h"

// Returns an IR_MODULE, with any macros still in it.
IrNode *yue_parse(Unit *unit, SourceText source);

// The stages of yue_parse.
void yue_scan(Scanner *s, Unit *unit, SourceText source);
IrNode *yue_parse_tokens(Scanner *s);
extern const Grammar YUE_GRAMMAR;

#endif
