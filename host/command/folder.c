// Walks folders.
#define _POSIX_C_SOURCE 200809L

#include "host/command/folder.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <uv.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/source_file.h"

typedef struct Walk {
    const Settings *settings;
    FolderVisitor visitor;
    size_t root_length;
} Walk;

static bool visit_folder(const Walk *walk, const char *folder);

static bool is_skipped(const Settings *settings, const char *path)
{
    const char *name = base_name(path);
    // Git keeps a file for each branch, and a branch may have a name such as `fix.yue`.
    return settings->command->picks_own_sources ? name[0] == '.' : strcmp(name, ".git") == 0;
}

bool is_source_name(const Settings *settings, const char *path)
{
    MoonlatteDialect chosen = settings->compiler.dialect;
    if (settings->command->picks_own_sources) {
        return has_suffix_of(path, chosen) && !is_skipped(settings, path);
    }
    if (settings->imitates_034) {
        const char *extension = strrchr(path, '.');
        return (extension && strcasecmp(extension, ".yue") == 0) || has_suffix_of(path, chosen);
    }
    return has_source_suffix(path, chosen);
}

static void visit_file(const Walk *walk, const char *path)
{
    if (is_source_name(walk->settings, path)) {
        walk->visitor.take_source(walk->visitor.context, path, walk->root_length);
    } else if (walk->settings->imitates_034 && has_source_suffix(path, walk->settings->compiler.dialect) &&
               walk->settings->compiler.warnings != MOONLATTE_WARN_OFF) {
        print_error(walk->settings, "skipping %s: with --compat=0.34, a folder means its .yue files", path);
    }
}

// A link to a folder is not followed, as it may lead in a circle. A dangling link is skipped without a word,
// as Emacs makes those to lock files.
static void visit_link(const Walk *walk, const char *path)
{
    if (walk->visitor.meet_link && is_source_name(walk->settings, path)) {
        walk->visitor.meet_link(walk->visitor.context, path);
    }
    struct stat file;
    if (stat(path, &file) == 0 && S_ISREG(file.st_mode)) {
        visit_file(walk, path);
    }
}

static bool visit_entry(const Walk *walk, const char *path)
{
    struct stat file;
    if (is_skipped(walk->settings, path) || lstat(path, &file) != 0) {
        return true;
    }
    if (S_ISREG(file.st_mode)) {
        visit_file(walk, path);
    } else if (S_ISLNK(file.st_mode)) {
        visit_link(walk, path);
    }
    return !S_ISDIR(file.st_mode) || visit_folder(walk, path);
}

static bool visit_folder(const Walk *walk, const char *folder)
{
    if (walk->visitor.enter_folder) {
        walk->visitor.enter_folder(walk->visitor.context, folder);
    }
    uv_fs_t listing;
    int status = uv_fs_scandir(NULL, &listing, folder, 0, NULL);
    // A folder that has just been deleted holds no sources, and that is no error.
    bool is_complete = status >= 0 || status == UV_ENOENT;
    if (!is_complete) {
        print_error(walk->settings, "cannot read %s: %s", folder, strerror(-status));
    }
    uv_dirent_t entry;
    while (uv_fs_scandir_next(&listing, &entry) == 0) {
        char *path = join_path(folder, entry.name);
        if (entry.type == UV_DIRENT_FILE) {
            visit_file(walk, path);
        } else {
            is_complete &= visit_entry(walk, path);
        }
        free(path);
    }
    uv_fs_req_cleanup(&listing);
    return is_complete;
}

bool visit_sources_at(const Settings *settings, const char *folder, const char *path, FolderVisitor visitor)
{
    Walk walk = {settings, visitor, strlen(folder) + !ends_with(folder, "/")};
    return strcmp(path, folder) == 0 ? visit_folder(&walk, folder) : visit_entry(&walk, path);
}

bool visit_sources(const Settings *settings, const char *folder, FolderVisitor visitor)
{
    return visit_sources_at(settings, folder, folder, visitor);
}
