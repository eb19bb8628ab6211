// Reads source files, and tells their language from their names.
#include "host/source_file.h"

#include <errno.h>
#include <stdio.h>

enum {
    // Takes nearly any source in one read. Room that stays unused costs nothing.
    BLOCK_SIZE = 120 * 1024
};

int read_source_file(const char *path, Text *text)
{
    FILE *file = path ? fopen(path, "rb") : stdin;
    if (!file) {
        return errno;
    }
    size_t length = BLOCK_SIZE;
    while (length == BLOCK_SIZE && text->length <= MOONLATTE_MAX_SOURCE_BYTES &&
           text_reserve(text, BLOCK_SIZE)) {
        length = fread(text->bytes + text->length, 1, BLOCK_SIZE, file);
        text_extend(text, length);
    }

    int error = ferror(file) ? errno : text->length > MOONLATTE_MAX_SOURCE_BYTES ? EFBIG : 0;
    if (path) {
        fclose(file);
    }
    return text->out_of_memory ? ENOMEM : error;
}

bool find_dialect(const char *path, MoonlatteDialect *dialect)
{
    if (ends_with(path, ".yue")) {
        *dialect = MOONLATTE_YUESCRIPT;
        return true;
    }
    if (ends_with(path, ".llua")) {
        *dialect = MOONLATTE_LATTELUA;
        return true;
    }
    return false;
}
