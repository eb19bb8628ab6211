// Takes the place of libuv in a rock built without it. No thread ever starts, so a build compiles one file
// after another.
#ifndef MOONLATTE_HOST_COMMAND_WITHOUT_LIBUV_UV_H
#define MOONLATTE_HOST_COMMAND_WITHOUT_LIBUV_UV_H

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define uv_cwd(path, size) (getcwd(path, *(size)) ? 0 : -errno)
#define uv_os_getpid() getpid()
#define uv_sleep(milliseconds) nanosleep(&(struct timespec){.tv_nsec = (milliseconds)*1000000L}, NULL)

#define UV_TTY 1
#define uv_guess_handle(file) isatty(file)

static inline uint64_t uv_hrtime(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
}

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

#define UV_FS_O_APPEND O_APPEND
#define UV_FS_O_CREAT O_CREAT
#define UV_FS_O_EXCL O_EXCL
#define UV_FS_O_NOCTTY O_NOCTTY
#define UV_FS_O_NONBLOCK O_NONBLOCK
#define UV_FS_O_RDONLY O_RDONLY
#define UV_FS_O_RDWR O_RDWR
#define UV_FS_O_WRONLY O_WRONLY

typedef struct stat uv_stat_t;
typedef uid_t uv_uid_t;
typedef gid_t uv_gid_t;

typedef struct FileRequest {
    uv_stat_t statbuf;
    void *ptr; // a path
    struct dirent **entries;
    int count, next;
} uv_fs_t;

typedef struct Bytes {
    char *base;
    size_t len;
} uv_buf_t;

#define uv_buf_init(base, length) ((uv_buf_t){base, length})

static inline int result_or_error(ssize_t result)
{
    return result < 0 ? -errno : (int)result;
}

#define CALL_FOR(request, call) (*(request) = (uv_fs_t){0}, result_or_error(call))

#define uv_fs_stat(loop, request, path, callback) CALL_FOR(request, stat(path, &(request)->statbuf))
#define uv_fs_lstat(loop, request, path, callback) CALL_FOR(request, lstat(path, &(request)->statbuf))
#define uv_fs_fstat(loop, request, file, callback) CALL_FOR(request, fstat(file, &(request)->statbuf))
#define uv_fs_open(loop, request, path, flags, mode, callback) \
    CALL_FOR(request, open(path, (flags) | O_CLOEXEC, mode))
#define uv_fs_close(loop, request, file, callback) CALL_FOR(request, close(file))
#define uv_fs_read(loop, request, file, bytes, count, offset, callback) \
    CALL_FOR(request, pread(file, (bytes)->base, (bytes)->len, offset))
#define uv_fs_write(loop, request, file, bytes, count, offset, callback) \
    CALL_FOR(request, (offset) < 0 ? write(file, (bytes)->base, (bytes)->len) \
                                   : pwrite(file, (bytes)->base, (bytes)->len, offset))
#define uv_fs_ftruncate(loop, request, file, length, callback) CALL_FOR(request, ftruncate(file, length))
#define uv_fs_fchown(loop, request, file, owner, group, callback) \
    CALL_FOR(request, fchown(file, owner, group))
#define uv_fs_fchmod(loop, request, file, mode, callback) CALL_FOR(request, fchmod(file, mode))
#define uv_fs_rename(loop, request, path, new_path, callback) CALL_FOR(request, rename(path, new_path))
#define uv_fs_unlink(loop, request, path, callback) CALL_FOR(request, unlink(path))
#define uv_fs_mkdir(loop, request, path, mode, callback) CALL_FOR(request, mkdir(path, mode))
#define uv_fs_realpath(loop, request, path, callback) \
    CALL_FOR(request, ((request)->ptr = realpath(path, NULL)) ? 0 : -1)

static inline ssize_t read_link(uv_fs_t *request, const char *path)
{
    enum {
        MAX_TARGET_BYTES = 4096
    };
    request->ptr = calloc(MAX_TARGET_BYTES + 1, 1);
    return request->ptr ? readlink(path, request->ptr, MAX_TARGET_BYTES) : -1;
}

#define uv_fs_readlink(loop, request, path, callback) CALL_FOR(request, read_link(request, path))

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
    free(listing->ptr);
}

#endif
