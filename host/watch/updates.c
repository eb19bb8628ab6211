// Lists the changed paths afresh, compares them with the sources that are known, and builds or deletes
// outputs to match. It deletes only files that this process wrote, and that nobody has changed since.
#define _POSIX_C_SOURCE 200809L

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "host/builder/build.h"
#include "host/command/folder.h"
#include "host/command/messages.h"
#include "host/output/output_file.h"
#include "host/output/paths.h"
#include "host/output/source_map.h"
#include "host/watch/state.h"

static WatchedSource *source_at(const Watch *watch, size_t position)
{
    return watch->sources.entries[position].item;
}

static void drop_unwritten(WatchedSource *watched)
{
    if (watched->unwritten) {
        free_translation(watched->unwritten);
        free(watched->unwritten);
        watched->unwritten = NULL;
    }
}

static void free_watched_source(WatchedSource *watched)
{
    drop_unwritten(watched);
    free_file_records(&watched->dependencies);
    free_file_records(&watched->written);
    free_source(&watched->source);
    free(watched);
}

static bool is_output_or_its_map(const char *path, const char *output)
{
    size_t length = strlen(output);
    return strncmp(path, output, length) == 0 &&
           (!path[length] || strcmp(path + length, SOURCE_MAP_SUFFIX) == 0);
}

// Deletes what was written for a source, apart from its current output, which is NULL if it has none.
static void delete_stale_outputs(const Watch *watch, WatchedSource *watched, const char *current)
{
    for (FileRecord **link = &watched->written; *link;) {
        const char *path = (*link)->path;
        if (current && is_output_or_its_map(path, current)) {
            link = &(*link)->next;
            continue;
        }
        int error = delete_output_file(*link);
        if (!error && !ends_with(path, SOURCE_MAP_SUFFIX)) {
            watch->settings->command->build_rules->report_deletion(&watched->source, path);
        } else if (error && error != ENOENT) {
            print_error(watch->settings, "cannot delete %s: %s", path, strerror(error));
        }
        free_first_file_record(link);
    }
}

static void take_source(void *context, const char *path, size_t root_length, const Project *project)
{
    Watch *watch = context;
    PathEntry *entry = add_path(&watch->sources, path);
    WatchedSource *watched = entry->item;
    if (!watched) {
        watched = entry->item = require_memory(malloc(sizeof *watched));
        *watched = (WatchedSource){0};
    }
    uint64_t project_stamp = read_project_stamp(project);
    if (!watched->source.path || project_stamp != watched->project_stamp) {
        drop_unwritten(watched);
        free_source(&watched->source);
        watched->source = make_source(watch->settings, path, root_length, project);
        watched->project_stamp = project_stamp;
        watched->needs_build = true;
        watched->source.dependencies = &watched->dependencies;
        watched->source.written = &watched->written;
        watch->sources_came_or_went = true;
    }
    watched->source.project = project;
    watched->lacks_project = false;
    uint64_t link_count = 0;
    uint64_t stamp = read_stamp(path, &link_count);
    watched->needs_build |= stamp != watched->stamp;
    watched->stamp = stamp;
    watched->is_listed = true;
    // A write through another hard link is an event only in that link's folder.
    if (link_count > 1) {
        poll_source(watch, path);
    }
}

static void enter_folder(void *watch, const char *path)
{
    watch_for_events(watch, path);
}

static void meet_link(void *watch, const char *path)
{
    poll_source(watch, path);
}

// A source in a folder that cannot be read, or in a broken project, is missing from the listing, but is not
// gone.
static bool is_out_of_reach(const char *path)
{
    uv_fs_t request;
    int status = uv_fs_stat(NULL, &request, path, NULL);
    bool is_file = status == 0 && (request.statbuf.st_mode & S_IFMT) == S_IFREG;
    uv_fs_req_cleanup(&request);
    return is_file || status == UV_EACCES;
}

// Tells whether all could be read.
static bool scan(Watch *watch, const char *path)
{
    FolderVisitor visitor = {take_source, enter_folder, meet_link, watch, &watch->projects};
    if (!watch->root_is_file) {
        return visit_sources_at(watch->settings, watch->root, path, visitor);
    }
    // No folder is watched, so no event tells of the file.
    poll_source(watch, path);
    // The project is looked up even while the file is missing, so that it does not count as new.
    look_up_project(watch->settings, &watch->projects, path);
    return read_stamp(path, NULL) == 0 || visit_named_source(watch->settings, path, visitor);
}

static void rescan(Watch *watch, const char *path)
{
    PathRange range = find_paths_under(&watch->sources, path);
    for (size_t position = range.start; position < range.end; position++) {
        source_at(watch, position)->is_listed = false;
    }
    mark_folders_unseen(watch, path);
    bool is_complete = scan(watch, path);
    drop_unseen_folders(watch, path);

    range = find_paths_under(&watch->sources, path);
    for (size_t position = range.end; position-- > range.start;) {
        WatchedSource *watched = source_at(watch, position);
        if (!watched->is_listed && (is_complete || !is_out_of_reach(watched->source.path))) {
            delete_stale_outputs(watch, watched, NULL);
            free_watched_source(watched);
            remove_paths(&watch->sources, (PathRange){position, position + 1});
            watch->sources_came_or_went = true;
        }
    }
}

// A source whose output now clashes with another's is built again to report that. One whose clash has ended
// is built again to write its output.
static void update_output_clashes(Watch *watch, Source **scratch)
{
    size_t count = watch->sources.count;
    bool *had_clash = require_memory(calloc(count + 1, sizeof(bool)));
    for (size_t position = 0; position < count; position++) {
        scratch[position] = &source_at(watch, position)->source;
        had_clash[position] = scratch[position]->clashing_path != NULL;
    }
    find_output_clashes(scratch, count);
    for (size_t position = 0; position < count; position++) {
        source_at(watch, position)->needs_build |=
            had_clash[position] != (scratch[position]->clashing_path != NULL);
    }
    free(had_clash);
    watch->sources_came_or_went = false;
}

static void take_translation(void *context, Source *source, Translation *translation)
{
    Watch *watch = context;
    _Static_assert(offsetof(WatchedSource, source) == 0, "a Source leads back to its WatchedSource");
    WatchedSource *watched = (WatchedSource *)source;
    for (const FileRecord *file = watched->dependencies; file; file = file->next) {
        poll_dependency(watch, file->path);
    }
    if (translation->outcome == CANNOT_WRITE || translation->outcome == CANNOT_WRITE_MAP) {
        watched->unwritten = require_memory(malloc(sizeof *translation));
        *watched->unwritten = *translation;
        *translation = (Translation){0};
    } else if (translation->outcome == TRANSLATED) {
        // The source may give no Lua now, or a macro may have chosen another extension.
        delete_stale_outputs(watch, watched, translation->wrote_nothing ? NULL : translation->output_path);
    }
}

static void forget_projects(Watch *watch)
{
    for (size_t position = 0; position < watch->sources.count; position++) {
        WatchedSource *watched = source_at(watch, position);
        watched->needs_build |= watched->unwritten != NULL;
        drop_unwritten(watched);
        watched->source.project = NULL;
        watched->lacks_project = true;
    }
    free_project_cache(&watch->projects);
    watch->reloads_projects = false;
}

void update_outputs(Watch *watch)
{
    PathIndex *changes = &watch->changes;
    if (watch->reloads_projects || have_projects_changed(watch)) {
        forget_projects(watch);
        add_path(changes, watch->root);
    }
    for (size_t position = 0; position < changes->count;) {
        const char *path = changes->entries[position].path;
        rescan(watch, path);
        position = find_paths_under(changes, path).end;
    }
    free_path_index(changes);

    Source **outdated = require_memory(calloc(watch->sources.count + 1, sizeof(Source *)));
    if (watch->sources_came_or_went) {
        update_output_clashes(watch, outdated);
    }
    size_t count = 0;
    for (size_t position = 0; position < watch->sources.count; position++) {
        WatchedSource *watched = source_at(watch, position);
        if (watched->needs_build && !watched->lacks_project) {
            watched->needs_build = false;
            drop_unwritten(watched);
            free_file_records(&watched->dependencies);
            outdated[count++] = &watched->source;
        }
    }
    build_sources(watch->settings, outdated, count, (BuildListener){take_translation, watch});
    free(outdated);
}

// The Lua was kept, so no macro runs again. The failure has been reported once, so only a success is.
void retry_failed_writes(Watch *watch)
{
    for (size_t position = 0; position < watch->sources.count; position++) {
        WatchedSource *watched = source_at(watch, position);
        Translation *translation = watched->unwritten;
        if (!translation) {
            continue;
        }
        translation->result.warning_count = 0; // they were printed with the failure
        save_translation(watch->settings, translation);
        if (translation->outcome == TRANSLATED) {
            watch->settings->command->build_rules->report(watch->settings, &watched->source, translation);
            delete_stale_outputs(watch, watched, translation->output_path);
            drop_unwritten(watched);
        }
    }
}

void forget_sources(Watch *watch)
{
    for (size_t position = 0; position < watch->sources.count; position++) {
        free_watched_source(source_at(watch, position));
    }
    free_path_index(&watch->sources);
    free_project_cache(&watch->projects);
}
