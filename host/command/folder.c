// Walks folders.
#define _POSIX_C_SOURCE 200809L

#include "host/command/folder.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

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

static int is_child(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int compare_names(const struct dirent **first, const struct dirent **second)
{
    return strcmp((*first)->d_name, (*second)->d_name);
}

// A link to a folder is not followed, as it may lead in a circle. A link to nothing is an editor's lock.
static bool visit_folder(const Settings *settings, const char *folder, size_t root_length,
                         FolderVisitor visitor)
{
    if (visitor.enter_folder) {
        visitor.enter_folder(visitor.context, folder);
    }
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_child, compare_names);
    // A folder that has just been deleted holds no sources, and that is no error.
    bool is_whole = count >= 0 || errno == ENOENT;
    if (!is_whole) {
        print_error(settings, "cannot read %s: %s", folder, strerror(errno));
    }
    for (int index = 0; index < count; index++) {
        char *path = join_path(folder, entries[index]->d_name);
        struct stat file;
        MoonlatteDialect dialect;
        if (find_dialect(path, &dialect) && stat(path, &file) == 0 && S_ISREG(file.st_mode)) {
            visitor.take_source(visitor.context, path, root_length);
        } else if (lstat(path, &file) == 0 && S_ISDIR(file.st_mode)) {
            is_whole &= visit_folder(settings, path, root_length, visitor);
        }
        free(path);
        free(entries[index]);
    }
    free(entries);
    return is_whole;
}

bool visit_sources(const Settings *settings, const char *folder, FolderVisitor visitor)
{
    return visit_folder(settings, folder, strlen(folder) + !ends_with(folder, "/"), visitor);
}
