// Converts UTF-16 to UTF-8, drops a byte-order mark, and makes every line break a \n.
#include "frontends/common/scan/decode.h"

#include "ir/support/text.h"

enum {
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_MASK = 0xFC00
};

static uint32_t code_unit(const char *bytes, bool is_big_endian)
{
    return (uint32_t)((uint8_t)bytes[!is_big_endian] << 8 | (uint8_t)bytes[is_big_endian]);
}

// Returns false at the first thing that is not UTF-16.
static bool convert_utf16(Buffer *text, const char *at, const char *end, bool is_big_endian)
{
    for (; end - at >= 2; at += 2) {
        uint32_t code_point = code_unit(at, is_big_endian);
        uint32_t low = end - at >= 4 ? code_unit(at + 2, is_big_endian) : 0;
        if ((code_point & SURROGATE_MASK) == HIGH_SURROGATE && (low & SURROGATE_MASK) == LOW_SURROGATE) {
            code_point = 0x10000 + ((code_point - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
            at += 2;
        } else if (code_point >= HIGH_SURROGATE && code_point < LOW_SURROGATE + 0x400) {
            return false;
        }
        utf8_encode(text, code_point);
    }
    return at == end;
}

// As in Lua, \r, \r\n and \n\r each count as one line break.
static void unify_line_breaks(Buffer *text)
{
    if (!memchr(text->bytes, '\r', text->length)) {
        return;
    }
    char *to = text->bytes;
    for (const char *at = text->bytes, *end = at + text->length; at < end;) {
        char byte = *at++;
        if (byte == '\r' || byte == '\n') {
            at += at < end && *at == (byte == '\r' ? '\n' : '\r');
            byte = '\n';
        }
        *to++ = byte;
    }
    text->length = (size_t)(to - text->bytes);
}

static bool starts_with(const char *bytes, size_t length, const char *mark)
{
    return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

enum {
    PADDING = 2,               // a scanner may look one byte past the zero that ends the text
    BYTES_PER_SOURCE_BYTE = 12 // what compiling ordinary code takes
};

SourceText prepare_for_scanning(Buffer *text)
{
    unify_line_breaks(text);
    uint32_t size = (uint32_t)text->length;
    memset(buffer_extend(text, PADDING), 0, PADDING);
    return (SourceText){.text = text->bytes, .length = size};
}

static void accept_source(Unit *unit, const char *bytes, size_t length)
{
    if (length > MAX_SOURCE_BYTES) {
        unit_fail(unit, (Span){0}, "the source is too large; the limit is %d bytes", MAX_SOURCE_BYTES);
    }
    arena_expect(&unit->arena, length * BYTES_PER_SOURCE_BYTE);
    unit->source.given = bytes;
    unit->source.given_length = length;
}

void borrow_source(Unit *unit, const char *bytes, size_t length)
{
    assert(!bytes[length] && !bytes[length + 1]);
    bool may_have_mark = (uint8_t)bytes[0] >= 0xEF;
    if (may_have_mark || memchr(bytes, '\r', length)) {
        decode_source(unit, bytes, length);
    } else {
        accept_source(unit, bytes, length);
        unit->source.file = (SourceText){.text = bytes, .length = (uint32_t)length};
    }
}

void decode_source(Unit *unit, const char *bytes, size_t length)
{
    accept_source(unit, bytes, length);
    Buffer text = buffer_new(&unit->arena);
    buffer_expect(&text, length, length + PADDING);
    bool is_big_endian = starts_with(bytes, length, "\xFE\xFF");
    bool is_whole = true;
    if (is_big_endian || starts_with(bytes, length, "\xFF\xFE")) {
        is_whole = convert_utf16(&text, bytes + 2, bytes + length, is_big_endian);
    } else if (length) {
        size_t mark = starts_with(bytes, length, "\xEF\xBB\xBF") ? 3 : 0;
        buffer_add(&text, bytes + mark, length - mark);
    }
    unit->source.file = prepare_for_scanning(&text);
    uint32_t size = unit->source.file.length;
    if (!is_whole) {
        unit_error(unit, (Span){size, size}, "the file starts as UTF-16, but is not valid UTF-16 here");
        unit->has_syntax_errors = true;
    }
}
