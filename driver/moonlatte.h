// Moonlatte's C interface: YueScript or Lattelua in, Lua out.
//
// The library keeps no global state, so any number of threads may compile at once.
#ifndef MOONLATTE_H
#define MOONLATTE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MOONLATTE_VERSION "0.1.0"

typedef enum MoonlatteDialect {
    MOONLATTE_YUESCRIPT,
    MOONLATTE_LATTELUA,
} MoonlatteDialect;

// The Lua that will run the output.
typedef enum MoonlatteTarget {
    MOONLATTE_LUA_54,
    MOONLATTE_LUA_51,
    MOONLATTE_LUA_52,
    MOONLATTE_LUA_53,
    MOONLATTE_LUA_55,
    MOONLATTE_LUAJIT,
} MoonlatteTarget;

// What the result's text holds.
typedef enum MoonlatteOutput {
    MOONLATTE_OUTPUT_LUA,
    MOONLATTE_OUTPUT_IR,               // the intermediate tree, for people to read
    MOONLATTE_OUTPUT_MINIFIED_SOURCE,  // Lattelua only: the same program on one line
    MOONLATTE_OUTPUT_FORMATTED_SOURCE, // the same program, indented and spaced in the usual way
} MoonlatteOutput;

// How Lua is laid out.
typedef enum MoonlatteLayout {
    MOONLATTE_READABLE,
    MOONLATTE_LINE_ALIGNED, // code stands on the line of its source, so Lua reports source lines
    MOONLATTE_MINIFIED,
} MoonlatteLayout;

// How source is formatted.
typedef struct MoonlatteFormat {
    unsigned indent_width; // spaces for each level, up to MOONLATTE_MAX_INDENT_WIDTH; 0 asks for tabs
    bool drop_comments;
} MoonlatteFormat;

#define MOONLATTE_MAX_INDENT_WIDTH 16

// A zeroed struct asks for readable Lua 5.4 from YueScript.
typedef struct MoonlatteOptions {
    MoonlatteDialect dialect;
    MoonlatteTarget target;
    MoonlatteOutput output;
    MoonlatteLayout layout;
    const char *file_name;   // for diagnostics and the source map; may be NULL
    int line_offset;         // added to the line numbers in diagnostics, globals and line comments
    bool indent_with_spaces; // two spaces in place of each tab
    bool line_comments;      // end each line of readable Lua with its source line's number
    bool keep_comments;      // carry over the comments that stand on lines of their own
    bool no_implicit_return; // do not return the file's last expression
    bool interactive;        // make top-level variables global, so that they outlive a REPL entry
    bool list_globals;       // fill in the result's globals
    bool map_lines;          // fill in the result's source_offsets
    bool source_map;         // fill in the result's source_map
    MoonlatteFormat format;
} MoonlatteOptions;

typedef enum MoonlatteStatus {
    MOONLATTE_OK,
    MOONLATTE_ERROR,
    MOONLATTE_INCOMPLETE, // an error that more input could mend, such as an open bracket
    MOONLATTE_OUT_OF_MEMORY,
} MoonlatteStatus;

// Lines and columns count from 1. A column counts characters, not bytes.
typedef struct MoonlatteDiagnostic {
    const char *message;
    int line, column;
    int end_line, end_column; // just past the span
    const char *hint;         // how to mend it, or NULL
} MoonlatteDiagnostic;

// One mention of a global variable.
typedef struct MoonlatteGlobal {
    const char *name; // as the source spells it
    int line, column;
    bool assigned;
} MoonlatteGlobal;

// All that a result points to lives until moonlatte_free_result. Every string ends in a zero byte.
typedef struct MoonlatteResult {
    MoonlatteStatus status;
    const char *text; // NULL unless the status is MOONLATTE_OK
    size_t length;
    const char *report; // the diagnostics as lines to show to the user; NULL if the status is MOONLATTE_OK
    const char *colored_report; // the same with a terminal's colours; NULL if there are no diagnostics
    const char *json_report;    // likewise, with a line of JSON for each diagnostic
    const MoonlatteDiagnostic *diagnostics;
    size_t diagnostic_count;
    const MoonlatteGlobal *globals; // in source order
    size_t global_count;
    const size_t *source_offsets; // for each line of Lua, the byte offset of the source it came from
    size_t line_count;
    const char *source_map; // JSON, version 3
    void *storage;          // private
} MoonlatteResult;

// Compiles `length` bytes of source. Free the result whatever its status.
MoonlatteResult moonlatte_compile(const char *source, size_t length, const MoonlatteOptions *options);

void moonlatte_free_result(MoonlatteResult *result);

// The names that moonlatte_find_target knows, for messages.
#define MOONLATTE_TARGET_NAMES "5.1, 5.2, 5.3, 5.4, 5.5 or jit"

// Looks up a target by name, and tells whether there is one.
bool moonlatte_find_target(const char *name, MoonlatteTarget *target);

#ifdef __cplusplus
}
#endif

#endif
