// The script's project gives the search path. Each module is then read as its own project says, so it means
// the same whether it is compiled or required.
#include "host/interpreter/project_state.h"

#include <string.h>

#include "host/command/project_settings.h"
#include "host/lua/compile.h"
#include "host/lua/searchers.h"
#include "host/macros/dependencies.h"
#include "host/macros/runner.h"
#include "host/output/paths.h"

static void release_cache(void *cache)
{
    free_project_cache(cache);
}

static void raise_problem(lua_State *L, const Project *project)
{
    Text *report = host_push_text(L);
    append_project_problem(report, project, false);
    text_truncate(report, report->length - 1);
    host_finish_text(L, report);
    lua_error(L);
}

// Takes the module's path and its options. The upvalue is the settings of the state. Nothing is kept between
// calls, since a program may change its working folder.
static int follow_project(lua_State *L)
{
    const Settings *running = lua_touserdata(L, lua_upvalueindex(1));
    const char *path = lua_tostring(L, 1);
    MoonlatteOptions *options = lua_touserdata(L, 2);
    ProjectCache *cache = host_push_anchor(L, sizeof *cache, release_cache);
    const Project *project = find_project(cache, path);
    if (cache->out_of_memory) {
        return luaL_error(L, "not enough memory");
    }
    if (project) {
        note_dependency(L, project->file.bytes);
        if (project->is_broken) {
            raise_problem(L, project);
        }
    }
    Settings own = join_project(running->flags ? running->flags : running, project);
    is_source_by_project(&own, project, path, &options->dialect);
    // Where neither says anything, the program may have set yue.options.compat itself.
    if (own.compat_name || running->compat_name) {
        options->compat = own.compiler.compat;
    }
    if (own.no_macros) {
        options->macros = refusing_macro_host(options);
    }
    free_settings(&own);
    free_project_cache(cache);
    return 0;
}

// The order is --path, the project's, and Lua's own.
static void extend_search_path(lua_State *L, const Settings *settings)
{
    const Project *project = settings->project;
    const char *flag = settings->search_path ? settings->search_path : "";
    host_push_loaded(L, "package");
    int package = lua_gettop(L);
    const char *standard = host_push_package_path(L, "path");
    const char *folder = host_push_escaped_folder(L, text_string(&project->folder), project->folder.length);
    Text *path = host_push_text(L);
    text_append_string(path, flag);
    text_append_string(path, !flag[0] ? "" : strchr(flag, '?') ? ";" : LUA_DIRSEP "?.lua;");
    append_project_path(path, project, folder);
    text_append_string(path, standard);
    host_finish_text(L, path);
    lua_setfield(L, package, "path");
    lua_settop(L, package - 1);
}

void prepare_state_for_projects(lua_State *L, const Settings *settings)
{
    if (settings->no_project) {
        return;
    }
    if (settings->project && settings->project->path.length > 0) {
        extend_search_path(L, settings);
    }
    lua_pushlightuserdata(L, (void *)settings);
    lua_pushcclosure(L, follow_project, 1);
    lua_setfield(L, LUA_REGISTRYINDEX, PROJECT_FOLLOWER_KEY);
}

bool run_in_project(const Settings *settings, const char *script,
                    bool (*body)(Interpreter *interpreter, void *data), void *data)
{
    ProjectCache cache = {0};
    const Project *project = look_up_project(settings, &cache, script);
    if (!project && script) {
        // People install a script by linking to it from a folder on their PATH.
        LinkEnd end = follow_links(script);
        project = look_up_project(settings, &cache, end.path.bytes);
        text_free(&end.path);
    }
    bool succeeded = false;
    if (!is_broken(project)) {
        Settings joined = join_project(settings, project);
        // Macros ask yue.options.target which Lua to write, and this program runs on ours.
        joined.target_name = settings->target_name;
        succeeded = run_interpreter(&joined, body, data);
        free_settings(&joined);
    }
    free_project_cache(&cache);
    return succeeded;
}
