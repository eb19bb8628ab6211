// The `moon` command, which runs a MoonScript program.
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/command/service.h"
#include "host/command/shell_completion.h"
#include "host/command/translation.h"
#include "host/interpreter/project_state.h"
#include "host/lua/compile.h"
#include "host/output/process.h"
#include "moon/command/coverage.h"
#include "moon/command/options.h"
#include "moon/module/modules.h"
#include "moon/version.h"

typedef struct MoonSettings {
    Settings shared;
    bool help, version, coverage, reports_lua_lines;
    const char *code;    // the value of -e
    Arguments arguments; // the unread ones are the script, unless there is code, and the program's own
} MoonSettings;

#define FIELD(name) offsetof(MoonSettings, name)

static const Option OPTIONS[] = {
    MOON_OPTIONS,
    {'e', "execute", "code", FIELD(code), "Run this code; all that follows is its arguments"},
    {'c', "coverage", NULL, FIELD(coverage), "Afterwards, list the sources and mark the lines that ran"},
    {'d', NULL, NULL, FIELD(reports_lua_lines), "In errors, give the lines of the Lua, not of the source"},
    {0},
};

static const Command MOON = {
    .name = "moon",
    .dialect = MOONLATTE_MOONSCRIPT,
    .options = OPTIONS,
    .shared_letters = "",
    .joins_letters = true,
    .only_runs = true,
    .runs_operand = true,
};

static void print_usage(FILE *stream)
{
    fputs("Usage: moon [options] <script> [arguments...]   (- is standard input)\n"
          "       moon [options] -e <code> [arguments...]\n"
          "\nOptions:\n",
          stream);
    print_own_options(&MOON, stream);
    print_shared_options(&MOON, RUNNING_OPTIONS, stream);
    fputs(USAGE_FOOTER, stream);
}

static bool read_arguments(MoonSettings *settings)
{
    Arguments *arguments = &settings->arguments;
    while (!settings->code && arguments->next < arguments->count) {
        const char *argument = arguments->values[arguments->next];
        if (!is_option(argument)) {
            arguments->next += strcmp(argument, "--") == 0;
            break;
        }
        const Option *option = read_option(&settings->shared, arguments);
        if (!option) {
            return false;
        }
        if (is_output_option(option)) {
            print_error(&settings->shared, "'%s' is an option of moonc", argument);
            return false;
        }
    }
    return true;
}

// What `arg` holds, from -1: the command, the script or "-e", and the program's arguments. The options are
// left out, so this overwrites their places in the list.
static Arguments program_arguments(const MoonSettings *settings)
{
    const Arguments *all = &settings->arguments;
    int script = settings->code ? all->next - 1 : all->next;
    all->values[script - 1] = all->values[0];
    if (settings->code) {
        all->values[script] = "-e";
    }
    return (Arguments){.values = all->values + script - 1, .count = all->count - script + 1};
}

static bool run(Interpreter *interpreter, void *data)
{
    const MoonSettings *settings = data;
    lua_State *L = interpreter->lua;
    moonscript_install_modules(L);
    // Coverage needs the source's lines.
    if (settings->reports_lua_lines && !settings->coverage) {
        host_report_lua_lines(L);
    }
    Arguments arguments = program_arguments(settings);
    set_script_arguments(L, &arguments, 1);
    const char *script = arguments.values[1];
    bool loaded = settings->code ? load_code(interpreter, settings->code, "=" COMMAND_LINE_NAME)
                                 : load_script(interpreter, strcmp(script, "-") == 0 ? NULL : script);
    if (!loaded) {
        return false;
    }
    if (settings->coverage) {
        start_coverage(L);
    }
    bool succeeded = call_script(interpreter, &arguments, 1);
    if (settings->coverage) {
        finish_coverage(L);
    }
    return succeeded;
}

static bool act(MoonSettings *settings)
{
    bool understood = read_arguments(settings);
    if (understood && settings->help) {
        print_usage(stdout);
        return true;
    }
    if (understood && settings->version) {
        puts(MOONSCRIPT_VERSION_LINE);
        return true;
    }
    bool has_program = settings->code || settings->arguments.next < settings->arguments.count;
    if (understood && asks_for_service(&settings->shared)) {
        return run_service(&settings->shared, has_program);
    }
    if (!understood || !has_program) {
        print_usage(stderr);
        return false;
    }
    const char *script = settings->code ? NULL : settings->arguments.values[settings->arguments.next];
    return finish_settings(&settings->shared) && run_in_project(&settings->shared, script, run, settings);
}

int main(int count, char **values)
{
    prepare_process();
    if (answer_shell(&MOON, count, values)) {
        return EXIT_SUCCESS;
    }
    MoonSettings settings = {.shared = {.command = &MOON, .warnings_name = DEFAULT_WARNINGS},
                             .arguments = {values, count, 1}};
    bool succeeded = act(&settings);
    free_settings(&settings.shared);
    return exit_status(&settings.shared, succeeded);
}
