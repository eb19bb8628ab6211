// Starts a child process in a group of its own, and reads and writes its pipes on the loop.
#include "host/server/protocol/peer.h"

#include <signal.h>
#include <stdlib.h>

#include "host/command/messages.h"
#include "host/server/protocol/frames.h"
#include "host/server/protocol/json.h"
#include "host/system/system.h"

struct Peer {
    PeerOptions options;
    uv_process_t process;
    ProcessGroup group;
    bool has_group;
    uv_pipe_t input, output;
    int open_handles;
    FrameReader frames;
    int status;
    bool has_exited, is_drained, is_stopped;
};

typedef struct Sending {
    uv_write_t request;
    Text frame;
} Sending;

static void on_closed(uv_handle_t *handle)
{
    Peer *peer = handle->data;
    if (--peer->open_handles == 0) {
        text_free(&peer->frames.bytes);
        free(peer);
    }
}

static void report_end(Peer *peer)
{
    if (!peer->is_stopped && (peer->frames.problem || (peer->has_exited && peer->is_drained))) {
        peer->options.take_end(peer->options.context, peer->frames.problem ? -1 : peer->status);
    }
}

static void kill_group(Peer *peer)
{
    if (peer->has_group) {
        kill_process_group(peer->group);
    }
    peer->has_group = false;
}

static void on_exited(uv_process_t *process, int64_t status, int signal_number)
{
    Peer *peer = process->data;
    peer->has_exited = true;
    peer->status = signal_number ? -1 : (int)status;
    // What it has left running may hold its output open.
    kill_group(peer);
    uv_close((uv_handle_t *)process, on_closed);
    report_end(peer);
}

static void give_space(uv_handle_t *handle, size_t wanted, uv_buf_t *space)
{
    (void)wanted;
    Peer *peer = handle->data;
    *space = uv_buf_init(frame_space(&peer->frames), READ_SIZE);
}

static void on_read(uv_stream_t *stream, ssize_t length, const uv_buf_t *space)
{
    (void)space;
    Peer *peer = stream->data;
    peer->is_drained = length < 0;
    if (length > 0) {
        text_extend(&peer->frames.bytes, (size_t)length);
    }
    MoonlatteText body;
    while (!peer->is_stopped && take_frame(&peer->frames, &body)) {
        json_t *message = parse_message(body);
        if (message) {
            peer->options.take_message(peer->options.context, message);
        }
        json_decref(message);
    }
    size_t limit = peer->options.max_message_bytes;
    if (limit && peer->frames.bytes.length - peer->frames.used > limit) {
        peer->frames.problem = "a message is too long";
    }
    report_end(peer);
}

Peer *start_peer(uv_loop_t *loop, PeerOptions options)
{
    Peer *peer = require_memory(calloc(1, sizeof *peer));
    peer->options = options;
    uv_pipe_init(loop, &peer->input, 0);
    uv_pipe_init(loop, &peer->output, 0);
    uv_stdio_container_t streams[] = {
        {.flags = UV_CREATE_PIPE | UV_READABLE_PIPE, .data.stream = (uv_stream_t *)&peer->input},
        {.flags = UV_CREATE_PIPE | UV_WRITABLE_PIPE, .data.stream = (uv_stream_t *)&peer->output},
        {.flags = UV_IGNORE},
    };
    uv_process_options_t process = {.exit_cb = on_exited,
                                    .file = options.arguments[0],
                                    .args = options.arguments,
                                    .cwd = options.folder,
                                    .flags = GROUP_SPAWN_FLAGS,
                                    .stdio_count = 3,
                                    .stdio = streams};
    int error = uv_spawn(loop, &peer->process, &process);
    peer->process.data = peer->input.data = peer->output.data = peer;
    peer->open_handles = 3;
    if (error) {
        peer->has_exited = true;
        uv_close((uv_handle_t *)&peer->process, on_closed);
    } else {
        peer->group = make_process_group(peer->process.pid);
        peer->has_group = true;
    }
    if (error || uv_read_start((uv_stream_t *)&peer->output, give_space, on_read) != 0) {
        stop_peer(peer);
        return NULL;
    }
    return peer;
}

// A failure means that the peer has ended, which is reported by itself.
static void on_sent(uv_write_t *request, int status)
{
    (void)status;
    Sending *sending = (Sending *)request;
    text_free(&sending->frame);
    free(sending);
}

void send_to_peer(Peer *peer, json_t *message)
{
    Sending *sending = require_memory(calloc(1, sizeof *sending));
    append_frame(&sending->frame, message);
    json_decref(message);
    uv_buf_t bytes = uv_buf_init(sending->frame.bytes, (unsigned)sending->frame.length);
    int error = uv_write(&sending->request, (uv_stream_t *)&peer->input, &bytes, 1, on_sent);
    if (error) {
        on_sent(&sending->request, error);
    }
}

size_t bytes_awaiting_peer(const Peer *peer)
{
    return uv_stream_get_write_queue_size((const uv_stream_t *)&peer->input);
}

void stop_peer(Peer *peer)
{
    peer->is_stopped = true;
    if (!peer->has_exited) {
        kill_group(peer);
        uv_process_kill(&peer->process, SIGKILL);
    }
    uv_close((uv_handle_t *)&peer->input, on_closed);
    uv_close((uv_handle_t *)&peer->output, on_closed);
}
