// The line that is being wrapped, and the steps that work on it.
#ifndef MOONLATTE_FRONTENDS_COMMON_FORMAT_WRAP_LONG_LINE_H
#define MOONLATTE_FRONTENDS_COMMON_FORMAT_WRAP_LONG_LINE_H

#include "frontends/common/format/wrap/wrap.h"

typedef struct Break {
    Token *token;
    uint32_t indent;
} Break;

typedef struct Wrapper {
    const Formatter *f;
    WrapList **owners;
    WrapChoice *choice;
    Token *line, *line_end; // the first token of the long line, and of the next
    Token *overflow;        // the first that ends past the width
    Token *filled_end;      // lines before this are joined to the long line, and filled with it
    Buffer breaks;          // of Break: the wrap being weighed
} Wrapper;

static inline WrapList *list_with_break(const Wrapper *w, const Token *token)
{
    return w->owners[token - w->f->first];
}

static inline bool starts_planned_line(const Wrapper *w, const Token *token)
{
    return place_of(w->f, token)->starts_line;
}

static inline uint32_t long_line_indent(const Wrapper *w)
{
    return place_of(w->f, w->line)->indent;
}

// long_line.c

// Finds the end of the line that starts at the token, and where it overflows. A comment at its end does not
// count. A line that must be left alone has no overflow.
void measure_long_line(Wrapper *w, Token *line);

bool token_spans_lines(const Formatter *f, Token *token);

// The width of the tokens from `first` up to `end`, or up to the end of their line. It is without the padding
// of columns, which does not outlast a wrap, and stops counting past the width of a line.
uint32_t width_between(const Wrapper *w, Token *first, const Token *end);

// Tells whether those tokens stay within the width, if they start at that column.
bool fits_width(const Wrapper *w, uint32_t column, Token *first, const Token *end);

// Tells whether they take so little of the long line that breaking them is hardly worth the new lines.
bool is_narrow_stretch(const Wrapper *w, Token *first, const Token *end);

// The index of the list's first break that is at or after the token.
size_t first_break_from(const WrapList *list, const Token *token);

// new_lines.c

// Plans the breaks of the list for the long line, in w->breaks. There may be none.
void plan_wrap(Wrapper *w, const WrapList *list);

// The first token after those whose lines the planned wrap moves.
Token *end_of_wrap(const Wrapper *w, const WrapList *list);

// choice.c

// The list that suits the long line best, or NULL if it is better left long.
const WrapList *choose_wrap_list(Wrapper *w);

#endif
