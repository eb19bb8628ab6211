// All the memory of one compilation. Small objects are cut from chunks and never freed alone; growing
// arrays are blocks that the arena tracks. Either way one call frees everything, so a failure anywhere
// may simply jump out.
#ifndef MOONLATTE_IR_SUPPORT_ARENA_H
#define MOONLATTE_IR_SUPPORT_ARENA_H

#include <assert.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

// mingw-w64's own setjmp names a frame for Windows to unwind to. In optimised code that can be the wrong one,
// and then longjmp crashes. We jump only across our own functions, which need no unwinding.
#if defined(__MINGW64__) && defined(__x86_64__)
#undef setjmp
#define setjmp(buffer) _setjmp(buffer, NULL)
#endif

// Marks a function that is seldom called, so that the compiler keeps the calls out of the usual path.
#ifdef __GNUC__
#define SELDOM_CALLED __attribute__((cold, noinline))
#else
#define SELDOM_CALLED
#endif

// For the few functions that run for every token or node. In a file as large as the whole library, GCC stops
// inlining before it gets to them.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE inline
#endif

// A function that is inlined into a recursive one enlarges the frame of every level, also of those that never
// call it. This keeps it out; tests/stress/limits/stack_use.c tells whether another needs that.
#if defined(__GNUC__)
#define OUT_OF_LINE __attribute__((noinline))
#elif defined(_MSC_VER)
#define OUT_OF_LINE __declspec(noinline)
#else
#define OUT_OF_LINE
#endif

typedef struct ArenaBlock ArenaBlock;

typedef struct ArenaScrap ArenaScrap;

// A stretch of memory from which pieces are cut, one after another.
typedef struct ArenaStock {
    char *next;
    size_t size;
} ArenaStock;

static ALWAYS_INLINE void *stock_take(ArenaStock *stock, size_t size)
{
    assert(size <= stock->size);
    char *piece = stock->next;
    *stock = (ArenaStock){piece + size, stock->size - size};
    return piece;
}

// A small block has one of a few sizes, each twice the one before, and waits in a list of its size once it is
// freed.
enum {
    SMALLEST_BLOCK_BYTES = 256,
    SMALL_BLOCK_SIZES = 4
};

typedef struct Arena {
    ArenaStock chunk;  // which is zeroed
    ArenaStock supply; // for the next chunks
    size_t supply_size;
    // Where the next supply comes from, in this order.
    ArenaScrap *scraps; // see arena_give_back
    ArenaStock huge_pages;
    ArenaStock spare;            // see arena_recycle_block
    size_t expected, huge_bytes; // in all
    ArenaBlock *blocks;
    ArenaScrap *small_blocks[SMALL_BLOCK_SIZES];
    jmp_buf *out_of_memory;
} Arena;

enum {
    ARENA_ALIGNMENT = 8
};

static ALWAYS_INLINE size_t arena_aligned(size_t size)
{
    return (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
}

void *arena_allocate_in_new_chunk(Arena *arena, size_t size) SELDOM_CALLED;

// Returns zeroed memory.
static ALWAYS_INLINE void *arena_allocate(Arena *arena, size_t size)
{
    size = arena_aligned(size);
    // With `>`, no bytes from a new arena would be a null pointer.
    return size >= arena->chunk.size ? arena_allocate_in_new_chunk(arena, size)
                                     : stock_take(&arena->chunk, size);
}

// Returns zeroed memory of any size within the bounds, which are small multiples of ARENA_ALIGNMENT.
ArenaStock arena_allocate_up_to(Arena *arena, size_t least, size_t most);

// Takes back what arena_allocate_up_to has returned, to hand it out again.
void arena_give_back(Arena *arena, void *memory, size_t size);

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))

// Asks the processor to bring memory into its cache. The address need not be valid.
static inline void prefetch_at(const void *start, size_t offset)
{
#ifdef __GNUC__
    __builtin_prefetch((const void *)((uintptr_t)start + offset)); // NOLINT(performance-no-int-to-ptr)
#else
    (void)start;
    (void)offset;
#endif
}

// Nodes lie in memory in about the order in which later stages visit them. A walk of a large tree calls this
// for each statement, so that those further on are in the processor's cache when it gets there.
static inline void prefetch_after(const void *node)
{
    enum {
        DISTANCE = 2048,
        LENGTH = 512,
        CACHE_LINE = 64
    };
    for (size_t ahead = DISTANCE; ahead < DISTANCE + LENGTH; ahead += CACHE_LINE) {
        prefetch_at(node, ahead);
    }
}

// Returns a copy that ends in a zero byte.
char *arena_copy_text(Arena *arena, const char *text, size_t length);

// Like vsprintf, into new memory.
char *arena_format(Arena *arena, const char *format, va_list arguments);

// Like realloc and free, for blocks that the arena frees if nobody else has.
void *arena_resize_block(Arena *arena, void *memory, size_t size);
void arena_free_block(Arena *arena, void *memory);

// A block that will seldom grow or be freed, and so may be cut from the same memory as the chunks.
void *arena_new_lasting_block(Arena *arena, size_t size);

// Gives up a block of that size. Its memory serves again, which is cheaper than new pages.
void arena_recycle_block(Arena *arena, void *memory, size_t size);

// Tells the arena about how much it will hand out, so that a large compilation gets huge pages.
void arena_expect(Arena *arena, size_t size);

void arena_free(Arena *arena);

#endif
