#include "ir/support/arena.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ir/support/pages.h"

enum {
    CHUNK_BYTES = 8 << 10,
    // The supplies that chunks are cut from double between these sizes: a small script touches few pages, and
    // a large one makes few calls.
    FIRST_SUPPLY_BYTES = 16 << 10,
    LARGEST_SUPPLY_BYTES = 64 << 10,
    SMALLEST_SCRAP_BYTES = 256,
    // A huge page costs as much time as this many bytes in small pages.
    WORTH_A_HUGE_PAGE = HUGE_PAGE_BYTES / 4,
    MANY_HUGE_BYTES = 8 * HUGE_PAGE_BYTES
};

// A debug build asks malloc for each block, so that the sanitizers can guard it.
#ifdef NDEBUG
#define LARGEST_SMALL_BLOCK_BYTES (SMALLEST_BLOCK_BYTES << (SMALL_BLOCK_SIZES - 1))
#else
#define LARGEST_SMALL_BLOCK_BYTES 0
#endif

// A block that was cut from a stock is in no list, and is its own `previous`.
struct ArenaBlock {
    ArenaBlock *previous;
    union {
        ArenaBlock *next;
        size_t size; // of one that was cut
    };
};

struct ArenaScrap {
    ArenaScrap *next;
    size_t size;
};

static bool is_cut(const void *memory)
{
    const ArenaBlock *block = (const ArenaBlock *)memory - 1;
    return block->previous == block;
}

static void *adopt(Arena *arena, ArenaBlock *block)
{
    if (!block) {
        longjmp(*arena->out_of_memory, 1);
    }
    *block = (ArenaBlock){.next = arena->blocks};
    if (block->next) {
        block->next->previous = block;
    }
    arena->blocks = block;
    return block + 1;
}

static ArenaBlock *disown(Arena *arena, void *memory)
{
    ArenaBlock *block = (ArenaBlock *)memory - 1;
    *(block->previous ? &block->previous->next : &arena->blocks) = block->next;
    if (block->next) {
        block->next->previous = block->previous;
    }
    return block;
}

// Each allocation wastes the addresses of one page, so a large compilation takes several pages at a time.
static void add_huge_pages(Arena *arena)
{
    size_t size = HUGE_PAGE_BYTES * (1 + arena->huge_bytes / MANY_HUGE_BYTES);
    // With an aligned allocation, glibc would seldom give the next compilation the same page.
    char *around = adopt(arena, malloc(sizeof(ArenaBlock) + size + HUGE_PAGE_BYTES));
    arena->huge_pages = (ArenaStock){pages_make_huge(around, size), size};
    arena->huge_bytes += size;
}

// Returns NULL if no stock has that many bytes, and a new huge page is not worth it.
static ArenaStock *find_stock(Arena *arena, size_t size)
{
    if (arena->huge_pages.size >= size) {
        return &arena->huge_pages;
    }
    if (arena->spare.size >= size) {
        return &arena->spare;
    }
    bool will_use_it =
        arena->expected >= arena->huge_bytes + WORTH_A_HUGE_PAGE || arena->huge_bytes >= MANY_HUGE_BYTES;
    if (!will_use_it || arena->huge_pages.size >= LARGEST_SUPPLY_BYTES || size > HUGE_PAGE_BYTES / 2) {
        return NULL;
    }
    add_huge_pages(arena);
    return &arena->huge_pages;
}

static ArenaStock find_supply(Arena *arena, size_t least)
{
    ArenaScrap *scrap = arena->scraps;
    if (scrap && scrap->size >= least) {
        arena->scraps = scrap->next;
        return (ArenaStock){(char *)scrap, scrap->size};
    }
    if (arena->supply_size < LARGEST_SUPPLY_BYTES) {
        arena->supply_size = arena->supply_size ? 2 * arena->supply_size : FIRST_SUPPLY_BYTES;
    }
    ArenaStock *stock = find_stock(arena, least);
    size_t size = arena->supply_size - sizeof(ArenaBlock);
    size = stock && stock->size < size ? stock->size : size;
    char *supply = stock ? stock_take(stock, size) : adopt(arena, malloc(arena->supply_size));
    if (stock != &arena->huge_pages) {
        pages_bring_in(supply, size);
    }
    return (ArenaStock){supply, size};
}

// Memory is zeroed a little at a time, so that it is still in the processor's cache when it is used.
static void start_chunk(Arena *arena, size_t least)
{
    if (arena->supply.size < least) {
        arena->supply = find_supply(arena, least);
    }
    size_t size = arena->supply.size < CHUNK_BYTES ? arena->supply.size : CHUNK_BYTES;
    arena->chunk = (ArenaStock){memset(stock_take(&arena->supply, size), 0, size), size};
}

void *arena_allocate_in_new_chunk(Arena *arena, size_t size)
{
    if (size > CHUNK_BYTES / 2) {
        return adopt(arena, calloc(1, sizeof(ArenaBlock) + size));
    }
    // Even a stock that has no memory holds zero bytes.
    start_chunk(arena, size ? size : ARENA_ALIGNMENT);
    return stock_take(&arena->chunk, size);
}

ArenaStock arena_allocate_up_to(Arena *arena, size_t least, size_t most)
{
    if (arena->chunk.size < least) {
        start_chunk(arena, least);
    }
    size_t size = arena->chunk.size < most ? arena->chunk.size : most;
    return (ArenaStock){stock_take(&arena->chunk, size), size};
}

void arena_give_back(Arena *arena, void *memory, size_t size)
{
#ifndef NDEBUG
    memset(memory, 0xDD, size); // no kind of node, and no address
#endif
    if (size >= SMALLEST_SCRAP_BYTES) {
        ArenaScrap *scrap = memory;
        *scrap = (ArenaScrap){arena->scraps, size};
        arena->scraps = scrap;
    }
}

void arena_expect(Arena *arena, size_t size)
{
    arena->expected = size;
}

char *arena_copy_text(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_allocate(arena, length + 1);
    return length ? memcpy(copy, text, length) : copy;
}

static void *mark_as_cut(ArenaBlock *block, size_t size)
{
    *block = (ArenaBlock){.previous = block, .size = size};
    return block + 1;
}

// The index in Arena.small_blocks of the least size that is enough.
static int rank_small_size(size_t size)
{
    int rank = 0;
    while (size > (size_t)SMALLEST_BLOCK_BYTES << rank) {
        rank++;
    }
    return rank;
}

// A compilation makes dozens of short arrays, and so does each macro. This is far quicker than malloc.
static void *new_small_block(Arena *arena, size_t size)
{
    int rank = rank_small_size(size);
    ArenaScrap *freed = arena->small_blocks[rank];
    if (freed) {
        arena->small_blocks[rank] = freed->next;
        return freed;
    }
    size = (size_t)SMALLEST_BLOCK_BYTES << rank;
    return mark_as_cut(arena_allocate(arena, sizeof(ArenaBlock) + size), size);
}

static OUT_OF_LINE void *new_block(Arena *arena, size_t size)
{
    return size && size <= LARGEST_SMALL_BLOCK_BYTES
               ? new_small_block(arena, size)
               : adopt(arena, pages_allocate(sizeof(ArenaBlock) + size));
}

void *arena_new_lasting_block(Arena *arena, size_t size)
{
    size = arena_aligned(size);
    ArenaStock *stock =
        size > LARGEST_SMALL_BLOCK_BYTES ? find_stock(arena, sizeof(ArenaBlock) + size) : NULL;
    return stock ? mark_as_cut(stock_take(stock, sizeof(ArenaBlock) + size), size) : new_block(arena, size);
}

char *arena_format(Arena *arena, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured); // NOLINT(clang-analyzer-valist.Uninitialized)
    va_end(measured);
    size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = arena_allocate(arena, size);
    vsnprintf(text, size, format, arguments);
    return text;
}

void *arena_resize_block(Arena *arena, void *memory, size_t size)
{
    if (!memory) {
        return new_block(arena, size);
    }
    if (is_cut(memory)) {
        size_t old_size = ((ArenaBlock *)memory - 1)->size;
        void *moved = memcpy(new_block(arena, size), memory, old_size < size ? old_size : size);
        arena_free_block(arena, memory);
        return moved;
    }
    ArenaBlock *block = disown(arena, memory);
    ArenaBlock *resized = realloc(block, sizeof(ArenaBlock) + size);
    if (!resized) {
        adopt(arena, block); // a failed realloc leaves it intact, and the error report may still read it
    }
    return adopt(arena, resized);
}

OUT_OF_LINE void arena_free_block(Arena *arena, void *memory)
{
    if (!memory) {
        return;
    }
    size_t size = is_cut(memory) ? ((ArenaBlock *)memory - 1)->size : 0;
    if (!size) {
        free(disown(arena, memory));
    } else if (size <= LARGEST_SMALL_BLOCK_BYTES) {
        ArenaScrap **list = &arena->small_blocks[rank_small_size(size)];
        *(ArenaScrap *)memory = (ArenaScrap){*list, size};
        *list = memory;
    }
}

void arena_recycle_block(Arena *arena, void *memory, size_t size)
{
    if (arena->spare.size >= FIRST_SUPPLY_BYTES || size < FIRST_SUPPLY_BYTES) {
        arena_free_block(arena, memory);
    } else {
        arena->spare = (ArenaStock){memory, size - size % ARENA_ALIGNMENT};
    }
}

void arena_free(Arena *arena)
{
    for (ArenaBlock *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (Arena){.out_of_memory = arena->out_of_memory};
}
