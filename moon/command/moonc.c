// The `moonc` command: its options, and the choice between building, watching, linting and formatting.
#include <stdlib.h>
#include <string.h>

#include "host/builder/build.h"
#include "host/command/format_and_lint.h"
#include "host/command/messages.h"
#include "host/command/service.h"
#include "host/command/shell_completion.h"
#include "host/output/paths.h"
#include "host/output/process.h"
#include "host/system/system.h"
#include "host/watch/watch.h"
#include "moon/command/moonc.h"
#include "moon/command/options.h"
#include "moon/version.h"

#define FIELD(name) offsetof(MooncSettings, name)

static const Option OPTIONS[] = {
    MOON_OPTIONS,
    {'t', "output-to", "folder", FIELD(shared.output_folder), "Put the compiled files in this folder"},
    {'p', NULL, NULL, FIELD(shared.print), "Write to standard output"},
    {'w', "watch", NULL, FIELD(shared.watch), "Do it again for each source that changes"},
    {'b', NULL, NULL, FIELD(shared.benchmark), "Print the parse and compile times, and write nothing"},
    {'X', NULL, NULL, FIELD(line_map), "Print each line of Lua beside its line of source"},
    {'l', "lint", NULL, FIELD(lint), "Report unknown globals and unused variables"},
    {0, "lint-stage", NAME_LIST, FIELD(stages), "With -l, report only this: " LINT_STAGE_NAMES},
    {0, "exclude-lint-stage", NAME_LIST, FIELD(skipped_stages), "With -l, report all but this"},
    {0, "lint-format", "name", FIELD(lint_format), "With -l, word findings as " LINT_FORMAT_NAMES},
    {'T', NULL, NULL, FIELD(tree), "Left out; see --dump-ir"},
    {0, "transform", "module", FIELD(transform), "Left out"},
    {0, "target", "version", FIELD(shared.target_name),
     "Write Lua for " MOONLATTE_TARGET_NAMES " (default: all)"},
    {0},
};

static const Command MOONC = {
    .name = "moonc",
    .dialect = MOONLATTE_MOONSCRIPT,
    .options = OPTIONS,
    .shared_letters = "o",
    .joins_letters = true,
    .has_no_default_target = true,
    .picks_own_sources = true,
    .follows_folder_links = true,
    .build_rules = &MOONC_BUILD_RULES,
};

static void print_usage(FILE *stream)
{
    fputs("Usage: moonc [options] <file or folder>...\n"
          "       moonc [options] -    compile standard input to standard output\n"
          "\nOptions:\n",
          stream);
    print_own_options(&MOONC, stream);
    print_shared_options(&MOONC, ALL_OPTIONS, stream);
    fputs(USAGE_FOOTER, stream);
}

static bool has_input(const MooncSettings *settings, const char *input)
{
    for (size_t index = 0; index < settings->input_count; index++) {
        if (strcmp(settings->inputs[index], input) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_arguments(MooncSettings *settings, Arguments *arguments)
{
    bool options_ended = false;
    while (arguments->next < arguments->count) {
        const char *argument = arguments->values[arguments->next];
        if (!options_ended && is_option(argument)) {
            if (!read_option(&settings->shared, arguments)) {
                return false;
            }
            continue;
        }
        if (!options_ended && strcmp(argument, "--") == 0) {
            options_ended = true;
        } else {
            const char *path = respell_path(arguments->values[arguments->next]);
            if (!has_input(settings, path)) {
                settings->inputs[settings->input_count++] = path;
            }
        }
        arguments->next++;
    }
    return true;
}

// Why the options do not go together, or NULL.
static const char *find_conflict(const MooncSettings *settings)
{
    const Settings *shared = &settings->shared;
    bool needs_files = settings->lint || settings->line_map || shared->benchmark || shared->watch;
    if (settings->input_count == 0) {
        return "no input files";
    }
    if (!!shared->output_folder + !!shared->output_path + shared->print + shared->benchmark +
            settings->line_map >
        1) {
        return "only one of -t, -o, -p, -b and -X can be used";
    }
    if (asks_for_format(shared) && (needs_files || shared->output_folder)) {
        return "--format can not be used with -l, -w, -t, -b or -X";
    }
    if (asks_for_lint(shared) && !settings->lint && !shared->fix) {
        return "--allow-global, --environment, --disable-rule and --enable-rule are for use with -l";
    }
    if (shared->fix && (shared->watch || shared->output_folder || shared->benchmark || settings->line_map)) {
        return "--fix can not be used with -w, -t, -b or -X";
    }
    if ((settings->lint || settings->line_map) && (shared->dump_ir || shared->compiler.list_globals)) {
        return "-l and -X can not be used with another kind of output";
    }
    if (has_input(settings, "-") && (settings->input_count > 1 || needs_files)) {
        return "'-' must be the only input, and can not be used with -l, -w, -b or -X";
    }
    if (shared->watch && shared->output_path &&
        (settings->input_count > 1 || is_folder(settings->inputs[0]))) {
        return "-o can not be used with multiple input files";
    }
    return NULL;
}

static bool build_or_watch(const MooncSettings *settings)
{
    return settings->shared.watch ? watch_inputs(&settings->shared, settings->inputs, settings->input_count)
                                  : build_inputs(&settings->shared, settings->inputs, settings->input_count);
}

static bool take_inputs(MooncSettings *settings)
{
    Settings *shared = &settings->shared;
    if (asks_for_format(shared) || (shared->fix && !settings->lint)) {
        return format_or_lint_inputs(shared, settings->inputs, settings->input_count);
    }
    // -l reports what is left in its own way.
    shared->compiler.lint = false;
    if (shared->fix && !format_or_lint_inputs(shared, settings->inputs, settings->input_count)) {
        return false;
    }
    if (has_input(settings, "-")) {
        return translate_and_print(shared, (Translation){.output_path = shared->output_path});
    }
    // Neither -l nor -X writes a file. Given both, it lints.
    shared->print |= settings->lint || settings->line_map;
    if (settings->lint) {
        shared->compiler.lint = shared->compiler.lints_as_moonc = true;
        shared->benchmark = settings->line_map = false;
        shared->output_path = NULL;
        return run_with_linter(settings, build_or_watch);
    }
    shared->compiler.map_lines = settings->line_map;
    return build_or_watch(settings);
}

static bool act(MooncSettings *settings, Arguments arguments)
{
    bool understood = read_arguments(settings, &arguments);
    if (understood && settings->help) {
        print_usage(stdout);
        return true;
    }
    if (understood && settings->version) {
        puts(MOONSCRIPT_VERSION_LINE);
        return true;
    }
    if (understood && asks_for_service(&settings->shared)) {
        return run_service(&settings->shared, settings->input_count > 0 || settings->lint);
    }
    if (understood && (settings->tree || settings->transform)) {
        print_error(&settings->shared, "%s " TREE_IS_LEFT_OUT, settings->tree ? "-T" : "--transform");
        return false;
    }
    const char *conflict = understood ? find_conflict(settings) : NULL;
    if (conflict) {
        print_error(&settings->shared, "%s", conflict);
    }
    if (!understood || conflict) {
        print_usage(stderr);
        return false;
    }
    return finish_settings(&settings->shared) && take_inputs(settings);
}

int main(int count, char **values)
{
    prepare_process();
    if (answer_shell(&MOONC, count, values)) {
        return EXIT_SUCCESS;
    }
    MooncSettings settings = {.shared = {.command = &MOONC, .warnings_name = DEFAULT_WARNINGS}};
    settings.inputs = require_memory(calloc((size_t)count + 1, sizeof(char *)));
    bool succeeded = act(&settings, (Arguments){values, count, 1});
    free(settings.inputs);
    text_free(&settings.stages);
    text_free(&settings.skipped_stages);
    free_settings(&settings.shared);
    return exit_status(&settings.shared, succeeded);
}
