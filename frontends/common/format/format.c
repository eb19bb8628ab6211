// Sets up a formatter's plan, and holds the operations on it that all dialects use.
#include "frontends/common/format/format.h"

#include "ir/support/text.h"
#include "ir/support/widths.h"

void *format_token_array(const Formatter *f, size_t item_size)
{
    return arena_allocate(&f->unit->arena, BUFFER_COUNT(&f->scanner.tokens, Token) * item_size);
}

void format_begin(Formatter *f, IrNode *module)
{
    if (unit_error_count(f->unit)) {
        unit_stop(f->unit);
    }
    f->module = module;
    f->first = BUFFER_ITEMS(&f->scanner.tokens, Token) + 1; // the scanner puts a sentinel first
    f->places = format_token_array(f, sizeof(Place));
    f->places[0].starts_line = true;
}

Token *format_token_at(const Formatter *f, uint32_t offset)
{
    return scanner_token_from(&f->scanner, offset);
}

uint32_t column_after(uint32_t column, const char *start, const char *end)
{
    for (const char *at = start; at < end;) {
        uint32_t code_point;
        size_t size = (uint8_t)*at < 0x80 ? 0 : utf8_decode(at, end, &code_point);
        if (size) {
            column += (uint32_t)code_point_columns(code_point);
        } else {
            column = *at == '\n' ? 0 : column + (*at == '\t' ? TAB_WIDTH - column % TAB_WIDTH : 1);
        }
        at += size ? size : 1;
    }
    return column;
}

static const char *start_of_source_line(const char *text, const char *at)
{
    while (at > text && at[-1] != '\n') {
        at--;
    }
    return at;
}

uint32_t column_at(const char *text, const char *at)
{
    return column_after(0, start_of_source_line(text, at), at);
}

bool is_indented_with_tabs(const Formatter *f, const Token *token)
{
    return *start_of_source_line(f->scanner.source.text, format_text(f, token)) == '\t';
}

uint32_t format_width(const Formatter *f, Token *token)
{
    const char *start = format_text(f, token);
    const char *end = format_end(f, token);
    const char *line_break = memchr(start, '\n', (size_t)(end - start));
    return column_after(0, start, line_break ? line_break : end);
}

bool gap_holds(const Formatter *f, const Token *token, char byte)
{
    return memchr(scanner_text(&f->scanner, token[-1].span.end), byte,
                  token->span.start - token[-1].span.end);
}

void format_make_room(const Formatter *f, uint32_t header_indent, const Token *next, uint32_t indent)
{
    assert(next > f->first && f->places[0].starts_line);
    Place *end = place_of(f, next);
    Place *start = end;
    bool collides = false;
    for (Place *place = end - 1; !place->starts_line || place->indent > header_indent; place--) {
        collides |= place->starts_line && place->indent == indent;
        start = place;
    }
    for (Place *place = start; collides && place < end; place++) {
        place->indent += f->style.indent_width;
        place->inner_indent += f->style.indent_width;
    }
}

void format_refuse(const Formatter *f, const IrNode *node)
{
    unit_fail(
        f->unit, (Span){node->span.start, node->span.start},
        "formatting would change the meaning of the code from here on; write it with plainer indentation");
}
