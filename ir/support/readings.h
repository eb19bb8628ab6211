// The places where the same text can be read in two ways. All false is Moonlatte's own reading.
#ifndef MOONLATTE_IR_SUPPORT_READINGS_H
#define MOONLATTE_IR_SUPPORT_READINGS_H

#include <stdbool.h>

// These change what the tokens are.
typedef struct TextReadings {
    bool long_string_drops_two_breaks;  // at its start, where Lua drops one
    bool text_block_drops_empty_lines;  // in a `|` string
    bool line_break_is_escape_letter;   // `\` before it gives a backslash and an n, and `\z` stops at it
    bool quotes_keep_carriage_returns;  // a line break in a quoted string is the one that the file has
    bool long_comments_have_no_level;   // `--[=[`, and a `--[[` that is never closed, end with their line
    bool comments_end_with_line;        // even `--[[`
    bool unknown_escape_is_letter;      // as in Lua 5.1, `\.` is `.`
    bool names_take_any_character;      // even a curly quote or a no-break space
    bool keyword_with_colon_is_value;   // `do:a`, `try:a` and `not:a` are no pairs where a value starts
    bool condition_takes_class;         // one after the last member applies to the class's whole statement
    bool macro_arguments_are_rewritten; // with commas between lines of items, and no comments beside code
} TextReadings;

// These give a tree that has not the shape of the source, so a view of the syntax goes without them.
typedef struct TreeReadings {
    bool line_pipe_takes_first_operand; // of the value above it, and not all of that value
    bool line_pipe_is_not_returned;     // as the last statement of a function or a file
    bool chains_need_single_operand;    // `a < b + 1 < c` compares the result of `a < b + 1` with c
    bool interpolation_is_ungrouped;    // an operator beside the string takes only its nearest piece
    bool empty_import_does_nothing;     // `import "a" as {}`
    bool last_with_may_export;          // a `with` that ends a file has no scope of its own
    bool expansion_stands_alone; // a macro cannot give a `when` its pattern, nor a backcall the rest of the
                                 // block
} TreeReadings;

typedef struct Readings {
    TextReadings text;
    TreeReadings tree;
} Readings;

#endif
