#include "ir/support/tree_memory.h"

// A debug build has tiny chunks, so that even a short test shows a read of a node that was released.
#ifdef NDEBUG
#define TREE_CHUNK_BYTES (8 << 10)
#else
#define TREE_CHUNK_BYTES 256
#endif

typedef struct TreeChunk {
    char *start;
    uint32_t size;
    uint32_t end; // of the last statement that may have nodes in it, once it is marked
} TreeChunk;

void tree_memory_add_chunk(TreeMemory *memory, size_t least)
{
    ArenaStock room = arena_allocate_up_to(memory->chunks.arena, least, TREE_CHUNK_BYTES);
    BUFFER_PUSH(&memory->chunks, TreeChunk) = (TreeChunk){room.next, (uint32_t)room.size, 0};
    memory->room = room;
}

// The latest chunk will get nodes of the next statement too, and so waits for a later mark.
void tree_memory_mark(TreeMemory *memory, uint32_t end)
{
    while (memory->takes_marks && memory->marked + 1 < BUFFER_COUNT(&memory->chunks, TreeChunk)) {
        BUFFER_ITEMS(&memory->chunks, TreeChunk)[memory->marked++].end = end;
    }
}

void tree_memory_release(TreeMemory *memory, uint32_t end)
{
    const TreeChunk *chunks = BUFFER_ITEMS(&memory->chunks, TreeChunk);
    size_t first = memory->released;
    while (memory->released < memory->marked && chunks[memory->released].end <= end) {
        memory->released++;
    }
    // The arena uses the last one first, and prefetch_after counts on rising addresses.
    for (size_t i = memory->released; i-- > first;) {
        arena_give_back(memory->chunks.arena, chunks[i].start, chunks[i].size);
    }
}
