// Analyses many files at once, on all cores.
#include "host/command/cores.h"
#include "host/server/workspace/workspace.h"

enum {
    FILES_WORTH_A_THREAD = 16
};

typedef struct Indexing {
    const Workspace *workspace;
    uv_mutex_t lock;
    size_t next;
} Indexing;

static void analyse_files(void *context)
{
    Indexing *indexing = context;
    for (;;) {
        uv_mutex_lock(&indexing->lock);
        size_t index = indexing->next++;
        uv_mutex_unlock(&indexing->lock);
        if (index >= indexing->workspace->count) {
            return;
        }
        moonlatte_analyse(&indexing->workspace->files[index]->document);
    }
}

void analyse_all_files(const Workspace *workspace)
{
    size_t waiting = 0;
    for (size_t index = 0; index < workspace->count; index++) {
        waiting += !workspace->files[index]->document.analysis;
    }
    Indexing indexing = {.workspace = workspace};
    if (waiting > FILES_WORTH_A_THREAD && uv_mutex_init(&indexing.lock) == 0) {
        run_on_all_cores(analyse_files, &indexing, waiting / FILES_WORTH_A_THREAD);
        uv_mutex_destroy(&indexing.lock);
    }
}
