// Keeps the child's copies of the shadows up to date. It has those of the open files, of the files that may
// declare types or globals, and of all that these require. They exist only in its memory.
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/file_record.h"
#include "host/server/protocol/uri.h"
#include "host/server/types/state.h"

enum {
    MAX_SOURCE_BYTES = 512 * 1024,     // the child would take many seconds for each edit of a larger file
    MAX_TOTAL_BYTES = 8 * 1024 * 1024, // of Lua, after which only open files are added
    SLICE_NANOSECONDS = 10 * 1000 * 1000,
    RECHECK_MILLISECONDS = 400, // about what the child needs to find the faults of a new text
};

typedef struct Update {
    Types *types;
    File **queue; // the wanted files, the open ones first
    size_t count;
    size_t total_bytes;
} Update;

uint64_t fingerprint_lua(MoonlatteText lua)
{
    return fingerprint_text(&(Text){.bytes = (char *)lua.bytes, .length = lua.length});
}

static Mirror *mirror_of(Types *types, const File *file)
{
    PathEntry *entry = add_path(&types->mirrors, file->document.path);
    if (!entry->item) {
        entry->item = require_memory(calloc(1, sizeof(Mirror)));
    }
    return entry->item;
}

Mirror *current_mirror(const Types *types, const File *file)
{
    Mirror *mirror = file && file->is_open ? find_path_item(&types->mirrors, file->document.path) : NULL;
    return mirror && mirror->shadow.lua.bytes && mirror->revision >= file->revision ? mirror : NULL;
}

void send_text(Types *types, Mirror *mirror, const char *path, MoonlatteText lua)
{
    uint64_t fingerprint = fingerprint_lua(lua);
    if (fingerprint == mirror->sent_fingerprint) {
        return;
    }
    mirror->sent_fingerprint = fingerprint;
    types->needs_recheck =
        true; // also for a draft, since any change breaks off the child's round of the open files
    json_t *text = json_of_text(lua.bytes, lua.length);
    if (mirror->uri.length) {
        notify_child(types, "textDocument/didChange",
                     json_pack("{s{ss sI} s[{so}]}", "textDocument", "uri", mirror->uri.bytes, "version",
                               ++types->last_number, "contentChanges", "text", text));
        return;
    }
    append_uri_of_path(&mirror->uri, types->folder.bytes, NULL);
    text_append_string(&mirror->uri, mirror->is_open ? "root/" : "root/" CLOSED_FOLDER "/");
    text_append_string(&mirror->uri, moonlatte_name_shadow(path).text);
    text_append_string(&mirror->uri, ".lua");
    notify_child(types, "textDocument/didOpen",
                 json_pack("{s{ss ss sI so}}", "textDocument", "uri", require_text(&mirror->uri),
                           "languageId", "lua", "version", ++types->last_number, "text", text));
}

// Leaves only what is known of the source.
static void empty_mirror(Mirror *mirror)
{
    moonlatte_free_shadow(&mirror->shadow);
    free_lines(&mirror->lua);
    text_free(&mirror->uri);
    json_decref(mirror->required);
    json_decref(mirror->findings);
    json_decref(mirror->warnings);
    *mirror = (Mirror){.file_revision = mirror->file_revision,
                       .is_shared = mirror->is_shared,
                       .is_wanted = mirror->is_wanted};
}

static void withdraw(Types *types, Mirror *mirror)
{
    if (mirror->uri.length) {
        notify_child(types, "textDocument/didClose",
                     json_pack("{s{ss}}", "textDocument", "uri", mirror->uri.bytes));
        types->needs_recheck = true;
    }
    empty_mirror(mirror);
}

// A shadow depends on the files that it requires, and on which files there are.
static bool is_stale(const Types *types, const Mirror *mirror, const File *file)
{
    const Workspace *workspace = &types->server->workspace;
    if (!mirror->revision || mirror->revision < (file->is_open ? workspace->revision : file->revision) ||
        mirror->file_count != workspace->count) {
        return true;
    }
    for (size_t index = 0; index < json_array_size(mirror->required); index++) {
        const File *required =
            file_at_path(types, json_string_value(json_array_get(mirror->required, index)));
        if (!required || required->revision > mirror->revision) {
            return true;
        }
    }
    return false;
}

static void rewrite(Types *types, Mirror *mirror, File *file)
{
    Workspace *workspace = &types->server->workspace;
    MoonlatteWorkspace view = view_of_workspace(workspace);
    MoonlatteShadow shadow = moonlatte_shadow(&view, &file->document);
    require_memory(shadow.storage);
    if (mirror->is_open != file->is_open) {
        withdraw(types, mirror);
    }
    mirror->is_open = file->is_open;
    mirror->revision = workspace->revision;
    mirror->file_count = workspace->count;
    mirror->size = shadow.lua.length;
    json_decref(mirror->required);
    mirror->required = json_array();
    for (size_t index = 0; index < shadow.required_count; index++) {
        json_array_append_new(mirror->required, json_string_nocheck(shadow.required[index]));
    }
    if (fingerprint_lua(shadow.lua) != mirror->fingerprint) {
        mirror->fingerprint = fingerprint_lua(shadow.lua);
        types->members_fingerprint = mirror == types->members_mirror ? types->members_fingerprint : 0;
    }
    if (file->is_open) {
        set_text(&mirror->lua, shadow.lua);
        moonlatte_free_shadow(&mirror->shadow);
        mirror->shadow = shadow;
    } else {
        send_text(types, mirror, file->document.path, shadow.lua);
        moonlatte_free_shadow(&shadow);
    }
}

static bool is_shared(Mirror *mirror, const File *file)
{
    if (mirror->file_revision != file->revision) {
        const char *text = file->document.text.bytes;
        mirror->file_revision = file->revision;
        mirror->is_shared =
            strstr(text, file->document.options.dialect == MOONLATTE_YUESCRIPT ? "global " : "export ") ||
            strstr(text, "@class ") || strstr(text, "@alias ") || strstr(text, "@enum ");
    }
    return mirror->is_shared;
}

bool can_have_shadow(const File *file)
{
    return !ends_with(file->document.path, ".lua") && file->document.text.length <= MAX_SOURCE_BYTES;
}

static void want(Update *update, File *file)
{
    if (!file || !can_have_shadow(file)) {
        return;
    }
    Mirror *mirror = mirror_of(update->types, file);
    if (!mirror->is_wanted) {
        mirror->is_wanted = true;
        if (update->count % 256 == 0) {
            update->queue = require_memory(realloc(update->queue, (update->count + 256) * sizeof(File *)));
        }
        update->queue[update->count++] = file;
    }
}

// Works through the queue from `*done` on. Returns false if the time is up.
static bool update_queued(Update *update, size_t *done, uint64_t end_time)
{
    Types *types = update->types;
    for (; *done < update->count; ++*done) {
        File *file = update->queue[*done];
        Mirror *mirror = mirror_of(types, file);
        if (!file->is_open && update->total_bytes > MAX_TOTAL_BYTES) {
            mirror->is_wanted = false;
            continue;
        }
        if (mirror->is_open != file->is_open || is_stale(types, mirror, file)) {
            rewrite(types, mirror, file);
            if (uv_hrtime() > end_time) {
                return false;
            }
        }
        update->total_bytes += mirror->size;
        for (size_t index = 0; index < json_array_size(mirror->required); index++) {
            want(update, file_at_path(types, json_string_value(json_array_get(mirror->required, index))));
        }
    }
    return true;
}

static void withdraw_unwanted(Types *types)
{
    for (size_t index = types->mirrors.count; index-- > 0;) {
        const PathEntry *entry = &types->mirrors.entries[index];
        Mirror *mirror = entry->item;
        if (!mirror->is_wanted) {
            withdraw(types, mirror);
        }
        if (!file_at_path(types, entry->path)) {
            free(mirror);
            remove_paths(&types->mirrors, (PathRange){index, index + 1});
        }
    }
}

// These go last, since the child looks for their faults at once, and would find false ones without the rest.
static void send_open_files(const Update *update)
{
    Types *types = update->types;
    const Question *next = types->questions;
    const char *uri = NULL;
    for (size_t index = 0; index < update->count && update->queue[index]->is_open; index++) {
        const char *path = update->queue[index]->document.path;
        Mirror *mirror = mirror_of(types, update->queue[index]);
        bool awaits_draft =
            mirror->uri.length && next && next->draft.lua.bytes && strcmp(next->path.bytes, path) == 0;
        if (!awaits_draft) {
            send_text(types, mirror, path, mirror->shadow.lua);
        }
        uri = mirror->uri.bytes;
    }
    // The child takes the saving of any file as the cue to look at all open ones again.
    if (types->needs_recheck && update->count > 1) {
        notify_child(types, "textDocument/didSave", json_pack("{s{ss}}", "textDocument", "uri", uri));
    }
    types->needs_recheck = false;
    schedule_warnings(types, RECHECK_MILLISECONDS);
}

bool update_mirrors(Types *types)
{
    const Workspace *workspace = &types->server->workspace;
    uint64_t end_time = uv_hrtime() + SLICE_NANOSECONDS;
    Update update = {.types = types};
    size_t done = 0;
    for (size_t index = 0; index < types->mirrors.count; index++) {
        ((Mirror *)types->mirrors.entries[index].item)->is_wanted = false;
    }
    for (size_t index = 0; index < workspace->count; index++) {
        want(&update, workspace->files[index]->is_open ? workspace->files[index] : NULL);
    }
    bool is_finished = update_queued(&update, &done, end_time);
    for (size_t index = 0; is_finished && done > 0 && index < workspace->count; index++) {
        File *file = workspace->files[index];
        want(&update, is_shared(mirror_of(types, file), file) ? file : NULL);
    }
    is_finished = is_finished && update_queued(&update, &done, end_time);
    if (is_finished) {
        withdraw_unwanted(types);
        send_open_files(&update);
    }
    free(update.queue);
    return is_finished;
}

void free_mirrors(Types *types)
{
    for (size_t index = 0; index < types->mirrors.count; index++) {
        empty_mirror(types->mirrors.entries[index].item);
        free(types->mirrors.entries[index].item);
    }
    free_path_index(&types->mirrors);
}
