// Takes the place of line_editor.c in a rock built without libedit. Every line is read plainly.
#include "host/interpreter/line_editor.h"

struct LineEditor {
    lua_State *lua;
};

LineEditor *push_line_editor(lua_State *L, const char *command, const char *dialect)
{
    (void)command;
    (void)dialect;
    LineEditor *editor = lua_newuserdata(L, sizeof(LineEditor));
    editor->lua = L;
    return editor;
}

LineOutcome read_line(LineEditor *editor, const char *prompt)
{
    return read_plain_line(editor->lua, prompt);
}
