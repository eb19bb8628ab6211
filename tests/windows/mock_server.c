// Stands in for lua-language-server on Windows, and answers every request alike.
#include <lauxlib.h>
#include <lualib.h>

// Text mode makes a CRLF of each line break, and the reverse.
static const char PROGRAM[] =
    "local answer = [[{\"id\":%s,\"result\":{\"capabilities\":{},"
    "\"contents\":{\"value\":\"```lua\\nlocal box: mocked\\n```\"}}}]]\n"
    "for header in io.lines() do\n"
    "    local _, body = io.read('l', tonumber(header:match('%d+')))\n"
    "    local id = body:match('\"id\":(%d+)')\n"
    "    if id then\n"
    "        io.write('Content-Length: ', #answer:format(id), '\\n\\n', answer:format(id)):flush()\n"
    "    end\n"
    "end\n";

int main(void)
{
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    return luaL_dostring(L, PROGRAM);
}
