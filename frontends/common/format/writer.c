// Prints formatted source: each token where the plan puts it, and the comments and blank lines from the gaps
// between the tokens. Most of this file decides where comments go, since the plan covers only tokens.
#include "frontends/common/format/columns.h"

// A line's indent in the source, and its indent in the output.
typedef struct Depth {
    uint32_t source, output;
} Depth;

typedef struct Writer {
    const Formatter *f;
    Buffer text;
    Buffer cells;    // of Cell
    bool is_fenced;  // the latest marker is `-- format: off`
    size_t measured; // how much of the text the next two count
    uint32_t line_count, column;
    uint32_t source_line_column; // of the current line's first token
    Buffer depths;               // a stack of Depth: the current line on top of the lines that enclose it
    const Place *line;           // of the current line's first token
    uint32_t joined_indent;      // for the continuation of the current line after a backslash
    uint32_t brace_indent;       // of the line with the latest added `{`
    Depth shift;                 // how verbatim lines move: as the latest line that is not verbatim did
} Writer;

static void start_line(Writer *w, bool after_blank_line, uint32_t indent)
{
    if (w->text.length) {
        buffer_add_text(&w->text, after_blank_line ? "\n\n" : "\n");
    }
    add_indent(w->f, &w->text, indent);
}

// Notes that the token, or a comment if it is NULL, is about to be written. In the source, the blanks before
// it go from `gap_column` to `column`.
static void add_cell(Writer *w, Token *token, uint32_t gap_column, uint32_t column, bool starts_line)
{
    const char *end = w->text.bytes + w->text.length;
    for (const char *at = w->text.bytes + w->measured; at < end; at++) {
        w->line_count += *at == '\n';
    }
    w->column = column_after(w->column, w->text.bytes + w->measured, end);
    w->measured = w->text.length;
    Cell cell = {.token = token,
                 .offset = w->text.length,
                 .line = w->line_count,
                 .starts_line = starts_line,
                 .source = {column, 0, w->source_line_column},
                 .output = {w->column, 0, w->line->indent}};
    if (!starts_line) {
        cell.source.gap = column - gap_column;
        cell.output.gap = end[-1] == ' ';
    }
    BUFFER_PUSH(&w->cells, Cell) = cell;
}

// Copies text. In each line after the first, it replaces shift.source columns of indent by shift.output.
static void write_shifted(Writer *w, const char *at, const char *end, Depth shift)
{
    while (at < end) {
        buffer_add_byte(&w->text, *at);
        if (*at++ == '\n') {
            at = skip_indent(at, shift.source);
            add_indent(w->f, &w->text, *at == '\n' ? 0 : shift.output);
        }
    }
}

// All lines of a YAML string move by the same amount, which keeps its value.
static void write_text_block(Writer *w, Token *token)
{
    const char *start = format_text(w->f, token);
    const char *end = format_end(w->f, token);
    // The string must be deeper than the next line of code, or that line would become part of it.
    const Place *next = place_of(w->f, format_next(token));
    uint32_t outer = next->indent > w->line->inner_indent ? next->indent : w->line->inner_indent;
    const char *lines = memchr(start, '\n', (size_t)(end - start));
    GapPart comment = read_gap_part(w->f, start + 1, lines);
    buffer_add_byte(&w->text, '|');
    if (comment.comment < lines && !w->f->style.drops_comments) {
        buffer_add_byte(&w->text, ' ');
        add_comment(w->f, &w->text, comment, 0, 0);
    }
    write_shifted(w, lines, end, (Depth){least_indent(lines, end), outer + w->f->style.indent_width});
}

// Writes a token that has white space inside, such as `goto done` or `not in`, with a single space.
static void write_two_words(Writer *w, const char *start, const char *end)
{
    for (const char *at = start; at < end; at++) {
        if (!strchr(" \t\f\v", *at)) {
            buffer_add_byte(&w->text, *at);
        } else if (!strchr(" \t\f\v`", at[-1])) {
            buffer_add_byte(&w->text, ' ');
        }
    }
}

static void copy_gap(Writer *w, const char *start, const char *end)
{
    for (GapPart part = {.end = start}; part.end < end;) {
        part = read_gap_part(w->f, part.end, end);
        write_shifted(w, part.start, part.comment, w->shift);
        buffer_add(&w->text, part.comment, (size_t)(part.end - part.comment));
    }
}

// Copies a token, or a whole interpolated string. The lines of a YAML string, and of code in an
// interpolation, move with the line that they start on. Those of other strings are content, and stay as they
// are.
static void copy_token(Writer *w, Token *first)
{
    const char *copied = format_text(w->f, first);
    for (Token *token = first, *end = format_next(first); token < end;) {
        const char *start = format_text(w->f, token);
        copy_gap(w, copied, start);
        if (is_text_block(w->f, token)) {
            copied = format_end(w->f, token);
            write_shifted(w, start, copied, w->shift);
            token = format_next(token);
        } else {
            copied = scanner_text(&w->f->scanner, token++->span.end);
            buffer_add(&w->text, start, (size_t)(copied - start));
        }
    }
}

static void write_token(Writer *w, Token *token)
{
    bool is_verbatim = place_of(w->f, token)->is_verbatim || place_of(w->f, token)->is_fenced;
    // A fenced YAML string changes between tabs and spaces along with its line.
    if (is_text_block(w->f, token) && !place_of(w->f, token)->is_verbatim &&
        (!is_verbatim || (!w->line->keeps_indent_text && w->shift.source &&
                          is_indented_with_tabs(w->f, token) != w->f->style.uses_tabs))) {
        write_text_block(w, token);
    } else if (!is_verbatim && (token->kind == TK_GOTO || token->kind == TK_MACRO || token->kind == TK_IN ||
                                token->kind == TK_TYPE_NAME)) {
        write_two_words(w, format_text(w->f, token), format_end(w->f, token));
    } else {
        copy_token(w, token);
    }
}

// The indent for a comment on a line of its own. It is that of the code after the comment, unless the source
// has the comment at the end of a deeper block.
static uint32_t comment_indent(const Writer *w, Token *next, uint32_t source_indent)
{
    const Place *place = place_of(w->f, next);
    const Depth *depths = BUFFER_ITEMS(&w->depths, Depth);
    size_t count = BUFFER_COUNT(&w->depths, Depth);
    uint32_t unit = w->f->style.indent_width;
    uint32_t indent = place->indent - place->padding + (token_has(next, CLOSES) ? unit : 0);
    if (!count || (source_indent <= next->indent && !token_has(next, CLOSES))) {
        return indent;
    }
    if (place->follows_empty_body && source_indent > depths[count - 1].source &&
        indent <= w->line->inner_indent) {
        return w->line->inner_indent + unit;
    }
    for (; count && depths[count - 1].output > indent; count--) {
        if (depths[count - 1].source <= source_indent && depths[count - 1].source > next->indent) {
            return depths[count - 1].output;
        }
    }
    return indent;
}

// Makes the line that the token starts the current one.
static void begin_code_line(Writer *w, const Token *token)
{
    assert(place_of(w->f, token)->starts_line);
    w->line = place_of(w->f, token);
    w->source_line_column = source_column(w->f, token);
    Depth depth = {token->indent, w->line->indent};
    while (w->depths.length &&
           BUFFER_ITEMS(&w->depths, Depth)[BUFFER_COUNT(&w->depths, Depth) - 1].output >= depth.output) {
        w->depths.length -= sizeof(Depth);
    }
    BUFFER_PUSH(&w->depths, Depth) = depth;
    const Place *next = w->line + 1;
    while (!next->starts_line) {
        next++;
    }
    w->joined_indent = (next->indent > depth.output ? next->indent : depth.output) + w->f->style.indent_width;
    w->shift = w->line->is_verbatim ? w->shift : w->line->keeps_indent_text ? (Depth){0, 0} : depth;
}

// The state of writing one gap.
typedef struct Gap {
    Token *next;
    const char *end;
    uint32_t indent; // of the line that `next` is on, if that is a new one
    bool is_past_line_break, has_blank_line, wants_blank_line;
    uint32_t side_column; // of the side comment on the line before, or 0
    bool is_in_margin;    // the comment above is disabled code that stays in column 0
    bool has_head;
    Depth head; // of the comment that the deeper comments right below it are placed relative to
} Gap;

static void start_gap_line(Writer *w, Gap *gap, uint32_t indent)
{
    start_line(w, gap->has_blank_line || gap->wants_blank_line, indent);
    gap->has_blank_line = gap->wants_blank_line = false;
}

// Tells whether code follows on the line where `part` starts.
static bool precedes_code(const Writer *w, const Gap *gap, GapPart part)
{
    while (!part.line_breaks && part.comment < gap->end) {
        part = read_gap_part(w->f, part.end, gap->end);
    }
    return !part.line_breaks && gap->next->kind != TK_END;
}

// Editors disable a line by putting `--` before its indent. Such a comment is already lined up with the code,
// and so is a rule of dashes.
static bool belongs_in_margin(const char *comment)
{
    return comment[2] == '\t' || strncmp(comment, "--  ", 4) == 0 || strncmp(comment, "-----", 5) == 0;
}

// A comment that is deeper than the comment above it keeps that distance, since the two may be an outline or
// disabled code.
static uint32_t hanging_comment_indent(const Writer *w, Gap *gap, GapPart part, uint32_t column)
{
    gap->is_in_margin =
        column == 0 && gap->next->indent > 0 && (gap->is_in_margin || belongs_in_margin(part.comment));
    if (gap->is_in_margin) {
        return 0;
    }
    if (gap->has_head && part.line_breaks == 1 && column > gap->head.source) {
        return gap->head.output + column - gap->head.source;
    }
    gap->head = (Depth){column, comment_indent(w, gap->next, column)};
    gap->has_head = column >= gap->next->indent;
    return gap->head.output;
}

static void write_comment(Writer *w, Gap *gap, GapPart part, bool starts_line)
{
    Token *next = gap->next;
    GapPart rest = read_gap_part(w->f, part.end, gap->end);
    bool ends_line = rest.line_breaks || (rest.comment == gap->end && next->kind == TK_END);
    uint32_t column = starts_line || ends_line ? column_at(w->f->scanner.source.text, part.comment) : 0;
    bool is_below_side = column == gap->side_column && column > next->indent && part.line_breaks == 1;
    bool is_side = ends_line && (starts_line ? is_below_side : !gap->is_past_line_break);
    Depth move = w->shift;
    if (!starts_line) {
        bool is_first = part.start == scanner_text(&w->f->scanner, next[-1].span.end);
        bool touches = is_first && !place_of(w->f, next)->starts_line && token_has(next - 1, OPENS) &&
                       !format_has_space(w->f, next);
        buffer_add(&w->text, " ", !touches);
    } else {
        bool is_in_code = precedes_code(w, gap, rest) || !place_of(w->f, next)->starts_line;
        uint32_t indent = is_side      ? w->line->indent
                          : is_in_code ? gap->indent
                                       : hanging_comment_indent(w, gap, part, column);
        start_gap_line(w, gap, indent);
        move = is_side ? move : (Depth){column, indent};
    }
    gap->side_column = is_side ? column : 0;
    if (is_side) {
        const char *blanks = part.comment;
        while (blanks > part.start && (blanks[-1] == ' ' || blanks[-1] == '\t')) {
            blanks--;
        }
        add_cell(w, NULL, column_at(w->f->scanner.source.text, blanks), column, starts_line);
    }
    add_comment(w->f, &w->text, part, move.source, move.output);
}

// How the nearest line moved, of the current one and those that enclose it, that was no deeper than `indent`.
static Depth enclosing_shift(const Writer *w, uint32_t indent)
{
    const Depth *depths = BUFFER_ITEMS(&w->depths, Depth);
    for (size_t count = BUFFER_COUNT(&w->depths, Depth); count > 0; count--) {
        if (depths[count - 1].source <= indent) {
            return depths[count - 1];
        }
    }
    return (Depth){0, 0};
}

// Copies a fenced part of a gap. If it leads to a new line, that moves with the code below if it is level
// with that, and otherwise with the code above.
static void copy_fenced_part(Writer *w, const Token *next, GapPart part)
{
    const char *line = part.comment;
    while (line > part.start && line[-1] != '\n') {
        line--;
    }
    buffer_add(&w->text, part.start, (size_t)(line - part.start));
    const char *text = line;
    uint32_t indent = measure_indent(&text);
    const Place *place = place_of(w->f, next);
    bool goes_with_next = place->starts_line && indent == next->indent;
    bool is_in_padding = place->padding && indent + place->padding == next->indent;
    Depth shift = goes_with_next              ? (Depth){indent, place->indent}
                  : is_in_padding             ? (Depth){indent, place->indent - place->padding}
                  : indent >= w->shift.source ? w->shift
                                              : enclosing_shift(w, indent);
    if (part.line_breaks && !(goes_with_next ? place : w->line)->keeps_indent_text) {
        add_indent(w->f, &w->text, shift.output + indent - shift.source);
        line = text;
    }
    buffer_add(&w->text, line, (size_t)(part.end - line));
}

// Writes what goes before the token: the gap's comments, and then a line break, a space or nothing.
static void write_gap(Writer *w, Token *token, const char *start)
{
    const Place *place = place_of(w->f, token);
    Gap gap = {.next = token, .end = format_text(w->f, token), .wants_blank_line = place->adds_blank_line};
    gap.indent = place->starts_line ? place->indent : w->joined_indent;
    bool keeps_comments =
        !w->f->style.drops_comments || (place->follows_empty_body && token[-1].kind != TK_ARROW);
    bool needs_new_line = token == w->f->first;
    bool has_started_line = false;
    bool has_comment = false;
    bool may_break = place->starts_line;
    for (GapPart part = {.end = start}; part.end < gap.end;) {
        part = read_gap_part(w->f, part.end, gap.end);
        bool is_fenced = w->is_fenced;
        w->is_fenced = is_fenced_after(w->f, part.comment, part.end, is_fenced);
        if (is_fenced) {
            copy_fenced_part(w, token, part);
            gap.is_past_line_break = has_comment = true;
            continue;
        }
        if (part.joins_lines && !place->starts_line &&
            memchr(part.start, '\n', (size_t)(gap.end - part.start))) {
            buffer_add_text(&w->text, " \\");
            may_break = true;
        }
        needs_new_line |= part.line_breaks && may_break;
        gap.is_past_line_break |= needs_new_line;
        gap.has_blank_line |= part.line_breaks > 1;
        if (part.comment < gap.end && keeps_comments) {
            write_comment(w, &gap, part, needs_new_line);
            has_started_line |= needs_new_line;
            needs_new_line = false;
            has_comment = true;
        }
    }
    if (w->is_fenced) {
        return;
    }
    if (token->kind == TK_END) {
        buffer_add(&w->text, "\n", w->text.length > 0);
    } else if (needs_new_line || (place->starts_line && !has_started_line)) {
        start_gap_line(w, &gap, gap.indent);
    } else if (has_comment) {
        // The scanner counts a comment as a space, so the token was not touching, and a space changes
        // nothing.
        buffer_add(&w->text, " ",
                   format_has_space(w->f, token) || !(is_comma(token) || token_has(token, CLOSES)));
    } else if (format_has_space(w->f, token)) {
        buffer_add_byte(&w->text, ' ');
    }
    // `a <-b` is a comparison, but was scanned with one `<-` token. Layout turned that into the minus, so the
    // `<` has no token and is written here.
    if (token->kind == TK_UNARY && gap.end > start && gap.end[-1] == '<' && !(token->flags & TOKEN_SPACED)) {
        buffer_add_text(&w->text, "< ");
    }
}

// Tells whether a backslash in the gap continues a line across lines with no code. That is rare, so such a
// gap is copied as it is.
static bool joins_empty_lines(const Writer *w, const char *start, const char *end)
{
    int line_breaks = 0;
    bool joins_lines = false;
    for (GapPart part = {.end = start}; part.end < end;) {
        part = read_gap_part(w->f, part.end, end);
        line_breaks += part.line_breaks;
        joins_lines |= part.joins_lines;
    }
    return joins_lines && line_breaks > 1;
}

void format_write(const Formatter *f, Buffer *output)
{
    Buffer empty = buffer_new(&f->unit->arena);
    Writer w = {.f = f, .text = empty, .cells = empty, .depths = empty, .line = f->places};
    const char *start = format_start(f);
    buffer_reserve(&w.text, f->scanner.source.length + 1);
    buffer_add(&w.text, f->scanner.source.text, (size_t)(start - f->scanner.source.text));
    uint32_t gap_column = 0;
    for (Token *token = f->first;; token = format_next(token)) {
        const Place *place = place_of(f, token);
        const char *text = format_text(f, token);
        if (place->follows_added_close) {
            start_line(&w, false, w.brace_indent);
            buffer_add_byte(&w.text, '}');
        }
        if (place->is_verbatim || (!place->starts_line && joins_empty_lines(&w, start, text))) {
            copy_gap(&w, start, text);
            w.is_fenced = place->is_fenced;
        } else {
            write_gap(&w, token, start);
        }
        if (token->kind == TK_END) {
            break;
        }
        if (place->starts_line) {
            begin_code_line(&w, token);
        }
        if (place->follows_added_open) {
            w.brace_indent = w.line->inner_indent;
            buffer_add_byte(&w.text, '{');
            start_line(&w, false, w.brace_indent + f->style.indent_width);
        } else if (!place->is_verbatim && !place->is_fenced &&
                   (place->starts_line || start + strspn(start, " \t") == text)) {
            add_cell(&w, token, gap_column, source_column(f, token), place->starts_line);
        }
        write_token(&w, token);
        start = format_end(f, token);
        gap_column = column_after(source_column(f, token), text, start);
    }
    output->length = 0;
    align_columns(f, &w.text, &w.cells, output);
    buffer_free(&w.text);
    buffer_free(&w.cells);
    buffer_free(&w.depths);
}
