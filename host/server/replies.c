// Writes messages to the editor. Nothing else in the server uses standard output.
#include "host/server/protocol/frames.h"
#include "host/server/server.h"

// If the write fails the editor has gone, and the end of its messages will stop the server.
static void send_message(json_t *message)
{
    write_frame(1, message);
    json_decref(message);
}

void send_result(json_t *id, json_t *result)
{
    send_message(json_pack("{ss sO so?}", "jsonrpc", "2.0", "id", id, "result", result));
}

void send_error(json_t *id, ErrorCode code, const char *message)
{
    send_message(json_pack("{ss sO s{si so}}", "jsonrpc", "2.0", "id", id, "error", "code", code, "message",
                           json_of_string(message)));
}

void send_notification(const char *method, json_t *params)
{
    send_message(json_pack("{ss ss so*}", "jsonrpc", "2.0", "method", method, "params", params));
}

void send_request(const char *method, json_t *params)
{
    static unsigned count;
    send_message(json_pack("{ss so ss so*}", "jsonrpc", "2.0", "id", json_sprintf("%s %u", method, ++count),
                           "method", method, "params", params));
}
