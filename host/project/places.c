// Works on the text of paths.
#define _POSIX_C_SOURCE 200809L

#include "host/project/places.h"

#include <limits.h>
#include <string.h>
#include <uv.h>

void append_working_folder(Text *folder)
{
    char path[PATH_MAX];
    size_t size = sizeof path;
    bool is_known = uv_cwd(path, &size) == 0;
    text_append_string(folder, is_known ? path : "");
    text_append_string(folder, is_known && ends_with(path, "/") ? "" : "/");
}

void cut_to_folder(Text *path)
{
    const char *slash = strrchr(text_string(path), '/');
    text_truncate(path, slash ? (size_t)(slash + 1 - path->bytes) : 0);
}

void follow_path(Text *place, const char *path)
{
    if (path[0] == '/') {
        text_truncate(place, 1);
    }
    while (*path) {
        size_t length = strcspn(path, "/");
        size_t with_slash = length + (path[length] == '/');
        bool is_dots = length <= 2 && strspn(path, ".") == length;
        if (!is_dots) {
            text_append(place, path, with_slash);
        } else if (length == 2 && place->length > 1) {
            text_truncate(place, place->length - 1);
            cut_to_folder(place);
        }
        path += with_slash;
    }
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
    for (const char *rest = folder + shared; *rest; rest++) {
        text_append_string(path, *rest == '/' ? "../" : "");
    }
    text_append_string(path, place + shared);
}
