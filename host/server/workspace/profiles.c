// Works out the settings of a folder from the command line, moonlatte.json and yueconfig.yue.
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/file_record.h"
#include "host/output/paths.h"
#include "host/project/places.h"
#include "host/server/workspace/workspace.h"
#include "host/source_file.h"

// The innermost root that holds the folder, or NULL.
static const char *root_of(const Workspace *workspace, const char *folder)
{
    const char *found = NULL;
    for (size_t index = 0; index < workspace->roots.count; index++) {
        const char *root = workspace->roots.entries[index].path;
        if (starts_with_path(folder, root) && (!found || strlen(root) > strlen(found))) {
            found = root;
        }
    }
    return found;
}

// `template` is one of Lua's, such as `../lib/?.lua`, from the folder.
static void add_template(Profile *profile, const char *folder, const char *template, size_t length)
{
    Text spelled = {0};
    Text place = {0};
    text_append(&spelled, template, length);
    text_append_string(&place, folder);
    follow_path(&place, require_text(&spelled));
    size_t suffix = ends_with(require_text(&place), ".lua") ? strlen(".lua") : 0;
    if (!is_on_other_share(place.bytes, folder)) {
        text_append(&profile->module_path, place.bytes, place.length - suffix);
        text_append_string(&profile->module_path, ";");
    }
    text_free(&spelled);
    text_free(&place);
}

static void add_templates(Profile *profile, const char *folder, const char *list)
{
    for (size_t length; *list; list += length + (list[length] == ';')) {
        length = strcspn(list, ";");
        add_template(profile, folder, list, length);
    }
}

static void append_folder_templates(Text *templates, const char *folder, size_t length)
{
    static const char *const NAMES[] = {"?.lua;", "?/init.lua;"};
    for (size_t index = 0; index < 2; index++) {
        text_append(templates, folder, length);
        text_append_string(templates, length && folder[length - 1] == '/' ? "" : "/");
        text_append_string(templates, NAMES[index]);
    }
}

static void find_module_path(Profile *profile)
{
    const char *home = profile->home.bytes;
    const char *flag = profile->settings.search_path;
    Text templates = {0};
    if (flag && !strchr(flag, '?')) {
        append_folder_templates(&templates, flag, strlen(flag));
    }
    add_templates(profile, home, flag && strchr(flag, '?') ? flag : text_string(&templates));
    text_free(&templates);
    if (profile->settings.project) {
        add_templates(profile, home, text_string(&profile->settings.project->path));
    }
    add_templates(profile, home, text_string(&profile->config_path));
    // Most projects say nothing, and keep their modules in one of these places.
    add_templates(profile, home, "src/?;src/?/init;lua/?;lua/?/init;?;?/init");
    require_text(&profile->module_path);
}

static void take_yueconfig(Profile *profile, const Yueconfig *config)
{
    text_append_string(&profile->globals, text_string(&config->globals));
    for (const char *each = text_string(&config->folders); *each; each += strcspn(each, ";") + 1) {
        append_folder_templates(&profile->config_path, each, strcspn(each, ";"));
    }
}

static Profile *make_profile(Workspace *workspace, const char *folder)
{
    Profile *profile = require_memory(calloc(1, sizeof *profile));
    const Project *project = workspace->flags->no_project ? NULL : find_project(&workspace->projects, folder);
    profile->project = project;
    profile->settings = join_project(workspace->flags, is_broken(project) ? NULL : project);
    const char *root = root_of(workspace, folder);
    text_append_string(&profile->home, project ? project->absolute_folder.bytes : root ? root : folder);
    require_text(&profile->home);

    const char *globals = profile->settings.compiler.allowed_globals;
    text_append_string(&profile->globals, globals ? globals : "");
    const Yueconfig *config = find_yueconfig(&workspace->yueconfigs, folder);
    if (config) {
        take_yueconfig(profile, config);
    }
    require_text(&profile->globals);
    find_module_path(profile);
    profile->fingerprint = (project ? project->fingerprint : 0) + 3 * fingerprint_text(&profile->globals) +
                           5 * fingerprint_text(&profile->module_path);
    return profile;
}

const Profile *find_profile(Workspace *workspace, const char *path)
{
    Text folder = {0};
    if (is_absolute(path)) {
        text_append(&folder, path, folder_length_of(path));
    } else if (workspace->roots.count > 0) {
        text_append_string(&folder, workspace->roots.entries[0].path);
    } else {
        append_working_folder(&folder);
    }
    PathEntry *entry = add_path(&workspace->profiles, require_text(&folder));
    if (!entry->item) {
        entry->item = make_profile(workspace, folder.bytes);
    }
    text_free(&folder);
    return entry->item;
}

// A .moon file is MoonScript unless the project or --dialect says otherwise, whichever command is the server.
static MoonlatteDialect dialect_of(const Settings *flags, const File *file)
{
    const char *path = file->document.path;
    MoonlatteDialect dialect =
        !flags->dialect_name && has_suffix_of(path, MOONLATTE_MOONSCRIPT)
            ? MOONLATTE_MOONSCRIPT
            : dialect_of_file(path, flags->dialect_name ? flags->compiler.dialect : file->named_dialect);
    if (is_absolute(path)) {
        is_source_by_project(flags, file->profile->settings.project, path, &dialect);
    }
    return dialect;
}

void apply_profile(Workspace *workspace, File *file)
{
    MoonlatteDocument *document = &file->document;
    const Profile *profile = file->profile = find_profile(workspace, document->path);
    MoonlatteDialect dialect = dialect_of(workspace->flags, file);
    if (file->profile_fingerprint != profile->fingerprint || dialect != document->options.dialect) {
        file->profile_fingerprint = profile->fingerprint;
        note_new_text(workspace, file);
    }
    document->options = profile->settings.compiler;
    document->options.dialect = dialect;
    document->options.file_name = document->path;
    document->options.allowed_globals = profile->globals.bytes;
    document->module_path = profile->module_path.bytes;
}

void free_profiles(Workspace *workspace)
{
    for (size_t index = 0; index < workspace->profiles.count; index++) {
        Profile *profile = workspace->profiles.entries[index].item;
        free_settings(&profile->settings);
        text_free(&profile->home);
        text_free(&profile->globals);
        text_free(&profile->module_path);
        text_free(&profile->config_path);
        free(profile);
    }
    free_path_index(&workspace->profiles);
    free_project_cache(&workspace->projects);
    free_yueconfigs(&workspace->yueconfigs);
}
