// Chooses a list to break for each line that is too long. As a rule that is the outermost one in which the
// line passes the width. If a piece is still too long, the next round breaks a list inside it.
#include "frontends/common/format/wrap/long_line.h"

enum {
    // Past the width, a line is broken only to move at least this much.
    LEAST_LONG_TAIL = 12,
    // A round breaks one list on a line, so a line of countless lists side by side would take countless
    // rounds.
    MAX_NEIGHBOURS = 200,
};

// The list of the function, table or pairs that start at `item`, which ends before `end`.
static const WrapList *list_of_item(const Wrapper *w, Token *item, const Token *end)
{
    for (Token *token = item; token_has(item, STARTS_PAIR) && token < end && token < w->line_end;
         token = token_skip(token)) {
        const WrapList *list = list_with_break(w, token);
        if (list && list->kind == LIST_PAIRS && list->first == item) {
            return list;
        }
    }
    Token *arrow = item->kind == TK_PARAMETERS_PAREN ? token_skip(item) : item;
    return list_with_break(w, arrow->kind == TK_ARROW ? arrow + 1 : item + token_has(item, OPENS));
}

// Tells whether the line overflows inside an item that had better be broken itself, and stay beside what
// precedes it: a table, pairs or a function at the end of a call, as in `f(a, {`.
static bool hugs_item(const Wrapper *w, const WrapList *list)
{
    if (list->kind != LIST_ENCLOSED && list->kind != LIST_ARGUMENTS && list->kind != LIST_OPERANDS) {
        return false;
    }
    size_t next = first_break_from(list, w->overflow + 1);
    if (!next) {
        return false;
    }
    Token *item = list->breaks[next - 1];
    bool is_last = next == list->break_count;
    const Token *end = next < list->break_count ? list->breaks[next] : list->last + 1;
    const WrapList *inner = item < w->line ? NULL : list_of_item(w, item, end);
    if (!inner || inner == list || inner->kind == LIST_ENCLOSED ||
        (inner->kind == LIST_PAIRS ? item : inner->breaks[0]) > w->overflow ||
        (has_brackets(list) && (!is_last || inner->last + 1 != list->last))) {
        return false;
    }
    if (inner->kind == LIST_STEPS) {
        return true;
    }
    bool fits_below =
        fits_width(w, long_line_indent(w) + w->f->style.indent_width, item, end - has_brackets(list));
    if (!fits_below || inner->kind == LIST_PAIRS) {
        return !fits_below;
    }
    bool is_alone = list->break_count == 1 && has_brackets(list);
    bool is_one_value = inner->break_count == 1 && !token_has(inner->breaks[0], STARTS_PAIR);
    return is_alone || (is_last && !is_one_value && !is_narrow_stretch(w, item, end));
}

// How well a list suits the long line, best first.
typedef enum Fitness {
    HOLDS_OVERFLOW,
    MAKES_ROOM,    // it ends before the overflow, and the rest of the line then fits
    LAST_RESORT,   // it holds the overflow, but is narrow, or has an item that should be broken first
    SHORTENS_LINE, // the first piece is still too long
    BARELY_HELPS,  // it is narrow and ends before the overflow, but the rest of the line then fits
    UNFIT,
} Fitness;

static bool is_refused(const Wrapper *w, const Token *token)
{
    uint32_t index = (uint32_t)(token - w->f->first);
    const uint32_t *refused = BUFFER_ITEMS(&w->choice->refused, uint32_t);
    for (size_t i = 0; i < BUFFER_COUNT(&w->choice->refused, uint32_t); i++) {
        if (refused[i] == index) {
            return true;
        }
    }
    return index >= w->choice->end;
}

// Fenced code must stay, and an `else` or the like must stay level with its statement.
static bool moves_fixed_lines(const Wrapper *w, const WrapList *list)
{
    for (const Token *token = w->line + 1, *end = end_of_wrap(w, list); token < end; token++) {
        const Place *place = place_of(w->f, token);
        if (place->is_fenced ||
            (place->starts_line && place->indent <= long_line_indent(w) && token_is_keyword(token))) {
            return true;
        }
    }
    return false;
}

// Tells whether a bracket opens after the list, and closes on a later line. Its contents would belong to the
// list's last line, which is deeper than they are. The block after a header is indented from its first line.
static bool precedes_open_bracket(const Wrapper *w, const WrapList *list)
{
    Token *token = list->last + 1;
    while (token < w->line_end && !(is_block_brace(token) && token[-1].kind != TK_ARROW)) {
        token = token_skip(token);
    }
    return list->last < w->line_end && token > w->line_end;
}

// Counts the tokens beside the list on its line, with a pair of brackets as one.
static bool has_too_many_neighbours(const Wrapper *w, const WrapList *list)
{
    int count = 0;
    for (Token *token = list->first; token > w->line && count <= MAX_NEIGHBOURS; count++) {
        token = group_start(token - 1);
    }
    for (Token *token = list->last + 1; token < w->line_end && count <= MAX_NEIGHBOURS; count++) {
        token = token_skip(token);
    }
    return count > MAX_NEIGHBOURS;
}

static Fitness weigh_list(Wrapper *w, const WrapList *list)
{
    if (has_too_many_neighbours(w, list)) {
        return UNFIT;
    }
    plan_wrap(w, list);
    if (!w->breaks.length) {
        return UNFIT;
    }
    const Break *first = BUFFER_ITEMS(&w->breaks, Break);
    const Break *last = first + BUFFER_COUNT(&w->breaks, Break) - 1;
    bool is_enclosed = has_brackets(list) || list->kind == LIST_PAIRS; // once it is wrapped
    if (is_refused(w, first->token) || first->indent >= w->f->style.line_width ||
        moves_fixed_lines(w, list) || (!is_enclosed && precedes_open_bracket(w, list))) {
        return UNFIT;
    }
    // Nothing is gained by moving one long string to a line that it overflows too.
    bool is_one_token = format_next(first->token) >= list->last + !has_brackets(list);
    if (is_one_token && !fits_width(w, first->indent, first->token, list->last + !has_brackets(list)) &&
        (has_brackets(list) || source_column(w->f, first->token) < first->indent + LEAST_LONG_TAIL)) {
        return UNFIT;
    }
    if (is_one_token && has_brackets(list) && format_width(w->f, first->token) < LEAST_LONG_TAIL) {
        return UNFIT; // as in `type(x)`
    }
    if ((list->kind == LIST_PAIRS ? list->first : first->token) > w->overflow) {
        return width_between(w, first->token, w->line_end) >= LEAST_LONG_TAIL ? SHORTENS_LINE : UNFIT;
    }
    bool is_small = list->kind != LIST_STEPS && list->kind != LIST_ARGUMENTS &&
                    is_narrow_stretch(w, list->first, list->last);
    bool is_short_operation =
        list->kind == LIST_OPERANDS && fits_width(w, w->f->style.line_width / 3, list->first, list->last + 1);
    if (list->is_cramped && (is_small || is_short_operation)) {
        return UNFIT;
    }
    // What follows an item's last line would seem a part of that item, so the list around it goes first.
    if (!is_enclosed && is_comma(list->last + 1) && list->last + 2 < w->line_end) {
        return is_small ? UNFIT : SHORTENS_LINE;
    }
    if (list->last + is_comma(list->last + 1) >= w->overflow) {
        return is_small || hugs_item(w, list) ? LAST_RESORT : HOLDS_OVERFLOW;
    }
    if (list->kind == LIST_PAIRS) { // braces are added only where a line break alone will not do
        return is_small ? UNFIT : SHORTENS_LINE;
    }
    // A condition after the last of several lines of arguments is easy to miss.
    if (!has_brackets(list) && (list->last[1].kind == TK_POST_IF || list->last[1].kind == TK_POST_UNLESS)) {
        return UNFIT;
    }
    if (fits_width(w, last->indent, last->token, w->line_end)) {
        return is_small ? BARELY_HELPS : MAKES_ROOM;
    }
    return is_small ? UNFIT : SHORTENS_LINE;
}

const WrapList *choose_wrap_list(Wrapper *w)
{
    const WrapList *best = NULL;
    Fitness best_fitness = UNFIT;
    for (Token *token = w->line + 1; token < w->line_end; token++) {
        WrapList *list = list_with_break(w, token);
        if (!list || list->seen_line == w->line) {
            continue;
        }
        list->seen_line = w->line;
        if (best_fitness == HOLDS_OVERFLOW && list->rank > best->rank) {
            continue;
        }
        Fitness fitness = weigh_list(w, list);
        // The outer of two lists wins. Of two narrow ones side by side, the one nearer to the overflow does.
        bool wins_tie =
            best && (list->rank < best->rank || (fitness == BARELY_HELPS && best->last < list->first));
        if (fitness < best_fitness || (fitness == best_fitness && wins_tie)) {
            best = list;
            best_fitness = fitness;
        }
    }
    return best;
}
