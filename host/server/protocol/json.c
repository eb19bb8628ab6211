// Jansson refuses all text that is not Unicode, but editors hold such text and files have it.
#include "host/server/protocol/json.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

enum {
    ESCAPE_LENGTH = sizeof "\\uD800" - 1
};

static void *allocate(size_t size)
{
    return require_memory(malloc(size));
}

void prepare_json(void)
{
    json_set_alloc_funcs(allocate, free);
    json_object_seed(0);
}

size_t character_length(const char *bytes, size_t available)
{
    const unsigned char *at = (const unsigned char *)bytes;
    size_t length = at[0] < 0x80   ? 1
                    : at[0] < 0xC2 ? 0
                    : at[0] < 0xE0 ? 2
                    : at[0] < 0xF0 ? 3
                    : at[0] < 0xF5 ? 4
                                   : 0;
    if (length > available) {
        return 0;
    }
    // These bounds on the second byte rule out needlessly long forms, surrogates and what lies past U+10FFFF.
    unsigned least = at[0] == 0xE0 ? 0xA0 : at[0] == 0xF0 ? 0x90 : 0x80;
    unsigned most = at[0] == 0xED ? 0x9F : at[0] == 0xF4 ? 0x8F : 0xBF;
    for (size_t index = 1; index < length; index++, least = 0x80, most = 0xBF) {
        if (at[index] < least || at[index] > most) {
            return 0;
        }
    }
    return length;
}

// Appends the first character, or its replacement, and returns how many bytes that has used.
static size_t append_character(Text *text, const char *bytes, size_t available)
{
    size_t length = character_length(bytes, available);
    text_append(text, length ? bytes : REPLACEMENT_CHARACTER,
                length ? length : strlen(REPLACEMENT_CHARACTER));
    return length ? length : 1;
}

// `digits` are those that may follow the D.
static bool is_surrogate_escape(MoonlatteText text, size_t offset, const char *digits)
{
    const char *at = text.bytes + offset;
    return offset + ESCAPE_LENGTH <= text.length && at[0] == '\\' && at[1] == 'u' && (at[2] | 0x20) == 'd' &&
           at[3] && strchr(digits, at[3]);
}

static void append_repaired(Text *repaired, MoonlatteText text)
{
    for (size_t offset = 0; offset < text.length;) {
        const char *at = text.bytes + offset;
        bool is_first_half = is_surrogate_escape(text, offset, "89abAB");
        size_t kept = is_first_half && is_surrogate_escape(text, offset + ESCAPE_LENGTH, "cdefCDEF")
                          ? 2 * (size_t)ESCAPE_LENGTH
                      : at[0] == '\\' && offset + 1 < text.length && at[1] == '\\' ? 2
                                                                                   : 0;
        if (kept) {
            text_append(repaired, at, kept);
            offset += kept;
        } else if (is_first_half || is_surrogate_escape(text, offset, "cdefCDEF")) {
            text_append_string(repaired, REPLACEMENT_CHARACTER);
            offset += ESCAPE_LENGTH;
        } else {
            offset += append_character(repaired, at, text.length - offset);
        }
    }
}

json_t *parse_message(MoonlatteText body)
{
    size_t flags = JSON_DECODE_ANY | JSON_ALLOW_NUL;
    json_t *message = json_loadb(body.bytes, body.length, flags, NULL);
    if (!message && body.length > 0) {
        Text repaired = {0};
        append_repaired(&repaired, body);
        message = json_loadb(require_text(&repaired), repaired.length, flags, NULL);
        text_free(&repaired);
    }
    return message;
}

json_t *json_of_text(const char *bytes, size_t length)
{
    json_t *string = json_stringn(length ? bytes : "", length);
    if (!string) {
        Text repaired = {0};
        for (size_t offset = 0; offset < length;) {
            offset += append_character(&repaired, bytes + offset, length - offset);
        }
        string = json_stringn(require_text(&repaired), repaired.length);
        text_free(&repaired);
    }
    return string;
}

json_t *json_of_string(const char *string)
{
    return string ? json_of_text(string, strlen(string)) : NULL;
}

json_t *json_at(const json_t *object, const char *path)
{
    char key[64];
    for (;;) {
        size_t length = strcspn(path, ".");
        if (!path[length] || length >= sizeof key) {
            return json_object_get(object, path);
        }
        memcpy(key, path, length);
        key[length] = '\0';
        object = json_object_get(object, key);
        path += length + 1;
    }
}

bool is_json_string(const json_t *value, const char *string)
{
    return json_is_string(value) && strcmp(json_string_value(value), string) == 0;
}

bool array_has_string(const json_t *array, const char *string)
{
    for (size_t index = 0; index < json_array_size(array); index++) {
        if (is_json_string(json_array_get(array, index), string)) {
            return true;
        }
    }
    return false;
}

bool read_count(const json_t *value, size_t *count)
{
    double number = json_number_value(value);
    *count = number < 0 ? 0 : number < INT32_MAX ? (size_t)number : INT32_MAX;
    return json_is_number(value) && number >= 0;
}
