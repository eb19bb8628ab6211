// Lists the sources, and names their outputs as YueScript 0.34 does.
#include "yue/sources.h"

#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/command/output_file.h"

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

static void enter_folder(void *context, const char *path)
{
    Sources *sources = context;
    if (sources->enter_folder) {
        sources->enter_folder(sources->listener, path);
    }
}

static void take_source(void *sources, const char *path, size_t root_length)
{
    char *copy = join_path("", path);
    add_file(sources, copy, copy + root_length, root_length);
}

void add_sources(Sources *sources, const char *path)
{
    if (is_folder(path)) {
        FolderVisitor visitor = {enter_folder, take_source, sources};
        sources->incomplete |= !visit_sources(&sources->settings->shared, path, visitor);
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
