// Delivers the compiler's source map. The map names its source from the working folder, while its readers
// start from the map's own folder, so a written map gets a `sourceRoot` that leads from one to the other.
#include "host/output/source_map.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/project/places.h"
#include "host/system/files.h"

#define LETTERS_AND_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

// Appends the absolute path of the folder that holds `path`, with a final slash.
static int append_real_folder(Text *folder, const char *path)
{
    Text relative = {0};
    text_append(&relative, path, folder_length_of(path));
    text_append_string(&relative, ".");
    int error = relative.out_of_memory ? ENOMEM : append_real_path(folder, relative.bytes);
    text_append_string(folder, ends_with(text_string(folder), "/") ? "" : "/");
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

// As a URL, a path with a drive would be relative.
static const char *url_start_of(const char *path)
{
    return is_absolute(path) && path[0] != '/' ? "file:///" : "";
}

// The format wants `version` as the first field, so `sourceRoot` goes second. `way` leads to where the
// source's name begins.
static void append_map_with_root(Text *json, const char *map, const char *way)
{
    const char *second_field = map + strcspn(map, ",") + 1;
    const char *name = second_field + strlen("\"sources\":[\"");
    // The compiler has escaped the colon of a drive.
    const char name_start[] = {name[0], strncmp(name + 1, "%3A/", strlen("%3A/")) == 0 ? ':' : '\0', '\0'};
    const char *start = url_start_of(is_absolute(name_start) ? name_start : way);
    way = is_absolute(name_start) ? "" : way;
    text_append(json, map, (size_t)(second_field - map));
    if (start[0] || way[0]) {
        text_append_string(json, "\"sourceRoot\":\"");
        text_append_string(json, start);
        append_url_path(json, way);
        text_append_string(json, "\",");
    }
    text_append_string(json, second_field);
}

int append_source_map(Text *json, const char *map, const char *lua_path)
{
    Text from = {0};
    Text to = {0};
    int error = append_real_folder(&from, lua_path);
    if (!error) {
        error = append_real_folder(&to, "");
    }
    if (!error) {
        Text way = {0};
        append_relative_path(&way, from.bytes, to.bytes);
        append_map_with_root(json, map, require_text(&way));
        text_free(&way);
    }
    text_free(&from);
    text_free(&to);
    return error;
}

void append_inline_source_map(Text *lua, const char *map)
{
    static const char BASE64_DIGITS[] = LETTERS_AND_DIGITS "+/";

    text_append_string(lua, "--# sourceMappingURL=data:application/json;base64,");
    Text json = {0};
    append_map_with_root(&json, map, "");
    size_t length = json.length;
    for (size_t start = 0; start < length; start += 3) {
        unsigned long group = 0;
        for (size_t index = start; index < start + 3; index++) {
            group = group << 8 | (index < length ? (unsigned char)json.bytes[index] : 0U);
        }
        for (size_t digit = 0; digit < 4; digit++) {
            text_append(lua, start + digit <= length ? &BASE64_DIGITS[group >> (18 - 6 * digit) & 63] : "=",
                        1);
        }
    }
    text_append_string(lua, "\n");
    lua->out_of_memory |= json.out_of_memory;
    text_free(&json);
}
