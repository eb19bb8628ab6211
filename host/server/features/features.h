// The handlers of the editor's requests. Each replies at once.
#ifndef MOONLATTE_HOST_SERVER_FEATURES_FEATURES_H
#define MOONLATTE_HOST_SERVER_FEATURES_FEATURES_H

#include "host/server/server.h"

// answers.c

// Makes the result of a request from the items of its answer.
typedef json_t *AnswerWriter(const Request *request, const MoonlatteAnswer *answer);

// Asks about the request's file and position, and replies with what the writer makes of that, or with the
// refusal.
void reply_with_answer(const Request *request, MoonlatteTopic topic, const char *text, AnswerWriter *write);

json_t *json_of_item_range(const MoonlatteItem *item, MoonlatteRange range);
json_t *json_of_location(const MoonlatteItem *item);

// How the protocol knows a kind of item, in its three lists of kinds.
typedef struct KindInfo {
    int completion, symbol;
    const char *token;
} KindInfo;

const KindInfo *describe_kind(MoonlatteItemKind kind);

// A WorkspaceEdit that is empty, and a way to add a file's edits to it. It takes over the edits.
json_t *new_workspace_edit(const Server *server);
void add_file_edits(json_t *workspace_edit, const File *file, json_t *edits);

// navigation.c

Handler find_definition_of_name, find_references, find_highlights;

// rename.c

Handler prepare_rename, rename_name;

// help.c

Handler describe_name, complete, describe_signature;

// `formats` names the editor's list of them, best first.
bool takes_markdown(const Server *server, const char *formats);

// NULL if there is neither code nor a comment.
json_t *write_markup(bool is_markdown, const char *language, const char *code, const char *comment);

json_t *write_parameter_label(const Server *server, const char *label, MoonlatteRange range);

// structure.c

Handler list_symbols, search_symbols, list_folds, list_selections;

// tokens.c

Handler list_tokens;
json_t *describe_tokens(void);

// actions.c

#define QUICK_FIX_KIND "quickfix"
#define FIX_ALL_KIND "source.fixAll"

Handler format_document, list_actions;

#endif
