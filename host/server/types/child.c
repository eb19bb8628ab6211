// Starts lua-language-server, answers what it asks, and ends it.
//
// Its workspace is an empty folder of its own, and ours is only a library to it. So it reads no .luarc.json,
// which could name a plug-in to run, and it writes nothing in the user's folders.
#include <signal.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/server/protocol/uri.h"
#include "host/server/types/state.h"

enum {
    MAX_FAILURES = 3,
    FORGIVING_MILLISECONDS = 10 * 60 * 1000, // a child that has run so long starts the count anew
    RESTART_MILLISECONDS = 1000,             // for each failure so far
    MAX_MESSAGES_PER_SECOND = 10000,
    MAX_MESSAGE_BYTES = 8 * 1024 * 1024, // parsing a longer one would hold up our own answers
    MAX_SECTIONS = 64,                   // in a request for settings
    MAX_BACKLOG_BYTES = 32 * 1024 * 1024,
    INITIALIZE_NUMBER = 1,
};

void notify_child(const Types *types, const char *method, json_t *parameters)
{
    send_to_peer(types->child,
                 json_pack("{ss ss so}", "jsonrpc", "2.0", "method", method, "params", parameters));
}

json_int_t request_of_child(Types *types, const char *method, json_t *parameters)
{
    types->awaited_since = time_now(types);
    send_to_peer(types->child, json_pack("{ss sI ss so}", "jsonrpc", "2.0", "id", ++types->last_number,
                                         "method", method, "params", parameters));
    return types->last_number;
}

// Whatever else it asks, such as whether to trust something, the answer is null.
static void answer_child(const Types *types, json_t *request)
{
    json_t *result = json_null();
    if (is_json_string(json_at(request, "method"), "workspace/configuration")) {
        json_t *items = json_at(request, "params.items");
        result = json_array();
        for (size_t index = 0; index < json_array_size(items) && index < MAX_SECTIONS; index++) {
            bool is_ours = is_json_string(json_at(json_array_get(items, index), "section"), "Lua");
            json_array_append(result, is_ours ? types->settings : json_null());
        }
    }
    send_to_peer(types->child,
                 json_pack("{ss sO so}", "jsonrpc", "2.0", "id", json_at(request, "id"), "result", result));
}

static bool is_flooding(Types *types)
{
    uint64_t second = uv_now(&types->server->loop) / 1000;
    types->message_count = second == types->counted_second ? types->message_count + 1 : 0;
    types->counted_second = second;
    return types->message_count > MAX_MESSAGES_PER_SECOND ||
           bytes_awaiting_peer(types->child) > MAX_BACKLOG_BYTES;
}

static void take_message(void *context, json_t *message)
{
    Types *types = context;
    json_t *method = json_at(message, "method");
    json_t *id = json_at(message, "id");
    if (is_flooding(types)) {
        fail_child(types, "sends too much");
    } else if (method && id) {
        answer_child(types, message);
        // Until it has read its settings it gives no hints, and then it says so with this request.
        if (is_json_string(method, "workspace/inlayHint/refresh")) {
            types->owes_hints = true;
            offer_hints(types);
        }
    } else if (is_json_string(method, "textDocument/publishDiagnostics")) {
        take_findings_of_child(types, json_at(message, "params"));
    } else if (json_integer_value(id) == INITIALIZE_NUMBER && !types->is_initialized) {
        types->is_initialized = true;
        types->awaited_since = 0;
        notify_child(types, "initialized", json_object());
        offer_hints(types);
        schedule_work(types, 0);
    } else if (json_integer_value(id) > INITIALIZE_NUMBER) {
        take_answer(types, json_integer_value(id), json_at(message, "result"));
    }
}

static void take_end(void *context, int status)
{
    fail_child(context, status < 0 ? "has crashed, or has broken the protocol" : "has ended");
}

// An editor may end the server so, and the child's folder must not stay behind.
static void on_termination(uv_signal_t *handle, int signal_number)
{
    end_types(((Types *)handle->data)->server);
    raise(signal_number);
}

static Text flag_for_folder(const Types *types, const char *flag, const char *name)
{
    Text text = {0};
    text_append_string(&text, flag);
    text_append_string(&text, types->folder.bytes);
    text_append_string(&text, name);
    require_text(&text);
    return text;
}

static void initialize_child(Types *types)
{
    Text uri = {0};
    append_uri_of_path(&uri, types->folder.bytes, NULL);
    text_append_string(&uri, "root");
    types->settings = make_child_settings(&types->server->workspace);
    types->last_number = INITIALIZE_NUMBER - 1;
    json_t *capabilities =
        json_pack("{s{sb s{sb}} s{s{s[s]}}}", "workspace", "configuration", true, "inlayHint",
                  "refreshSupport", true, "textDocument", "hover", "contentFormat", "markdown");
    request_of_child(types, "initialize",
                     json_pack("{sI ss so s{ss}}", "processId", (json_int_t)uv_os_getpid(), "rootUri",
                               require_text(&uri), "capabilities", capabilities, "clientInfo", "name",
                               "moonlatte"));
    text_free(&uri);
}

void start_child(Types *types)
{
    types->start_time = time_now(types);
    types->folder = make_child_folder();
    if (!types->folder.length) {
        fail_child(types, "has no temporary folder to run in");
        return;
    }
    uv_signal_start_oneshot(&types->termination, on_termination, SIGTERM);
    Text root = flag_for_folder(types, "", "root");
    Text logs = flag_for_folder(types, "--logpath=", "log");
    Text definitions = flag_for_folder(types, "--metapath=", "meta");
    uv_fs_t request;
    uv_fs_mkdir(NULL, &request, root.bytes, 0700, NULL);
    char *arguments[] = {types->program.bytes, logs.bytes, definitions.bytes, "--loglevel=error", NULL};
    types->child = start_peer(&types->server->loop, (PeerOptions){arguments, root.bytes, take_message,
                                                                  take_end, types, MAX_MESSAGE_BYTES});
    text_free(&root);
    text_free(&logs);
    text_free(&definitions);
    if (types->child) {
        initialize_child(types);
    } else {
        fail_child(types, "cannot be started");
    }
}

void stop_child(Types *types)
{
    drop_all_questions(types);
    if (types->child) {
        stop_peer(types->child);
    }
    if (types->folder.length) {
        remove_child_folder(types->folder.bytes);
    }
    uv_signal_stop(&types->termination);
    text_free(&types->folder);
    json_decref(types->settings);
    json_decref(types->members);
    types->settings = types->members = NULL;
    types->child = NULL;
    types->is_initialized = false;
    types->members_fingerprint = types->awaited_since = 0;
    withdraw_warnings(types);
    free_mirrors(types);
}

void fail_child(Types *types, const char *reason)
{
    uint64_t now = time_now(types);
    stop_child(types);
    log_about_types("lua-language-server ", reason);
    types->failures = now - types->start_time > FORGIVING_MILLISECONDS ? 1 : types->failures + 1;
    if (types->failures == MAX_FAILURES) {
        log_about_types("There are no more types, because ", "lua-language-server keeps failing");
        text_free(&types->program);
    }
    types->restart_time = now + (uint64_t)types->failures * RESTART_MILLISECONDS;
    schedule_work(types, 0);
}
