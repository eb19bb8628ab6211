// Saves compiling a macro module again for each file that imports it, without changing any result.
//
// A compilation depends only on its source and on the host's replies. So the cache records the requests, and
// for the next importer sends them again, which defines the macros afresh and repeats their effects. Only if
// a reply differs is the module compiled again, and then no request is sent twice.
#ifndef MOONLATTE_HOST_MACROS_CACHE_H
#define MOONLATTE_HOST_MACROS_CACHE_H

#include "driver/moonlatte.h"

// A zeroed struct is an empty cache. It is for one thread at a time.
typedef struct MacroCache {
    struct CachedModule *modules;
} MacroCache;

// Has the effects of moonlatte_compile on the options' macro host. The result has only its status if that is
// MOONLATTE_OK. The file name must be set, and the other options, apart from compat, must be the same each
// time.
MoonlatteResult compile_macro_module(MacroCache *cache, MoonlatteText source, MoonlatteOptions options);

void free_macro_cache(MacroCache *cache);

#endif
