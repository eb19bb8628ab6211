// A growing array of bytes, used for output text and, through BUFFER_PUSH, for arrays and stacks.
#ifndef MOONLATTE_IR_SUPPORT_BUFFER_H
#define MOONLATTE_IR_SUPPORT_BUFFER_H

#include <stdint.h>
#include <string.h>

#include "ir/support/arena.h"

typedef struct Buffer {
    char *bytes;
    size_t length, capacity;
    Arena *arena;
} Buffer;

static inline Buffer buffer_new(Arena *arena)
{
    return (Buffer){.arena = arena};
}

// Makes room for `size` more bytes.
void buffer_reserve(Buffer *buffer, size_t size) SELDOM_CALLED;

// Gives a new buffer room for `most` bytes, and readies the first `likely`. Unused room costs little.
void buffer_expect(Buffer *buffer, size_t likely, size_t most);

// Adds `size` bytes, which are the caller's to fill in.
static ALWAYS_INLINE void *buffer_extend(Buffer *buffer, size_t size)
{
    if (buffer->length + size >= buffer->capacity) {
        buffer_reserve(buffer, size);
    }
    void *room = buffer->bytes + buffer->length;
    buffer->length += size;
    return room;
}

static ALWAYS_INLINE void buffer_add_byte(Buffer *buffer, char byte)
{
    *(char *)buffer_extend(buffer, 1) = byte;
}

static ALWAYS_INLINE void buffer_add(Buffer *buffer, const char *bytes, size_t length)
{
    memcpy(buffer_extend(buffer, length), bytes, length);
}

static ALWAYS_INLINE void buffer_add_text(Buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

// Copies `readable` bytes, a small constant, and keeps `length` of them. Unlike buffer_add, it takes no call.
static ALWAYS_INLINE void buffer_add_few(Buffer *buffer, const char *bytes, size_t length, size_t readable)
{
    assert(length <= readable);
    char *room = buffer_extend(buffer, readable);
    buffer->length -= readable - length;
    memcpy(room, bytes, readable);
}

void buffer_add_unsigned(Buffer *buffer, uint64_t number);
void buffer_add_number(Buffer *buffer, int64_t number);

// Returns the bytes with a zero after them. They last as long as the arena, or until the buffer grows.
const char *buffer_text(Buffer *buffer);

void buffer_free(Buffer *buffer);

#define BUFFER_PUSH(buffer, Type) (*(Type *)buffer_extend(buffer, sizeof(Type)))
#define BUFFER_POP(buffer, Type) (*(Type *)(void *)((buffer)->bytes + ((buffer)->length -= sizeof(Type))))
#define BUFFER_ITEMS(buffer, Type) ((Type *)(void *)(buffer)->bytes)
#define BUFFER_COUNT(buffer, Type) ((buffer)->length / sizeof(Type))

#endif
