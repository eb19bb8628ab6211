// Translates the child's answers about a shadow into answers about the source. A child may send anything, so
// each result is built anew from the parts that have the right form.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/server/features/features.h"
#include "host/server/types/state.h"

#define LUA_FENCE "```lua\n"
#define MEMBER_INDENT "    "

enum {
    MAX_ITEMS = 5000, // of any list
    MAX_HINT_BYTES = 40,
    // The protocol's CompletionItemKind and InlayHintKind.
    COMPLETES_METHOD = 2,
    COMPLETES_FUNCTION = 3,
    COMPLETES_FIELD = 5,
    COMPLETES_PROPERTY = 10,
    COMPLETES_ENUM = 13, // a field that has a constant
    COMPLETES_ENUM_MEMBER = 20,
    TYPE_HINT = 1,
    PARAMETER_HINT = 2,
};

static size_t count_items(const json_t *list)
{
    return json_array_size(list) < MAX_ITEMS ? json_array_size(list) : MAX_ITEMS;
}

void append_revealed(Text *text, const char *bytes, size_t length)
{
    size_t start = text->length;
    text_append(text, bytes, length);
    moonlatte_reveal_names(require_text(text) + start);
    text_truncate(text, start + strlen(text->bytes + start));
}

// A class's own type would list the members of its instances.
static bool tells_nothing(const char *code)
{
    return strchr(code, '\n') ? strstr(code, ": class ") && strstr(code, ": class ") < strchr(code, '\n')
                              : ends_with(code, ": unknown") || ends_with(code, ": any");
}

// The constructor is left out of a list of members.
static void append_code(Text *code, const char *start, const char *end)
{
    for (size_t length; start < end; start += length) {
        const char *line_break = memchr(start, '\n', (size_t)(end - start));
        length = (size_t)((line_break ? line_break + 1 : end) - start);
        bool is_constructor = strncmp(start, MEMBER_INDENT MOONLATTE_SHADOW_CONSTRUCTOR,
                                      strlen(MEMBER_INDENT MOONLATTE_SHADOW_CONSTRUCTOR)) == 0;
        append_revealed(code, start, is_constructor ? 0 : length);
    }
    append_revealed(code, "", 0);
}

// The child's text is a block of Lua and then a description. While it loads, it has no such block.
json_t *merge_hover(const Server *server, const Question *question, json_t *hover)
{
    const char *value = string_at(hover, "contents.value");
    const char *start = value ? strstr(value, LUA_FENCE) : NULL;
    const char *end = start ? strstr(start + strlen(LUA_FENCE), "\n```") : NULL;
    if (!end) {
        return json_incref(question->own);
    }
    start += strlen(LUA_FENCE);
    Text code = {0};
    append_code(&code, start, end);
    Text description = {0};
    if (question->own) {
        text_append_string(&description, string_at(question->own, "contents.value"));
    } else {
        end += strlen("\n```");
        end += strspn(end, "\n-");
        append_revealed(&description, end, strlen(end));
    }
    json_t *merged =
        tells_nothing(code.bytes)
            ? json_incref(question->own)
            : json_pack("{so sO}", "contents",
                        write_markup(takes_markdown(server, "textDocument.hover.contentFormat"), "lua",
                                     code.bytes, description.length ? require_text(&description) : NULL),
                        "range", question->word);
    text_free(&code);
    text_free(&description);
    return merged;
}

// A label is a name, which its parameters or a `?` may follow, or a string in quotes. The text is empty if
// the item is something else, such as the key `[1]`, or a string where a name is due.
static MoonlatteText text_of_item(const char *label, MoonlatteMarkKind place)
{
    bool is_quoted = label[0] == '"' || label[0] == '\'';
    const char *start = label + is_quoted;
    size_t length = place == MOONLATTE_MARK_STRING ? strcspn(start, "\"'\\#") : 0;
    while (is_name_byte(start[length])) {
        length++;
    }
    bool is_whole = is_quoted ? start[length] == label[0] : strchr("(?", start[length]) != NULL;
    bool fits = place == MOONLATTE_MARK_STRING ? is_quoted : !isdigit((unsigned char)*start);
    return (MoonlatteText){start, is_whole && fits ? length : 0};
}

// The kind to offer an item as, or 0 if it has no place at the cursor.
static json_int_t choose_kind(MoonlatteMarkKind place, json_int_t kind)
{
    bool is_callable = kind == COMPLETES_METHOD || kind == COMPLETES_FUNCTION;
    switch (place) {
    case MOONLATTE_MARK_STRING:
        return kind == COMPLETES_ENUM_MEMBER ? kind : 0;
    case MOONLATTE_MARK_ITEM:
        return kind == COMPLETES_PROPERTY ? kind : 0;
    case MOONLATTE_MARK_METHOD:
        return is_callable ? kind : 0;
    default:
        return is_callable ? kind
               : kind == COMPLETES_FIELD || kind == COMPLETES_ENUM || kind == COMPLETES_PROPERTY
                   ? COMPLETES_FIELD
                   : 0;
    }
}

// The child takes the word that the draft has at the cursor for a member that exists.
static bool is_made_up(const MoonlatteShadow *draft, const char *name)
{
    MoonlatteRange word = draft->cursor.lua;
    return strncmp(name, MOONLATTE_SHADOW_PREFIX, strlen(MOONLATTE_SHADOW_PREFIX)) == 0 ||
           strncmp(name, draft->lua.bytes + word.start, word.end - word.start) == 0;
}

// A key comes before all of our own items, and anything else with the inherited members.
static json_t *write_item(const Question *question, const char *name, const char *label, json_int_t kind)
{
    Text order = {0};
    text_append_string(&order, kind == COMPLETES_PROPERTY ? "!" : "1");
    text_append_string(&order, name);
    Text detail = {0};
    append_revealed(&detail, label, strchr(label, '(') ? strlen(label) : 0);
    json_t *item = json_pack("{so sI so so* s{sO so}}", "label", json_of_string(name), "kind", kind,
                             "sortText", json_of_string(require_text(&order)), "detail",
                             detail.length ? json_of_string(detail.bytes) : NULL, "textEdit", "range",
                             question->word, "newText", json_of_string(name));
    text_free(&order);
    text_free(&detail);
    return item;
}

// `typed` has the names of the child's members as its keys.
static void drop_wrong_guesses(json_t *items, const json_t *typed)
{
    for (size_t index = json_object_size(typed) ? json_array_size(items) : 0; index-- > 0;) {
        const json_t *item = json_array_get(items, index);
        if (is_json_string(json_at(item, "data"), GUESSED_ITEM) &&
            !json_object_get(typed, string_at(item, "label"))) {
            json_array_remove(items, index);
        }
    }
}

json_t *merge_completion(const Question *question, json_t *completion)
{
    json_t *typed = json_object();
    json_t *items = json_at(question->own, "items");
    json_t *offered = json_object();
    for (size_t index = 0; index < json_array_size(items); index++) {
        json_object_set_new(offered, string_at(json_array_get(items, index), "label"), json_true());
    }
    json_t *members = json_at(completion, "items");
    for (size_t index = 0; index < count_items(members); index++) {
        json_t *member = json_array_get(members, index);
        const char *label = string_at(member, "label") ? string_at(member, "label") : "";
        MoonlatteMarkKind place = question->draft.cursor.kind;
        json_int_t kind = choose_kind(place, json_integer_value(json_at(member, "kind")));
        MoonlatteText word = text_of_item(label, place);
        Text name = {0};
        text_append(&name, word.bytes, word.length);
        text_append_string(&name, place == MOONLATTE_MARK_ITEM ? ":" : "");
        bool is_member = kind && word.length && !is_made_up(&question->draft, require_text(&name));
        if (is_member && !json_object_get(offered, name.bytes)) {
            json_object_set_new(offered, name.bytes, json_true());
            json_array_append_new(items, write_item(question, name.bytes, label, kind));
        }
        if (is_member) {
            json_object_set_new(typed, name.bytes, json_true());
        }
        text_free(&name);
    }
    drop_wrong_guesses(items, typed);
    json_decref(typed);
    json_decref(offered);
    return json_incref(question->own);
}

// The label is put together piece by piece, since the names that are revealed move its parameters.
static json_t *translate_signature(const Server *server, json_t *signature)
{
    Lines original = {0};
    const char *label = string_at(signature, "label");
    set_text(&original, (MoonlatteText){label, strlen(label)});
    const char *bytes = text_of_lines(&original).bytes;
    Text revealed = {0};
    size_t done = 0;
    json_t *parameters = json_array();
    json_t *listed = json_at(signature, "parameters");
    for (size_t index = 0; index < count_items(listed); index++) {
        MoonlatteRange range = {0};
        for (size_t side = 0; side < 2; side++) {
            Position position = {0};
            read_count(json_array_get(json_at(json_array_get(listed, index), "label"), side),
                       &position.character);
            size_t offset = offset_of_position(&original, position);
            append_revealed(&revealed, bytes + done, offset > done ? offset - done : 0);
            done = offset > done ? offset : done;
            *(side ? &range.end : &range.start) = revealed.length;
        }
        json_array_append_new(
            parameters, json_pack("{so}", "label", write_parameter_label(server, revealed.bytes, range)));
    }
    append_revealed(&revealed, bytes + done, strlen(bytes + done));
    const char *comment = string_at(signature, "documentation.value");
    Text documentation = {0};
    append_revealed(&documentation, comment ? comment : "", comment ? strlen(comment) : 0);
    bool is_markdown =
        takes_markdown(server, "textDocument.signatureHelp.signatureInformation.documentationFormat");
    json_t *translated =
        json_pack("{so so* so}", "label", json_of_string(revealed.bytes), "documentation",
                  write_markup(is_markdown, NULL, NULL, documentation.bytes), "parameters", parameters);
    text_free(&documentation);
    text_free(&revealed);
    free_lines(&original);
    return translated;
}

json_t *translate_signatures(const Server *server, json_t *help)
{
    json_t *listed = json_at(help, "signatures");
    json_t *signatures = json_array();
    for (size_t index = 0; index < count_items(listed) && string_at(json_array_get(listed, index), "label");
         index++) {
        json_t *signature = translate_signature(server, json_array_get(listed, index));
        // It repeats one that it finds in several ways.
        if (!json_equal(signature, json_array_get(signatures, json_array_size(signatures) - 1))) {
            json_array_append(signatures, signature);
        }
        json_decref(signature);
    }
    size_t active = 0;
    read_count(json_at(json_array_get(listed, 0), "activeParameter"), &active);
    json_t *result = json_array_size(signatures)
                         ? json_pack("{sO si sI}", "signatures", signatures, "activeSignature", 0,
                                     "activeParameter", (json_int_t)active)
                         : NULL;
    json_decref(signatures);
    return result;
}

// Where a hint of the Lua goes in the source.
typedef struct HintPlace {
    size_t lua, source;
    json_int_t kind;
} HintPlace;

static int compare_places(const void *a, const void *b)
{
    const HintPlace *first = a;
    const HintPlace *second = b;
    return first->lua != second->lua ? (first->lua > second->lua) - (first->lua < second->lua)
                                     : (int)(first->kind - second->kind);
}

// A type follows a new variable, and a parameter's name goes before its argument. Returns their number.
static size_t list_hint_places(const MoonlatteShadow *shadow, MoonlatteRange range, HintPlace *places)
{
    size_t count = 0;
    for (const MoonlatteMark *mark = shadow->marks; mark < shadow->marks + shadow->mark_count; mark++) {
        HintPlace place = mark->kind == MOONLATTE_MARK_ARGUMENT
                              ? (HintPlace){mark->lua.start, mark->source.start, PARAMETER_HINT}
                              : (HintPlace){mark->lua.end, mark->source.end, TYPE_HINT};
        if ((mark->kind == MOONLATTE_MARK_ARGUMENT || mark->kind == MOONLATTE_MARK_NEW_VARIABLE) &&
            range.start <= place.source && place.source <= range.end) {
            places[count++] = place;
        }
    }
    qsort(places, count, sizeof *places, compare_places);
    return count;
}

// Empty if the hint says nothing that the source does not show.
static Text label_of_hint(json_t *hint)
{
    json_t *label = json_at(hint, "label");
    const char *text =
        json_is_string(label) ? json_string_value(label) : string_at(json_array_get(label, 0), "value");
    Text shown = {0};
    if (text && strcmp(text, ": function") != 0 && strcmp(text, "self:") != 0) {
        append_revealed(&shown, text, strcspn(text, "\n"));
    }
    if (shown.length > MAX_HINT_BYTES) {
        size_t length = MAX_HINT_BYTES;
        while (length && (shown.bytes[length] & 0xC0) == 0x80) {
            length--;
        }
        text_truncate(&shown, length);
        text_append_string(&shown, "...");
    }
    return shown;
}

json_t *translate_hints(Mirror *mirror, File *file, MoonlatteRange range, json_t *hints)
{
    HintPlace *places = require_memory(malloc((mirror->shadow.mark_count + 1) * sizeof *places));
    size_t count = list_hint_places(&mirror->shadow, range, places);
    json_t *translated = json_array();
    for (size_t index = 0; index < count_items(hints); index++) {
        json_t *hint = json_array_get(hints, index);
        Position position = {0};
        read_position(json_at(hint, "position"), &position);
        HintPlace key = {offset_of_position(&mirror->lua, position), 0,
                         json_integer_value(json_at(hint, "kind")) == TYPE_HINT ? TYPE_HINT : PARAMETER_HINT};
        HintPlace *place = bsearch(&key, places, count, sizeof key, compare_places);
        Text label = label_of_hint(hint);
        if (place && place->source != SIZE_MAX && label.length) {
            json_array_append_new(translated,
                                  json_pack("{so so sI sb}", "position",
                                            json_of_position(position_of_offset(&file->lines, place->source)),
                                            "label", json_of_string(require_text(&label)), "kind",
                                            place->kind, "paddingRight", place->kind == PARAMETER_HINT));
            place->source = SIZE_MAX; // taken
        }
        text_free(&label);
    }
    free(places);
    return translated;
}
