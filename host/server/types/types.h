// Adds types to the server's answers. They come from lua-language-server, which runs as a child and sees each
// document as its shadow (driver/moonlatte_shadow.h). Nothing here waits for the child: if it is slow, or is
// gone, the server's own answers go out as they are.
#ifndef MOONLATTE_HOST_SERVER_TYPES_TYPES_H
#define MOONLATTE_HOST_SERVER_TYPES_TYPES_H

#include "host/server/server.h"

// The `data` of a completion of our own that gives way if the child knows the object.
#define GUESSED_ITEM "guess"

typedef enum Subject {
    ABOUT_HOVER,
    ABOUT_COMPLETION,
    ABOUT_SIGNATURE,
    ABOUT_HINTS,
} Subject;

// Call this at the start, and whenever the server's settings or roots have changed.
void configure_types(Server *server);

// Call this after anything that may have changed, opened or closed a file.
void follow_with_types(Server *server);

// Takes over `own`, the server's result, which may be NULL. Sends the reply: now, or soon and with types.
void reply_with_types(const Request *request, Subject subject, json_t *own);

Handler list_hints;

void append_type_warnings(const Server *server, const File *file, json_t *diagnostics);

// Sends the replies that are still due, and ends the child.
void end_types(Server *server);

#endif
