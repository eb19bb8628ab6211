// Notices that a project file has changed, come or gone. All the projects are then loaded afresh and the
// whole root is listed, which builds the sources whose project is no longer the same.
#define _POSIX_C_SOURCE 200809L

#include <string.h>

#include "host/command/messages.h"
#include "host/watch/state.h"

// An event tells of a new project file under the root, but none does of one above it.
static bool has_new_outer_project(const Watch *watch)
{
    Text root = {0};
    Text file = {0};
    text_append_string(&root, watch->root);
    text_append_string(&root, watch->root_is_file ? "" : "/");
    bool is_new = !watch->settings->no_project && find_project_file(require_text(&root), &file);
    for (const Project *project = watch->projects.projects; is_new && project; project = project->next) {
        is_new = strcmp(project->file.bytes, file.bytes) != 0;
    }
    text_free(&root);
    text_free(&file);
    return is_new;
}

bool have_projects_changed(const Watch *watch)
{
    for (const Project *project = watch->projects.projects; project; project = project->next) {
        if (fingerprint_file(project->file.bytes) != project->fingerprint) {
            return true;
        }
    }
    return has_new_outer_project(watch);
}

uint64_t read_project_stamp(const Project *project)
{
    return project ? project->fingerprint + fingerprint_text(&project->file) : 0;
}
