// How the commands tell the user that something went wrong. Standard output is flushed first, so that
// the two streams keep their order when they share a file.
#include "host/command/messages.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "host/report_034.h"
#include "host/system/files.h"

// ferror tells that a write failed, but not why, so this keeps the errno of the first failure.
static int first_output_error;

static void check_output(bool succeeded)
{
    if (!succeeded && !first_output_error) {
        first_output_error = errno;
    }
}

// It is written in one piece. The printf of mingw-w64 would hand a console one byte of a character at a time.
static bool write_formatted(FILE *stream, const char *format, va_list values)
{
    va_list copy;
    va_copy(copy, values);
    int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    Text text = {0};
    bool succeeded = length >= 0 && text_reserve(&text, (size_t)length) &&
                     vsnprintf(text.bytes, (size_t)length + 1, format, values) == length &&
                     fputs(text.bytes, stream) >= 0;
    text_free(&text);
    return succeeded;
}

void print_note(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    write_formatted(stderr, format, values);
    va_end(values);
}

void print_output(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    check_output(write_formatted(stdout, format, values));
    va_end(values);
}

void print_text(const Text *text)
{
    check_output(fwrite(require_text(text), 1, text->length, stdout) == text->length);
}

void flush_output(void)
{
    check_output(fflush(stdout) == 0);
}

void print_error(const Settings *settings, const char *format, ...)
{
    flush_output();
    print_note("%s: ", settings->command->name);
    va_list values;
    va_start(values, format);
    write_formatted(stderr, format, values);
    va_end(values);
    fputc('\n', stderr);
}

static bool shows_colors(void)
{
    const char *no_color = getenv("NO_COLOR");
    return is_terminal(STANDARD_ERROR) && !(no_color && *no_color) && has_colors(getenv("TERM"));
}

static void print_diagnostics(const Settings *settings, const char *plain, const char *colored,
                              const char *json)
{
    flush_output();
    if (settings->error_format == ERRORS_AS_JSON) {
        fputs(json, stderr);
    } else if (shows_colors()) {
        write_to_terminal(stderr, colored);
    } else {
        fputs(plain, stderr);
    }
}

void print_report(const Settings *settings, const MoonlatteResult *result)
{
    if (result->status == MOONLATTE_OUT_OF_MEMORY) {
        print_error(settings, "out of memory");
    } else if (settings->error_format == ERRORS_AS_034) {
        Text report = {0};
        append_report_as_034(&report, result);
        print_text(&report);
        text_free(&report);
    } else {
        print_diagnostics(settings, result->report, result->colored_report, result->json_report);
    }
}

void print_warnings(const Settings *settings, const MoonlatteResult *result)
{
    // After errors, the lint check's findings are in the report already.
    if (result->status == MOONLATTE_OK && result->warning_count > 0) {
        print_diagnostics(settings, result->warning_report, result->colored_warning_report,
                          result->json_warning_report);
    }
}

void *require_memory(void *pointer)
{
    if (!pointer) {
        fputs("out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return pointer;
}

char *require_text(const Text *text)
{
    return require_memory(text->out_of_memory ? NULL : text->bytes);
}

int exit_status(const Settings *settings, bool succeeded)
{
    flush_output();
    if (!ferror(stdout)) {
        return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    // If a Lua program made the write that failed, we have no errno. Writing no bytes may fail the same way.
    if (!first_output_error) {
        first_output_error = write_bytes(STANDARD_OUTPUT, "", 0, AT_CURRENT_OFFSET);
    }
    print_error(settings, "cannot write to standard output%s%s", first_output_error ? ": " : "",
                first_output_error ? strerror(first_output_error) : "");
    return EXIT_FAILURE;
}
