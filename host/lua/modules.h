// The two Lua modules, as Lua and the commands see them. yue/ and llua/ define these functions.
#ifndef MOONLATTE_HOST_LUA_MODULES_H
#define MOONLATTE_HOST_LUA_MODULES_H

#include "host/lua/api.h"
#include "host/lua/traceback.h"

#ifdef _WIN32
#define MODULE_ENTRY __declspec(dllexport)
#else
#define MODULE_ENTRY __attribute__((visibility("default")))
#endif

MODULE_ENTRY int luaopen_yue(lua_State *L);
MODULE_ENTRY int luaopen_lattelua(lua_State *L);

// Each lets `require` find the dialect's modules. The first needs luaopen_yue to have run.
void yue_install_loader(lua_State *L);
void lattelua_install_loader(lua_State *L);

// The style that yue.options asks for.
TracebackStyle yue_traceback_style(lua_State *L);

#endif
