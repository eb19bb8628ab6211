// Interned names: one Name for each spelling, so names compare as pointers and carry their own binding.
#ifndef MOONLATTE_IR_SUPPORT_NAMES_H
#define MOONLATTE_IR_SUPPORT_NAMES_H

#include <stdbool.h>

#include "ir/support/buffer.h"

typedef struct Name {
    struct Definition *definition; // the innermost one, at the point that the binding pass has reached
    struct Symbol
        *binding; // the local that Lua would take it for, at the point that the back end has reached
    uint32_t length, hash;
    uint32_t id; // its place in the table, which fits in a token where a pointer does not
    bool is_lua_name;
    bool is_no_slip; // it is known not to be a misspelt keyword
    bool is_doubted; // the binding pass is inside the value of a new variable of this name
    uint8_t marks;   // the back end's notes on it
    char text[];     // ends in a zero byte
} Name;

// Every name's text has room for this many bytes, so that a short one can be compared or copied in one step.
enum {
    SHORT_NAME_BYTES = 16
};

// A name that is in no table.
Name *name_new(Arena *arena, const char *text, size_t length);

static inline void buffer_add_name(Buffer *buffer, const Name *name)
{
    if (name->length <= SHORT_NAME_BYTES && SHORT_NAME_BYTES < buffer->capacity - buffer->length) {
        char *room = buffer->bytes + buffer->length;
        buffer->length += name->length;
        memcpy(room, name->text, SHORT_NAME_BYTES);
    } else {
        buffer_add(buffer, name->text, name->length);
    }
}

typedef struct NameTable {
    Name **slots;
    uint32_t slot_count;
    Buffer by_id;
    Buffer *journal; // of Name *: if it is set, it gets each result of names_intern and names_find
} NameTable;

Name *names_intern(NameTable *table, const char *text, size_t length);

// The same, but quicker. It reads SHORT_NAME_BYTES from `text`, however short the name is.
Name *names_intern_padded(NameTable *table, const char *text, size_t length);

// Returns NULL if nothing has interned the text.
Name *names_find(const NameTable *table, const char *text, size_t length);

// The `hash` that a Name of this text has.
uint32_t names_hash(const char *text, size_t length);

static inline Name *names_by_id(const NameTable *table, uint32_t id)
{
    assert(id < BUFFER_COUNT(&table->by_id, Name *));
    return BUFFER_ITEMS(&table->by_id, Name *)[id];
}

static inline bool name_is(const Name *name, const char *text)
{
    return name->length == strlen(text) && memcmp(name->text, text, strlen(text)) == 0;
}

#endif
