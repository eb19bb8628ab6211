// Works on the text of paths.
#define _POSIX_C_SOURCE 200809L

#include "host/project/places.h"

#include <string.h>
#include <uv.h>

#include "host/output/paths.h"
#include "host/system/files.h"

void append_working_folder(Text *folder)
{
    char path[MAX_PATH_BYTES];
    size_t size = sizeof path;
    append_folder(folder, uv_cwd(path, &size) == 0 ? respell_path(path) : "/");
}

void cut_to_folder(Text *path)
{
    text_truncate(path, folder_length_of(text_string(path)));
}

bool go_to_parent(Text *folder)
{
    if (folder->length <= root_length_of(text_string(folder))) {
        return false;
    }
    text_truncate(folder, folder->length - 1);
    cut_to_folder(folder);
    return true;
}

void follow_path(Text *place, const char *path)
{
    if (is_absolute(path)) {
        go_to_root(place, path);
        path += root_length_of(path);
    }
    while (*path) {
        size_t length = strcspn(path, THIS_SYSTEM.separators);
        bool is_dots = length <= 2 && strspn(path, ".") == length;
        if (!is_dots) {
            text_append(place, path, length);
            text_append(place, "/", path[length] != '\0');
        } else if (length == 2) {
            go_to_parent(place);
        }
        path += length + (path[length] != '\0');
    }
}

bool is_on_other_share(const char *place, const char *folder)
{
    size_t length = root_length_of(place);
    return length > 1 && is_separator(place[0]) && compare_paths(place, folder, length) != 0;
}

size_t shared_folder_length(const char *path, const char *other_path)
{
    size_t length = 0;
    for (size_t index = 0; path[index] && path[index] == other_path[index]; index++) {
        length = path[index] == '/' ? index + 1 : length;
    }
    return length;
}

void append_relative_path(Text *path, const char *folder, const char *place)
{
    size_t shared = shared_folder_length(folder, place);
    if (shared < root_length_of(place)) {
        text_append_string(path, place);
        return;
    }
    for (const char *rest = folder + shared; *rest; rest++) {
        text_append_string(path, *rest == '/' ? "../" : "");
    }
    text_append_string(path, place + shared);
}
