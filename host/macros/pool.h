// An allocator for a Lua state that runs macros. With many macros, malloc scatters Lua's small objects, so
// that each costs more the more there are. A pool keeps those of one size in a list, and never merges them.
#ifndef MOONLATTE_HOST_MACROS_POOL_H
#define MOONLATTE_HOST_MACROS_POOL_H

#include "host/lua/api.h"

enum {
    POOL_GRAIN = 16, // which is also the alignment
    POOL_SIZES = 16,
    MAX_POOL_SLABS = 15
};

typedef struct PoolItem PoolItem;

typedef struct Pool {
    lua_Alloc allocate; // the state's own, for large objects and slabs
    void *context;
    PoolItem *freed[POOL_SIZES];
    char *slabs[MAX_POOL_SLABS]; // each twice as large as the one before
    int slab_count;
    size_t used; // of the last slab
} Pool;

// From now on the state takes its small objects from the pool.
void use_pool(Pool *pool, lua_State *L);

// Call this once the state is closed.
void free_pool(Pool *pool);

#endif
