// Lists the sources, and names their outputs as YueScript 0.34 does.
#include "yue/command/sources.h"

#include <stdlib.h>
#include <string.h>

#include "host/command/folder.h"
#include "host/command/messages.h"
#include "host/output/paths.h"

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
    // 0.34 puts the Lua of a file that is named by an absolute path beside that file.
    if (settings->output_folder && !(shared->imitates_034 && relative[0] == '/')) {
        append_folder(&output, settings->output_folder);
        path = relative;
    }
    const char *extension = find_definition(shared, "target_extension");
    append_with_extension(&output, path, extension ? extension : "lua");
    return require_text(&output);
}

static Source make_source(const YueSettings *settings, const char *path, size_t relative_start,
                          size_t folder_length)
{
    char *copy = join_path("", path);
    return (Source){
        .path = copy,
        .output_path = choose_output_path(settings, path, path + relative_start),
        .name = settings->watch ? copy + relative_start : copy,
        .folder_length = folder_length,
    };
}

Source source_in_folder(const YueSettings *settings, const char *path, size_t root_length)
{
    return make_source(settings, path, root_length, root_length);
}

void free_source(Source *source)
{
    free(source->path);
    free(source->output_path);
}

static void add_source(Sources *sources, Source source)
{
    if (sources->count == sources->capacity) {
        sources->capacity = 2 * sources->capacity + 1;
        sources->items = require_memory(realloc(sources->items, sources->capacity * sizeof(Source *)));
    }
    Source *item = require_memory(malloc(sizeof *item));
    *item = source;
    sources->items[sources->count++] = item;
}

static void take_source(void *context, const char *path, size_t root_length)
{
    Sources *sources = context;
    add_source(sources, source_in_folder(sources->settings, path, root_length));
}

void add_sources(Sources *sources, const char *path)
{
    if (is_folder(path)) {
        FolderVisitor visitor = {.take_source = take_source, .context = sources};
        sources->incomplete |= !visit_sources(&sources->settings->shared, path, visitor);
        return;
    }
    size_t folder_length = folder_length_of(path);
    bool drops_folder = path[0] == '/' && !sources->settings->shared.imitates_034;
    add_source(sources,
               make_source(sources->settings, path, drops_folder ? folder_length : 0, folder_length));
}

static int compare_outputs(const void *left, const void *right)
{
    return strcmp((*(Source *const *)left)->output_path, (*(Source *const *)right)->output_path);
}

void find_output_clashes(Source *const *sources, size_t count)
{
    if (count == 0 || !sources[0]->output_path) {
        return;
    }
    Source **sorted = require_memory(calloc(count, sizeof(Source *)));
    for (size_t index = 0; index < count; index++) {
        sorted[index] = sources[index];
        sorted[index]->clashing_path = NULL;
    }
    qsort(sorted, count, sizeof(Source *), compare_outputs);
    for (size_t index = 1; index < count; index++) {
        Source *first = sorted[index - 1];
        Source *second = sorted[index];
        if (strcmp(first->output_path, second->output_path) == 0 && strcmp(first->path, second->path) != 0) {
            first->clashing_path = second->path;
            second->clashing_path = first->path;
        }
    }
    free(sorted);
}

void free_sources(Sources *sources)
{
    for (size_t index = 0; index < sources->count; index++) {
        free_source(sources->items[index]);
        free(sources->items[index]);
    }
    free(sources->items);
    sources->items = NULL;
    sources->count = sources->capacity = 0;
}
