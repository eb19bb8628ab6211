// Polls the files that macros loaded, and the sources that are links or were named one by one. They may lie
// outside the tree, behind links, or in folders that do not exist yet, where no event of a folder would tell
// of them. Each is polled once, however many sources need it.
#define _POSIX_C_SOURCE 200809L

#include <stdlib.h>

#include "host/command/messages.h"
#include "host/watch/state.h"

typedef struct PolledFile {
    uint64_t stamp;
    // A write in the same tick of the file system's clock as the one before leaves the same stamp. So a file
    // that is new here, or has just changed, is looked into once more.
    bool needs_second_look;
    bool is_source, is_dependency;
} PolledFile;

uint64_t read_stamp(const char *path, uint64_t *link_count)
{
    uv_fs_t request;
    uint64_t stamp = 0;
    if (uv_fs_stat(NULL, &request, path, NULL) == 0) {
        const uv_stat_t *file = &request.statbuf;
        uint64_t changed = (uint64_t)file->st_ctim.tv_sec * 1000000000U + (uint64_t)file->st_ctim.tv_nsec;
        stamp = (changed + file->st_ino + file->st_size) << 1 | 1;
        if (link_count) {
            *link_count = file->st_nlink;
        }
    }
    uv_fs_req_cleanup(&request);
    return stamp;
}

static PolledFile *add_polled_file(Watch *watch, const char *path)
{
    PathEntry *entry = add_path(&watch->polled, path);
    if (!entry->item) {
        entry->item = require_memory(malloc(sizeof(PolledFile)));
        *(PolledFile *)entry->item = (PolledFile){.needs_second_look = true};
    }
    return entry->item;
}

void poll_dependency(Watch *watch, const char *path)
{
    PolledFile *file = add_polled_file(watch, path);
    file->is_dependency = file->needs_second_look = true;
}

void poll_source(Watch *watch, const char *path)
{
    add_polled_file(watch, path)->is_source = true;
}

// Marks for building each source whose macros loaded an older content of the file. Tells whether any source
// still depends on the file.
static bool check_dependents(Watch *watch, const char *path)
{
    uint64_t fingerprint = 0;
    bool is_needed = false;
    for (size_t position = 0; position < watch->sources.count; position++) {
        WatchedSource *source = watch->sources.entries[position].item;
        const FileRecord *seen = find_file_record(source->dependencies, path);
        if (!seen) {
            continue;
        }
        fingerprint = is_needed ? fingerprint : fingerprint_file(path);
        is_needed = true;
        if (seen->fingerprint != fingerprint) {
            source->needs_build = true;
            request_update(watch, NULL);
        }
    }
    return is_needed;
}

// Tells whether to go on polling it.
static bool check_file(Watch *watch, const char *path, PolledFile *file)
{
    uint64_t stamp = read_stamp(path, NULL);
    bool has_changed = stamp != file->stamp;
    if (!has_changed && !file->needs_second_look) {
        return true;
    }
    file->stamp = stamp;
    file->needs_second_look = has_changed;
    bool was_source = file->is_source;
    if (was_source) {
        // The listing sets the flag again if the path still needs polling.
        file->is_source = false;
        request_update(watch, path);
    }
    file->is_dependency = file->is_dependency && check_dependents(watch, path);
    return file->is_dependency || was_source;
}

void check_polled_files(Watch *watch)
{
    for (size_t position = watch->polled.count; position-- > 0;) {
        PathEntry *entry = &watch->polled.entries[position];
        if (!check_file(watch, entry->path, entry->item)) {
            free(entry->item);
            remove_paths(&watch->polled, (PathRange){position, position + 1});
        }
    }
}

void stop_polling(Watch *watch)
{
    for (size_t position = 0; position < watch->polled.count; position++) {
        free(watch->polled.entries[position].item);
    }
    free_path_index(&watch->polled);
}
