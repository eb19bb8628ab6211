// Keeps the REPL's history as plain lines. Each is appended as it is entered, under a lock, so that several
// REPLs share the file and a crash loses nothing.
#define _POSIX_C_SOURCE 200809L

#include "host/interpreter/history.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "host/output/paths.h"

enum {
    MAX_LINE_BYTES = 4096,
    MAX_FILE_BYTES = 256 << 10, // beyond that, its older half goes
    LOCK_ATTEMPTS = 20,
    LOCK_PAUSE_NANOSECONDS = 5 * 1000 * 1000
};

void find_history(Text *path, const char *dialect)
{
    const char *chosen = getenv("MOONLATTE_HISTORY");
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (chosen) {
        text_append_string(path, chosen);
        return;
    }
    if (state && state[0] == '/') {
        append_folder(path, state);
    } else if (home && home[0]) {
        append_folder(path, home);
        append_folder(path, ".local/state");
    } else {
        return;
    }
    text_append_string(path, "moonlatte/");
    text_append_string(path, dialect);
    text_append_string(path, "_history");
    text_truncate(path, path->out_of_memory ? 0 : path->length);
}

// The lock ends when the file is closed. A REPL that was suspended while it held one must not stop this one.
static bool lock_file(int file)
{
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
        if (fcntl(file, F_SETLK, &lock) == 0) {
            return true;
        }
        nanosleep(&(struct timespec){.tv_nsec = LOCK_PAUSE_NANOSECONDS}, NULL);
    }
    return false;
}

// Returns -1 for anything but a regular file. A pipe of that name must not make us wait.
static int open_history(const char *path, int flags)
{
    int file = open(path, flags | O_NONBLOCK | O_CLOEXEC | O_NOCTTY, S_IRUSR | S_IWUSR);
    struct stat status;
    if (file >= 0 && (fstat(file, &status) != 0 || !S_ISREG(status.st_mode))) {
        close(file);
        return -1;
    }
    return file;
}

// Reads the whole lines among the file's last `most` bytes, and returns where in the text they start.
static size_t read_last_lines(int file, off_t most, Text *text)
{
    off_t size = lseek(file, 0, SEEK_END);
    off_t start = size > most ? size - most : 0;
    if (size <= 0 || !text_reserve(text, (size_t)(size - start))) {
        return 0;
    }
    ssize_t count = pread(file, text->bytes, (size_t)(size - start), start);
    text_extend(text, count > 0 ? (size_t)count : 0);
    const char *line_break = memchr(text->bytes, '\n', text->length);
    return start == 0 ? 0 : line_break ? (size_t)(line_break + 1 - text->bytes) : text->length;
}

void load_history(const char *path, void (*take)(void *context, const char *line), void *context)
{
    int file = open_history(path, O_RDONLY);
    if (file < 0) {
        return;
    }
    Text text = {0};
    for (size_t at = read_last_lines(file, MAX_FILE_BYTES, &text); at < text.length;) {
        char *line = text.bytes + at;
        size_t length = strcspn(line, "\n");
        line[length] = '\0';
        at += length + 1;
        if (length > 0) {
            take(context, line);
        }
    }
    text_free(&text);
    close(file);
}

static void make_private_folders(const char *path)
{
    char *folder = strdup(path);
    for (char *slash = folder; slash && (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        mkdir(folder, S_IRWXU);
        *slash = '/';
    }
    free(folder);
}

// The file is rewritten in place, since the locks of other REPLs are on this very file.
static void drop_older_lines(int file)
{
    Text text = {0};
    size_t start = read_last_lines(file, MAX_FILE_BYTES / 2, &text);
    if (text.length > 0 && ftruncate(file, 0) == 0) {
        (void)!write(file, text.bytes + start, text.length - start);
    }
    text_free(&text);
}

void add_to_history(const char *path, const char *line)
{
    if (!path[0] || strlen(line) > MAX_LINE_BYTES) {
        return;
    }
    make_private_folders(path);
    int file = open_history(path, O_RDWR | O_APPEND | O_CREAT);
    if (file < 0) {
        return;
    }
    Text text = {0};
    text_append_string(&text, line);
    text_append_string(&text, "\n");
    // One write appends a whole line even where there are no locks.
    bool is_locked = lock_file(file);
    if (!text.out_of_memory && write(file, text.bytes, text.length) > 0 && is_locked &&
        lseek(file, 0, SEEK_END) > MAX_FILE_BYTES) {
        drop_older_lines(file);
    }
    text_free(&text);
    close(file);
}
