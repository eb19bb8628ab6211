// Walks folders, and names outputs as YueScript 0.34 does.
#define _POSIX_C_SOURCE 200809L

#include "yue/sources.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <uv.h>

#include "host/command/messages.h"
#include "host/command/output_file.h"
#include "host/source_file.h"

static void append_folder(Text *path, const char *folder)
{
    text_append_string(path, folder);
    text_append_string(path, folder[0] && !ends_with(folder, "/") ? "/" : "");
}

char *join_path(const char *folder, const char *name)
{
    Text path = {0};
    append_folder(&path, folder);
    text_append_string(&path, name);
    return require_text(&path);
}

const char *output_extension(const YueSettings *settings)
{
    const char *extension = find_definition(&settings->shared, "target_extension");
    return extension ? extension : "lua";
}

// `relative` is the end of the path that is kept under the folder of -t.
static char *choose_output_path(const YueSettings *settings, const char *path, const char *relative)
{
    const Settings *shared = &settings->shared;
    if (shared->print || settings->benchmark) {
        return NULL;
    }
    if (shared->output_path) {
        return join_path("", shared->output_path);
    }
    if (shared->dump_ir || shared->compiler.list_globals) {
        return NULL;
    }
    Text output = {0};
    if (settings->output_folder) {
        append_folder(&output, settings->output_folder);
        path = relative;
    }
    const char *dot = strrchr(base_name(path), '.');
    text_append(&output, path, dot ? (size_t)(dot - path) : strlen(path));
    text_append_string(&output, ".");
    text_append_string(&output, output_extension(settings));
    return require_text(&output);
}

// Takes over the path.
static void add_file(Sources *sources, char *path, const char *relative, size_t folder_length)
{
    if (sources->count == sources->capacity) {
        sources->capacity = 2 * sources->capacity + 1;
        sources->items = require_memory(realloc(sources->items, sources->capacity * sizeof(Source)));
    }
    sources->items[sources->count++] = (Source){
        .path = path,
        .output_path = choose_output_path(sources->settings, path, relative),
        .name = sources->settings->watch ? relative : path,
        .folder_length = folder_length,
    };
}

// A link to a folder is not followed, as it may lead in a circle. A link to nothing is an editor's lock.
static uv_dirent_type_t resolve_type(const char *path, uv_dirent_type_t type)
{
    struct stat file;
    if (type == UV_DIRENT_UNKNOWN && lstat(path, &file) == 0 && S_ISDIR(file.st_mode)) {
        return UV_DIRENT_DIR;
    }
    bool unresolved = type == UV_DIRENT_UNKNOWN || type == UV_DIRENT_LINK;
    return unresolved && stat(path, &file) == 0 && S_ISREG(file.st_mode) ? UV_DIRENT_FILE : type;
}

static void add_folder(Sources *sources, const char *folder, size_t root_length)
{
    if (sources->enter_folder) {
        sources->enter_folder(sources->listener, folder);
    }
    uv_fs_t listing;
    int status = uv_fs_scandir(NULL, &listing, folder, 0, NULL);
    // A folder that has just been deleted holds no sources, and that is no error.
    if (status < 0 && status != UV_ENOENT) {
        print_error(&sources->settings->shared, "cannot read %s: %s", folder, uv_strerror(status));
        sources->incomplete = true;
    }
    for (uv_dirent_t entry; status >= 0 && uv_fs_scandir_next(&listing, &entry) == 0;) {
        char *path = join_path(folder, entry.name);
        uv_dirent_type_t type = resolve_type(path, entry.type);
        MoonlatteDialect dialect;
        if (type == UV_DIRENT_FILE && find_dialect(path, &dialect)) {
            add_file(sources, path, path + root_length, root_length);
            continue;
        }
        if (type == UV_DIRENT_DIR) {
            add_folder(sources, path, root_length);
        }
        free(path);
    }
    uv_fs_req_cleanup(&listing);
}

bool is_folder(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISDIR(file.st_mode);
}

void add_sources(Sources *sources, const char *path)
{
    if (is_folder(path)) {
        add_folder(sources, path, strlen(path) + !ends_with(path, "/"));
        return;
    }
    char *copy = join_path("", path);
    add_file(sources, copy, copy[0] == '/' ? base_name(copy) : copy, (size_t)(base_name(copy) - copy));
}

static int compare_outputs(const void *left, const void *right)
{
    return strcmp((*(Source *const *)left)->output_path, (*(Source *const *)right)->output_path);
}

void find_rivals(Sources *sources)
{
    if (sources->count < 2 || !sources->items[0].output_path) {
        return;
    }
    Source **sorted = require_memory(calloc(sources->count, sizeof(Source *)));
    for (size_t index = 0; index < sources->count; index++) {
        sorted[index] = &sources->items[index];
    }
    qsort(sorted, sources->count, sizeof(Source *), compare_outputs);
    for (size_t index = 1; index < sources->count; index++) {
        Source *first = sorted[index - 1];
        Source *second = sorted[index];
        if (strcmp(first->output_path, second->output_path) == 0 && strcmp(first->path, second->path) != 0) {
            first->rival = second->path;
            second->rival = first->path;
        }
    }
    free(sorted);
}

void free_sources(Sources *sources)
{
    for (size_t index = 0; index < sources->count; index++) {
        free(sources->items[index].path);
        free_dependencies(&sources->items[index].dependencies);
        free(sources->items[index].output_path);
    }
    free(sources->items);
    sources->items = NULL;
    sources->count = sources->capacity = 0;
}
