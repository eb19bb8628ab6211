// MoonScript's modules. Lua looks for `a.b` as luaopen_a_b in a.so, so moonscript.so and moon.so hold them
// all.
#ifndef MOONLATTE_MOON_MODULE_MODULES_H
#define MOONLATTE_MOON_MODULE_MODULES_H

#include "host/lua/modules.h"

MODULE_ENTRY int luaopen_moonscript(lua_State *L);
MODULE_ENTRY int luaopen_moonscript_base(lua_State *L);
MODULE_ENTRY int luaopen_moonscript_compile(lua_State *L);
MODULE_ENTRY int luaopen_moonscript_errors(lua_State *L);
MODULE_ENTRY int luaopen_moonscript_line_tables(lua_State *L);
MODULE_ENTRY int luaopen_moonscript_parse(lua_State *L);
MODULE_ENTRY int luaopen_moonscript_util(lua_State *L);
MODULE_ENTRY int luaopen_moonscript_version(lua_State *L);

MODULE_ENTRY int luaopen_moon(lua_State *L);
MODULE_ENTRY int luaopen_moon_all(lua_State *L);

// Lets `require` find .moon files, ahead of Lua files.
void moonscript_install_loader(lua_State *L);

// Does that, and lets `require` find all the modules above.
void moonscript_install_modules(lua_State *L);

#endif
