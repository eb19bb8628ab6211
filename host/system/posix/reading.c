// Opens files to read on POSIX, where neither a name nor a stream needs any translation.
#define _DEFAULT_SOURCE // for madvise

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "driver/moonlatte.h"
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

// Reading into huge pages takes less than half the time.
char *allocate_for_file(FILE *file, size_t spare, size_t *size)
{
    void *memory = NULL;
    *size = 0;
#ifdef MADV_HUGEPAGE
    enum {
        HUGE_PAGE_BYTES = 2 << 20
    };
    struct stat status;
    if (fstat(fileno(file), &status) == 0 && status.st_size >= HUGE_PAGE_BYTES &&
        status.st_size <= MOONLATTE_MAX_SOURCE_BYTES &&
        posix_memalign(&memory, HUGE_PAGE_BYTES, (size_t)status.st_size + spare) == 0) {
        *size = (size_t)status.st_size + spare;
        madvise(memory, *size - *size % HUGE_PAGE_BYTES, MADV_HUGEPAGE); // only a hint
    }
#else
    (void)file;
    (void)spare;
#endif
    return memory;
}
