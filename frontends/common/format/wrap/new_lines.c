// Works out which items of a list would start new lines, and how far those would be indented.
#include "frontends/common/format/wrap/long_line.h"

// The indent for the new lines of a list whose brackets, if any, stay where they are.
static uint32_t continuation_indent(const Wrapper *w, const WrapList *list)
{
    const Formatter *f = w->f;
    if (list_with_break(w, w->line) == list ||
        (list->kind == LIST_OPERANDS && list->first == w->line && w->line[-1].kind == TK_PAREN)) {
        return long_line_indent(w);
    }
    if (list->kind == LIST_STEPS && w->line->kind == TK_BULLET && list->first == w->line + 1 &&
        token_has(list->first, STARTS_PAIR)) {
        return place_of(f, w->line)->inner_indent;
    }
    // Lines that the list has already set the indent.
    size_t next = first_break_from(list, w->line_end);
    for (size_t i = list->first < w->line ? 0 : next; i < list->break_count && i <= next; i++) {
        if (starts_planned_line(w, list->breaks[i])) {
            return place_of(f, list->breaks[i])->indent;
        }
    }
    if (list->first < w->line && token_has(w->line - 1, NEEDS_OPERAND)) {
        return long_line_indent(w); // it continues an item already
    }
    uint32_t indent = place_of(f, w->line)->inner_indent + f->style.indent_width;
    // The lines of a header must be deeper than its body.
    const Token *after = list->last < w->line_end ? w->line_end : list->last + 1;
    bool has_body = starts_planned_line(w, after) && place_of(f, after)->indent >= indent &&
                    !is_comma(after - 1) && !token_has(after - 1, NEEDS_OPERAND);
    return has_body ? place_of(f, after)->indent + f->style.indent_width : indent;
}

static void plan_break(Wrapper *w, Token *token, uint32_t indent)
{
    BUFFER_PUSH(&w->breaks, Break) = (Break){token, indent};
}

// Puts as many items on each line as fit. The item at `from` stands at that column.
static void fill_lines(Wrapper *w, const WrapList *list, Token *from, uint32_t column, uint32_t indent,
                       const Token *end)
{
    for (size_t i = first_break_from(list, from + 1); i < list->break_count && list->breaks[i] < w->line_end;
         i++) {
        Token *item = list->breaks[i];
        const Token *item_end = i + 1 < list->break_count ? list->breaks[i + 1] : end;
        column += width_between(w, from, item) + 1;
        from = item;
        if (column > indent && !fits_width(w, column, item, item_end)) {
            plan_break(w, item, indent);
            column = indent;
        }
    }
}

static bool holds_plain_values(const WrapList *list)
{
    for (const Token *token = list->first + 1; token < list->last; token++) {
        if (!is_plain_value_token(token)) {
            return false;
        }
    }
    return true;
}

// Gives the contents of brackets lines of their own.
static void spread_brackets(Wrapper *w, const WrapList *list)
{
    uint32_t outer = place_of(w->f, w->line)->inner_indent;
    uint32_t indent = outer + w->f->style.indent_width;
    Token *first = list->breaks[0];
    bool is_on_line = list->last < w->line_end;
    plan_break(w, first, indent);
    if (is_on_line && list->kind == LIST_TABLE && holds_plain_values(list)) {
        fill_lines(w, list, first, indent, indent, list->last);
    } else if (!is_on_line || list->kind == LIST_TABLE || !fits_width(w, indent, first, list->last)) {
        for (size_t i = 1; i < list->break_count; i++) {
            plan_break(w, list->breaks[i], indent);
        }
    }
    plan_break(w, list->last, outer);
}

// Gives each pair or branch a line, if the long line holds them all.
static void spread_whole_list(Wrapper *w, const WrapList *list)
{
    uint32_t outer = place_of(w->f, w->line)->inner_indent;
    for (size_t i = 0; i < list->break_count && list->first >= w->line && list->last < w->line_end; i++) {
        Token *token = list->breaks[i];
        bool is_else = token->kind == TK_ELSE || token->kind == TK_ELSEIF;
        plan_break(w, token, is_else ? outer : outer + w->f->style.indent_width);
    }
}

// Lines of names or strings are filled as one paragraph, or each would leave a stub. Rows of numbers stay
// apart. Returns the token after the paragraph.
static Token *end_of_filled_lines(const Wrapper *w, const WrapList *list)
{
    Token *end = w->line_end;
    bool has_items = true; // the latest line has more than one
    for (Token *token = w->line;; token++) {
        if (token > w->line && starts_planned_line(w, token)) {
            const char *start = format_end(w->f, token - 1);
            GapPart gap = read_gap_part(w->f, start, format_text(w->f, token));
            if (!has_items) {
                return end;
            }
            end = token;
            if (list_with_break(w, token) != list || !is_comma(token - 1) || gap.line_breaks > 1 ||
                gap.comment < gap.end) {
                return end;
            }
            has_items = false;
        } else {
            has_items |= list_with_break(w, token) == list;
        }
        if (!is_plain_value_token(token) || token->kind == TK_NUMBER || token_spans_lines(w->f, token)) {
            return end;
        }
    }
}

static bool is_bare_function(const Wrapper *w, Token *item)
{
    Token *arrow = item->kind == TK_PARAMETERS_PAREN ? token_skip(item) : item;
    return arrow->kind == TK_ARROW && arrow + 1 + is_block_brace(arrow + 1) == w->line_end;
}

void plan_wrap(Wrapper *w, const WrapList *list)
{
    w->breaks.length = 0;
    w->filled_end = w->line_end;
    if (has_brackets(list) && list->first >= w->line) {
        spread_brackets(w, list);
        return;
    }
    if (list->kind == LIST_PAIRS || list->kind == LIST_BRANCHES) {
        spread_whole_list(w, list);
        return;
    }
    uint32_t indent = continuation_indent(w, list);
    bool is_whole_table = list->kind == LIST_TABLE && list->first + 1 == w->line && list->last == w->line_end;
    if (list->kind == LIST_STEPS || (is_whole_table && !holds_plain_values(list))) {
        for (size_t i = first_break_from(list, w->line + 1);
             i < list->break_count && list->breaks[i] < w->line_end; i++) {
            plan_break(w, list->breaks[i], indent);
        }
        return;
    }
    if (list->kind == LIST_TABLE) {
        Token *line_end = w->line_end;
        w->line_end = w->filled_end = end_of_filled_lines(w, list);
        fill_lines(w, list, w->line, long_line_indent(w), indent, w->line_end);
        w->line_end = line_end;
        return;
    }
    fill_lines(w, list, w->line, long_line_indent(w), indent, w->line_end);
    // A function whose body follows takes the argument before it along. Without one, its body would move a
    // level deeper for the sake of an arrow, or of parameters that can be broken themselves.
    size_t count = BUFFER_COUNT(&w->breaks, Break);
    if (count && is_bare_function(w, BUFFER_ITEMS(&w->breaks, Break)[count - 1].token)) {
        Token *function = BUFFER_POP(&w->breaks, Break).token;
        size_t index = first_break_from(list, function);
        Token *before = index ? list->breaks[index - 1] : w->line;
        if (before > (count > 1 ? BUFFER_ITEMS(&w->breaks, Break)[count - 2].token : w->line)) {
            plan_break(w, before, indent);
        } else if (function->kind == TK_PARAMETERS_PAREN && is_narrow_stretch(w, function, w->line_end)) {
            plan_break(w, function, indent);
        }
    }
}

Token *end_of_wrap(const Wrapper *w, const WrapList *list)
{
    const Token *last = BUFFER_ITEMS(&w->breaks, Break)[BUFFER_COUNT(&w->breaks, Break) - 1].token;
    for (size_t i = first_break_from(list, last < w->filled_end ? w->filled_end : last + 1);
         i < list->break_count; i++) {
        if (starts_planned_line(w, list->breaks[i])) {
            return list->breaks[i];
        }
    }
    return list->last + (!has_brackets(list) || last == list->last);
}
