#include "ir/support/names.h"

#include "ir/support/text.h"

enum {
    FIRST_SLOT_COUNT = 256
};

// FNV-1a, with the high bits folded in because only the low ones choose a slot.
static uint32_t hash_text(const char *text, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (uint8_t)text[i]) * 16777619U;
    }
    return hash ^ hash >> 15;
}

static Name **find_slot(const NameTable *table, const char *text, size_t length, uint32_t hash)
{
    for (uint32_t i = hash;; i++) {
        Name **slot = &table->slots[i & (table->slot_count - 1)];
        const Name *name = *slot;
        if (!name ||
            (name->hash == hash && name->length == length && memcmp(name->text, text, length) == 0)) {
            return slot;
        }
    }
}

static void grow_slots(NameTable *table)
{
    uint32_t count = table->slot_count ? 2 * table->slot_count : FIRST_SLOT_COUNT;
    table->slots = arena_resize_block(table->by_id.arena, table->slots, count * sizeof(Name *));
    table->slot_count = count;
    memset(table->slots, 0, count * sizeof(Name *));
    for (uint32_t id = 0; id < BUFFER_COUNT(&table->by_id, Name *); id++) {
        Name *name = names_by_id(table, id);
        *find_slot(table, name->text, name->length, name->hash) = name;
    }
}

Name *names_intern(NameTable *table, const char *text, size_t length)
{
    uint32_t count = (uint32_t)BUFFER_COUNT(&table->by_id, Name *);
    if (2 * count >= table->slot_count) {
        grow_slots(table);
    }
    uint32_t hash = hash_text(text, length);
    Name **slot = find_slot(table, text, length, hash);
    if (!*slot) {
        Name *name = arena_allocate(table->by_id.arena, offsetof(Name, text) + length + 1);
        name->length = (uint32_t)length;
        name->hash = hash;
        name->id = count;
        name->is_lua_name = is_lua_name(text, length);
        memcpy(name->text, text, length);
        BUFFER_PUSH(&table->by_id, Name *) = name;
        *slot = name;
    }
    return *slot;
}

Name *names_find(const NameTable *table, const char *text, size_t length)
{
    return table->slot_count ? *find_slot(table, text, length, hash_text(text, length)) : NULL;
}
