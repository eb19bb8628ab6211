// Hover, completion and signature help.
#include <stdio.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/server/features/features.h"
#include "host/server/types/types.h"

bool takes_markdown(const Server *server, const char *formats)
{
    const json_t *list = json_at(server->capabilities, formats);
    return !list || array_has_string(list, "markdown");
}

// The fence is longer than any run of backquotes in the code, which so cannot end it.
static void append_code_block(Text *markdown, const char *language, const char *code)
{
    Text fence = {0};
    text_append_string(&fence, "```");
    while (strstr(code, require_text(&fence))) {
        text_append_string(&fence, "`");
    }
    const char *const parts[] = {fence.bytes, language, "\n", code, "\n", fence.bytes};
    for (size_t index = 0; index < sizeof parts / sizeof *parts; index++) {
        text_append_string(markdown, parts[index]);
    }
    text_free(&fence);
}

// A comment is Markdown, in which a line such as `@param x` would run on from the one before.
static void append_comment(Text *markdown, const char *comment)
{
    for (; *comment; comment++) {
        text_append_string(markdown, comment[0] == '\n' && comment[1] == '@' ? "  " : "");
        text_append(markdown, comment, 1);
    }
}

json_t *write_markup(bool is_markdown, const char *language, const char *code, const char *comment)
{
    Text text = {0};
    if (code && is_markdown) {
        append_code_block(&text, language, code);
    } else {
        text_append_string(&text, code ? code : "");
    }
    text_append_string(&text, code && comment ? "\n\n" : "");
    (is_markdown ? append_comment : text_append_string)(&text, comment ? comment : "");
    json_t *markup = text.length ? json_pack("{ss so}", "kind", is_markdown ? "markdown" : "plaintext",
                                             "value", json_of_string(require_text(&text)))
                                 : NULL;
    text_free(&text);
    return markup;
}

// These topics are refused only if memory runs out, and then the answer is empty.
static json_t *write_own_answer(const Request *request, MoonlatteTopic topic, AnswerWriter *write)
{
    MoonlatteQuestion question = {topic, &request->file->document, request->offset, NULL};
    MoonlatteAnswer answer = ask_workspace(&request->server->workspace, question);
    json_t *result = write(request, &answer);
    moonlatte_free_answer(&answer);
    return result;
}

static json_t *write_hover(const Request *request, const MoonlatteAnswer *answer)
{
    const MoonlatteItem *item = answer->items;
    if (answer->count == 0) {
        return NULL;
    }
    const char *language = moonlatte_describe_dialect(request->file->document.options.dialect)->name;
    json_t *contents = write_markup(takes_markdown(request->server, "textDocument.hover.contentFormat"),
                                    language, item->detail, item->documentation);
    return json_pack("{so so}", "contents", contents, "range", json_of_item_range(item, item->range));
}

void describe_name(Request *request)
{
    reply_with_types(request, ABOUT_HOVER, write_own_answer(request, MOONLATTE_HOVER, write_hover));
}

static json_t *write_completions(const Request *request, const MoonlatteAnswer *answer)
{
    bool is_markdown =
        takes_markdown(request->server, "textDocument.completion.completionItem.documentationFormat");
    json_t *items = json_array();
    for (size_t index = 0; index < answer->count; index++) {
        const MoonlatteItem *item = &answer->items[index];
        char order[64];
        snprintf(order, sizeof order, "%d%s", item->depth, item->name);
        // What follows the cursor stays, since it may be the start of another word.
        MoonlatteRange typed = {item->range.start, request->offset};
        json_array_append_new(
            items, json_pack("{so si so so* so* so}", "label", json_of_string(item->name), "kind",
                             describe_kind(item->kind)->completion, "sortText", json_of_string(order),
                             "detail", json_of_string(item->detail), "documentation",
                             write_markup(is_markdown, NULL, NULL, item->documentation), "textEdit",
                             json_of_edit(&request->file->lines, typed,
                                          (MoonlatteText){item->name, strlen(item->name)})));
        if (item->traits & MOONLATTE_IS_GUESS) {
            json_object_set_new(json_array_get(items, index), "data", json_string(GUESSED_ITEM));
        }
    }
    return json_pack("{sb so}", "isIncomplete", false, "items", items);
}

// Tells whether the quote just before `offset` is the second of a pair on its line.
static bool closes_string(const char *text, size_t offset)
{
    bool is_closed = true;
    for (size_t at = offset; at > 0 && text[at - 1] != '\n'; at--) {
        is_closed ^= text[at - 1] == text[offset - 1] && (at == 1 || text[at - 2] != '\\');
    }
    return is_closed;
}

// The editor asks after each trigger character, but not every `.`, `:` or quote leads to a name.
// A list that nobody wants would take the Enter that ends the line.
static bool is_idle_trigger(const Request *request)
{
    const char *trigger = string_at(request->params, "context.triggerCharacter");
    const char *text = request->file->document.text.bytes;
    if (!trigger || request->offset < 2) {
        return false;
    }
    if (trigger[0] == '"' || trigger[0] == '\'') {
        return closes_string(text, request->offset);
    }
    char before = text[request->offset - 2];
    return (trigger[0] == '.' && before == '.') || (trigger[0] == ':' && !strchr(":{,( \t\n", before));
}

void complete(Request *request)
{
    if (is_idle_trigger(request)) {
        send_result(request->id, write_completions(request, &(MoonlatteAnswer){0}));
    } else {
        reply_with_types(request, ABOUT_COMPLETION,
                         write_own_answer(request, MOONLATTE_COMPLETION, write_completions));
    }
}

json_t *write_parameter_label(const Server *server, const char *label, MoonlatteRange range)
{
    if (!editor_can(
            server,
            "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport")) {
        return json_of_text(label + range.start, range.end - range.start);
    }
    PositionEncoding encoding = server->workspace.encoding;
    return json_pack("[II]", (json_int_t)count_units(encoding, label, range.start),
                     (json_int_t)count_units(encoding, label, range.end));
}

static json_t *write_signature(const Request *request, const MoonlatteAnswer *answer)
{
    const MoonlatteItem *function = answer->items;
    if (answer->count == 0) {
        return NULL;
    }
    json_t *parameters = json_array();
    size_t active = answer->count - 1; // past the last
    for (size_t index = 1; index < answer->count; index++) {
        const MoonlatteItem *parameter = &answer->items[index];
        json_array_append_new(parameters, json_pack("{so}", "label",
                                                    write_parameter_label(request->server, function->detail,
                                                                          parameter->range)));
        active = parameter->traits & MOONLATTE_IS_ACTIVE ? index - 1 : active;
    }
    bool is_markdown = takes_markdown(request->server,
                                      "textDocument.signatureHelp.signatureInformation.documentationFormat");
    return json_pack("{s[{so so* so}] si sI}", "signatures", "label", json_of_string(function->detail),
                     "documentation", write_markup(is_markdown, NULL, NULL, function->documentation),
                     "parameters", parameters, "activeSignature", 0, "activeParameter", (json_int_t)active);
}

void describe_signature(Request *request)
{
    json_t *own = write_own_answer(request, MOONLATTE_SIGNATURE, write_signature);
    if (own) {
        send_result(request->id, own);
    } else {
        reply_with_types(request, ABOUT_SIGNATURE, NULL);
    }
}
