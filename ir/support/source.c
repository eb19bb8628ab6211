#include "ir/support/source.h"

#include "ir/support/text.h"

SourceText source_add_expansion(Source *source, const char *text, uint32_t length, Span call)
{
    const SourceText *last = source_text_at(source, UINT32_MAX);
    SourceText expansion = {text, length, last->base + last->length + 1, source_origin(source, call)};
    BUFFER_PUSH(&source->expansions, SourceText) = expansion;
    return expansion;
}

const SourceText *source_text_at(const Source *source, uint32_t offset)
{
    const SourceText *expansions = BUFFER_ITEMS(&source->expansions, SourceText);
    size_t low = 0;
    size_t high = BUFFER_COUNT(&source->expansions, SourceText);
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (expansions[middle].base <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low ? &expansions[low - 1] : &source->file;
}

static uint32_t count_lines(Source *source)
{
    if (source->line_starts.length == 0) {
        const char *text = source->file.text;
        const char *end = text + source->file.length;
        BUFFER_PUSH(&source->line_starts, uint32_t) = 0;
        for (const char *at = text; (at = memchr(at, '\n', (size_t)(end - at))) != NULL;) {
            at++;
            BUFFER_PUSH(&source->line_starts, uint32_t) = (uint32_t)(at - text);
        }
    }
    return (uint32_t)BUFFER_COUNT(&source->line_starts, uint32_t);
}

uint32_t source_line(Source *source, uint32_t offset)
{
    uint32_t low = 1;
    uint32_t high = count_lines(source);
    const uint32_t *starts = BUFFER_ITEMS(&source->line_starts, uint32_t);
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (starts[middle] <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

uint32_t source_line_start(Source *source, uint32_t line)
{
    if (line > count_lines(source)) {
        return source->file.length + 1;
    }
    return BUFFER_ITEMS(&source->line_starts, uint32_t)[line - 1];
}

Position source_position(Source *source, uint32_t offset)
{
    Position position = {source_line(source, offset), 1};
    const char *end = source->file.text + offset;
    const char *at = source->file.text + source_line_start(source, position.line);
    if (source->known_position.line == position.line && source->known_offset <= offset) {
        position = source->known_position;
        at = source->file.text + source->known_offset;
    }
    while (at < end) {
        uint32_t code_point;
        size_t size = utf8_decode(at, end, &code_point);
        at += size ? size : 1;
        position.column++;
    }
    source->known_offset = offset;
    source->known_position = position;
    return position;
}

#define UTF8_MARK "\xEF\xBB\xBF"

// This splits lines as decode_source does.
static void find_given_lines(Source *source)
{
    const char *text = source->given;
    uint32_t length = (uint32_t)source->given_length;
    uint32_t at = length >= strlen(UTF8_MARK) && memcmp(text, UTF8_MARK, strlen(UTF8_MARK)) == 0
                      ? strlen(UTF8_MARK)
                      : 0;
    BUFFER_PUSH(&source->given_line_starts, uint32_t) = at;
    while (at < length) {
        char byte = text[at++];
        if (byte == '\r' || byte == '\n') {
            at += at < length && text[at] == (byte == '\r' ? '\n' : '\r');
            BUFFER_PUSH(&source->given_line_starts, uint32_t) = at;
        }
    }
}

size_t source_given_offset(Source *source, uint32_t offset)
{
    if (!source->given_line_starts.length) {
        find_given_lines(source);
    }
    uint32_t line = source_line(source, offset);
    assert(line <= BUFFER_COUNT(&source->given_line_starts, uint32_t));
    return BUFFER_ITEMS(&source->given_line_starts, uint32_t)[line - 1] +
           (offset - source_line_start(source, line));
}
