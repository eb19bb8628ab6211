// A value on the command line takes the place of the project's. A list there adds to the project's.
#include "host/command/project_settings.h"

#include <assert.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/source_file.h"

// A project that has just been loaded is the first in the cache.
static const Project *report_if_new(const Settings *settings, const ProjectCache *cache,
                                    const Project *former_first, const Project *project)
{
    if (cache->out_of_memory) {
        require_memory(NULL);
    }
    if (is_broken(project) && cache->projects != former_first) {
        Text report = {0};
        append_project_problem(&report, project, settings->error_format == ERRORS_AS_JSON);
        flush_output();
        fputs(require_text(&report), stderr);
        text_free(&report);
    }
    return project;
}

const Project *look_up_project(const Settings *settings, ProjectCache *cache, const char *path)
{
    const Project *first = cache->projects;
    return settings->no_project
               ? NULL
               : report_if_new(settings, cache, first, find_project(cache, path ? path : ""));
}

const Project *look_up_inner_project(const Settings *settings, ProjectCache *cache, const char *folder,
                                     const Project *outer)
{
    const Project *first = cache->projects;
    const Project *own = settings->no_project ? NULL : find_own_project(cache, folder);
    return report_if_new(settings, cache, first, own) ? own : outer;
}

static bool has_name(const char *list, const char *name, size_t length)
{
    for (; *list; list += strcspn(list, ",") + 1) {
        if (strcspn(list, ",") == length && strncmp(list, name, length) == 0) {
            return true;
        }
    }
    return false;
}

// Each list has a comma after every name.
static Text join_lists(const Text *flags, const Text *project, const char *left_out)
{
    Text list = {0};
    text_append_string(&list, text_string(flags));
    for (const char *name = text_string(project); *name; name += strcspn(name, ",") + 1) {
        size_t length = strcspn(name, ",");
        text_append(&list, name, has_name(left_out, name, length) ? 0 : length + 1);
    }
    require_text(&list);
    return list;
}

Settings join_project(const Settings *flags, const Project *project)
{
    assert(!flags->flags && !is_broken(project));
    Settings joined = *flags;
    joined.flags = flags;
    joined.project = project;
    joined.allowed_globals = joined.environments = joined.disabled_rules = joined.enabled_rules = (Text){0};
    if (!project) {
        return joined;
    }
    MoonlatteOptions *compiler = &joined.compiler;
    apply_project(project, NULL, compiler);
    if (flags->target_name) {
        compiler->target = flags->compiler.target;
    } else {
        joined.target_name = project->target_name.bytes;
    }
    if (flags->compat_name) {
        compiler->compat = flags->compiler.compat;
    } else {
        joined.compat_name = project->compat_name.bytes;
    }
    compiler->format = flags->indent ? flags->compiler.format : compiler->format;
    compiler->line_width = flags->width ? flags->compiler.line_width : compiler->line_width;
    joined.no_macros |= project->refuses_macros && !flags->allows_macros;

    joined.allowed_globals = join_lists(&flags->allowed_globals, &project->globals, "");
    joined.environments = join_lists(&flags->environments, &project->environments, "");
    joined.disabled_rules =
        join_lists(&flags->disabled_rules, &project->disabled_rules, text_string(&flags->enabled_rules));
    compiler->allowed_globals = joined.allowed_globals.bytes;
    compiler->environments = joined.environments.bytes;
    compiler->disabled_rules = joined.disabled_rules.bytes;
    return joined;
}

bool is_source_by_project(const Settings *settings, const Project *project, const char *path,
                          MoonlatteDialect *dialect)
{
    return project && !settings->dialect_name && is_project_source(project, path, dialect);
}

MoonlatteDialect dialect_of_source(const Settings *settings, const Project *project, const char *path)
{
    MoonlatteDialect dialect = dialect_of_file(path, settings->compiler.dialect);
    is_source_by_project(settings, project, path, &dialect);
    return dialect;
}
