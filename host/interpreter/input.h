// The REPL's input: prompts, and looking at a line before it is taken.
#ifndef MOONLATTE_HOST_INTERPRETER_INPUT_H
#define MOONLATTE_HOST_INTERPRETER_INPUT_H

#include "host/interpreter/line_editor.h"

typedef struct ReplInput {
    lua_State *lua;
    LineEditor *editor;
    Text *ahead; // read and not yet taken; its last line may lack its end
    bool prompts, is_terminal;
} ReplInput;

// Pushes the values that own its resources. The names are those of push_line_editor.
ReplInput push_repl_input(lua_State *L, const char *command, const char *dialect, bool prompts);

// Shows the prompt for the first or a further line of an entry, and pushes that line if it gets one.
LineOutcome push_line(const ReplInput *input, bool continues);

// Tells whether more has been piped or pasted, so that looking at it keeps nobody waiting.
bool is_input_waiting(const ReplInput *input);

// Pushes the next line that has code, and leaves it and those before it to be taken. A user who types can
// answer with an empty line.
LineOutcome peek_line(const ReplInput *input);

// Tells whether a line has only white space or a comment.
bool lacks_code(const char *line);

#endif
