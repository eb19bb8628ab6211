// Reads command lines from tables: one of the options that the commands share, and one for each command.
#ifndef MOONLATTE_HOST_COMMAND_OPTIONS_H
#define MOONLATTE_HOST_COMMAND_OPTIONS_H

#include <stdio.h>

#include "driver/moonlatte.h"
#include "host/text.h"

// An option with this value name may be repeated. Its field is a Text, which gains each value and a comma.
#define NAME_LIST "names"

// The values of some options, for messages and for the shells' completion. The last two are for moonc.
#define DIALECT_NAMES "yuescript, lattelua or moonscript"
#define WARNING_MODE_NAMES "on, off or error"
#define ERROR_FORMAT_NAMES "text or json"
#define LINT_STAGE_NAMES "global_access or unused"
#define LINT_FORMAT_NAMES "default or compact"

typedef struct Option {
    char letter;            // 0 if it has only a name
    const char *name;       // NULL if it has only a letter
    const char *value_name; // NULL for a flag
    size_t offset;          // of the bool that a flag sets, or of the string that takes the value
    const char *help;       // NULL ends a table
} Option;

typedef struct Command {
    const char *name;
    MoonlatteDialect dialect;   // of a source whose name does not tell, unless --dialect names another
    const Option *options;      // these win over shared options; offsets are from the start of the Settings
    const char *shared_letters; // the other shared options go by their names alone
    bool joins_letters;         // -wl means -w -l
    bool has_no_default_target; // without --target, the compiler's options name none
    bool picks_own_sources;     // a folder means only the files of the command's dialect, and no hidden ones
    bool follows_folder_links;  // but for those that lead in a circle
    bool only_runs;             // it refuses the options that shape the output
    bool runs_operand;          // the first operand is a script, and what follows belongs to that
    char compiling_letter;      // of the flag after which it compiles its operands instead; 0 if it has none
    bool is_yue; // it imitates 0.34's command on request, and yue.options styles its tracebacks
    const struct BuildRules *build_rules; // NULL if it builds no folders
} Command;

typedef enum ErrorFormat {
    ERRORS_AS_TEXT,
    ERRORS_AS_JSON,
    ERRORS_AS_034, // on standard output, where tools for YueScript 0.34 look for them
} ErrorFormat;

// A command line, and how much of it has been read.
typedef struct Arguments {
    char **values;
    int count;
    int next;
} Arguments;

// It is set in a rock, where the process is `lua`, and the first argument is the command's script.
#define SCRIPT_VARIABLE "MOONLATTE_RUNS_AS_SCRIPT"

// What every command can be told. A command's own settings are a struct that begins with this one.
typedef struct Settings {
    const Command *command;
    MoonlatteOptions compiler;
    bool no_macros, allows_macros;
    bool no_project, init, lsp, stdio;
    Arguments command_line; // with --lsp, whose child processes get the same
    bool minify, align_lines, dump_ir;
    bool benchmark, watch;
    const char *output_folder;
    bool print; // the output goes to standard output
    const char *dialect_name, *target_name, *compat_name, *warnings_name, *error_format_name;
    ErrorFormat error_format;
    bool imitates_034; // the command's messages and output places are those of YueScript 0.34
    const char *output_path;
    const char *search_path;  // to append to package.path
    const char **definitions; // `key=value` strings for yue.options
    size_t definition_count;
    bool format, write, check, fix;
    const char *indent, *width;
    Text allowed_globals, environments, disabled_rules, enabled_rules;

    // These are set in what join_project makes of the command line's settings.
    const struct Settings *flags;
    const struct Project *project;
} Settings;

// Tells an option from an operand. `-` and `--` are not options.
bool is_option(const char *argument);

// The row that an argument such as `-o`, `-ofile` or `--output=file` names, or NULL.
const Option *find_option(const Command *command, const char *argument);

// The value in an argument such as `-ofile` or `--output=file`, or NULL.
const char *attached_value(const char *argument);

// Skips the flags of an argument such as `-wl`, all but the last letter. Returns the rest, from one byte
// before that letter, which is where its dash would be.
const char *skip_leading_flags(const Command *command, const char *argument);

// Tells whether a shared option shapes the output, and so has no use when a program is only run.
bool is_output_option(const Option *option);

// Reads the next option, and its value, into the settings. Prints why, and returns NULL, if it is wrong.
const Option *read_option(Settings *settings, Arguments *arguments);

// Completes the compiler's options once all are read. Prints why, and returns false, if one is wrong.
bool finish_settings(Settings *settings);

void free_settings(Settings *settings);

// Each tells whether any option of --format, of --lint, or of either is set.
bool asks_for_format(const Settings *settings);
bool asks_for_lint(const Settings *settings);
bool asks_for_format_or_lint(const Settings *settings);

// Tells whether programs and macros are to run as under 0.34's command. A project file can ask for that too,
// but not for the rest of `imitates_034`.
bool runs_as_034(const Settings *settings);

// The value that the last `key=value` definition gives to a key, or NULL.
const char *find_definition(const Settings *settings, const char *key);

// Tells whether --no-macros, or the field of yue.options that it sets, was given.
bool refuses_macros(const Settings *settings);

void print_own_options(const Command *command, FILE *stream);

typedef enum OptionGroup {
    ALL_OPTIONS,
    OUTPUT_OPTIONS,  // as is_output_option tells
    RUNNING_OPTIONS, // the others
} OptionGroup;

// Steps through the shared options of a group, from a `next` of 0. `shown` gets each as the command has it,
// which may be without its letter or its name. Returns false after the last.
bool next_shared_option(const Command *command, OptionGroup group, size_t *next, Option *shown);

void print_shared_options(const Command *command, OptionGroup group, FILE *stream);

#endif
