#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // for madvise
#endif

#include "ir/support/pages.h"

#include <stdint.h>
#include <stdlib.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

void *pages_allocate(size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE_BYTES) {
        size_t whole_pages = size - size % HUGE_PAGE_BYTES;
        void *memory = NULL;
        if (posix_memalign(&memory, HUGE_PAGE_BYTES, size) != 0) {
            return NULL;
        }
        madvise(memory, whole_pages, MADV_HUGEPAGE); // only a hint, so a refusal changes nothing
        return memory;
    }
#endif
    return malloc(size);
}

char *pages_make_huge(char *memory, size_t size)
{
    char *page = memory + -(uintptr_t)memory % HUGE_PAGE_BYTES;
#ifdef MADV_HUGEPAGE
    madvise(page, size, MADV_HUGEPAGE);
#else
    (void)size;
#endif
    return page;
}

void pages_bring_in(void *memory, size_t size)
{
#ifdef MADV_POPULATE_WRITE
    enum {
        PAGE_BYTES = 4 << 10,
        WORTH_A_CALL = 15 * PAGE_BYTES
    };
    if (size >= WORTH_A_CALL && size < HUGE_PAGE_BYTES) {
        // An earlier compilation has often used this memory, and asking about one page is the cheaper call.
        char *middle = (char *)memory + size / 2;
        unsigned char is_resident = 0;
        mincore(middle - (uintptr_t)middle % PAGE_BYTES, PAGE_BYTES, &is_resident);
        if (!(is_resident & 1)) {
            size_t skipped = -(uintptr_t)memory % PAGE_BYTES;
            madvise((char *)memory + skipped, size - skipped, MADV_POPULATE_WRITE);
        }
    }
#else
    (void)memory;
    (void)size;
#endif
}
