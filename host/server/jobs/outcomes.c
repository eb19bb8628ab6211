// Compiles a file for a job, and puts the result in the protocol's terms.
#include <string.h>

#include "host/command/format_and_lint.h"
#include "host/command/messages.h"
#include "host/command/translation.h"
#include "host/dialect_traits.h"
#include "host/output/paths.h"
#include "host/server/jobs/jobs.h"

// A macro may define or use any variable, so these say nothing certain until it has run.
#define RULES_ABOUT_NAMES "unknown-global,unused-variable,unused-import,"

enum {
    TAG_UNNECESSARY = 1, // an editor fades such code
    MAX_FINDINGS = 1000,
};

static MoonlatteRange range_of_diagnostic(Lines *lines, const MoonlatteDiagnostic *diagnostic)
{
    size_t start = offset_of_column(lines, diagnostic->line, diagnostic->column);
    size_t end = offset_of_column(lines, diagnostic->end_line, diagnostic->end_column);
    return (MoonlatteRange){start, end > start ? end : start};
}

json_t *describe_diagnostic(Lines *lines, const MoonlatteDiagnostic *diagnostic, Severity severity)
{
    Text message = {0};
    text_append_string(&message, diagnostic->message);
    text_append_string(&message, diagnostic->hint ? "\nhint: " : "");
    text_append_string(&message, diagnostic->hint ? diagnostic->hint : "");
    const char *rule = diagnostic->rule;
    bool is_needless =
        rule && (strncmp(rule, "unused-", strlen("unused-")) == 0 || strcmp(rule, "unreachable-code") == 0);
    json_t *described =
        json_pack("{so si ss ss* so so*}", "range",
                  json_of_range(lines, range_of_diagnostic(lines, diagnostic)), "severity", severity,
                  "source", "moonlatte", "code", rule, "message", json_of_string(require_text(&message)),
                  "tags", is_needless ? json_pack("[i]", TAG_UNNECESSARY) : NULL);
    text_free(&message);
    return described;
}

static json_t *describe_fix(Lines *lines, const MoonlatteFix *fix)
{
    json_t *edits = json_array();
    for (const MoonlatteEdit *edit = fix->edits; edit < fix->edits + fix->edit_count; edit++) {
        json_array_append_new(edits, json_of_edit(lines, (MoonlatteRange){edit->start, edit->end},
                                                  (MoonlatteText){edit->text, strlen(edit->text)}));
    }
    return json_pack("{so so sb}", "title", json_of_string(fix->title), "edits", edits, "isSafe",
                     fix->is_safe);
}

static void add_findings(json_t *findings, Lines *lines, const MoonlatteDiagnostic *list, size_t count,
                         Severity severity)
{
    for (size_t index = 0; index < count && index < MAX_FINDINGS; index++) {
        json_array_append_new(
            findings, json_pack("{so so*}", "diagnostic", describe_diagnostic(lines, &list[index], severity),
                                "fix", list[index].fix ? describe_fix(lines, list[index].fix) : NULL));
    }
}

static json_t *describe_check(Lines *lines, const MoonlatteResult *result)
{
    json_t *findings = json_array();
    add_findings(findings, lines, result->diagnostics, result->diagnostic_count,
                 result->status == MOONLATTE_WARNINGS ? WARNING_SEVERITY : ERROR_SEVERITY);
    add_findings(findings, lines, result->warnings, result->warning_count, WARNING_SEVERITY);
    return json_pack("{so so* sb}", "findings", findings, "defines", json_of_string(result->defined_globals),
                     "hasUnknownName", has_unknown_name(result));
}

static json_t *describe_lua(Lines *lines, const MoonlatteResult *result, const char *error)
{
    json_t *source_lines = json_array();
    for (size_t index = 0; result->text && index < result->line_count; index++) {
        size_t line = position_of_offset(lines, result->source_offsets[index]).line;
        json_array_append_new(source_lines, json_integer((json_int_t)line));
    }
    return json_pack("{s{so? so? so}}", "result", "lua",
                     result->text ? json_of_text(result->text, result->length) : NULL, "error",
                     json_of_string(error), "lines", source_lines);
}

static json_t *describe_expansion(Lines *lines, const MoonlatteResult *result, size_t offset)
{
    MoonlatteExpansion found = moonlatte_find_expansion(result, offset);
    if (found.code.bytes) {
        return json_pack("{s{so so}}", "result", "expansion",
                         json_of_text(found.code.bytes, found.code.length), "range",
                         json_of_range(lines, found.call));
    }
    return result->report ? json_pack("{so}", "error", json_of_string(result->report)) : json_object();
}

// What a compilation may do about macros.
typedef struct MacroPolicy {
    bool runs;
    bool has_met_one; // while it may run none
} MacroPolicy;

static const MoonlatteMacroMessage *note_macro(void *policy, const MoonlatteMacroMessage *request)
{
    static const MoonlatteText REASON = {"", 0};
    static const MoonlatteMacroMessage REFUSAL = {
        .kind = MOONLATTE_REPLY_FAILED, .texts = &REASON, .text_count = 1};
    (void)request;
    ((MacroPolicy *)policy)->has_met_one = true;
    return &REFUSAL;
}

static MoonlatteResult compile_file(const File *file, MoonlatteOptions options, MacroPolicy *policy)
{
    Settings settings = file->profile->settings;
    MoonlatteText source = file->document.text;
    if (!policy->runs) {
        if (dialect_traits(options.dialect)->has_macros && !refuses_macros(&settings)) {
            options.macros =
                (MoonlatteMacroHost){.ask = note_macro, .context = policy, .has_outer_macros = true};
        }
        return moonlatte_compile(source.bytes, source.length, &options);
    }
    // A macro's module is found wherever the server would look for it.
    Text templates = {0};
    for (const char *each = file->profile->module_path.bytes; *each; each += strcspn(each, ";") + 1) {
        text_append_string(&templates, templates.length ? ";" : "");
        text_append(&templates, each, strcspn(each, ";"));
        text_append_string(&templates, ".lua");
    }
    settings.search_path = require_text(&templates);
    Translator translator = open_translator(&settings);
    Translation translation = {.source_path = file->document.path,
                               .project = settings.project,
                               .folder_length = folder_length_of(file->document.path)};
    MoonlatteResult result = compile_with_macros(&translator, &translation, source, options);
    close_translator(&translator);
    text_free(&templates);
    return result;
}

static MoonlatteResult lint_file(const File *file, MoonlatteOptions options, const char *shared_globals,
                                 MacroPolicy *policy)
{
    Text globals = {0};
    text_append_string(&globals, options.allowed_globals);
    text_append_string(&globals, shared_globals);
    options.allowed_globals = require_text(&globals);
    options.lint = options.is_hurried = true;
    MoonlatteResult result = compile_file(file, options, policy);
    text_free(&globals);
    return result;
}

MoonlatteResult lint_unexpanded(const File *file, const char *shared_globals)
{
    MoonlatteOptions options = file->document.options;
    Text rules = {0};
    text_append_string(&rules, RULES_ABOUT_NAMES);
    text_append_string(&rules, options.disabled_rules ? options.disabled_rules : "");
    options.disabled_rules = require_text(&rules);
    options.leaves_macros_unexpanded = true;
    MoonlatteResult result = lint_file(file, options, shared_globals, &(MacroPolicy){0});
    text_free(&rules);
    return result;
}

// While a file has errors, its Lua is that of the rest.
static json_t *compile_to_lua(File *file, MacroPolicy *policy)
{
    MoonlatteOptions options = file->document.options;
    options.map_lines = true;
    options.file_name = base_name(options.file_name);
    MoonlatteResult whole = compile_file(file, options, policy);
    options.omits_faulty_statements = true;
    MoonlatteResult rest =
        whole.text || policy->has_met_one ? (MoonlatteResult){0} : compile_file(file, options, policy);
    json_t *outcome = describe_lua(&file->lines, whole.text ? &whole : &rest, whole.report);
    moonlatte_free_result(&whole);
    moonlatte_free_result(&rest);
    return outcome;
}

static json_t *work(const Task *task, MacroPolicy *policy)
{
    File *file = task->file;
    MoonlatteOptions options = file->document.options;
    if (task->kind == JOB_LUA) {
        return compile_to_lua(file, policy);
    }
    options.omits_faulty_statements = task->kind == JOB_EXPANSION;
    MoonlatteResult result = task->kind == JOB_CHECK ? lint_file(file, options, task->shared_globals, policy)
                                                     : compile_file(file, options, policy);
    json_t *outcome = task->kind == JOB_CHECK ? describe_check(&file->lines, &result)
                                              : describe_expansion(&file->lines, &result, task->offset);
    moonlatte_free_result(&result);
    return outcome;
}

json_t *work_with_macros(const Task *task)
{
    return work(task, &(MacroPolicy){.runs = true});
}

// The compilation has stopped at the first macro, which is where the excuse goes.
static json_t *check_around_macros(const Task *task, const json_t *stopped, const char *excuse,
                                   Severity severity)
{
    MoonlatteResult result = lint_unexpanded(task->file, task->shared_globals);
    json_t *outcome = describe_check(&task->file->lines, &result);
    moonlatte_free_result(&result);
    json_t *first = json_array_get(json_at(stopped, "findings"), 0);
    json_object_set_new(json_at(first, "diagnostic"), "message", json_of_string(excuse));
    json_object_set_new(json_at(first, "diagnostic"), "severity", json_integer(severity));
    json_array_insert(json_at(outcome, "findings"), 0, first);
    return outcome;
}

json_t *work_without_macros(const Task *task, const char *excuse, Severity severity)
{
    MacroPolicy policy = {0};
    json_t *attempt = work(task, &policy);
    if (!policy.has_met_one) {
        return attempt;
    }
    json_t *outcome = !excuse                   ? NULL
                      : task->kind == JOB_CHECK ? check_around_macros(task, attempt, excuse, severity)
                      : task->kind == JOB_LUA
                          ? describe_lua(&task->file->lines, &(MoonlatteResult){0}, excuse)
                          : json_pack("{ss}", "error", excuse);
    json_decref(attempt);
    return outcome;
}
