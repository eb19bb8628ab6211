// The memory of the IR's nodes. The parser fills it in the order of the source, and lowering reads it in that
// order. So the statements that have been lowered can make room for the Lua tree, and a compilation never
// holds both trees whole.
#ifndef MOONLATTE_IR_SUPPORT_TREE_MEMORY_H
#define MOONLATTE_IR_SUPPORT_TREE_MEMORY_H

#include <stdbool.h>

#include "ir/support/buffer.h"

typedef struct TreeMemory {
    ArenaStock room;         // what is left of the latest chunk
    Buffer chunks;           // of tree_memory.c's TreeChunk, the oldest first
    size_t marked, released; // how many of those
    bool takes_marks;        // the file itself is being parsed, and not some text for a macro
} TreeMemory;

void tree_memory_add_chunk(TreeMemory *memory, size_t least) SELDOM_CALLED;

// Returns zeroed memory. The size is a multiple of ARENA_ALIGNMENT.
static ALWAYS_INLINE void *tree_memory_allocate(TreeMemory *memory, size_t size)
{
    if (size > memory->room.size) {
        tree_memory_add_chunk(memory, size);
    }
    return stock_take(&memory->room, size);
}

// Says that all nodes so far belong to statements of the file's top level that end by this offset.
void tree_memory_mark(TreeMemory *memory, uint32_t end);

// Gives the arena the memory of the statements that end by this offset. Nothing may read their nodes again.
void tree_memory_release(TreeMemory *memory, uint32_t end);

#endif
