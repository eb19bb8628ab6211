// Writes an output file under a temporary name in its own folder, and then renames it into place, so that a
// reader sees the old content or the new. Where a rename is refused, or would lose a hard link or the owner,
// the file is overwritten in place.
#include "host/output/output_file.h"

#include <errno.h>
#include <string.h>

#include "host/output/paths.h"
#include "host/output/process.h"
#include "host/source_file.h"
#include "host/system/files.h"

// Unlike mkstemp, this gives the file the mode that the user's umask asks for.
static int create_temporary(const char *path, Text *name, int *file)
{
    text_append(name, path, folder_length_of(path));
    text_append_string(name, ".moonlatte-");
    text_append_number(name, own_process_id());
    text_append_string(name, "-");

    size_t prefix_length = name->length;
    bool made_folders = false;
    for (int attempt = 0;; attempt++) {
        text_truncate(name, prefix_length);
        text_append_number(name, attempt);
        if (name->out_of_memory) {
            return ENOMEM;
        }
        int error = open_descriptor(name->bytes, OPEN_NEW, file);
        if (error == ENOENT && !made_folders) {
            made_folders = true;
            error = make_folders(name->bytes, false);
            if (error) {
                return error;
            }
        } else if (error != EEXIST) {
            return error;
        }
    }
}

static int replace(const char *path, const FileStatus *old, const char *bytes, size_t length)
{
    Text temporary = {0};
    int file = -1;
    int error = create_temporary(path, &temporary, &file);
    if (!error) {
        error = old ? copy_owner_and_permissions(file, old) : 0;
        error = close_descriptor(file, error ? error : write_bytes(file, bytes, length, AT_CURRENT_OFFSET));
        error = error ? error : rename_file(temporary.bytes, path);
        if (error) {
            (void)delete_file(temporary.bytes);
        }
    }
    text_free(&temporary);
    return error;
}

// The folder is read-only, or the file is another user's, or it is a mount point, or on Windows it is open.
static bool forbids_only_replacing(int error)
{
    return error == EACCES || error == EPERM || error == EROFS || error == EBUSY || error == EXDEV;
}

static int set_content(int file, const char *bytes, size_t length)
{
    int error = write_bytes(file, bytes, length, 0);
    return error ? error : truncate_file(file, length);
}

// The file is not emptied first. It thus keeps its blocks, and has room for its old content on a full disk.
static int overwrite(const char *path, const Text *old_content, const char *bytes, size_t length)
{
    int file;
    int error = open_descriptor(path, OPEN_TO_WRITE, &file);
    if (error) {
        return error;
    }
    error = set_content(file, bytes, length);
    if (error && old_content) {
        (void)set_content(file, old_content->bytes, old_content->length);
    }
    return close_descriptor(file, error);
}

static int update(const char *path, const FileStatus *old, const char *bytes, size_t length)
{
    // Opening fails for a read-only file, which a rename would replace. Keeping it open also makes the system
    // free the old blocks when we close it, and not during the rename, which holds a lock on the folder.
    int file;
    int error = open_descriptor(path, OPEN_TO_WRITE, &file);
    if (error) {
        return error;
    }
    Text content = {0};
    bool is_readable = read_source_file(path, &content) == 0;
    bool is_current =
        is_readable && content.length == length && (!length || memcmp(content.bytes, bytes, length) == 0);
    // A file that has the text already only gets a new time, for tools such as make.
    bool is_done = is_current && touch_file(file);
    if (!THIS_SYSTEM.replaces_open_files) {
        (void)close_descriptor(file, 0);
    }
    if (!is_done) {
        bool has_other_names = old->link_count > 1;
        error = has_other_names ? 0 : replace(path, old, bytes, length);
        if (has_other_names || forbids_only_replacing(error)) {
            error = overwrite(path, is_readable ? &content : NULL, bytes, length);
        }
    }
    text_free(&content);
    return THIS_SYSTEM.replaces_open_files ? close_descriptor(file, error) : error;
}

// The path is no symbolic link, which a rename would replace.
static int write_link_end(const char *path, const char *bytes, size_t length)
{
    FileStatus old = status_of(path);
    bool exists = old.kind != KIND_MISSING;
    if (old.kind == KIND_FOLDER) {
        return EISDIR;
    }
    if (exists && old.kind != KIND_FILE) {
        // A pipe may wait for its reader for ever, so signals stay free to end that.
        int device;
        int error = open_descriptor(path, OPEN_TO_WRITE, &device);
        return error ? error
                     : close_descriptor(device, write_bytes(device, bytes, length, AT_CURRENT_OFFSET));
    }
    hold_off_signals();
    int error = exists ? update(path, &old, bytes, length) : replace(path, NULL, bytes, length);
    allow_signals();
    return error;
}

int write_output_file(const char *path, const char *bytes, size_t length)
{
    LinkEnd end = follow_links(path);
    int error = end.error;
    if (end.descriptor >= 0) {
        // Opening it anew would write over what the descriptor's file holds already.
        error = write_bytes(end.descriptor, bytes, length, AT_CURRENT_OFFSET);
    } else if (!error) {
        error = write_link_end(end.path.bytes, bytes, length);
    }
    text_free(&end.path);
    return error;
}

int delete_output_file(const FileRecord *written)
{
    // If the path is a symbolic link, the user made that. Only the file that it leads to is ours.
    LinkEnd end = follow_links(written->path);
    bool is_ours = !end.error && end.descriptor < 0 && has_content(end.path.bytes) &&
                   fingerprint_file(end.path.bytes) == written->fingerprint;
    int error = !is_ours ? ENOENT : delete_file(end.path.bytes);
    text_free(&end.path);
    return error;
}
