// The state of the language server, and what its parts ask of one another. All of it runs on one loop.
//
//   protocol/   messages, positions and URIs, and child processes that speak in messages
//   workspace/  the files and their settings
//   features/   the requests, which mostly put an answer of driver/moonlatte_editor.h into JSON
//   types/      what lua-language-server adds
//   jobs/       the work that takes a compilation, and so may run macros
//
//   serve.c       takes each message to its handler
//   replies.c     sends messages
//   life_cycle.c  what the editor and the server tell each other at the start, and the settings
//   documents.c   follows the editor's changes
//   checks.c      publishes diagnostics
#ifndef MOONLATTE_HOST_SERVER_SERVER_H
#define MOONLATTE_HOST_SERVER_SERVER_H

#include "host/server/protocol/inbox.h"
#include "host/server/protocol/json.h"
#include "host/server/workspace/workspace.h"

typedef enum Phase {
    AWAITS_INITIALIZE,
    SERVING,
    AWAITS_EXIT,
} Phase;

typedef struct Server {
    const Settings *flags;
    uv_loop_t loop;
    Inbox inbox;
    Phase phase;
    bool has_ended_well;
    json_t *capabilities; // the editor's
    json_t *settings;     // its initializationOptions, with each later change
    Workspace workspace;
    struct Job *jobs;        // those that wait for macros
    struct Types *types;     // from initialize to shutdown
    json_t *broken_projects; // an object whose keys are the URIs of project files with a diagnostic
    bool has_reported_truncation;
} Server;

// The protocol's codes.
typedef enum ErrorCode {
    PARSE_ERROR = -32700,
    INVALID_REQUEST = -32600,
    METHOD_NOT_FOUND = -32601,
    INVALID_PARAMS = -32602,
    SERVER_NOT_INITIALIZED = -32002,
    REQUEST_CANCELLED = -32800,
    CONTENT_MODIFIED = -32801,
    REQUEST_FAILED = -32803,
} ErrorCode;

// A request or a notification. The handler of a request must see that it gets one reply, now or later.
typedef struct Request {
    Server *server;
    json_t *id; // NULL for a notification
    json_t *params;
    // Filled in if the method's row in serve.c asks for them.
    File *file;
    size_t offset;
} Request;

typedef void Handler(Request *request);

// The path leads into the editor's capabilities.
static inline bool editor_can(const Server *server, const char *path)
{
    return is_true_at(server->capabilities, path);
}

static inline bool is_trusted(const Server *server)
{
    return is_true_at(server->settings, "trusted");
}

// replies.c. Each takes over the JSON that it sends, where NULL stands for null.

void send_result(json_t *id, json_t *result);
void send_error(json_t *id, ErrorCode code, const char *message);
void send_notification(const char *method, json_t *params);

// The editor's reply will have an id that starts with the method's name.
void send_request(const char *method, json_t *params);

// life_cycle.c

Handler initialize, finish_initializing, shut_down, change_configuration, change_folders;

void take_editor_reply(Server *server, const json_t *reply);

// documents.c

Handler open_document, change_document, close_document, follow_changes_on_disk;

// checks.c

// Publishes the diagnostics of each open file that needs it, or sets out to.
void check_files(Server *server);

// Sends those that the last check found, if the text is still the same, with the warnings about types.
void publish_findings(const Server *server, const File *file);

void clear_diagnostics(const File *file);

#endif
