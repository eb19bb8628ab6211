// The console and standard input on Windows.
#include <fcntl.h>
#include <io.h>
#include <string.h>
#include <uv.h>

#include "host/system/system.h"

enum {
    MAX_PEEKED_EVENTS = 16,
    POLL_MILLISECONDS = 2
};

// A console has no TERM.
bool has_colors(const char *terminal_name)
{
    return !terminal_name || strcmp(terminal_name, "dumb") != 0;
}

// Libuv carries out the escape sequences itself. That works on any console, and leaves its mode as it is.
void write_to_terminal(FILE *stream, const char *text)
{
    static uv_tty_t console;
    static bool is_open;
    if (!is_open) {
        uv_tty_set_vterm_state(UV_TTY_UNSUPPORTED);
        is_open = uv_tty_init(uv_default_loop(), &console, _fileno(stream), false) == 0;
    }
    fflush(stream);
    uv_buf_t bytes = uv_buf_init((char *)text, (unsigned)strlen(text));
    if (!is_open || uv_try_write((uv_stream_t *)&console, &bytes, 1) < 0) {
        fputs(text, stream);
    }
}

static bool is_readable(HANDLE input)
{
    INPUT_RECORD events[MAX_PEEKED_EVENTS];
    DWORD count = 0;
    if (GetFileType(input) == FILE_TYPE_PIPE) {
        return !PeekNamedPipe(input, NULL, 0, NULL, &count, NULL) || count > 0;
    }
    if (!PeekConsoleInputW(input, events, MAX_PEEKED_EVENTS, &count)) {
        return true;
    }
    for (DWORD index = 0; index < count; index++) {
        const KEY_EVENT_RECORD *key = &events[index].Event.KeyEvent;
        if (events[index].EventType == KEY_EVENT && key->bKeyDown && key->uChar.UnicodeChar) {
            return true;
        }
    }
    return false;
}

bool is_readable_within(int milliseconds)
{
    HANDLE input = uv_get_osfhandle(STANDARD_INPUT);
    for (; milliseconds > 0 && !is_readable(input); milliseconds -= POLL_MILLISECONDS) {
        Sleep(POLL_MILLISECONDS);
    }
    return is_readable(input);
}

// Only a read tells. With nothing behind the descriptor for a moment, that cannot wait.
bool has_buffered_input(void)
{
    int input = _dup(STANDARD_INPUT);
    int nothing = _open("NUL", _O_RDONLY);
    int byte = EOF;
    if (input >= 0 && nothing >= 0 && _dup2(nothing, STANDARD_INPUT) == 0) {
        byte = getchar();
        _dup2(input, STANDARD_INPUT);
        clearerr(stdin);
    }
    _close(nothing);
    _close(input);
    return ungetc(byte, stdin) != EOF;
}
