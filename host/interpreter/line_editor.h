// Reads the REPL's lines: with editing, history and completion on a terminal, and plainly elsewhere.
#ifndef MOONLATTE_HOST_INTERPRETER_LINE_EDITOR_H
#define MOONLATTE_HOST_INTERPRETER_LINE_EDITOR_H

#include "host/lua/api.h"

typedef struct LineEditor LineEditor;

typedef enum LineOutcome {
    LINE_READ,
    LINE_CANCELLED,
    END_OF_INPUT
} LineOutcome;

// Pushes the userdata that owns a new editor. The command's name selects its settings in ~/.editrc, and the
// dialect's its history.
LineEditor *push_line_editor(lua_State *L, const char *command, const char *dialect);

// Pushes the next line, without its line break, if the outcome is LINE_READ. Ctrl-C cancels a line.
LineOutcome read_line(LineEditor *editor, const char *prompt);

// The same without an editor.
LineOutcome read_plain_line(lua_State *L, const char *prompt);

#endif
