// Starts a thread for each further core.
#define _POSIX_C_SOURCE 200809L

#include "host/command/cores.h"

#include <stdlib.h>
#include <uv.h>

#include "host/command/messages.h"

void run_on_all_cores(void (*work)(void *context), void *context, size_t most)
{
    size_t cores = most > 1 ? uv_available_parallelism() : 1;
    uv_thread_t *threads = require_memory(calloc(cores, sizeof(uv_thread_t)));
    size_t started = 0;
    while (started + 1 < cores && started + 1 < most &&
           uv_thread_create(&threads[started], work, context) == 0) {
        started++;
    }
    work(context);
    while (started > 0) {
        uv_thread_join(&threads[--started]);
    }
    free(threads);
}
