// The `llua` command: its options, and the order in which it acts on them, which is that of `lua`.
#include <stdlib.h>
#include <string.h>

#include "host/command/format_and_lint.h"
#include "host/command/messages.h"
#include "host/command/service.h"
#include "host/command/shell_completion.h"
#include "host/command/translation.h"
#include "host/interpreter/project_state.h"
#include "host/interpreter/repl.h"
#include "host/lua/compile.h"
#include "host/lua/modules.h"
#include "host/output/paths.h"
#include "host/output/process.h"
#include "host/source_file.h"
#include "host/system/files.h"

#define INIT_VARIABLE "LUA_INIT"
#define VERSION_LINE "LLua (Moonlatte " MOONLATTE_VERSION ", " LUA_RELEASE ")\n"

// One -e or -l.
typedef struct Action {
    char letter;
    const char *value;
} Action;

typedef struct LluaSettings {
    Settings shared;
    bool compile, minify_source, interactive, version, version_only, help;
    const char *action_value;
    Action *actions;
    int action_count, code_count;
    const char *output_option; // the first option that only makes sense with -c
    Arguments arguments;
    int script;          // its place among the arguments, or 0
    const char **inputs; // the script; if it will not run, also the operands after it
    size_t input_count;
} LluaSettings;

#define FIELD(name) offsetof(LluaSettings, name)

static const Option OPTIONS[] = {
    {'e', NULL, "code", FIELD(action_value), "Run this code"},
    {'l', NULL, "name", FIELD(action_value), "Require a module into the global of that name"},
    {'i', NULL, NULL, FIELD(interactive), "Enter the REPL after the script"},
    {'c', NULL, NULL, FIELD(compile), "Print the Lua, and do not run it"},
    {0, "minify", NULL, FIELD(minify_source), "Print the program as one line of Lattelua"},
    {'v', NULL, NULL, FIELD(version), "Print the version on standard error, and go on"},
    {0, "version", NULL, FIELD(version_only), "Print the version"},
    {'h', "help", NULL, FIELD(help), "Print this help"},
    {0},
};

static const Command LLUA = {
    .name = "llua",
    .dialect = MOONLATTE_LATTELUA,
    .options = OPTIONS,
    .shared_letters = "mo",
    .runs_operand = true,
    .compiling_letter = 'c',
};

static void print_usage(FILE *stream)
{
    fputs("usage: llua [options] [script [args]]\n\nOptions:\n", stream);
    print_own_options(&LLUA, stream);
    fputs("  --                          Stop reading options\n"
          "  -                           Read the script from standard input\n",
          stream);
    print_shared_options(&LLUA, RUNNING_OPTIONS, stream);
    fputs("\nWith -c, --format or --lint:\n", stream);
    print_shared_options(&LLUA, OUTPUT_OPTIONS, stream);
}

static bool only_compiles(const LluaSettings *settings)
{
    const Settings *shared = &settings->shared;
    return settings->compile || settings->minify_source || shared->dump_ir || shared->compiler.list_globals ||
           shared->output_path || shared->print || asks_for_format_or_lint(shared);
}

static bool take_option(LluaSettings *settings)
{
    const char *argument = settings->arguments.values[settings->arguments.next];
    const Option *option = read_option(&settings->shared, &settings->arguments);
    if (!option) {
        return false;
    }
    if (is_output_option(option)) {
        settings->output_option = settings->output_option ? settings->output_option : argument;
    } else if (option->offset == FIELD(action_value)) {
        settings->actions[settings->action_count++] = (Action){option->letter, settings->action_value};
        settings->code_count += option->letter == 'e';
    }
    return true;
}

static bool read_arguments(LluaSettings *settings)
{
    Arguments *arguments = &settings->arguments;
    bool options_ended = false;
    while (arguments->next < arguments->count) {
        const char *argument = arguments->values[arguments->next];
        if (!options_ended && is_option(argument)) {
            if (!take_option(settings)) {
                return false;
            }
        } else if (!options_ended && strcmp(argument, "--") == 0) {
            options_ended = true;
            arguments->next++;
        } else {
            settings->script = settings->script ? settings->script : arguments->next;
            char **operand = &arguments->values[arguments->next];
            *operand = only_compiles(settings) ? respell_path(*operand) : *operand;
            settings->inputs[settings->input_count++] = *operand;
            // What follows a script belongs to it, unless it will not run.
            arguments->next = only_compiles(settings) ? arguments->next + 1 : arguments->count;
        }
    }
    return true;
}

static bool check_combination(const LluaSettings *settings)
{
    if (settings->output_option && !only_compiles(settings)) {
        print_error(&settings->shared, "'%s' is for use with -c", settings->output_option);
        return false;
    }
    size_t input_count = (size_t)settings->code_count + settings->input_count;
    if (settings->shared.output_path && (input_count > 1 || settings->interactive)) {
        print_error(&settings->shared, "-o takes one script or one -e, and no -i");
        return false;
    }
    return true;
}

// LUA_INIT also serves `lua`, so code that is not Lattelua may well be Lua.
static bool load_init(Interpreter *interpreter, const char *init)
{
    lua_State *L = interpreter->lua;
    const char *path = init[0] == '@' ? init + 1 : NULL;
    const char *chunk_name = path ? init : "=" INIT_VARIABLE;
    MoonlatteOptions options = {.dialect = MOONLATTE_LATTELUA, .warnings = interpreter->warnings};
    if (!path) {
        lua_pushstring(L, init);
    } else if (ends_with(path, ".lua") || has_source_suffix(path, interpreter->settings->compiler.dialect) ||
               !host_read_file(L, path)) {
        return load_script(interpreter, path);
    }
    MoonlatteResult *result = host_compile_chunk(L, -1, options, chunk_name);
    if (result->status != MOONLATTE_OK &&
        (path ? luaL_loadfile(L, path) : luaL_loadbuffer(L, init, strlen(init), chunk_name)) == LUA_OK) {
        return true;
    }
    return load_result(interpreter, result, chunk_name);
}

// `name` is `module`, or `global=module`.
static bool require_library(Interpreter *interpreter, const char *name)
{
    lua_State *L = interpreter->lua;
    size_t global_length = strcspn(name, "=");
    lua_pushlstring(L, name, global_length);
    const char *global = lua_tostring(L, -1);
    lua_getglobal(L, "require");
    lua_pushstring(L, name[global_length] ? name + global_length + 1 : name);
    if (!call_function(interpreter, 1, 1)) {
        return false;
    }
    lua_setglobal(L, global);
    lua_pop(L, 1);
    return true;
}

static bool print_compiled(const LluaSettings *settings, Translation translation)
{
    translation.output_path = settings->shared.output_path;
    return translate_and_print(&settings->shared, translation);
}

static bool act(Interpreter *interpreter, const LluaSettings *settings, Action action)
{
    if (action.letter == 'l') {
        return require_library(interpreter, action.value);
    }
    if (only_compiles(settings)) {
        return print_compiled(settings, (Translation){.code = action.value});
    }
    return load_code(interpreter, action.value, "=" COMMAND_LINE_NAME) && call_function(interpreter, 0, 0);
}

// One bad file does not stop the others.
static bool compile_scripts(const LluaSettings *settings, const char *first_path)
{
    bool succeeded = true;
    for (size_t index = 0; index == 0 || index < settings->input_count; index++) {
        const char *path = first_path;
        if (index > 0) {
            path = strcmp(settings->inputs[index], "-") == 0 ? NULL : settings->inputs[index];
        }
        succeeded &= print_compiled(
            settings, (Translation){.source_path = path, .folder_length = path ? folder_length_of(path) : 0});
    }
    return succeeded;
}

// With no script among the arguments, this takes standard input.
static bool take_script(Interpreter *interpreter, const LluaSettings *settings)
{
    const Arguments *arguments = &settings->arguments;
    int script = settings->script;
    const char *path = script ? arguments->values[script] : NULL;
    if (path && strcmp(path, "-") == 0 && strcmp(arguments->values[script - 1], "--") != 0) {
        path = NULL;
    }
    if (only_compiles(settings)) {
        return compile_scripts(settings, path);
    }
    return load_script(interpreter, path) &&
           (script ? call_script(interpreter, arguments, script) : call_function(interpreter, 0, 0));
}

static bool run(Interpreter *interpreter, void *data)
{
    const LluaSettings *settings = data;
    bool has_work = settings->script || settings->code_count || settings->version || settings->interactive;
    bool takes_entries = !settings->minify_source && !settings->shared.output_path;
    bool interactive = settings->interactive || (!has_work && takes_entries && is_terminal(STANDARD_INPUT));
    if (settings->version || interactive) {
        fputs(VERSION_LINE, stderr);
    }

    host_require(interpreter->lua, "lattelua", luaopen_lattelua);
    lua_setglobal(interpreter->lua, "lattelua");
    if (settings->script) {
        set_script_arguments(interpreter->lua, &settings->arguments, settings->script);
    }
    const char *init = getenv(INIT_VARIABLE);
    // Warnings are only for code that the command line names.
    interpreter->warnings = MOONLATTE_WARN_OFF;
    if (init && !(load_init(interpreter, init) && call_function(interpreter, 0, 0))) {
        return false;
    }
    interpreter->warnings = settings->shared.compiler.warnings;
    for (int index = 0; index < settings->action_count; index++) {
        if (!act(interpreter, settings, settings->actions[index])) {
            return false;
        }
    }
    if ((settings->script || (!has_work && !interactive)) && !take_script(interpreter, settings)) {
        return false;
    }
    if (interactive) {
        run_repl(interpreter, (ReplStyle){.prompts = true, .lists_lua = only_compiles(settings)});
    }
    return true;
}

static bool start(LluaSettings *settings)
{
    bool only_greets =
        settings->version && !settings->script && !settings->action_count && !settings->interactive;
    // Each file that is only compiled has a project of its own.
    if (only_greets || (only_compiles(settings) && settings->script)) {
        return run_interpreter(&settings->shared, run, settings);
    }
    const char *script = settings->script ? settings->arguments.values[settings->script] : NULL;
    return run_in_project(&settings->shared, script, run, settings);
}

static bool format_or_lint(LluaSettings *settings)
{
    if (settings->action_count || settings->interactive || settings->minify_source) {
        print_error(&settings->shared, "--format and --lint can not be used with -e, -l, -i or --minify");
        return false;
    }
    if (!settings->input_count) {
        settings->inputs[settings->input_count++] = "-";
    }
    return format_or_lint_inputs(&settings->shared, settings->inputs, settings->input_count);
}

int main(int count, char **values)
{
    prepare_process();
    if (answer_shell(&LLUA, count, values)) {
        return EXIT_SUCCESS;
    }
    LluaSettings settings = {.shared.command = &LLUA, .arguments = {values, count, 1}};
    settings.actions = require_memory(calloc((size_t)count + 1, sizeof(Action)));
    settings.inputs = require_memory(calloc((size_t)count + 1, sizeof(char *)));

    bool succeeded = read_arguments(&settings);
    if (!succeeded || settings.help) {
        print_usage(succeeded ? stdout : stderr);
    } else if (settings.version_only) {
        fputs(VERSION_LINE, stdout);
    } else if (asks_for_service(&settings.shared)) {
        succeeded =
            run_service(&settings.shared, settings.script || settings.action_count || settings.interactive);
    } else if (asks_for_format_or_lint(&settings.shared)) {
        succeeded = finish_settings(&settings.shared) && format_or_lint(&settings);
    } else {
        if (settings.minify_source) {
            settings.shared.compiler.output = MOONLATTE_OUTPUT_MINIFIED_SOURCE;
        }
        succeeded = finish_settings(&settings.shared) && check_combination(&settings) && start(&settings);
    }
    free(settings.actions);
    free(settings.inputs);
    free_settings(&settings.shared);
    return exit_status(&settings.shared, succeeded);
}
