// Opens files to read on Windows. A module's host may use any code page, while the names in a source are
// UTF-8.
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <windows.h>

#include "host/system/system.h"

static int former_input_mode;

static FILE *open_by_utf8(const char *path)
{
    int size = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, NULL, 0);
    wchar_t *wide = size > 0 ? calloc((size_t)size, sizeof *wide) : NULL;
    FILE *file = wide && MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, size) ? _wfopen(wide, L"rbN") : NULL;
    free(wide);
    return file;
}

static bool is_ascii(const char *text)
{
    while (*text && (unsigned char)*text < 0x80) {
        text++;
    }
    return !*text;
}

FILE *open_to_read(const char *path)
{
    if (!path) {
        // On a console, only text mode takes Ctrl-Z for the end.
        former_input_mode = _setmode(STANDARD_INPUT, _isatty(STANDARD_INPUT) ? _O_TEXT : _O_BINARY);
        return stdin;
    }
    FILE *file = GetACP() == CP_UTF8 || is_ascii(path) ? NULL : open_by_utf8(path);
    file = file ? file : fopen(path, "rbN");
    if (!file && errno == EACCES) {
        DWORD attributes = GetFileAttributesA(path);
        errno = attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) ? EISDIR
                                                                                                 : EACCES;
    }
    return file;
}

void finish_reading(FILE *file)
{
    if (file != stdin) {
        fclose(file);
    } else if (former_input_mode >= 0) {
        _setmode(STANDARD_INPUT, former_input_mode);
    }
}

char *allocate_for_file(FILE *file, size_t spare, size_t *size)
{
    (void)file;
    (void)spare;
    *size = 0;
    return NULL;
}
