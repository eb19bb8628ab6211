// The start and the end of a conversation, and the editor's settings.
#include <string.h>

#include "host/command/messages.h"
#include "host/server/features/features.h"
#include "host/server/jobs/jobs.h"
#include "host/server/protocol/uri.h"
#include "host/server/types/types.h"

#define SETTINGS_SECTION "moonlatte"
#define ASK_FOR_SETTINGS "workspace/configuration"

static const char *const ENCODING_NAMES[] = {
    [COUNTS_UTF16] = "utf-16", [COUNTS_UTF8] = "utf-8", [COUNTS_UTF32] = "utf-32"};

// The editor lists them in the order that it prefers.
static PositionEncoding choose_encoding(const json_t *offered)
{
    for (size_t index = 0; index < json_array_size(offered); index++) {
        for (PositionEncoding each = COUNTS_UTF16; each <= COUNTS_UTF32; each++) {
            if (is_json_string(json_array_get(offered, index), ENCODING_NAMES[each])) {
                return each;
            }
        }
    }
    return COUNTS_UTF16;
}

static json_t *describe_capabilities(const Server *server)
{
    enum {
        SENDS_ONLY_CHANGES = 2
    };
    json_t *all = json_pack("{ss s{sb si sb} s{s{sb sb}}}", "positionEncoding",
                            ENCODING_NAMES[server->workspace.encoding], "textDocumentSync", "openClose", true,
                            "change", SENDS_ONLY_CHANGES, "save", true, "workspace", "workspaceFolders",
                            "supported", true, "changeNotifications", true);
    static const char *const PLAIN[] = {"definitionProvider",         "referencesProvider",
                                        "documentHighlightProvider",  "hoverProvider",
                                        "documentSymbolProvider",     "workspaceSymbolProvider",
                                        "foldingRangeProvider",       "selectionRangeProvider",
                                        "documentFormattingProvider", "inlayHintProvider"};
    for (size_t index = 0; index < sizeof PLAIN / sizeof *PLAIN; index++) {
        json_object_set_new(all, PLAIN[index], json_true());
    }
    // The protocol allows the longer form of these two only for an editor that says it knows it.
    json_object_set_new(all, "renameProvider",
                        editor_can(server, "textDocument.rename.prepareSupport")
                            ? json_pack("{sb}", "prepareProvider", true)
                            : json_true());
    json_object_set_new(all, "codeActionProvider",
                        json_at(server->capabilities, "textDocument.codeAction.codeActionLiteralSupport")
                            ? json_pack("{s[ss]}", "codeActionKinds", QUICK_FIX_KIND, FIX_ALL_KIND)
                            : json_true());
    json_object_set_new(all, "completionProvider",
                        json_pack("{s[sssssss]}", "triggerCharacters", ".", "\\", ":", "@", "$", "\"", "'"));
    json_object_set_new(all, "signatureHelpProvider",
                        json_pack("{s[sss]}", "triggerCharacters", "(", ",", " "));
    json_object_set_new(all, "semanticTokensProvider",
                        json_pack("{so sb}", "legend", describe_tokens(), "full", true));
    return all;
}

static void add_roots(Workspace *workspace, const json_t *folders)
{
    for (size_t index = 0; index < json_array_size(folders); index++) {
        add_root(workspace, string_at(json_array_get(folders, index), "uri"));
    }
}

static void find_roots(Workspace *workspace, const json_t *params)
{
    add_roots(workspace, json_at(params, "workspaceFolders"));
    if (workspace->roots.count == 0) {
        add_root(workspace, string_at(params, "rootUri"));
    }
    if (workspace->roots.count == 0 && string_at(params, "rootPath")) {
        Text uri = {0};
        append_uri_of_path(&uri, string_at(params, "rootPath"), NULL);
        add_root(workspace, require_text(&uri));
        text_free(&uri);
    }
}

void initialize(Request *request)
{
    Server *server = request->server;
    server->phase = SERVING;
    server->capabilities = json_incref(json_at(request->params, "capabilities"));
    json_object_update(server->settings, json_at(request->params, "initializationOptions"));
    server->workspace.encoding = choose_encoding(json_at(server->capabilities, "general.positionEncodings"));
    find_roots(&server->workspace, request->params);
    send_result(request->id, json_pack("{so s{ss ss}}", "capabilities", describe_capabilities(server),
                                       "serverInfo", "name", "Moonlatte", "version", MOONLATTE_VERSION));
    configure_types(server);
}

static void ask_for_settings(const Server *server)
{
    if (editor_can(server, "workspace.configuration")) {
        send_request(ASK_FOR_SETTINGS, json_pack("{s[{ss}]}", "items", "section", SETTINGS_SECTION));
    }
}

void finish_initializing(Request *request)
{
    if (editor_can(request->server, "workspace.didChangeWatchedFiles.dynamicRegistration")) {
        send_request("client/registerCapability",
                     json_pack("{s[{ss ss s{s[{ss} {ss}]}}]}", "registrations", "id", "files", "method",
                               "workspace/didChangeWatchedFiles", "registerOptions", "watchers",
                               "globPattern", "**/*.{yue,llua,moon}", "globPattern",
                               "**/" PROJECT_FILE_NAME));
    }
}

void shut_down(Request *request)
{
    stop_jobs(request->server);
    end_types(request->server);
    request->server->phase = AWAITS_EXIT;
    send_result(request->id, NULL);
}

// A key that is left out keeps its value.
static void take_settings(Server *server, json_t *section)
{
    bool was_trusted = is_trusted(server);
    json_object_update(server->settings, section);
    configure_types(server);
    if (is_trusted(server) != was_trusted) {
        stop_jobs(server);
        request_all_checks(&server->workspace);
    }
}

// Some editors send the settings, and others only say that they have changed.
void change_configuration(Request *request)
{
    json_t *section = json_at(request->params, "settings." SETTINGS_SECTION);
    if (section) {
        take_settings(request->server, section);
    } else {
        ask_for_settings(request->server);
    }
}

void take_editor_reply(Server *server, const json_t *reply)
{
    const char *id = string_at(reply, "id");
    if (server->phase == SERVING && id && strncmp(id, ASK_FOR_SETTINGS, strlen(ASK_FOR_SETTINGS)) == 0) {
        take_settings(server, json_array_get(json_at(reply, "result"), 0));
    }
}

void change_folders(Request *request)
{
    Workspace *workspace = &request->server->workspace;
    const json_t *removed = json_at(request->params, "event.removed");
    for (size_t index = 0; index < json_array_size(removed); index++) {
        remove_root(workspace, string_at(json_array_get(removed, index), "uri"));
    }
    add_roots(workspace, json_at(request->params, "event.added"));
    scan_workspace(workspace);
    configure_types(request->server);
}
