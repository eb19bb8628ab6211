// Runs a command on a pseudo-terminal and converses with it. All that the terminal shows goes to standard
// output, and the exit status is the command's.
//
// Usage: terminal [TEXT_TO_AWAIT KEYS_TO_TYPE]... -- COMMAND [ARGUMENT...]
//
// Keys are typed only once the command has turned line buffering off. Sooner, the terminal itself would
// act on such keys as Ctrl-D. Keys that start with `!` are typed at once, without the `!`.
#define _XOPEN_SOURCE 700

#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum {
    TRANSCRIPT_SIZE = 1 << 16, // far above what any test shows
    POLL_MILLISECONDS = 5,     // a change of the terminal's mode gives no event to wait for
    OWN_FAILURE = 125,         // as for `env` and `timeout`
};

typedef struct Conversation {
    int terminal;
    size_t length, matched;
    char transcript[TRANSCRIPT_SIZE];
} Conversation;

static void require(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "terminal: failed at: %s\n", what);
        exit(OWN_FAILURE);
    }
}

static pid_t start(int terminal, char **command)
{
    const char *name = ptsname(terminal);
    require(name != NULL, "ptsname");
    // With this open, a read of the other end waits for the command, and does not fail at once.
    int held = open(name, O_RDWR | O_NOCTTY | O_CLOEXEC);
    pid_t child = fork();
    require(held >= 0 && child >= 0, "fork");
    if (child == 0) {
        close(terminal);
        setsid();
        int device = open(name, O_RDWR);
        for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
            dup2(device, stream);
        }
        setenv("TERM", "xterm", true);
        setenv("EDITRC", "/dev/null", true);
        execvp(command[0], command);
        _exit(OWN_FAILURE);
    }
    close(held);
    return child;
}

static bool read_more(Conversation *conversation)
{
    char *end = conversation->transcript + conversation->length;
    ssize_t count = read(conversation->terminal, end, TRANSCRIPT_SIZE - 1 - conversation->length);
    if (count > 0) {
        conversation->length += (size_t)count;
        fputs(end, stdout);
        fflush(stdout);
    }
    return count > 0;
}

static void await(Conversation *conversation, const char *text)
{
    const char *found = NULL;
    while (!(found = strstr(conversation->transcript + conversation->matched, text))) {
        require(read_more(conversation), text);
    }
    conversation->matched = (size_t)(found - conversation->transcript) + strlen(text);
}

static void type(Conversation *conversation, const char *keys)
{
    struct termios mode;
    while (keys[0] != '!' && tcgetattr(conversation->terminal, &mode) == 0 && (mode.c_lflag & ICANON)) {
        struct pollfd output = {.fd = conversation->terminal, .events = POLLIN};
        require(poll(&output, 1, POLL_MILLISECONDS) == 0 || read_more(conversation), keys);
    }
    keys += keys[0] == '!';
    require(write(conversation->terminal, keys, strlen(keys)) == (ssize_t)strlen(keys), keys);
}

int main(int count, char **values)
{
    int dashes = 1;
    while (dashes < count && strcmp(values[dashes], "--") != 0) {
        dashes += 2;
    }
    require(dashes + 1 < count, "reading the arguments");

    Conversation conversation = {.terminal = posix_openpt(O_RDWR | O_NOCTTY)};
    int terminal = conversation.terminal;
    require(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0, "opening a terminal");
    pid_t child = start(terminal, values + dashes + 1);
    for (int step = 1; step < dashes; step += 2) {
        await(&conversation, values[step]);
        type(&conversation, values[step + 1]);
    }
    while (read_more(&conversation)) {
    }
    int status = 0;
    require(waitpid(child, &status, 0) == child && WIFEXITED(status), "waiting for a normal exit");
    return WEXITSTATUS(status);
}
