// The YueScript front end: text to IR.
#ifndef MOONLATTE_FRONTENDS_YUE_YUE_H
#define MOONLATTE_FRONTENDS_YUE_YUE_H

#include "frontends/common/format/rounds.h"
#include "frontends/common/recovery/recovery.h"

// Returns an IR_MODULE for any text, with its macros still in it. See parse_any_text for what an error does.
IrNode *yue_parse(Unit *unit, SourceText source);

void yue_format(Unit *unit, SourceText source, FormatStyle style, Buffer *output);

// The formatter's choice of indents, for any dialect whose layout keeps the contexts of parse/contexts.h.
void plan_indented_lines(Formatter *f);

// The stages of yue_parse, for a caller that needs the tokens. These leave the stage at a syntax error.
void yue_scan_from(Scanner *s, const char *cursor);

static inline void yue_scan(Scanner *s, Unit *unit, SourceText source)
{
    yue_scan_from(s, scanner_start(s, unit, source));
}

IrNode *yue_parse_tokens(Scanner *s);
extern const Grammar YUE_GRAMMAR;

extern const Readings YUE_0_34_READINGS;

// Tells whether the token is a keyword that a header and then a body may follow.
static inline bool yue_opens_header(const Token *token)
{
    return token->kind == TK_IF || token->kind == TK_FOR || token->kind == TK_WHILE ||
           token->kind == TK_WITH || token->kind == TK_SWITCH;
}

#endif
