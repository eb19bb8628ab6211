// The formatter's options.
#ifndef MOONLATTE_FRONTENDS_COMMON_FORMAT_STYLE_H
#define MOONLATTE_FRONTENDS_COMMON_FORMAT_STYLE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct FormatStyle {
    uint32_t indent_width; // in columns; TAB_WIDTH with tabs
    uint32_t line_width;   // longer lines are wrapped; 0 wraps none
    bool uses_tabs;
    bool drops_comments;
} FormatStyle;

#endif
