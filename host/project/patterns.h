// The patterns of a project file, which are like those of .gitignore.
#ifndef MOONLATTE_HOST_PROJECT_PATTERNS_H
#define MOONLATTE_HOST_PROJECT_PATTERNS_H

#include "driver/moonlatte.h"

// A list starts with the pattern that was written last, since that one wins.
typedef struct Pattern {
    struct Pattern *next;
    bool is_negated;
    bool needs_folder;        // it matches a file only through a folder above it
    MoonlatteDialect dialect; // in the list of dialects
    char *entry;              // as the file spells it, if this is the last of its choices; else NULL
    char glob[];              // for a whole path from the project's folder; it has no braces
} Pattern;

typedef struct PatternStyle {
    bool anchors_plain_names; // `src` is the one in the project's folder, and not any at any depth
    MoonlatteDialect dialect;
} PatternStyle;

// Adds a pattern, or one for each choice in its braces. Returns why it cannot, or NULL.
const char *add_pattern(Pattern **list, const char *text, PatternStyle style);

void free_patterns(Pattern *list);

// The paths below start at the project's folder, and a folder's ends in a slash.

// Tells whether the pattern matches the path or a folder above it.
bool matches_pattern(const Pattern *pattern, const char *path);

// The first pattern in the list that matches the path or a folder above it, or NULL.
const Pattern *find_pattern(const Pattern *list, const char *path);

// Tells whether a pattern may match something under a folder that it does not match as a whole.
bool may_match_under(const Pattern *pattern, const char *folder);

// Tells whether a pattern matches a file by the end of its name, as `*.moon` does and `src/*` does not.
bool spells_name_end(const Pattern *pattern, const char *path);

// The length of the start of a glob that has no wildcard, in whole names.
size_t plain_length_of(const Pattern *pattern);

#endif
