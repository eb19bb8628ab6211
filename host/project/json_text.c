// Jansson keeps the keys of an object in the order of the text, so the two can be walked side by side.
#include "host/project/json_text.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "host/project/keys.h"
#include "host/project/problem.h"

#define SPACE " \t\r\n"

static bool is_one_of(MoonlatteText content, size_t offset, const char *bytes)
{
    return offset < content.length && content.bytes[offset] && strchr(bytes, content.bytes[offset]);
}

static size_t skip_forward(MoonlatteText content, size_t offset, const char *bytes)
{
    while (is_one_of(content, offset, bytes)) {
        offset++;
    }
    return offset;
}

static size_t skip_space_backward(MoonlatteText content, size_t offset)
{
    while (offset > 0 && is_one_of(content, offset - 1, SPACE)) {
        offset--;
    }
    return offset;
}

// The span of the next value or key in valid JSON. Jansson tells how far it had to read.
static JsonSpan find_next_span(MoonlatteText content, size_t offset)
{
    size_t start = skip_forward(content, offset, SPACE ",:");
    json_error_t stop;
    json_decref(json_loadb(content.bytes + start, content.length - start,
                           JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &stop));
    return (JsonSpan){start, start + (size_t)stop.position};
}

bool next_json_item(MoonlatteText content, const JsonItem *parent, JsonItem *item)
{
    bool is_first = !item->value;
    size_t offset = is_first ? parent->span.start + 1 : item->span.end;
    item->index += !is_first;
    if (json_is_object(parent->value)) {
        item->iterator =
            is_first ? json_object_iter(parent->value) : json_object_iter_next(parent->value, item->iterator);
        item->key = json_object_iter_key(item->iterator);
        item->value = json_object_iter_value(item->iterator);
    } else {
        item->value = json_array_get(parent->value, item->index);
    }
    if (item->key) {
        item->key_span = find_next_span(content, offset);
        offset = item->key_span.end;
    }
    if (item->value) {
        item->span = find_next_span(content, offset);
    }
    return item->value != NULL;
}

// Jansson stops after the token that it cannot take, or inside it. All the tokens before that one are sound.
static JsonSpan find_faulty_token(MoonlatteText content, size_t stop)
{
    JsonSpan token = {0};
    while (token.end < stop) {
        token.start = skip_forward(content, token.end, SPACE);
        token.end = token.start + (token.start < content.length);
        if (is_one_of(content, token.start, "\"")) {
            while (token.end < content.length && !is_one_of(content, token.end, "\"\r\n")) {
                token.end += 1 + (content.bytes[token.end] == '\\' && token.end + 1 < content.length);
            }
            token.end += is_one_of(content, token.end, "\"");
        } else if (!is_one_of(content, token.start, "{}[],:")) {
            while (token.end < content.length && !is_one_of(content, token.end, SPACE "{}[],:=\"")) {
                token.end++;
            }
        }
    }
    return token;
}

static bool starts_with(MoonlatteText content, size_t offset, const char *start)
{
    return content.length - offset >= strlen(start) &&
           memcmp(content.bytes + offset, start, strlen(start)) == 0;
}

static void note_slip(Project *project, MoonlatteText content, JsonSpan span, const char *message,
                      const char *hint)
{
    note_problem(project, content, span.start, span.end, "%s", message);
    text_append_string(&project->problem.hint, hint);
}

// Jansson says what it expected. For the usual slips, this says what is wrong.
static void explain_error(Project *project, MoonlatteText content, const json_error_t *error)
{
    size_t stop = (size_t)error->position;
    assert(stop <= content.length);
    JsonSpan token = find_faulty_token(content, stop);
    size_t before = skip_space_backward(content, token.start);
    enum json_error_code code = json_error_code(error);
    bool wants_closer =
        strstr(error->text, "'}' expected") == error->text || strstr(error->text, "']' expected");
    if (starts_with(content, 0, "\xFF\xFE") || starts_with(content, 0, "\xFE\xFF")) {
        note_slip(project, (MoonlatteText){"", 0}, (JsonSpan){0}, "the file is UTF-16", "save it as UTF-8");
    } else if (code == json_error_invalid_utf8) {
        note_slip(project, content, (JsonSpan){stop, stop}, "the file is not UTF-8", "save it as UTF-8");
    } else if (skip_forward(content, 0, SPACE) == content.length) {
        note_slip(project, content, (JsonSpan){0}, "the file is empty",
                  "write {} for a project with no settings");
    } else if (code == json_error_duplicate_key) {
        note_problem(project, content, token.start, token.end, "duplicate key '%.*s'",
                     (int)(token.end - token.start - 2), content.bytes + token.start + 1);
    } else if (is_one_of(content, token.start, "/#") || starts_with(content, token.start, "--")) {
        note_slip(project, content, token, "JSON has no comments", "remove the comment");
    } else if (is_one_of(content, token.start, "}]") && before > 0 && content.bytes[before - 1] == ',') {
        note_slip(project, content, (JsonSpan){before - 1, before}, "JSON allows no trailing comma",
                  "remove the comma");
    } else if (is_one_of(content, token.start, "'")) {
        note_slip(project, content, token, "JSON has no single quotes", "write double quotes");
    } else if (wants_closer && code != json_error_premature_end_of_input &&
               is_one_of(content, token.start, "\"")) {
        note_slip(project, content, (JsonSpan){before, before}, "a comma is missing", "");
    } else {
        JsonSpan span = token.start < content.length ? token : (JsonSpan){before, before};
        note_problem(project, content, span.start, span.end, "this is not JSON: %s", error->text);
        bool is_word = token.start < content.length && content.bytes[token.start] >= 'a' &&
                       content.bytes[token.start] <= 'z';
        text_append_string(&project->problem.hint, is_word ? "keys and strings need double quotes" : "");
    }
}

JsonItem parse_json(Project *project, MoonlatteText content)
{
    json_error_t error;
    JsonItem root = {
        .value = json_loadb(content.bytes, content.length, JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, &error),
        .span = {skip_forward(content, 0, SPACE), skip_space_backward(content, content.length)}};
    if (!root.value) {
        explain_error(project, content, &error);
    }
    return root;
}

// A file's name need not be UTF-8, but JSON must be.
static json_t *make_string(const Text *text)
{
    json_t *string = json_string(text_string(text));
    Text ascii = {0};
    for (size_t index = 0; !string && index < text->length; index++) {
        text_append(&ascii, text->bytes[index] & 0x80 ? "?" : &text->bytes[index], 1);
    }
    string = string ? string : json_string(text_string(&ascii));
    text_free(&ascii);
    return string;
}

bool append_problem_as_json(Text *report, const Project *project)
{
    const ProjectProblem *problem = &project->problem;
    json_t *object =
        json_pack("{ss so si si si si so ss*}", "severity", "error", "file", make_string(&project->file),
                  "line", problem->line, "column", problem->column, "end_line", problem->line, "end_column",
                  problem->end_column, "message", make_string(&problem->message), "hint",
                  problem->hint.length > 0 ? problem->hint.bytes : NULL);
    char *line = json_dumps(object, JSON_COMPACT);
    bool succeeded = line != NULL;
    text_append_string(report, succeeded ? line : "");
    free(line);
    json_decref(object);
    return succeeded;
}
