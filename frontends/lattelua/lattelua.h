// The Lattelua front end: text to IR, or to the same program on one line.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_LATTELUA_H
#define MOONLATTE_FRONTENDS_LATTELUA_LATTELUA_H

#include "frontends/common/format/rounds.h"
#include "frontends/lattelua/errors/errors.h"

// Returns an IR_MODULE for any text. See parse_any_text for what an error does.
IrNode *lattelua_parse(Unit *unit, SourceText source);

void lattelua_minify(Unit *unit, SourceText source, Buffer *output);

void lattelua_format(Unit *unit, SourceText source, FormatStyle style, Buffer *output);

// The formatter's choice of line breaks and indents.
void plan_braced_lines(Formatter *f);

// The stages of lattelua_parse, for a caller that needs the tokens. These leave the stage at a syntax error.
// Parsing marks the tokens whose line break matters.
void lattelua_scan_from(Scanner *s, const char *cursor);

static inline void lattelua_scan(Scanner *s, Unit *unit, SourceText source)
{
    lattelua_scan_from(s, scanner_start(s, unit, source));
}

IrNode *lattelua_parse_tokens(Scanner *s);
extern const Grammar LATTELUA_GRAMMAR;

// Marks further tokens, once they are parsed, whose line break only the original Lattelua needs.
void lattelua_mark_breaks_for_original(const Scanner *s);

#endif
