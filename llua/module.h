// What the files of the `lattelua` module share.
#ifndef MOONLATTE_LLUA_MODULE_H
#define MOONLATTE_LLUA_MODULE_H

#include "host/lua/dialect_module.h"

extern const DialectModule LATTELUA_MODULE;

#endif
