// Lattelua's formatter. breaks.c chooses where lines break, and format.c how far they are indented. To
// "spread out" a pair of braces is to give their contents lines of their own.
#ifndef MOONLATTE_FRONTENDS_LATTELUA_FORMAT_FORMAT_H
#define MOONLATTE_FRONTENDS_LATTELUA_FORMAT_FORMAT_H

#include "frontends/common/format/format.h"

// What the choice of line breaks needs to know about one token.
typedef struct BreakFacts {
    bool starts_item;                     // of a table
    bool is_spread_out;                   // a brace whose contents have lines of their own
    bool needs_spreading;                 // to be spread out: it holds a line break, a block or a `;`
    bool holds_own_break;                 // a brace with a line break directly inside
    Token *previous_branch, *next_branch; // the other blocks of the same `if` or `try`
} BreakFacts;

typedef struct Breaks {
    Formatter *f;
    BreakFacts *facts; // one for each token
} Breaks;

static inline BreakFacts *break_facts_of(const Breaks *b, const Token *token)
{
    return &b->facts[token - b->f->first];
}

// Starts a plan that has a line for each line break and `;` of the source, and no others.
Breaks keep_breaks(Formatter *f);

// Joins a block's `{` and an `else` to the line before, and spreads out braces that hold too much for one
// line.
void improve_breaks(const Breaks *b);

// Adds breaks until the line that starts at this token and indent fits, or nothing on it can be broken.
void fit_line(const Breaks *b, Token *line, uint32_t indent);

#endif
