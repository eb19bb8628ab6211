// The project file, moonlatte.json, which docs/project-file.md describes. Nothing here prints or exits, so
// the language server can use it too. A loaded project never changes, so threads may share it.
//
//   find.c       looks for the file from a source upward
//   keys.c       reads its keys
//   json_text.c  says where a value stands in the text, and why a text is not JSON
//   patterns.c   matches paths against its patterns
//   places.c     spells paths in one way
//   project.c    answers what a project says about one source
//   problem.c    words what is wrong with a file
//
// A path may be absolute, or relative to the working folder. Those of a project are absolute if the path that
// it was found or loaded by is.
#ifndef MOONLATTE_HOST_PROJECT_PROJECT_H
#define MOONLATTE_HOST_PROJECT_PROJECT_H

#include <stdint.h>

#include "driver/moonlatte.h"
#include "host/project/patterns.h"
#include "host/text.h"

#define PROJECT_FILE_NAME "moonlatte.json"

enum {
    PROJECT_FILE_VERSION = 1,
    MAX_LINE_WIDTH = 10000,
};

// Why a project file cannot be used. Lines and columns count as in a MoonlatteDiagnostic.
typedef struct ProjectProblem {
    Text message, hint; // the hint may be empty
    int line, column, end_column;
    Text quoted_line;
} ProjectProblem;

typedef struct Project {
    Text file;
    Text folder;          // with its slash; empty if it is the working folder
    Text absolute_folder; // with its slash
    Text working_folder;  // likewise, as it was on loading
    uint64_t fingerprint; // of the file's content, as fingerprint_file gives it
    bool is_broken;       // then `problem` says why, and the fields below it mean nothing
    ProjectProblem problem;

    Text target_name, compat_name;              // each is empty if the file does not set it
    Text globals, environments, disabled_rules; // a comma follows each name
    bool has_indent;
    unsigned indent_width, line_width;
    bool refuses_macros;
    Text output; // as the file spells it, or empty
    Text path;   // templates such as `src/?.lua`, from the project's folder; a semicolon follows each
    Pattern *include, *exclude, *dialects;

    struct Project *next; // in a ProjectCache
} Project;

// Appends the path of the project file for a source, which need not exist, and tells whether there is one.
// For a folder, end the path with a slash. An empty path stands for the working folder.
bool find_project_file(const char *source_path, Text *found);

// Each returns NULL only if memory runs out. A file that is wrong or unreadable gives a broken project.
Project *load_project(const char *path);
Project *parse_project(const char *path, MoonlatteText content);

void free_project(Project *project);

// Finds and loads each project once. A zeroed struct is an empty cache. It is for one thread at a time.
typedef struct ProjectCache {
    Project *projects;
    Text latest_folder; // sources mostly come folder by folder
    Project *latest_project;
    bool out_of_memory; // a search has failed for that reason
} ProjectCache;

// The project of a source, which may be broken, or NULL. It lives until the cache is freed.
const Project *find_project(ProjectCache *cache, const char *source_path);

// Likewise the project whose file lies in that very folder.
const Project *find_own_project(ProjectCache *cache, const char *folder);

void free_project_cache(ProjectCache *cache);

// The functions below take a project that is not broken.

// Sets those options that the project has a value for: the dialect if a pattern matches the source, target,
// compat, the lint settings and the format. The path may be NULL. The strings are the project's.
void apply_project(const Project *project, const char *source_path, MoonlatteOptions *options);

// Tells whether the project makes a file a source, as `"*.moon": "moonscript"` does, and of which dialect.
bool is_project_source(const Project *project, const char *path, MoonlatteDialect *dialect);

// Tells whether `include` and `exclude` let a file in. With a slash at its end, the path is a folder's, and
// the answer is whether they may let in any file under it.
bool project_includes(const Project *project, const char *path);

// Of the patterns of `include`, sets the flag of each that matches the path. There is one flag for each.
void note_included(const Project *project, const char *path, bool *is_matched);

// Tells whether the path, which ends in a slash, is that of the project's own folder.
bool is_project_folder(const Project *project, const char *path);

// Appends the templates of `path`, each after `folder` and before a semicolon. Pass one of the project's two
// spellings of its folder.
void append_project_path(Text *templates, const Project *project, const char *folder);

// For a project with an `output`: appends the path that the source would have if it lay in that folder.
void append_output_place(Text *place, const Project *project, const char *source_path);

// Appends a broken project's problem, laid out as a compile error is.
void append_project_problem(Text *report, const Project *project, bool as_json);

#endif
