// Takes the place of libuv in a rock built without it. No thread ever starts, so a build compiles one file
// after another.
#ifndef MOONLATTE_HOST_COMMAND_WITHOUT_LIBUV_UV_H
#define MOONLATTE_HOST_COMMAND_WITHOUT_LIBUV_UV_H

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define uv_cwd(path, size) (getcwd(path, *(size)) ? 0 : -errno)

typedef int uv_thread_t;
#define uv_available_parallelism() 1U
#define uv_thread_create(thread, work, data) (-1)
#define uv_thread_join(thread) ((void)(thread))

typedef int uv_mutex_t;
#define uv_mutex_init(mutex) 0
#define uv_mutex_lock(mutex) ((void)(mutex))
#define uv_mutex_unlock(mutex) ((void)(mutex))
#define uv_mutex_destroy(mutex) ((void)(mutex))

#define UV_ENOENT (-ENOENT)
#define UV_DIRENT_FILE 1

typedef struct Listing {
    struct dirent **entries;
    int count, next;
} uv_fs_t;

typedef struct ListedEntry {
    const char *name;
    int type; // never known
} uv_dirent_t;

static inline int is_child(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static inline int compare_entries(const struct dirent **first, const struct dirent **second)
{
    return strcmp((*first)->d_name, (*second)->d_name);
}

static inline int list_folder(uv_fs_t *listing, const char *path)
{
    *listing = (uv_fs_t){0};
    listing->count = scandir(path, &listing->entries, is_child, compare_entries);
    return listing->count < 0 ? -errno : listing->count;
}

#define uv_fs_scandir(loop, listing, path, flags, callback) list_folder(listing, path)

static inline int uv_fs_scandir_next(uv_fs_t *listing, uv_dirent_t *entry)
{
    if (listing->next >= listing->count) {
        return -1;
    }
    *entry = (uv_dirent_t){.name = listing->entries[listing->next++]->d_name};
    return 0;
}

static inline void uv_fs_req_cleanup(uv_fs_t *listing)
{
    for (int index = 0; index < listing->count; index++) {
        free(listing->entries[index]);
    }
    free(listing->entries);
}

#endif
