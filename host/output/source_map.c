// Delivers the compiler's source map. The map names its source from the working folder, while its readers
// start from the map's own folder, so a written map gets a `sourceRoot` that leads from one to the other.
#define _XOPEN_SOURCE 700

#include "host/output/source_map.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/output/paths.h"

#define LETTERS_AND_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

// Appends the absolute path of the folder that holds `path`, with a final slash.
static int append_real_folder(Text *folder, const char *path)
{
    Text relative = {0};
    text_append(&relative, path, folder_length_of(path));
    text_append_string(&relative, ".");
    char *real = relative.out_of_memory ? NULL : realpath(relative.bytes, NULL);
    int error = real ? 0 : errno;
    if (real) {
        text_append_string(folder, real);
        text_append_string(folder, ends_with(real, "/") ? "" : "/");
    }
    free(real);
    text_free(&relative);
    return folder->out_of_memory ? ENOMEM : error;
}

// The root is a URL, and is escaped as the compiler escapes the source's name. Nothing is then left that JSON
// would have to escape.
static void append_url_path(Text *json, const char *path)
{
    for (; *path; path++) {
        char spelling[sizeof "%00"] = {*path};
        if (!strchr(LETTERS_AND_DIGITS "-._~/", *path)) {
            snprintf(spelling, sizeof spelling, "%%%02X", (unsigned char)*path);
        }
        text_append_string(json, spelling);
    }
}

static void append_source_root(Text *json, const char *from, const char *to)
{
    if (strcmp(from, to) == 0) {
        return;
    }
    size_t shared = 0;
    for (size_t index = 0; from[index] == to[index]; index++) {
        if (from[index] == '/') {
            shared = index + 1;
        }
    }
    text_append_string(json, "\"sourceRoot\":\"");
    for (const char *slash = strchr(from + shared, '/'); slash; slash = strchr(slash + 1, '/')) {
        text_append_string(json, "../");
    }
    append_url_path(json, to + shared);
    text_append_string(json, "\",");
}

int append_source_map(Text *json, const char *map, const char *source_name, const char *lua_path)
{
    Text from = {0};
    Text to = {0};
    int error = append_real_folder(&from, lua_path);
    if (!error) {
        error = append_real_folder(&to, "");
    }
    if (!error) {
        // The format wants `version` as the first field, so `sourceRoot` goes second.
        const char *second_field = map + strcspn(map, ",") + 1;
        text_append(json, map, (size_t)(second_field - map));
        if (source_name[0] != '/') {
            append_source_root(json, text_string(&from), text_string(&to));
        }
        text_append_string(json, second_field);
    }
    text_free(&from);
    text_free(&to);
    return error;
}

void append_inline_source_map(Text *lua, const char *map)
{
    static const char BASE64_DIGITS[] = LETTERS_AND_DIGITS "+/";

    text_append_string(lua, "--# sourceMappingURL=data:application/json;base64,");
    size_t length = strlen(map);
    for (size_t start = 0; start < length; start += 3) {
        unsigned long group = 0;
        for (size_t index = start; index < start + 3; index++) {
            group = group << 8 | (index < length ? (unsigned char)map[index] : 0U);
        }
        for (size_t digit = 0; digit < 4; digit++) {
            text_append(lua, start + digit <= length ? &BASE64_DIGITS[group >> (18 - 6 * digit) & 63] : "=",
                        1);
        }
    }
    text_append_string(lua, "\n");
}
