// Calls libuv's functions for files, without a loop.
#define _XOPEN_SOURCE 700

#include "host/system/files.h"

#include <errno.h>
#include <string.h>
#include <uv.h>

enum {
    // The umask narrows these.
    FILE_MODE = 0666,
    FOLDER_MODE = 0777,
    PRIVATE_BITS = 0700,
    PERMISSION_BITS = 07777,
    MAX_WRITE_BYTES = 1 << 30
};

static int finish(uv_fs_t *request, int result)
{
    uv_fs_req_cleanup(request);
    return errno_of(result);
}

static FileStatus finish_status(uv_fs_t *request, int result)
{
    FileStatus status = {0};
    if (result == 0) {
        const uv_stat_t *found = &request->statbuf;
        uint64_t type = found->st_mode & S_IFMT;
        status = (FileStatus){.kind = type == S_IFREG   ? KIND_FILE
                                      : type == S_IFDIR ? KIND_FOLDER
                                      : type == S_IFLNK ? KIND_LINK
                                      : type == S_IFCHR ? KIND_DEVICE
                                                        : KIND_OTHER,
                              .device = found->st_dev,
                              .inode = found->st_ino,
                              .size = (uint64_t)found->st_size,
                              .link_count = found->st_nlink,
                              .owner = found->st_uid,
                              .group = found->st_gid,
                              .permissions = (int)(found->st_mode & PERMISSION_BITS)};
    }
    uv_fs_req_cleanup(request);
    return status;
}

FileStatus status_of(const char *path)
{
    uv_fs_t request;
    return is_device_name(path) ? (FileStatus){.kind = KIND_DEVICE}
                                : finish_status(&request, uv_fs_stat(NULL, &request, path, NULL));
}

FileStatus status_of_link(const char *path)
{
    uv_fs_t request;
    return finish_status(&request, uv_fs_lstat(NULL, &request, path, NULL));
}

FileStatus status_of_descriptor(int file)
{
    uv_fs_t request;
    return finish_status(&request, uv_fs_fstat(NULL, &request, file, NULL));
}

int open_descriptor(const char *path, OpenMode mode, int *file)
{
    static const int FLAGS[] = {
        [OPEN_TO_READ] = UV_FS_O_RDONLY | UV_FS_O_NONBLOCK | UV_FS_O_NOCTTY,
        [OPEN_TO_WRITE] = UV_FS_O_WRONLY,
        [OPEN_NEW] = UV_FS_O_WRONLY | UV_FS_O_CREAT | UV_FS_O_EXCL,
        [OPEN_TO_APPEND] = UV_FS_O_RDWR | UV_FS_O_APPEND | UV_FS_O_CREAT | UV_FS_O_NONBLOCK | UV_FS_O_NOCTTY,
    };
    uv_fs_t request;
    int permissions = mode == OPEN_TO_APPEND ? FILE_MODE & PRIVATE_BITS : FILE_MODE;
    *file = uv_fs_open(NULL, &request, path, FLAGS[mode], permissions, NULL);
    return finish(&request, *file);
}

int close_descriptor(int file, int earlier_error)
{
    uv_fs_t request;
    int error = finish(&request, uv_fs_close(NULL, &request, file, NULL));
    return earlier_error ? earlier_error : error;
}

int write_bytes(int file, const char *bytes, size_t length, int64_t offset)
{
    size_t done = 0;
    do {
        uv_fs_t request;
        size_t rest = length - done;
        uv_buf_t piece = uv_buf_init((char *)(rest ? bytes + done : ""),
                                     rest < MAX_WRITE_BYTES ? (unsigned)rest : MAX_WRITE_BYTES);
        int count =
            uv_fs_write(NULL, &request, file, &piece, 1, offset < 0 ? offset : offset + (int64_t)done, NULL);
        int error = finish(&request, count);
        if (error && error != EINTR) {
            return error;
        }
        done += error ? 0 : (size_t)count;
    } while (done < length);
    return 0;
}

void read_bytes(int file, Text *text, size_t length, int64_t offset)
{
    if (text_reserve(text, length)) {
        uv_fs_t request;
        uv_buf_t space = uv_buf_init(text->bytes + text->length, (unsigned)length);
        int count = uv_fs_read(NULL, &request, file, &space, 1, offset, NULL);
        text_extend(text, finish(&request, count) != 0 ? 0 : (size_t)count);
    }
}

int truncate_file(int file, size_t length)
{
    uv_fs_t request;
    return finish(&request, uv_fs_ftruncate(NULL, &request, file, (int64_t)length, NULL));
}

int copy_owner_and_permissions(int file, const FileStatus *model)
{
    uv_fs_t request;
    FileStatus made = status_of_descriptor(file);
    bool has_owner = made.kind == KIND_FILE && made.owner == model->owner && made.group == model->group;
    if (!has_owner && finish(&request, uv_fs_fchown(NULL, &request, file, (uv_uid_t)model->owner,
                                                    (uv_gid_t)model->group, NULL))) {
        return EPERM;
    }
    // Some file systems have no modes, and the content matters more.
    if (!has_owner || made.permissions != model->permissions) {
        (void)finish(&request, uv_fs_fchmod(NULL, &request, file, model->permissions, NULL));
    }
    return 0;
}

int rename_file(const char *path, const char *new_path)
{
    uv_fs_t request;
    return finish(&request, uv_fs_rename(NULL, &request, path, new_path, NULL));
}

int delete_file(const char *path)
{
    uv_fs_t request;
    return finish(&request, uv_fs_unlink(NULL, &request, path, NULL));
}

int make_folders(const char *path, bool are_private)
{
    Text folder = {0};
    int error = 0;
    for (const char *end = path + root_length_of(path);
         !error && *(end += strcspn(end, THIS_SYSTEM.separators)); end++) {
        uv_fs_t request;
        text_truncate(&folder, 0);
        text_append(&folder, path, (size_t)(end - path));
        error = folder.out_of_memory
                    ? ENOMEM
                    : finish(&request, uv_fs_mkdir(NULL, &request, folder.bytes,
                                                   are_private ? PRIVATE_BITS : FOLDER_MODE, NULL));
        // Windows has other words than EEXIST for some folders that are there, such as `.`.
        error = error == EEXIST || (error && status_of(text_string(&folder)).kind == KIND_FOLDER) ? 0 : error;
    }
    text_free(&folder);
    return error;
}

static int finish_path(uv_fs_t *request, int result, Text *path)
{
    if (result >= 0) {
        text_append_string(path, respell_path(request->ptr));
    }
    return finish(request, result);
}

// Libuv would ask for the longest path before it reads a link, and most files are none.
bool append_link_target(Text *target, const char *path)
{
    uv_fs_t request;
    return status_of_link(path).kind == KIND_LINK &&
           finish_path(&request, uv_fs_readlink(NULL, &request, path, NULL), target) == 0;
}

int append_real_path(Text *real, const char *path)
{
    uv_fs_t request;
    return finish_path(&request, uv_fs_realpath(NULL, &request, path, NULL), real);
}

bool is_terminal(int file)
{
    return uv_guess_handle(file) == UV_TTY;
}

int own_process_id(void)
{
    return (int)uv_os_getpid();
}
