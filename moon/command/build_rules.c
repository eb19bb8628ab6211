// Where `moonc` puts its Lua, and what it says about that. It is silent on success, unless it is watching.
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/source_file.h"
#include "host/system/system.h"
#include "moon/command/moonc.h"

// The end of the path that is kept under the folder of -t. Of a folder that was named, that keeps the last
// part.
static const char *kept_part(const char *path, size_t root_length)
{
    if (root_length == 0) {
        return is_absolute(path) ? base_name(path) : path;
    }
    // A drive or a share is no name for a folder.
    size_t system_root = root_length_of(path);
    if (system_root > 1 && root_length <= system_root) {
        return path + system_root;
    }
    size_t start = root_length;
    while (start > 0 && path[start - 1] == '/') {
        start--;
    }
    while (start > 0 && path[start - 1] != '/') {
        start--;
    }
    return path + start;
}

static void append_output_path(Text *output, const Settings *settings, const char *path, size_t root_length)
{
    if (settings->output_folder) {
        append_folder(output, settings->output_folder);
        path = kept_part(path, root_length);
    }
    if (has_source_suffix(path, MOONLATTE_MOONSCRIPT)) {
        append_with_extension(output, path, "lua");
    } else {
        text_append_string(output, path);
        text_append_string(output, ".lua");
    }
}

static void prepare(const Settings *settings, const Source *source, Translation *translation)
{
    translation->times_parsing = settings->benchmark;
    // With no macros, there is no reason to write a module's Lua by hand beside its source.
    translation->may_empty_output =
        dialect_of_source(settings, source->project, source->path) == MOONLATTE_MOONSCRIPT;
}

// -l and -X quote the source, which a translation does not keep.
static bool report_with_source(const MooncSettings *settings, const Translation *translation)
{
    Text source = {0};
    int error = read_source_file(translation->source_path, &source);
    bool succeeded = !error;
    if (error) {
        print_error(&settings->shared, "cannot read %s: %s", translation->source_path, strerror(error));
    } else if (settings->lint) {
        succeeded = report_findings(settings, translation, &source);
    } else {
        print_line_map(&translation->result, &source);
    }
    text_free(&source);
    return succeeded;
}

static bool report(const Settings *shared, const Source *source, const Translation *translation)
{
    const MooncSettings *settings = (const MooncSettings *)shared;
    if (settings->lint && translation->result.status == MOONLATTE_WARNINGS) {
        return report_with_source(settings, translation);
    }
    if (print_translation_problems(shared, translation)) {
        return false;
    }
    if (settings->line_map) {
        return report_with_source(settings, translation);
    }
    if (shared->benchmark) {
        print_output("%s\nParse time  \t%.3fms\nCompile time\t%.3fms\n\n", source->path,
                     translation->parse_milliseconds, translation->compile_milliseconds);
    } else if (source->output_path && shared->watch) {
        print_note("Built %s -> %s\n", source->path, translation->output_path);
    } else if (!source->output_path && !settings->lint) {
        print_result(shared, &translation->result);
    }
    return true;
}

static void report_deletion(const Source *source, const char *output_path)
{
    (void)source;
    print_note("Removed %s\n", output_path);
}

const BuildRules MOONC_BUILD_RULES = {append_output_path, prepare, report, report_deletion};
