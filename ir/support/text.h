// Facts about text that the front ends and the back end share: UTF-8, Lua's names and its string literals.
#ifndef MOONLATTE_IR_SUPPORT_TEXT_H
#define MOONLATTE_IR_SUPPORT_TEXT_H

#include <stdbool.h>

#include "ir/support/buffer.h"

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

extern const bool ASCII_NAME_BYTES[UINT8_MAX + 1];

static inline bool is_ascii_name_byte(char c)
{
    return ASCII_NAME_BYTES[(uint8_t)c];
}

extern const bool ORDINARY_STRING_BYTES[UINT8_MAX + 1];

// Tells whether the byte stands for itself in any quoted string, ours or Lua's. These are the printable ones
// of ASCII, other than the quotes, the backslash and `#`.
static inline bool is_ordinary_in_string(char c)
{
    return ORDINARY_STRING_BYTES[(uint8_t)c];
}

static ALWAYS_INLINE uint64_t read_eight_bytes(const char *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

// Returns the length of the UTF-8 character at `text`, or 0 if there is no valid one.
size_t utf8_decode(const char *text, const char *end, uint32_t *code_point);

// Like Lua's \u escape, this takes any value below 2^31.
void utf8_encode(Buffer *buffer, uint32_t code_point);

bool is_lua_keyword(const char *text, size_t length);

// Tells whether Lua takes the text as a name.
bool is_lua_name(const char *text, size_t length);

// Given the `[==[` at `opening`, returns the end of the `]==]` that matches it before `end`, or NULL.
const char *find_long_bracket_end(const char *opening, const char *end);

// Adds the bytes as they stand between `quote`s, on one line, in escapes that every Lua knows.
void add_escaped_text(Buffer *buffer, const char *text, size_t length, char quote);

// Adds the text as a JSON string, quotes and all.
void add_json_string(Buffer *json, const char *text, size_t length);

#endif
