// Shows a place in the source as a terminal will draw it: the line, and under it a mark along the span.
#ifndef MOONLATTE_DRIVER_EXCERPT_H
#define MOONLATTE_DRIVER_EXCERPT_H

#include "ir/support/source.h"

// The escape sequences that start each part of a report. Without colour, all are empty.
typedef struct Palette {
    const char *plain, *strong, *margin, *error, *note, *hint, *warning;
} Palette;

typedef struct Excerpt {
    const SourceText *source;
    Span span;
    int line; // the number to show
    int margin_width;
    const char *color;
} Excerpt;

void write_excerpt(Buffer *output, Excerpt excerpt, const Palette *palette);

// Writes the text with its control characters and stray bytes spelled out, so that none reaches a terminal.
void write_visibly(Buffer *output, const char *text);

#endif
