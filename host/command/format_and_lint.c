// Formats or lints each source in turn. One bad file does not stop the others.
#include "host/command/format_and_lint.h"

#include <string.h>

#include "host/command/folder.h"
#include "host/command/messages.h"
#include "host/command/translation.h"
#include "host/output/output_file.h"
#include "host/output/paths.h"
#include "host/source_file.h"

typedef struct Batch {
    Settings settings;
    Translator translator;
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

static void format_or_lint_source(void *context, const char *path, size_t root_length, const Project *project)
{
    Batch *batch = context;
    const Settings *settings = &batch->settings;
    if (path && ends_with(path, ".lua")) {
        print_error(settings, "%s is Lua, and not %s", path,
                    moonlatte_describe_dialect(settings->compiler.dialect)->title);
        batch->failed = true;
        return;
    }
    Translation translation = {.source_path = path,
                               .project = project,
                               .folder_length = root_length || !path ? root_length : folder_length_of(path),
                               .output_path = settings->output_path};
    Text content = {0};
    if (settings->fix && read_source_file(path, &content) == 0) {
        translation.content = &content;
        batch->failed |= !fix_source(batch, translation, &content);
    }
    if (settings->format || settings->compiler.lint) {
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
    FolderVisitor visitor = {.take_source = format_or_lint_source, .context = &batch, .projects = &projects};
    batch.translator = open_translator(&batch.settings);
    for (size_t index = 0; index < count; index++) {
        const char *path = is_standard_input(inputs[index]) ? NULL : inputs[index];
        if (!(path && is_folder(path) ? visit_sources : visit_named_source)(settings, path, visitor)) {
            batch.failed = true;
        }
    }
    close_translator(&batch.translator);
    free_project_cache(&projects);
    return !batch.failed;
}
