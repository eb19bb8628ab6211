// Provides MoonScript's modules in a program that has them linked in.
#include "host/lua/moon_fallback.h"
#include "moon/module/modules.h"

static const luaL_Reg BUILT_IN_MODULES[] = {
    {"moonscript", luaopen_moonscript},
    {"moonscript.base", luaopen_moonscript_base},
    {"moonscript.compile", luaopen_moonscript_compile},
    {"moonscript.errors", luaopen_moonscript_errors},
    {"moonscript.line_tables", luaopen_moonscript_line_tables},
    {"moonscript.parse", luaopen_moonscript_parse},
    {"moonscript.util", luaopen_moonscript_util},
    {"moonscript.version", luaopen_moonscript_version},
    {"moon", luaopen_moon},
    {"moon.all", luaopen_moon_all},
    {NULL, NULL},
};

void moonscript_install_modules(lua_State *L)
{
    host_remove_moon_fallback(L);
    moonscript_install_loader(L);
    host_push_loaded(L, "package");
    lua_getfield(L, -1, "preload");
    host_set_functions(L, BUILT_IN_MODULES);
    lua_pop(L, 2);
}
