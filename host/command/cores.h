// Shares work among the processor's cores.
#ifndef MOONLATTE_HOST_COMMAND_CORES_H
#define MOONLATTE_HOST_COMMAND_CORES_H

#include <stddef.h>

// Calls `work` on each core, but on at most `most`, and waits for all. The calling thread works too, so it is
// called at least once, even if no other can be started.
void run_on_all_cores(void (*work)(void *context), void *context, size_t most);

#endif
