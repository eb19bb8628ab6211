// A glob is matched name by name, and a name character by character. Both go back only to the latest `**` or
// `*`, so no pattern takes exponential time.
#include "host/project/patterns.h"

#include <stdlib.h>
#include <string.h>

#include "host/text.h"

#define WILDCARDS "*?["
#define OUT_OF_MEMORY "out of memory"

enum {
    MAX_PATTERN_BYTES = 1000,
    MAX_CHOICES = 256, // of all the braces in one pattern together
};

// Of a path or a glob, up to the next slash.
static size_t name_length(const char *name)
{
    return strcspn(name, "/");
}

static const char *next_name(const char *name)
{
    name += name_length(name);
    return name + (*name == '/');
}

static bool is_name(const char *name, const char *wanted)
{
    return name_length(name) == strlen(wanted) && strncmp(name, wanted, strlen(wanted)) == 0;
}

static bool ends_name(char byte)
{
    return byte == '\0' || byte == '/';
}

// Steps over one character of UTF-8, and returns a number that sorts as the character does.
static unsigned long take_character(const char **text)
{
    unsigned long value = (unsigned char)*(*text)++;
    for (int count = 0; count < 3 && (**text & 0xC0) == 0x80; count++) {
        value = value << 8 | (unsigned char)*(*text)++;
    }
    return value;
}

// The `]` that closes a set such as `[a-z]`, or NULL if the `[` stands for itself.
static const char *find_set_end(const char *set)
{
    const char *first = set + 1 + (set[1] == '!' || set[1] == '^');
    const char *end = ends_name(*first) ? first : first + 1 + strcspn(first + 1, "]/");
    return *end == ']' ? end : NULL;
}

// Steps over one character, `?` or set of a glob, and tells whether the character matches it.
static bool take_match(const char **glob, unsigned long character)
{
    const char *end = **glob == '[' ? find_set_end(*glob) : NULL;
    if (!end) {
        unsigned long wanted = take_character(glob);
        return wanted == '?' || wanted == character;
    }
    const char *item = *glob + 1;
    bool is_negated = *item == '!' || *item == '^';
    bool found = false;
    for (item += is_negated; item < end;) {
        unsigned long low = take_character(&item);
        unsigned long high = low;
        if (*item == '-' && item + 1 < end) {
            item++;
            high = take_character(&item);
        }
        found |= low <= character && character <= high;
    }
    *glob = end + 1;
    return found != is_negated;
}

static bool matches_name(const char *glob, const char *name)
{
    const char *after_star = NULL;
    const char *retry = NULL;
    while (!ends_name(*name)) {
        if (*glob == '*') {
            after_star = ++glob;
            retry = name;
        } else if (ends_name(*glob) || !take_match(&glob, take_character(&name))) {
            if (!after_star) {
                return false;
            }
            take_character(&retry);
            glob = after_star;
            name = retry;
        }
    }
    return ends_name(glob[strspn(glob, "*")]);
}

// Matches the names of a path that start before `end`.
static bool matches_path(const char *glob, const char *path, const char *end)
{
    const char *after_stars = NULL;
    const char *retry = NULL;
    while (path < end) {
        if (is_name(glob, "**")) {
            after_stars = glob = next_name(glob);
            retry = path;
        } else if (*glob && matches_name(glob, path)) {
            glob = next_name(glob);
            path = next_name(path);
        } else if (after_stars) {
            glob = after_stars;
            path = retry = next_name(retry);
        } else {
            return false;
        }
    }
    return *glob == '\0';
}

bool matches_pattern(const Pattern *pattern, const char *path)
{
    for (const char *end = path; *end;) {
        end = next_name(end);
        if ((end[-1] == '/' || !pattern->needs_folder) && matches_path(pattern->glob, path, end)) {
            return true;
        }
    }
    return false;
}

const Pattern *find_pattern(const Pattern *list, const char *path)
{
    while (list && !matches_pattern(list, path)) {
        list = list->next;
    }
    return list;
}

bool may_match_under(const Pattern *pattern, const char *folder)
{
    const char *glob = pattern->glob;
    while (*folder && *glob && !is_name(glob, "**")) {
        if (!matches_name(glob, folder)) {
            return false;
        }
        glob = next_name(glob);
        folder = next_name(folder);
    }
    return *glob != '\0';
}

bool spells_name_end(const Pattern *pattern, const char *path)
{
    return !pattern->needs_folder && !ends_with(pattern->glob, "*") &&
           matches_path(pattern->glob, path, path + strlen(path));
}

size_t plain_length_of(const Pattern *pattern)
{
    const char *name = pattern->glob;
    while (*name && strcspn(name, WILDCARDS) >= name_length(name)) {
        name = next_name(name);
    }
    return (size_t)(name - pattern->glob);
}

// Spells the glob without `.` and empty names, and with `**/` in front if it is to match at any depth.
static const char *append_glob(Text *glob, const char *text, PatternStyle style, bool *needs_folder)
{
    bool has_inner_slash = *next_name(text) != '\0';
    if (!has_inner_slash && !(style.anchors_plain_names && !strpbrk(text, WILDCARDS))) {
        text_append_string(glob, "**/");
    }
    for (const char *name = text; *name; name = next_name(name)) {
        if (is_name(name, "..")) {
            return "a pattern cannot lead out of the project's folder with '..'";
        }
        if (name_length(name) > 0 && !is_name(name, ".")) {
            text_append(glob, name, name_length(name));
            text_append_string(glob, "/");
        }
    }
    // All that is in a folder is the folder itself.
    *needs_folder = ends_with(text, "/");
    while (ends_with(text_string(glob), "/**/") || strcmp(text_string(glob), "**/") == 0) {
        text_truncate(glob, glob->length - strlen("**/"));
        *needs_folder = true;
    }
    if (glob->length == 0) {
        text_append_string(glob, "*/");
        *needs_folder = false;
    }
    text_truncate(glob, glob->length - 1);
    return NULL;
}

static const char *add_glob(Pattern **list, const char *text, PatternStyle style)
{
    Pattern head = {.next = *list, .is_negated = text[0] == '!', .dialect = style.dialect};
    text += head.is_negated;
    Text glob = {0};
    const char *problem =
        *text ? append_glob(&glob, text, style, &head.needs_folder) : "the pattern is empty";
    Pattern *pattern = problem || glob.out_of_memory ? NULL : malloc(sizeof head + glob.length + 1);
    if (pattern) {
        *pattern = head;
        memcpy(pattern->glob, text_string(&glob), glob.length + 1);
        *list = pattern;
    }
    text_free(&glob);
    return problem || pattern ? problem : OUT_OF_MEMORY;
}

// Takes the innermost braces first.
static const char *add_choices(Pattern **list, const char *text, PatternStyle style, int *count)
{
    const char *close = strchr(text, '}');
    const char *open = NULL;
    for (const char *each = text; *each && each != close; each++) {
        open = *each == '{' ? each : open;
    }
    if (!open && !close) {
        return ++*count > MAX_CHOICES ? "the pattern's braces give too many choices"
                                      : add_glob(list, text, style);
    }
    if (!open || !close) {
        return "the pattern's braces are not paired";
    }
    const char *problem = NULL;
    for (const char *choice = open + 1; !problem && choice <= close; choice += strcspn(choice, ",}") + 1) {
        Text chosen = {0};
        text_append(&chosen, text, (size_t)(open - text));
        text_append(&chosen, choice, strcspn(choice, ",}"));
        text_append_string(&chosen, close + 1);
        problem = chosen.out_of_memory ? OUT_OF_MEMORY : add_choices(list, chosen.bytes, style, count);
        text_free(&chosen);
    }
    return problem;
}

const char *add_pattern(Pattern **list, const char *text, PatternStyle style)
{
    if (strlen(text) > MAX_PATTERN_BYTES) {
        return "the pattern is too long";
    }
    if (strchr(text, '\\')) {
        return "a pattern has '/' between its folders, on every system";
    }
    int count = 0;
    const char *problem = add_choices(list, text, style, &count);
    if (problem) {
        return problem;
    }
    size_t size = strlen(text) + 1;
    (*list)->entry = malloc(size);
    if (!(*list)->entry) {
        return OUT_OF_MEMORY;
    }
    memcpy((*list)->entry, text, size);
    return NULL;
}

void free_patterns(Pattern *list)
{
    while (list) {
        Pattern *next = list->next;
        free(list->entry);
        free(list);
        list = next;
    }
}
