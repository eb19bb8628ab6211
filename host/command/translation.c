// Reads, compiles and writes one source. Every compilation whose Lua we do not run goes through `compile`
// here.
#define _POSIX_C_SOURCE 200809L

#include "host/command/translation.h"

#include <assert.h>
#include <errno.h>
#include <string.h>
#include <uv.h>

#include "host/command/folder.h"
#include "host/command/messages.h"
#include "host/output/empty_output.h"
#include "host/output/output_file.h"
#include "host/output/paths.h"
#include "host/output/source_map.h"
#include "host/source_file.h"

Translator open_translator(const Settings *settings)
{
    return (Translator){.settings = settings};
}

void close_translator(Translator *translator)
{
    free_macro_cache(&translator->macro_cache);
    text_free(&translator->source);
}

static const char *source_name(const Translation *translation)
{
    if (translation->code) {
        return COMMAND_LINE_NAME;
    }
    return translation->source_path ? translation->source_path : STANDARD_INPUT_NAME;
}

static double now_in_milliseconds(void)
{
    return (double)uv_hrtime() / 1e6;
}

// The compiler does not time its stages, so this is a run of its own that stops after the parser.
static double time_parsing(const char *source, size_t length, MoonlatteOptions options)
{
    options.output = MOONLATTE_OUTPUT_IR;
    double start = now_in_milliseconds();
    MoonlatteResult result = moonlatte_compile(source, length, &options);
    double milliseconds = now_in_milliseconds() - start;
    moonlatte_free_result(&result);
    return milliseconds;
}

static void compile(Translator *translator, Translation *translation, const char *source, size_t length,
                    bool is_padded)
{
    const Settings *flags = translator->settings;
    Settings settings = join_project(flags, translation->project);
    MoonlatteOptions options = settings.compiler;
    options.file_name = source_name(translation);
    options.source_is_padded = is_padded;
    if (translation->source_path) {
        options.dialect = dialect_of_source(flags, translation->project, translation->source_path);
    }

    double start = now_in_milliseconds();
    translator->settings = &settings;
    translation->result =
        compile_with_macros(translator, translation, (MoonlatteText){source, length}, options);
    translator->settings = flags;
    translation->compile_milliseconds = now_in_milliseconds() - start;
    if (translation->times_parsing) {
        translation->parse_milliseconds = time_parsing(source, length, options);
    }
    free_settings(&settings);
    translation->outcome = translation->result.status == MOONLATTE_OK ? TRANSLATED : CANNOT_COMPILE;
    translation->equals_source = translation->result.text && translation->result.length == length &&
                                 (length == 0 || memcmp(translation->result.text, source, length) == 0);
}

static void append_globals(Text *text, const MoonlatteResult *result)
{
    for (size_t index = 0; index < result->global_count; index++) {
        const MoonlatteGlobal *global = &result->globals[index];
        text_append_string(text, global->name);
        text_append_string(text, " ");
        text_append_number(text, global->line);
        text_append_string(text, " ");
        text_append_number(text, global->column);
        text_append_string(text, "\n");
    }
    // An empty line separates one file's list from the next.
    text_append_string(text, "\n");
}

static void append_output(Text *text, const MoonlatteOptions *options, const MoonlatteResult *result,
                          bool with_source_map)
{
    if (options->list_globals) {
        append_globals(text, result);
        return;
    }
    text_append(text, result->text, result->length);
    text_append_string(text, result->length > 0 && result->text[result->length - 1] != '\n' ? "\n" : "");
    if (with_source_map && result->source_map) {
        append_inline_source_map(text, result->source_map);
    }
}

// Tells whether append_output would only copy the result's text, which may be large.
static bool is_whole_output(const MoonlatteOptions *options, const MoonlatteResult *result,
                            bool with_source_map)
{
    return !options->list_globals && !(with_source_map && result->source_map) && result->length > 0 &&
           result->text[result->length - 1] == '\n';
}

// For reading only.
static Text borrow_text(const MoonlatteResult *result)
{
    return (Text){.bytes = (char *)result->text, .length = result->length};
}

bool gives_lua(const MoonlatteOptions *options)
{
    return options->output == MOONLATTE_OUTPUT_LUA && !options->list_globals;
}

// A file with line comments names its source, so that a traceback can report source lines.
static void append_header(Text *text, const MoonlatteOptions *options, const Translation *translation)
{
    bool commented = options->line_comments && options->layout == MOONLATTE_READABLE && gives_lua(options);
    const char *name = source_name(translation);
    // The header would move every line that a source map describes.
    if (commented && !options->source_map && !strpbrk(name, "\r\n")) {
        text_append_string(text, LINE_COMMENTS_HEADER);
        text_append_string(text, name);
        text_append_string(text, "\n");
    }
}

// Returns 0 or an errno.
static int save_file(const Translation *translation, const char *path, const Text *text)
{
    int error = text->out_of_memory ? ENOMEM : write_output_file(path, text->bytes, text->length);
    if (!error && translation->written && !record_file(translation->written, path, fingerprint_text(text))) {
        error = ENOMEM;
    }
    return error;
}

static int save_source_map(const Translation *translation, const char *map_path)
{
    Text json = {0};
    int error = append_source_map(&json, translation->result.source_map, translation->output_path);
    error = error ? error : save_file(translation, map_path, &json);
    text_free(&json);
    return error;
}

static bool is_source(const Translation *translation, const char *path)
{
    return translation->source_path && is_same_file(path, translation->source_path);
}

// The user did not name this output. It may be a link, or a macro may have chosen its extension.
static bool is_other_source(const Settings *settings, const Translation *translation, const char *path)
{
    const Project *project = translation->project;
    if (!project || settings->output_path || !has_content(path)) {
        return false;
    }
    LinkEnd end = follow_links(path);
    const char *file = require_text(&end.path);
    bool found = has_source_suffix(file, MOONLATTE_MOONSCRIPT) || is_source_name(settings, project, file);
    text_free(&end.path);
    return found;
}

static void save_output_and_map(const MoonlatteOptions *options, Translation *translation,
                                const char *map_path)
{
    // A repeated attempt leaves alone the Lua that the first one wrote.
    if (translation->outcome != CANNOT_WRITE_MAP) {
        Text text = {0};
        append_header(&text, options, translation);
        Text whole = borrow_text(&translation->result);
        if (text.length || text.out_of_memory ||
            !is_whole_output(options, &translation->result, map_path == NULL)) {
            append_output(&text, options, &translation->result, map_path == NULL);
            whole = text;
        }
        translation->error = save_file(translation, translation->output_path, &whole);
        text_free(&text);
        if (translation->error) {
            translation->outcome = CANNOT_WRITE;
            return;
        }
    }
    translation->error = map_path ? save_source_map(translation, map_path) : 0;
    translation->outcome = translation->error ? CANNOT_WRITE_MAP : TRANSLATED;
}

void save_translation(const Settings *settings, Translation *translation)
{
    assert(translation->output_path && translation->result.status == MOONLATTE_OK);
    const char *path = translation->output_path;
    Text map_path = {0};
    if (translation->result.source_map && !is_device(path)) {
        text_append_string(&map_path, path);
        text_append_string(&map_path, SOURCE_MAP_SUFFIX);
        require_text(&map_path);
    }
    if (is_source(translation, path) || (map_path.bytes && is_source(translation, map_path.bytes))) {
        translation->outcome = OUTPUT_IS_SOURCE;
    } else if (is_other_source(settings, translation, path) ||
               (map_path.bytes && is_other_source(settings, translation, map_path.bytes))) {
        translation->outcome = OUTPUT_IS_OTHER_SOURCE;
    } else if (gives_lua(&settings->compiler) && would_erase_code(translation)) {
        translation->wrote_nothing = translation->spared_output = true;
    } else if (translation->skip_empty_output && translation->result.length == 0) {
        translation->wrote_nothing = true;
    } else {
        save_output_and_map(&settings->compiler, translation, map_path.bytes);
    }
    text_free(&map_path);
}

static void translate_file(Translator *translator, Translation *translation)
{
    enum {
        MOST_KEPT_BYTES = 1 << 20
    };
    Text *source = &translator->source;
    text_truncate(source, 0);
    translation->error = read_source_file(translation->source_path, source);
    if (translation->error) {
        translation->outcome = CANNOT_READ;
    } else {
        size_t length = source->length;
        text_append(source, "", 1);
        compile(translator, translation, source->bytes, length, !source->out_of_memory);
    }
    if (source->out_of_memory || source->capacity > MOST_KEPT_BYTES) {
        text_free(source);
    }
}

void translate(Translator *translator, Translation *translation)
{
    if (translation->code) {
        compile(translator, translation, translation->code, strlen(translation->code), false);
    } else if (translation->content) {
        compile(translator, translation, text_string(translation->content), translation->content->length,
                false);
    } else {
        translate_file(translator, translation);
    }
    if (translation->outcome == TRANSLATED && translation->output_path) {
        save_translation(translator->settings, translation);
    }
}

bool print_translation_problems(const Settings *settings, const Translation *translation)
{
    const char *output = translation->output_path;
    const char *reason = strerror(translation->error);
    bool names_file_as_034 = settings->error_format == ERRORS_AS_034 && translation->short_name;
    print_warnings(settings, &translation->result);
    switch (translation->outcome) {
    case TRANSLATED:
        // The file may be written by hand, or left from an earlier build. Only the user can tell.
        if (translation->spared_output && settings->compiler.warnings != MOONLATTE_WARN_OFF) {
            print_error(settings, "%s gives no Lua, so %s stays as it is", source_name(translation), output);
        }
        return false;
    case CANNOT_READ:
        if (names_file_as_034) {
            print_output("Failed to read file: %s\n", translation->short_name);
        }
        print_error(settings, "cannot read %s: %s", source_name(translation), reason);
        break;
    case CANNOT_COMPILE:
        if (names_file_as_034) {
            print_output("Failed to compile: %s\n", translation->short_name);
        }
        print_report(settings, &translation->result);
        break;
    case CANNOT_WRITE:
        print_error(settings, "cannot write %s: %s", output, reason);
        break;
    case CANNOT_WRITE_MAP:
        print_error(settings, "cannot write %s" SOURCE_MAP_SUFFIX ": %s", output, reason);
        break;
    case OUTPUT_IS_SOURCE:
        print_error(settings, "cannot write %s%s: it is the source file", output,
                    is_source(translation, output) ? "" : SOURCE_MAP_SUFFIX);
        break;
    case OUTPUT_IS_OTHER_SOURCE:
        print_error(settings, "cannot write %s%s: it is a source file", output,
                    is_other_source(settings, translation, output) ? "" : SOURCE_MAP_SUFFIX);
        break;
    }
    return true;
}

void print_result(const Settings *settings, const MoonlatteResult *result)
{
    Text text = {0};
    Text whole = borrow_text(result);
    if (!is_whole_output(&settings->compiler, result, true)) {
        append_output(&text, &settings->compiler, result, true);
        whole = text;
    }
    print_text(&whole);
    text_free(&text);
}

void keep_only_text(Translation *translation)
{
    MoonlatteResult *result = &translation->result;
    if (!result->text || result->warning_count || result->global_count || result->line_count ||
        result->source_map || result->defined_globals) {
        return;
    }
    Text *text = &translation->lone_text;
    text_append(text, result->text, result->length);
    if (!text->out_of_memory) {
        moonlatte_free_result(result);
        result->text = text->bytes;
        result->length = text->length;
    }
}

void free_translation(Translation *translation)
{
    text_free(&translation->lone_text);
    moonlatte_free_result(&translation->result);
    text_free(&translation->renamed_output);
}

bool translate_and_print(const Settings *settings, Translation translation)
{
    ProjectCache projects = {0};
    translation.project = look_up_project(settings, &projects, translation.source_path);
    if (is_broken(translation.project)) {
        free_project_cache(&projects);
        return false;
    }
    Translator translator = open_translator(settings);
    translate(&translator, &translation);
    bool succeeded = !print_translation_problems(settings, &translation);
    if (succeeded && !translation.output_path) {
        print_result(settings, &translation.result);
    }
    free_translation(&translation);
    close_translator(&translator);
    free_project_cache(&projects);
    return succeeded;
}
