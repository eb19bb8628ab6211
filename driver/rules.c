#include "driver/rules.h"

#define DESCRIPTION(constant, name, summary) {name, summary},
static const MoonlatteRuleInfo RULE_INFOS[] = {WARNING_RULES(DESCRIPTION)};
static const MoonlatteEnvironmentInfo ENVIRONMENT_INFOS[] = {KNOWN_ENVIRONMENTS(DESCRIPTION)};

const MoonlatteRuleInfo *moonlatte_describe_rule(size_t index)
{
    return index < sizeof RULE_INFOS / sizeof *RULE_INFOS ? &RULE_INFOS[index] : NULL;
}

const MoonlatteEnvironmentInfo *moonlatte_describe_environment(size_t index)
{
    return index < ENVIRONMENT_COUNT ? &ENVIRONMENT_INFOS[index] : NULL;
}

static bool is_listed(const char *name, const char *list)
{
    for (size_t length = 0; list && (length = next_listed_name(&list, length)) != 0;) {
        if (length == strlen(name) && memcmp(list, name, length) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_spec_file(const char *path)
{
    const char *suffix = path ? strrchr(path, '.') : NULL;
    size_t length = strlen("_spec");
    return suffix && (size_t)(suffix - path) >= length && memcmp(suffix - length, "_spec", length) == 0;
}

RuleSet disabled_rules_of(const MoonlatteOptions *options)
{
    RuleSet rules = 0;
    for (Rule rule = RULE_NONE + 1; rule < RULE_COUNT; rule++) {
        rules |= is_listed(rule_name(rule), options->disabled_rules) ? 1U << rule : 0;
    }
    return rules;
}

LintOptions lint_options_of(const MoonlatteOptions *options)
{
    LintOptions lint = {.target = (TargetId)options->target,
                        .allowed_globals = options->allowed_globals,
                        .disabled_rules = disabled_rules_of(options),
                        .is_moonscript_check = options->lints_as_moonc};
    for (int i = 0; i < ENVIRONMENT_COUNT; i++) {
        lint.environments |= is_listed(ENVIRONMENT_INFOS[i].name, options->environments) ? 1U << i : 0;
    }
    if (is_spec_file(options->file_name) && !options->lints_as_moonc) {
        lint.environments |= 1U << ENVIRONMENT_BUSTED;
    }
    return lint;
}
