// The `yue` command: its options, and the choice between building, watching, running and the REPL.
#include <stdlib.h>
#include <string.h>

#include "host/builder/build.h"
#include "host/command/format_and_lint.h"
#include "host/command/messages.h"
#include "host/command/service.h"
#include "host/command/shell_completion.h"
#include "host/command/translation.h"
#include "host/output/paths.h"
#include "host/output/process.h"
#include "host/system/system.h"
#include "host/watch/watch.h"
#include "yue/command/build_rules.h"
#include "yue/command/run.h"
#include "yue/version.h"

#define FIELD(name) offsetof(YueSettings, name)
#define COMPAT_034 "0.34"
#define NO_INPUT "no input files"

static const Option OPTIONS[] = {
    {'h', "help", NULL, FIELD(help), "Print this help"},
    {'v', "version", NULL, FIELD(version), "Print the version of YueScript"},
    {'e', "execute", "program", FIELD(program), "Run a file or code; all that follows is its arguments"},
    {'w', "watch", NULL, FIELD(shared.watch), "Compile a folder, and again whenever it changes"},
    {'t', "output-to", "folder", FIELD(shared.output_folder), "Put the compiled files in this folder"},
    {'p', "print", NULL, FIELD(shared.print), "Write to standard output"},
    {'b', "benchmark", NULL, FIELD(shared.benchmark), "Print the compile time, and write nothing"},
    {0, "path", "templates", FIELD(shared.search_path), "Append to package.path"},
    {0},
};

static const Command YUE = {
    .name = "yue",
    .dialect = MOONLATTE_YUESCRIPT,
    .options = OPTIONS,
    .shared_letters = "omrlcsjg",
    .is_yue = true,
    .build_rules = &YUE_BUILD_RULES,
};

static void print_usage(FILE *stream)
{
    fputs("Usage: yue [options] <file or folder>...\n"
          "       yue [options] -e <file or code> [arguments...]\n"
          "       yue [options] -w [<folder>]\n"
          "       yue [options] -      (or --) compile standard input to standard output\n"
          "       yue [--compat=0.34]  enter the REPL, where a line with only $ starts or ends a block\n"
          "\nOptions:\n",
          stream);
    print_own_options(&YUE, stream);
    print_shared_options(&YUE, ALL_OPTIONS, stream);
    fputs("      --<key>=<value>         Set a field of yue.options\n"
          "\nThis is Moonlatte " MOONLATTE_VERSION ".\n",
          stream);
}

// Scripts that are older than these options may use their names as keys, as in `--environment=test`.
static bool may_be_key(const Option *option)
{
    static const char *const NAMES[] = {"width",       "fix",    "environment", "disable-rule",
                                        "enable-rule", "macros", "no-project",  "init"};
    for (size_t index = 0; index < sizeof NAMES / sizeof *NAMES; index++) {
        if (strcmp(option->name, NAMES[index]) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_definition(const char *argument)
{
    if (strncmp(argument, "--", 2) != 0 || argument[2] == '=' || !strchr(argument, '=')) {
        return false;
    }
    const Option *option = find_option(&YUE, argument);
    return !option || may_be_key(option);
}

// Such a definition counts as the option too, where that has a use.
static void read_definitions_as_options(YueSettings *settings)
{
    Settings *shared = &settings->shared;
    for (int index = 1; index < settings->arguments.next; index++) {
        const char *argument = settings->arguments.values[index];
        const Option *option = is_definition(argument) ? find_option(&YUE, argument) : NULL;
        if (option && option->value_name &&
            (option->offset == FIELD(shared.width) ? shared->format : shared->compiler.lint || shared->fix)) {
            read_option(shared, &(Arguments){settings->arguments.values, index + 1, index});
        }
    }
}

// Looks at all the arguments, also those after -e, from which 0.34 takes its options too.
static bool asks_for_034(const Arguments *arguments)
{
    for (int index = 1; index < arguments->count; index++) {
        const char *argument = arguments->values[index];
        if (strcmp(argument, "--compat=" COMPAT_034) == 0 ||
            (strcmp(argument, COMPAT_034) == 0 && strcmp(arguments->values[index - 1], "--compat") == 0)) {
            return true;
        }
    }
    return false;
}

// The arguments after -e belong to the program. Under --compat=0.34, each --key=value among them also counts.
static void read_program_arguments(YueSettings *settings)
{
    Settings *shared = &settings->shared;
    const Arguments *arguments = &settings->arguments;
    if (!shared->compat_name && asks_for_034(arguments)) {
        shared->compat_name = COMPAT_034;
    }
    if (!shared->compat_name || strcmp(shared->compat_name, COMPAT_034) != 0) {
        return;
    }
    for (int index = arguments->next; index < arguments->count; index++) {
        if (is_definition(arguments->values[index])) {
            shared->definitions[shared->definition_count++] = arguments->values[index] + 2;
        }
    }
}

static bool is_ignored(const YueSettings *settings, const char *option)
{
    return option[1] == '-' && !find_option(&YUE, option) && asks_for_034(&settings->arguments);
}

static bool read_arguments(YueSettings *settings)
{
    Settings *shared = &settings->shared;
    Arguments *arguments = &settings->arguments;
    while (arguments->next < arguments->count && !settings->program) {
        const char *argument = arguments->values[arguments->next];
        const Option *option = NULL;
        if (is_definition(argument)) {
            shared->definitions[shared->definition_count++] = argument + 2;
            arguments->next++;
        } else if (!is_option(argument)) {
            settings->inputs[settings->input_count++] = respell_path(arguments->values[arguments->next++]);
        } else if (is_ignored(settings, argument)) {
            print_error(shared, "ignoring the unknown option '%s'", argument);
            arguments->next++;
        } else if ((option = read_option(shared, arguments)) == NULL) {
            return false;
        }
        settings->wants_repl &=
            option &&
            (option->offset == FIELD(shared.compat_name) || option->offset == FIELD(shared.dialect_name) ||
             option->offset == FIELD(shared.no_project) || option->offset == FIELD(shared.allows_macros));
    }
    read_definitions_as_options(settings);
    read_program_arguments(settings);
    return true;
}

static bool reads_standard_input(const YueSettings *settings)
{
    for (size_t index = 0; index < settings->input_count; index++) {
        if (strcmp(settings->inputs[index], "-") == 0 || strcmp(settings->inputs[index], "--") == 0) {
            return true;
        }
    }
    return false;
}

static bool has_work(const YueSettings *settings)
{
    return settings->input_count || settings->shared.watch || settings->program;
}

// Why the options do not go together, or NULL.
static const char *find_conflict(const YueSettings *settings)
{
    if (asks_for_format_or_lint(&settings->shared) &&
        (settings->program || settings->shared.watch || settings->shared.output_folder ||
         settings->shared.benchmark)) {
        return "--format and --lint can not be used with -e, -w, -t or -b";
    }
    if (settings->program) {
        // 0.34 ignores the files.
        bool has_files = settings->input_count && !settings->shared.imitates_034;
        return has_files || settings->shared.watch ? "-e can not be used with input files or -w" : NULL;
    }
    if (reads_standard_input(settings) && (settings->input_count > 1 || settings->shared.watch)) {
        return "'-' must be the only input, and can not be watched";
    }
    if (settings->shared.watch && (settings->input_count > 1 || settings->shared.output_path)) {
        return "-w takes one folder, and no -o";
    }
    return has_work(settings) ? NULL : NO_INPUT;
}

static bool watch_folder(const Settings *settings, const char *folder)
{
    if (!is_folder(folder)) {
        print_error(settings, "cannot watch %s: it is not a folder", folder);
        return false;
    }
    return watch_inputs(settings, &folder, 1);
}

static bool act(YueSettings *settings)
{
    bool understood = read_arguments(settings);
    if (understood && settings->help) {
        print_usage(stdout);
        return true;
    }
    if (understood && settings->version) {
        puts("Yuescript version: " YUESCRIPT_VERSION);
        return true;
    }
    if (understood && asks_for_service(&settings->shared)) {
        return run_service(&settings->shared, has_work(settings));
    }
    if (understood && !finish_settings(&settings->shared)) {
        return false;
    }
    if (understood && settings->wants_repl) {
        return start_repl(settings);
    }
    if (understood && settings->shared.imitates_034 && !has_work(settings)) {
        puts(NO_INPUT);
        return true;
    }
    const char *conflict = understood ? find_conflict(settings) : NULL;
    if (conflict) {
        print_error(&settings->shared, "%s", conflict);
    }
    if (!understood || conflict) {
        print_usage(stderr);
        return false;
    }

    if (settings->program) {
        return execute_program(settings);
    }
    if (asks_for_format_or_lint(&settings->shared)) {
        return format_or_lint_inputs(&settings->shared, settings->inputs, settings->input_count);
    }
    if (settings->shared.watch) {
        return watch_folder(&settings->shared, settings->input_count ? settings->inputs[0] : ".");
    }
    if (reads_standard_input(settings)) {
        return translate_and_print(&settings->shared,
                                   (Translation){.output_path = settings->shared.output_path});
    }
    return build_inputs(&settings->shared, settings->inputs, settings->input_count);
}

int main(int count, char **values)
{
    prepare_process();
    if (answer_shell(&YUE, count, values)) {
        return EXIT_SUCCESS;
    }
    YueSettings settings = {.shared.command = &YUE, .wants_repl = true, .arguments = {values, count, 1}};
    settings.inputs = require_memory(calloc((size_t)count + 1, sizeof(char *)));
    settings.shared.definitions = require_memory(calloc((size_t)count + 1, sizeof(char *)));
    bool succeeded = act(&settings);
    free(settings.inputs);
    free_settings(&settings.shared);
    free(settings.shared.definitions);
    return exit_status(&settings.shared, succeeded);
}
