// Jansson parses the project file, but keeps no positions. This finds them again.
#ifndef MOONLATTE_HOST_PROJECT_JSON_TEXT_H
#define MOONLATTE_HOST_PROJECT_JSON_TEXT_H

#include <jansson.h>

#include "host/project/project.h"

typedef struct JsonSpan {
    size_t start, end;
} JsonSpan;

// A value, and where it stands in the text.
typedef struct JsonItem {
    json_t *value;
    JsonSpan span;
    const char *key; // NULL unless it is in an object
    JsonSpan key_span;
    size_t index;
    void *iterator;
} JsonItem;

// Parses a whole text. If that fails, the value is NULL and the project is broken. Free it with json_decref.
JsonItem parse_json(Project *project, MoonlatteText content);

// Moves on to the next item of an object or an array, or from a zeroed item to the first. Tells whether there
// is one.
bool next_json_item(MoonlatteText content, const JsonItem *parent, JsonItem *item);

#endif
