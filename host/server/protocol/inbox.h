// The editor's messages, in order. A thread of its own reads standard input, so an editor that writes without
// reading cannot deadlock with us, and a cancellation overtakes the request that it is for.
#ifndef MOONLATTE_HOST_SERVER_PROTOCOL_INBOX_H
#define MOONLATTE_HOST_SERVER_PROTOCOL_INBOX_H

#include <jansson.h>
#include <stdbool.h>
#include <uv.h>

typedef struct Letter {
    json_t *message; // NULL if it is not JSON, or if it only marks the end
    bool is_cancelled;
    bool is_last;        // the stream has ended, or the message is `exit`
    const char *problem; // why the stream cannot be read on, or NULL
    struct Letter *next;
} Letter;

typedef struct Inbox {
    uv_async_t arrival;
    uv_thread_t reader;
    uv_mutex_t lock;
    Letter *first, **end;
} Inbox;

// The loop calls `on_arrival` after one or more letters have come. Returns 0 or an error of libuv.
int open_inbox(Inbox *inbox, uv_loop_t *loop, uv_async_cb on_arrival);

// Tells whether there was a letter. Its message is then the caller's.
bool take_letter(Inbox *inbox, Letter *letter);

// Call this once the last letter has been taken.
void close_inbox(Inbox *inbox);

#endif
