#include "frontends/common/format/columns.h"

#include <stdlib.h>

// How many lines apart two cells of a column may be, if their lines are equally deep. The more of them are
// padded, the less likely it is that they share a column by chance.
static const uint32_t REACH_BY_PADDED_CELLS[] = {1, 8, 40};

enum {
    REACH_OF_DIGITS = 2 // the rows of a matrix may have a blank line or a comment between them
};

// Cells line up only with others of the same role. An operator or a keyword has its TokenKind for a role.
enum {
    ROLE_ITEM = TOKEN_KIND_COUNT,
    ROLE_VALUE,
    ROLE_ARGUMENT,
    ROLE_COMMENT,
    ROLE_LAST_DIGIT,  // a number, lined up at its right edge or its decimal point
    ROLE_EQUALS_SIGN, // the same for `=`, `+=` and the like
    ROLE_AFTER,       // plus the TokenKind of the operator or keyword before the cell
};

// An edge of a cell that may be lined up with others.
typedef struct Edge {
    Cell *cell;
    uint32_t column; // in the source
    uint32_t role;
    uint32_t width; // from the start of the cell
    uint32_t field; // how many commas precede the cell in its list, on its line
} Edge;

typedef struct PaddedLine {
    uint32_t padding;      // that it has got so far
    bool has_stray_spaces; // so far, a wide gap that is in no column
} PaddedLine;

static uint32_t role_of(const Token *token)
{
    if (!token) {
        return ROLE_COMMENT;
    }
    if (token->kind == TK_UPDATE || is_comma(token)) {
        return is_comma(token) ? TK_COMMA : TK_ASSIGN;
    }
    if (is_comma(token - 1) || token_has(token - 1, OPENS)) {
        return token_has(token, CLOSES) ? token->kind : ROLE_ITEM;
    }
    if (ends_with_key(token) || token[-1].kind == TK_ASSIGN || token[-1].kind == TK_UPDATE) {
        return ROLE_VALUE;
    }
    bool has_own_role = token_has(token, NEEDS_OPERAND | CLOSES) || token_is_keyword(token) ||
                        token->kind == TK_ASSIGN || token->kind == TK_ARROW;
    if (has_own_role) {
        return token->kind;
    }
    if (token[-1].kind == TK_ELSE || token[-1].kind == TK_CASE_ELSE) {
        return ROLE_AFTER + TK_THEN;
    }
    return token_has(token - 1, ENDS_VALUE) ? ROLE_ARGUMENT : ROLE_AFTER + (uint32_t)token[-1].kind;
}

// The width of the number that starts at the token, with its sign; 0 if none does.
static uint32_t number_width(const Token *token)
{
    if (!token || token[-1].kind == TK_UNARY) {
        return 0;
    }
    const Token *last = token + (token->kind == TK_UNARY && !(token[1].flags & TOKEN_SPACED));
    return last->kind == TK_NUMBER ? last->span.end - token->span.start : 0;
}

static void add_edges(const Formatter *f, Cell *cell, uint32_t field, Buffer *edges)
{
    const Token *token = cell->token;
    uint32_t width = number_width(token);
    if (token && !cell->starts_line && !cell->output.gap && !width && !is_comma(token) &&
        !token_has(token, CLOSES)) {
        return; // it touches what precedes it
    }
    if (!token || !cell->starts_line) {
        BUFFER_PUSH(edges, Edge) = (Edge){cell, cell->source.column, role_of(token), 0, field};
    } else if (f->style.uses_tabs || f->caution != CAUTION_NONE || !width ||
               !is_comma(token + 1 + (token->kind == TK_UNARY))) {
        return; // padding this cell would change an indent
    }
    const char *point = width ? memchr(format_text(f, token), '.', width) : NULL;
    if (point && point > format_text(f, token)) {
        uint32_t units = (uint32_t)(point - format_text(f, token)) - 1;
        BUFFER_PUSH(edges, Edge) = (Edge){cell, cell->source.column + units, ROLE_LAST_DIGIT, units, field};
    }
    if (width || role_of(token) == TK_ASSIGN) {
        uint32_t role = width ? ROLE_LAST_DIGIT : ROLE_EQUALS_SIGN;
        width = width ? width : token->span.end - token->span.start;
        BUFFER_PUSH(edges, Edge) = (Edge){cell, cell->source.column + width - 1, role, width - 1, field};
    }
}

static void find_edges(const Formatter *f, Cell *cells, size_t count, Buffer *edges)
{
    uint32_t fields[MAX_NESTING + 1] = {0}; // for the line, and each bracket that is open on it
    int depth = 0;
    for (Cell *cell = cells; cell < cells + count; cell++) {
        Token *token = cell->token;
        if (cell->starts_line) {
            fields[depth = 0] = 0;
        }
        add_edges(f, cell, fields[depth], edges);
        if (token && token_has(token, OPENS) && format_next(token) == token + 1 && depth < MAX_NESTING) {
            fields[++depth] = 0;
        } else if (token) {
            depth -= depth && token_has(token, CLOSES);
            fields[depth] += is_comma(token);
        }
    }
}

static int compare_edges(const void *left, const void *right)
{
    const Edge *a = left;
    const Edge *b = right;
    if (a->column != b->column) {
        return a->column < b->column ? -1 : 1;
    }
    if (a->role != b->role) {
        return a->role < b->role ? -1 : 1;
    }
    return (a->cell > b->cell) - (a->cell < b->cell);
}

static bool is_padded_cell(const Cell *cell)
{
    return cell->source.gap > 1;
}

static bool is_same_key(const Token *a, const Token *b)
{
    return a->kind == b->kind && (a->kind == TK_KEY || a->kind == TK_SHORTHAND) && a->value == b->value;
}

// Rows may leave out fields if these have keys, and rows of numbers may follow anything.
static bool is_same_field(const Edge *a, const Edge *b)
{
    const Token *upper = a->cell->token;
    const Token *lower = b->cell->token;
    return !upper || a->field == b->field || is_same_key(upper, lower) || is_same_key(upper - 1, lower - 1) ||
           (number_width(upper) && number_width(lower)) || token_has(upper, CLOSES) ||
           role_of(upper) == TK_ASSIGN;
}

// Tells whether the source lacks the space that the cell gets.
static bool is_pressed_cell(const Cell *cell)
{
    return cell->output.gap > cell->source.gap;
}

// An author may leave out a space to make room, as in `1,-2` above `3, 4`. More often it is just missing, and
// the cell shares a column by chance.
static bool may_press_cells(const Edge *upper, const Edge *lower)
{
    bool is_first_value = upper->role == ROLE_VALUE || upper->role == TK_ASSIGN;
    bool are_items = upper->role == ROLE_LAST_DIGIT && role_of(upper->cell->token) == ROLE_ITEM &&
                     role_of(lower->cell->token) == ROLE_ITEM;
    return upper->field == lower->field && lower->cell->line == upper->cell->line + 1 &&
           (is_first_value ? upper->field == 0 : are_items);
}

static bool is_same_column(const Edge *upper, const Edge *lower)
{
    const Cell *a = upper->cell;
    const Cell *b = lower->cell;
    if (upper->column != lower->column || upper->role != lower->role || a->line == b->line ||
        !is_same_field(upper, lower) ||
        ((is_pressed_cell(a) || is_pressed_cell(b)) && !may_press_cells(upper, lower))) {
        return false;
    }
    // Code does not stay lined up with a line that has moved far in another direction.
    int64_t drift = ((int64_t)a->output.line_column - a->source.line_column) -
                    ((int64_t)b->output.line_column - b->source.line_column);
    if (a->token && (drift > TAB_WIDTH || drift < -TAB_WIDTH || a->starts_line != b->starts_line)) {
        return false;
    }
    if (upper->role == ROLE_LAST_DIGIT ||
        (upper->role == ROLE_ITEM && number_width(a->token) && number_width(b->token))) {
        return b->line - a->line <= REACH_OF_DIGITS;
    }
    bool is_level = !a->token || a->output.line_column == b->output.line_column;
    return b->line - a->line <= REACH_BY_PADDED_CELLS[is_level ? is_padded_cell(a) + is_padded_cell(b) : 0];
}

// Tells whether the author made the column. Cells with the same stray space before them are no column.
static bool is_deliberate_column(const Edge *first, const Edge *end, const PaddedLine *lines)
{
    bool has_padding = false;
    bool has_wide_gap = false;
    bool has_uneven_gaps = false;
    bool has_uneven_widths = false;
    bool has_only_numbers = true;
    for (const Edge *edge = first; edge < end; edge++) {
        has_padding |= is_padded_cell(edge->cell) && !lines[edge->cell->line].has_stray_spaces;
        has_wide_gap |= is_padded_cell(edge->cell);
        has_uneven_gaps |= edge->cell->source.gap != first->cell->source.gap;
        has_uneven_widths |= edge->width != first->width;
        has_only_numbers &= number_width(edge->cell->token) > 0;
    }
    if (first->role == ROLE_LAST_DIGIT) {
        return has_uneven_widths && (has_padding || has_uneven_gaps || first->cell->starts_line);
    }
    if (first->role == ROLE_EQUALS_SIGN) {
        return has_uneven_widths && has_wide_gap;
    }
    if (has_only_numbers && first->role == ROLE_ITEM) {
        return has_padding;
    }
    bool is_tabulated = end - first > 2 && (first->role == ROLE_ITEM ||
                                            (first->role == ROLE_VALUE && ends_with_key(first->cell->token)));
    return first->role == ROLE_COMMENT || (has_padding && (has_uneven_gaps || is_tabulated));
}

static uint32_t padded_column(const Edge *edge, const PaddedLine *lines)
{
    return edge->cell->output.column + lines[edge->cell->line].padding + edge->width;
}

// The column keeps its gaps if they still line it up. Otherwise it goes as far left as it can.
static void line_up(const Edge *first, const Edge *end, PaddedLine *lines)
{
    uint32_t least = 0;
    uint32_t with_source_gaps = 0;
    bool keeps_gaps = true;
    for (const Edge *edge = first; edge < end; edge++) {
        const Cell *cell = edge->cell;
        uint32_t column = padded_column(edge, lines);
        least = column > least ? column : least;
        if (!cell->starts_line) {
            column += cell->source.gap - cell->output.gap - cell->padding;
            keeps_gaps &= cell->output.gap && (!with_source_gaps || column == with_source_gaps);
            with_source_gaps = column;
        }
    }
    uint32_t column = keeps_gaps && with_source_gaps > least ? with_source_gaps : least;
    for (const Edge *edge = first; edge < end; edge++) {
        uint32_t padding = column - padded_column(edge, lines);
        edge->cell->padding += padding;
        lines[edge->cell->line].padding += padding;
    }
}

// Columns are settled from left to right, since padding moves the rest of its line.
static void pad_cells(const Formatter *f, Cell *cells, size_t count)
{
    Buffer buffer = buffer_new(&f->unit->arena);
    find_edges(f, cells, count, &buffer);
    if (!buffer.length) {
        return;
    }
    Edge *edges = BUFFER_ITEMS(&buffer, Edge);
    const Edge *last = edges + BUFFER_COUNT(&buffer, Edge) - 1;
    qsort(edges, BUFFER_COUNT(&buffer, Edge), sizeof(Edge), compare_edges);
    PaddedLine *lines = arena_allocate(&f->unit->arena, (cells[count - 1].line + 1) * sizeof(PaddedLine));
    for (const Edge *first = edges, *end; first <= last; first = end) {
        for (end = first + 1; end <= last && is_same_column(end - 1, end);) {
            end++;
        }
        if (end - first > 1 && is_deliberate_column(first, end, lines)) {
            line_up(first, end, lines);
            continue;
        }
        for (const Edge *edge = first; edge < end; edge++) {
            lines[edge->cell->line].has_stray_spaces |=
                is_padded_cell(edge->cell) && !number_width(edge->cell->token);
        }
    }
    buffer_free(&buffer);
}

void align_columns(const Formatter *f, const Buffer *text, const Buffer *cells, Buffer *output)
{
    Cell *all = BUFFER_ITEMS(cells, Cell);
    size_t count = BUFFER_COUNT(cells, Cell);
    if (count) {
        pad_cells(f, all, count);
    }
    size_t copied = 0;
    for (size_t i = 0; i < count; i++) {
        if (all[i].padding) {
            buffer_add(output, text->bytes + copied, all[i].offset - copied);
            memset(buffer_extend(output, all[i].padding), ' ', all[i].padding);
            copied = all[i].offset;
        }
    }
    buffer_add(output, text->bytes + copied, text->length - copied);
}
