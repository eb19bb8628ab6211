// Answers a shell's question from the tables of options.
#include "host/command/shell_completion.h"

#include <string.h>

enum {
    FIRST_WORD = 3 // after the command's name, `-h` and `--complete`
};

// The values to offer for an option, worded as the messages list them.
static const struct {
    const char *option, *values;
} CHOICES[] = {
    {"target", MOONLATTE_TARGET_NAMES},
    {"dialect", DIALECT_NAMES},
    {"compat", MOONLATTE_COMPAT_NAMES},
    {"warnings", WARNING_MODE_NAMES},
    {"error-format", ERROR_FORMAT_NAMES},
    {"indent", "2, 4 or tab"},
    {"width", "80, 100 or 120"},
    {"lint-stage", LINT_STAGE_NAMES},
    {"exclude-lint-stage", LINT_STAGE_NAMES},
    {"lint-format", LINT_FORMAT_NAMES},
};

// What the words before the cursor say about the one at it.
typedef struct Position {
    const Option *awaited; // the option whose value it is
    bool options_ended;
    bool only_compiles;
    bool is_for_program; // the command passes it on to the program that it runs
} Position;

static bool is_named(const char *name, const char *expected)
{
    return name && strcmp(name, expected) == 0;
}

static void begin_answer(const char *kind, const char *word, const char *rest)
{
    printf("%s\t%.*s\n", kind, (int)(rest - word), word);
}

static void offer(const char *typed, const char *dashes, const char *name, size_t length,
                  const char *description)
{
    Text choice = {0};
    text_append_string(&choice, dashes);
    text_append(&choice, name, length);
    if (strncmp(text_string(&choice), typed, strlen(typed)) == 0) {
        printf("%s\t%s\n", text_string(&choice), description);
    }
    text_free(&choice);
}

static void offer_option(const char *typed, const Option *option)
{
    if (option->letter) {
        offer(typed, "-", &option->letter, 1, option->help);
    }
    if (option->name) {
        offer(typed, "--", option->name, strlen(option->name), option->help);
    }
}

static void offer_options(const Command *command, const char *word)
{
    begin_answer("words", word, word);
    for (const Option *option = command->options; option->help; option++) {
        offer_option(word, option);
    }
    Option shown;
    for (size_t next = 0;
         next_shared_option(command, command->only_runs ? RUNNING_OPTIONS : ALL_OPTIONS, &next, &shown);) {
        offer_option(word, &shown);
    }
}

static void offer_listed(const char *typed, const char *list)
{
    while (*list) {
        size_t length = strcspn(list, ", ");
        if (strncmp(list, "or ", strlen("or ")) != 0) {
            offer(typed, "", list, length, "");
        }
        list += length + strspn(list + length, ", ");
    }
}

static void offer_choices(const char *option, const char *typed)
{
    for (size_t index = 0; index < sizeof CHOICES / sizeof *CHOICES; index++) {
        if (is_named(option, CHOICES[index].option)) {
            offer_listed(typed, CHOICES[index].values);
        }
    }
    if (is_named(option, "environment")) {
        const MoonlatteEnvironmentInfo *each;
        for (size_t index = 0; (each = moonlatte_describe_environment(index)) != NULL; index++) {
            offer(typed, "", each->name, strlen(each->name), each->summary);
        }
    } else if (is_named(option, "disable-rule") || is_named(option, "enable-rule")) {
        const MoonlatteRuleInfo *each;
        for (size_t index = 0; (each = moonlatte_describe_rule(index)) != NULL; index++) {
            offer(typed, "", each->name, strlen(each->name), each->summary);
        }
    }
}

// `value` is the end of `word`.
static void offer_values(const Option *option, const char *word, const char *value)
{
    if (is_named(option->value_name, "folder")) {
        begin_answer("folders", word, value);
    } else if (is_named(option->value_name, "file") || is_named(option->value_name, "program")) {
        begin_answer("files", word, value);
    } else {
        const char *comma = is_named(option->value_name, NAME_LIST) ? strrchr(value, ',') : NULL;
        const char *typed = comma ? comma + 1 : value;
        begin_answer("words", word, typed);
        offer_choices(option->name, typed);
    }
}

static void offer_sources(const char *word)
{
    begin_answer("sources", word, word);
    for (MoonlatteDialect each = 0; moonlatte_describe_dialect(each); each++) {
        puts(moonlatte_describe_dialect(each)->suffix);
    }
    puts(".lua");
}

// The option that a word names, or NULL. In `-wt`, where the command joins letters, that is the last one.
static const Option *find_last_option(const Command *command, const char *word, const char **value)
{
    const char *argument = command->joins_letters ? skip_leading_flags(command, word) : word;
    *value = attached_value(argument);
    return find_option(command, argument);
}

static void pass_word(const Command *command, Position *position, const char *word)
{
    const Option *option = position->awaited;
    const char *value = word;
    if (option) {
        position->awaited = NULL;
    } else if (!position->options_ended && is_option(word)) {
        option = find_last_option(command, word, &value);
        position->awaited = option && option->value_name && !value ? option : NULL;
    } else if (command->runs_operand) {
        bool ends_options = !position->options_ended && strcmp(word, "--") == 0;
        position->options_ended |= ends_options;
        position->is_for_program = !ends_options && !position->only_compiles;
    }
    if (option) {
        position->only_compiles |=
            is_output_option(option) || (option->letter && option->letter == command->compiling_letter);
        position->is_for_program = value && is_named(option->name, "execute");
    }
}

bool answer_shell(const Command *command, int count, char **values)
{
    if (count <= FIRST_WORD || strcmp(values[1], "-h") != 0 || strcmp(values[2], "--complete") != 0) {
        return false;
    }
    Position position = {0};
    for (int index = FIRST_WORD; index < count - 1 && !position.is_for_program; index++) {
        pass_word(command, &position, values[index]);
    }

    const char *word = values[count - 1];
    const char *value = NULL;
    const Option *option = is_option(word) ? find_last_option(command, word, &value) : NULL;
    if (position.is_for_program) {
        begin_answer("files", word, word);
    } else if (position.awaited) {
        offer_values(position.awaited, word, word);
    } else if (word[0] != '-' || position.options_ended) {
        offer_sources(word);
    } else if (option && option->value_name && value) {
        offer_values(option, word, value);
    } else {
        offer_options(command, word);
    }
    return true;
}
