// Goes over the lines of a plan, and breaks each one that is too long.
#include "frontends/common/format/wrap/long_line.h"

// Puts the planned breaks into the plan. The lines inside an item move as its first line does. Returns the
// first token that is left as it was.
static Token *make_wrap(const Wrapper *w, const WrapList *list)
{
    const Break *next = BUFFER_ITEMS(&w->breaks, Break);
    const Break *last = next + BUFFER_COUNT(&w->breaks, Break) - 1;
    Token *end = end_of_wrap(w, list);
    uint32_t old_indent = long_line_indent(w); // of the source line that the token is on
    int64_t shift = 0;
    if (list->kind == LIST_PAIRS) {
        place_of(w->f, list->first)->follows_added_open = true;
        place_of(w->f, list->last + 1)->follows_added_close = true;
    }
    for (Token *token = next->token; token < end; token++) {
        Place *place = place_of(w->f, token);
        old_indent = place->starts_line ? place->indent : old_indent;
        if (next <= last && token == next->token) {
            shift = (int64_t)next->indent - old_indent;
            place->starts_line = true;
            place->indent = place->inner_indent = next++->indent;
        } else if (token < w->filled_end) {
            place->starts_line = false;
        } else if (place->starts_line && place->indent + shift > 0) {
            move_line(place, (uint32_t)(place->indent + shift));
        }
    }
    return end;
}

bool wrap_long_lines(const Formatter *f, unsigned wraps, WrapChoice *choice)
{
    Wrapper w = {.f = f, .choice = choice, .breaks = buffer_new(&f->unit->arena)};
    const Token *moved_end = f->first; // lines before this have moved, and wait for the next round
    for (Token *line = f->first; f->style.line_width && line->kind != TK_END && choice->count < choice->limit;
         line = w.line_end) {
        measure_long_line(&w, line);
        if (!w.overflow || line < moved_end) {
            continue;
        }
        w.owners = w.owners ? w.owners : find_wrap_lists(f, wraps);
        const WrapList *list = choose_wrap_list(&w);
        if (list) {
            plan_wrap(&w, list);
            choice->count++;
            choice->latest = (uint32_t)(BUFFER_ITEMS(&w.breaks, Break)->token - f->first);
            moved_end = make_wrap(&w, list);
            w.line_end = w.filled_end;
        }
    }
    buffer_free(&w.breaks);
    return choice->count > 0;
}
