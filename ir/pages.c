#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // for madvise
#endif

#include "ir/pages.h"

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
