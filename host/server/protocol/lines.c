// Keeps a document's text, and counts its lines and characters.
#include "host/server/protocol/lines.h"

#include <stdlib.h>
#include <string.h>

#include "host/command/messages.h"
#include "host/server/protocol/json.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum {
    MARK_LENGTH = sizeof BYTE_ORDER_MARK - 1
};

static void append_with_plain_breaks(Lines *lines, Text *into, MoonlatteText text)
{
    const char *end = text.bytes + text.length;
    const char *at = text.bytes;
    for (const char *carriage_return; (carriage_return = memchr(at, '\r', (size_t)(end - at))) != NULL;) {
        bool is_crlf = carriage_return + 1 < end && carriage_return[1] == '\n';
        text_append(into, at, (size_t)(carriage_return - at));
        text_append_string(into, "\n");
        at = carriage_return + 1 + is_crlf;
        lines->has_crlf |= is_crlf;
    }
    text_append(into, at, (size_t)(end - at));
    require_text(into);
}

static void splice(Lines *lines, MoonlatteRange range, MoonlatteText text)
{
    Text *whole = &lines->text;
    Text piece = {0};
    append_with_plain_breaks(lines, &piece, text);
    size_t rest = whole->length - range.end;
    text_reserve(whole, piece.length);
    char *start = require_text(whole) + range.start;
    memmove(start + piece.length, whole->bytes + range.end, rest);
    memcpy(start, piece.bytes, piece.length);
    whole->length = range.start;
    text_extend(whole, piece.length + rest);
    text_free(&piece);
    lines->count = 0;
}

static void take_mark(Lines *lines)
{
    if (!lines->has_mark && strncmp(text_string(&lines->text), BYTE_ORDER_MARK, MARK_LENGTH) == 0) {
        lines->has_mark = true;
        splice(lines, (MoonlatteRange){0, MARK_LENGTH}, (MoonlatteText){"", 0});
    }
}

void set_text(Lines *lines, MoonlatteText text)
{
    lines->has_crlf = lines->has_mark = false;
    lines->count = 0;
    text_truncate(&lines->text, 0);
    append_with_plain_breaks(lines, &lines->text, text);
    take_mark(lines);
}

void replace_text(Lines *lines, Position start, Position end, MoonlatteText text)
{
    // For the time of the edit, the mark is text like any other.
    if (lines->has_mark) {
        lines->has_mark = false;
        splice(lines, (MoonlatteRange){0}, (MoonlatteText){BYTE_ORDER_MARK, MARK_LENGTH});
    }
    size_t first = offset_of_position(lines, start);
    size_t last = offset_of_position(lines, end);
    splice(lines, first < last ? (MoonlatteRange){first, last} : (MoonlatteRange){last, first}, text);
    take_mark(lines);
}

void free_lines(Lines *lines)
{
    text_free(&lines->text);
    free(lines->starts);
    *lines = (Lines){.encoding = lines->encoding};
}

static void find_starts(Lines *lines)
{
    if (lines->count) {
        return;
    }
    MoonlatteText text = text_of_lines(lines);
    for (const char *start = text.bytes; start;) {
        if (lines->count == lines->capacity) {
            lines->capacity = 2 * lines->capacity + 64;
            lines->starts = require_memory(realloc(lines->starts, lines->capacity * sizeof *lines->starts));
        }
        lines->starts[lines->count++] = (uint32_t)(start - text.bytes);
        const char *line_break = memchr(start, '\n', text.length - (size_t)(start - text.bytes));
        start = line_break ? line_break + 1 : NULL;
    }
    lines->latest_offset = 0;
    lines->latest = (Position){0};
}

// Adds the units of the first character to `*units`, and returns its length. A stray byte is a character.
static size_t count_character(PositionEncoding encoding, const char *bytes, size_t available, size_t *units)
{
    size_t length = (unsigned char)*bytes < 0x80 ? 1 : character_length(bytes, available);
    length += length == 0;
    *units += encoding == COUNTS_UTF8 ? length : encoding == COUNTS_UTF16 && length == 4 ? 2 : 1;
    return length;
}

size_t count_units(PositionEncoding encoding, const char *bytes, size_t length)
{
    size_t units = 0;
    for (size_t offset = 0; offset < length;) {
        offset += count_character(encoding, bytes + offset, length - offset, &units);
    }
    return units;
}

static size_t units_of_mark(const Lines *lines, size_t line)
{
    return lines->has_mark && line == 0 ? count_units(lines->encoding, BYTE_ORDER_MARK, MARK_LENGTH) : 0;
}

// A position inside a character means its start.
static size_t find_offset(Lines *lines, Position position, PositionEncoding encoding)
{
    find_starts(lines);
    MoonlatteText text = text_of_lines(lines);
    size_t offset = position.line < lines->count ? lines->starts[position.line] : text.length;
    for (size_t units = 0; offset < text.length && text.bytes[offset] != '\n';) {
        size_t length = count_character(encoding, text.bytes + offset, text.length - offset, &units);
        if (units > position.character) {
            break;
        }
        offset += length;
    }
    return offset;
}

size_t offset_of_position(Lines *lines, Position position)
{
    size_t mark = units_of_mark(lines, position.line);
    position.character -= position.character < mark ? position.character : mark;
    return find_offset(lines, position, lines->encoding);
}

size_t offset_of_column(Lines *lines, int line, int column)
{
    Position position = {line > 0 ? (size_t)line - 1 : 0, column > 0 ? (size_t)column - 1 : 0};
    return find_offset(lines, position, COUNTS_UTF32);
}

static size_t line_of_offset(const Lines *lines, size_t offset)
{
    size_t first = 0;
    for (size_t past = lines->count; past - first > 1;) {
        size_t middle = first + (past - first) / 2;
        *(lines->starts[middle] <= offset ? &first : &past) = middle;
    }
    return first;
}

Position position_of_offset(Lines *lines, size_t offset)
{
    find_starts(lines);
    const char *text = text_string(&lines->text);
    offset = offset < lines->text.length ? offset : lines->text.length;
    Position *latest = &lines->latest;
    size_t line = line_of_offset(lines, offset);
    if (line != latest->line) {
        *latest = (Position){line, 0};
        lines->latest_offset = lines->starts[line];
    }
    if (offset >= lines->latest_offset) {
        latest->character +=
            count_units(lines->encoding, text + lines->latest_offset, offset - lines->latest_offset);
    } else {
        latest->character -= count_units(lines->encoding, text + offset, lines->latest_offset - offset);
    }
    lines->latest_offset = offset;
    return (Position){line, latest->character + units_of_mark(lines, line)};
}

bool read_position(const json_t *json, Position *position)
{
    return read_count(json_object_get(json, "line"), &position->line) &&
           read_count(json_object_get(json, "character"), &position->character);
}

bool read_range(Lines *lines, const json_t *json, MoonlatteRange *range)
{
    Position start;
    Position end;
    if (!read_position(json_object_get(json, "start"), &start) ||
        !read_position(json_object_get(json, "end"), &end)) {
        return false;
    }
    *range = (MoonlatteRange){offset_of_position(lines, start), offset_of_position(lines, end)};
    return true;
}

// An answer may have thousands of these, and json_pack is slow.
static json_t *json_of_pair(const char *first_key, json_t *first, const char *second_key, json_t *second)
{
    json_t *pair = json_object();
    json_object_set_new_nocheck(pair, first_key, first);
    json_object_set_new_nocheck(pair, second_key, second);
    return pair;
}

json_t *json_of_position(Position position)
{
    return json_of_pair("line", json_integer((json_int_t)position.line), "character",
                        json_integer((json_int_t)position.character));
}

json_t *json_of_range(Lines *lines, MoonlatteRange range)
{
    json_t *start = json_of_position(position_of_offset(lines, range.start));
    return json_of_pair("start", start, "end", json_of_position(position_of_offset(lines, range.end)));
}

json_t *json_of_edit(Lines *lines, MoonlatteRange range, MoonlatteText text)
{
    Text spelled = {0};
    for (size_t index = 0; index < text.length; index++) {
        text_append_string(&spelled, lines->has_crlf && text.bytes[index] == '\n' ? "\r" : "");
        text_append(&spelled, &text.bytes[index], 1);
    }
    json_t *new_text = json_of_text(text.length ? require_text(&spelled) : "", spelled.length);
    text_free(&spelled);
    return json_pack("{so so}", "range", json_of_range(lines, range), "newText", new_text);
}
