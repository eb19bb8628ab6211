// Reads source files, and tells their language from their names.
#include "host/source_file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "host/dialect_traits.h"
#include "host/system/system.h"

enum {
    // Large enough to read nearly any source at once. The system does not commit the pages that stay unused.
    BLOCK_SIZE = 120 * 1024
};

// Moves the start of a file to memory that has room for all of it, if that is worth it.
static void make_room_for_rest(FILE *file, Text *text)
{
    size_t capacity;
    char *bytes = allocate_for_file(file, text->length + BLOCK_SIZE, &capacity);
    if (bytes) {
        Text moved = {.bytes = memcpy(bytes, text->bytes, text->length + 1),
                      .length = text->length,
                      .capacity = capacity};
        text_free(text);
        *text = moved;
    }
}

int read_source_file(const char *path, Text *text)
{
    FILE *file = open_to_read(path);
    if (!file) {
        return errno;
    }
    if (path) {
        setvbuf(file, NULL, _IONBF, 0); // a buffer would go unused, and costs a system call
    }
    size_t length = BLOCK_SIZE;
    while (length == BLOCK_SIZE && text->length <= MOONLATTE_MAX_SOURCE_BYTES &&
           text_reserve(text, BLOCK_SIZE)) {
        length = fread(text->bytes + text->length, 1, BLOCK_SIZE, file);
        text_extend(text, length);
        if (text->length == BLOCK_SIZE) {
            make_room_for_rest(file, text);
        }
    }

    int error = ferror(file) ? errno : text->length > MOONLATTE_MAX_SOURCE_BYTES ? EFBIG : 0;
    finish_reading(file);
    return text->out_of_memory ? ENOMEM : error;
}

static bool find_dialect(const char *path, MoonlatteDialect chosen, MoonlatteDialect *dialect)
{
    for (MoonlatteDialect each = 0; moonlatte_describe_dialect(each); each++) {
        if (has_suffix_of(path, each) && (each == chosen || !dialect_traits(each)->must_be_chosen)) {
            *dialect = each;
            return true;
        }
    }
    return false;
}

bool has_suffix_of(const char *path, MoonlatteDialect dialect)
{
    return ends_with(path, moonlatte_describe_dialect(dialect)->suffix);
}

bool has_source_suffix(const char *path, MoonlatteDialect chosen)
{
    MoonlatteDialect dialect;
    return find_dialect(path, chosen, &dialect);
}

MoonlatteDialect dialect_of_file(const char *path, MoonlatteDialect chosen)
{
    MoonlatteDialect dialect;
    return find_dialect(path, chosen, &dialect) ? dialect : chosen;
}
