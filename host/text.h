// A growing string. Appending returns no error: it sets `out_of_memory`, which the caller checks at the end.
#ifndef MOONLATTE_HOST_TEXT_H
#define MOONLATTE_HOST_TEXT_H

#include <stdbool.h>
#include <stddef.h>

// Has the compiler check the arguments that follow a format. mingw-w64 brings a printf of its own.
#if defined(__MINGW32__) && !defined(__clang__)
#define TAKES_FORMAT(index) __attribute__((format(gnu_printf, index, (index) + 1)))
#elif defined(__GNUC__)
#define TAKES_FORMAT(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define TAKES_FORMAT(index)
#endif

// A zeroed struct is an empty text.
typedef struct Text {
    char *bytes; // ends in a zero byte; NULL until something is appended
    size_t length, capacity;
    bool out_of_memory;
} Text;

// Makes room after the text, or returns false. After writing bytes there, call text_extend to count them.
bool text_reserve(Text *text, size_t length);
void text_extend(Text *text, size_t length);

void text_append(Text *text, const char *bytes, size_t length);
void text_append_string(Text *text, const char *string);
void text_append_number(Text *text, int number);
void text_truncate(Text *text, size_t length);
void text_free(Text *text);

// The bytes, or "" where there are none.
const char *text_string(const Text *text);

bool ends_with(const char *string, const char *suffix);

#endif
