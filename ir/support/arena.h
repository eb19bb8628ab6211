// All the memory of one compilation. Small objects are cut from chunks and never freed alone; growing
// arrays are blocks that the arena tracks. Either way one call frees everything, so a failure anywhere
// may simply jump out.
#ifndef MOONLATTE_IR_SUPPORT_ARENA_H
#define MOONLATTE_IR_SUPPORT_ARENA_H

#include <assert.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

// Marks a function that is seldom called, so that the compiler keeps the calls out of the usual path.
#ifdef __GNUC__
#define SELDOM_CALLED __attribute__((cold, noinline))
#else
#define SELDOM_CALLED
#endif

typedef struct ArenaBlock ArenaBlock;

// Memory that is not yet zeroed, from which chunks are cut.
typedef struct ArenaStock {
    char *next;
    size_t size;
} ArenaStock;

typedef struct Arena {
    char *next;
    size_t available;
    size_t chunk_size;
    ArenaStock spare; // a block that has served
    ArenaStock huge_page;
    size_t expected; // beyond the huge pages so far
    ArenaBlock *blocks;
    jmp_buf *out_of_memory;
} Arena;

enum {
    ARENA_ALIGNMENT = 8
};

static inline size_t arena_aligned(size_t size)
{
    return (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
}

void *arena_allocate_in_new_chunk(Arena *arena, size_t size) SELDOM_CALLED;

// Returns zeroed memory.
static inline void *arena_allocate(Arena *arena, size_t size)
{
    size = arena_aligned(size);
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

// Like vsprintf, into new memory.
char *arena_format(Arena *arena, const char *format, va_list arguments);

// Like realloc and free, for blocks that the arena frees if nobody else has.
void *arena_resize_block(Arena *arena, void *memory, size_t size);
void arena_free_block(Arena *arena, void *memory);

// A block that will seldom grow or be freed, and so may share a huge page with the chunks.
void *arena_new_lasting_block(Arena *arena, size_t size);

// Gives up a block whose first `size` bytes were used. They serve again, which is cheaper than new pages.
void arena_recycle_block(Arena *arena, void *memory, size_t size);

// Tells the arena about how much it will hand out, so that a large compilation gets huge pages.
void arena_expect(Arena *arena, size_t size);

void arena_free(Arena *arena);

#endif
