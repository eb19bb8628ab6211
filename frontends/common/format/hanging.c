// Keeps a continued line under the item or operand that its author put it under:
//
//     draw x - w, y - h,
//          x + w, y + h
//
// The dialect has already planned ordinary indents. This moves such a line, and the lines nested in it.
#include "frontends/common/format/format.h"

// A line that later lines may be nested in, or be level with.
typedef struct OuterLine {
    Token *first;
    uint32_t planned_indent;
} OuterLine;

// The width of a level in the source, judged by the first body that follows a header of one line.
static uint32_t source_indent_width(const Formatter *f)
{
    const Token *line = f->first;
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        if (!place_of(f, token)->starts_line) {
            continue;
        }
        bool follows_header = !is_comma(token - 1) && !token_has(token - 1, NEEDS_OPERAND) &&
                              (!token_has(token - 1, ENDS_VALUE) || token_is_keyword(line));
        if (follows_header && token->indent > line->indent) {
            return token->indent - line->indent;
        }
        line = token;
    }
    return f->style.indent_width;
}

// Tells whether the two tokens play the same part, so that one can stand under the other.
static bool can_hang_under(const Token *token, const Token *anchor)
{
    if (token_has(anchor - 1, OPENS) && !is_block_brace(anchor - 1)) {
        return token < anchor - 1 + anchor[-1].value;
    }
    if (token->kind == TK_LOOSE_MEMBER && anchor->kind == TK_MEMBER) {
        return true;
    }
    if (token_has(token, NEEDS_OPERAND) || starts_comprehension_clause(token)) {
        return token_has(anchor, NEEDS_OPERAND) || anchor->kind == TK_ASSIGN ||
               starts_comprehension_clause(anchor);
    }
    bool continues = is_comma(token - 1) || token_has(token - 1, NEEDS_OPERAND) ||
                     (token_has(token, STARTS_PAIR) && token_has(anchor, STARTS_PAIR));
    return continues && (anchor->flags & TOKEN_SPACED) && !token_has(anchor, NEEDS_OPERAND | CLOSES) &&
           anchor->kind != TK_ASSIGN;
}

// Looks on the line for a token that `token` hangs under. Returns the column that it will have, or 0.
static uint32_t find_anchor(const Formatter *f, Token *line, const Token *token)
{
    uint32_t wanted = source_column(f, token);
    uint32_t column = place_of(f, line)->indent;
    for (Token *previous = line, *anchor = format_next(line);
         !place_of(f, anchor)->starts_line && source_column(f, anchor) <= wanted;
         previous = anchor, anchor = format_next(anchor)) {
        uint32_t width = format_width(f, previous);
        if (source_column(f, anchor) < source_column(f, previous) + width) {
            break; // a string or a comment has ended the line
        }
        // A wide gap most likely pads a column, and then it stays.
        uint32_t gap = source_column(f, anchor) - source_column(f, previous) - width;
        column += width + (gap > 1 ? gap : format_has_space(f, anchor));
        if (source_column(f, anchor) == wanted) {
            return can_hang_under(token, anchor) ? column : 0;
        }
    }
    return 0;
}

// Tells whether the line above is nothing but the first operands of an operation that the token goes on with.
static bool continues_bare_operands(Token *line, Token *token)
{
    if (!token_has(token - 1, NEEDS_OPERAND) || token->indent != line->indent || line->kind == TK_BULLET) {
        return false;
    }
    for (; line < token; line = token_skip(line)) {
        if (token_is_keyword(line) || token_has(line, STARTS_PAIR) || line->kind == TK_ASSIGN ||
            line->kind == TK_UPDATE) {
            return false;
        }
        if (token_has(line, NEEDS_OPERAND)) {
            return true;
        }
    }
    return false;
}

// `outer` is the line that the plan nests the token's line in, or else the one that it is level with.
static uint32_t choose_hanging_indent(const Formatter *f, const OuterLine *outer, Token *above, Token *token,
                                      uint32_t source_level)
{
    const Place *place = place_of(f, token);
    uint32_t outer_indent = place_of(f, outer->first)->indent;
    bool is_level = outer->planned_indent == place->indent;
    if ((is_level && outer->first->indent == token->indent) || continues_bare_operands(outer->first, token)) {
        return outer_indent;
    }
    // Tabs cannot reach every column, and YueScript 0.34 refuses spaces after them. A line that is one level
    // deeper may be under a token by chance.
    bool may_hang = !f->style.uses_tabs && format_text(f, token)[-1] == ' ' && !place->is_verbatim &&
                    (is_level || token->indent != outer->first->indent + source_level);
    uint32_t column = may_hang ? find_anchor(f, above, token) : 0;
    column = may_hang && !column ? find_anchor(f, outer->first, token) : column;
    return column ? column : outer_indent + place->indent - outer->planned_indent;
}

void keep_hanging_lines(const Formatter *f)
{
    uint32_t source_level = source_indent_width(f);
    Buffer stack = buffer_new(&f->unit->arena);
    Token *above = f->first;
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        Place *place = place_of(f, token);
        if (!place->starts_line) {
            continue;
        }
        OuterLine line = {token, place->indent};
        const OuterLine *lines = BUFFER_ITEMS(&stack, OuterLine);
        size_t count = BUFFER_COUNT(&stack, OuterLine);
        while (count && lines[count - 1].planned_indent > line.planned_indent) {
            count--;
        }
        if (count && gap_holds(f, token, '\n')) {
            move_line(place, choose_hanging_indent(f, &lines[count - 1], above, token, source_level));
        } else if (count) {
            move_line(place, place_of(f, lines[count - 1].first)->indent + line.planned_indent -
                                 lines[count - 1].planned_indent);
        }
        count -= count && lines[count - 1].planned_indent == line.planned_indent;
        stack.length = count * sizeof(OuterLine);
        BUFFER_PUSH(&stack, OuterLine) = line;
        above = token;
    }
    buffer_free(&stack);
}
