// Reads the keys of a project file, and stops at the first that is wrong. schemas/moonlatte.schema.json says
// the same for editors, and a test keeps the two in agreement.
#include "host/project/keys.h"

#include <string.h>

#include "host/output/paths.h"
#include "host/project/json_text.h"
#include "host/project/problem.h"
#include "host/source_file.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef struct Reader {
    Project *project;
    MoonlatteText content;
} Reader;

// Each function of this type tells whether the item is right.
typedef bool (*ReadItem)(const Reader *reader, const JsonItem *item);

typedef struct Key {
    const char *name;
    ReadItem read;
} Key;

#define FAIL(reader, span, ...) \
    note_problem((reader)->project, (reader)->content, (span).start, (span).end, __VA_ARGS__)

static bool expect(const Reader *reader, const JsonItem *item, bool holds, const char *wanted)
{
    return holds || FAIL(reader, item->span, "'%s' must be %s", item->key, wanted);
}

static bool expect_name(const Reader *reader, JsonSpan span, const char *name, const char *kind,
                        NameAt name_at)
{
    if (find_name_index(name_at, name) >= 0) {
        return true;
    }
    append_suggestion(&reader->project->problem.hint, name_at, name);
    return FAIL(reader, span, "unknown %s '%s'", kind, name);
}

static bool is_string(const JsonItem *item, const char *wanted)
{
    return json_is_string(item->value) && strcmp(json_string_value(item->value), wanted) == 0;
}

static bool read_count(const JsonItem *item, unsigned least, unsigned most, unsigned *count)
{
    double number = json_number_value(item->value);
    bool fits = json_is_number(item->value) && number >= least && number <= most;
    *count = fits ? (unsigned)number : 0;
    return fits && *count == number;
}

static bool read_object(const Reader *reader, const JsonItem *object, const char *wanted, ReadItem read)
{
    bool is_right = expect(reader, object, json_is_object(object->value), wanted);
    for (JsonItem item = {0}; is_right && next_json_item(reader->content, object, &item);) {
        is_right = read(reader, &item);
    }
    return is_right;
}

// A single string counts as a list.
static bool read_strings(const Reader *reader, const JsonItem *list, ReadItem read)
{
    if (json_is_string(list->value)) {
        return read(reader, list);
    }
    bool is_right = expect(reader, list, json_is_array(list->value), "a list of strings");
    for (JsonItem item = {0}; is_right && next_json_item(reader->content, list, &item);) {
        is_right = json_is_string(item.value)
                       ? read(reader, &item)
                       : FAIL(reader, item.span, "'%s' must hold only strings", list->key);
    }
    return is_right;
}

static void append_name(Text *list, const char *name)
{
    text_append_string(list, name);
    text_append_string(list, ",");
}

// A version such as 5.1 may be written as a number.
static bool read_version_name(const Reader *reader, const JsonItem *item, const char *wanted, Text *name)
{
    if (json_is_number(item->value)) {
        text_append(name, reader->content.bytes + item->span.start, item->span.end - item->span.start);
    } else if (json_is_string(item->value)) {
        text_append_string(name, is_string(item, "luajit") ? "jit" : json_string_value(item->value));
    }
    return expect(reader, item, name->length > 0, wanted);
}

static bool read_target(const Reader *reader, const JsonItem *item)
{
    Text *name = &reader->project->target_name;
    MoonlatteTarget target;
    return read_version_name(reader, item, MOONLATTE_TARGET_NAMES, name) &&
           (moonlatte_find_target(name->bytes, &target) ||
            FAIL(reader, item->span, "unknown target '%s': use " MOONLATTE_TARGET_NAMES, name->bytes));
}

static bool read_compat(const Reader *reader, const JsonItem *item)
{
    Text *name = &reader->project->compat_name;
    MoonlatteCompat compat;
    return read_version_name(reader, item, MOONLATTE_COMPAT_NAMES, name) &&
           (moonlatte_find_compat(name->bytes, &compat) ||
            FAIL(reader, item->span, "unknown compat '%s': use " MOONLATTE_COMPAT_NAMES, name->bytes));
}

static bool read_output(const Reader *reader, const JsonItem *item)
{
    bool is_name = json_string_length(item->value) > 0;
    text_append_string(&reader->project->output, is_name ? json_string_value(item->value) : "");
    return expect(reader, item, is_name, "the name of a folder");
}

static bool read_pattern(const Reader *reader, JsonSpan span, const char *text, Pattern **list,
                         PatternStyle style)
{
    const char *problem = add_pattern(list, text, style);
    return !problem || FAIL(reader, span, "%s", problem);
}

static bool read_included(const Reader *reader, const JsonItem *item)
{
    return read_pattern(reader, item->span, json_string_value(item->value), &reader->project->include,
                        (PatternStyle){.anchors_plain_names = true});
}

static bool read_excluded(const Reader *reader, const JsonItem *item)
{
    return read_pattern(reader, item->span, json_string_value(item->value), &reader->project->exclude,
                        (PatternStyle){0});
}

static bool read_include(const Reader *reader, const JsonItem *item)
{
    return read_strings(reader, item, read_included);
}

static bool read_exclude(const Reader *reader, const JsonItem *item)
{
    return read_strings(reader, item, read_excluded);
}

// The searchers derive the templates for sources from those for Lua, so `?.yue` is kept as `?.lua`.
static void append_template(Text *path, const char *template, size_t length)
{
    text_append(path, template, length);
    if (!memchr(template, '?', length)) {
        const char *slash = is_separator(template[length - 1]) ? "" : "/";
        text_append_string(path, slash);
        text_append_string(path, "?.lua;");
        text_append(path, template, length);
        text_append_string(path, slash);
        text_append_string(path, "?/init");
    }
    for (MoonlatteDialect each = 0; moonlatte_describe_dialect(each); each++) {
        if (has_suffix_of(text_string(path), each)) {
            text_truncate(path, path->length - strlen(moonlatte_describe_dialect(each)->suffix));
        }
    }
    text_append_string(path, ends_with(text_string(path), ".lua") ? ";" : ".lua;");
}

static bool read_templates(const Reader *reader, const JsonItem *item)
{
    const char *rest = json_string_value(item->value);
    for (rest += strspn(rest, ";"); *rest; rest += strspn(rest, ";")) {
        size_t length = strcspn(rest, ";");
        append_template(&reader->project->path, rest, length);
        rest += length;
    }
    return true;
}

static bool read_path(const Reader *reader, const JsonItem *item)
{
    return read_strings(reader, item, read_templates);
}

static const char *dialect_name_at(size_t index)
{
    const MoonlatteDialectInfo *dialect = moonlatte_describe_dialect((MoonlatteDialect)index);
    return dialect ? dialect->name : NULL;
}

static bool read_dialect(const Reader *reader, const JsonItem *item)
{
    const char *name = json_string_value(item->value);
    if (!name || find_name_index(dialect_name_at, name) < 0) {
        bool is_reversed = find_name_index(dialect_name_at, item->key) >= 0;
        if (is_reversed || !name) {
            text_append_string(&reader->project->problem.hint,
                               "write the pattern first: \"*.moon\": \"moonscript\"");
            return FAIL(reader, item->span, "this must be the name of a dialect");
        }
        return expect_name(reader, item->span, name, "dialect", dialect_name_at);
    }
    if (item->key[0] == '!') {
        return FAIL(reader, item->key_span, "a pattern of 'dialects' cannot start with '!'");
    }
    PatternStyle style = {.dialect = (MoonlatteDialect)find_name_index(dialect_name_at, name)};
    return read_pattern(reader, item->key_span, item->key, &reader->project->dialects, style);
}

static bool read_dialects(const Reader *reader, const JsonItem *item)
{
    return read_object(reader, item, "an object such as {\"*.moon\": \"moonscript\"}", read_dialect);
}

static bool read_global(const Reader *reader, const JsonItem *item)
{
    const char *name = json_string_value(item->value);
    append_name(&reader->project->globals, name);
    return (*name && !strpbrk(name, ", \t\r\n")) ||
           FAIL(reader, item->span, "'%s' is not the name of a global", name);
}

static bool read_globals(const Reader *reader, const JsonItem *item)
{
    return read_strings(reader, item, read_global);
}

static bool read_environment(const Reader *reader, const JsonItem *item)
{
    const char *name = json_string_value(item->value);
    append_name(&reader->project->environments, name);
    return expect_name(reader, item->span, name, "environment", environment_name_at);
}

static bool read_environments(const Reader *reader, const JsonItem *item)
{
    return read_strings(reader, item, read_environment);
}

static bool read_rule(const Reader *reader, const JsonItem *item)
{
    bool is_off = json_is_false(item->value) || is_string(item, "off");
    bool is_on = json_is_true(item->value) || is_string(item, "on") || is_string(item, "warn");
    if (is_off) {
        append_name(&reader->project->disabled_rules, item->key);
    }
    return expect_name(reader, item->key_span, item->key, "lint rule", rule_name_at) &&
           expect(reader, item, is_off || is_on, "true, false, \"on\", \"warn\" or \"off\"");
}

static bool read_lint(const Reader *reader, const JsonItem *item)
{
    return read_object(reader, item, "an object such as {\"unknown-global\": false}", read_rule);
}

static bool read_indent(const Reader *reader, const JsonItem *item)
{
    Project *project = reader->project;
    project->has_indent = true;
    return is_string(item, "tab") || is_string(item, "tabs") || is_string(item, "\t") ||
           read_count(item, 1, MOONLATTE_MAX_INDENT_WIDTH, &project->indent_width) ||
           FAIL(reader, item->span, "'indent' must be \"tab\", or a number from 1 to %d",
                MOONLATTE_MAX_INDENT_WIDTH);
}

static bool read_width(const Reader *reader, const JsonItem *item)
{
    return read_count(item, 0, MAX_LINE_WIDTH, &reader->project->line_width) ||
           FAIL(reader, item->span, "'width' must be a number from 0 to %d", MAX_LINE_WIDTH);
}

static const Key FORMAT_KEYS[] = {{"indent", read_indent}, {"width", read_width}};

static const char *format_key_at(size_t index)
{
    return index < COUNT_OF(FORMAT_KEYS) ? FORMAT_KEYS[index].name : NULL;
}

static bool read_format_key(const Reader *reader, const JsonItem *item)
{
    return expect_name(reader, item->key_span, item->key, "key", format_key_at) &&
           FORMAT_KEYS[find_name_index(format_key_at, item->key)].read(reader, item);
}

static bool read_format(const Reader *reader, const JsonItem *item)
{
    return read_object(reader, item, "an object such as {\"indent\": 2, \"width\": 100}", read_format_key);
}

static bool read_macros(const Reader *reader, const JsonItem *item)
{
    reader->project->refuses_macros = json_is_false(item->value);
    return expect(reader, item, json_is_boolean(item->value), "true or false");
}

static bool read_schema(const Reader *reader, const JsonItem *item)
{
    return expect(reader, item, json_is_string(item->value), "a string");
}

static bool read_version(const Reader *reader, const JsonItem *item)
{
    double version = json_number_value(item->value);
    if (version > PROJECT_FILE_VERSION) {
        text_append_string(&reader->project->problem.hint, "use a later Moonlatte");
        return FAIL(reader, item->span,
                    "the file is of version %g, and Moonlatte " MOONLATTE_VERSION " reads version %d",
                    version, PROJECT_FILE_VERSION);
    }
    return version == PROJECT_FILE_VERSION ||
           FAIL(reader, item->span, "'version' is that of the file's format, and must be %d",
                PROJECT_FILE_VERSION);
}

static const Key KEYS[] = {
    {"target", read_target},     {"compat", read_compat},   {"output", read_output},
    {"include", read_include},   {"exclude", read_exclude}, {"path", read_path},
    {"dialects", read_dialects}, {"globals", read_globals}, {"environments", read_environments},
    {"lint", read_lint},         {"format", read_format},   {"macros", read_macros},
    {"version", read_version},   {"$schema", read_schema},
};

static const char *key_at(size_t index)
{
    return index < COUNT_OF(KEYS) ? KEYS[index].name : NULL;
}

static bool read_key(const Reader *reader, const JsonItem *item)
{
    if (find_name_index(format_key_at, item->key) >= 0) {
        return FAIL(reader, item->key_span, "the key '%s' belongs inside \"format\": {...}", item->key);
    }
    return expect_name(reader, item->key_span, item->key, "key", key_at) &&
           KEYS[find_name_index(key_at, item->key)].read(reader, item);
}

static bool read_only_version(const Reader *reader, const JsonItem *item)
{
    return strcmp(item->key, "version") != 0 || read_version(reader, item);
}

void read_keys(Project *project, MoonlatteText content)
{
    size_t mark = strlen(BYTE_ORDER_MARK);
    if (content.length >= mark && memcmp(content.bytes, BYTE_ORDER_MARK, mark) == 0) {
        content = (MoonlatteText){content.bytes + mark, content.length - mark};
    }
    Reader reader = {project, content};
    JsonItem root = parse_json(project, content);
    root.key = PROJECT_FILE_NAME;
    // The version comes first, since a later one explains any key that we do not know.
    if (root.value && read_object(&reader, &root, "an object", read_only_version)) {
        read_object(&reader, &root, "an object", read_key);
    }
    json_decref(root.value);
}
