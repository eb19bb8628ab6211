// Writes an output file under a temporary name in its own folder, and then renames it into place.
#define _XOPEN_SOURCE 700

#include "host/command/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/text.h"

// The umask narrows these.
enum {
    FILE_MODE = 0666,
    FOLDER_MODE = 0777
};

enum {
    BLOCK_SIZE = 8 * 1024
};

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool leads_to(const char *path, const struct stat *file)
{
    struct stat found;
    return stat(path, &found) == 0 && found.st_dev == file->st_dev && found.st_ino == file->st_ino;
}

bool is_same_file(const char *path, const char *other_path)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISREG(file.st_mode) && leads_to(other_path, &file);
}

bool is_standard_output(const char *path)
{
    struct stat file;
    return fstat(STDOUT_FILENO, &file) == 0 && leads_to(path, &file);
}

static int write_and_close(int file, const char *bytes, size_t length)
{
    int error = 0;
    while (length > 0 && !error) {
        ssize_t written = write(file, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno != EINTR) {
            error = errno;
        }
    }
    return close(file) != 0 && !error ? errno : error;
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
    text_append(name, path, (size_t)(base_name(path) - path));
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

static int replace(const char *path, const struct stat *old, const char *bytes, size_t length)
{
    Text temporary = {0};
    int file = -1;
    int error = create_temporary(path, &temporary, &file);
    if (!error) {
        if (old) {
            // Some file systems have no modes, and the content matters more.
            (void)fchmod(file, old->st_mode & FOLDER_MODE);
        }
        error = write_and_close(file, bytes, length);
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

static bool holds_text(int file, const char *bytes, size_t length)
{
    char block[BLOCK_SIZE];
    for (;;) {
        ssize_t count = read(file, block, sizeof block);
        if (count <= 0 || (size_t)count > length || memcmp(block, bytes, (size_t)count) != 0) {
            return count == 0 && length == 0;
        }
        bytes += count;
        length -= (size_t)count;
    }
}

// A file that has the text already only gets a new time, for tools such as make. The old file stays open
// meanwhile, so that it is freed after the rename has unlocked the folder.
static int update(const char *path, const struct stat *old, const char *bytes, size_t length)
{
    // A rename would go through for a read-only file.
    if (access(path, W_OK) != 0) {
        return errno;
    }
    int file = open(path, O_RDONLY | O_CLOEXEC);
    bool is_current = file >= 0 && holds_text(file, bytes, length) && futimens(file, NULL) == 0;
    int error = is_current ? 0 : replace(path, old, bytes, length);
    if (file >= 0) {
        close(file);
    }
    return error;
}

int write_output_file(const char *path, const char *bytes, size_t length)
{
    struct stat old;
    if (stat(path, &old) != 0) {
        return replace(path, NULL, bytes, length);
    }
    if (!S_ISREG(old.st_mode)) {
        int device = open(path, O_WRONLY | O_CLOEXEC);
        return device < 0 ? errno : write_and_close(device, bytes, length);
    }
    struct stat link;
    if (lstat(path, &link) == 0 && !S_ISLNK(link.st_mode)) {
        return update(path, &old, bytes, length);
    }
    // A rename would replace a link in place of its target.
    char *target = realpath(path, NULL);
    int error = target ? update(target, &old, bytes, length) : errno;
    free(target);
    return error;
}
