#include "ir/support/names.h"

// A small table grows faster, since a sparse one is quicker to search and costs little.
enum {
    FIRST_SLOT_COUNT = 256,
    MANY_SLOTS = 16 << 10
};

// A text to look for.
typedef struct Key {
    const char *text;
    size_t length;
    NameStart start;
    uint32_t hash;
} Key;

// `padded` has the text's first bytes, and then anything up to SHORT_NAME_BYTES.
static inline Key make_key(const char *text, size_t length, const char *padded)
{
    NameStart start = read_name_start(padded, length);
    uint64_t hash = hash_name_start(start);
    for (size_t end = length; end > SHORT_NAME_BYTES; end -= sizeof(uint64_t)) {
        hash = mix_bits(hash ^ read_eight_bytes(text + end - sizeof(uint64_t)));
    }
    return (Key){text, length, start, (uint32_t)(hash >> 32)};
}

static Key make_key_by_copy(const char *text, size_t length)
{
    if (length >= SHORT_NAME_BYTES) {
        return make_key(text, length, text);
    }
    char start[SHORT_NAME_BYTES] = {0};
    memcpy(start, text, length);
    return make_key(text, length, start);
}

static inline bool has_key(const Name *name, const Key *key)
{
    return name_has_start(name, key->start, key->length) &&
           (key->length <= SHORT_NAME_BYTES || memcmp(name->text, key->text, key->length) == 0);
}

static inline Name *find_name(const NameTable *table, const Key *key)
{
    for (uint32_t i = key->hash; table->slot_count; i++) {
        Name *name = table->slots[i & (table->slot_count - 1)];
        if (!name || has_key(name, key)) {
            return name;
        }
    }
    return NULL;
}

static Name **free_slot(const NameTable *table, uint32_t hash)
{
    while (table->slots[hash & (table->slot_count - 1)]) {
        hash++;
    }
    return &table->slots[hash & (table->slot_count - 1)];
}

static void grow_slots(NameTable *table)
{
    uint32_t count = table->slot_count;
    count = count == 0 ? FIRST_SLOT_COUNT : count < MANY_SLOTS ? 4 * count : 2 * count;
    table->slots = arena_resize_block(table->by_id.arena, table->slots, count * sizeof(Name *));
    table->slot_count = count;
    memset(table->slots, 0, count * sizeof(Name *));
    for (uint32_t id = 0; id < BUFFER_COUNT(&table->by_id, Name *); id++) {
        Name *name = names_by_id(table, id);
        *free_slot(table, name->hash) = name;
    }
}

static Name *allocate_name(Arena *arena, size_t length)
{
    size_t size = length < SHORT_NAME_BYTES ? SHORT_NAME_BYTES : length + 1;
    Name *name = arena_allocate(arena, offsetof(Name, text) + size);
    name->length = (uint32_t)length;
    return name;
}

Name *name_new(Arena *arena, const char *text, size_t length)
{
    Name *name = allocate_name(arena, length);
    memcpy(name->text, text, length);
    return name;
}

// A short text is copied from the key, since memcpy is slow to find out how short it is.
static Name *add_name(NameTable *table, const Key *key, bool is_lua)
{
    uint32_t count = (uint32_t)BUFFER_COUNT(&table->by_id, Name *);
    if (2 * count >= table->slot_count) {
        grow_slots(table);
    }
    Name *name = allocate_name(table->by_id.arena, key->length);
    memcpy(name->text, &key->start, SHORT_NAME_BYTES);
    if (key->length > SHORT_NAME_BYTES) {
        memcpy(name->text, key->text, key->length);
    }
    name->hash = key->hash;
    name->id = count;
    name->is_lua_name = is_lua;
    BUFFER_PUSH(&table->by_id, Name *) = name;
    return *free_slot(table, key->hash) = name;
}

OUT_OF_LINE Name *names_add_short_word(NameTable *table, const char *text, size_t length)
{
    assert(length <= SHORT_NAME_BYTES);
    Key key = make_key(text, length, text);
    bool is_ascii = !((key.start.words[0] | key.start.words[1]) & 0x8080808080808080U);
    bool is_lua = is_ascii && length > 0 && !is_lua_keyword(text, length);
    assert(!find_name(table, &key) && is_lua == is_lua_name(text, length));
    return add_name(table, &key, is_lua);
}

static Name *note_in_journal(const NameTable *table, Name *name)
{
    if (table->journal && name) {
        BUFFER_PUSH(table->journal, Name *) = name;
    }
    return name;
}

OUT_OF_LINE Name *names_intern(NameTable *table, const char *text, size_t length)
{
    Key key = make_key_by_copy(text, length);
    Name *name = find_name(table, &key);
    return note_in_journal(table, name ? name : add_name(table, &key, is_lua_name(text, length)));
}

Name *names_find(const NameTable *table, const char *text, size_t length)
{
    Key key = make_key_by_copy(text, length);
    return note_in_journal(table, find_name(table, &key));
}

uint32_t names_hash(const char *text, size_t length)
{
    return make_key_by_copy(text, length).hash;
}
