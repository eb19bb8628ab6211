#include "driver/format.h"

#include "frontends/common/scan/scanner.h"

static bool first_line_ends_in_crlf(const char *source, size_t length)
{
    const char *line_break = length ? memchr(source, '\n', length) : NULL;
    return line_break && line_break > source && line_break[-1] == '\r';
}

static Buffer with_crlf(Unit *unit, const Buffer *text)
{
    Buffer converted = buffer_new(&unit->arena);
    for (size_t i = 0; i < text->length; i++) {
        buffer_add(&converted, "\r", text->bytes[i] == '\n');
        buffer_add_byte(&converted, text->bytes[i]);
    }
    return converted;
}

Buffer format_source(Unit *unit, const Dialect *dialect, const char *source, size_t length,
                     const MoonlatteOptions *options)
{
    unsigned width = options->format.indent_width;
    if (width > MOONLATTE_MAX_INDENT_WIDTH) {
        unit_fail(unit, (Span){0}, "a level can be indented by at most %d spaces",
                  MOONLATTE_MAX_INDENT_WIDTH);
    }
    FormatStyle style = {.indent_width = width ? width : TAB_WIDTH,
                         .line_width = options->line_width,
                         .uses_tabs = width == 0,
                         .drops_comments = options->format.drop_comments};
    // Code that is probably a mistake still has a layout, and an editor formats it while it is being written.
    unit->allows_unused_values = true;
    unit->meanings.refuses_likely_mistakes = false;
    // The strings get their carriage returns back with all the other lines.
    bool has_crlf = first_line_ends_in_crlf(source, length);
    unit->readings.text.quotes_keep_carriage_returns &= !has_crlf;
    Buffer text = buffer_new(&unit->arena);
    dialect->format(unit, unit->source.file, style, &text);
    return has_crlf ? with_crlf(unit, &text) : text;
}
