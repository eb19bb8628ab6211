// The files that the server knows, and the settings of each. An open file has the editor's text, and any
// other the text on disk.
//
//   files.c      adds, opens, closes and finds files
//   scan.c       brings them up to date with the disk
//   indexing.c   analyses them all
//   profiles.c   gives each file its settings
//   yueconfig.c  reads the settings of YueScript's own editor extension
#ifndef MOONLATTE_HOST_SERVER_WORKSPACE_WORKSPACE_H
#define MOONLATTE_HOST_SERVER_WORKSPACE_WORKSPACE_H

#include <uv.h>

#include "host/command/project_settings.h"
#include "host/server/protocol/lines.h"
#include "host/watch/path_index.h"

// The settings that the files of one folder share.
typedef struct Profile {
    Settings settings;      // the command line's, joined to the project's if that is sound
    const Project *project; // it may be broken, or NULL
    Text home;              // the project's folder, or else the root's or the folder itself; with its slash
    Text globals;           // of the settings and of yueconfig.yue; a comma follows each
    Text module_path;       // as in a MoonlatteDocument
    Text config_path;       // the templates for Lua's `require` that yueconfig.yue adds
    uint64_t fingerprint;   // it changes if any of the above does
} Profile;

typedef struct File {
    MoonlatteDocument document; // first, so that a document leads to its file
    Text uri;                   // as the editor spells it, once that has opened the file
    Lines lines;
    const Profile *profile;
    uint64_t profile_fingerprint;
    MoonlatteDialect named_dialect; // for a path that does not tell
    uv_stat_t status;               // as it was when the text was read
    bool is_open, is_on_disk;
    json_int_t version; // of an open one
    uint64_t revision;  // it grows with each change to any file

    // What checks have found.
    bool needs_check;
    json_t *findings;       // of the present text, as in the outcome of JOB_CHECK; or NULL
    Text defined_globals;   // as in a MoonlatteResult
    bool knows_definitions; // `defined_globals` is not stale
} File;

typedef struct Workspace {
    const Settings *flags;
    PositionEncoding encoding;
    PathIndex roots; // of folders, each with its slash
    PathIndex by_path;
    File **files; // in the order in which they were found
    size_t count, capacity;
    uint64_t revision;
    PathIndex profiles; // by folder
    ProjectCache projects;
    PathIndex yueconfigs;
    uint64_t next_scan_time; // in nanoseconds
    bool is_truncated;       // it has more files than a scan takes
    Text lua_text;           // what a question has last read
    Text model_uri;          // the first that the editor sent, which shows how it spells a drive
} Workspace;

static inline File *file_of(const MoonlatteDocument *document)
{
    return (File *)document;
}

// files.c

// The file of a URI, which is read from disk if need be; NULL if there is none.
File *find_file(Workspace *workspace, const char *uri);

// The same for a path. A Lua file has no text: it is only a place that `require` leads to.
File *find_file_by_path(Workspace *workspace, const char *path);

void note_uri_spelling(Workspace *workspace, const char *uri);

// `language` is the editor's name for it, or NULL.
File *open_file(Workspace *workspace, const char *uri, const char *language, MoonlatteText text);
void close_file(Workspace *workspace, File *file);

// Call this after changing a file's lines.
void note_new_text(Workspace *workspace, File *file);

// Reads a closed file again if it has changed on disk, and tells whether it is still there.
bool follow_disk(Workspace *workspace, File *file);

// Frees the closed files that are not on disk.
void drop_lost_files(Workspace *workspace);

void request_all_checks(const Workspace *workspace);

// Tells whether a file of that name is a source in any dialect.
bool is_source_path(const Workspace *workspace, const Profile *profile, const char *path);

MoonlatteWorkspace view_of_workspace(Workspace *workspace);
MoonlatteAnswer ask_workspace(Workspace *workspace, MoonlatteQuestion question);

void free_workspace(Workspace *workspace);

// scan.c

void add_root(Workspace *workspace, const char *uri);
void remove_root(Workspace *workspace, const char *uri);

// Looks for new, changed and lost sources and settings. This frees files, so find them afterwards.
void scan_workspace(Workspace *workspace);

// The same, except that a large workspace is scanned only now and then.
void scan_if_due(Workspace *workspace);

// indexing.c

// For a question that will look into every file.
void analyse_all_files(const Workspace *workspace);

// profiles.c

// It lives until the next scan.
const Profile *find_profile(Workspace *workspace, const char *path);

// Fills in the document's options. If they have changed, what is known of the file is stale.
void apply_profile(Workspace *workspace, File *file);

void free_profiles(Workspace *workspace);

// yueconfig.c

typedef struct Yueconfig {
    Text globals; // each with a comma
    Text folders; // those of `include`, each with its slash and a semicolon
} Yueconfig;

// The nearest yueconfig.yue from an absolute folder upward, or NULL. It lives in the cache. No code is run.
const Yueconfig *find_yueconfig(PathIndex *cache, const char *folder);
void free_yueconfigs(PathIndex *cache);

#endif
