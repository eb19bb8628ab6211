// Memory in huge pages, or in many pages at once. A compilation would otherwise spend a third of its time on
// the faults that bring in its memory four kilobytes at a time.
#ifndef MOONLATTE_IR_SUPPORT_PAGES_H
#define MOONLATTE_IR_SUPPORT_PAGES_H

#include <stddef.h>

enum {
    HUGE_PAGE_BYTES = 2 << 20
};

// Like malloc. From HUGE_PAGE_BYTES up, it asks for huge pages where the system has them.
void *pages_allocate(size_t size);

// Returns `size` bytes of huge pages that lie in the memory, which must be larger by one such page.
char *pages_make_huge(char *memory, size_t size);

// Tells the system that this memory is about to be written.
void pages_bring_in(void *memory, size_t size);

#endif
