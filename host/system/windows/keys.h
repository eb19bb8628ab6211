// Reads the keys of the Windows console, for the REPL's editor.
#ifndef MOONLATTE_HOST_SYSTEM_WINDOWS_KEYS_H
#define MOONLATTE_HOST_SYSTEM_WINDOWS_KEYS_H

#include <stdbool.h>

#define CONTROL(letter) ((letter) - '@')

// A key without a character comes as the control character that does the same in Emacs, or else as one of
// these.
enum {
    KEY_DELETE = CONTROL('\\'),
    KEY_WORD_LEFT = CONTROL(']'),
    KEY_WORD_RIGHT = CONTROL('^')
};

typedef struct Key {
    char text[5]; // one character in UTF-8; empty if the console is gone
} Key;

// While this is on, keys come one by one and without an echo, and Ctrl-C is a key.
void read_single_keys(bool is_on);

Key read_key(void);

int console_width(void);

#endif
