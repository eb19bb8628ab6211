// Keeps the REPL's history as plain lines. Each is appended as it is entered, under a lock, so that several
// REPLs share the file and a crash loses nothing.
#define _POSIX_C_SOURCE 200809L

#include "host/interpreter/history.h"

#include <stdlib.h>
#include <string.h>
#include <uv.h>

#include "host/output/paths.h"
#include "host/system/files.h"

enum {
    MAX_LINE_BYTES = 4096,
    MAX_FILE_BYTES = 256 << 10, // beyond that, its older half goes
    LOCK_ATTEMPTS = 20,
    LOCK_PAUSE_MILLISECONDS = 5
};

void find_history(Text *path, const char *dialect)
{
    const char *chosen = getenv("MOONLATTE_HISTORY");
    const char *state = getenv("XDG_STATE_HOME");
    if (chosen) {
        text_append_string(path, chosen);
        return;
    }
    if (state && is_absolute(state)) {
        append_folder(path, state);
    } else if (!append_state_folder(path)) {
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
    for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
        if (try_to_lock_file(file)) {
            return true;
        }
        uv_sleep(LOCK_PAUSE_MILLISECONDS);
    }
    return false;
}

// Returns less than 0 for anything but a regular file. A pipe of that name must not make us wait.
static int open_history(const char *path, OpenMode mode)
{
    int file;
    if (open_descriptor(path, mode, &file) == 0 && status_of_descriptor(file).kind != KIND_FILE) {
        (void)close_descriptor(file, 0);
        return -1;
    }
    return file;
}

// Reads the whole lines among the file's last `most` bytes, and returns where in the text they start.
static size_t read_last_lines(int file, uint64_t most, Text *text)
{
    uint64_t size = status_of_descriptor(file).size;
    uint64_t start = size > most ? size - most : 0;
    read_bytes(file, text, (size_t)(size - start), (int64_t)start);
    const char *line_break = memchr(text_string(text), '\n', text->length);
    return start == 0 ? 0 : line_break ? (size_t)(line_break + 1 - text->bytes) : text->length;
}

void load_history(const char *path, void (*take)(void *context, const char *line), void *context)
{
    int file = open_history(path, OPEN_TO_READ);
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
    (void)close_descriptor(file, 0);
}

// The file is rewritten in place, since the locks of other REPLs are on this very file. On Windows, a
// descriptor that appends cannot do that.
static void drop_older_lines(const char *path, int file)
{
    Text text = {0};
    size_t start = read_last_lines(file, MAX_FILE_BYTES / 2, &text);
    int writer;
    if (text.length > 0 && open_descriptor(path, OPEN_TO_WRITE, &writer) == 0) {
        int error = truncate_file(writer, 0);
        (void)close_descriptor(
            writer,
            error ? error : write_bytes(file, text.bytes + start, text.length - start, AT_CURRENT_OFFSET));
    }
    text_free(&text);
}

void add_to_history(const char *path, const char *line)
{
    if (!path[0] || strlen(line) > MAX_LINE_BYTES) {
        return;
    }
    (void)make_folders(path, true);
    int file = open_history(path, OPEN_TO_APPEND);
    if (file < 0) {
        return;
    }
    Text text = {0};
    text_append_string(&text, line);
    text_append_string(&text, "\n");
    // One write appends a whole line even where there are no locks.
    bool is_locked = lock_file(file);
    if (!text.out_of_memory && write_bytes(file, text.bytes, text.length, AT_CURRENT_OFFSET) == 0 &&
        is_locked && status_of_descriptor(file).size > MAX_FILE_BYTES) {
        drop_older_lines(path, file);
    }
    text_free(&text);
    (void)close_descriptor(file, 0);
}
