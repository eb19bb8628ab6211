// What a project says about one source.
#include "host/project/project.h"

#include <assert.h>
#include <string.h>

#include "host/output/paths.h"
#include "host/project/places.h"
#include "host/source_file.h"

// Fills in a path as the patterns see it, and returns that. It is empty for a path outside the project.
static const char *find_inner_path(const Project *project, const char *path, Text *place)
{
    assert(!project->is_broken);
    const Text *folder = &project->absolute_folder;
    text_append_string(place, project->working_folder.bytes);
    follow_path(place, path);
    bool is_inside = compare_paths(text_string(place), folder->bytes, folder->length) == 0;
    return is_inside ? place->bytes + folder->length : "";
}

static bool find_suffix(const char *path, MoonlatteDialect *dialect)
{
    for (MoonlatteDialect each = 0; moonlatte_describe_dialect(each); each++) {
        if (has_suffix_of(path, each)) {
            *dialect = each;
            return true;
        }
    }
    return false;
}

// Sets the dialect if the project has one for the file, and tells whether that makes it a source.
static bool choose_dialect(const Project *project, const char *path, MoonlatteDialect *dialect)
{
    if (ends_with(path, ".lua")) {
        return false;
    }
    const Pattern *pattern = find_pattern(project->dialects, path);
    if (pattern) {
        // `legacy/**` is not meant for the README in that folder.
        bool is_source = find_suffix(path, dialect) || spells_name_end(pattern, path);
        *dialect = pattern->dialect;
        return is_source;
    }
    // Whoever includes `*.moon` wants those files built.
    for (pattern = project->include; pattern; pattern = pattern->next) {
        if (!pattern->is_negated && spells_name_end(pattern, path)) {
            return find_suffix(path, dialect);
        }
    }
    return false;
}

bool is_project_source(const Project *project, const char *path, MoonlatteDialect *dialect)
{
    Text place = {0};
    bool is_source = choose_dialect(project, find_inner_path(project, path, &place), dialect);
    text_free(&place);
    return is_source;
}

void apply_project(const Project *project, const char *source_path, MoonlatteOptions *options)
{
    assert(!project->is_broken);
    if (source_path) {
        is_project_source(project, source_path, &options->dialect);
    }
    moonlatte_find_target(text_string(&project->target_name), &options->target);
    moonlatte_find_compat(text_string(&project->compat_name), &options->compat);
    options->allowed_globals = project->globals.bytes ? project->globals.bytes : options->allowed_globals;
    options->environments = project->environments.bytes ? project->environments.bytes : options->environments;
    options->disabled_rules =
        project->disabled_rules.bytes ? project->disabled_rules.bytes : options->disabled_rules;
    options->format.indent_width = project->has_indent ? project->indent_width : options->format.indent_width;
    options->line_width = project->line_width ? project->line_width : options->line_width;
}

// Tells whether a list gives the wanted answer for a file, or may give it for some file under a folder.
// `otherwise` is its answer where no pattern matches.
static bool may_answer(const Pattern *list, const char *path, bool otherwise, bool wanted)
{
    const Pattern *match = find_pattern(list, path);
    for (const Pattern *later = list; ends_with(path, "/") && later != match; later = later->next) {
        if (later->is_negated != wanted && may_match_under(later, path)) {
            return true;
        }
    }
    return (match ? !match->is_negated : otherwise) == wanted;
}

static bool has_only_negations(const Pattern *list)
{
    while (list && list->is_negated) {
        list = list->next;
    }
    return !list;
}

bool project_includes(const Project *project, const char *path)
{
    Text place = {0};
    const char *inner = find_inner_path(project, path, &place);
    bool includes =
        !*inner || (may_answer(project->include, inner, has_only_negations(project->include), true) &&
                    may_answer(project->exclude, inner, false, false));
    text_free(&place);
    return includes;
}

void note_included(const Project *project, const char *path, bool *is_matched)
{
    Text place = {0};
    const char *inner = find_inner_path(project, path, &place);
    for (const Pattern *pattern = project->include; pattern; pattern = pattern->next, is_matched++) {
        *is_matched = *is_matched || matches_pattern(pattern, inner);
    }
    text_free(&place);
}

bool is_project_folder(const Project *project, const char *path)
{
    Text place = {0};
    find_inner_path(project, path, &place);
    bool is_same = strcmp(text_string(&place), project->absolute_folder.bytes) == 0;
    text_free(&place);
    return is_same;
}

void append_project_path(Text *templates, const Project *project, const char *folder)
{
    for (const char *each = text_string(&project->path); *each; each += strcspn(each, ";") + 1) {
        text_append_string(templates, is_absolute(each) ? "" : folder);
        text_append(templates, each, strcspn(each, ";") + 1);
    }
}

// The length of the start of a path that names the deepest folder to hold all that `include` names.
static size_t source_root_length(const Project *project, const char *path)
{
    size_t length = has_only_negations(project->include) ? 0 : strlen(path);
    for (const Pattern *pattern = project->include; pattern; pattern = pattern->next) {
        size_t plain = plain_length_of(pattern);
        // A glob such as `src` has no slash after its last folder.
        bool is_whole =
            !pattern->glob[plain] && strncmp(path, pattern->glob, plain) == 0 && path[plain] == '/';
        size_t shared = is_whole ? plain + 1 : shared_folder_length(path, pattern->glob);
        length = !pattern->is_negated && shared < length ? shared : length;
    }
    return length;
}

void append_output_place(Text *place, const Project *project, const char *source_path)
{
    assert(project->output.length > 0);
    Text source = {0};
    Text absolute = {0};
    const char *inner = find_inner_path(project, source_path, &source);
    text_append_string(&absolute, project->absolute_folder.bytes);
    follow_path(&absolute, project->output.bytes);
    text_append_string(&absolute, ends_with(text_string(&absolute), "/") ? "" : "/");
    text_append_string(&absolute, inner + source_root_length(project, inner));
    bool stays_absolute = is_absolute(project->file.bytes) || is_absolute(project->output.bytes);
    append_relative_path(place, stays_absolute ? "" : project->working_folder.bytes, text_string(&absolute));
    place->out_of_memory |= source.out_of_memory || absolute.out_of_memory;
    text_free(&source);
    text_free(&absolute);
}
