// A translation reads one source, compiles it and writes the output. `translate` prints nothing, so it may
// run on any thread; the caller reports the outcome afterwards.
#ifndef MOONLATTE_HOST_COMMAND_TRANSLATION_H
#define MOONLATTE_HOST_COMMAND_TRANSLATION_H

#include "host/command/project_settings.h"
#include "host/file_record.h"
#include "host/macros/cache.h"

// What lasts from one translation to the next. Each thread has its own.
typedef struct Translator {
    const Settings *settings;
    MacroCache macro_cache;
    Text source; // the memory that the latest file was read into, which serves for the next
} Translator;

typedef struct Translation {
    // The input is the code if there is any, else the file, else standard input.
    const char *code;
    const Text *content; // if set, what the file or standard input holds, so that it is not read
    const char *source_path;
    const Project *project; // NULL, or a sound one
    const char *short_name; // if set, the name in 0.34's `Failed to compile: NAME`
    bool times_parsing;
    const char *output_path;   // NULL for standard output
    bool skip_empty_output;    // make no file for a source that gives no Lua
    bool may_empty_output;     // such a source replaces even a file that holds code
    size_t folder_length;      // this much of source_path, with its slash, is where macro modules may be
    FileRecord **dependencies; // if set, it gains the files that macros load or look for
    FileRecord **written;      // if set, it gains the files that are written

    // Filled in by translate.
    MoonlatteResult result;
    Text lone_text;                                  // see keep_only_text
    Text renamed_output;                             // holds output_path, if a macro has chosen its extension
    double compile_milliseconds, parse_milliseconds; // the second is a part of the first
    bool wrote_nothing;                              // the source gives no code, so no file was written
    bool spared_output; // likewise, and an existing file was left alone, as it may be written by hand
    bool equals_source; // the result's text is the same as the source
    enum {
        TRANSLATED,
        CANNOT_READ,
        CANNOT_COMPILE,
        CANNOT_WRITE,
        CANNOT_WRITE_MAP,
        OUTPUT_IS_SOURCE,
        OUTPUT_IS_OTHER_SOURCE
    } outcome;
    int error; // the errno of a failure to read or write
} Translation;

#define COMMAND_LINE_NAME "(command line)"

// Tells whether the output is Lua, and not a list of globals or the like.
bool gives_lua(const MoonlatteOptions *options);

Translator open_translator(const Settings *settings);
void close_translator(Translator *translator);

void translate(Translator *translator, Translation *translation);

// The last step of translate, which writes the files. After CANNOT_WRITE or CANNOT_WRITE_MAP it may be
// repeated.
void save_translation(const Settings *settings, Translation *translation);

// moonlatte_compile, with macros if the build and the settings allow them.
MoonlatteResult compile_with_macros(Translator *translator, Translation *translation, MoonlatteText source,
                                    MoonlatteOptions options);

// Prints a translation's warnings, and why it failed. Tells whether it did.
bool print_translation_problems(const Settings *settings, const Translation *translation);

// Prints what would go in the output file of a compilation that succeeded.
void print_result(const Settings *settings, const MoonlatteResult *result);

// For a translation that must wait to be printed. If its result has nothing to say but the text, this frees
// the rest, which is ten times as large.
void keep_only_text(Translation *translation);

void free_translation(Translation *translation);

// All of the above, for a single input, whose project it looks up. Tells whether it succeeded.
bool translate_and_print(const Settings *settings, Translation translation);

#endif
