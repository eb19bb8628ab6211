// Opens files to read on POSIX, where neither a name nor a stream needs any translation.
#include "host/system/system.h"

FILE *open_to_read(const char *path)
{
    return path ? fopen(path, "rb") : stdin;
}

void finish_reading(FILE *file)
{
    if (file != stdin) {
        fclose(file);
    }
}
