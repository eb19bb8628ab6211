// Turns spaces, line breaks and positions into text, for each of the three layouts.
#include "backend/print/print.h"

void keep_apart(Writer *w, char first)
{
    char last = (char)(w->text.length ? w->text.bytes[w->text.length - 1] : ' ');
    bool follows_numeral = w->text.length && w->text.length == w->number_end;
    bool would_join = is_ascii_name_byte(first) ? is_ascii_name_byte(last) || follows_numeral
                      : first == '.'            ? last == '.' || follows_numeral
                                                : first == '-' && last == '-';
    if (would_join) {
        write_byte(w, ' ');
    }
}

// Writes a line break and the indentation after it.
static ALWAYS_INLINE void write_new_line(Writer *w)
{
    static const char TABS[] = "\n\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t\t";
    static const char SPACES[sizeof TABS] = "\n                               ";
    assert(w->indent >= 0);
    bool has_spaces = w->options->indent_with_spaces;
    size_t width = (size_t)w->indent * (has_spaces ? 2 : 1);
    if (width < strlen(TABS)) {
        buffer_add_few(&w->text, has_spaces ? SPACES : TABS, 1 + width, strlen(TABS));
    } else {
        write_byte(w, '\n');
        memset(buffer_extend(&w->text, width), has_spaces ? ' ' : '\t', width);
    }
}

static OUT_OF_LINE void write_line_number(Writer *w)
{
    write_text(w, " -- ");
    buffer_add_number(&w->text, (int64_t)w->line + w->options->line_offset);
    w->line_is_noted = false;
}

void write_break(Writer *w)
{
    if (w->options->layout != LAYOUT_READABLE) {
        write_gap(w);
        return;
    }
    if (w->line_is_noted) {
        write_line_number(w);
    }
    write_new_line(w);
}

// Moves down to the source's line. Lua never goes back up, so code that is out of order stays where it is.
static void align(Writer *w, uint32_t offset)
{
    while (w->text.length && w->text.bytes[w->text.length - 1] == ' ') {
        w->text.length--;
    }
    while (offset >= w->next_line_start) {
        w->next_line_start = source_line_start(&w->unit->source, ++w->line + 1);
        if (offset >= w->next_line_start) {
            write_byte(w, '\n');
        }
    }
    write_new_line(w);
}

void track_position(Writer *w, uint32_t offset)
{
    offset = source_origin(&w->unit->source, (Span){offset, offset}).start;
    if (w->options->layout == LAYOUT_LINE_ALIGNED) {
        if (offset >= w->next_line_start) {
            align(w, offset);
        }
    } else if (w->options->line_comments && w->options->layout == LAYOUT_READABLE && !w->line_is_noted) {
        w->line = source_line(&w->unit->source, offset);
        w->line_is_noted = true;
    }
    if (w->options->maps_positions) {
        size_t count = BUFFER_COUNT(w->mappings, Mapping);
        if (count && BUFFER_ITEMS(w->mappings, Mapping)[count - 1].lua_offset >= w->text.length) {
            w->mappings->length -= sizeof(Mapping); // the innermost node that starts here says most
        }
        BUFFER_PUSH(w->mappings, Mapping) = (Mapping){(uint32_t)w->text.length, offset};
    }
}

void write_lines(Writer *w, const char *text, size_t length)
{
    int indent = w->indent;
    for (const char *end = text + length; text < end;) {
        size_t size = strcspn(text, "\n");
        write_token(w, text, size);
        text += size;
        if (text < end) {
            size_t tabs = strspn(text + 1, "\t");
            text += 1 + tabs;
            w->indent = indent + (int)tabs;
            write_break(w);
        }
    }
    w->indent = indent;
}
