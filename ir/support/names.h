// Interned names: one Name for each spelling, so names compare as pointers and carry their own binding.
#ifndef MOONLATTE_IR_SUPPORT_NAMES_H
#define MOONLATTE_IR_SUPPORT_NAMES_H

#include <stdbool.h>

#include "ir/support/text.h"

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

static ALWAYS_INLINE void buffer_add_name(Buffer *buffer, const Name *name)
{
    if (name->length <= SHORT_NAME_BYTES) {
        buffer_add_few(buffer, name->text, name->length, SHORT_NAME_BYTES);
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

// Returns NULL if nothing has interned the text.
Name *names_find(const NameTable *table, const char *text, size_t length);

// The `hash` that a Name of this text has.
uint32_t names_hash(const char *text, size_t length);

// The first bytes of a text as words, with zeros after its end as in a Name. So most names are hashed and
// compared with no loop and no test of their length.
typedef struct NameStart {
    uint64_t words[2];
} NameStart;

_Static_assert(sizeof(NameStart) == SHORT_NAME_BYTES, "every Name has the bytes that a NameStart holds");

// It reads SHORT_NAME_BYTES from `text`, however short the name is.
static ALWAYS_INLINE NameStart read_name_start(const char *text, size_t length)
{
    static const char MASKS[2 * SHORT_NAME_BYTES] =
        "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";
    const char *mask = MASKS + (length < SHORT_NAME_BYTES ? SHORT_NAME_BYTES - length : 0);
    return (NameStart){{read_eight_bytes(text) & read_eight_bytes(mask),
                        read_eight_bytes(text + 8) & read_eight_bytes(mask + 8)}};
}

// Each of the result's upper bits depends on all bits of the word.
static ALWAYS_INLINE uint64_t mix_bits(uint64_t word)
{
    return (word ^ word >> 32) * 0x9E3779B97F4A7C15U;
}

static ALWAYS_INLINE uint64_t hash_name_start(NameStart start)
{
    return mix_bits(start.words[0] ^ start.words[1] * 0xC2B2AE3D27D4EB4FU);
}

static ALWAYS_INLINE bool name_has_start(const Name *name, NameStart start, size_t length)
{
    return ((read_eight_bytes(name->text) ^ start.words[0]) |
            (read_eight_bytes(name->text + 8) ^ start.words[1]) | (name->length ^ length)) == 0;
}

// A quicker names_find for the scanners, which keeps no journal. The length is at most SHORT_NAME_BYTES, and
// it reads that many from `text`.
static ALWAYS_INLINE Name *names_find_short(const NameTable *table, const char *text, size_t length)
{
    assert(length <= SHORT_NAME_BYTES);
    NameStart start = read_name_start(text, length);
    for (uint32_t i = (uint32_t)(hash_name_start(start) >> 32); table->slot_count; i++) {
        Name *name = table->slots[i & (table->slot_count - 1)];
        if (!name || name_has_start(name, start, length)) {
            return name;
        }
    }
    return NULL;
}

// Adds what names_find_short has not found. The text is empty, or has the form of a name in some dialect.
Name *names_add_short_word(NameTable *table, const char *text, size_t length);

static ALWAYS_INLINE Name *names_by_id(const NameTable *table, uint32_t id)
{
    assert(id < BUFFER_COUNT(&table->by_id, Name *));
    return BUFFER_ITEMS(&table->by_id, Name *)[id];
}

static inline bool name_is(const Name *name, const char *text)
{
    return name->length == strlen(text) && memcmp(name->text, text, strlen(text)) == 0;
}

#endif
