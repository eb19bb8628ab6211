// Reads source files, and tells their language from their names.
#include "host/source_file.h"

#include <errno.h>
#include <stdio.h>

enum {
    BLOCK_SIZE = 32 * 1024
}; // takes most files in one read, and suits a small stack

int read_source_file(const char *path, Text *text)
{
    FILE *file = path ? fopen(path, "rb") : stdin;
    if (!file) {
        return errno;
    }
    char block[BLOCK_SIZE];
    size_t length = 0;
    do {
        length = fread(block, 1, sizeof block, file);
        text_append(text, block, length);
    } while (length == sizeof block && !text->out_of_memory && text->length <= MOONLATTE_MAX_SOURCE_BYTES);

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
