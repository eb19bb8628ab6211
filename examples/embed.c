// Embeds the compiler beside Lua: runs a script in each dialect, then shows how an error comes back.
//
//   cc embed.c $(pkg-config --cflags --libs moonlatte lua5.4)
#include <lauxlib.h>
#include <lualib.h>
#include <moonlatte.h>
#include <string.h>

static void run(lua_State *L, MoonlatteDialect dialect, const char *name, const char *source)
{
    // Aligned output makes Lua's own errors give the lines of the source.
    MoonlatteOptions options = {.dialect = dialect, .layout = MOONLATTE_LINE_ALIGNED, .file_name = name};
    MoonlatteResult result = moonlatte_compile(source, strlen(source), &options);
    if (result.status != MOONLATTE_OK) {
        fputs(result.report, stderr);
    } else if (luaL_loadbuffer(L, result.text, result.length, name) || lua_pcall(L, 0, 0, 0)) {
        fprintf(stderr, "%s\n", lua_tostring(L, -1));
        lua_pop(L, 1);
    }
    moonlatte_free_result(&result);
}

int main(void)
{
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    run(L, MOONLATTE_YUESCRIPT, "squares.yue", "print table.concat [n * n for n = 1, 4], ' '");
    run(L, MOONLATTE_LATTELUA, "greet.llua", "greet = (name) -> { \"Hello, #{name}!\" }\nprint greet 'moon'");
    run(L, MOONLATTE_YUESCRIPT, "broken.yue", "total = 1 +");
    lua_close(L);
    return 0;
}
