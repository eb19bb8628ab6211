// A sorted array of paths. Folders are listed in its order, so the first listing only appends.
#include "host/watch/path_index.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/output/paths.h"
#include "host/system/files.h"

// The slash sorts before every other byte, which keeps `a/b` between `a` and `a.yue`.
static int rank(const char *path, size_t index)
{
    return path[index] == '\0' ? 0 : path[index] == '/' ? 1 : fold_path_byte(path, index) + 1;
}

static bool comes_before(const char *first, const char *second)
{
    size_t index = 0;
    // Where case counts, equal bytes need no ranking. Elsewhere a byte's rank depends on its neighbours.
    bool is_exact = !THIS_SYSTEM.ignores_case;
    while (first[index] &&
           (is_exact ? first[index] == second[index] : rank(first, index) == rank(second, index))) {
        index++;
    }
    return rank(first, index) < rank(second, index);
}

// Where the path is, or would be put.
static size_t find_position(const PathIndex *index, const char *path)
{
    size_t low = 0;
    size_t high = index->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (comes_before(index->entries[middle].path, path)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// Takes what find_position gave.
static bool is_at(const PathIndex *index, size_t position, const char *path)
{
    return position < index->count && !comes_before(path, index->entries[position].path);
}

static bool lies_within(const char *path, const char *folder)
{
    size_t length = strlen(folder);
    return compare_paths(path, folder, length) == 0 &&
           (path[length] == '\0' || path[length] == '/' || ends_with(folder, "/"));
}

PathRange find_paths_under(const PathIndex *index, const char *path)
{
    size_t start = find_position(index, path);
    size_t end = start;
    while (end < index->count && lies_within(index->entries[end].path, path)) {
        end++;
    }
    return (PathRange){start, end};
}

void *find_path_item(const PathIndex *index, const char *path)
{
    size_t position = find_position(index, path);
    return is_at(index, position, path) ? index->entries[position].item : NULL;
}

PathEntry *add_path(PathIndex *index, const char *path)
{
    size_t position = find_position(index, path);
    if (is_at(index, position, path)) {
        return &index->entries[position];
    }
    if (index->count == index->capacity) {
        index->capacity = 2 * index->capacity + 1;
        index->entries = require_memory(realloc(index->entries, index->capacity * sizeof(PathEntry)));
    }
    PathEntry *entry = &index->entries[position];
    memmove(entry + 1, entry, (index->count++ - position) * sizeof *entry);
    *entry = (PathEntry){.path = join_path("", path)};
    return entry;
}

void remove_paths(PathIndex *index, PathRange range)
{
    assert(range.start <= range.end && range.end <= index->count);
    if (range.start == range.end) {
        return;
    }
    for (size_t position = range.start; position < range.end; position++) {
        free(index->entries[position].path);
    }
    memmove(&index->entries[range.start], &index->entries[range.end],
            (index->count - range.end) * sizeof(PathEntry));
    index->count -= range.end - range.start;
}

void free_path_index(PathIndex *index)
{
    remove_paths(index, (PathRange){0, index->count});
    free(index->entries);
    *index = (PathIndex){0};
}
