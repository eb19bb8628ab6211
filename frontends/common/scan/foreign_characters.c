// Names the characters that a word processor, a web page or an input method leaves in code. A name may have
// any other non-ASCII character, so the scanner takes these for parts of names.
#include <ctype.h>

#include "frontends/common/scan/scanner.h"
#include "ir/support/text.h"

typedef struct ForeignCharacter {
    uint32_t first, last;
    const char *description;
    const char *hint;
} ForeignCharacter;

#define PLAIN_SPACE "type a plain space in its place"
#define PLAIN_MINUS "type a plain '-' in its place, or '--' for a comment"

static const ForeignCharacter FOREIGN_CHARACTERS[] = {
    {0x00A0, 0x00A0, "a non-breaking space", PLAIN_SPACE},
    {0x202F, 0x202F, "a non-breaking space", PLAIN_SPACE},
    {0x0080, 0x00A9, "this character", NULL},
    {0x2000, 0x200A, "a typographic space", PLAIN_SPACE},
    {0x200B, 0x200B, "a zero-width space", "delete it"},
    {0x2010, 0x2015, "a typographic dash", PLAIN_MINUS},
    {0x2018, 0x201F, "a curly quote", "a string stands between straight quotes, \" or '"},
    {0x2028, 0x2029, "a line separator", "type a plain line break in its place"},
    {0x2212, 0x2212, "a typographic minus", PLAIN_MINUS},
    {0x3000, 0x3000, "an ideographic space", PLAIN_SPACE},
    {0xFEFF, 0xFEFF, "a byte-order mark", "delete it; it belongs only at the start of a file"},
};

static const ForeignCharacter *find_foreign_character(uint32_t code_point)
{
    for (size_t i = 0; i < sizeof FOREIGN_CHARACTERS / sizeof *FOREIGN_CHARACTERS; i++) {
        if (code_point >= FOREIGN_CHARACTERS[i].first && code_point <= FOREIGN_CHARACTERS[i].last) {
            return &FOREIGN_CHARACTERS[i];
        }
    }
    return NULL;
}

void check_name_characters(Scanner *s, const char *start, const char *end)
{
    for (size_t size; start < end; start += size) {
        uint32_t code_point;
        size = utf8_decode(start, end, &code_point);
        if (!size) {
            if (scanner_starts_error(s, start)) {
                unit_error(s->unit, scanner_span(s, start, start + 1), "the byte 0x%02X is not UTF-8",
                           (uint8_t)*start);
                unit_hint(s->unit,
                          "save the file as UTF-8; other encodings work only in strings and comments");
            }
            return;
        }
        const ForeignCharacter *foreign = size > 1 && !s->unit->readings.text.names_take_any_character
                                              ? find_foreign_character(code_point)
                                              : NULL;
        if (foreign && scanner_starts_error(s, start)) {
            unit_error(s->unit, scanner_span(s, start, start + size), "%s (U+%04X) cannot be used in code",
                       foreign->description, (unsigned)code_point);
            unit_latest_error(s->unit)->hint = foreign->hint;
        }
    }
}

// The ASCII sign that an input method writes as this character; 0 if there is none.
static char find_plain_sign(uint32_t code_point)
{
    enum {
        WIDE_EXCLAMATION_MARK = 0xFF01,
        WIDE_TILDE = 0xFF5E,
        IDEOGRAPHIC_FULL_STOP = 0x3002
    };
    if (code_point < WIDE_EXCLAMATION_MARK || code_point > WIDE_TILDE) {
        return code_point == IDEOGRAPHIC_FULL_STOP ? '.' : '\0';
    }
    char plain = (char)('!' + (code_point - WIDE_EXCLAMATION_MARK));
    return ispunct(plain) ? plain : '\0';
}

void check_wide_punctuation(Scanner *s, const Token *token)
{
    bool is_name = token->kind == TK_NAME || token->kind == TK_KEY || token->kind == TK_MEMBER ||
                   token->kind == TK_AT_NAME;
    const char *end = scanner_text(s, token->span.end);
    for (const char *at = scanner_text(s, token->span.start); is_name && at < end; at++) {
        uint32_t code_point;
        size_t size = utf8_decode(at, end, &code_point);
        if (size && find_plain_sign(code_point)) {
            unit_error(s->unit, scanner_span(s, at, at + size),
                       "a full-width sign (U+%04X) is read as part of a name", (unsigned)code_point);
            unit_hint(s->unit, "type a plain '%c' in its place", find_plain_sign(code_point));
            unit_stop(s->unit);
        }
    }
}
