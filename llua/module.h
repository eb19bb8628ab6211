// What the files of the `lattelua` module share.
#ifndef MOONLATTE_LLUA_MODULE_H
#define MOONLATTE_LLUA_MODULE_H

#include "host/lua/compile.h"

extern const luaL_Reg LATTELUA_LOADER_FUNCTIONS[];

#endif
