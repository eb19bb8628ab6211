// Walks folders.
#define _POSIX_C_SOURCE 200809L

#include "host/command/folder.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/source_file.h"
#include "host/system/files.h"

// What a walk has met so far.
typedef struct Tally {
    size_t source_count;
    const Project *project; // whose whole folder is walked, if it has an `include`; else NULL
    bool *is_matched;       // for each pattern of that
} Tally;

typedef struct Walk {
    const Settings *settings;
    FolderVisitor visitor;
    size_t root_length;
    const Project *project; // of the folder that is being listed
    bool takes_all;         // the user has named a folder that this project leaves out
    Tally *tally;
} Walk;

static bool visit_folder(const Walk *walk, const char *folder);

static bool is_skipped(const Settings *settings, const char *path)
{
    const char *name = base_name(path);
    // Git keeps a file for each branch, and a branch may have a name such as `fix.yue`.
    return settings->command->picks_own_sources ? name[0] == '.' : strcmp(name, ".git") == 0;
}

static bool has_yue_suffix_in_any_case(const char *path)
{
    const char *rest = strrchr(path, '.');
    for (const char *wanted = ".yue"; rest && tolower((unsigned char)*rest) == *wanted; rest++, wanted++) {
        if (!*wanted) {
            return true;
        }
    }
    return false;
}

bool is_source_name(const Settings *settings, const Project *project, const char *path)
{
    MoonlatteDialect chosen = settings->compiler.dialect;
    MoonlatteDialect dialect;
    bool is_projects = is_source_by_project(settings, project, path, &dialect);
    if (settings->command->picks_own_sources) {
        return (has_suffix_of(path, chosen) || (is_projects && dialect == chosen)) &&
               !is_skipped(settings, path);
    }
    if (is_projects) {
        return true;
    }
    if (settings->imitates_034) {
        return has_yue_suffix_in_any_case(path) || has_suffix_of(path, chosen);
    }
    return has_source_suffix(path, chosen);
}

static bool is_left_out(const Walk *walk, const char *path)
{
    return walk->project && !walk->project->is_broken && !walk->takes_all &&
           !project_includes(walk->project, path);
}

static bool is_wanted(const Walk *walk, const char *path)
{
    return !is_broken(walk->project) && is_source_name(walk->settings, walk->project, path) &&
           !is_left_out(walk, path);
}

static void note_path(const Walk *walk, const char *path)
{
    if (walk->tally->project) {
        note_included(walk->tally->project, path, walk->tally->is_matched);
    }
}

// Moves the walk into a folder just below its own, and tells whether there may be sources in that.
static bool descend(Walk *walk, const char *path)
{
    char *folder = join_path(path, "");
    note_path(walk, folder);
    bool is_entered = !is_left_out(walk, folder);
    if (is_entered) {
        const Project *outer = walk->project;
        walk->project = look_up_inner_project(walk->settings, walk->visitor.projects, folder, outer);
        walk->takes_all &= walk->project == outer;
    }
    free(folder);
    return is_entered;
}

static void visit_file(const Walk *walk, const char *path)
{
    note_path(walk, path);
    if (is_wanted(walk, path)) {
        walk->tally->source_count++;
        walk->visitor.take_source(walk->visitor.context, path, walk->root_length, walk->project);
    } else if (walk->settings->imitates_034 && has_source_suffix(path, walk->settings->compiler.dialect) &&
               walk->settings->compiler.warnings != MOONLATTE_WARN_OFF && !is_broken(walk->project) &&
               !is_left_out(walk, path)) {
        print_error(walk->settings, "skipping %s: with --compat=0.34, a folder means its .yue files", path);
    }
}

// Tells whether the link leads to a folder that holds it, or that holds one on the way to it.
static bool leads_in_circle(const char *link)
{
    Text target = {0};
    bool is_circle = append_real_path(&target, link) != 0;
    char *way = join_path("", link);
    for (char *slash; !is_circle && (slash = strrchr(way, '/')) != NULL; *slash = '\0') {
        slash[1] = '\0';
        Text folder = {0};
        is_circle = append_real_path(&folder, way) == 0 && folder.length >= target.length &&
                    memcmp(folder.bytes, target.bytes, target.length) == 0 &&
                    (folder.length == target.length || folder.bytes[target.length] == '/' ||
                     target.bytes[target.length - 1] == '/');
        text_free(&folder);
    }
    free(way);
    text_free(&target);
    return is_circle;
}

// Tells whether it leads to a folder that is to be visited. A dangling link is skipped without a word, as
// Emacs makes those to lock files.
static bool visit_link(const Walk *walk, const char *path)
{
    if (walk->visitor.meet_link && is_wanted(walk, path)) {
        walk->visitor.meet_link(walk->visitor.context, path);
    }
    FileKind kind = status_of(path).kind;
    if (kind == KIND_FILE) {
        visit_file(walk, path);
    }
    return kind == KIND_FOLDER && walk->settings->command->follows_folder_links && !leads_in_circle(path);
}

static bool visit_entry(const Walk *walk, const char *path)
{
    FileKind kind = is_skipped(walk->settings, path) ? KIND_MISSING : status_of_link(path).kind;
    if (kind == KIND_FILE) {
        visit_file(walk, path);
    }
    bool is_entered = kind == KIND_LINK ? visit_link(walk, path) : kind == KIND_FOLDER;
    Walk inner = *walk;
    return !is_entered || !descend(&inner, path) || visit_folder(&inner, path);
}

static bool visit_folder(const Walk *walk, const char *folder)
{
    if (walk->visitor.enter_folder) {
        walk->visitor.enter_folder(walk->visitor.context, folder);
    }
    uv_fs_t listing;
    int status = uv_fs_scandir(NULL, &listing, folder, 0, NULL);
    // A folder that has just been deleted holds no sources, and that is no error.
    bool is_complete = status >= 0 || status == UV_ENOENT;
    if (!is_complete) {
        print_error(walk->settings, "cannot read %s: %s", folder, strerror(errno_of(status)));
    }
    uv_dirent_t entry;
    while (uv_fs_scandir_next(&listing, &entry) == 0) {
        char *path = join_path(folder, entry.name);
        if (entry.type == UV_DIRENT_FILE) {
            visit_file(walk, path);
        } else {
            is_complete &= visit_entry(walk, path);
        }
        free(path);
    }
    uv_fs_req_cleanup(&listing);
    return is_complete && !is_broken(walk->project);
}

// An entry with braces has a pattern for each choice, and one match among them will do.
static void report_unmatched_entries(const Walk *walk)
{
    const Project *project = walk->tally->project;
    const bool *is_matched = walk->tally->is_matched;
    for (const Pattern *pattern = project->include; pattern;) {
        const char *entry = pattern->entry;
        bool is_fine = pattern->is_negated;
        do {
            is_fine |= *is_matched++;
            pattern = pattern->next;
        } while (pattern && !pattern->entry);
        if (!is_fine) {
            print_error(walk->settings, "%s includes '%s', which matches nothing", project->file.bytes,
                        entry);
        }
    }
}

static bool visit_root(const Walk *walk, const char *folder)
{
    const Project *project = walk->project;
    Tally *tally = walk->tally;
    char *root = join_path(folder, "");
    if (project && !project->is_broken && project->include && is_project_folder(project, root) &&
        walk->settings->compiler.warnings != MOONLATTE_WARN_OFF) {
        size_t count = 0;
        for (const Pattern *pattern = project->include; pattern; pattern = pattern->next) {
            count++;
        }
        tally->is_matched = calloc(count, sizeof(bool));
        tally->project = tally->is_matched ? project : NULL;
    }
    free(root);
    bool is_complete = visit_folder(walk, folder);
    // A slip in a pattern would otherwise pass for a clean build or check.
    if (is_complete && tally->source_count == 0 && project && (project->include || project->exclude) &&
        !walk->takes_all) {
        print_error(walk->settings, "%s includes no source under %s", project->file.bytes, folder);
    } else if (is_complete && tally->project) {
        report_unmatched_entries(walk);
    }
    free(tally->is_matched);
    return is_complete;
}

bool visit_sources_at(const Settings *settings, const char *folder, const char *path, FolderVisitor visitor)
{
    char *root = join_path(folder, "");
    Tally tally = {0};
    Walk walk = {settings, visitor, strlen(root), look_up_project(settings, visitor.projects, root),
                 false,    &tally};
    walk.takes_all = is_left_out(&walk, root);
    free(root);
    if (strcmp(path, folder) == 0) {
        return visit_root(&walk, folder);
    }
    char *way = join_path("", path);
    bool is_reached = true;
    for (char *slash = strchr(way + walk.root_length, '/'); slash && is_reached;
         slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        is_reached = descend(&walk, way);
        *slash = '/';
    }
    free(way);
    return !is_reached || (visit_entry(&walk, path) && !is_broken(walk.project));
}

bool visit_sources(const Settings *settings, const char *folder, FolderVisitor visitor)
{
    return visit_sources_at(settings, folder, folder, visitor);
}

bool visit_named_source(const Settings *settings, const char *path, FolderVisitor visitor)
{
    const Project *project = look_up_project(settings, visitor.projects, path);
    if (!is_broken(project)) {
        visitor.take_source(visitor.context, path, 0, project);
    }
    return !is_broken(project);
}
