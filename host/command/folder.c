// Walks folders.
#define _POSIX_C_SOURCE 200809L

#include "host/command/folder.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <uv.h>

#include "host/command/messages.h"
#include "host/source_file.h"

void append_folder(Text *path, const char *folder)
{
    text_append_string(path, folder);
    text_append_string(path, folder[0] && !ends_with(folder, "/") ? "/" : "");
}

char *join_path(const char *folder, const char *name)
{
    Text path = {0};
    append_folder(&path, folder);
    text_append_string(&path, name);
    return require_text(&path);
}

bool is_folder(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISDIR(file.st_mode);
}

// A link to a folder is not followed, as it may lead in a circle. A link to nothing is an editor's lock.
static bool visit_folder(const Settings *settings, const char *folder, size_t root_length,
                         FolderVisitor visitor)
{
    if (visitor.enter_folder) {
        visitor.enter_folder(visitor.context, folder);
    }
    uv_fs_t listing;
    int status = uv_fs_scandir(NULL, &listing, folder, 0, NULL);
    // A folder that has just been deleted holds no sources, and that is no error.
    bool is_whole = status >= 0 || status == UV_ENOENT;
    if (!is_whole) {
        print_error(settings, "cannot read %s: %s", folder, strerror(-status));
    }
    uv_dirent_t entry;
    while (uv_fs_scandir_next(&listing, &entry) == 0) {
        char *path = join_path(folder, entry.name);
        struct stat file;
        MoonlatteDialect dialect;
        bool is_file = entry.type == UV_DIRENT_FILE;
        if (find_dialect(path, &dialect) && (is_file || (stat(path, &file) == 0 && S_ISREG(file.st_mode)))) {
            visitor.take_source(visitor.context, path, root_length);
        } else if (!is_file && lstat(path, &file) == 0 && S_ISDIR(file.st_mode)) {
            is_whole &= visit_folder(settings, path, root_length, visitor);
        }
        free(path);
    }
    uv_fs_req_cleanup(&listing);
    return is_whole;
}

bool visit_sources(const Settings *settings, const char *folder, FolderVisitor visitor)
{
    return visit_folder(settings, folder, strlen(folder) + !ends_with(folder, "/"), visitor);
}
