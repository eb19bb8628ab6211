// The paths of Windows: drives, shares, backslashes and devices. The commands' manifest makes their code page
// UTF-8, so the narrow functions serve.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/system/system.h"

#define SEPARATORS "/\\"
#define LITERAL_PREFIX "//?/"
#define LITERAL_SHARE_PREFIX "//?/UNC/"

const SystemTraits THIS_SYSTEM = {.separators = SEPARATORS,
                                  .list_separator = ';',
                                  .program_suffix = ".exe",
                                  .ignores_case = true,
                                  .watches_whole_trees = true};

static bool has_drive(const char *path)
{
    return (path[0] | ' ') >= 'a' && (path[0] | ' ') <= 'z' && path[1] == ':';
}

size_t root_length_of(const char *path)
{
    if (has_drive(path)) {
        return 2 + is_separator(path[2]);
    }
    if (!is_separator(path[0]) || !is_separator(path[1]) || !path[2] || is_separator(path[2])) {
        return is_separator(path[0]);
    }
    size_t length = 2;
    for (int name = 0; name < 2; name++) {
        length += strcspn(path + length, SEPARATORS);
        length += path[length] != '\0';
    }
    return length;
}

static void use_slashes(char *path)
{
    for (char *at = path; (at = strchr(at, '\\')) != NULL;) {
        *at = '/';
    }
    if (has_drive(path)) {
        path[0] = (char)toupper(path[0]);
    }
}

void go_to_root(Text *folder, const char *path)
{
    size_t length = root_length_of(path);
    Text root = {0};
    if (length == 1 && root_length_of(text_string(folder)) > 1) {
        text_append(&root, folder->bytes, root_length_of(folder->bytes));
    } else {
        text_append(&root, path, length);
    }
    // Each drive has a working folder of its own.
    char *whole = length == 2 ? _fullpath(NULL, require_text(&root), 0) : NULL;
    text_truncate(folder, 0);
    append_folder(folder, whole ? whole : require_text(&root));
    use_slashes(require_text(folder));
    free(whole);
    text_free(&root);
}

// A letter counts as its small form. The few for which that has another length in UTF-8 stay as they are.
unsigned char fold_path_byte(const char *path, size_t index)
{
    const unsigned char *bytes = (const unsigned char *)path;
    if (bytes[index] < 0x80) {
        return bytes[index] >= 'A' && bytes[index] <= 'Z' ? bytes[index] + ('a' - 'A') : bytes[index];
    }
    // Only the characters of two or three bytes have cases in a file's name.
    size_t start = index;
    while (start > 0 && index - start < 2 && (bytes[start] & 0xC0) == 0x80) {
        start--;
    }
    int length = bytes[start] < 0xE0 ? 2 : 3;
    wchar_t letter;
    wchar_t lowered;
    char folded[3];
    bool is_folded =
        index - start < (size_t)length && strnlen(path + start, (size_t)length) == (size_t)length &&
        MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path + start, length, &letter, 1) &&
        LCMapStringW(LOCALE_INVARIANT, LCMAP_LOWERCASE, &letter, 1, &lowered, 1) &&
        WideCharToMultiByte(CP_UTF8, 0, &lowered, 1, folded, sizeof folded, NULL, NULL) == length;
    return is_folded ? (unsigned char)folded[index - start] : bytes[index];
}

// Patterns and suffixes tell cases apart, so what is typed as SRC/A.YUE must become src/a.yue.
static void take_case_from_disk(char *path)
{
    for (char *name = path + root_length_of(path); *name; name += *name == '/') {
        size_t length = strcspn(name, "/");
        char next = name[length];
        name[length] = '\0';
        WIN32_FIND_DATAA found;
        HANDLE search = FindFirstFileA(path, &found);
        if (search != INVALID_HANDLE_VALUE) {
            if (compare_paths(found.cFileName, name, length + 1) == 0) {
                memcpy(name, found.cFileName, length);
            }
            FindClose(search);
        }
        name += length;
        *name = next;
    }
}

char *respell_path(char *path)
{
    if (root_length_of(path) == 2) {
        // This is never freed. There is at most one for each argument.
        char *whole = _fullpath(NULL, path, 0);
        path = whole ? whole : path;
    }
    use_slashes(path);
    if (strncmp(path, LITERAL_SHARE_PREFIX, strlen(LITERAL_SHARE_PREFIX)) == 0) {
        path += strlen(LITERAL_SHARE_PREFIX) - 2;
        path[0] = '/';
    } else if (strncmp(path, LITERAL_PREFIX, strlen(LITERAL_PREFIX)) == 0 &&
               has_drive(path + strlen(LITERAL_PREFIX))) {
        path += strlen(LITERAL_PREFIX);
    }
    take_case_from_disk(path);
    return path;
}

bool is_device_name(const char *path)
{
    char whole[MAX_PATH];
    DWORD length = GetFullPathNameA(path, sizeof whole, whole, NULL);
    return length > 0 && length < sizeof whole && strncmp(whole, "\\\\.\\", 4) == 0 && !has_drive(whole + 4);
}

bool append_state_folder(Text *path)
{
    const char *folder = getenv("LOCALAPPDATA");
    if (!folder || !folder[0]) {
        return false;
    }
    append_folder(path, folder);
    return true;
}
