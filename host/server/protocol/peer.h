// A child process that exchanges messages with us on its standard input and output. Nothing here waits for
// it.
#ifndef MOONLATTE_HOST_SERVER_PROTOCOL_PEER_H
#define MOONLATTE_HOST_SERVER_PROTOCOL_PEER_H

#include <jansson.h>
#include <uv.h>

typedef struct Peer Peer;

typedef struct PeerOptions {
    char **arguments;   // the program, which is looked for on the PATH, and its arguments; NULL ends them
    const char *folder; // to run in, or NULL
    void (*take_message)(void *context, json_t *message);
    // It has ended, or has written what is not a message. The status is -1 unless it has exited by itself.
    // This must call stop_peer.
    void (*take_end)(void *context, int status);
    void *context;
    size_t max_message_bytes; // a longer one counts as no message; 0 for the limit of any stream
} PeerOptions;

// Returns NULL if the program cannot be started.
Peer *start_peer(uv_loop_t *loop, PeerOptions options);

// Takes over the message.
void send_to_peer(Peer *peer, json_t *message);

// How much has been sent that it has not yet read.
size_t bytes_awaiting_peer(const Peer *peer);

// Kills it, with all that it has started. No callback comes after this, and the peer frees itself.
void stop_peer(Peer *peer);

#endif
