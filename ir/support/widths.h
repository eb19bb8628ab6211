// How much room a character takes in a terminal or an editor.
#ifndef MOONLATTE_IR_SUPPORT_WIDTHS_H
#define MOONLATTE_IR_SUPPORT_WIDTHS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct CodeRange {
    uint32_t first, last;
} CodeRange;

// The ranges are in ascending order, and a zeroed one ends them.
bool is_in_ranges(uint32_t code_point, const CodeRange *ranges);

// 0 for a combining mark, 2 for a wide character, and else 1.
int code_point_columns(uint32_t code_point);

#endif
