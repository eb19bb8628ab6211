// The limits on what the compiler accepts. Past one, it reports an error.
#ifndef MOONLATTE_IR_BOUNDS_H
#define MOONLATTE_IR_BOUNDS_H

enum {
    // Positions are 32-bit offsets, and macro expansions take the offsets above the source's.
    MAX_SOURCE_BYTES = 1 << 30,

    // Lua itself stops at 200 levels. This is more, because a construct such as `(if a then ...)` counts as
    // several levels here and as one there. It keeps every walk of the tree within a 512 KB stack.
    MAX_NESTING = 320,

    // More errors than this in one run are noise.
    MAX_DIAGNOSTICS = 20,
};

// The parser needs several entries for one level of nesting, as for `if a then`. Lemon's template tests this
// in the preprocessor, so it is no enumerator.
#define PARSER_STACK_ENTRIES 2500

#endif
