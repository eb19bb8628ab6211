// Fuzzes the source decoder: any bytes give text that a scanner can read, and that text gives itself again
// when it is saved with a byte-order mark, with other line breaks, or as UTF-16.
#include "frontends/common/scan/decode.h"
#include "ir/support/text.h"
#include "tests/stress/fuzz/properties.h"

typedef enum Encoding {
    UTF8,
    UTF16_LITTLE_ENDIAN,
    UTF16_BIG_ENDIAN
} Encoding;

static bool decode(Unit *unit, const char *bytes, size_t length)
{
    jmp_buf failure;
    unit->failure = &failure;
    if (setjmp(failure)) {
        unit->failure = NULL;
        return false;
    }
    decode_source(unit, bytes, length);
    unit->failure = NULL;
    return !unit->has_syntax_errors;
}

static void add_code_unit(Buffer *file, uint32_t code_unit, Encoding encoding)
{
    buffer_add_byte(file, (char)(encoding == UTF16_BIG_ENDIAN ? code_unit >> 8 : code_unit));
    buffer_add_byte(file, (char)(encoding == UTF16_BIG_ENDIAN ? code_unit : code_unit >> 8));
}

static void add_character(Buffer *file, uint32_t code_point, Encoding encoding)
{
    if (encoding == UTF8) {
        utf8_encode(file, code_point);
    } else if (code_point < 0x10000) {
        add_code_unit(file, code_point, encoding);
    } else {
        add_code_unit(file, 0xD7C0 + (code_point >> 10), encoding);
        add_code_unit(file, 0xDC00 + (code_point & 0x3FF), encoding);
    }
}

// Returns false if the text has bytes that the encoding cannot hold.
static bool save(Buffer *file, SourceText source, Encoding encoding, const char *line_break)
{
    add_character(file, 0xFEFF, encoding);
    for (const char *at = source.text, *end = at + source.length; at < end;) {
        uint32_t code_point;
        size_t size = utf8_decode(at, end, &code_point);
        if (!size && encoding != UTF8) {
            return false;
        }
        if (!size) {
            buffer_add_byte(file, *at);
        } else if (code_point != '\n') {
            add_character(file, code_point, encoding);
        } else {
            for (const char *byte = line_break; *byte; byte++) {
                add_character(file, (uint8_t)*byte, encoding);
            }
        }
        at += size ? size : 1;
    }
    return true;
}

static void require_same_when_saved(Unit *unit, SourceText source, Encoding encoding, const char *line_break)
{
    Buffer file = buffer_new(&unit->arena);
    if (save(&file, source, encoding, line_break)) {
        require(decode(unit, file.bytes, file.length) && unit->source.file.length == source.length &&
                    memcmp(unit->source.file.text, source.text, source.length) == 0,
                "the way a file is saved does not change its text", source.text);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const LINE_BREAKS[] = {"\n", "\r\n", "\r"};
    Unit unit;
    unit_init(&unit, NULL, NULL);
    if (decode(&unit, (const char *)data, size)) {
        SourceText source = unit.source.file;
        require(!memchr(source.text, '\r', source.length), "every line break is \\n", source.text);
        require(!source.text[source.length] && !source.text[source.length + 1], "two zeros follow", NULL);
        for (Encoding encoding = UTF8; encoding <= UTF16_BIG_ENDIAN; encoding++) {
            require_same_when_saved(&unit, source, encoding, LINE_BREAKS[(size + encoding) % 3]);
        }
    }
    arena_free(&unit.arena);
    // The report must also cope with whatever the decoder lets through or refuses.
    require_loadable_or_refused((const char *)data, size, MOONLATTE_YUESCRIPT);
    return 0;
}
