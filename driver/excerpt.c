#include "driver/excerpt.h"

#include <stdio.h>

#include "ir/support/text.h"
#include "ir/support/widths.h"

enum {
    TAB_STOP = 4,
    // A longer line is cut to this many columns, of which some are kept for what precedes the span.
    MAX_EXCERPT_COLUMNS = 100,
    LEADING_COLUMNS = 40,
    // Bounds the work on a line of characters that have no width.
    MAX_BYTES_PER_COLUMN = 8,
};

#define ELLIPSIS "..."

// clang-format off
// Controls, and whatever would be invisible or would reorder the line.
static const CodeRange SPELLED_OUT[] = {
    {0x0000, 0x001F}, {0x007F, 0x00A0}, {0x00AD, 0x00AD}, {0x200B, 0x200B}, {0x200E, 0x200F}, {0x2028, 0x202F},
    {0x2060, 0x206F}, {0xFEFF, 0xFEFF}, {0},
};
// clang-format on

// One character of the source, as it is shown.
typedef struct Glyph {
    char text[sizeof "<U+10FFFF>"];
    int columns;
    size_t source_bytes;
} Glyph;

static Glyph read_glyph(const char *at, const char *end, int column)
{
    Glyph glyph = {.source_bytes = 1};
    uint32_t code_point;
    size_t size = utf8_decode(at, end, &code_point);
    if (!size) {
        glyph.columns = snprintf(glyph.text, sizeof glyph.text, "<%02X>", (uint8_t)*at);
        return glyph;
    }
    glyph.source_bytes = size;
    if (code_point == '\t') {
        glyph.columns = TAB_STOP - column % TAB_STOP;
        memset(glyph.text, ' ', (size_t)glyph.columns);
    } else if (is_in_ranges(code_point, SPELLED_OUT)) {
        glyph.columns = snprintf(glyph.text, sizeof glyph.text, "<U+%04X>", (uint16_t)code_point);
    } else {
        glyph.columns = code_point_columns(code_point);
        memcpy(glyph.text, at, size);
    }
    return glyph;
}

void write_visibly(Buffer *output, const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        Glyph glyph = read_glyph(text, end, 0);
        buffer_add_text(output, *text == '\n' ? "\n" : glyph.text);
        text += glyph.source_bytes;
    }
}

// Counts no further than MAX_EXCERPT_COLUMNS.
static int count_columns(const char *at, const char *end)
{
    int columns = 0;
    if (end - at > (ptrdiff_t)MAX_EXCERPT_COLUMNS * MAX_BYTES_PER_COLUMN) {
        return MAX_EXCERPT_COLUMNS + 1;
    }
    while (at < end && columns <= MAX_EXCERPT_COLUMNS) {
        Glyph glyph = read_glyph(at, end, columns);
        columns += glyph.columns;
        at += glyph.source_bytes;
    }
    return columns;
}

// Where to start showing a line that is too long to show whole.
static const char *find_window(const char *line, const char *mark)
{
    if (count_columns(line, mark) <= LEADING_COLUMNS + (int)strlen(ELLIPSIS)) {
        return line;
    }
    const char *start = mark;
    while (start > line && count_columns(start, mark) < LEADING_COLUMNS) {
        start--;
        for (int i = 0; i < 3 && start > line && (*start & 0xC0) == 0x80; i++) {
            start--;
        }
    }
    return start;
}

static void repeat_byte(Buffer *output, char byte, int count)
{
    memset(buffer_extend(output, (size_t)count), byte, (size_t)count);
}

static void write_margin(Buffer *output, const char *number, int width, const Palette *palette)
{
    buffer_add_text(output, palette->margin);
    repeat_byte(output, ' ', width - (int)strlen(number));
    buffer_add_text(output, number);
    buffer_add_text(output, " |");
    buffer_add_text(output, palette->plain);
}

// The columns that the span covers.
typedef struct Underline {
    int start, end;
} Underline;

static Underline write_line(Buffer *output, const SourceText *source, Span span)
{
    const char *mark = source->text + (span.start - source->base);
    const char *line = mark;
    while (line > source->text && line[-1] != '\n') {
        line--;
    }
    const char *end = memchr(mark, '\n', source->length - (span.start - source->base));
    end = end ? end : source->text + source->length;
    const char *at = count_columns(line, end) > MAX_EXCERPT_COLUMNS ? find_window(line, mark) : line;
    buffer_add(output, " ", at < end);
    buffer_add_text(output, at > line ? ELLIPSIS : "");

    int column = at > line ? (int)strlen(ELLIPSIS) : 0;
    Underline underline = {column, column};
    while (at < end && (at <= mark || (column < MAX_EXCERPT_COLUMNS &&
                                       at - mark < (ptrdiff_t)MAX_EXCERPT_COLUMNS * MAX_BYTES_PER_COLUMN))) {
        Glyph glyph = read_glyph(at, end, column);
        buffer_add_text(output, glyph.text);
        column += glyph.columns;
        underline.end = at - mark < (ptrdiff_t)span.end - (ptrdiff_t)span.start ? column : underline.end;
        at += glyph.source_bytes;
        underline.start = at <= mark ? column : underline.start;
    }
    buffer_add_text(output, at < end ? ELLIPSIS "\n" : "\n");
    return underline;
}

void write_excerpt(Buffer *output, Excerpt excerpt, const Palette *palette)
{
    char number[sizeof "-2147483648"];
    int digits = snprintf(number, sizeof number, "%d", excerpt.line);
    int width = digits > excerpt.margin_width ? digits : excerpt.margin_width;
    write_margin(output, number, width, palette);
    Underline underline = write_line(output, excerpt.source, excerpt.span);
    write_margin(output, "", width, palette);
    repeat_byte(output, ' ', 1 + underline.start);
    buffer_add_text(output, excerpt.color);
    repeat_byte(output, '^', underline.end > underline.start ? underline.end - underline.start : 1);
    buffer_add_text(output, palette->plain);
    buffer_add_byte(output, '\n');
}
