// Keeps the text of open files the same as the editor's.
#include "host/server/jobs/jobs.h"

static MoonlatteText text_of_json(const json_t *string)
{
    return (MoonlatteText){json_string_value(string), json_string_length(string)};
}

static void take_version(File *file, const json_t *params)
{
    file->version = json_integer_value(json_at(params, "textDocument.version"));
}

void open_document(Request *request)
{
    const char *uri = string_at(request->params, "textDocument.uri");
    MoonlatteText text = text_of_json(json_at(request->params, "textDocument.text"));
    if (uri && text.bytes) {
        const char *language = string_at(request->params, "textDocument.languageId");
        take_version(open_file(&request->server->workspace, uri, language, text), request->params);
    }
}

void change_document(Request *request)
{
    File *file = request->file;
    const json_t *changes = json_at(request->params, "contentChanges");
    if (!file->is_open) {
        return;
    }
    for (size_t index = 0; index < json_array_size(changes); index++) {
        const json_t *change = json_array_get(changes, index);
        const json_t *range = json_at(change, "range");
        MoonlatteText text = text_of_json(json_at(change, "text"));
        Position start;
        Position end;
        if (text.bytes && (!range || json_is_null(range))) {
            set_text(&file->lines, text);
        } else if (text.bytes && read_position(json_at(range, "start"), &start) &&
                   read_position(json_at(range, "end"), &end)) {
            replace_text(&file->lines, start, end, text);
        }
    }
    take_version(file, request->params);
    note_new_text(&request->server->workspace, file);
}

void close_document(Request *request)
{
    if (request->file->is_open) {
        stop_check(request->server, request->file);
        clear_diagnostics(request->file);
        close_file(&request->server->workspace, request->file);
        // Its unsaved text may have defined a global.
        request_all_checks(&request->server->workspace);
    }
}

// Macros are read from disk, so saving even an open file may change what others mean.
void follow_changes_on_disk(Request *request)
{
    request->server->workspace.next_scan_time = 0;
    request_all_checks(&request->server->workspace);
}
