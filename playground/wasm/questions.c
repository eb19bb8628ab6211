// Answers an editor's question about a request's source, which is a workspace of its own.
#include <stdlib.h>

#include "driver/moonlatte_editor.h"
#include "playground/wasm/bridge.h"

static const char *const TOPICS[] = {
    [MOONLATTE_HOVER] = "hover", [MOONLATTE_RENAME] = "rename", [MOONLATTE_COMPLETION] = "completion",
    [MOONLATTE_NAMES] = "names", [MOONLATTE_TOKENS] = "tokens",
};

static const char *const KINDS[] = {
    [MOONLATTE_ITEM_VARIABLE] = "variable",  [MOONLATTE_ITEM_PARAMETER] = "parameter",
    [MOONLATTE_ITEM_FUNCTION] = "function",  [MOONLATTE_ITEM_METHOD] = "method",
    [MOONLATTE_ITEM_CONSTRUCTOR] = "method", [MOONLATTE_ITEM_FIELD] = "field",
    [MOONLATTE_ITEM_CLASS] = "class",        [MOONLATTE_ITEM_MODULE] = "module",
    [MOONLATTE_ITEM_MACRO] = "macro",        [MOONLATTE_ITEM_LABEL] = "label",
    [MOONLATTE_ITEM_KEYWORD] = "keyword",    [MOONLATTE_ITEM_COMMENT] = "comment",
    [MOONLATTE_ITEM_STRING] = "string",      [MOONLATTE_ITEM_NUMBER] = "number",
    [MOONLATTE_ITEM_CONSTANT] = "constant",  [MOONLATTE_ITEM_SELF] = "self",
    [MOONLATTE_ITEM_OPERATOR] = "operator",
};

static MoonlatteDocument *document_at(void *document, size_t index)
{
    return index == 0 ? document : NULL;
}

static MoonlatteDocument *find_nothing(void *document, const char *path)
{
    (void)document;
    (void)path;
    return NULL;
}

static void answer(const Request *request, MoonlatteTopic topic)
{
    MoonlatteDocument document = {
        .path = request->options.file_name, .text = request->source, .options = request->options};
    MoonlatteWorkspace workspace = {.document_at = document_at, .find = find_nothing, .context = &document};
    size_t length = 0;
    char *new_name = request_text("newName", &length);
    MoonlatteQuestion question = {topic, &document, (size_t)request_number("offset"), new_name};
    MoonlatteAnswer found = moonlatte_ask(&workspace, question);
    reply_string("error", found.refusal);
    for (size_t index = 0; index < found.count; index++) {
        const MoonlatteItem *item = &found.items[index];
        reply_item(KINDS[item->kind], item->range.start, item->range.end, item->name, item->detail,
                   item->documentation, item->depth);
    }
    moonlatte_free_answer(&found);
    moonlatte_forget_analysis(&document);
    free(new_name);
}

void bridge_ask(void)
{
    Request request;
    int topic = MOONLATTE_NAMES;
    if (read_request(&request) && read_choice("topic", TOPICS, sizeof TOPICS / sizeof *TOPICS, &topic)) {
        answer(&request, (MoonlatteTopic)topic);
    }
    free_request(&request);
}
