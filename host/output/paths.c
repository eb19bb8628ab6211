// Builds paths, and asks the file system where they lead.
#include "host/output/paths.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/system/files.h"

enum {
    MAX_LINKS = 40 // as many as Linux follows
};

bool is_separator(char byte)
{
    return byte == '/' || (byte && byte == THIS_SYSTEM.separators[1]);
}

bool is_absolute(const char *path)
{
    return root_length_of(path) > 0;
}

int compare_paths(const char *path, const char *other_path, size_t length)
{
    if (!THIS_SYSTEM.ignores_case) {
        return strncmp(path, other_path, length);
    }
    for (size_t index = 0; index < length; index++) {
        int difference = fold_path_byte(path, index) - fold_path_byte(other_path, index);
        if (difference || !path[index]) {
            return difference;
        }
    }
    return 0;
}

bool starts_with_path(const char *path, const char *start)
{
    return compare_paths(path, start, strlen(start)) == 0;
}

const char *base_name(const char *path)
{
    const char *name = path + root_length_of(path);
    for (const char *separator = THIS_SYSTEM.separators; *separator; separator++) {
        const char *last = strrchr(name, *separator);
        name = last ? last + 1 : name;
    }
    return name;
}

size_t folder_length_of(const char *path)
{
    return (size_t)(base_name(path) - path);
}

void append_folder(Text *path, const char *folder)
{
    text_append_string(path, folder);
    text_append_string(path, folder[0] && !is_separator(folder[strlen(folder) - 1]) ? "/" : "");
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
    return status_of(path).kind == KIND_FOLDER;
}

bool has_content(const char *path)
{
    FileStatus file = status_of(path);
    return file.kind == KIND_FILE && file.size > 0;
}

static bool leads_to(const char *path, FileStatus file)
{
    if (file.inode == 0) {
        return false;
    }
    FileStatus found = status_of(path);
    return found.device == file.device && found.inode == file.inode;
}

static bool have_same_real_path(const char *path, const char *other_path)
{
    Text real = {0};
    Text other = {0};
    bool are_same = append_real_path(&real, path) == 0 && append_real_path(&other, other_path) == 0 &&
                    strcmp(require_text(&real), require_text(&other)) == 0;
    text_free(&real);
    text_free(&other);
    return are_same;
}

bool is_same_file(const char *path, const char *other_path)
{
    FileStatus file = status_of(path);
    return file.kind == KIND_FILE &&
           (file.inode ? leads_to(other_path, file) : have_same_real_path(path, other_path));
}

bool is_standard_output(const char *path)
{
    return leads_to(path, status_of_descriptor(STANDARD_OUTPUT));
}

bool is_device(const char *path)
{
    LinkEnd end = follow_links(path);
    text_free(&end.path);
    return end.descriptor >= 0 || status_of(path).kind == KIND_DEVICE;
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
    bool is_descriptor = leads_to(require_text(&folder), status_of("/dev/fd"));
    text_free(&folder);
    long number = strtol(name, NULL, 10);
    return is_descriptor && number <= INT_MAX ? (int)number : -1;
}

LinkEnd follow_links(const char *path)
{
    LinkEnd end = {0};
    text_append_string(&end.path, path);
    for (int count = 0; count <= MAX_LINKS; count++) {
        Text target = {0};
        end.descriptor = find_descriptor(require_text(&end.path));
        if (end.descriptor >= 0 || !append_link_target(&target, end.path.bytes)) {
            return end;
        }
        text_truncate(&end.path, is_absolute(require_text(&target)) ? 0 : folder_length_of(end.path.bytes));
        text_append(&end.path, target.bytes, target.length);
        text_free(&target);
    }
    end.error = ELOOP;
    return end;
}
