// The table of shared options, and the reader and the help text that all tables drive.
#include "host/command/options.h"

#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/project/problem.h"
#include "host/system/system.h"

enum {
    HELP_COLUMN = 30, // where the descriptions start, to the right of the longest option
    DEFAULT_INDENT_WIDTH = 2,
};

#define FIELD(name) offsetof(Settings, name)

static const Option SHARED_OPTIONS[] = {
    {'o', "output", "file", FIELD(output_path), "Write the output to this file"},
    {0, "target", "version", FIELD(target_name),
     "Write Lua for " MOONLATTE_TARGET_NAMES " (default: " MOONLATTE_COMMAND_LUA ")"},
    {0, "dialect", "name", FIELD(dialect_name), "Read " DIALECT_NAMES " where no suffix tells"},
    {0, "compat", "version", FIELD(compat_name), "With 0.34, do as YueScript 0.34 does"},
    {0, "warnings", "mode", FIELD(warnings_name), "Turn warnings on (the default), off, or into an error"},
    {'m', "minify", NULL, FIELD(minify), "Write minified Lua"},
    {'r', "rewrite", NULL, FIELD(align_lines), "Keep code on the line of its source"},
    {'l', "line-numbers", NULL, FIELD(compiler.line_comments), "End each line with its source line's number"},
    {'c', "reserve-comments", NULL, FIELD(compiler.keep_comments), "Keep comments that have their own lines"},
    {'s', "spaces", NULL, FIELD(compiler.indent_with_spaces), "Indent with spaces instead of tabs"},
    {'j', "no-implicit-return", NULL, FIELD(compiler.no_implicit_return),
     "Do not return a file's last value"},
    {0, "source-map", NULL, FIELD(compiler.source_map),
     "Write a source map beside the output, as OUTPUT.map"},
    {'g', "globals", NULL, FIELD(compiler.list_globals), "Print the globals used, as NAME LINE COLUMN"},
    {0, "no-macros", NULL, FIELD(no_macros), "Refuse macros, which run code while compiling"},
    {0, "macros", NULL, FIELD(allows_macros), "Allow macros, though the project file refuses them"},
    {0, "dump-ir", NULL, FIELD(dump_ir), "Print the intermediate tree"},
    {0, "error-format", "name", FIELD(error_format_name), "Report compile errors as " ERROR_FORMAT_NAMES},
    {0, "format", NULL, FIELD(format), "Print the sources formatted"},
    {0, "write", NULL, FIELD(write), "With --format, rewrite the files"},
    {0, "check", NULL, FIELD(check), "With --format, fail if a file would change"},
    {0, "indent", "width", FIELD(indent), "With --format, spaces for a level (default: 2), or tab"},
    {0, "width", "columns", FIELD(width), "With --format, wrap longer lines; 0 wraps none"},
    {0, "lint", NULL, FIELD(compiler.lint), "Report unknown globals, unused names and likely mistakes"},
    {0, "fix", NULL, FIELD(fix), "Lint, and first apply the safe fixes to the files"},
    {0, "allow-global", NAME_LIST, FIELD(allowed_globals), "With --lint, accept these globals: a,b"},
    {0, "environment", NAME_LIST, FIELD(environments),
     "With --lint, accept the globals of these: busted,love"},
    {0, "disable-rule", NAME_LIST, FIELD(disabled_rules), "With --lint, switch these rules off"},
    {0, "enable-rule", NAME_LIST, FIELD(enabled_rules), "With --lint, undo the project file's switching off"},
    {0, "no-project", NULL, FIELD(no_project), "Ignore every " PROJECT_FILE_NAME},
    {0, "init", NULL, FIELD(init), "Write a " PROJECT_FILE_NAME " for the working folder"},
    {0, "lsp", NULL, FIELD(lsp), "Serve an editor on standard input and output"},
    {0, "stdio", NULL, FIELD(stdio), "With --lsp, do nothing; some editors pass it"},
    {0},
};

bool is_option(const char *argument)
{
    return argument[0] == '-' && argument[1] != '\0' && strcmp(argument, "--") != 0;
}

static const Option *find_name(const Option *table, const char *name)
{
    size_t length = strcspn(name, "=");
    for (const Option *option = table; option->help; option++) {
        if (option->name && strlen(option->name) == length && memcmp(option->name, name, length) == 0) {
            return option;
        }
    }
    return NULL;
}

static const Option *find_letter(const Option *table, char letter)
{
    for (const Option *option = table; option->help; option++) {
        if (option->letter == letter) {
            return option;
        }
    }
    return NULL;
}

const Option *find_option(const Command *command, const char *argument)
{
    if (argument[1] == '-') {
        const Option *own = find_name(command->options, argument + 2);
        return own ? own : find_name(SHARED_OPTIONS, argument + 2);
    }
    bool shared = strchr(command->shared_letters, argument[1]) != NULL;
    const Option *option = find_letter(shared ? SHARED_OPTIONS : command->options, argument[1]);
    return option && (option->value_name || argument[2] == '\0') ? option : NULL;
}

bool is_output_option(const Option *option)
{
    static const size_t OTHERS[] = {FIELD(error_format_name),
                                    FIELD(compat_name),
                                    FIELD(warnings_name),
                                    FIELD(dialect_name),
                                    FIELD(allows_macros),
                                    FIELD(no_project),
                                    FIELD(init),
                                    FIELD(lsp),
                                    FIELD(stdio)};
    for (size_t index = 0; index < sizeof OTHERS / sizeof *OTHERS; index++) {
        if (option->offset == OTHERS[index]) {
            return false;
        }
    }
    return option->name && find_name(SHARED_OPTIONS, option->name) == option;
}

const char *attached_value(const char *argument)
{
    if (argument[1] != '-') {
        return argument[2] ? argument + 2 : NULL;
    }
    const char *equals = strchr(argument, '=');
    return equals ? equals + 1 : NULL;
}

const char *skip_leading_flags(const Command *command, const char *argument)
{
    while (argument[1] != '-' && argument[2] != '\0' && argument[2] != '-') {
        const Option *flag = find_letter(command->options, argument[1]);
        if (!flag || flag->value_name) {
            break;
        }
        argument++;
    }
    return argument;
}

// Sets the flags that skip_leading_flags skips, and returns the same.
static const char *read_leading_flags(Settings *settings, const char *argument)
{
    const char *rest = skip_leading_flags(settings->command, argument);
    for (; argument < rest; argument++) {
        *(bool *)((char *)settings + find_letter(settings->command->options, argument[1])->offset) = true;
    }
    return rest;
}

const Option *read_option(Settings *settings, Arguments *arguments)
{
    const char *whole = arguments->values[arguments->next++];
    const char *argument = settings->command->joins_letters ? read_leading_flags(settings, whole) : whole;
    const Option *option = find_option(settings->command, argument);
    if (!option) {
        print_error(settings, "unknown option '%s'", whole);
        return NULL;
    }
    void *field = (char *)settings + option->offset;
    const char *value = attached_value(argument);
    if (!option->value_name) {
        if (value) {
            print_error(settings, "'--%s' takes no value", option->name);
            return NULL;
        }
        *(bool *)field = true;
        settings->command_line = field == &settings->lsp ? *arguments : settings->command_line;
        return option;
    }
    if (!value && arguments->next == arguments->count) {
        print_error(settings, "'%s' needs a value: <%s>", whole, option->value_name);
        return NULL;
    }
    value = value ? value : arguments->values[arguments->next++];
    if (strcmp(option->value_name, NAME_LIST) == 0) {
        text_append_string(field, value);
        text_append_string(field, ",");
        require_text(field);
    } else if (field == &settings->output_path || field == &settings->output_folder) {
        *(const char **)field = respell_path((char *)value); // it lies in the arguments
    } else {
        *(const char **)field = value;
    }
    return option;
}

bool asks_for_format(const Settings *settings)
{
    return settings->format || settings->write || settings->check || settings->indent || settings->width;
}

bool asks_for_lint(const Settings *settings)
{
    return settings->compiler.lint || settings->fix || settings->allowed_globals.bytes ||
           settings->environments.bytes || settings->disabled_rules.bytes || settings->enabled_rules.bytes;
}

bool asks_for_format_or_lint(const Settings *settings)
{
    return asks_for_format(settings) || asks_for_lint(settings);
}

// The position of a name in a list that ends in NULL, or -1.
static int find_choice(const char *const *choices, const char *name)
{
    for (int index = 0; choices[index]; index++) {
        if (strcmp(choices[index], name) == 0) {
            return index;
        }
    }
    return -1;
}

static bool choose_command_dialect(Settings *settings)
{
    const char *name = settings->dialect_name;
    for (MoonlatteDialect each = 0; moonlatte_describe_dialect(each); each++) {
        if (name ? strcmp(name, moonlatte_describe_dialect(each)->name) == 0
                 : each == settings->command->dialect) {
            settings->compiler.dialect = each;
            return true;
        }
    }
    print_error(settings, "unknown dialect '%s': use " DIALECT_NAMES, name);
    return false;
}

static bool choose_compat(Settings *settings)
{
    const char *name = settings->compat_name;
    if (name && !moonlatte_find_compat(name, &settings->compiler.compat)) {
        print_error(settings, "unknown compat '%s': use " MOONLATTE_COMPAT_NAMES, name);
        return false;
    }
    // 0.34 has no other command, and no --format or --lint, so there is nothing to imitate in those.
    settings->imitates_034 = settings->compiler.compat == MOONLATTE_COMPAT_0_34 &&
                             settings->command->is_yue && !asks_for_format_or_lint(settings);
    return true;
}

static bool choose_warnings(Settings *settings)
{
    static const char *const NAMES[] = {
        [MOONLATTE_WARN_ON] = "on", [MOONLATTE_WARN_OFF] = "off", [MOONLATTE_WARN_ERROR] = "error", NULL};
    int mode = settings->warnings_name ? find_choice(NAMES, settings->warnings_name) : MOONLATTE_WARN_ON;
    if (mode < 0) {
        print_error(settings, "unknown mode of warnings '%s': use " WARNING_MODE_NAMES,
                    settings->warnings_name);
        return false;
    }
    settings->compiler.warnings = (MoonlatteWarningMode)mode;
    return true;
}

static bool choose_error_format(Settings *settings)
{
    static const char *const NAMES[] = {[ERRORS_AS_TEXT] = "text", [ERRORS_AS_JSON] = "json", NULL};
    const char *name = settings->error_format_name;
    int format = name ? find_choice(NAMES, name) : settings->imitates_034 ? ERRORS_AS_034 : ERRORS_AS_TEXT;
    if (format < 0) {
        print_error(settings, "unknown error format '%s': use " ERROR_FORMAT_NAMES, name);
        return false;
    }
    settings->error_format = (ErrorFormat)format;
    return true;
}

static bool choose_target(Settings *settings)
{
    MoonlatteTarget *target = &settings->compiler.target;
    if (!settings->command->has_no_default_target) {
        moonlatte_find_target(MOONLATTE_COMMAND_LUA, target);
    }
    if (!settings->target_name || moonlatte_find_target(settings->target_name, target)) {
        return true;
    }
    print_error(settings, "%sunknown target '%s': use " MOONLATTE_TARGET_NAMES,
                settings->imitates_034 ? "ignoring the " : "", settings->target_name);
    return settings->imitates_034;
}

static bool read_number(const char *text, long least, long most, unsigned *number)
{
    char *end;
    long value = strtol(text, &end, 10);
    *number = (unsigned)value;
    return end != text && !*end && value >= least && value <= most;
}

static bool choose_format(Settings *settings)
{
    MoonlatteOptions *compiler = &settings->compiler;
    const char *indent = settings->indent;
    compiler->format.indent_width = indent ? 0 : DEFAULT_INDENT_WIDTH;
    if (indent && strcmp(indent, "tab") != 0 &&
        !read_number(indent, 1, MOONLATTE_MAX_INDENT_WIDTH, &compiler->format.indent_width)) {
        print_error(settings, "unknown indent '%s': use 1 to %d, or tab", indent, MOONLATTE_MAX_INDENT_WIDTH);
        return false;
    }
    if (settings->width && !read_number(settings->width, 0, MAX_LINE_WIDTH, &compiler->line_width)) {
        print_error(settings, "unknown width '%s': use 0 to %d", settings->width, MAX_LINE_WIDTH);
        return false;
    }
    return true;
}

static bool check_names(const Settings *settings, const Text *list, const char *kind, NameAt name_at)
{
    bool are_known = true;
    for (const char *rest = text_string(list); are_known && *rest; rest += strcspn(rest, ",") + 1) {
        Text name = {0};
        Text hint = {0};
        text_append(&name, rest, strcspn(rest, ","));
        are_known = name.length == 0 || find_name_index(name_at, require_text(&name)) >= 0;
        if (!are_known) {
            append_suggestion(&hint, name_at, name.bytes);
            print_error(settings, "unknown %s '%s': %s", kind, name.bytes, require_text(&hint));
        }
        text_free(&name);
        text_free(&hint);
    }
    return are_known;
}

bool finish_settings(Settings *settings)
{
    MoonlatteOptions *compiler = &settings->compiler;
    compiler->lint |= settings->fix;
    compiler->allowed_globals = settings->allowed_globals.bytes;
    compiler->environments = settings->environments.bytes;
    compiler->disabled_rules = settings->disabled_rules.bytes;
    if (settings->dump_ir) {
        compiler->output = MOONLATTE_OUTPUT_IR;
    }
    if (settings->minify) {
        compiler->layout = MOONLATTE_MINIFIED;
    } else if (settings->align_lines) {
        compiler->layout = MOONLATTE_LINE_ALIGNED;
    }
    if (settings->output_path && is_standard_output(settings->output_path)) {
        settings->output_path = NULL;
        settings->print = true;
    }
    return choose_command_dialect(settings) && choose_compat(settings) && choose_warnings(settings) &&
           choose_error_format(settings) && choose_target(settings) && choose_format(settings) &&
           // `--environment=test` may be meant for a macro, as a field of yue.options.
           (check_names(settings, &settings->environments, "environment", environment_name_at) ||
            find_definition(settings, "environment")) &&
           check_names(settings, &settings->disabled_rules, "lint rule", rule_name_at) &&
           check_names(settings, &settings->enabled_rules, "lint rule", rule_name_at);
}

void free_settings(Settings *settings)
{
    text_free(&settings->allowed_globals);
    text_free(&settings->environments);
    text_free(&settings->disabled_rules);
    text_free(&settings->enabled_rules);
}

bool runs_as_034(const Settings *settings)
{
    return settings->compiler.compat == MOONLATTE_COMPAT_0_34 && settings->command->is_yue;
}

const char *find_definition(const Settings *settings, const char *key)
{
    size_t length = strlen(key);
    for (size_t index = settings->definition_count; index > 0; index--) {
        const char *definition = settings->definitions[index - 1];
        if (strncmp(definition, key, length) == 0 && definition[length] == '=') {
            return definition + length + 1;
        }
    }
    return NULL;
}

bool refuses_macros(const Settings *settings)
{
    const char *value = find_definition(settings, "no_macros");
    return settings->no_macros || (value && strcmp(value, "false") != 0);
}

static void print_option(Option option, FILE *stream)
{
    int width = option.letter ? fprintf(stream, "  -%c", option.letter) : fprintf(stream, "    ");
    if (option.name) {
        width += fprintf(stream, "%s --%s", option.letter ? "," : " ", option.name);
    }
    if (option.value_name) {
        width += fprintf(stream, " <%s>", option.value_name);
    }
    fprintf(stream, "%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", option.help);
}

void print_own_options(const Command *command, FILE *stream)
{
    for (const Option *option = command->options; option->help; option++) {
        print_option(*option, stream);
    }
}

bool next_shared_option(const Command *command, OptionGroup group, size_t *next, Option *shown)
{
    while (SHARED_OPTIONS[*next].help) {
        const Option *option = &SHARED_OPTIONS[(*next)++];
        *shown = *option;
        if (!strchr(command->shared_letters, shown->letter)) {
            shown->letter = 0;
        }
        if (find_name(command->options, shown->name)) {
            shown->name = NULL;
        }
        if ((shown->letter || shown->name) &&
            (group == ALL_OPTIONS || is_output_option(option) == (group == OUTPUT_OPTIONS))) {
            return true;
        }
    }
    return false;
}

void print_shared_options(const Command *command, OptionGroup group, FILE *stream)
{
    Option shown;
    for (size_t next = 0; next_shared_option(command, group, &next, &shown);) {
        print_option(shown, stream);
    }
}
