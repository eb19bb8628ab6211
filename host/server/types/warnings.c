// Chooses among the child's diagnostics. One reaches the editor only if it says that code contradicts a
// declared type, and if its place is exactly some piece of the source.
#include <string.h>

#include "host/command/messages.h"
#include "host/server/types/state.h"

enum {
    MAX_FINDINGS = 200, // in a file
    SETTLING_MILLISECONDS = 30,
    SEVERITY_OF_WARNINGS = 2,
};

// The other kinds are mostly wrong about code that has few annotations, or lint has them already.
const char *const CHOSEN_KINDS[] = {"assign-type-mismatch", "missing-parameter", "param-type-mismatch",
                                    "return-type-mismatch", NULL};

static bool is_chosen(const json_t *code)
{
    const char *const *kind = CHOSEN_KINDS;
    while (*kind && !is_json_string(code, *kind)) {
        kind++;
    }
    return *kind != NULL;
}

// The child says nothing if a new text has the same findings, so they are kept until it does.
void take_findings_of_child(Types *types, json_t *parameters)
{
    const char *uri = string_at(parameters, "uri");
    const char *name = uri ? strrchr(uri, '/') : NULL; // it may escape the folders in its own way
    json_t *findings = json_at(parameters, "diagnostics");
    for (size_t index = 0; name && index < types->mirrors.count; index++) {
        Mirror *mirror = types->mirrors.entries[index].item;
        if (!mirror->is_open || !ends_with(text_string(&mirror->uri), name) || strstr(uri, CLOSED_FOLDER)) {
            continue;
        }
        json_decref(mirror->findings);
        mirror->findings = json_array();
        for (size_t each = 0;
             each < json_array_size(findings) && json_array_size(mirror->findings) < MAX_FINDINGS; each++) {
            json_t *finding = json_array_get(findings, each);
            if (is_chosen(json_at(finding, "code")) && string_at(finding, "message")) {
                json_array_append(mirror->findings, finding);
            }
        }
        schedule_warnings(types, SETTLING_MILLISECONDS);
    }
}

static bool starts_with_word(const char *text, MoonlatteText word)
{
    return strncmp(text, word.bytes, word.length) == 0 && !is_name_byte(text[word.length]);
}

// Looks for `---@field name`, or the same with a word such as `private` before the name.
static bool is_declared_field(const Workspace *workspace, MoonlatteText name)
{
    for (size_t index = 0; index < workspace->count; index++) {
        for (const char *at = workspace->files[index]->document.text.bytes;
             (at = strstr(at, "@field ")) != NULL;) {
            at += strlen("@field ");
            const char *second = at + strcspn(at, " \n");
            if (starts_with_word(at, name) ||
                (*at == 'p' && *second == ' ' && starts_with_word(second + 1, name))) {
                return true;
            }
        }
    }
    return false;
}

// The child takes a member to have the type of the first value that it sees, and no test narrows that. So
// `@key = "id"` in one class and `@key = {"a", "b"}` in the next would be a fault.
static bool rests_on_a_guess(const Workspace *workspace, const char *lua, MoonlatteRange range)
{
    size_t start = range.end;
    while (start > range.start && is_name_byte(lua[start - 1])) {
        start--;
    }
    if (start == range.end) {
        return lua[start - 1] == ']';
    }
    return start > 0 && lua[start - 1] == '.' && !isdigit((unsigned char)lua[start]) &&
           !is_declared_field(workspace, (MoonlatteText){lua + start, range.end - start});
}

static bool line_disables(Lines *lines, size_t line, const char *directive, const char *code)
{
    size_t start = offset_of_position(lines, (Position){line, 0});
    Text text = {0};
    text_append(&text, text_of_lines(lines).bytes + start, strcspn(text_of_lines(lines).bytes + start, "\n"));
    const char *comment = strstr(require_text(&text), "@diagnostic ");
    const char *found = comment ? strstr(comment, directive) : NULL;
    bool disables = found && (!strchr(found, ':') || strstr(found, code));
    text_free(&text);
    return disables;
}

// The child cannot tell, since one line of the source may be many of the shadow.
static bool is_disabled(Lines *lines, size_t offset, const char *code)
{
    size_t line = position_of_offset(lines, offset).line;
    return line_disables(lines, line, "disable-line", code) ||
           (line > 0 && line_disables(lines, line - 1, "disable-next-line", code));
}

static const MoonlatteMark *find_mark(const MoonlatteShadow *shadow, MoonlatteRange lua)
{
    for (const MoonlatteMark *mark = shadow->marks; mark < shadow->marks + shadow->mark_count; mark++) {
        if (mark->lua.start == lua.start && mark->lua.end == lua.end &&
            mark->source.start < mark->source.end) {
            return mark;
        }
    }
    return NULL;
}

// NULL if the editor is not to see it. The lines after the first only retrace how the types differ.
static json_t *translate_finding(const Types *types, Mirror *mirror, File *file, json_t *finding)
{
    const char *code = string_at(finding, "code");
    MoonlatteRange lua;
    const MoonlatteMark *mark =
        read_range(&mirror->lua, json_at(finding, "range"), &lua) && lua.start < lua.end
            ? find_mark(&mirror->shadow, lua)
            : NULL;
    if (!mark || rests_on_a_guess(&types->server->workspace, mirror->shadow.lua.bytes, lua) ||
        is_disabled(&file->lines, mark->source.start, code)) {
        return NULL;
    }
    const char *original = string_at(finding, "message");
    Text message = {0};
    append_revealed(&message, original, strcspn(original, "\n"));
    json_t *warning = json_pack("{so si ss ss so}", "range", json_of_range(&file->lines, mark->source),
                                "severity", SEVERITY_OF_WARNINGS, "source", "lua-language-server", "code",
                                code, "message", json_of_string(message.bytes));
    text_free(&message);
    return warning;
}

static bool has_equal_item(const json_t *list, const json_t *item)
{
    for (size_t index = 0; index < json_array_size(list); index++) {
        if (json_equal(json_array_get(list, index), item)) {
            return true;
        }
    }
    return false;
}

static void update_warnings(Types *types, Mirror *mirror, File *file)
{
    json_t *warnings = json_array();
    for (size_t index = 0; index < json_array_size(mirror->findings); index++) {
        json_t *warning = translate_finding(types, mirror, file, json_array_get(mirror->findings, index));
        if (warning && !has_equal_item(warnings, warning)) {
            json_array_append(warnings, warning);
        }
        json_decref(warning);
    }
    bool has_shown_some = mirror->warned_revision == file->revision && json_array_size(mirror->warnings) > 0;
    bool differs = has_shown_some ? !json_equal(warnings, mirror->warnings) : json_array_size(warnings) > 0;
    json_decref(mirror->warnings);
    mirror->warnings = warnings;
    mirror->warned_revision = file->revision;
    if (differs) {
        publish_findings(types->server, file);
    }
}

static void on_settled(uv_timer_t *timer)
{
    Types *types = timer->data;
    for (size_t index = 0; index < types->mirrors.count; index++) {
        File *file = file_at_path(types, types->mirrors.entries[index].path);
        Mirror *mirror = current_mirror(types, file);
        if (mirror && mirror->sent_fingerprint == mirror->fingerprint) {
            update_warnings(types, mirror, file);
        }
    }
}

// A later call does not put it off, or a child that never pauses would never be heard.
void schedule_warnings(Types *types, uint64_t milliseconds)
{
    uv_timer_t *timer = &types->warning_timer;
    if (!uv_is_active((uv_handle_t *)timer) || uv_timer_get_due_in(timer) > milliseconds) {
        uv_timer_start(timer, on_settled, milliseconds, 0);
    }
}

void withdraw_warnings(Types *types)
{
    for (size_t index = 0; index < types->mirrors.count; index++) {
        File *file = file_at_path(types, types->mirrors.entries[index].path);
        Mirror *mirror = current_mirror(types, file);
        if (mirror) {
            json_array_clear(mirror->findings);
            update_warnings(types, mirror, file);
        }
    }
}

void append_type_warnings(const Server *server, const File *file, json_t *diagnostics)
{
    const Mirror *mirror = server->types ? current_mirror(server->types, file) : NULL;
    if (mirror && mirror->warned_revision == file->revision) {
        json_array_extend(diagnostics, mirror->warnings);
    }
}
