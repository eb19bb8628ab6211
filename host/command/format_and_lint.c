// Formats or lints each source in turn. One bad file does not stop the others.
#include "host/command/format_and_lint.h"

#include <stdlib.h>
#include <string.h>

#include "host/command/folder.h"
#include "host/command/messages.h"
#include "host/command/translation.h"
#include "host/output/output_file.h"
#include "host/output/paths.h"
#include "host/source_file.h"

typedef struct BatchSource {
    Text path; // has no bytes for standard input
    size_t root_length;
    const Project *project;
    bool is_surveyed;
    Text defined_globals; // once it is surveyed
} BatchSource;

typedef struct Batch {
    Settings settings;
    Translator translator;
    BatchSource *sources;
    size_t source_count, source_capacity;
    bool failed;
} Batch;

static bool is_standard_input(const char *input)
{
    return strcmp(input, "-") == 0 || strcmp(input, "--") == 0;
}

// Why the options do not go together, or NULL.
static const char *find_conflict(const Settings *settings, const char *const *inputs, size_t count)
{
    if (!settings->format && asks_for_format(settings)) {
        return "--write, --check, --indent and --width are for use with --format";
    }
    if (!settings->compiler.lint && !settings->fix && asks_for_lint(settings)) {
        return "--allow-global, --environment, --disable-rule and --enable-rule are for use with --lint";
    }
    if (settings->write + settings->check + settings->compiler.lint + (settings->output_path != NULL) > 1) {
        return "only one of --write, --check, --lint and -o can be used";
    }
    if (settings->format + settings->compiler.lint + settings->dump_ir + settings->compiler.list_globals +
            settings->minify + settings->compiler.source_map >
        1) {
        return "--format and --lint can not be used with another kind of output";
    }
    if (settings->output_path && (count > 1 || is_folder(inputs[0]))) {
        return "-o can not be used with multiple input files";
    }
    for (size_t index = 0; index < count; index++) {
        if (settings->write && is_standard_input(inputs[index])) {
            return "--write needs files or folders";
        }
    }
    return NULL;
}

static bool rewrite_source(const Settings *settings, const Translation *translation, const char *verb)
{
    const char *path = translation->source_path;
    int error = write_output_file(path, translation->result.text, translation->result.length);
    if (error) {
        print_error(settings, "cannot write %s: %s", path, strerror(error));
        return false;
    }
    print_output("%s %s\n", verb, path);
    return true;
}

// Puts the fixed source in its file, or on standard output if it has none, and in `content`. A source with
// errors stays as it is, and the lint check that follows reports them.
static bool fix_source(Batch *batch, Translation translation, Text *content)
{
    Settings *settings = &batch->settings;
    MoonlatteOptions linting = settings->compiler;
    settings->compiler.lint = true;
    settings->compiler.output = MOONLATTE_OUTPUT_FIXED_SOURCE;
    translate(&batch->translator, &translation);
    settings->compiler = linting;

    bool succeeded = true;
    if (translation.outcome == TRANSLATED && !translation.equals_source && translation.result.length > 0) {
        succeeded = !translation.source_path || rewrite_source(settings, &translation, "Fixed");
        if (succeeded) {
            text_truncate(content, 0);
            text_append(content, translation.result.text, translation.result.length);
            require_text(content);
        }
    }
    if (!translation.source_path) {
        print_text(content);
    }
    free_translation(&translation);
    return succeeded;
}

static bool deliver_formatted(const Settings *settings, const Translation *translation)
{
    const MoonlatteResult *result = &translation->result;
    const char *path = translation->source_path;
    if (!settings->write && !settings->check) {
        print_result(settings, result);
    } else if (translation->equals_source) {
        return true;
    } else if (settings->check) {
        print_error(settings, "%s is not formatted", path ? path : STANDARD_INPUT_NAME);
        return false;
    } else {
        return rewrite_source(settings, translation, "Formatted");
    }
    return true;
}

static void add_source(void *context, const char *path, size_t root_length, const Project *project)
{
    Batch *batch = context;
    if (batch->source_count == batch->source_capacity) {
        batch->source_capacity = 2 * batch->source_capacity + 1;
        batch->sources =
            require_memory(realloc(batch->sources, batch->source_capacity * sizeof *batch->sources));
    }
    BatchSource *source = &batch->sources[batch->source_count++];
    *source = (BatchSource){.root_length = root_length || !path ? root_length : folder_length_of(path),
                            .project = project};
    if (path) {
        text_append_string(&source->path, path);
        require_text(&source->path);
    }
}

static Translation translation_of(const BatchSource *source)
{
    return (Translation){
        .source_path = source->path.bytes, .project = source->project, .folder_length = source->root_length};
}

bool has_unknown_name(const MoonlatteResult *result)
{
    bool has_errors = result->status != MOONLATTE_WARNINGS;
    const MoonlatteDiagnostic *findings = has_errors ? result->warnings : result->diagnostics;
    for (size_t i = has_errors ? result->warning_count : result->diagnostic_count; i > 0; i--, findings++) {
        const char *rule = findings->rule ? findings->rule : "";
        if (strcmp(rule, "unknown-global") == 0 || strcmp(rule, "unknown-member") == 0 ||
            strcmp(rule, "not-in-target") == 0) {
            return true;
        }
    }
    return false;
}

static void keep_defined_globals(BatchSource *source, const MoonlatteResult *result)
{
    if (!source->is_surveyed && result->defined_globals) {
        text_append_string(&source->defined_globals, result->defined_globals);
    }
    source->is_surveyed = true;
}

// Adds the globals that the other sources of a source's project define. That takes a lint of those still to
// come.
static void append_shared_globals(Batch *batch, const BatchSource *source, Text *list)
{
    for (BatchSource *other = batch->sources; other < batch->sources + batch->source_count; other++) {
        const char *path = other->path.bytes;
        if (other == source || other->project != source->project) {
            continue;
        }
        // Standard input and pipes can be read only once.
        if (!other->is_surveyed && path && !is_device(path) && !ends_with(path, ".lua")) {
            Translation translation = translation_of(other);
            translate(&batch->translator, &translation);
            keep_defined_globals(other, &translation.result);
            free_translation(&translation);
        }
        if (other->defined_globals.length) {
            text_append_string(list, require_text(&other->defined_globals));
            text_append_string(list, ",");
        }
    }
}

// A global that one source defines is known in the others. Those are asked only if some name is unknown.
static void lint_source(Batch *batch, BatchSource *source, Translation *translation)
{
    const Translation request = *translation;
    translate(&batch->translator, translation);
    keep_defined_globals(source, &translation->result);
    Text allowed = {0};
    if (has_unknown_name(&translation->result)) {
        append_shared_globals(batch, source, &allowed);
    }
    if (allowed.length) {
        const Settings flags = batch->settings;
        text_append_string(&allowed, text_string(&flags.allowed_globals));
        batch->settings.compiler.allowed_globals = require_text(&allowed);
        batch->settings.allowed_globals = allowed;
        free_translation(translation);
        *translation = request;
        translate(&batch->translator, translation);
        batch->settings = flags;
    }
    text_free(&allowed);
}

static void format_or_lint_source(Batch *batch, BatchSource *source)
{
    const char *path = source->path.bytes;
    const Settings *settings = &batch->settings;
    if (path && ends_with(path, ".lua")) {
        print_error(settings, "%s is Lua, and not %s", path,
                    moonlatte_describe_dialect(settings->compiler.dialect)->title);
        batch->failed = true;
        return;
    }
    Translation translation = translation_of(source);
    translation.output_path = settings->output_path;
    Text content = {0};
    if ((settings->fix || settings->compiler.lint) && read_source_file(path, &content) == 0) {
        translation.content = &content;
        batch->failed |= settings->fix && !fix_source(batch, translation, &content);
    }
    if (settings->compiler.lint) {
        lint_source(batch, source, &translation);
    } else if (settings->format) {
        translate(&batch->translator, &translation);
    }
    text_free(&content);
    if (print_translation_problems(settings, &translation)) {
        batch->failed = true;
    } else if (settings->format && !settings->output_path) {
        batch->failed |= !deliver_formatted(settings, &translation);
    }
    free_translation(&translation);
}

bool format_or_lint_inputs(const Settings *settings, const char *const *inputs, size_t count)
{
    Batch batch = {.settings = *settings};
    MoonlatteOptions *compiler = &batch.settings.compiler;
    const char *conflict = find_conflict(settings, inputs, count);
    if (conflict) {
        print_error(settings, "%s", conflict);
        return false;
    }
    compiler->output = settings->format ? MOONLATTE_OUTPUT_FORMATTED_SOURCE : MOONLATTE_OUTPUT_LUA;
    ProjectCache projects = {0};
    FolderVisitor visitor = {.take_source = add_source, .context = &batch, .projects = &projects};
    batch.translator = open_translator(&batch.settings);
    for (size_t index = 0; index < count; index++) {
        const char *path = is_standard_input(inputs[index]) ? NULL : inputs[index];
        if (!(path && is_folder(path) ? visit_sources : visit_named_source)(settings, path, visitor)) {
            batch.failed = true;
        }
    }
    for (size_t index = 0; index < batch.source_count; index++) {
        format_or_lint_source(&batch, &batch.sources[index]);
    }
    for (size_t index = 0; index < batch.source_count; index++) {
        text_free(&batch.sources[index].path);
        text_free(&batch.sources[index].defined_globals);
    }
    free(batch.sources);
    close_translator(&batch.translator);
    free_project_cache(&projects);
    return !batch.failed;
}
