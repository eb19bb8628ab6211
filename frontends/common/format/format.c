// Sets up a formatter's plan, and holds the operations on it that all dialects use.
#include "frontends/common/format/format.h"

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
