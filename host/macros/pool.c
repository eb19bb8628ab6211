#include "host/macros/pool.h"

#include <stdint.h>
#include <string.h>

enum {
    FIRST_SLAB_BYTES = 64 << 10,
    LARGEST_ITEM_BYTES = POOL_SIZES * POOL_GRAIN
};

struct PoolItem {
    PoolItem *next;
};

static size_t slab_size(int index)
{
    return (size_t)FIRST_SLAB_BYTES << index;
}

// The index in Pool.freed.
static size_t rank_of(size_t size)
{
    return (size - 1) / POOL_GRAIN;
}

// The size does not tell, since the state had small objects before it had the pool.
static bool is_in_pool(const Pool *pool, const void *memory)
{
    for (int i = pool->slab_count - 1; i >= 0; i--) {
        if ((uintptr_t)memory - (uintptr_t)pool->slabs[i] < slab_size(i)) {
            return true;
        }
    }
    return false;
}

// Returns NULL if the pool cannot grow.
static void *take_item(Pool *pool, size_t size)
{
    PoolItem *item = pool->freed[rank_of(size)];
    if (item) {
        pool->freed[rank_of(size)] = item->next;
#ifdef __GNUC__
        __builtin_prefetch(item->next); // it was freed long ago, and has left the cache
#endif
        return item;
    }
    size = (rank_of(size) + 1) * POOL_GRAIN;
    if (!pool->slab_count || pool->used + size > slab_size(pool->slab_count - 1)) {
        char *slab = pool->slab_count < MAX_POOL_SLABS
                         ? pool->allocate(pool->context, NULL, 0, slab_size(pool->slab_count))
                         : NULL;
        if (!slab) {
            return NULL;
        }
        pool->slabs[pool->slab_count++] = slab;
        pool->used = 0;
    }
    pool->used += size;
    return pool->slabs[pool->slab_count - 1] + pool->used - size;
}

static void *new_object(Pool *pool, size_t size)
{
    void *memory = size <= LARGEST_ITEM_BYTES ? take_item(pool, size) : NULL;
    return memory ? memory : pool->allocate(pool->context, NULL, 0, size);
}

// A lua_Alloc.
static void *resize_object(void *context, void *memory, size_t old_size, size_t size)
{
    Pool *pool = context;
    if (!memory) {
        return size ? new_object(pool, size) : NULL;
    }
    if (old_size > LARGEST_ITEM_BYTES || !is_in_pool(pool, memory)) {
        return pool->allocate(pool->context, memory, old_size, size);
    }
    void *moved = NULL;
    if (size) {
        moved = rank_of(size) == rank_of(old_size) ? NULL : new_object(pool, size);
        // Lua before 5.4 counts on shrinking never to fail.
        if (!moved) {
            return rank_of(size) <= rank_of(old_size) ? memory : NULL;
        }
        memcpy(moved, memory, size < old_size ? size : old_size);
    }
    PoolItem *item = memory;
    item->next = pool->freed[rank_of(old_size)];
    pool->freed[rank_of(old_size)] = item;
    return moved;
}

void use_pool(Pool *pool, lua_State *L)
{
    *pool = (Pool){0};
    // LuaJIT, which has the number of 5.1, has a good allocator of its own, and must keep it.
    if (LUA_VERSION_NUM > 501) {
        pool->allocate = lua_getallocf(L, &pool->context);
        lua_setallocf(L, resize_object, pool);
    }
}

void free_pool(Pool *pool)
{
    for (int i = 0; i < pool->slab_count; i++) {
        pool->allocate(pool->context, pool->slabs[i], slab_size(i), 0);
    }
}
