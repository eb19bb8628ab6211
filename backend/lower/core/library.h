// What generated code may call: standard globals, and helpers that are written into the chunk that uses them.
#ifndef MOONLATTE_BACKEND_LOWER_CORE_LIBRARY_H
#define MOONLATTE_BACKEND_LOWER_CORE_LIBRARY_H

#include "backend/target.h"

typedef enum Library {
    GLOBAL_ERROR,
    GLOBAL_G,
    GLOBAL_GETMETATABLE,
    GLOBAL_NEXT,
    GLOBAL_PAIRS,
    GLOBAL_PCALL,
    GLOBAL_RAWGET,
    GLOBAL_REQUIRE,
    GLOBAL_SELECT,
    GLOBAL_SETMETATABLE,
    GLOBAL_TOSTRING,
    GLOBAL_TYPE,
    GLOBAL_XPCALL,

    HELPER_BITWISE,
    HELPER_CHECK_CLOSABLE,
    HELPER_ERROR_LEVEL,
    HELPER_FLOOR_DIVIDE,
    HELPER_IF_OK,
    HELPER_IMPLEMENT,
    HELPER_INT64,
    HELPER_PACK,
    HELPER_RECORD_FRAMES,
    HELPER_UNPACK,
    HELPER_XPCALL,

    LIBRARY_SIZE,
} Library;

static inline bool is_helper(Library which)
{
    return which >= HELPER_BITWISE;
}

typedef struct LibraryEntry {
    const char *name;
    const char *source;  // of a helper: a Lua expression without comments, indented with tabs
    const char *globals; // those that the helper's functions use, with commas between; may be NULL
} LibraryEntry;

LibraryEntry library_entry(Library which, const Target *target);

#endif
