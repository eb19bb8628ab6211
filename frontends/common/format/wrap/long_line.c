// Measures a line, and parts of it, against the width.
#include "frontends/common/format/wrap/long_line.h"

enum {
    NARROW_LIST_PERCENT = 30 // of the width
};

bool token_spans_lines(const Formatter *f, Token *token)
{
    return memchr(format_text(f, token), '\n', (size_t)(format_end(f, token) - format_text(f, token)));
}

uint32_t width_between(const Wrapper *w, Token *first, const Token *end)
{
    uint32_t width = 0;
    for (Token *token = first; token < end && token < w->line_end && width <= w->f->style.line_width;
         token = format_next(token)) {
        width += (token > first && format_has_space(w->f, token)) + format_width(w->f, token);
        if (token_spans_lines(w->f, token)) {
            break;
        }
    }
    return width;
}

bool fits_width(const Wrapper *w, uint32_t column, Token *first, const Token *end)
{
    return column + width_between(w, first, end) <= w->f->style.line_width;
}

bool is_narrow_stretch(const Wrapper *w, Token *first, const Token *end)
{
    return first >= w->line && end <= w->line_end &&
           (uint64_t)width_between(w, first, end) * 100 <
               (uint64_t)w->f->style.line_width * NARROW_LIST_PERCENT;
}

size_t first_break_from(const WrapList *list, const Token *token)
{
    size_t low = 0;
    size_t high = list->break_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (list->breaks[middle] < token) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// Tells whether a comment in the gap before the token switches a lint rule off: one beside the code above if
// `is_beside`, and else one on a line of its own.
static bool has_lint_switch(const Formatter *f, Token *token, bool is_beside)
{
    const char *start = token == f->first ? format_start(f) : format_end(f, token - 1);
    const char *end = format_text(f, token);
    bool is_past_line_break = token == f->first;
    for (GapPart part = {.end = start}; part.end < end;) {
        part = read_gap_part(f, part.end, end);
        is_past_line_break |= part.line_breaks > 0;
        if (is_beside != is_past_line_break && is_directive(part.comment, part.end, "lint:", "ignore")) {
            return true;
        }
    }
    return false;
}

// Tells whether the line is a row of a table whose columns are lined up. The text is formatted, so it has no
// stray spaces.
static bool is_lined_up_row(const Wrapper *w)
{
    TokenKind first = w->line->kind;
    if (!token_has(w->line, OPENS) && first != TK_NUMBER && first != TK_STRING && first != TK_UNARY) {
        return false;
    }
    for (Token *token = w->line; token + 1 < w->line_end; token++) {
        if (is_comma(token) && strncmp(format_text(w->f, token), ",  ", 3) == 0) {
            return true;
        }
    }
    return false;
}

// A line is left alone if a backslash or a string has joined several into it. So is one that a lint switch
// covers, since the switch would miss the new lines, and so is a row of a lined-up table.
void measure_long_line(Wrapper *w, Token *line)
{
    const Formatter *f = w->f;
    w->line = line;
    w->overflow = NULL;
    bool is_joined = false;
    Token *token = line;
    do {
        if (token > line) {
            is_joined |=
                gap_holds(f, token, '\n') || (!w->overflow && token_spans_lines(f, group_start(token - 1)));
        }
        if (!w->overflow && source_column(f, token) + format_width(f, token) > f->style.line_width) {
            w->overflow = token;
        }
        token = format_next(token);
    } while (!starts_planned_line(w, token));
    w->line_end = token;
    if (w->overflow && (is_joined || is_lined_up_row(w) || has_lint_switch(f, line, false) ||
                        has_lint_switch(f, token, true))) {
        w->overflow = NULL;
    }
}
