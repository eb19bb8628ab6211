// Formatting, and the fixes for diagnostics.
#include <string.h>

#include "host/command/messages.h"
#include "host/server/features/features.h"

static bool starts_line(MoonlatteText text, size_t offset)
{
    return offset == 0 || text.bytes[offset - 1] == '\n';
}

// One edit, of whole lines, that leaves alone those at either end that stay the same.
static json_t *write_changes(File *file, const MoonlatteResult *result)
{
    MoonlatteText old = file->document.text;
    MoonlatteText now = {result->text, result->length};
    size_t shorter = old.length < now.length ? old.length : now.length;
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && old.bytes[head] == now.bytes[head]) {
        head++;
    }
    if (head == old.length && head == now.length) {
        return json_array();
    }
    while (!starts_line(old, head)) {
        head--;
    }
    while (head + tail < shorter && old.bytes[old.length - tail - 1] == now.bytes[now.length - tail - 1]) {
        tail++;
    }
    while (tail > 0 && !(starts_line(old, old.length - tail) && starts_line(now, now.length - tail))) {
        tail--;
    }
    return json_pack("[o]", json_of_edit(&file->lines, (MoonlatteRange){head, old.length - tail},
                                         (MoonlatteText){now.bytes + head, now.length - tail - head}));
}

// Returns NULL if the source has errors.
static json_t *rewrite(File *file, MoonlatteOptions options)
{
    MoonlatteResult result =
        moonlatte_compile(file->document.text.bytes, file->document.text.length, &options);
    json_t *edits = result.status == MOONLATTE_OK ? write_changes(file, &result) : NULL;
    moonlatte_free_result(&result);
    return edits;
}

// The editor's indentation counts only where neither the command line nor the project has one.
void format_document(Request *request)
{
    const Settings *settings = &request->file->profile->settings;
    MoonlatteOptions options = request->file->document.options;
    options.output = MOONLATTE_OUTPUT_FORMATTED_SOURCE;
    size_t width;
    if (!settings->indent && !(settings->project && settings->project->has_indent)) {
        if (json_is_false(json_at(request->params, "options.insertSpaces"))) {
            options.format.indent_width = 0;
        } else if (read_count(json_at(request->params, "options.tabSize"), &width) && width > 0 &&
                   width <= MOONLATTE_MAX_INDENT_WIDTH) {
            options.format.indent_width = (unsigned)width;
        }
    }
    send_result(request->id, rewrite(request->file, options));
}

// It takes over the title and the edits.
static json_t *write_action(const Request *request, const char *kind, json_t *title, json_t *edits)
{
    json_t *workspace_edit = new_workspace_edit(request->server);
    add_file_edits(workspace_edit, request->file, edits);
    return json_pack("{so ss so}", "title", title, "kind", kind, "edit", workspace_edit);
}

// A misspelt keyword is both an error and an unknown global, but one action serves both.
static void add_quick_fix(json_t *actions, json_t *action, json_t *diagnostic, bool is_preferred)
{
    for (size_t index = 0; index < json_array_size(actions); index++) {
        json_t *other = json_array_get(actions, index);
        if (json_equal(json_at(other, "edit"), json_at(action, "edit"))) {
            json_array_append(json_at(other, "diagnostics"), diagnostic);
            json_decref(action);
            return;
        }
    }
    json_object_set_new(action, "diagnostics", json_pack("[O]", diagnostic));
    json_object_set_new(action, "isPreferred", json_boolean(is_preferred));
    json_array_append_new(actions, action);
}

// Tells whether a comment can go before a line, which it cannot inside a string.
static bool keeps_meaning(const File *file, size_t offset, const Text *comment)
{
    MoonlatteText old = file->document.text;
    Text now = {0};
    text_append(&now, old.bytes, offset);
    text_append(&now, comment->bytes, comment->length);
    text_append(&now, old.bytes + offset, old.length - offset);
    MoonlatteOptions options = file->document.options;
    options.output = MOONLATTE_OUTPUT_IR;
    options.leaves_macros_unexpanded = true;
    MoonlatteResult before = moonlatte_compile(old.bytes, old.length, &options);
    MoonlatteResult after = moonlatte_compile(require_text(&now), now.length, &options);
    bool is_same = before.text && after.text && before.length == after.length &&
                   memcmp(before.text, after.text, before.length) == 0;
    moonlatte_free_result(&before);
    moonlatte_free_result(&after);
    text_free(&now);
    return is_same;
}

static void add_ignoring(const Request *request, json_t *actions, json_t *diagnostic, size_t offset)
{
    File *file = request->file;
    const char *rule = string_at(diagnostic, "code");
    while (!starts_line(file->document.text, offset)) {
        offset--;
    }
    Text comment = {0};
    text_append(&comment, file->document.text.bytes + offset,
                strspn(file->document.text.bytes + offset, " \t"));
    text_append_string(&comment, "-- lint: ignore ");
    text_append_string(&comment, rule);
    text_append_string(&comment, "\n");
    MoonlatteText inserted = {require_text(&comment), comment.length};
    if (keeps_meaning(file, offset, &comment)) {
        json_t *edits =
            json_pack("[o]", json_of_edit(&file->lines, (MoonlatteRange){offset, offset}, inserted));
        add_quick_fix(
            actions,
            write_action(request, QUICK_FIX_KIND, json_sprintf("Ignore %s on this line", rule), edits),
            diagnostic, false);
    }
    text_free(&comment);
}

// The fixes come first, and then the ways to ignore a finding. Each of those costs two parses, so there are
// few.
static void add_quick_fixes(const Request *request, json_t *actions, MoonlatteRange wanted)
{
    enum {
        MAX_IGNORINGS = 4
    };
    File *file = request->file;
    json_t *ignorings = json_array();
    for (size_t index = 0, tried = 0; index < json_array_size(file->findings); index++) {
        json_t *finding = json_array_get(file->findings, index);
        json_t *diagnostic = json_at(finding, "diagnostic");
        MoonlatteRange range;
        if (!read_range(&file->lines, json_at(diagnostic, "range"), &range) || range.start > wanted.end ||
            range.end < wanted.start) {
            continue;
        }
        if (json_at(finding, "fix")) {
            json_t *action = write_action(request, QUICK_FIX_KIND, json_incref(json_at(finding, "fix.title")),
                                          json_incref(json_at(finding, "fix.edits")));
            add_quick_fix(actions, action, diagnostic, is_true_at(finding, "fix.isSafe"));
        }
        if (string_at(diagnostic, "code") && tried++ < MAX_IGNORINGS) {
            add_ignoring(request, ignorings, diagnostic, range.start);
        }
    }
    json_array_extend(actions, ignorings);
    json_decref(ignorings);
}

static void add_fix_all(const Request *request, json_t *actions)
{
    MoonlatteOptions options = request->file->document.options;
    options.output = MOONLATTE_OUTPUT_FIXED_SOURCE;
    options.lint = true;
    json_t *edits = rewrite(request->file, options);
    if (json_array_size(edits) > 0) {
        json_array_append_new(actions, write_action(request, FIX_ALL_KIND,
                                                    json_string("Apply all safe fixes"), json_incref(edits)));
    }
    json_decref(edits);
}

void list_actions(Request *request)
{
    MoonlatteRange wanted;
    if (!read_range(&request->file->lines, json_at(request->params, "range"), &wanted)) {
        send_error(request->id, INVALID_PARAMS, "range must have a start and an end");
        return;
    }
    const json_t *kinds = json_at(request->params, "context.only");
    json_t *actions = json_array();
    if (json_array_size(kinds) == 0 || array_has_string(kinds, QUICK_FIX_KIND)) {
        add_quick_fixes(request, actions, wanted);
    }
    if (array_has_string(kinds, FIX_ALL_KIND) || array_has_string(kinds, "source")) {
        add_fix_all(request, actions);
    }
    send_result(request->id, actions);
}
