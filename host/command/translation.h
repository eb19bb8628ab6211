// One source's way to its output, for both commands: read, compile and write, and then tell the user.
// The first part prints nothing, so it may run on any thread.
#ifndef MOONLATTE_HOST_COMMAND_TRANSLATION_H
#define MOONLATTE_HOST_COMMAND_TRANSLATION_H

#include "host/command/options.h"

// What lasts from one translation to the next. Each thread has its own.
typedef struct Translator {
    const Settings *settings;
} Translator;

typedef struct Translation {
    // The input is the code if there is any, else the file, else standard input.
    const char *code;
    const char *source_path;
    const char *output_path; // NULL for standard output
    bool skip_empty_output;  // make no new file for a source that gives no Lua

    // Filled in by translate.
    MoonlatteResult result;
    double compile_milliseconds;
    enum {
        TRANSLATED,
        CANNOT_READ,
        CANNOT_COMPILE,
        CANNOT_WRITE,
        CANNOT_WRITE_MAP,
        OUTPUT_IS_SOURCE
    } outcome;
    int error; // the errno of a failure to read or write
} Translation;

#define COMMAND_LINE_NAME "(command line)"

Translator open_translator(const Settings *settings);
void close_translator(Translator *translator);

void translate(Translator *translator, Translation *translation);

// Prints why a translation failed, and tells whether it did.
bool print_translation_failure(const Settings *settings, const Translation *translation);

// Prints what would go in the output file of a compilation that succeeded.
void print_result(const Settings *settings, const MoonlatteResult *result);

void free_translation(Translation *translation);

// All of the above, for a single input. Tells whether it succeeded.
bool translate_and_print(const Settings *settings, Translation translation);

#endif
