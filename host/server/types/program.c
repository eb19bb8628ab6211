// Finds the child's program, and keeps the private folder in which the child runs and writes its own files.
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/project/places.h"
#include "host/server/types/state.h"
#include "host/system/files.h"

enum {
    MAY_EXECUTE = 1, // X_OK
};

// Adds the suffix that programs have, if the path lacks it.
static bool is_program(Text *path)
{
    const char *suffix = THIS_SYSTEM.program_suffix;
    size_t length = strlen(suffix);
    bool has_suffix =
        path->length >= length && starts_with_path(require_text(path) + path->length - length, suffix);
    text_append_string(path, has_suffix ? "" : suffix);
    uv_fs_t request;
    bool may_run = uv_fs_access(NULL, &request, require_text(path), MAY_EXECUTE, NULL) == 0;
    uv_fs_req_cleanup(&request);
    return may_run && has_content(path->bytes);
}

// A relative folder is passed over: it would lead into the workspace, where the editor has started us.
static bool search_path(const char *name, Text *path)
{
    const char *list = getenv("PATH");
    for (size_t length; list && *list; list += length + (list[length] != '\0')) {
        length = strcspn(list, (char[]){THIS_SYSTEM.list_separator, '\0'});
        text_truncate(path, 0);
        text_append(path, list, length);
        text_append_string(path, "/");
        text_append_string(path, name);
        if (is_absolute(list) && is_program(path)) {
            return true;
        }
    }
    return false;
}

static Text real_path_of(const char *path)
{
    Text real = {0};
    if (append_real_path(&real, path) != 0) {
        text_append_string(&real, path);
    }
    require_text(&real);
    return real;
}

static bool is_in_workspace(const Workspace *workspace, const char *path)
{
    Text real = real_path_of(path);
    bool is_inside = false;
    for (size_t index = 0; index < workspace->roots.count; index++) {
        const char *root = workspace->roots.entries[index].path;
        Text real_root = real_path_of(root);
        text_append_string(&real_root, ends_with(real_root.bytes, "/") ? "" : "/");
        is_inside |= starts_with_path(path, root) || starts_with_path(real.bytes, require_text(&real_root));
        text_free(&real_root);
    }
    text_free(&real);
    return is_inside;
}

static const char *follow_name(const Workspace *workspace, const char *name, bool is_trusted, Text *path)
{
    char home[MAX_PATH_BYTES];
    size_t length = sizeof home;
    bool is_from_home = name[0] == '~' && is_separator(name[1]) && uv_os_homedir(home, &length) == 0;
    if (!is_absolute(name) && !is_from_home && workspace->roots.count == 0) {
        return "is a relative path, and the workspace has no folder";
    }
    append_folder(path, is_from_home        ? respell_path(home)
                        : is_absolute(name) ? "/"
                                            : workspace->roots.entries[0].path);
    follow_path(path, is_from_home ? name + 2 : name);
    // The workspace may have brought both the setting and the program.
    if (!is_trusted && is_in_workspace(workspace, require_text(path))) {
        return "names a program in a workspace that is not trusted";
    }
    return is_program(path) ? NULL : "names no program";
}

const char *find_program(const Workspace *workspace, const char *name, bool is_trusted, Text *path)
{
    const char *problem = folder_length_of(name) > 0 ? follow_name(workspace, name, is_trusted, path)
                          : search_path(name, path)  ? NULL
                                                     : "names no program on the PATH";
    if (problem) {
        text_free(path);
    }
    return problem;
}

// It is hidden, so that no scan enters it if the workspace holds the folder for temporary files.
Text make_child_folder(void)
{
    char parent[MAX_PATH_BYTES];
    size_t length = sizeof parent;
    Text folder = {0};
    if (uv_os_tmpdir(parent, &length) != 0 || !is_absolute(parent)) {
        return folder;
    }
    char *pattern = join_path(parent, ".moonlatte-XXXXXX");
    uv_fs_t request;
    if (uv_fs_mkdtemp(NULL, &request, pattern, NULL) == 0) {
        folder = real_path_of(request.path); // as the child will spell it
        text_append_string(&folder, "/");
        require_text(&folder);
    }
    uv_fs_req_cleanup(&request);
    free(pattern);
    return folder;
}

// Unlinking fails only for a folder, so no link is followed.
void remove_child_folder(const char *folder)
{
    uv_fs_t listing;
    uv_fs_t request;
    uv_dirent_t entry;
    uv_fs_scandir(NULL, &listing, folder, 0, NULL);
    while (uv_fs_scandir_next(&listing, &entry) == 0) {
        char *path = join_path(folder, entry.name);
        if (uv_fs_unlink(NULL, &request, path, NULL) != 0 && entry.type != UV_DIRENT_LINK) {
            remove_child_folder(path);
        }
        free(path);
    }
    uv_fs_req_cleanup(&listing);
    uv_fs_rmdir(NULL, &request, folder, NULL);
}
