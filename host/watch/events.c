// Watches each folder of the tree. An event only names a path to look at again, so new and moved folders,
// deletions, and saving by rename need no cases of their own. Windows can rename no folder that has a watched
// one under it, so there a single watch covers the tree.
#define _POSIX_C_SOURCE 200809L

#include <stdlib.h>
#include <string.h>

#include "host/command/folder.h"
#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/system/system.h"
#include "host/watch/state.h"

enum {
    // The system drops events once its queue is full, which on Linux is at 16,384, and libuv does not say so.
    // After this many at once, the whole tree is listed.
    SUSPICIOUS_BURST = 4096
};

typedef struct FolderWatch {
    uv_fs_event_t handle;
    const char *path;
    bool is_unseen;
} FolderWatch;

static void count_event(Watch *watch)
{
    uint64_t now = uv_now(watch->loop);
    watch->burst_size = now == watch->burst_time ? watch->burst_size + 1 : 1;
    watch->burst_time = now;
    if (watch->burst_size == SUSPICIOUS_BURST) {
        request_update(watch, watch->root);
    }
}

static void take_event(Watch *watch, const char *folder, const char *name, bool may_be_folder)
{
    // libuv reports an event of the folder itself under the folder's own name.
    if (may_be_folder && strcmp(name, base_name(folder)) == 0) {
        request_update(watch, folder);
    }
    char *path = join_path(folder, name);
    WatchedSource *source = find_path_item(&watch->sources, path);
    if (source) {
        // Two writes within one tick of the file system's clock can leave the same stamp.
        source->stamp = 0;
    }
    if (strcmp(name, PROJECT_FILE_NAME) == 0) {
        watch->reloads_projects = true;
        request_update(watch, NULL);
    }
    // A project may make a source of any file but Lua. The listing will tell.
    if (is_source_name(watch->settings, NULL, name) ||
        (watch->projects.projects && !ends_with(name, ".lua")) ||
        (may_be_folder && strcmp(name, base_name(folder)) != 0 &&
         (find_path_item(&watch->folders, path) || is_folder(path)))) {
        request_update(watch, path);
    }
    free(path);
}

// `way` leads from the root. A folder that the listings have not entered is of no interest.
static void take_inner_event(Watch *watch, const char *way, bool may_be_folder)
{
    char *path = join_path(watch->root, way);
    for (char *at = path; *at; at++) {
        *at = (char)(is_separator(*at) ? '/' : *at);
    }
    path[folder_length_of(path) - 1] = '\0';
    const FolderWatch *folder = find_path_item(&watch->folders, path);
    if (folder) {
        take_event(watch, folder->path, base_name(way), may_be_folder);
    } else if (!is_folder(path)) {
        // It has been moved, and the event has its former name.
        request_update(watch, watch->root);
    }
    free(path);
}

static void on_event(uv_fs_event_t *handle, const char *name, int events, int status)
{
    Watch *watch = handle->data;
    const char *folder = ((FolderWatch *)handle)->path;
    count_event(watch);
    // On Windows, the end of the folder itself comes with its whole path.
    if (status < 0 || !name || is_absolute(name)) {
        request_update(watch, folder);
    } else if (folder_length_of(name) > 0) {
        take_inner_event(watch, name, events & UV_RENAME);
    } else {
        take_event(watch, folder, name, events & UV_RENAME);
    }
}

static void free_folder_watch(uv_handle_t *handle)
{
    free(handle);
}

void watch_for_events(Watch *watch, const char *folder)
{
    PathEntry *entry = add_path(&watch->folders, folder);
    FolderWatch *fresh = require_memory(malloc(sizeof *fresh));
    *fresh = (FolderWatch){.path = entry->path};
    uv_fs_event_init(watch->loop, &fresh->handle);
    fresh->handle.data = watch;
    bool is_covered = THIS_SYSTEM.watches_whole_trees && strcmp(folder, watch->root) != 0;
    unsigned flags = THIS_SYSTEM.watches_whole_trees ? UV_FS_EVENT_RECURSIVE : 0;
    int status = is_covered ? 0 : uv_fs_event_start(&fresh->handle, on_event, folder, flags);
    if (status < 0 && status != UV_ENOENT) {
        print_error(watch->settings, "cannot watch %s: %s", folder, uv_strerror(status));
    }
    // The name may now be another folder's. The old watch ends after the new one starts, so no change slips
    // by.
    if (entry->item) {
        uv_close(entry->item, free_folder_watch);
    }
    entry->item = fresh;
}

void mark_folders_unseen(Watch *watch, const char *path)
{
    PathRange range = find_paths_under(&watch->folders, path);
    for (size_t position = range.start; position < range.end; position++) {
        ((FolderWatch *)watch->folders.entries[position].item)->is_unseen = true;
    }
}

void drop_unseen_folders(Watch *watch, const char *path)
{
    PathRange range = find_paths_under(&watch->folders, path);
    for (size_t position = range.end; position-- > range.start;) {
        FolderWatch *folder = watch->folders.entries[position].item;
        if (folder->is_unseen) {
            uv_close((uv_handle_t *)&folder->handle, free_folder_watch);
            remove_paths(&watch->folders, (PathRange){position, position + 1});
        }
    }
}
