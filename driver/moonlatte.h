// Moonlatte's C interface: YueScript or Lattelua in, Lua out.
//
// The library keeps no global state, so any number of threads may compile at once. It never prints or exits.
#ifndef MOONLATTE_H
#define MOONLATTE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MOONLATTE_VERSION "0.1.0"

// A longer source is an error.
#define MOONLATTE_MAX_SOURCE_BYTES (128 << 20)

typedef enum MoonlatteDialect {
    MOONLATTE_YUESCRIPT,
    MOONLATTE_LATTELUA,
    MOONLATTE_MOONSCRIPT,
} MoonlatteDialect;

typedef struct MoonlatteDialectInfo {
    const char *name;   // as an option takes it: "yuescript"
    const char *title;  // for people: "YueScript"
    const char *suffix; // of its files: ".yue"
} MoonlatteDialectInfo;

// A kind of warning, of the lint check or of any compilation.
typedef struct MoonlatteRuleInfo {
    const char *name; // "unknown-global"
    const char *summary;
} MoonlatteRuleInfo;

// A host or a framework whose globals the lint check knows.
typedef struct MoonlatteEnvironmentInfo {
    const char *name; // "busted"
    const char *summary;
} MoonlatteEnvironmentInfo;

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
    MOONLATTE_OUTPUT_SYNTAX_TREE,      // YueScript only: no text, but the result's syntax_tree
    MOONLATTE_OUTPUT_FIXED_SOURCE,     // the source after the lint check's safe fixes
} MoonlatteOutput;

// How Lua is laid out.
typedef enum MoonlatteLayout {
    MOONLATTE_READABLE,
    MOONLATTE_LINE_ALIGNED, // code stands on the line of its source, so Lua reports source lines
    MOONLATTE_MINIFIED,
} MoonlatteLayout;

// Whose meaning YueScript gets where Moonlatte's differs from an earlier compiler's. Lattelua has only one.
typedef enum MoonlatteCompat {
    MOONLATTE_COMPAT_NONE,
    MOONLATTE_COMPAT_0_34,
} MoonlatteCompat;

// What becomes of a warning about code that compiles.
typedef enum MoonlatteWarningMode {
    MOONLATTE_WARN_ON,    // it goes in the result's warnings, and the status stays MOONLATTE_OK
    MOONLATTE_WARN_OFF,   // it is dropped
    MOONLATTE_WARN_ERROR, // it is an error
} MoonlatteWarningMode;

// How source is formatted.
typedef struct MoonlatteFormat {
    unsigned indent_width; // spaces for each level, up to MOONLATTE_MAX_INDENT_WIDTH; 0 asks for tabs
    bool drop_comments;
} MoonlatteFormat;

#define MOONLATTE_MAX_INDENT_WIDTH 16

// The compiler leaves the running of macros to its host. It sends requests, and the host replies to each.
// A macro goes by a number that the host chooses; 0 is none.
typedef enum MoonlatteMacroMessageKind {
    // Makes a macro of the function that a Lua chunk returns. The texts are the chunk, and then the name of
    // the node that each argument must be, or "". A last text "..." extends the one before it to all the
    // rest.
    MOONLATTE_ASK_DEFINE,
    MOONLATTE_ASK_CALL,   // calls the macro with the texts; the reply is code, or a new macro
    MOONLATTE_ASK_RUN,    // calls the macro for its effects alone
    MOONLATTE_ASK_IMPORT, // the text names a module; the reply's texts name macros with consecutive numbers
    MOONLATTE_ASK_EXPORT, // the macro outlives the compilation, and the text is its name
    MOONLATTE_ASK_FIND,   // the text names a macro that the source lacks; the reply has it, or 0
    MOONLATTE_ASK_CHECK,  // fails if the text does not load as Lua
    MOONLATTE_ASK_CHECK_OUTPUT, // the same for the whole output, if the host is able to judge it

    MOONLATTE_REPLY_DONE,
    MOONLATTE_REPLY_FAILED, // the text says why
    // Code of the three types. The texts after it name the locals that it declares.
    MOONLATTE_REPLY_YUE,
    MOONLATTE_REPLY_LUA,
    MOONLATTE_REPLY_TEXT,
} MoonlatteMacroMessageKind;

// Bytes that need not end in a zero.
typedef struct MoonlatteText {
    const char *bytes;
    size_t length;
} MoonlatteText;

// The macros that are visible at a call.
typedef struct MoonlatteMacroScope MoonlatteMacroScope;

typedef struct MoonlatteMacroMessage {
    MoonlatteMacroMessageKind kind;
    int macro;
    const MoonlatteText *texts;
    size_t text_count;
    bool goes_before;                 // of code: as an annotation's, it precedes the statement
    const MoonlatteMacroScope *scope; // of a request, for moonlatte_find_macro
    int skipped_lines; // of a definition: add this to a line of the chunk to get that of the source
} MoonlatteMacroMessage;

typedef struct MoonlatteMacroHost {
    // It must return, not jump out. The reply must last until the next request. NULL refuses all macros.
    const MoonlatteMacroMessage *(*ask)(void *context, const MoonlatteMacroMessage *request);
    void *context;
    MoonlatteTarget target; // the Lua that runs the macros
    bool has_outer_macros;  // it is worth asking it to find one
    // It heeds `skipped_lines`. Otherwise each chunk starts with as many blank lines as stand above its
    // macro, which is slow for thousands of macros.
    bool takes_skipped_lines;
} MoonlatteMacroHost;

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
    const char *root_name;   // the kind of node that a syntax tree's source must be; NULL for "File"
    int flatten_level;       // of a syntax tree: 0, 1 or 2
    bool lint;               // give no Lua; warn of unknown globals, unused variables and unreachable code
    const char *allowed_globals; // for lint: names with commas between; may be NULL
    MoonlatteFormat format;
    MoonlatteMacroHost macros;
    MoonlatteCompat compat;
    MoonlatteWarningMode warnings;
    bool is_script; // nothing reads the file's results, so a last call may keep the main chunk on the stack
    // Before `finally` catches an error and raises it again, the Lua passes it to the message handler that
    // the registry holds under MOONLATTE_FRAME_RECORDER, if any. This does nothing for Lua 5.1 and LuaJIT.
    bool records_frames;
    // For editors: leave out each statement that has an error, with its blocks, and compile the rest. An
    // error that is not one of syntax takes a further attempt, up to 50, and each attempt runs the macros.
    bool omits_faulty_statements;
    unsigned line_width;        // the formatter wraps lines that have more columns; 0 wraps none
    const char *environments;   // for lint: names with commas between, such as "busted,love"; may be NULL
    const char *disabled_rules; // for lint and warnings: likewise
    // For lint: find what `moonc -l` reports. That is each mention of an unknown global, and of the unused
    // variables only those that one plain assignment makes.
    bool lints_as_moonc;
    bool describe_temporaries; // fill in the result's temporaries
    // For lint and the dump of the IR: run no macro, and take the source as it is written.
    bool leaves_macros_unexpanded;
    bool source_is_padded; // two zero bytes follow it, which may spare a copy
    // With `interactive`: the defined_globals of earlier entries, with commas between. An assignment in a
    // block or a function then changes such a variable, as in a file, and makes no new one. May be NULL.
    const char *earlier_variables;
    // For a caller that compiles at every key and reads only the lists of diagnostics: leave the reports
    // empty, and spend little time on suggestions.
    bool is_hurried;
} MoonlatteOptions;

#define MOONLATTE_FRAME_RECORDER "moonlatte.record_frames"

typedef enum MoonlatteStatus {
    MOONLATTE_OK,
    MOONLATTE_ERROR,
    MOONLATTE_INCOMPLETE, // an error that more input could mend, such as an open bracket
    MOONLATTE_OUT_OF_MEMORY,
    MOONLATTE_WARNINGS, // the source compiles, and the diagnostics are the lint check's findings
} MoonlatteStatus;

// Puts `text` in place of some bytes of the source, as the caller gave it.
typedef struct MoonlatteEdit {
    size_t start, end;
    const char *text;
} MoonlatteEdit;

// A change that mends what a diagnostic found.
typedef struct MoonlatteFix {
    const char *title;          // for a menu: "Remove the import"
    const MoonlatteEdit *edits; // in source order; they do not overlap
    size_t edit_count;
    bool is_safe; // the program means the same afterwards, so nobody need look at the change
} MoonlatteFix;

// Lines and columns count from 1. A column counts characters, not bytes.
typedef struct MoonlatteDiagnostic {
    const char *message;
    int line, column;
    int end_line, end_column; // just past the span
    const char *hint;         // how to mend it, or NULL
    const char *rule;         // that of a warning, such as "unknown-global"; NULL for an error of no rule
    const char *variable;     // the name that the rule found fault with, or NULL
    const MoonlatteFix *fix;  // or NULL
} MoonlatteDiagnostic;

// One mention of a global variable.
typedef struct MoonlatteGlobal {
    const char *name; // as the source spells it
    int line, column;
    bool assigned;
} MoonlatteGlobal;

// A local that the Lua has and the source does not. An error at run time may name it.
typedef struct MoonlatteTemporary {
    const char *name;
    const char *holds; // such as "field 'items'" or "result of 'load'"; "" if that has no name
} MoonlatteTemporary;

// A node of a syntax tree, which has either children or text. docs/syntax-trees.md lists the kinds.
typedef struct MoonlatteNode {
    const char *name;
    int line, column;
    int end_line, end_column; // just past its last character
    const char *text;         // NULL if it has children
    size_t text_length;
    const struct MoonlatteNode *children;
    size_t child_count;
} MoonlatteNode;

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
    const MoonlatteNode *syntax_tree;
    void *storage; // private
    // The warnings of a compilation to Lua whose status is MOONLATTE_OK, in the forms that errors have above.
    // With `lint` and errors, its findings, which the reports above then show too. NULL if there are none.
    const MoonlatteDiagnostic *warnings;
    size_t warning_count;
    const char *warning_report, *colored_warning_report, *json_warning_report;
    const MoonlatteTemporary *temporaries; // one for each name
    size_t temporary_count;
    // With `lint`, the globals and the members of standard libraries that the source defines, in the form of
    // `allowed_globals`, so that a project's other files may be allowed them. NULL if the check did not run.
    // With `interactive` and no lint, they are its top-level variables that are no earlier_variables.
    const char *defined_globals;
} MoonlatteResult;

// Compiles `length` bytes of source. NULL options are zeroed ones. Free the result whatever its status.
MoonlatteResult moonlatte_compile(const char *source, size_t length, const MoonlatteOptions *options);

// Frees all that the result points to, and keeps its status. Freeing it again does nothing.
void moonlatte_free_result(MoonlatteResult *result);

// The macro that a name means in a request's scope, or 0.
int moonlatte_find_macro(const MoonlatteMacroScope *scope, const char *name);

// Tells whether the whole of some YueScript is one node of that name, such as "Num" or "ClassDecl".
bool moonlatte_is_ast(const char *name, const char *source, size_t length);

// Returns NULL for a number past the last dialect, so counting up from 0 lists them all.
const MoonlatteDialectInfo *moonlatte_describe_dialect(MoonlatteDialect dialect);

// These too return NULL past the last.
const MoonlatteRuleInfo *moonlatte_describe_rule(size_t index);
const MoonlatteEnvironmentInfo *moonlatte_describe_environment(size_t index);

// The names that moonlatte_find_target knows, for messages.
#define MOONLATTE_TARGET_NAMES "5.1, 5.2, 5.3, 5.4, 5.5 or jit"

// Looks up a target by name, and tells whether there is one.
bool moonlatte_find_target(const char *name, MoonlatteTarget *target);

// The names that moonlatte_find_compat knows, for messages.
#define MOONLATTE_COMPAT_NAMES "0.34 or none"

// Looks up a compatibility mode by name, and tells whether there is one.
bool moonlatte_find_compat(const char *name, MoonlatteCompat *compat);

#ifdef __cplusplus
}
#endif

#endif
