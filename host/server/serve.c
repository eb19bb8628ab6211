// The server's loop. It checks each message against the protocol's rules, and hands it to its handler.
#include "host/server/serve.h"

#include <signal.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/server/features/features.h"
#include "host/server/jobs/jobs.h"
#include "host/server/types/types.h"

// What a handler needs before it is called.
enum {
    IS_REQUEST = 1 << 0,
    NEEDS_FILE = 1 << 1,
    NEEDS_POSITION = 1 << 2,
    LOOKS_AT_OTHER_FILES = 1 << 3,
    NEEDS_EVERY_FILE = 1 << 4, // a missed one would make its answer wrong

    ABOUT_FILE = IS_REQUEST | NEEDS_FILE,
    ABOUT_PLACE = ABOUT_FILE | NEEDS_POSITION | LOOKS_AT_OTHER_FILES,
};

typedef struct Method {
    const char *name;
    Handler *handle;
    unsigned needs;
} Method;

static const Method METHODS[] = {
    {"initialize", initialize, IS_REQUEST},
    {"initialized", finish_initializing, 0},
    {"shutdown", shut_down, IS_REQUEST},
    {"$/cancelRequest", cancel_request, 0},
    {"workspace/didChangeConfiguration", change_configuration, 0},
    {"workspace/didChangeWorkspaceFolders", change_folders, 0},
    {"workspace/didChangeWatchedFiles", follow_changes_on_disk, 0},
    {"workspace/symbol", search_symbols, IS_REQUEST | NEEDS_EVERY_FILE},
    {"textDocument/didOpen", open_document, 0},
    {"textDocument/didChange", change_document, NEEDS_FILE},
    {"textDocument/didSave", follow_changes_on_disk, 0},
    {"textDocument/didClose", close_document, NEEDS_FILE},
    {"textDocument/definition", find_definition_of_name, ABOUT_PLACE},
    {"textDocument/references", find_references, ABOUT_PLACE | NEEDS_EVERY_FILE},
    {"textDocument/documentHighlight", find_highlights, ABOUT_PLACE},
    {"textDocument/prepareRename", prepare_rename, ABOUT_PLACE},
    {"textDocument/rename", rename_name, ABOUT_PLACE | NEEDS_EVERY_FILE},
    {"textDocument/hover", describe_name, ABOUT_PLACE},
    {"textDocument/completion", complete, ABOUT_PLACE},
    {"textDocument/signatureHelp", describe_signature, ABOUT_PLACE},
    {"textDocument/inlayHint", list_hints, ABOUT_FILE | LOOKS_AT_OTHER_FILES},
    {"textDocument/documentSymbol", list_symbols, ABOUT_FILE},
    {"textDocument/foldingRange", list_folds, ABOUT_FILE},
    {"textDocument/selectionRange", list_selections, ABOUT_FILE},
    {"textDocument/semanticTokens/full", list_tokens, ABOUT_FILE | LOOKS_AT_OTHER_FILES},
    {"textDocument/formatting", format_document, ABOUT_FILE | LOOKS_AT_OTHER_FILES},
    {"textDocument/codeAction", list_actions, ABOUT_FILE},
    {"moonlatte/generatedLua", show_lua, ABOUT_FILE | LOOKS_AT_OTHER_FILES},
    {"moonlatte/macroExpansion", show_expansion, ABOUT_PLACE},
};

static const Method *find_method(const char *name, bool is_request)
{
    for (size_t index = 0; index < sizeof METHODS / sizeof *METHODS; index++) {
        if (strcmp(METHODS[index].name, name) == 0 &&
            is_request == ((METHODS[index].needs & IS_REQUEST) != 0)) {
            return &METHODS[index];
        }
    }
    return NULL;
}

// A notification that is wrong is dropped, since it can have no reply.
static void refuse(const Request *request, ErrorCode code, const char *message)
{
    if (request->id) {
        send_error(request->id, code, message);
    }
}

static void call_handler(Request *request, const Method *method)
{
    Workspace *workspace = &request->server->workspace;
    if (method->needs & NEEDS_EVERY_FILE) {
        scan_workspace(workspace);
    } else if (method->needs & LOOKS_AT_OTHER_FILES) {
        scan_if_due(workspace);
    }
    const char *uri = string_at(request->params, "textDocument.uri");
    Position position = {0};
    if ((method->needs & NEEDS_FILE) && !uri) {
        refuse(request, INVALID_PARAMS, "textDocument.uri must be a string");
    } else if ((method->needs & NEEDS_POSITION) &&
               !read_position(json_at(request->params, "position"), &position)) {
        refuse(request, INVALID_PARAMS, "position must have a line and a character that are not negative");
    } else if ((method->needs & NEEDS_FILE) && (request->file = find_file(workspace, uri)) == NULL) {
        if (request->id) {
            send_result(request->id, NULL);
        }
    } else {
        request->offset =
            method->needs & NEEDS_POSITION ? offset_of_position(&request->file->lines, position) : 0;
        method->handle(request);
    }
}

static void take_message(Server *server, const Letter *letter)
{
    json_t *message = letter->message;
    Request request = {.server = server, .id = json_at(message, "id"), .params = json_at(message, "params")};
    const char *name = string_at(message, "method");
    bool has_sound_id = json_is_string(request.id) || json_is_number(request.id);
    if (!json_at(message, "method") && (json_at(message, "result") || json_at(message, "error"))) {
        take_editor_reply(server, message);
        return;
    }
    if (!name || (request.id && !has_sound_id)) {
        send_error(has_sound_id ? request.id : json_null(), message ? INVALID_REQUEST : PARSE_ERROR,
                   message ? "this is not a request, a notification or a reply" : "this is not JSON");
        return;
    }
    const Method *method = find_method(name, request.id != NULL);
    bool is_initialize = method && method->handle == initialize;
    if (server->phase == AWAITS_INITIALIZE && !is_initialize) {
        refuse(&request, SERVER_NOT_INITIALIZED, "the first request must be initialize");
    } else if (server->phase == AWAITS_EXIT) {
        refuse(&request, INVALID_REQUEST, "the server has been shut down");
    } else if (server->phase == SERVING && is_initialize) {
        refuse(&request, INVALID_REQUEST, "the server has been initialized already");
    } else if (!method) {
        refuse(&request, METHOD_NOT_FOUND, "the server has no such method");
    } else if (letter->is_cancelled && !is_initialize && method->handle != shut_down) {
        refuse(&request, REQUEST_CANCELLED, "the request was cancelled");
    } else {
        call_handler(&request, method);
    }
}

static void stop_serving(Server *server, const char *problem)
{
    if (problem) {
        print_error(server->flags, "cannot read from the editor: %s", problem);
    }
    server->has_ended_well = !problem && server->phase == AWAITS_EXIT;
    stop_jobs(server);
    end_types(server);
    close_inbox(&server->inbox);
}

// A burst of edits is checked once, at its end.
static void on_arrival(uv_async_t *arrival)
{
    Server *server = arrival->loop->data;
    Letter letter = {0};
    while (!letter.is_last && take_letter(&server->inbox, &letter)) {
        if (letter.is_last || json_at(letter.message, "id")) {
            check_files(server);
        }
        if (letter.is_last) {
            stop_serving(server, letter.problem);
        } else {
            take_message(server, &letter);
        }
        json_decref(letter.message);
    }
    if (!letter.is_last) {
        check_files(server);
        follow_with_types(server);
    }
}

bool serve_editor(const Settings *flags)
{
    prepare_json();
    if (is_job_process()) {
        return serve_job(flags);
    }
#ifdef SIGPIPE
    // A child may end while we write to it.
    signal(SIGPIPE, SIG_IGN);
#endif
    Server server = {.flags = flags,
                     .workspace.flags = flags,
                     .settings = json_object(),
                     .broken_projects = json_object()};
    int error = uv_loop_init(&server.loop);
    server.loop.data = &server;
    error = error ? error : open_inbox(&server.inbox, &server.loop, on_arrival);
    if (error) {
        print_error(flags, "cannot serve an editor: %s", uv_strerror(error));
    } else {
        uv_run(&server.loop, UV_RUN_DEFAULT);
        uv_loop_close(&server.loop);
    }
    free_workspace(&server.workspace);
    json_decref(server.capabilities);
    json_decref(server.settings);
    json_decref(server.broken_projects);
    return server.has_ended_well;
}
