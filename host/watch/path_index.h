// A map from paths to items, sorted so that all that lies under a folder comes straight after that folder.
#ifndef MOONLATTE_HOST_WATCH_PATH_INDEX_H
#define MOONLATTE_HOST_WATCH_PATH_INDEX_H

#include <stdbool.h>
#include <stddef.h>

typedef struct PathEntry {
    char *path; // the index's own copy
    void *item; // the caller's
} PathEntry;

// A zeroed struct is an empty index.
typedef struct PathIndex {
    PathEntry *entries;
    size_t count, capacity;
} PathIndex;

// The positions from `start` up to, but not including, `end`.
typedef struct PathRange {
    size_t start, end;
} PathRange;

// The entries for a path and for all under it.
PathRange find_paths_under(const PathIndex *index, const char *path);

// The item of a path, or NULL.
void *find_path_item(const PathIndex *index, const char *path);

// The entry of a path, which has no item if it is new. It stays in place until the index next changes.
PathEntry *add_path(PathIndex *index, const char *path);

// Both leave the items to the caller.
void remove_paths(PathIndex *index, PathRange range);
void free_path_index(PathIndex *index);

#endif
