// The names that a shadow makes up. Each spells the text that a user should see for it: after the prefix,
// letters and digits stand for themselves, `_` and two hexadecimal digits for any other byte, and `__` starts
// a tag that is not shown.
#include <stdio.h>

#include "analysis/shadow/writer.h"
#include "ir/support/text.h"

static const char HEX_DIGITS[] = "0123456789ABCDEF";

// lua-language-server puts this in place of the middle of a long type, and may cut through a name.
static const char ELISION[] = "...(too long)...";

const char *shadow_make_name(Arena *arena, const char *text, size_t length, const char *tag)
{
    size_t size = sizeof SHADOW_PREFIX + 3 * length + strlen("__") + strlen(tag);
    char *name = arena_allocate(arena, size);
    size_t used = strlen(SHADOW_PREFIX);
    memcpy(name, SHADOW_PREFIX, sizeof SHADOW_PREFIX);
    for (size_t i = 0; i < length; i++) {
        if (is_ascii_name_byte(text[i]) && text[i] != '_') {
            name[used++] = text[i];
        } else {
            name[used++] = '_';
            name[used++] = HEX_DIGITS[(uint8_t)text[i] >> 4];
            name[used++] = HEX_DIGITS[(uint8_t)text[i] & 0xF];
        }
    }
    if (*tag) {
        snprintf(name + used, size - used, "__%s", tag);
    }
    return name;
}

static bool starts_with(const char *text, const char *end, const char *start)
{
    return (size_t)(end - text) >= strlen(start) && memcmp(text, start, strlen(start)) == 0;
}

const char *shadow_spell(Arena *arena, const Name *variable)
{
    const char *text = variable->text;
    return variable->is_lua_name && !starts_with(text, text + variable->length, SHADOW_PREFIX)
               ? text
               : shadow_make_name(arena, text, variable->length, "");
}

const char *shadow_temporary(ShadowWriter *w, const char *shown_as)
{
    char tag[sizeof "4294967295"];
    snprintf(tag, sizeof tag, "%u", ++w->temporaries);
    return shadow_make_name(w->arena, shown_as, strlen(shown_as), tag);
}

// The 64-bit FNV-1a hash of the path, of which ten letters and digits keep about 51 bits.
ShadowTag shadow_tag_of(const char *path)
{
    static const char DIGITS[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    uint64_t hash = 0xCBF29CE484222325U;
    for (; *path; path++) {
        hash = (hash ^ (uint8_t)*path) * 0x100000001B3U;
    }
    ShadowTag tag = {{0}};
    for (size_t i = 0; i + 1 < sizeof tag.text; i++) {
        tag.text[i] = DIGITS[hash % (sizeof DIGITS - 1)];
        hash /= sizeof DIGITS - 1;
    }
    return tag;
}

MoonlatteShadowName moonlatte_name_shadow(const char *path)
{
    MoonlatteShadowName name;
    snprintf(name.text, sizeof name.text, SHADOW_PREFIX "module__%s", shadow_tag_of(path).text);
    return name;
}

static const char *end_of_name(const char *text, const char *end)
{
    while (text < end && is_ascii_name_byte(*text)) {
        text++;
    }
    return text;
}

static int hex_digit_value(char digit)
{
    const char *found = memchr(HEX_DIGITS, digit, sizeof HEX_DIGITS - 1);
    return found ? (int)(found - HEX_DIGITS) : -1;
}

// Returns the end of what it has written.
static char *reveal_name(char *output, const char *text, const char *end)
{
    while (text < end) {
        if (*text != '_') {
            *output++ = *text++;
            continue;
        }
        if (end - text < 3 || hex_digit_value(text[1]) < 0 || hex_digit_value(text[2]) < 0) {
            break;
        }
        *output++ = (char)(hex_digit_value(text[1]) * 16 + hex_digit_value(text[2]));
        text += 3;
    }
    return output;
}

void moonlatte_reveal_names(char *text)
{
    char *output = text;
    const char *end = text + strlen(text);
    for (const char *word = text, *word_end; word < end; word = word_end) {
        word_end = end_of_name(word, end);
        if (starts_with(word_end, end, ELISION)) {
            word_end = end_of_name(word_end + strlen(ELISION), end);
            memset(output, '.', strlen("..."));
            output += strlen("...");
        } else if (starts_with(word, end, SHADOW_PREFIX)) {
            output = reveal_name(output, word + strlen(SHADOW_PREFIX), word_end);
        } else {
            word_end += word_end == word;
            memmove(output, word, (size_t)(word_end - word));
            output += word_end - word;
        }
    }
    *output = '\0';
}
