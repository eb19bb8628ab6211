// Keeps the list of files, and their text.
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/server/protocol/uri.h"
#include "host/server/workspace/workspace.h"
#include "host/source_file.h"
#include "host/system/system.h"

enum {
    MAX_UNOPENED_BYTES = 16 * 1024 * 1024 // a larger source is data, and counts as empty until it is opened
};

static File *add_file(Workspace *workspace, const char *path)
{
    if (workspace->count == workspace->capacity) {
        workspace->capacity = 2 * workspace->capacity + 16;
        workspace->files = require_memory(realloc(workspace->files, workspace->capacity * sizeof(File *)));
    }
    File *file = workspace->files[workspace->count++] = require_memory(calloc(1, sizeof *file));
    PathEntry *entry = add_path(&workspace->by_path, path);
    entry->item = file;
    file->document.path = entry->path;
    file->document.text.bytes = "";
    file->document.is_library = true; // until a scan finds it
    file->lines.encoding = workspace->encoding;
    file->named_dialect = workspace->flags->compiler.dialect;
    append_uri_of_path(&file->uri, path, workspace->model_uri.bytes);
    require_text(&file->uri);
    apply_profile(workspace, file);
    return file;
}

static void free_file(File *file)
{
    moonlatte_forget_analysis(&file->document);
    json_decref(file->findings);
    text_free(&file->uri);
    text_free(&file->defined_globals);
    free_lines(&file->lines);
    free(file);
}

void note_new_text(Workspace *workspace, File *file)
{
    moonlatte_forget_analysis(&file->document);
    file->document.text = text_of_lines(&file->lines);
    file->revision = ++workspace->revision;
    file->needs_check = file->is_open;
    file->knows_definitions = false;
    json_decref(file->findings);
    file->findings = NULL;
}

void request_all_checks(const Workspace *workspace)
{
    for (size_t index = 0; index < workspace->count; index++) {
        workspace->files[index]->needs_check = workspace->files[index]->is_open;
    }
}

// Reading anything else, such as a named pipe, could wait for ever.
static bool is_regular_file(const char *path, uv_stat_t *status)
{
    uv_fs_t request;
    bool is_regular = is_absolute(path) && uv_fs_stat(NULL, &request, path, NULL) == 0 &&
                      (request.statbuf.st_mode & S_IFMT) == S_IFREG;
    if (is_regular) {
        *status = request.statbuf;
    }
    return is_regular;
}

static bool is_unchanged(const uv_stat_t *old, const uv_stat_t *now)
{
    return old->st_size == now->st_size && old->st_ino == now->st_ino &&
           old->st_mtim.tv_sec == now->st_mtim.tv_sec && old->st_mtim.tv_nsec == now->st_mtim.tv_nsec &&
           old->st_ctim.tv_sec == now->st_ctim.tv_sec && old->st_ctim.tv_nsec == now->st_ctim.tv_nsec;
}

static void read_from_disk(Workspace *workspace, File *file, const uv_stat_t *status)
{
    const char *path = file->document.path;
    Text content = {0};
    if (ends_with(path, ".lua") || status->st_size > MAX_UNOPENED_BYTES ||
        read_source_file(path, &content) != 0) {
        text_truncate(&content, 0);
    }
    set_text(&file->lines, (MoonlatteText){text_string(&content), content.length});
    // An editor that opens the file drops the mark.
    file->lines.has_mark = false;
    text_free(&content);
    file->status = *status;
    file->is_on_disk = true;
    note_new_text(workspace, file);
}

bool follow_disk(Workspace *workspace, File *file)
{
    uv_stat_t status;
    if (!is_regular_file(file->document.path, &status)) {
        file->is_on_disk = false;
    } else if (!file->is_on_disk || !is_unchanged(&file->status, &status)) {
        read_from_disk(workspace, file, &status);
    }
    return file->is_on_disk;
}

File *find_file_by_path(Workspace *workspace, const char *path)
{
    File *file = find_path_item(&workspace->by_path, path);
    uv_stat_t status;
    if (!file && is_regular_file(path, &status)) {
        file = add_file(workspace, path);
        read_from_disk(workspace, file, &status);
    }
    return file;
}

// A document that is no file goes by its URI.
static Text path_of_document(const char *uri)
{
    Text path = {0};
    if (!append_path_of_uri(&path, uri)) {
        text_append_string(&path, is_absolute(uri) ? "unknown:" : "");
        text_append_string(&path, uri);
    }
    require_text(&path);
    return path;
}

File *find_file(Workspace *workspace, const char *uri)
{
    Text path = path_of_document(uri);
    File *file = find_file_by_path(workspace, path.bytes);
    text_free(&path);
    return file;
}

void note_uri_spelling(Workspace *workspace, const char *uri)
{
    if (!workspace->model_uri.bytes && strncmp(uri, "file:", strlen("file:")) == 0) {
        text_append_string(&workspace->model_uri, uri);
        text_append_string(&workspace->model_uri, "/");
    }
}

File *open_file(Workspace *workspace, const char *uri, const char *language, MoonlatteText text)
{
    note_uri_spelling(workspace, uri);
    Text path = path_of_document(uri);
    File *file = find_path_item(&workspace->by_path, path.bytes);
    file = file ? file : add_file(workspace, path.bytes);
    text_free(&path);
    for (MoonlatteDialect each = 0; language && moonlatte_describe_dialect(each); each++) {
        const MoonlatteDialectInfo *dialect = moonlatte_describe_dialect(each);
        if (strcmp(language, dialect->name) == 0 || strcmp(language, dialect->suffix + 1) == 0) {
            file->named_dialect = each;
        }
    }
    text_truncate(&file->uri, 0);
    text_append_string(&file->uri, uri);
    require_text(&file->uri);
    file->is_open = true;
    workspace->next_scan_time = file->document.is_library ? 0 : workspace->next_scan_time;
    set_text(&file->lines, text);
    note_new_text(workspace, file);
    apply_profile(workspace, file);
    return file;
}

void close_file(Workspace *workspace, File *file)
{
    file->is_open = file->is_on_disk = file->needs_check = false;
    if (!follow_disk(workspace, file)) {
        drop_lost_files(workspace);
    }
}

void drop_lost_files(Workspace *workspace)
{
    size_t kept = 0;
    for (size_t index = 0; index < workspace->count; index++) {
        File *file = workspace->files[index];
        if (file->is_open || file->is_on_disk) {
            workspace->files[kept++] = file;
            continue;
        }
        size_t place = find_paths_under(&workspace->by_path, file->document.path).start;
        free_file(file);
        remove_paths(&workspace->by_path, (PathRange){place, place + 1});
        workspace->revision++;
    }
    workspace->count = kept;
}

bool is_source_path(const Workspace *workspace, const Profile *profile, const char *path)
{
    MoonlatteDialect dialect;
    return has_source_suffix(path, MOONLATTE_MOONSCRIPT) ||
           is_source_by_project(workspace->flags, profile->settings.project, path, &dialect);
}

static MoonlatteDocument *document_at(void *context, size_t index)
{
    const Workspace *workspace = context;
    return index < workspace->count ? &workspace->files[index]->document : NULL;
}

static MoonlatteDocument *find_document(void *workspace, const char *path)
{
    // A module's name may hold `//`, and then the path would be a second name for its file.
    File *file = strstr(path + (root_length_of(path) > 1), "//") ? NULL : find_file_by_path(workspace, path);
    return file ? &file->document : NULL;
}

static MoonlatteText read_lua(void *context, const MoonlatteDocument *document)
{
    Text *text = &((Workspace *)context)->lua_text;
    text_truncate(text, 0);
    if (file_of(document)->status.st_size <= MAX_UNOPENED_BYTES) {
        read_source_file(document->path, text);
    }
    return (MoonlatteText){text_string(text), text->length};
}

MoonlatteWorkspace view_of_workspace(Workspace *workspace)
{
    return (MoonlatteWorkspace){document_at, find_document, workspace, read_lua};
}

MoonlatteAnswer ask_workspace(Workspace *workspace, MoonlatteQuestion question)
{
    MoonlatteWorkspace view = view_of_workspace(workspace);
    MoonlatteAnswer answer = moonlatte_ask(&view, question);
    text_free(&workspace->lua_text);
    return answer;
}

void free_workspace(Workspace *workspace)
{
    for (size_t index = 0; index < workspace->count; index++) {
        free_file(workspace->files[index]);
    }
    free(workspace->files);
    free_path_index(&workspace->by_path);
    free_path_index(&workspace->roots);
    text_free(&workspace->model_uri);
    free_profiles(workspace);
}
