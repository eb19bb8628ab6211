// The paths of POSIX, which have one root and one spelling.
#include <stdlib.h>

#include "host/output/paths.h"
#include "host/system/system.h"

const SystemTraits THIS_SYSTEM = {
    .separators = "/", .list_separator = ':', .program_suffix = "", .replaces_open_files = true};

size_t root_length_of(const char *path)
{
    return path[0] == '/';
}

void go_to_root(Text *folder, const char *path)
{
    text_truncate(folder, 0);
    text_append(folder, path, 1);
}

unsigned char fold_path_byte(const char *path, size_t index)
{
    return (unsigned char)path[index];
}

char *respell_path(char *path)
{
    return path;
}

bool is_device_name(const char *path)
{
    (void)path;
    return false;
}

bool append_state_folder(Text *path)
{
    const char *home = getenv("HOME");
    if (!home || !home[0]) {
        return false;
    }
    append_folder(path, home);
    append_folder(path, ".local/state");
    return true;
}
