// Keeps the columns that an author has lined up: the values of fields, the `=` of assignments, the numbers of
// a matrix, comments beside code. The writer prints with plain spacing, and notes a cell for each thing that
// it puts on a line. align_columns then pads the cells that shared a column in the source.
#ifndef MOONLATTE_FRONTENDS_COMMON_FORMAT_COLUMNS_H
#define MOONLATTE_FRONTENDS_COMMON_FORMAT_COLUMNS_H

#include "frontends/common/format/format.h"

// Where a cell starts, how many blanks stand before it, and where its line starts.
typedef struct CellPosition {
    uint32_t column, gap, line_column;
} CellPosition;

typedef struct Cell {
    Token *token;  // NULL for a comment
    size_t offset; // in the output
    uint32_t line; // of the output
    uint32_t padding;
    bool starts_line;
    CellPosition source, output;
} Cell;

// Copies the text to the output, with the padding. The cells are in the order of the text.
void align_columns(const Formatter *f, const Buffer *text, const Buffer *cells, Buffer *output);

#endif
