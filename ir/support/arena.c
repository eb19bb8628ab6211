#include "ir/support/arena.h"

#include <stdlib.h>
#include <string.h>

#include "ir/support/pages.h"

// Chunks double between these sizes: a small script touches few pages, a large one makes few calls.
enum {
    FIRST_CHUNK_BYTES = 16 << 10,
    LARGEST_CHUNK_BYTES = 64 << 10,
    // Below this, the unused part of a huge page would be much of the memory in use.
    HUGE_ARENA_BYTES = 3 * HUGE_PAGE_BYTES
};

struct ArenaBlock {
    ArenaBlock *previous, *next;
};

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

static char *new_chunk(Arena *arena)
{
    size_t size = arena->chunk_size;
    char *chunk = adopt(arena, pages_allocate(size));
    pages_bring_in(chunk, size < HUGE_PAGE_BYTES ? size - sizeof(ArenaBlock) : 0);
    return memset(chunk, 0, size - sizeof(ArenaBlock));
}

void *arena_allocate_in_new_chunk(Arena *arena, size_t size)
{
    if (arena->spare_size >= size) {
        arena->next = memset(arena->spare, 0, arena->spare_size);
        arena->available = arena->spare_size;
        arena->spare_size = 0;
    } else {
        if (arena->chunk_size < LARGEST_CHUNK_BYTES) {
            arena->chunk_size = arena->chunk_size ? 2 * arena->chunk_size : FIRST_CHUNK_BYTES;
        }
        if (size > arena->chunk_size / 4) {
            return adopt(arena, calloc(1, sizeof(ArenaBlock) + size));
        }
        arena->next = new_chunk(arena);
        arena->available = arena->chunk_size - sizeof(ArenaBlock);
    }
    void *memory = arena->next;
    arena->next += size;
    arena->available -= size;
    return memory;
}

void arena_expect(Arena *arena, size_t size)
{
    if (size >= HUGE_ARENA_BYTES) {
        arena->chunk_size = HUGE_PAGE_BYTES;
    }
}

char *arena_copy_text(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_allocate(arena, length + 1);
    return length ? memcpy(copy, text, length) : copy;
}

void *arena_resize_block(Arena *arena, void *memory, size_t size)
{
    if (!memory) {
        return adopt(arena, pages_allocate(sizeof(ArenaBlock) + size));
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
    if (memory) {
        free(disown(arena, memory));
    }
}

void arena_recycle_block(Arena *arena, void *memory, size_t size)
{
    if (arena->spare_size || size < FIRST_CHUNK_BYTES) {
        arena_free_block(arena, memory);
    } else {
        arena->spare = memory;
        arena->spare_size = size;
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
