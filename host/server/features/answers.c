// What the handlers share in putting an answer into JSON.
#include <assert.h>

#include "host/server/features/features.h"

// The numbers are the protocol's CompletionItemKind and SymbolKind.
static const KindInfo KINDS[] = {
    [MOONLATTE_ITEM_VARIABLE] = {6, 13, "variable"}, [MOONLATTE_ITEM_PARAMETER] = {6, 13, "parameter"},
    [MOONLATTE_ITEM_FUNCTION] = {3, 12, "function"}, [MOONLATTE_ITEM_METHOD] = {2, 6, "method"},
    [MOONLATTE_ITEM_CONSTRUCTOR] = {4, 9, "method"}, [MOONLATTE_ITEM_FIELD] = {5, 8, "property"},
    [MOONLATTE_ITEM_CLASS] = {7, 5, "class"},        [MOONLATTE_ITEM_MODULE] = {9, 2, "namespace"},
    [MOONLATTE_ITEM_MACRO] = {3, 12, "macro"},       [MOONLATTE_ITEM_LABEL] = {18, 13, "label"},
    [MOONLATTE_ITEM_KEYWORD] = {14, 13, "keyword"},
};

const KindInfo *describe_kind(MoonlatteItemKind kind)
{
    assert(kind < sizeof KINDS / sizeof *KINDS);
    return &KINDS[kind];
}

void reply_with_answer(const Request *request, MoonlatteTopic topic, const char *text, AnswerWriter *write)
{
    MoonlatteQuestion question = {topic, request->file ? &request->file->document : NULL, request->offset,
                                  text};
    MoonlatteAnswer answer = ask_workspace(&request->server->workspace, question);
    if (answer.refusal) {
        send_error(request->id, REQUEST_FAILED, answer.refusal);
    } else {
        send_result(request->id, write(request, &answer));
    }
    moonlatte_free_answer(&answer);
}

json_t *json_of_item_range(const MoonlatteItem *item, MoonlatteRange range)
{
    return json_of_range(&file_of(item->document)->lines, range);
}

json_t *json_of_location(const MoonlatteItem *item)
{
    return json_pack("{so so}", "uri", json_of_string(file_of(item->document)->uri.bytes), "range",
                     json_of_item_range(item, item->range));
}

// With versions, the editor refuses the edit if the user has typed in the meantime.
json_t *new_workspace_edit(const Server *server)
{
    return editor_can(server, "workspace.workspaceEdit.documentChanges")
               ? json_pack("{s[]}", "documentChanges")
               : json_pack("{s{}}", "changes");
}

void add_file_edits(json_t *workspace_edit, const File *file, json_t *edits)
{
    json_t *changes = json_at(workspace_edit, "changes");
    if (changes) {
        json_object_set_new(changes, file->uri.bytes, edits);
        return;
    }
    json_array_append_new(json_at(workspace_edit, "documentChanges"),
                          json_pack("{s{so so?} so}", "textDocument", "uri", json_of_string(file->uri.bytes),
                                    "version", file->is_open ? json_integer(file->version) : NULL, "edits",
                                    edits));
}
