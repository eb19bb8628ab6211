// Decides what happens next: to start the child, to bring its texts up to date, or to ask it something. Each
// step is short, and runs from a timer, after the server's own work.
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/server/types/state.h"

#define USUAL_PROGRAM "lua-language-server"

enum {
    TYPING_PAUSE_MILLISECONDS = 150, // an edit waits so long for another, unless the editor asks something
    BACKLOG_MILLISECONDS = 50,       // between looks at a child that has not read what it was sent
    LOG_MESSAGE = 3,                 // the protocol's MessageType.Info
};

void log_about_types(const char *message, const char *detail)
{
    Text text = {0};
    text_append_string(&text, message);
    text_append_string(&text, detail);
    send_notification("window/logMessage",
                      json_pack("{si ss}", "type", LOG_MESSAGE, "message", require_text(&text)));
    text_free(&text);
}

static size_t count_open_files(const Workspace *workspace)
{
    size_t count = 0;
    for (size_t index = 0; index < workspace->count; index++) {
        count += workspace->files[index]->is_open;
    }
    return count;
}

static void update_settings(Types *types)
{
    json_t *settings = make_child_settings(&types->server->workspace);
    if (!json_equal(settings, types->settings)) {
        notify_child(types, "workspace/didChangeConfiguration", json_pack("{sn}", "settings"));
    }
    json_decref(types->settings);
    types->settings = settings;
}

static void work(uv_timer_t *timer)
{
    Types *types = timer->data;
    uint64_t now = time_now(types);
    if (!types->child && types->program.length && count_open_files(&types->server->workspace) > 0) {
        if (now < types->restart_time) {
            schedule_work(types, types->restart_time - now);
        } else {
            start_child(types);
        }
    }
    if (!types->is_initialized || is_asking(types)) {
        return;
    }
    if (bytes_awaiting_peer(types->child) > 0) {
        types->awaited_since = types->awaited_since ? types->awaited_since : now;
        schedule_work(types, BACKLOG_MILLISECONDS);
        return;
    }
    types->awaited_since = 0;
    if (update_mirrors(types)) {
        update_settings(types);
        ask_next_question(types);
    } else {
        schedule_work(types, 1);
    }
}

void schedule_work(Types *types, uint64_t milliseconds)
{
    uv_timer_start(&types->work_timer, work, milliseconds, 0);
}

// Opening a file gives the workspace a new revision, but closing one need not.
void follow_with_types(Server *server)
{
    Types *types = server->types;
    if (!types || !types->program.length) {
        return;
    }
    const Workspace *workspace = &server->workspace;
    size_t open_count = count_open_files(workspace);
    if (workspace->revision != types->seen_revision || open_count != types->seen_open_count) {
        types->seen_revision = workspace->revision;
        types->seen_open_count = open_count;
        drop_late_questions(types);
        schedule_work(types, types->child && !types->questions ? TYPING_PAUSE_MILLISECONDS : 0);
    }
}

static Types *new_types(Server *server)
{
    Types *types = require_memory(calloc(1, sizeof *types));
    types->server = server;
    uv_timer_t *timers[] = {&types->work_timer, &types->deadline_timer, &types->warning_timer};
    for (; types->open_handles < sizeof timers / sizeof *timers; types->open_handles++) {
        uv_timer_init(&server->loop, timers[types->open_handles]);
        timers[types->open_handles]->data = types;
    }
    uv_signal_init(&server->loop, &types->termination);
    types->termination.data = types;
    types->open_handles++;
    return types;
}

void configure_types(Server *server)
{
    Types *types = server->types = server->types ? server->types : new_types(server);
    json_t *setting = json_at(server->settings, "luaLanguageServer");
    const char *name = json_string_length(setting) ? json_string_value(setting) : NULL;
    Text program = {0};
    const char *problem =
        json_is_false(setting)
            ? NULL
            : find_program(&server->workspace, name ? name : USUAL_PROGRAM, is_trusted(server), &program);
    if (problem && name) {
        log_about_types("There are no types, because luaLanguageServer ", problem);
    }
    if (strcmp(text_string(&program), text_string(&types->program)) != 0) {
        stop_child(types);
        // The editor shows the old child's hints until it is told to ask again.
        types->owes_hints |= types->program.length > 0;
        offer_hints(types);
        types->failures = 0;
        types->restart_time = 0;
    }
    text_free(&types->program);
    types->program = program;
    schedule_work(types, 0);
}

static void on_handle_closed(uv_handle_t *handle)
{
    Types *types = handle->data;
    if (--types->open_handles == 0) {
        free(types);
    }
}

void end_types(Server *server)
{
    Types *types = server->types;
    if (!types) {
        return;
    }
    free_mirrors(types); // first, so that stopping publishes nothing
    stop_child(types);
    text_free(&types->program);
    uv_close((uv_handle_t *)&types->work_timer, on_handle_closed);
    uv_close((uv_handle_t *)&types->deadline_timer, on_handle_closed);
    uv_close((uv_handle_t *)&types->warning_timer, on_handle_closed);
    uv_close((uv_handle_t *)&types->termination, on_handle_closed);
    server->types = NULL;
}
