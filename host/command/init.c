// Surveys the sources under the working folder, and writes down what is plain from them.
#include "host/command/init.h"

#include <errno.h>
#include <string.h>

#include "host/command/folder.h"
#include "host/command/messages.h"
#include "host/source_file.h"
#include "host/system/files.h"

enum {
    TAB = 0,          // as an indent width
    MAX_STEP = 8,     // a larger one lines something up
    DEFAULT_STEP = 2, // the formatter's
};

// A global that only one host has.
static const struct {
    const char *global, *environment;
} TELLTALES[] = {{"love", "love"}, {"vim", "neovim"}, {"ngx", "openresty"}};

// Where package managers put other people's code.
static const char *const FOREIGN_FOLDERS[] = {"lua_modules", "node_modules"};

#define TELLTALE_COUNT (sizeof TELLTALES / sizeof *TELLTALES)
#define FOREIGN_COUNT (sizeof FOREIGN_FOLDERS / sizeof *FOREIGN_FOLDERS)

typedef struct Survey {
    MoonlatteDialect dialect; // of the command
    size_t files_by_step[MAX_STEP + 1];
    size_t moon_files, moon_files_in_yuescript;
    bool has_telltale[TELLTALE_COUNT], has_foreign_folder[FOREIGN_COUNT];
} Survey;

// The step with the most votes, or -1 if there are none.
static int find_commonest_step(const size_t votes[MAX_STEP + 1])
{
    int commonest = TAB;
    for (int step = 1; step <= MAX_STEP; step++) {
        commonest = votes[step] > votes[commonest] ? step : commonest;
    }
    return votes[commonest] > 0 ? commonest : -1;
}

// Each line that is deeper than the one above it votes for the difference.
static int find_step(const char *source)
{
    size_t votes[MAX_STEP + 1] = {0};
    size_t depth_above = 0;
    for (const char *line = source; *line; line += strspn(line, "\r\n")) {
        size_t depth = strspn(line, " \t");
        size_t length = strcspn(line, "\r\n");
        if (depth < length) {
            if (depth > depth_above && depth - depth_above <= MAX_STEP) {
                votes[line[0] == '\t' ? TAB : depth - depth_above]++;
            }
            depth_above = depth;
        }
        line += length;
    }
    return find_commonest_step(votes);
}

// Tells whether the source compiles. No macro runs.
static bool survey_globals(Survey *survey, const Text *source, MoonlatteDialect dialect)
{
    MoonlatteOptions options = {.dialect = dialect, .list_globals = true, .warnings = MOONLATTE_WARN_OFF};
    MoonlatteResult result = moonlatte_compile(source->bytes, source->length, &options);
    for (size_t index = 0; index < result.global_count; index++) {
        for (size_t each = 0; each < TELLTALE_COUNT; each++) {
            survey->has_telltale[each] |= strcmp(result.globals[index].name, TELLTALES[each].global) == 0;
        }
    }
    moonlatte_free_result(&result);
    return result.status == MOONLATTE_OK;
}

static bool is_foreign(Survey *survey, const char *path)
{
    for (size_t each = 0; each < FOREIGN_COUNT; each++) {
        const char *found = strstr(path, FOREIGN_FOLDERS[each]);
        if (found && found[-1] == '/' && found[strlen(FOREIGN_FOLDERS[each])] == '/') {
            survey->has_foreign_folder[each] = true;
            return true;
        }
    }
    return false;
}

static void survey_source(void *context, const char *path, size_t root_length, const Project *project)
{
    (void)root_length;
    (void)project;
    Survey *survey = context;
    Text source = {0};
    if (!is_foreign(survey, path) && read_source_file(path, &source) == 0) {
        int step = find_step(source.bytes);
        if (step >= 0) {
            survey->files_by_step[step]++;
        }
        MoonlatteDialect dialect = dialect_of_file(path, MOONLATTE_MOONSCRIPT);
        bool compiles = survey_globals(survey, &source, dialect);
        if (dialect == MOONLATTE_MOONSCRIPT) {
            survey->moon_files++;
            survey->moon_files_in_yuescript +=
                !compiles && survey_globals(survey, &source, MOONLATTE_YUESCRIPT);
        }
    }
    text_free(&source);
}

// Appends an item of a list, and before the first the list's key. `end_list` closes it if it has begun.
static void append_item(Text *json, const char *key, const char *item)
{
    if (ends_with(json->bytes, "\"")) {
        text_append_string(json, ", \"");
    } else {
        text_append_string(json, "  \"");
        text_append_string(json, key);
        text_append_string(json, "\": [\"");
    }
    text_append_string(json, item);
    text_append_string(json, "\"");
}

static void end_list(Text *json)
{
    text_append_string(json, ends_with(json->bytes, "\"") ? "],\n" : "");
}

static void append_choice(Text *json, const char *key, const char *name)
{
    if (name) {
        text_append_string(json, "  \"");
        text_append_string(json, key);
        text_append_string(json, "\": \"");
        text_append_string(json, name);
        text_append_string(json, "\",\n");
    }
}

// finish_settings has checked the names, so none needs an escape.
static void append_project(Text *json, const Settings *settings, const Survey *survey)
{
    text_append_string(json, "{\n  \"version\": ");
    text_append_number(json, PROJECT_FILE_VERSION);
    text_append_string(json, ",\n");
    require_text(json);
    // Under --compat=0.34, an unknown target is only ignored.
    MoonlatteTarget target;
    append_choice(json, "target",
                  settings->target_name && moonlatte_find_target(settings->target_name, &target)
                      ? settings->target_name
                      : NULL);
    append_choice(json, "compat", settings->compat_name);
    for (size_t each = 0; each < FOREIGN_COUNT; each++) {
        if (survey->has_foreign_folder[each]) {
            append_item(json, "exclude", FOREIGN_FOLDERS[each]);
        }
    }
    end_list(json);
    if (survey->moon_files > 0) {
        // Much YueScript is MoonScript too, so a few files that are not decide for all.
        bool is_yuescript = survey->dialect == MOONLATTE_YUESCRIPT &&
                            10 * survey->moon_files_in_yuescript > survey->moon_files;
        text_append_string(json, "  \"dialects\": {\"*.moon\": \"");
        text_append_string(
            json,
            moonlatte_describe_dialect(is_yuescript ? MOONLATTE_YUESCRIPT : MOONLATTE_MOONSCRIPT)->name);
        text_append_string(json, "\"},\n");
    }
    for (size_t each = 0; each < TELLTALE_COUNT; each++) {
        if (survey->has_telltale[each]) {
            append_item(json, "environments", TELLTALES[each].environment);
        }
    }
    end_list(json);
    int step = find_commonest_step(survey->files_by_step);
    text_append_string(json, "  \"format\": {\"indent\": ");
    if (step == TAB) {
        text_append_string(json, "\"tab\"");
    } else {
        text_append_number(json, step < 0 ? DEFAULT_STEP : step);
    }
    text_append_string(json, "}\n}\n");
}

// Returns 0 or an errno. It fails if there is a file or a link of that name.
static int write_new_file(const char *path, const char *content)
{
    int file;
    int error = open_descriptor(path, OPEN_NEW, &file);
    if (error) {
        return error;
    }
    error = close_descriptor(file, write_bytes(file, content, strlen(content), AT_CURRENT_OFFSET));
    if (error) {
        (void)delete_file(path);
    }
    return error;
}

bool init_project(const Settings *settings)
{
    // Under these, a folder means the files of every dialect.
    Command command = {.name = settings->command->name};
    Settings surveying = {.command = &command, .compiler.dialect = MOONLATTE_MOONSCRIPT, .no_project = true};
    Survey survey = {.dialect = settings->compiler.dialect};
    ProjectCache projects = {0};
    visit_sources(&surveying, ".",
                  (FolderVisitor){.take_source = survey_source, .context = &survey, .projects = &projects});

    Text json = {0};
    append_project(&json, settings, &survey);
    // In a build that cannot read the file, it would stop every later command.
    Project *project =
        require_memory(parse_project(PROJECT_FILE_NAME, (MoonlatteText){require_text(&json), json.length}));
    bool is_readable = !project->is_broken;
    if (!is_readable) {
        print_error(settings, "%s", text_string(&project->problem.message));
        text_free(&json);
    }
    free_project(project);
    if (!is_readable) {
        return false;
    }

    Text outer = {0};
    bool has_outer = find_project_file("", &outer);
    int error = write_new_file(PROJECT_FILE_NAME, require_text(&json));
    if (error == EEXIST) {
        print_error(settings, "there is a " PROJECT_FILE_NAME " here already");
    } else if (error) {
        print_error(settings, "cannot write " PROJECT_FILE_NAME ": %s", strerror(error));
    } else {
        print_output("Wrote " PROJECT_FILE_NAME ":\n%s", json.bytes);
        if (has_outer) {
            print_output("For the sources here, it takes the place of %s.\n", outer.bytes);
        }
    }
    text_free(&outer);
    text_free(&json);
    return !error;
}
