// Decides when each open file is checked, and publishes what is found.
#include <string.h>

#include "host/command/messages.h"
#include "host/server/jobs/jobs.h"
#include "host/server/protocol/uri.h"
#include "host/server/types/types.h"

static void publish(const char *uri, json_t *version, json_t *diagnostics)
{
    send_notification(
        "textDocument/publishDiagnostics",
        json_pack("{so so* so}", "uri", json_of_string(uri), "version", version, "diagnostics", diagnostics));
}

void publish_findings(const Server *server, const File *file)
{
    if (!file->findings) {
        return;
    }
    json_t *diagnostics = json_array();
    for (size_t index = 0; index < json_array_size(file->findings); index++) {
        json_array_append(diagnostics, json_at(json_array_get(file->findings, index), "diagnostic"));
    }
    append_type_warnings(server, file, diagnostics);
    publish(file->uri.bytes, json_integer(file->version), diagnostics);
}

void clear_diagnostics(const File *file)
{
    publish(file->uri.bytes, NULL, json_array());
}

// Tells whether they differ from before.
static bool set_definitions(File *file, const char *names)
{
    bool differs = strcmp(text_string(&file->defined_globals), names) != 0;
    if (differs) {
        text_truncate(&file->defined_globals, 0);
        text_append_string(&file->defined_globals, names);
    }
    file->knows_definitions = true;
    return differs;
}

// A file may use the globals that any other of its project defines.
static bool shares_globals(const File *file, const File *user)
{
    return file != user && file->profile->project == user->profile->project;
}

// Finding them takes a lint of each file, so that waits until some name is unknown.
static Text list_shared_globals(const Workspace *workspace, const File *user, bool looks_for_more)
{
    Text names = {0};
    for (size_t index = 0; index < workspace->count; index++) {
        File *file = workspace->files[index];
        if (!shares_globals(file, user)) {
            continue;
        }
        if (!file->knows_definitions && looks_for_more) {
            MoonlatteResult result = lint_unexpanded(file, "");
            set_definitions(file, result.defined_globals ? result.defined_globals : "");
            moonlatte_free_result(&result);
        }
        if (file->knows_definitions && file->defined_globals.length > 0) {
            text_append_string(&names, file->defined_globals.bytes);
            text_append_string(&names, ",");
        }
    }
    text_append_string(&names, "");
    return names;
}

static bool has_unknown_definitions(const Workspace *workspace, const File *user)
{
    for (size_t index = 0; index < workspace->count; index++) {
        const File *file = workspace->files[index];
        if (!file->knows_definitions && shares_globals(file, user)) {
            return true;
        }
    }
    return false;
}

static void check_file(Server *server, File *file, bool looks_for_globals);

static void take_findings(Server *server, File *file, json_t *outcome)
{
    Workspace *workspace = &server->workspace;
    if (is_true_at(outcome, "hasUnknownName") && has_unknown_definitions(workspace, file)) {
        check_file(server, file, true);
        return;
    }
    json_decref(file->findings);
    file->findings = json_incref(json_at(outcome, "findings"));
    publish_findings(server, file);

    const char *defined = string_at(outcome, "defines");
    if (set_definitions(file, defined ? defined : text_string(&file->defined_globals))) {
        request_all_checks(workspace);
        file->needs_check = false;
    }
}

static void check_file(Server *server, File *file, bool looks_for_globals)
{
    Text globals = list_shared_globals(&server->workspace, file, looks_for_globals);
    file->needs_check = false;
    start_check(server, file, require_text(&globals), take_findings);
    text_free(&globals);
}

static json_t *describe_problem(const Server *server, const ProjectProblem *problem)
{
    Lines quoted = {.encoding = server->workspace.encoding};
    set_text(&quoted, (MoonlatteText){text_string(&problem->quoted_line), problem->quoted_line.length});
    MoonlatteDiagnostic diagnostic = {.message = text_string(&problem->message),
                                      .hint = problem->hint.length ? problem->hint.bytes : NULL,
                                      .line = 1,
                                      .column = problem->column,
                                      .end_line = 1,
                                      .end_column = problem->end_column};
    json_t *described = describe_diagnostic(&quoted, &diagnostic, ERROR_SEVERITY);
    json_object_set_new(json_at(described, "range.start"), "line", json_integer(problem->line - 1));
    json_object_set_new(json_at(described, "range.end"), "line", json_integer(problem->line - 1));
    free_lines(&quoted);
    return json_pack("[o]", described);
}

// Until such a file is mended, its sources are served as if they had no project.
static void report_broken_projects(Server *server)
{
    json_t *broken = json_object();
    for (const Project *project = server->workspace.projects.projects; project; project = project->next) {
        if (project->is_broken) {
            Text uri = {0};
            append_uri_of_path(&uri, project->file.bytes, server->workspace.model_uri.bytes);
            json_t *diagnostics = describe_problem(server, &project->problem);
            if (!json_equal(diagnostics, json_object_get(server->broken_projects, require_text(&uri)))) {
                publish(uri.bytes, NULL, json_incref(diagnostics));
            }
            json_object_set_new(broken, uri.bytes, diagnostics);
            text_free(&uri);
        }
    }
    for (void *each = json_object_iter(server->broken_projects); each;
         each = json_object_iter_next(server->broken_projects, each)) {
        if (!json_object_get(broken, json_object_iter_key(each))) {
            publish(json_object_iter_key(each), NULL, json_array());
        }
    }
    json_decref(server->broken_projects);
    server->broken_projects = broken;
}

static void report_truncation(Server *server)
{
    enum {
        WARNING_MESSAGE = 2
    };
    if (server->workspace.is_truncated && !server->has_reported_truncation) {
        server->has_reported_truncation = true;
        send_notification("window/showMessage", json_pack("{si ss}", "type", WARNING_MESSAGE, "message",
                                                          "Moonlatte reads only a part of this workspace, as "
                                                          "it is so large. Open the project's own folder."));
    }
}

static File *next_to_check(const Workspace *workspace)
{
    File *latest = NULL;
    for (size_t index = 0; index < workspace->count; index++) {
        File *file = workspace->files[index];
        latest = file->needs_check && (!latest || file->revision > latest->revision) ? file : latest;
    }
    return latest;
}

void check_files(Server *server)
{
    if (server->phase != SERVING || !next_to_check(&server->workspace)) {
        return;
    }
    scan_if_due(&server->workspace);
    for (File *file; (file = next_to_check(&server->workspace)) != NULL;) {
        check_file(server, file, false);
    }
    report_broken_projects(server);
    report_truncation(server);
}
