// The limits on what the compiler accepts. Past one, it reports an error.
#ifndef MOONLATTE_IR_SUPPORT_BOUNDS_H
#define MOONLATTE_IR_SUPPORT_BOUNDS_H

enum {
    // Far more than Lua could load of most code, and little enough to refuse at once. It also leaves most of
    // the 32-bit offsets to macro expansions.
    MAX_SOURCE_BYTES = 128 << 20,

    // Lua itself stops at 200 levels. This is more, because a construct such as `(if a then ...)` counts as
    // several levels here and as one there. It keeps every walk of the tree well within 512 KB of stack.
    MAX_NESTING = 240,

    // More errors than this in one run are noise.
    MAX_DIAGNOSTICS = 20,
};

// The parser needs several entries for one level of nesting, as for `if a then`. Lemon's template tests this
// in the preprocessor, so it is no enumerator.
#define PARSER_STACK_ENTRIES 2000

#endif
