// `yue -e`, and the REPL.
#include "yue/command/run.h"

#include <string.h>

#include "host/command/translation.h"
#include "host/interpreter/project_state.h"
#include "host/interpreter/repl.h"
#include "host/source_file.h"
#include "host/system/files.h"
#include "yue/version.h"

// A mistyped `main.yue` is valid code too, but "no such file" is the error that helps.
static bool names_a_file(const Settings *settings, const char *program)
{
    // On Windows, code such as `aux.run!` has the name of a device.
    FileKind kind = is_device_name(program) ? KIND_MISSING : status_of(program).kind;
    if (kind != KIND_MISSING) {
        return kind != KIND_FOLDER;
    }
    return (has_source_suffix(program, settings->compiler.dialect) || ends_with(program, ".lua")) &&
           !strpbrk(program, " \t\n\"'(!=");
}

static bool execute(Interpreter *interpreter, void *data)
{
    const YueSettings *settings = data;
    const char *program = settings->program;
    int script = settings->arguments.next - 1;
    set_script_arguments(interpreter->lua, &settings->arguments, script);
    const char *code_name = runs_as_034(interpreter->settings) ? "=(eval str)" : "=" COMMAND_LINE_NAME;
    bool loaded = names_a_file(&settings->shared, program) ? load_script(interpreter, program)
                                                           : load_code(interpreter, program, code_name);
    return loaded && call_script(interpreter, &settings->arguments, script);
}

bool execute_program(YueSettings *settings)
{
    const char *script = names_a_file(&settings->shared, settings->program) ? settings->program : NULL;
    return run_in_project(&settings->shared, script, execute, settings);
}

static bool greet_and_run_repl(Interpreter *interpreter, void *data)
{
    (void)data;
    puts("Yuescript " YUESCRIPT_VERSION " (Moonlatte " MOONLATTE_VERSION ")");
    run_repl(interpreter, (ReplStyle){.prompts = is_terminal(STANDARD_INPUT)});
    return true;
}

bool start_repl(YueSettings *settings)
{
    return run_in_project(&settings->shared, NULL, greet_and_run_repl, NULL);
}
