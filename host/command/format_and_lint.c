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

#define DEFAULT_INDENT "2"

typedef struct Batch {
    Settings settings;
    Translator translator;
    bool failed;
} Batch;

static bool is_standard_input(const char *input)
{
    return strcmp(input, "-") == 0 || strcmp(input, "--") == 0;
}

static bool read_indent(const char *text, unsigned *width)
{
    char *end;
    long number = strtol(text, &end, 10);
    *width = (unsigned)number;
    return strcmp(text, "tab") == 0 || (!*end && number > 0 && number <= MOONLATTE_MAX_INDENT_WIDTH);
}

// Why the options do not go together, or NULL.
static const char *find_conflict(const Settings *settings, const char *const *inputs, size_t count)
{
    if (!settings->format && (settings->write || settings->check || settings->indent)) {
        return "--write, --check and --indent are for use with --format";
    }
    if (!settings->compiler.lint && settings->allowed_global) {
        return "--allow-global is for use with --lint";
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
        int error = write_output_file(path, result->text, result->length);
        if (error) {
            print_error(settings, "cannot write %s: %s", path, strerror(error));
            return false;
        }
        print_output("Formatted %s\n", path);
    }
    return true;
}

static void format_or_lint_source(void *context, const char *path, size_t root_length)
{
    Batch *batch = context;
    const Settings *settings = &batch->settings;
    if (path && ends_with(path, ".lua")) {
        print_error(settings, "%s is Lua, and not %s", path,
                    moonlatte_describe_dialect(settings->compiler.dialect)->title);
        batch->failed = true;
        return;
    }
    Translation translation = {
        .source_path = path, .folder_length = root_length, .output_path = settings->output_path};
    translate(&batch->translator, &translation);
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
    if (!read_indent(settings->indent ? settings->indent : DEFAULT_INDENT, &compiler->format.indent_width)) {
        print_error(settings, "unknown indent '%s': use 1 to %d, or tab", settings->indent,
                    MOONLATTE_MAX_INDENT_WIDTH);
        return false;
    }
    compiler->output = settings->format ? MOONLATTE_OUTPUT_FORMATTED_SOURCE : MOONLATTE_OUTPUT_LUA;
    compiler->allowed_globals = settings->allowed_global ? require_text(&settings->allowed_globals) : NULL;
    FolderVisitor visitor = {.take_source = format_or_lint_source, .context = &batch};
    batch.translator = open_translator(&batch.settings);
    for (size_t index = 0; index < count; index++) {
        const char *input = inputs[index];
        if (is_standard_input(input)) {
            format_or_lint_source(&batch, NULL, 0);
        } else if (!is_folder(input)) {
            format_or_lint_source(&batch, input, folder_length_of(input));
        } else if (!visit_sources(settings, input, visitor)) {
            batch.failed = true;
        }
    }
    close_translator(&batch.translator);
    return !batch.failed;
}
