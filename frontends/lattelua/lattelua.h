// The Lattelua front end: text to IR, or to the same program on one line.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_LATTELUA_H
#define MOONLATTE_FRONTENDS_LATTELUA_LATTELUA_H

#include "frontends/common/format/style.h"
#include "frontends/common/parse/parser.h"

// Returns an IR_MODULE.
IrNode *lattelua_parse(Unit *unit, SourceText source);

void lattelua_minify(Unit *unit, SourceText source, Buffer *output);

void lattelua_format(Unit *unit, SourceText source, FormatStyle style, Buffer *output);

// The stages of lattelua_parse. The second marks the tokens whose line break matters.
void lattelua_scan(Scanner *s, Unit *unit, SourceText source);
IrNode *lattelua_parse_tokens(Scanner *s);
extern const Grammar LATTELUA_GRAMMAR;

// Marks further tokens, once they are parsed, whose line break only the original Lattelua needs.
void lattelua_mark_breaks_for_original(const Scanner *s);

void lattelua_check_mistakes(Parser *p, Token *token);

// Tells whether the token, which follows a block, is a word that would go on with it in another language.
bool lattelua_is_foreign_clause(const Parser *p, Token *token);

// Tells whether the token starts `key: f()`, which without its space would be a method's call in Lua.
bool lattelua_is_key_of_call(const Token *token);

#endif
