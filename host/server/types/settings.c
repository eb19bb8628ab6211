// The child's settings: ours, and the few that the workspace's .luarc.json may give. That file is read here,
// as data. None of the keys that are taken from it can make the child run code or write a file.
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/project/places.h"
#include "host/server/types/state.h"
#include "host/source_file.h"

enum {
    MAX_LISTED_FILES = 500 // the child compares each with every file that it finds
};

// Lua is lenient about nil, and about whole numbers, so the checks are too.
static const char FIXED_SETTINGS[] =
    "{\"workspace.checkThirdParty\": false, \"workspace.useGitIgnore\": false,"
    " \"workspace.library\": [], \"workspace.preloadFileSize\": 2000,"
    " \"workspace.ignoreDir\": [\".*\", \"node_modules\", \"/" CLOSED_FOLDER "\"],"
    " \"diagnostics.libraryFiles\": \"Disable\", \"diagnostics.ignoredFiles\": \"Disable\","
    " \"diagnostics.workspaceEvent\": \"OnSave\", \"diagnostics.workspaceDelay\": 300,"
    " \"type.weakNilCheck\": true, \"type.weakUnionCheck\": true, \"type.castNumberToInteger\": true,"
    " \"completion.callSnippet\": \"Disable\", \"completion.showWord\": \"Disable\","
    " \"completion.workspaceWord\": false, \"completion.autoRequire\": false,"
    " \"hint.enable\": true, \"hint.setType\": true, \"hint.paramName\": \"Literal\","
    " \"hint.arrayIndex\": \"Disable\", \"hint.await\": false, \"hint.semicolon\": \"Disable\","
    " \"semantic.enable\": false, \"telemetry.enable\": false, \"window.statusBar\": false,"
    " \"window.progressBar\": false}";

static const char *const TAKEN_KEYS[] = {
    "runtime.version",   "runtime.path",        "diagnostics.enable",       "diagnostics.disable",
    "hint.enable",       "hint.setType",        "hint.paramName",           "hint.paramType",
    "type.weakNilCheck", "type.weakUnionCheck", "type.castNumberToInteger",
};

// Its diagnostics come in these groups. All are switched off, and then the chosen ones on again.
static const char *const GROUPS[] = {"ambiguity",  "await",      "codestyle", "conventions", "duplicate",
                                     "global",     "luadoc",     "redefined", "strict",      "strong",
                                     "type-check", "unbalanced", "unused"};

static const char *const VERSIONS[] = {
    [MOONLATTE_LUA_51] = "Lua 5.1", [MOONLATTE_LUA_52] = "Lua 5.2", [MOONLATTE_LUA_53] = "Lua 5.3",
    [MOONLATTE_LUA_54] = "Lua 5.4", [MOONLATTE_LUA_55] = "Lua 5.5", [MOONLATTE_LUAJIT] = "LuaJIT",
};

// The definitions that come with the child, for the environments of ours that have some.
static const struct {
    const char *environment, *library;
} DEFINITIONS[] = {
    {"love", "${3rd}/love2d/library"},
    {"openresty", "${3rd}/OpenResty/library"},
    {"busted", "${3rd}/busted/library"},
    {"busted", "${3rd}/luassert/library"},
};

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static void add_to_list(json_t *settings, const char *key, const char *item)
{
    json_t *list = json_object_get(settings, key);
    if (!array_has_string(list, item)) {
        json_array_append_new(list, json_of_string(item));
    }
}

static void choose_diagnostics(json_t *settings)
{
    json_t *groups = json_object();
    for (size_t index = 0; index < COUNT_OF(GROUPS); index++) {
        json_object_set_new(groups, GROUPS[index], json_string("None"));
    }
    json_t *kinds = json_object();
    for (const char *const *kind = CHOSEN_KINDS; *kind; kind++) {
        json_object_set_new(kinds, *kind, json_string("Opened!"));
    }
    json_object_set_new(settings, "diagnostics.groupFileStatus", groups);
    json_object_set_new(settings, "diagnostics.neededFileStatus", kinds);
}

// The file may have comments, and a comma after the last item. Both become spaces.
static void reduce_to_json(char *text)
{
    char *comma = NULL; // if it is the latest token
    while (*text) {
        if (text[0] == '/' && (text[1] == '/' || text[1] == '*')) {
            const char *end = text[1] == '*' ? strstr(text + 2, "*/") : NULL;
            size_t length = end ? (size_t)(end + 2 - text) : strcspn(text, "\n");
            text = (char *)memset(text, ' ', length) + length;
            continue;
        }
        if (comma && (*text == ']' || *text == '}')) {
            *comma = ' ';
        }
        comma = *text == ',' ? text : strchr(" \t\r\n", *text) ? comma : NULL;
        if (*text++ == '"') {
            while (*text && *text != '"') {
                text += text[0] == '\\' && text[1] ? 2 : 1;
            }
            text += *text == '"';
        }
    }
}

static json_t *read_luarc(const char *folder)
{
    static const char *const NAMES[] = {".luarc.json", ".luarc.jsonc"};
    json_t *luarc = NULL;
    for (size_t index = 0; index < COUNT_OF(NAMES) && !luarc; index++) {
        char *path = join_path(folder, NAMES[index]);
        Text text = {0};
        if (has_content(path) && read_source_file(path, &text) == 0 && text.length) {
            reduce_to_json(text.bytes);
            luarc = json_loads(text.bytes, 0, NULL);
        }
        text_free(&text);
        free(path);
    }
    return luarc;
}

// A key may be written whole or as nested objects, and with `Lua.` before it.
static json_t *find_in_luarc(json_t *luarc, const char *key)
{
    Text prefixed = {0};
    text_append_string(&prefixed, "Lua.");
    text_append_string(&prefixed, key);
    json_t *found[] = {json_object_get(luarc, key), json_at(luarc, key),
                       json_object_get(luarc, require_text(&prefixed)), json_at(luarc, prefixed.bytes)};
    text_free(&prefixed);
    return found[0] ? found[0] : found[1] ? found[1] : found[2] ? found[2] : found[3];
}

static void take_luarc(json_t *settings, const char *folder)
{
    json_t *luarc = read_luarc(folder);
    for (size_t index = 0; index < COUNT_OF(TAKEN_KEYS); index++) {
        json_t *value = find_in_luarc(luarc, TAKEN_KEYS[index]);
        if (value) {
            json_object_set(settings, TAKEN_KEYS[index], value);
        }
    }
    json_t *ignored = find_in_luarc(luarc, "workspace.ignoreDir");
    json_array_extend(json_object_get(settings, "workspace.ignoreDir"), ignored);
    json_t *libraries = find_in_luarc(luarc, "workspace.library");
    for (size_t index = 0; index < json_array_size(libraries) && index < MAX_LISTED_FILES; index++) {
        const char *library = json_string_value(json_array_get(libraries, index));
        Text path = {0};
        text_append_string(&path, folder);
        follow_path(&path, library ? library : "");
        if (library && *library && !is_on_other_share(require_text(&path), folder)) {
            add_to_list(settings, "workspace.library",
                        strchr("$~", *library) ? library : require_text(&path));
        }
        text_free(&path);
    }
    json_decref(luarc);
}

static bool has_source_beside(const Workspace *workspace, const char *path)
{
    bool has_source = false;
    Text source = {0};
    for (MoonlatteDialect each = 0; moonlatte_describe_dialect(each); each++) {
        text_truncate(&source, 0);
        append_with_extension(&source, path, moonlatte_describe_dialect(each)->suffix + 1);
        has_source |= find_path_item(&workspace->by_path, require_text(&source)) != NULL;
    }
    text_free(&source);
    return has_source;
}

// The part of the path from the last slash of a root that holds it; NULL if none does.
static const char *path_in_root(const Workspace *workspace, const char *path)
{
    for (size_t index = 0; index < workspace->roots.count && !workspace->is_truncated; index++) {
        const char *root = workspace->roots.entries[index].path;
        if (starts_with_path(path, root)) {
            return path + strlen(root) - 1;
        }
    }
    return NULL;
}

// The workspace's Lua is a library to the child, but for what was compiled from a source beside it.
static void add_lua_files(json_t *settings, const Workspace *workspace)
{
    size_t listed = 0;
    for (size_t index = 0; index < workspace->roots.count && !workspace->is_truncated; index++) {
        add_to_list(settings, "workspace.library", workspace->roots.entries[index].path);
    }
    for (size_t index = 0; index < workspace->by_path.count && listed < MAX_LISTED_FILES; index++) {
        const char *path = workspace->by_path.entries[index].path;
        if (!ends_with(path, ".lua")) {
            continue;
        }
        const char *inner = path_in_root(workspace, path);
        if (has_source_beside(workspace, path) == (inner != NULL)) {
            json_t *list = json_object_get(settings, inner ? "workspace.ignoreDir" : "workspace.library");
            json_array_append_new(list, json_of_string(inner ? inner : path));
            listed++;
        }
    }
}

// The child has one set of settings, so they are those of the first file that is open.
json_t *make_child_settings(const Workspace *workspace)
{
    json_t *settings = json_loads(FIXED_SETTINGS, 0, NULL);
    choose_diagnostics(settings);
    add_lua_files(settings, workspace);
    for (size_t index = 0; index < workspace->count; index++) {
        const File *file = workspace->files[index];
        if (!file->is_open) {
            continue;
        }
        const MoonlatteOptions *options = &file->document.options;
        json_object_set_new(settings, "runtime.version", json_string(VERSIONS[options->target]));
        for (size_t each = 0; options->environments && each < COUNT_OF(DEFINITIONS); each++) {
            if (strstr(options->environments, DEFINITIONS[each].environment)) {
                add_to_list(settings, "workspace.library", DEFINITIONS[each].library);
            }
        }
        if (!find_path_item(&workspace->roots, file->profile->home.bytes)) {
            take_luarc(settings, file->profile->home.bytes);
        }
        break;
    }
    for (size_t index = 0; index < workspace->roots.count; index++) {
        take_luarc(settings, workspace->roots.entries[index].path);
    }
    return settings;
}
