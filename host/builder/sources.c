// Lists the sources, each with the name of its output.
#include "host/builder/sources.h"

#include <stdlib.h>
#include <string.h>

#include "host/builder/rules.h"
#include "host/command/folder.h"
#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/system/files.h"

static char *choose_output_path(const Settings *settings, const char *path, size_t root_length,
                                const Project *project)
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
    Text place = {0};
    if (project && project->output.length > 0 && !settings->output_folder) {
        append_output_place(&place, project, path);
    } else {
        text_append_string(&place, path);
    }
    // Whatever suffix a project's source has, the rules are to replace it as they do the usual one.
    Text usual = {0};
    MoonlatteDialect dialect;
    if (is_source_by_project(settings, project, path, &dialect)) {
        append_with_extension(&usual, require_text(&place), moonlatte_describe_dialect(dialect)->suffix + 1);
    }
    Text output = {0};
    settings->command->build_rules->append_output_path(
        &output, settings, require_text(usual.bytes ? &usual : &place), root_length);
    text_free(&place);
    text_free(&usual);
    return require_text(&output);
}

Source make_source(const Settings *settings, const char *path, size_t root_length, const Project *project)
{
    char *copy = join_path("", path);
    return (Source){
        .path = copy,
        .project = project,
        .output_path = choose_output_path(settings, path, root_length, project),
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

static void take_source(void *context, const char *path, size_t root_length, const Project *project)
{
    Sources *sources = context;
    add_source(sources, make_source(sources->settings, path, root_length, project));
}

void add_sources(Sources *sources, const char *path)
{
    FolderVisitor visitor = {.take_source = take_source, .context = sources, .projects = &sources->projects};
    if (!(is_folder(path) ? visit_sources : visit_named_source)(sources->settings, path, visitor)) {
        sources->incomplete = true;
    }
}

static int compare_outputs(const void *left, const void *right)
{
    return compare_paths((*(Source *const *)left)->output_path, (*(Source *const *)right)->output_path,
                         MAX_PATH_BYTES);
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
        if (compare_outputs(&first, &second) == 0 && strcmp(first->path, second->path) != 0) {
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
    free_project_cache(&sources->projects);
    sources->items = NULL;
    sources->count = sources->capacity = 0;
}
