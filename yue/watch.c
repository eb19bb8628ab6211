// `yue -w`. An event only says that it is time to look: the tree is then listed afresh and compared with
// the last listing. New and moved folders, deletions, and saving by rename thus need no cases of their own.
#define _POSIX_C_SOURCE 200809L

#include "yue/watch.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

#include "host/command/messages.h"
#include "host/command/source_map.h"
#include "host/text.h"
#include "yue/build.h"

enum {
    SETTLING_MILLISECONDS = 50
}; // lets an editor finish the several steps of a save

typedef struct FolderWatch {
    uv_fs_event_t handle;
    char *path;
    struct FolderWatch *next;
} FolderWatch;

typedef struct Watch {
    const YueSettings *settings;
    const char *root;
    Sources known; // sorted by path
    FolderWatch *folders;
    uv_loop_t loop;
    uv_timer_t timer;
    uv_signal_t interruption, termination;
    bool failed;
} Watch;

static int compare_paths(const void *left, const void *right)
{
    return strcmp(((const Source *)left)->path, ((const Source *)right)->path);
}

static Source *find_source(const Sources *sources, char *path)
{
    Source key = {.path = path};
    return sources->count ? bsearch(&key, sources->items, sources->count, sizeof(Source), compare_paths)
                          : NULL;
}

static void update(uv_timer_t *timer);

static void on_event(uv_fs_event_t *handle, const char *name, int events, int status)
{
    (void)events;
    (void)status;
    Watch *watch = handle->loop->data;
    // Two writes within one tick of the file system's clock can leave the same stamp.
    char *path = join_path(((FolderWatch *)handle)->path, name ? name : "");
    Source *source = find_source(&watch->known, path);
    if (source) {
        source->stamp = 0;
    }
    free(path);
    if (!uv_is_active((uv_handle_t *)&watch->timer)) {
        uv_timer_start(&watch->timer, update, SETTLING_MILLISECONDS, 0);
    }
}

static void start_folder_watch(void *listener, const char *path)
{
    Watch *watch = listener;
    FolderWatch *folder = require_memory(malloc(sizeof(FolderWatch)));
    *folder = (FolderWatch){.path = join_path("", path), .next = watch->folders};
    watch->folders = folder;
    uv_fs_event_init(&watch->loop, &folder->handle);
    int status = uv_fs_event_start(&folder->handle, on_event, path, 0);
    if (status < 0 && status != UV_ENOENT) {
        print_error(&watch->settings->shared, "cannot watch %s: %s", path, uv_strerror(status));
    }
}

static void free_folder_watch(uv_handle_t *handle)
{
    free(((FolderWatch *)handle)->path);
    free(handle);
}

static void close_folder_watches(FolderWatch *folders)
{
    for (FolderWatch *folder = folders; folder; folder = folder->next) {
        uv_close((uv_handle_t *)&folder->handle, free_folder_watch);
    }
}

// Never 0 for a file that exists.
static uint64_t read_stamp(const char *path)
{
    uv_fs_t request;
    uint64_t stamp = 0;
    if (uv_fs_stat(NULL, &request, path, NULL) == 0) {
        const uv_stat_t *file = &request.statbuf;
        uint64_t changed = (uint64_t)file->st_ctim.tv_sec * 1000000000U + (uint64_t)file->st_ctim.tv_nsec;
        stamp = (changed + file->st_ino) << 1 | 1;
    }
    uv_fs_req_cleanup(&request);
    return stamp;
}

// A macro module may lie outside the tree.
static void watch_dependencies(Watch *watch, const Dependency *dependency)
{
    for (; dependency; dependency = dependency->next) {
        char *path = join_path("", dependency->path);
        char *slash = strrchr(path, '/');
        const char *folder = slash ? path : ".";
        if (slash) {
            slash[slash == path] = '\0';
        }
        const FolderWatch *watched = watch->folders;
        while (watched && strcmp(watched->path, folder) != 0) {
            watched = watched->next;
        }
        if (!watched && is_folder(folder)) {
            start_folder_watch(watch, folder);
        }
        free(path);
    }
}

// Decides which sources need no building.
static void mark_up_to_date(Sources *sources, const Sources *known)
{
    for (size_t index = 0; index < sources->count; index++) {
        Source *source = &sources->items[index];
        Source *before = find_source(known, source->path);
        source->stamp = read_stamp(source->path);
        source->up_to_date = before && before->stamp == source->stamp && !before->rival == !source->rival &&
                             !has_changed_dependency(before->dependencies);
        if (source->up_to_date) {
            source->dependencies = before->dependencies;
            before->dependencies = NULL;
        }
    }
}

static void delete_output(const Watch *watch, const Source *source)
{
    const Settings *shared = &watch->settings->shared;
    if (remove(source->output_path) == 0) {
        size_t stem_length = (size_t)(strrchr(source->name, '.') - source->name);
        printf("Deleted %.*s.%s\n", (int)stem_length, source->name, output_extension(watch->settings));
    } else if (errno != ENOENT) {
        print_error(shared, "cannot delete %s: %s", source->output_path, strerror(errno));
    }
    if (shared->compiler.source_map) {
        Text map = {0};
        text_append_string(&map, source->output_path);
        text_append_string(&map, SOURCE_MAP_SUFFIX);
        remove(require_text(&map));
        text_free(&map);
    }
}

static void delete_orphans(const Watch *watch, const Sources *sources)
{
    for (size_t index = 0; index < watch->known.count; index++) {
        const Source *source = &watch->known.items[index];
        // A source in a folder that cannot be read is missing from the list, but is not gone.
        if (source->output_path && !sources->incomplete && !find_source(sources, source->path)) {
            delete_output(watch, source);
        }
    }
}

static void stop(Watch *watch)
{
    close_folder_watches(watch->folders);
    watch->folders = NULL;
    uv_close((uv_handle_t *)&watch->timer, NULL);
    uv_close((uv_handle_t *)&watch->interruption, NULL);
    uv_close((uv_handle_t *)&watch->termination, NULL);
}

static void update(uv_timer_t *timer)
{
    Watch *watch = timer->loop->data;
    if (!is_folder(watch->root)) {
        print_error(&watch->settings->shared, "cannot watch %s: it is not a folder", watch->root);
        watch->failed = true;
        stop(watch);
        return;
    }

    // A folder's new watch starts before it is listed and before its old one ends, so no change slips by.
    FolderWatch *old_folders = watch->folders;
    watch->folders = NULL;
    Sources sources = {.settings = watch->settings, .enter_folder = start_folder_watch, .listener = watch};
    add_sources(&sources, watch->root);
    for (size_t index = 0; index < watch->known.count; index++) {
        watch_dependencies(watch, watch->known.items[index].dependencies);
    }
    close_folder_watches(old_folders);

    if (sources.count > 1) {
        qsort(sources.items, sources.count, sizeof(Source), compare_paths);
    }
    find_rivals(&sources);
    mark_up_to_date(&sources, &watch->known);
    delete_orphans(watch, &sources);
    build_sources(&sources);
    fflush(stdout);
    free_sources(&watch->known);
    watch->known = sources;
    // One more look starts the watches for macro modules that this build has brought to light.
    for (size_t index = 0; index < sources.count; index++) {
        if (!sources.items[index].up_to_date && sources.items[index].dependencies) {
            uv_timer_start(timer, update, SETTLING_MILLISECONDS, 0);
        }
    }
}

static void on_signal(uv_signal_t *handle, int signal_number)
{
    (void)signal_number;
    stop(handle->loop->data);
}

bool watch_folder(const YueSettings *settings, const char *folder)
{
    Watch watch = {.settings = settings, .root = folder};
    int status = uv_loop_init(&watch.loop);
    if (status < 0) {
        print_error(&settings->shared, "cannot watch %s: %s", folder, uv_strerror(status));
        return false;
    }
    watch.loop.data = &watch;
    // Stopping between builds leaves no temporary file behind.
    uv_signal_init(&watch.loop, &watch.interruption);
    uv_signal_start(&watch.interruption, on_signal, SIGINT);
    uv_signal_init(&watch.loop, &watch.termination);
    uv_signal_start(&watch.termination, on_signal, SIGTERM);
    uv_timer_init(&watch.loop, &watch.timer);
    uv_timer_start(&watch.timer, update, 0, 0);

    uv_run(&watch.loop, UV_RUN_DEFAULT);
    uv_loop_close(&watch.loop);
    free_sources(&watch.known);
    return !watch.failed;
}
