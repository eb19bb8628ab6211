// Conveniences over jansson. A getter takes NULL and values of the wrong type, so a handler need not check
// each step into a message.
#ifndef MOONLATTE_HOST_SERVER_PROTOCOL_JSON_H
#define MOONLATTE_HOST_SERVER_PROTOCOL_JSON_H

#include <jansson.h>

#include "driver/moonlatte.h"

// From now on, running out of memory for JSON ends the process. Call it before any thread starts.
void prepare_json(void);

// Returns NULL if the text is not JSON. Bytes that are not UTF-8, and halves of surrogate pairs, become
// U+FFFD.
json_t *parse_message(MoonlatteText body);

// Strings, with U+FFFD for each byte that is not UTF-8. A NULL string gives NULL, which json_pack's "o*"
// leaves out.
json_t *json_of_text(const char *bytes, size_t length);
json_t *json_of_string(const char *string);

// The value at a path such as "textDocument.uri", or NULL.
json_t *json_at(const json_t *object, const char *path);

static inline const char *string_at(const json_t *object, const char *path)
{
    return json_string_value(json_at(object, path));
}

static inline bool is_true_at(const json_t *object, const char *path)
{
    return json_is_true(json_at(object, path));
}

bool is_json_string(const json_t *value, const char *string);
bool array_has_string(const json_t *array, const char *string);

// Tells whether the value is a number that is not negative.
bool read_count(const json_t *value, size_t *count);

// The number of bytes of the UTF-8 character that starts the text, or 0 if none does.
size_t character_length(const char *bytes, size_t available);

#endif
