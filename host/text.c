// A growing string.
#include "host/text.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    NUMBER_SIZE = 24
}; // holds any int in decimal

bool text_reserve(Text *text, size_t length)
{
    if (text->out_of_memory) {
        return false;
    }
    if (!text->bytes || length >= text->capacity - text->length) {
        size_t capacity = 2 * text->capacity + length + 1;
        char *grown = realloc(text->bytes, capacity);
        if (!grown) {
            text->out_of_memory = true;
            return false;
        }
        text->bytes = grown;
        text->capacity = capacity;
    }
    return true;
}

void text_extend(Text *text, size_t length)
{
    assert(length < text->capacity - text->length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_append(Text *text, const char *bytes, size_t length)
{
    if (text_reserve(text, length)) {
        memcpy(text->bytes + text->length, bytes, length);
        text_extend(text, length);
    }
}

void text_append_string(Text *text, const char *string)
{
    text_append(text, string, strlen(string));
}

void text_append_number(Text *text, int number)
{
    char digits[NUMBER_SIZE];
    snprintf(digits, sizeof digits, "%d", number);
    text_append_string(text, digits);
}

void text_truncate(Text *text, size_t length)
{
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

void text_free(Text *text)
{
    free(text->bytes);
    *text = (Text){0};
}

const char *text_string(const Text *text)
{
    return text->bytes ? text->bytes : "";
}

bool ends_with(const char *string, const char *suffix)
{
    size_t length = strlen(string);
    size_t suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(string + length - suffix_length, suffix) == 0;
}
