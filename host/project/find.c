// Finds project files, and loads them.
#include <stdlib.h>
#include <string.h>

#include "host/file_record.h"
#include "host/output/paths.h"
#include "host/project/keys.h"
#include "host/project/places.h"
#include "host/project/problem.h"
#include "host/source_file.h"
#include "host/system/files.h"

// Anyone can put a file in a folder such as /tmp. It must not choose the modules and outputs of other users.
static bool is_planted(const char *path)
{
    enum {
        STICKY_AND_PUBLIC = 01002
    };
    uint64_t owner = status_of_link(path).owner;
    if (owner == 0 || is_own_user(owner)) {
        return false;
    }
    Text name = {0};
    text_append(&name, path, strlen(path) - strlen(PROJECT_FILE_NAME));
    text_append_string(&name, ".");
    bool is_public = (status_of(text_string(&name)).permissions & STICKY_AND_PUBLIC) == STICKY_AND_PUBLIC;
    text_free(&name);
    return is_public;
}

static bool is_project_file(const char *path)
{
    return status_of(path).kind == KIND_FILE && !is_planted(path);
}

bool find_project_file(const char *source_path, Text *found)
{
    Text working_folder = {0};
    Text place = {0};
    append_working_folder(&working_folder);
    text_append_string(&place, text_string(&working_folder));
    follow_path(&place, source_path);
    bool exists = false;
    cut_to_folder(&place);
    for (bool has_folder = true; has_folder && !place.out_of_memory; has_folder = go_to_parent(&place)) {
        size_t folder_length = place.length;
        text_append_string(&place, PROJECT_FILE_NAME);
        exists = is_project_file(place.bytes);
        if (exists) {
            append_relative_path(found, is_absolute(source_path) ? "" : text_string(&working_folder),
                                 place.bytes);
            break;
        }
        text_truncate(&place, folder_length);
    }
    found->out_of_memory |= working_folder.out_of_memory || place.out_of_memory;
    text_free(&working_folder);
    text_free(&place);
    return exists && !found->out_of_memory;
}

#define TEXTS_OF(project) \
    { \
        &(project)->file, &(project)->folder, &(project)->absolute_folder, &(project)->working_folder, \
            &(project)->problem.message, &(project)->problem.hint, &(project)->problem.quoted_line, \
            &(project)->target_name, &(project)->compat_name, &(project)->globals, &(project)->environments, \
            &(project)->disabled_rules, &(project)->output, &(project)->path \
    }

// `error` is 0, or the errno of the failure to read the file.
static Project *make_project(const char *path, MoonlatteText content, int error)
{
    Project *project = calloc(1, sizeof *project);
    if (!project) {
        return NULL;
    }
    text_append_string(&project->file, path);
    text_append_string(&project->folder, path);
    cut_to_folder(&project->folder);
    append_working_folder(&project->working_folder);
    text_append_string(&project->absolute_folder, text_string(&project->working_folder));
    follow_path(&project->absolute_folder, text_string(&project->folder));
    if (error) {
        note_problem(project, (MoonlatteText){"", 0}, 0, 0, "cannot read the project file: %s",
                     strerror(error));
    } else {
        read_keys(project, content);
    }
    Text *texts[] = TEXTS_OF(project);
    for (size_t index = 0; index < sizeof texts / sizeof *texts; index++) {
        if (texts[index]->out_of_memory) {
            free_project(project);
            return NULL;
        }
    }
    return project;
}

Project *parse_project(const char *path, MoonlatteText content)
{
    return make_project(path, content, 0);
}

Project *load_project(const char *path)
{
    Text content = {0};
    int error = read_source_file(path, &content);
    Project *project = make_project(path, (MoonlatteText){text_string(&content), content.length}, error);
    if (project && !error) {
        project->fingerprint = fingerprint_text(&content);
    }
    text_free(&content);
    return project;
}

void free_project(Project *project)
{
    if (!project) {
        return;
    }
    Text *texts[] = TEXTS_OF(project);
    for (size_t index = 0; index < sizeof texts / sizeof *texts; index++) {
        text_free(texts[index]);
    }
    free_patterns(project->include);
    free_patterns(project->exclude);
    free_patterns(project->dialects);
    free(project);
}

static Project *load_once(ProjectCache *cache, const char *path)
{
    for (Project *project = cache->projects; project; project = project->next) {
        if (strcmp(project->file.bytes, path) == 0) {
            return project;
        }
    }
    Project *project = load_project(path);
    if (project) {
        project->next = cache->projects;
        cache->projects = project;
    }
    cache->out_of_memory |= !project;
    return project;
}

const Project *find_project(ProjectCache *cache, const char *source_path)
{
    Text *latest = &cache->latest_folder;
    size_t length = folder_length_of(source_path);
    if (!latest->bytes || latest->length != length || memcmp(latest->bytes, source_path, length) != 0) {
        text_truncate(latest, 0);
        text_append(latest, source_path, length);
        Text file = {0};
        cache->latest_project =
            find_project_file(text_string(latest), &file) ? load_once(cache, file.bytes) : NULL;
        cache->out_of_memory |= latest->out_of_memory || file.out_of_memory;
        text_free(&file);
    }
    return cache->latest_project;
}

const Project *find_own_project(ProjectCache *cache, const char *folder)
{
    Text file = {0};
    text_append_string(&file, folder);
    text_append_string(&file, PROJECT_FILE_NAME);
    bool exists = !file.out_of_memory && is_project_file(file.bytes);
    // The search ends at once, and spells the file's path as the cache has it.
    text_truncate(&file, 0);
    const Project *project = exists && find_project_file(folder, &file) ? load_once(cache, file.bytes) : NULL;
    cache->out_of_memory |= file.out_of_memory;
    text_free(&file);
    return project;
}

void free_project_cache(ProjectCache *cache)
{
    while (cache->projects) {
        Project *next = cache->projects->next;
        free_project(cache->projects);
        cache->projects = next;
    }
    text_free(&cache->latest_folder);
    *cache = (ProjectCache){0};
}
