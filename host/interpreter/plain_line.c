// Reads a line of standard input without editing.
#include "host/interpreter/line_editor.h"

LineOutcome read_plain_line(lua_State *L, const char *prompt)
{
    fputs(prompt, stdout);
    fflush(stdout);
    int byte = getchar();
    if (byte == EOF) {
        return END_OF_INPUT;
    }
    luaL_Buffer line;
    luaL_buffinit(L, &line);
    for (; byte != EOF && byte != '\n'; byte = getchar()) {
        luaL_addchar(&line, (char)byte);
    }
    luaL_pushresult(&line);
    return LINE_READ;
}
