// The timers of each watched root, and the root itself, which a tool may delete and make again.
#define _POSIX_C_SOURCE 200809L

#include "host/watch/watch.h"

#include <stdlib.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/output/process.h"
#include "host/system/files.h"
#include "host/watch/state.h"

enum {
    SETTLING_MILLISECONDS = 50, // lets an editor finish the several steps of a save
    POLL_MILLISECONDS = 200,
    POLLED_FILES_PER_MILLISECOND = 2, // with many files to poll, this stretches the interval
    ROOT_PATIENCE_MILLISECONDS = 5000,
};

typedef struct RootWatch {
    Watch watch;
    char working_folder[MAX_PATH_BYTES]; // empty if it is not known
    uint64_t root_device, root_inode;    // of the folder that was last listed
    uint64_t root_missing_since;         // 0 while it is there
} RootWatch;

static bool is_working_folder_deleted(void)
{
    char path[MAX_PATH_BYTES];
    size_t size = sizeof path;
    return uv_cwd(path, &size) == UV_ENOENT;
}

// A working folder that was deleted can still be reached as `.`, but has no links.
static bool read_folder_status(const char *path, uv_stat_t *status)
{
    uv_fs_t request;
    bool exists = uv_fs_stat(NULL, &request, path, NULL) == 0;
    *status = request.statbuf;
    uv_fs_req_cleanup(&request);
    return exists && (status->st_mode & S_IFMT) == S_IFDIR &&
           (status->st_nlink > 0 || !is_working_folder_deleted());
}

// Tells whether the root is there. If it is new, or has come back, all of it is to be listed.
static bool find_root(RootWatch *root_watch)
{
    Watch *watch = &root_watch->watch;
    if (watch->root_is_file) {
        return true;
    }
    uv_stat_t root;
    bool is_there = read_folder_status(watch->root, &root);
    if (!is_there && is_working_folder_deleted() && uv_chdir(root_watch->working_folder) == 0) {
        is_there = read_folder_status(watch->root, &root);
    }
    if (!is_there) {
        if (!root_watch->root_missing_since) {
            root_watch->root_missing_since = uv_now(watch->loop);
        }
        return false;
    }
    if (root_watch->root_missing_since || root.st_dev != root_watch->root_device ||
        root.st_ino != root_watch->root_inode) {
        root_watch->root_missing_since = 0;
        root_watch->root_device = root.st_dev;
        root_watch->root_inode = root.st_ino;
        request_update(watch, watch->root);
    }
    return true;
}

// While the root is missing, its sources do not count as deleted.
static void on_update_timer(uv_timer_t *timer)
{
    RootWatch *root_watch = timer->data;
    if (find_root(root_watch)) {
        update_outputs(&root_watch->watch);
        flush_output();
    }
}

void request_update(Watch *watch, const char *changed_path)
{
    if (changed_path) {
        add_path(&watch->changes, changed_path);
    }
    if (!uv_is_active((uv_handle_t *)&watch->update_timer)) {
        uv_timer_start(&watch->update_timer, on_update_timer, SETTLING_MILLISECONDS, 0);
    }
}

static void on_poll_timer(uv_timer_t *timer)
{
    RootWatch *root_watch = timer->data;
    Watch *watch = &root_watch->watch;
    if (find_root(root_watch)) {
        check_polled_files(watch);
        if (have_projects_changed(watch)) {
            request_update(watch, watch->root);
        }
        // An update may find that the source of a failed write is gone.
        if (watch->changes.count == 0) {
            retry_failed_writes(watch);
            flush_output();
        }
    } else if (uv_now(watch->loop) - root_watch->root_missing_since >= ROOT_PATIENCE_MILLISECONDS) {
        print_error(watch->settings, "cannot watch %s: it is gone", watch->root);
        uv_stop(watch->loop);
    }
    uint64_t interval = POLL_MILLISECONDS + watch->polled.count / POLLED_FILES_PER_MILLISECOND;
    uv_timer_start(timer, on_poll_timer, interval, 0);
}

static void start_watch(RootWatch *root_watch)
{
    Watch *watch = &root_watch->watch;
    size_t size = sizeof root_watch->working_folder;
    if (uv_cwd(root_watch->working_folder, &size) != 0) {
        root_watch->working_folder[0] = '\0';
    }
    uv_timer_init(watch->loop, &watch->update_timer);
    uv_timer_init(watch->loop, &watch->poll_timer);
    watch->update_timer.data = watch->poll_timer.data = root_watch;
    uv_timer_start(&watch->update_timer, on_update_timer, 0, 0);
    uv_timer_start(&watch->poll_timer, on_poll_timer, POLL_MILLISECONDS, 0);
    request_update(watch, watch->root);
}

// The loop must run once more, to finish closing the handles.
static void stop_watch(Watch *watch)
{
    mark_folders_unseen(watch, watch->root);
    drop_unseen_folders(watch, watch->root);
    uv_close((uv_handle_t *)&watch->update_timer, NULL);
    uv_close((uv_handle_t *)&watch->poll_timer, NULL);
    stop_polling(watch);
    forget_sources(watch);
    free_path_index(&watch->folders);
    free_path_index(&watch->changes);
}

// Returns once a root has been missing for too long.
static void keep_watching(uv_loop_t *loop, const Settings *settings, const char *const *roots, size_t count)
{
    // A signal ends the process without flushing.
    setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
    stop_on_request();
    RootWatch *watches = require_memory(calloc(count + 1, sizeof *watches));
    for (size_t index = 0; index < count; index++) {
        const char *root = roots[index];
        watches[index].watch =
            (Watch){.settings = settings, .root = root, .root_is_file = !is_folder(root), .loop = loop};
        start_watch(&watches[index]);
    }
    uv_run(loop, UV_RUN_DEFAULT);
    for (size_t index = 0; index < count; index++) {
        stop_watch(&watches[index].watch);
    }
    uv_run(loop, UV_RUN_DEFAULT);
    free(watches);
}

bool watch_inputs(const Settings *settings, const char *const *inputs, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        if (read_stamp(inputs[index], NULL) == 0) {
            print_error(settings, "cannot watch %s: there is no such file or folder", inputs[index]);
            return false;
        }
    }
    uv_loop_t loop;
    int status = uv_loop_init(&loop);
    if (status < 0) {
        print_error(settings, "cannot watch %s: %s", inputs[0], uv_strerror(status));
        return false;
    }
    keep_watching(&loop, settings, inputs, count);
    uv_loop_close(&loop);
    return false;
}
