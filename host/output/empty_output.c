// People write `name.lua` by hand beside a `name.yue` that holds its macros. Nothing tells such a file from
// the output of an earlier run, so it is left alone unless this process wrote it.
#include "host/output/empty_output.h"

#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/source_file.h"

// Takes what follows the two dashes.
static const char *skip_comment(const char *lua)
{
    size_t level = lua[0] == '[' ? strspn(lua + 1, "=") : 0;
    if (lua[0] != '[' || lua[level + 1] != '[') {
        return lua + strcspn(lua, "\r\n");
    }
    for (const char *close = strchr(lua, ']'); close; close = strchr(close + 1, ']')) {
        if (strspn(close + 1, "=") == level && close[level + 1] == ']') {
            return close + level + 2;
        }
    }
    return lua;
}

// Comments are no code: with -c, a source may give nothing else.
static bool has_code(const char *lua)
{
    for (;;) {
        lua += strspn(lua, " \t\r\n");
        if (strncmp(lua, "--", 2) != 0) {
            return *lua != '\0';
        }
        lua = skip_comment(lua + 2);
    }
}

static bool is_lua_beside_source(const Translation *translation)
{
    const char *source = translation->source_path;
    if (!source) {
        return false;
    }
    Text beside = {0};
    append_with_extension(&beside, source, "lua");
    bool is_beside = is_same_file(require_text(&beside), translation->output_path);
    text_free(&beside);
    return is_beside;
}

bool would_erase_code(const Translation *translation)
{
    const char *path = translation->output_path;
    // Any other file that -o names is there to be replaced.
    if (translation->may_empty_output || has_code(translation->result.text) || !has_content(path) ||
        !(translation->skip_empty_output || is_lua_beside_source(translation))) {
        return false;
    }
    Text old = {0};
    bool is_readable = read_source_file(path, &old) == 0;
    const FileRecord *written = translation->written ? find_file_record(*translation->written, path) : NULL;
    bool is_ours = written && written->fingerprint == fingerprint_text(&old);
    bool is_worth_keeping = translation->result.length == 0 || !is_readable || has_code(text_string(&old));
    text_free(&old);
    return is_worth_keeping && !is_ours;
}
