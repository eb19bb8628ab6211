// The MoonScript front end: text to IR. MoonScript is the language that YueScript grew from, so this keeps
// YueScript's stack of indented blocks, its formatter and its hints, and has its own rules for the rest.
#ifndef MOONLATTE_FRONTENDS_MOON_MOON_H
#define MOONLATTE_FRONTENDS_MOON_MOON_H

#include "frontends/yue/yue.h"

// Returns an IR_MODULE for any text. See parse_any_text for what an error does.
IrNode *moon_parse(Unit *unit, SourceText source);

void moon_format(Unit *unit, SourceText source, FormatStyle style, Buffer *output);

void moon_scan_from(Scanner *s, const char *cursor);
extern const Grammar MOON_GRAMMAR;

// errors/hints.c

void moon_check_mistakes(Parser *p, Token *token);

// Reports a target of an assignment that is a declaration in YueScript, as `global x` is. Tells whether it
// did.
bool moon_rejects_yue_declaration(Parser *p, const IrNode *target);

// Reports `[a]` where it can only be meant as a list.
void moon_reject_list(Parser *p, Span span);

// Gives a hint to each error, from that one on, which lies in what YueScript would take as a comment.
void moon_explain_block_comments(Unit *unit, SourceText source, size_t first_error);

#endif
