// Walks the workspace's folders. Not every editor reports changes on disk, so the server looks for itself.
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/server/protocol/uri.h"
#include "host/server/workspace/workspace.h"
#include "host/system/files.h"

enum {
    MAX_ENTRIES = 200000, // someone may open an editor in their home folder
    // A scan of this many takes too little time to matter. After a larger one there is a pause, which keeps
    // scanning to a few hundredths of the time.
    FEW_ENTRIES = 200,
    PAUSE_NANOSECONDS_PER_ENTRY = 500 * 1000,
};

typedef struct Scan {
    Workspace *workspace;
    PathIndex visited; // of folders, since roots may overlap
    size_t entries;
} Scan;

static Text folder_of_uri(const char *uri)
{
    Text folder = {0};
    if (uri && append_path_of_uri(&folder, uri)) {
        text_append_string(&folder, ends_with(require_text(&folder), "/") ? "" : "/");
        require_text(&folder);
    }
    return folder;
}

void add_root(Workspace *workspace, const char *uri)
{
    Text folder = folder_of_uri(uri);
    if (folder.bytes) {
        add_path(&workspace->roots, folder.bytes);
        note_uri_spelling(workspace, uri);
    }
    text_free(&folder);
}

void remove_root(Workspace *workspace, const char *uri)
{
    Text folder = folder_of_uri(uri);
    for (size_t index = 0; index < workspace->roots.count; index++) {
        if (compare_paths(workspace->roots.entries[index].path, text_string(&folder), MAX_PATH_BYTES) == 0) {
            remove_paths(&workspace->roots, (PathRange){index, index + 1});
        }
    }
    // The scan that follows finds those files again that are under another root.
    for (size_t index = 0; index < workspace->count; index++) {
        workspace->files[index]->is_on_disk = false;
    }
    drop_lost_files(workspace);
    text_free(&folder);
}

// Windows lists a folder as a link if it is kept in a cloud.
static bool is_folder_entry(const char *path, uv_dirent_type_t listed)
{
    bool is_doubtful = listed == UV_DIRENT_UNKNOWN || listed == UV_DIRENT_LINK;
    return is_doubtful ? status_of_link(path).kind == KIND_FOLDER : listed == UV_DIRENT_DIR;
}

static void take_file(Workspace *workspace, const char *folder, const char *path)
{
    bool is_wanted =
        ends_with(path, ".lua") || is_source_path(workspace, find_profile(workspace, folder), path);
    File *file = is_wanted ? find_file_by_path(workspace, path) : NULL;
    if (file) {
        file->document.is_library = false;
    }
}

// A link to a folder is not followed, as it may lead in a circle. The project's `include` does not count: a
// file that is not built may still use a name.
static void scan_folder(Scan *scan, const char *folder, bool descends)
{
    if (find_path_item(&scan->visited, folder)) {
        return;
    }
    add_path(&scan->visited, folder)->item = descends ? scan : NULL;
    uv_fs_t listing;
    uv_fs_scandir(NULL, &listing, folder, 0, NULL);
    uv_dirent_t entry;
    while (uv_fs_scandir_next(&listing, &entry) == 0 && ++scan->entries <= MAX_ENTRIES) {
        if (entry.name[0] == '.' || strcmp(entry.name, "node_modules") == 0) {
            continue;
        }
        char *path = join_path(folder, entry.name);
        if (!is_folder_entry(path, entry.type)) {
            take_file(scan->workspace, folder, path);
        } else if (descends) {
            char *inner = join_path(path, "");
            scan_folder(scan, inner, true);
            free(inner);
        }
        free(path);
    }
    uv_fs_req_cleanup(&listing);
}

static void scan_roots(Scan *scan)
{
    Workspace *workspace = scan->workspace;
    for (size_t index = 0; index < workspace->roots.count; index++) {
        scan_folder(scan, workspace->roots.entries[index].path, true);
    }
    // A file that is opened from elsewhere brings its project along, or else the files beside it.
    for (size_t index = 0; index < workspace->count; index++) {
        File *file = workspace->files[index];
        if (file->is_open && file->document.is_library && is_absolute(file->document.path)) {
            scan_folder(scan, file->profile->home.bytes, file->profile->project != NULL);
        }
        file->document.is_library &= !file->is_open;
    }
}

void scan_workspace(Workspace *workspace)
{
    uint64_t revision = workspace->revision;
    size_t known = workspace->count;
    free_profiles(workspace);
    for (size_t index = 0; index < known; index++) {
        File *file = workspace->files[index];
        file->document.is_library = true;
        if (file->is_open || follow_disk(workspace, file)) {
            apply_profile(workspace, file);
        }
    }
    drop_lost_files(workspace);

    Scan scan = {.workspace = workspace};
    scan_roots(&scan);
    free_path_index(&scan.visited);
    workspace->is_truncated = scan.entries > MAX_ENTRIES;
    workspace->next_scan_time =
        scan.entries <= FEW_ENTRIES ? 0 : uv_hrtime() + (uint64_t)scan.entries * PAUSE_NANOSECONDS_PER_ENTRY;
    // Another file may hold macros that an open one imports, or define its globals.
    if (workspace->revision != revision) {
        request_all_checks(workspace);
    }
}

void scan_if_due(Workspace *workspace)
{
    if (uv_hrtime() >= workspace->next_scan_time) {
        scan_workspace(workspace);
    }
}
