// What the files of this folder share.
//
//   watch.c    the timers, and the watched folder itself, which may vanish and return
//   events.c   hears from the system which paths in that folder have changed
//   polling.c  looks at the files that no event tells of
//   projects.c notices that a project file has changed
//   updates.c  lists the changed paths afresh, and builds or deletes outputs to match
#ifndef MOONLATTE_HOST_WATCH_STATE_H
#define MOONLATTE_HOST_WATCH_STATE_H

#include <uv.h>

#include "host/builder/sources.h"
#include "host/command/translation.h"
#include "host/watch/path_index.h"

typedef struct WatchedSource {
    Source source;
    uint64_t stamp; // of the file when it was last listed
    bool is_listed; // false while a new listing has yet to find it again
    bool needs_build;
    uint64_t project_stamp;   // of the project that it was last listed under
    bool lacks_project;       // that has been freed, and no listing has found the source since
    FileRecord *dependencies; // what the macros of its last build loaded, or looked for
    FileRecord *written;      // the only files that may be deleted for it
    Translation *unwritten;   // its last build, if that could not be written
} WatchedSource;

typedef struct Watch {
    const Settings *settings;
    const char *root; // a folder, or a single source
    bool root_is_file;
    uv_loop_t *loop; // shared with the watches of other roots
    uv_timer_t update_timer, poll_timer;

    PathIndex sources; // each item is a WatchedSource
    PathIndex folders; // the items belong to events.c
    PathIndex polled;  // the items belong to polling.c
    PathIndex changes; // the paths to list afresh; there are no items

    ProjectCache projects;
    bool reloads_projects; // at the next update

    uint64_t burst_time;       // when the latest events came, by the loop's clock
    size_t burst_size;         // how many came at that time
    bool sources_came_or_went; // so a clash of two outputs may have begun or ended
} Watch;

// watch.c

// Asks for an update soon. With a path, that is listed afresh with all under it.
void request_update(Watch *watch, const char *changed_path);

// events.c

void watch_for_events(Watch *watch, const char *folder);

// Call the first before a path is scanned again, and the second after. The scan calls watch_for_events for
// each folder that it finds, so those that are still unseen are gone, and their watches stop.
void mark_folders_unseen(Watch *watch, const char *path);
void drop_unseen_folders(Watch *watch, const char *path);

// polling.c

// A number that changes whenever the file does, and is 0 if there is none. `link_count` may be NULL.
uint64_t read_stamp(const char *path, uint64_t *link_count);

void poll_dependency(Watch *watch, const char *path);
void poll_source(Watch *watch, const char *path);
void check_polled_files(Watch *watch);
void stop_polling(Watch *watch);

// projects.c

bool have_projects_changed(const Watch *watch);

// A number that differs for another project file, or another content. It is 0 for NULL.
uint64_t read_project_stamp(const Project *project);

// updates.c

void update_outputs(Watch *watch);
void retry_failed_writes(Watch *watch);
void forget_sources(Watch *watch);

#endif
