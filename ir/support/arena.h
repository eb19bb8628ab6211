// All the memory of one compilation. Small objects are cut from chunks and never freed alone; growing
// arrays are blocks that the arena tracks. Either way one call frees everything, so a failure anywhere
// may simply jump out.
#ifndef MOONLATTE_IR_SUPPORT_ARENA_H
#define MOONLATTE_IR_SUPPORT_ARENA_H

#include <assert.h>
#include <setjmp.h>
#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;

typedef struct Arena {
    char *next;
    size_t available;
    size_t chunk_size;
    char *spare; // a block that has served, and is the next chunk
    size_t spare_size;
    ArenaBlock *blocks;
    jmp_buf *out_of_memory;
} Arena;

enum {
    ARENA_ALIGNMENT = 8
};

void *arena_allocate_in_new_chunk(Arena *arena, size_t size);

// Returns zeroed memory.
static inline void *arena_allocate(Arena *arena, size_t size)
{
    size = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (size > arena->available) {
        return arena_allocate_in_new_chunk(arena, size);
    }
    void *memory = arena->next;
    arena->next += size;
    arena->available -= size;
    return memory;
}

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))

// Returns a copy that ends in a zero byte.
char *arena_copy_text(Arena *arena, const char *text, size_t length);

// Like realloc and free, for blocks that the arena frees if nobody else has.
void *arena_resize_block(Arena *arena, void *memory, size_t size);
void arena_free_block(Arena *arena, void *memory);

// Gives up a block whose first `size` bytes were used. They serve again, which is cheaper than new pages.
void arena_recycle_block(Arena *arena, void *memory, size_t size);

// Tells the arena about how much it will hand out, so that a large compilation starts with large chunks.
void arena_expect(Arena *arena, size_t size);

void arena_free(Arena *arena);

#endif
