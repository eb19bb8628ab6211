// The file in which the REPL's lines outlast a run. History is a convenience, so every failure is silent, and
// an empty path does nothing.
#ifndef MOONLATTE_HOST_INTERPRETER_HISTORY_H
#define MOONLATTE_HOST_INTERPRETER_HISTORY_H

#include "host/text.h"

enum {
    HISTORY_SIZE = 1000 // lines, as in most shells
};

// Appends the path of a dialect's history, or nothing if there is to be none.
void find_history(Text *path, const char *dialect);

// Calls `take` with each line, oldest first.
void load_history(const char *path, void (*take)(void *context, const char *line), void *context);

void add_to_history(const char *path, const char *line);

#endif
