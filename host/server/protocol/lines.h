// A document's text, and the translation between the protocol's positions and byte offsets.
//
// The text is kept as the compiler reads it: with \n for each line break, and with no byte-order mark.
#ifndef MOONLATTE_HOST_SERVER_PROTOCOL_LINES_H
#define MOONLATTE_HOST_SERVER_PROTOCOL_LINES_H

#include <jansson.h>
#include <stdint.h>

#include "driver/moonlatte_editor.h"
#include "host/text.h"

// What a position's `character` counts.
typedef enum PositionEncoding {
    COUNTS_UTF16,
    COUNTS_UTF8,
    COUNTS_UTF32,
} PositionEncoding;

typedef struct Position {
    size_t line, character; // both from 0
} Position;

// A zeroed struct is an empty text.
typedef struct Lines {
    Text text;
    PositionEncoding encoding;
    bool has_crlf;
    bool has_mark; // the editor's text starts with a byte-order mark, which its positions count
    // The rest is worked out on demand.
    uint32_t *starts;
    size_t count, capacity; // a count of 0 means that `starts` is stale
    size_t latest_offset;   // positions are mostly asked for in order, and a line may be very long
    Position latest;
} Lines;

void set_text(Lines *lines, MoonlatteText text);
void replace_text(Lines *lines, Position start, Position end, MoonlatteText text);
void free_lines(Lines *lines);

static inline MoonlatteText text_of_lines(const Lines *lines)
{
    return (MoonlatteText){text_string(&lines->text), lines->text.length};
}

// A position past the end of its line means that end, and likewise for the text.
size_t offset_of_position(Lines *lines, Position position);
Position position_of_offset(Lines *lines, size_t offset);

// The same for a line and a column of a MoonlatteDiagnostic.
size_t offset_of_column(Lines *lines, int line, int column);

// The length of some text, as positions count it.
size_t count_units(PositionEncoding encoding, const char *bytes, size_t length);

// Each tells whether the JSON has the right form.
bool read_position(const json_t *json, Position *position);
bool read_range(Lines *lines, const json_t *json, MoonlatteRange *range);

json_t *json_of_position(Position position);
json_t *json_of_range(Lines *lines, MoonlatteRange range);

// A TextEdit, whose line breaks are those of the document.
json_t *json_of_edit(Lines *lines, MoonlatteRange range, MoonlatteText text);

#endif
