// Builds paths, and asks the file system where they lead.
#define _XOPEN_SOURCE 700

#include "host/output/paths.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/command/messages.h"

enum {
    MAX_LINKS = 40 // as many as Linux follows
};

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

size_t folder_length_of(const char *path)
{
    return (size_t)(base_name(path) - path);
}

void append_folder(Text *path, const char *folder)
{
    text_append_string(path, folder);
    text_append_string(path, folder[0] && !ends_with(folder, "/") ? "/" : "");
}

void append_with_extension(Text *text, const char *path, const char *extension)
{
    const char *dot = strrchr(base_name(path), '.');
    text_append(text, path, dot ? (size_t)(dot - path) : strlen(path));
    text_append_string(text, ".");
    text_append_string(text, extension);
}

char *join_path(const char *folder, const char *name)
{
    Text path = {0};
    append_folder(&path, folder);
    text_append_string(&path, name);
    return require_text(&path);
}

bool is_folder(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISDIR(file.st_mode);
}

bool has_content(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISREG(file.st_mode) && file.st_size > 0;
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

bool is_device(const char *path)
{
    struct stat file;
    LinkEnd end = follow_links(path);
    text_free(&end.path);
    return end.descriptor >= 0 || (stat(path, &file) == 0 && S_ISCHR(file.st_mode));
}

// The number of the descriptor that a name in /dev/fd stands for, however that folder is spelled; else -1.
static int find_descriptor(const char *path)
{
    const char *name = base_name(path);
    if (!name[0] || name[strspn(name, "0123456789")]) {
        return -1;
    }
    Text folder = {0};
    text_append(&folder, path, folder_length_of(path));
    text_append_string(&folder, ".");
    struct stat descriptors;
    bool is_descriptor = stat("/dev/fd", &descriptors) == 0 && leads_to(require_text(&folder), &descriptors);
    text_free(&folder);
    long number = strtol(name, NULL, 10);
    return is_descriptor && number <= INT_MAX ? (int)number : -1;
}

LinkEnd follow_links(const char *path)
{
    LinkEnd end = {0};
    text_append_string(&end.path, path);
    for (int count = 0; count <= MAX_LINKS; count++) {
        char target[PATH_MAX];
        end.descriptor = find_descriptor(require_text(&end.path));
        ssize_t length = end.descriptor < 0 ? readlink(end.path.bytes, target, sizeof target) : 0;
        if (length <= 0) {
            return end;
        }
        text_truncate(&end.path, target[0] == '/' ? 0 : folder_length_of(end.path.bytes));
        text_append(&end.path, target, (size_t)length);
    }
    end.error = ELOOP;
    return end;
}
