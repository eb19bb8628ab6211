// Writes an output file under a temporary name in its own folder, and then renames it into place, so that a
// reader sees the old content or the new. Where a rename is refused, or would lose a hard link or the owner,
// the file is overwritten in place.
#define _XOPEN_SOURCE 700

#include "host/output/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/output/paths.h"
#include "host/output/process.h"
#include "host/source_file.h"

// The umask narrows these.
enum {
    FILE_MODE = 0666,
    FOLDER_MODE = 0777
};

enum {
    PERMISSION_BITS = 07777
};

static int write_all(int file, const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t written = write(file, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

// A network file system may report a failed write only now.
static int close_written(int file, int earlier_error)
{
    return close(file) != 0 && !earlier_error ? errno : earlier_error;
}

// Makes each folder on the way to a file.
static int make_folders(char *path)
{
    int error = 0;
    for (char *slash = strchr(path + 1, '/'); slash && !error; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(path, FOLDER_MODE) != 0 && errno != EEXIST) {
            error = errno;
        }
        *slash = '/';
    }
    return error;
}

// Unlike mkstemp, this gives the file the mode that the user's umask asks for.
static int create_temporary(const char *path, Text *name, int *file)
{
    text_append(name, path, folder_length_of(path));
    text_append_string(name, ".moonlatte-");
    text_append_number(name, (int)getpid());
    text_append_string(name, "-");

    size_t prefix_length = name->length;
    bool made_folders = false;
    for (int attempt = 0;; attempt++) {
        text_truncate(name, prefix_length);
        text_append_number(name, attempt);
        if (name->out_of_memory) {
            return ENOMEM;
        }
        *file = open(name->bytes, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
        int error = *file < 0 ? errno : 0;
        if (error == ENOENT && !made_folders) {
            made_folders = true;
            error = make_folders(name->bytes);
            if (error) {
                return error;
            }
        } else if (error != EEXIST) {
            return error;
        }
    }
}

static int copy_owner_and_mode(int file, const struct stat *old)
{
    struct stat made;
    bool has_owner = fstat(file, &made) == 0 && made.st_uid == old->st_uid && made.st_gid == old->st_gid;
    if (!has_owner && fchown(file, old->st_uid, old->st_gid) != 0) {
        return EPERM;
    }
    // Some file systems have no modes, and the content matters more.
    (void)fchmod(file, old->st_mode & PERMISSION_BITS);
    return 0;
}

static int replace(const char *path, const struct stat *old, const char *bytes, size_t length)
{
    Text temporary = {0};
    int file = -1;
    int error = create_temporary(path, &temporary, &file);
    if (!error) {
        error = old ? copy_owner_and_mode(file, old) : 0;
        error = close_written(file, error ? error : write_all(file, bytes, length));
        if (!error && rename(temporary.bytes, path) != 0) {
            error = errno;
        }
        if (error) {
            unlink(temporary.bytes);
        }
    }
    text_free(&temporary);
    return error;
}

// The folder is read-only, or the file is another user's, or it is a mount point.
static bool forbids_only_replacing(int error)
{
    return error == EACCES || error == EPERM || error == EROFS || error == EBUSY || error == EXDEV;
}

static int set_content(int file, const char *bytes, size_t length)
{
    int error = lseek(file, 0, SEEK_SET) < 0 ? errno : write_all(file, bytes, length);
    return !error && ftruncate(file, (off_t)length) != 0 ? errno : error;
}

// The file is not emptied first. It thus keeps its blocks, and has room for its old content on a full disk.
static int overwrite(int file, const Text *old_content, const char *bytes, size_t length)
{
    int error = set_content(file, bytes, length);
    if (error && old_content) {
        (void)set_content(file, old_content->bytes, old_content->length);
    }
    return error;
}

static int update(const char *path, const struct stat *old, const char *bytes, size_t length)
{
    // Opening fails for a read-only file, which a rename would replace. Keeping it open also makes the system
    // free the old blocks when we close it, and not during the rename, which holds a lock on the folder.
    int file = open(path, O_WRONLY | O_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    Text content = {0};
    bool is_readable = read_source_file(path, &content) == 0;
    bool is_current =
        is_readable && content.length == length && (!length || memcmp(content.bytes, bytes, length) == 0);
    int error = 0;
    // A file that has the text already only gets a new time, for tools such as make.
    if (!is_current || futimens(file, NULL) != 0) {
        bool has_other_names = old->st_nlink > 1;
        error = has_other_names ? 0 : replace(path, old, bytes, length);
        if (has_other_names || forbids_only_replacing(error)) {
            error = overwrite(file, is_readable ? &content : NULL, bytes, length);
        }
    }
    text_free(&content);
    return close_written(file, error);
}

// The path is no symbolic link, which a rename would replace.
static int write_link_end(const char *path, const char *bytes, size_t length)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        // A pipe may wait for its reader for ever, so signals stay free to end that.
        int device = open(path, O_WRONLY | O_CLOEXEC);
        return device < 0 ? errno : close_written(device, write_all(device, bytes, length));
    }
    hold_off_signals();
    int error = exists ? update(path, &old, bytes, length) : replace(path, NULL, bytes, length);
    allow_signals();
    return error;
}

int write_output_file(const char *path, const char *bytes, size_t length)
{
    LinkEnd end = follow_links(path);
    int error = end.error;
    if (end.descriptor >= 0) {
        // Opening it anew would write over what the descriptor's file holds already.
        error = write_all(end.descriptor, bytes, length);
    } else if (!error) {
        error = write_link_end(end.path.bytes, bytes, length);
    }
    text_free(&end.path);
    return error;
}

int delete_output_file(const FileRecord *written)
{
    // If the path is a symbolic link, the user made that. Only the file that it leads to is ours.
    LinkEnd end = follow_links(written->path);
    bool is_ours = !end.error && end.descriptor < 0 && has_content(end.path.bytes) &&
                   fingerprint_file(end.path.bytes) == written->fingerprint;
    int error = !is_ours ? ENOENT : unlink(end.path.bytes) != 0 ? errno : 0;
    text_free(&end.path);
    return error;
}
