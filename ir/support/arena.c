#include "ir/support/arena.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ir/support/pages.h"

// Chunks double between these sizes: a small script touches few pages, a large one makes few calls.
enum {
    FIRST_CHUNK_BYTES = 16 << 10,
    LARGEST_CHUNK_BYTES = 64 << 10,
    // A huge page costs as much time as this many bytes in small pages.
    WORTH_A_HUGE_PAGE = HUGE_PAGE_BYTES / 4
};

// A block that was cut from a huge page is in no list, and is its own `previous`.
struct ArenaBlock {
    ArenaBlock *previous;
    union {
        ArenaBlock *next;
        size_t size; // of one that was cut
    };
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

static char *take_from(ArenaStock *stock, size_t size)
{
    assert(size <= stock->size);
    stock->next += size;
    stock->size -= size;
    return stock->next - size;
}

// Tells whether the huge page has that many bytes left, after taking a new one if that is worth it.
static bool stock_huge_page(Arena *arena, size_t size)
{
    if (arena->huge_page.size == 0 && arena->expected >= WORTH_A_HUGE_PAGE) {
        // With an aligned allocation, glibc would seldom give the next compilation the same page.
        char *around = adopt(arena, malloc(sizeof(ArenaBlock) + 2 * (size_t)HUGE_PAGE_BYTES));
        arena->huge_page = (ArenaStock){pages_make_huge(around), HUGE_PAGE_BYTES};
        arena->expected -= arena->expected < HUGE_PAGE_BYTES ? arena->expected : HUGE_PAGE_BYTES;
    }
    return arena->huge_page.size >= size;
}

// Each chunk is zeroed just before its use, so that it is still in the processor's cache then.
static void start_chunk(Arena *arena, size_t least)
{
    ArenaStock *stock = &arena->spare;
    if (stock->size < least) {
        stock = &arena->huge_page;
        stock->size = stock->size < least ? 0 : stock->size;
        stock = stock_huge_page(arena, least) ? stock : NULL;
    }
    size_t size = arena->chunk_size - sizeof(ArenaBlock);
    size = stock && stock->size < size ? stock->size : size;
    char *chunk = stock ? take_from(stock, size) : adopt(arena, malloc(arena->chunk_size));
    pages_bring_in(chunk, size);
    arena->next = memset(chunk, 0, size);
    arena->available = size;
}

void *arena_allocate_in_new_chunk(Arena *arena, size_t size)
{
    if (arena->chunk_size < LARGEST_CHUNK_BYTES) {
        arena->chunk_size = arena->chunk_size ? 2 * arena->chunk_size : FIRST_CHUNK_BYTES;
    }
    if (size > arena->chunk_size / 4) {
        return adopt(arena, calloc(1, sizeof(ArenaBlock) + size));
    }
    start_chunk(arena, size);
    void *memory = arena->next;
    arena->next += size;
    arena->available -= size;
    return memory;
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

void *arena_new_lasting_block(Arena *arena, size_t size)
{
    size = arena_aligned(size);
    if (size > HUGE_PAGE_BYTES / 2 || !stock_huge_page(arena, sizeof(ArenaBlock) + size)) {
        return arena_resize_block(arena, NULL, size);
    }
    ArenaBlock *block = (ArenaBlock *)(void *)take_from(&arena->huge_page, sizeof(ArenaBlock) + size);
    *block = (ArenaBlock){.previous = block, .size = size};
    return block + 1;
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
    if (!memory || is_cut(memory)) {
        void *moved = adopt(arena, pages_allocate(sizeof(ArenaBlock) + size));
        size_t old_size = memory ? ((ArenaBlock *)memory - 1)->size : 0;
        return memory ? memcpy(moved, memory, old_size < size ? old_size : size) : moved;
    }
    ArenaBlock *block = disown(arena, memory);
    ArenaBlock *resized = realloc(block, sizeof(ArenaBlock) + size);
    if (!resized) {
        adopt(arena, block); // a failed realloc leaves it intact, and the error report may still read it
    }
    return adopt(arena, resized);
}

void arena_free_block(Arena *arena, void *memory)
{
    if (memory && !is_cut(memory)) {
        free(disown(arena, memory));
    }
}

void arena_recycle_block(Arena *arena, void *memory, size_t size)
{
    if (arena->spare.size >= FIRST_CHUNK_BYTES || size < FIRST_CHUNK_BYTES) {
        arena_free_block(arena, memory);
    } else {
        arena->spare = (ArenaStock){memory, is_cut(memory) ? ((ArenaBlock *)memory - 1)->size : size};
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
