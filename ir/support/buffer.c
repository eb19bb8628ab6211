#include "ir/support/buffer.h"

#include "ir/support/pages.h"

enum {
    FIRST_CAPACITY = 256
};

void buffer_reserve(Buffer *buffer, size_t size)
{
    if (size < buffer->capacity - buffer->length) {
        return;
    }
    size_t capacity = buffer->capacity ? 2 * buffer->capacity : FIRST_CAPACITY;
    if (capacity <= buffer->length + size) {
        capacity = buffer->length + size + 1;
    }
    buffer->bytes = arena_resize_block(buffer->arena, buffer->bytes, capacity);
    buffer->capacity = capacity;
}

void buffer_expect(Buffer *buffer, size_t likely, size_t most)
{
    assert(!buffer->bytes);
    buffer->bytes = arena_new_lasting_block(buffer->arena, most + 1);
    buffer->capacity = most + 1;
    pages_bring_in(buffer->bytes, likely);
}

void buffer_add_unsigned(Buffer *buffer, uint64_t number)
{
    char digits[sizeof "18446744073709551615"];
    char *end = digits + sizeof digits;
    char *start = end;
    do {
        *--start = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    buffer_add(buffer, start, (size_t)(end - start));
}

void buffer_add_number(Buffer *buffer, int64_t number)
{
    buffer_add(buffer, "-", number < 0);
    buffer_add_unsigned(buffer, number < 0 ? 0 - (uint64_t)number : (uint64_t)number);
}

const char *buffer_text(Buffer *buffer)
{
    *(char *)buffer_extend(buffer, 0) = '\0';
    return buffer->bytes;
}

void buffer_free(Buffer *buffer)
{
    arena_free_block(buffer->arena, buffer->bytes);
    *buffer = buffer_new(buffer->arena);
}
