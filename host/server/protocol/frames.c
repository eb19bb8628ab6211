// Reads and writes messages with their headers.
#include "host/server/protocol/frames.h"

#include <stdlib.h>
#include <string.h>
#include <uv.h>

#include "host/command/messages.h"

enum {
    MAX_HEADER_BYTES = 8 * 1024,
    MAX_BODY_BYTES = 64 * 1024 * 1024,
    RETRY_MILLISECONDS = 2, // for a descriptor that its owner has told not to wait
};

char *frame_space(FrameReader *reader)
{
    Text *bytes = &reader->bytes;
    if (reader->used > 0) {
        memmove(bytes->bytes, bytes->bytes + reader->used, bytes->length - reader->used);
        text_truncate(bytes, bytes->length - reader->used);
        reader->used = 0;
    }
    text_reserve(bytes, READ_SIZE);
    return require_text(bytes) + bytes->length;
}

// The rest of the line after the name, which may be in either case; NULL if the line has another field.
static const char *value_of_field(const char *line, const char *lower_case_name)
{
    for (; *lower_case_name; line++, lower_case_name++) {
        if (*line != *lower_case_name && (*line < 'A' || *line + ('a' - 'A') != *lower_case_name)) {
            return NULL;
        }
    }
    return line + strspn(line, " \t");
}

static const char *read_length(const char *value, size_t *length)
{
    size_t digits = strspn(value, "0123456789");
    if (digits == 0 || value[digits + strspn(value + digits, " \t\r")] != '\n') {
        return "a message's Content-Length is not a number";
    }
    unsigned long long number = strtoull(value, NULL, 10);
    *length = (size_t)number;
    return number > MAX_BODY_BYTES ? "a message is longer than 64 MiB" : NULL;
}

// Returns where the body starts, or NULL if the header is unfinished or wrong.
static const char *read_header(FrameReader *reader, const char *start, size_t available, size_t *length)
{
    const char *end = start + (available < MAX_HEADER_BYTES ? available : MAX_HEADER_BYTES);
    bool has_length = false;
    bool has_field = false;
    const char *line_break;
    for (const char *line = start; (line_break = memchr(line, '\n', (size_t)(end - line))) != NULL;
         line = line_break + 1) {
        const char *value = value_of_field(line, "content-length:");
        if (value) {
            reader->problem = read_length(value, length);
            has_length = has_field = true;
        } else if (line + (*line == '\r') != line_break) {
            has_field = true;
        } else if (has_length) {
            return line_break + 1;
        } else if (has_field) {
            reader->problem = "a message has no Content-Length";
        }
        if (reader->problem) {
            return NULL;
        }
    }
    reader->problem = available >= MAX_HEADER_BYTES ? "a message's header does not end" : NULL;
    return NULL;
}

bool take_frame(FrameReader *reader, MoonlatteText *body)
{
    const char *start = text_string(&reader->bytes) + reader->used;
    size_t available = reader->bytes.length - reader->used;
    body->bytes = reader->problem ? NULL : read_header(reader, start, available, &body->length);
    if (!body->bytes || body->length > available - (size_t)(body->bytes - start)) {
        return false;
    }
    reader->used += (size_t)(body->bytes - start) + body->length;
    return true;
}

static int append_piece(const char *bytes, size_t length, void *text)
{
    text_append(text, bytes, length);
    return 0;
}

void append_frame(Text *stream, const json_t *message)
{
    Text body = {0};
    json_dump_callback(message, append_piece, &body, JSON_COMPACT);
    text_append_string(stream, "Content-Length: ");
    text_append_number(stream, (int)body.length);
    text_append_string(stream, "\r\n\r\n");
    text_append(stream, require_text(&body), body.length);
    require_text(stream);
    text_free(&body);
}

// Returns the number of bytes, or an error below 0.
static int transfer(int descriptor, bool writes, uv_buf_t buffer)
{
    for (;;) {
        uv_fs_t request;
        int count = writes ? uv_fs_write(NULL, &request, descriptor, &buffer, 1, -1, NULL)
                           : uv_fs_read(NULL, &request, descriptor, &buffer, 1, -1, NULL);
        uv_fs_req_cleanup(&request);
        if (count != UV_EAGAIN && count != UV_EINTR) {
            return count;
        }
        uv_sleep(RETRY_MILLISECONDS);
    }
}

bool wait_for_frame(FrameReader *reader, int descriptor, MoonlatteText *body)
{
    while (!take_frame(reader, body)) {
        int count =
            reader->problem ? 0 : transfer(descriptor, false, uv_buf_init(frame_space(reader), READ_SIZE));
        if (count <= 0) {
            return false;
        }
        text_extend(&reader->bytes, (size_t)count);
    }
    return true;
}

bool write_frame(int descriptor, const json_t *message)
{
    Text frame = {0};
    append_frame(&frame, message);
    int count = 1;
    for (size_t sent = 0; sent < frame.length && count > 0; sent += (size_t)count) {
        count = transfer(descriptor, true, uv_buf_init(frame.bytes + sent, (unsigned)(frame.length - sent)));
    }
    text_free(&frame);
    return count > 0;
}
