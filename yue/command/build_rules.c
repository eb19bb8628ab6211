// Names outputs, and words messages, as YueScript 0.34 does.
#include "yue/command/build_rules.h"

#include "host/command/messages.h"
#include "host/output/paths.h"

static void append_output_path(Text *output, const Settings *settings, const char *path, size_t root_length)
{
    bool is_absolute_file = root_length == 0 && is_absolute(path);
    // 0.34 puts the Lua of a file that is named by an absolute path beside that file.
    if (settings->output_folder && !(settings->imitates_034 && is_absolute_file)) {
        append_folder(output, settings->output_folder);
        path = is_absolute_file ? base_name(path) : path + root_length;
    }
    const char *extension = find_definition(settings, "target_extension");
    append_with_extension(output, path, extension ? extension : "lua");
}

static void prepare(const Settings *settings, const Source *source, Translation *translation)
{
    translation->short_name = source->name;
    translation->times_parsing = settings->benchmark && settings->imitates_034;
    translation->skip_empty_output = !settings->output_path;
}

static void report_success(const Settings *settings, const Source *source, const Translation *translation)
{
    MoonlatteLayout layout = settings->compiler.layout;
    if (settings->benchmark) {
        print_output("%s \n", source->name);
        if (translation->times_parsing) {
            print_output("Parse time:     %.5g ms\n", translation->parse_milliseconds);
        }
        print_output("Compile time:   %.5g ms\n\n", translation->compile_milliseconds);
    } else if (!source->output_path) {
        print_result(settings, &translation->result);
        if (settings->imitates_034 && layout == MOONLATTE_READABLE && gives_lua(&settings->compiler)) {
            print_output("\n");
        }
    } else if (layout == MOONLATTE_READABLE || translation->wrote_nothing) {
        print_output("Built %s\n", source->name);
    } else {
        print_output("%s built %s\n", layout == MOONLATTE_MINIFIED ? "Minified" : "Rewritten",
                     translation->output_path);
    }
}

static bool report(const Settings *settings, const Source *source, const Translation *translation)
{
    if (print_translation_problems(settings, translation)) {
        return false;
    }
    report_success(settings, source, translation);
    return true;
}

static void report_deletion(const Source *source, const char *output_path)
{
    print_output("Deleted %.*s%s\n", (int)folder_length_of(source->name), source->name,
                 base_name(output_path));
}

const BuildRules YUE_BUILD_RULES = {append_output_path, prepare, report, report_deletion};
