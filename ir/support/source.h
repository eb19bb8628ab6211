// The text being compiled. A position in it is a byte offset; lines are found only when somebody asks.
#ifndef MOONLATTE_IR_SUPPORT_SOURCE_H
#define MOONLATTE_IR_SUPPORT_SOURCE_H

#include <stdbool.h>

#include "ir/support/buffer.h"

typedef struct Span {
    uint32_t start, end;
} Span;

// Text that a scanner can read: its line breaks are all \n, and two zero bytes follow it. The file has
// base 0. Each macro expansion has a base above all earlier offsets.
typedef struct SourceText {
    const char *text;
    uint32_t length;
    uint32_t base;
    Span origin; // for an expansion, the macro call in the file that led to it
} SourceText;

// Lines and columns count from 1, and a column counts characters.
typedef struct Position {
    uint32_t line, column;
} Position;

typedef struct Source {
    SourceText file;
    const char
        *given; // the bytes that the caller gave, which may have a byte-order mark and other line breaks
    size_t given_length;
    Buffer expansions;        // of SourceText, by rising base
    Buffer line_starts;       // of uint32_t
    Buffer given_line_starts; // the same, in the given bytes
    // The latest answer of source_position, so that asking along one long line takes linear time.
    uint32_t known_offset;
    Position known_position;
} Source;

// Gives `text` offsets of its own. The caller keeps their total below 2^32.
SourceText source_add_expansion(Source *source, const char *text, uint32_t length, Span call);

// The file or expansion that holds the offset.
const SourceText *source_text_at(const Source *source, uint32_t offset);

// Tells whether the span starts in the file itself, and not in a macro's expansion.
static inline bool source_in_file(const Source *source, Span span)
{
    return span.start <= source->file.length;
}

// Maps a span inside an expansion to its macro call; leaves a span of the file alone.
static inline Span source_origin(const Source *source, Span span)
{
    return source_in_file(source, span) ? span : source_text_at(source, span.start)->origin;
}

// These three take offsets and lines of the file. A line past the last starts past the end.
uint32_t source_line(Source *source, uint32_t offset);
uint32_t source_line_start(Source *source, uint32_t line);
Position source_position(Source *source, uint32_t offset);

static inline bool source_is_given_in_utf8(const Source *source)
{
    // Both marks of UTF-16 start with a byte that UTF-8 never has.
    return source->given_length && (uint8_t)source->given[0] < 0xFE;
}

// Where an offset of the file lies in the given bytes, which must be UTF-8.
size_t source_given_offset(Source *source, uint32_t offset);

// Numerals and strings point into the source. For a walk that reads them, this does as prefetch_after does.
static inline void source_prefetch_after(const Source *source, uint32_t offset)
{
    enum {
        DISTANCE = 512
    };
    prefetch_at(source->file.text, (size_t)offset + DISTANCE);
}

static inline Span span_join(Span first, Span last)
{
    return (Span){first.start, last.end};
}

#endif
