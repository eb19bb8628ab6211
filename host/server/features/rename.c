// Rename, and the question whether a name can be renamed.
#include <string.h>

#include "host/server/features/features.h"

static json_t *write_old_name(const Request *request, const MoonlatteAnswer *answer)
{
    (void)request;
    const MoonlatteItem *item = answer->items;
    return answer->count ? json_pack("{so so}", "range", json_of_item_range(item, item->range), "placeholder",
                                     json_of_string(item->name))
                         : NULL;
}

void prepare_rename(Request *request)
{
    reply_with_answer(request, MOONLATTE_RENAME, NULL, write_old_name);
}

// The edits come file by file.
static json_t *write_edits(const Server *server, const MoonlatteAnswer *answer)
{
    json_t *workspace_edit = new_workspace_edit(server);
    json_t *edits = NULL;
    for (size_t index = 0; index < answer->count; index++) {
        const MoonlatteItem *item = &answer->items[index];
        File *file = file_of(item->document);
        if (index == 0 || item->document != item[-1].document) {
            edits = json_array();
            add_file_edits(workspace_edit, file, edits);
        }
        json_array_append_new(
            edits, json_of_edit(&file->lines, item->range, (MoonlatteText){item->name, strlen(item->name)}));
    }
    return workspace_edit;
}

static bool changes_other_files(const Request *request, const MoonlatteAnswer *answer)
{
    for (size_t index = 0; index < answer->count; index++) {
        if (file_of(answer->items[index].document) != request->file) {
            return true;
        }
    }
    return false;
}

void rename_name(Request *request)
{
    const json_t *name = json_at(request->params, "newName");
    if (!json_is_string(name) || strlen(json_string_value(name)) != json_string_length(name)) {
        send_error(request->id, INVALID_PARAMS, "newName must be a name");
        return;
    }
    MoonlatteQuestion question = {MOONLATTE_RENAME, &request->file->document, request->offset,
                                  json_string_value(name)};
    MoonlatteAnswer answer = ask_workspace(&request->server->workspace, question);
    if (request->server->workspace.is_truncated && changes_other_files(request, &answer)) {
        send_error(request->id, REQUEST_FAILED, "the workspace is too large to find every use");
    } else if (answer.refusal) {
        send_error(request->id, REQUEST_FAILED, answer.refusal);
    } else {
        send_result(request->id, write_edits(request->server, &answer));
    }
    moonlatte_free_answer(&answer);
}
