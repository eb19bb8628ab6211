// The terminal and standard input on POSIX.
#define _POSIX_C_SOURCE 200809L

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>

#include "host/system/system.h"

bool has_colors(const char *terminal_name)
{
    return terminal_name && strcmp(terminal_name, "dumb") != 0;
}

void write_to_terminal(FILE *stream, const char *text)
{
    fputs(text, stream);
}

bool is_readable_within(int milliseconds)
{
    struct pollfd source = {.fd = STANDARD_INPUT, .events = POLLIN};
    return poll(&source, 1, milliseconds) > 0;
}

// Only a read tells.
bool has_buffered_input(void)
{
    int flags = fcntl(STANDARD_INPUT, F_GETFL);
    fcntl(STANDARD_INPUT, F_SETFL, flags | O_NONBLOCK);
    int byte = getchar();
    bool would_wait = byte == EOF && ferror(stdin) && errno == EAGAIN;
    fcntl(STANDARD_INPUT, F_SETFL, flags);
    if (would_wait) {
        clearerr(stdin);
    } else if (byte != EOF) {
        ungetc(byte, stdin);
    }
    return !would_wait;
}
