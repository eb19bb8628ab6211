// Reads and parses the editor's messages on a thread, and queues them for the loop.
#include "host/server/protocol/inbox.h"

#include <stdlib.h>

#include "host/command/messages.h"
#include "host/server/protocol/frames.h"
#include "host/server/protocol/json.h"

static void cancel_queued_request(const Inbox *inbox, const json_t *id)
{
    for (Letter *each = inbox->first; each && id; each = each->next) {
        each->is_cancelled |= json_equal(json_object_get(each->message, "id"), id) != 0;
    }
}

static void post(Inbox *inbox, Letter letter)
{
    Letter *queued = require_memory(malloc(sizeof *queued));
    *queued = letter;
    uv_mutex_lock(&inbox->lock);
    if (is_json_string(json_object_get(letter.message, "method"), "$/cancelRequest")) {
        cancel_queued_request(inbox, json_at(letter.message, "params.id"));
    }
    *inbox->end = queued;
    inbox->end = &queued->next;
    uv_mutex_unlock(&inbox->lock);
    uv_async_send(&inbox->arrival);
}

static void read_letters(void *inbox)
{
    FrameReader frames = {0};
    for (Letter letter = {0}; !letter.is_last; post(inbox, letter)) {
        MoonlatteText body;
        bool has_frame = wait_for_frame(&frames, 0, &body);
        letter.message = has_frame ? parse_message(body) : NULL;
        letter.is_last = !has_frame || is_json_string(json_object_get(letter.message, "method"), "exit");
        letter.problem = frames.problem;
    }
    text_free(&frames.bytes);
}

int open_inbox(Inbox *inbox, uv_loop_t *loop, uv_async_cb on_arrival)
{
    inbox->first = NULL;
    inbox->end = &inbox->first;
    int error = uv_mutex_init(&inbox->lock);
    error = error ? error : uv_async_init(loop, &inbox->arrival, on_arrival);
    return error ? error : uv_thread_create(&inbox->reader, read_letters, inbox);
}

bool take_letter(Inbox *inbox, Letter *letter)
{
    uv_mutex_lock(&inbox->lock);
    Letter *first = inbox->first;
    if (first) {
        *letter = *first;
        inbox->first = first->next;
        inbox->end = first->next ? inbox->end : &inbox->first;
    }
    uv_mutex_unlock(&inbox->lock);
    bool has_letter = first != NULL;
    free(first);
    return has_letter;
}

void close_inbox(Inbox *inbox)
{
    uv_thread_join(&inbox->reader);
    uv_mutex_destroy(&inbox->lock);
    uv_close((uv_handle_t *)&inbox->arrival, NULL);
}
