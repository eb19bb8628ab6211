// The protocol's outer layer: each message is a header that gives its length, an empty line, and JSON.
#ifndef MOONLATTE_HOST_SERVER_PROTOCOL_FRAMES_H
#define MOONLATTE_HOST_SERVER_PROTOCOL_FRAMES_H

#include <jansson.h>

#include "driver/moonlatte.h"
#include "host/text.h"

enum {
    READ_SIZE = 64 * 1024 // the room that frame_space gives
};

// Cuts a stream of bytes into messages. A zeroed struct is at the start of a stream.
typedef struct FrameReader {
    Text bytes;
    size_t used;         // this many of them belong to messages that have been taken
    const char *problem; // why the next message cannot be found, which ends the stream; or NULL
} FrameReader;

// Where to put the next bytes. Then count them with text_extend.
char *frame_space(FrameReader *reader);

// Tells whether a whole message has arrived. Its body lives until the next call of frame_space.
bool take_frame(FrameReader *reader, MoonlatteText *body);

void append_frame(Text *stream, const json_t *message);

// These two wait. Each tells whether it has succeeded; reading also fails at the end of the stream.
bool wait_for_frame(FrameReader *reader, int descriptor, MoonlatteText *body);
bool write_frame(int descriptor, const json_t *message);

#endif
