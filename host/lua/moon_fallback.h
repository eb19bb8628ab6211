// Lets `require` find .moon files beside YueScript and Lattelua. It is the last resort, so that a name which
// any other searcher can load keeps its meaning.
#ifndef MOONLATTE_HOST_LUA_MOON_FALLBACK_H
#define MOONLATTE_HOST_LUA_MOON_FALLBACK_H

#include "host/lua/api.h"

// A dialect's loader calls the first when it is inserted, and the second when it is removed. The fallback is
// in package.searchers for as long as any such loader is.
void host_retain_moon_fallback(lua_State *L);
void host_release_moon_fallback(lua_State *L);

// Takes the fallback out, for a state that has MoonScript's own loader.
void host_remove_moon_fallback(lua_State *L);

#endif
