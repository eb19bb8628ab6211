// Lists the sources, each with the name of its output.
#include "host/builder/sources.h"

#include <stdlib.h>
#include <string.h>

#include "host/builder/rules.h"
#include "host/command/folder.h"
#include "host/command/messages.h"
#include "host/output/paths.h"

static char *choose_output_path(const Settings *settings, const char *path, size_t root_length)
{
    if (settings->print || settings->benchmark) {
        return NULL;
    }
    if (settings->output_path) {
        return join_path("", settings->output_path);
    }
    if (!gives_lua(&settings->compiler)) {
        return NULL;
    }
    Text output = {0};
    settings->command->build_rules->append_output_path(&output, settings, path, root_length);
    return require_text(&output);
}

Source make_source(const Settings *settings, const char *path, size_t root_length)
{
    char *copy = join_path("", path);
    return (Source){
        .path = copy,
        .output_path = choose_output_path(settings, path, root_length),
        .name = settings->watch ? copy + root_length : copy,
        .folder_length = root_length ? root_length : folder_length_of(path),
    };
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
    add_source(sources, make_source(sources->settings, path, root_length));
}

void add_sources(Sources *sources, const char *path)
{
    if (is_folder(path)) {
        FolderVisitor visitor = {.take_source = take_source, .context = sources};
        sources->incomplete |= !visit_sources(sources->settings, path, visitor);
        return;
    }
    take_source(sources, path, 0);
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
