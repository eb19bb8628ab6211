// Reads a request's source and options.
#include <stdlib.h>
#include <string.h>

#include "playground/wasm/bridge.h"

void reply_string(const char *field, const char *string)
{
    if (string) {
        reply_text(field, string, strlen(string));
    }
}

static char *request_string(const char *field)
{
    size_t length = 0;
    return request_text(field, &length);
}

static bool refuse_option(const char *field)
{
    reply_string("refusal", field);
    return false;
}

bool read_choice(const char *field, const char *const *names, size_t count, int *choice)
{
    char *name = request_string(field);
    bool is_known = !name;
    for (size_t index = 0; index < count && !is_known; index++) {
        is_known = names[index] && strcmp(name, names[index]) == 0;
        *choice = (int)index;
    }
    free(name);
    return is_known || refuse_option(field);
}

static bool read_dialect(MoonlatteDialect *dialect)
{
    char *name = request_string("dialect");
    const MoonlatteDialectInfo *info = NULL;
    while (name && (info = moonlatte_describe_dialect(*dialect)) != NULL && strcmp(name, info->name) != 0) {
        (*dialect)++;
    }
    free(name);
    return info || refuse_option("dialect");
}

static const char *rule_name(size_t index)
{
    const MoonlatteRuleInfo *rule = moonlatte_describe_rule(index);
    return rule ? rule->name : NULL;
}

static const char *environment_name(size_t index)
{
    const MoonlatteEnvironmentInfo *environment = moonlatte_describe_environment(index);
    return environment ? environment->name : NULL;
}

// The library skips a name that it does not know, which would hide a misspelling. The list may be NULL.
static bool check_list(const char *field, const char *list, const char *(*name_at)(size_t index))
{
    while (list && *list) {
        size_t length = strcspn(list, ",");
        const char *name = NULL;
        for (size_t index = 0; (name = name_at(index)) != NULL; index++) {
            if (strlen(name) == length && memcmp(name, list, length) == 0) {
                break;
            }
        }
        if (!name) {
            return refuse_option(field);
        }
        list += length + (list[length] == ',');
    }
    return true;
}

static bool read_choices(Request *request)
{
    static const char *const LAYOUTS[] = {[MOONLATTE_READABLE] = "readable",
                                          [MOONLATTE_LINE_ALIGNED] = "aligned",
                                          [MOONLATTE_MINIFIED] = "minified"};
    static const char *const OUTPUTS[] = {
        [MOONLATTE_OUTPUT_MINIFIED_SOURCE] = "minified", [MOONLATTE_OUTPUT_FORMATTED_SOURCE] = "formatted"};
    static const char *const WARNINGS[] = {
        [MOONLATTE_WARN_ON] = "on", [MOONLATTE_WARN_OFF] = "off", [MOONLATTE_WARN_ERROR] = "error"};

    MoonlatteOptions *options = &request->options;
    if (request->target_name && !moonlatte_find_target(request->target_name, &options->target)) {
        return refuse_option("target");
    }
    if (request->compat_name && !moonlatte_find_compat(request->compat_name, &options->compat)) {
        return refuse_option("compat");
    }
    int layout = MOONLATTE_READABLE;
    int output = MOONLATTE_OUTPUT_LUA;
    int warnings = MOONLATTE_WARN_ON;
    bool are_known = read_dialect(&options->dialect) &&
                     read_choice("layout", LAYOUTS, sizeof LAYOUTS / sizeof *LAYOUTS, &layout) &&
                     read_choice("output", OUTPUTS, sizeof OUTPUTS / sizeof *OUTPUTS, &output) &&
                     read_choice("warnings", WARNINGS, sizeof WARNINGS / sizeof *WARNINGS, &warnings);
    options->layout = (MoonlatteLayout)layout;
    options->output = (MoonlatteOutput)output;
    options->warnings = (MoonlatteWarningMode)warnings;
    return are_known;
}

bool read_request(Request *request)
{
    *request = (Request){
        .target_name = request_string("target"),
        .compat_name = request_string("compat"),
        .options = {.file_name = request_string("fileName"),
                    .indent_with_spaces = request_number("indentWithSpaces"),
                    .keep_comments = request_number("keepComments"),
                    .no_implicit_return = request_number("noImplicitReturn"),
                    .source_map = request_number("sourceMap"),
                    .lint = request_number("lint"),
                    .leaves_macros_unexpanded = request_number("leavesMacrosUnexpanded"),
                    .allowed_globals = request_string("globals"),
                    .environments = request_string("environments"),
                    .disabled_rules = request_string("disabledRules"),
                    .format.indent_width = (unsigned)request_number("indent"),
                    .line_width = (unsigned)request_number("width")},
    };
    request->source.bytes = request_text("source", &request->source.length);
    return read_choices(request) &&
           check_list("environments", request->options.environments, environment_name) &&
           check_list("disabledRules", request->options.disabled_rules, rule_name);
}

void free_request(Request *request)
{
    const MoonlatteOptions *options = &request->options;
    const char *texts[] = {request->source.bytes,  request->target_name,     request->compat_name,
                           options->file_name,     options->allowed_globals, options->environments,
                           options->disabled_rules};
    for (size_t index = 0; index < sizeof texts / sizeof *texts; index++) {
        free((char *)texts[index]);
    }
}
