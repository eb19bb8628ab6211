// Lattelua's formatter. It chooses where lines break (format_breaks.c) and how deep they are (format.c).
#ifndef MOONLATTE_FRONTENDS_LATTELUA_FORMAT_FORMAT_H
#define MOONLATTE_FRONTENDS_LATTELUA_FORMAT_FORMAT_H

#include "frontends/common/format/format.h"

// What the formatter knows of a token.
typedef struct Role {
    bool starts_item;                     // of a table
    bool is_spread_out;                   // a brace whose contents have lines of their own
    bool is_cramped;                      // braces that hold a line break or a block, or any with a `;`
    bool holds_own_break;                 // a brace with a line break directly inside
    Token *previous_branch, *next_branch; // the other blocks of the same `if` or `try`
} Role;

typedef struct Breaks {
    Formatter *f;
    Role *roles; // one for each token
} Breaks;

static inline Role *role_of(const Breaks *b, const Token *token)
{
    return &b->roles[token - b->f->first];
}

// Plans a line for each line and `;` of the source, and no others.
Breaks keep_breaks(Formatter *f);

// Puts braces where they belong, and gives lines to what is too much for one.
void improve_breaks(const Breaks *b);

// Adds breaks until the line that starts at this token and depth fits, or nothing on it can be broken.
void fit_line(const Breaks *b, Token *line, uint32_t indent);

#endif
