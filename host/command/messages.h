// How the commands tell the user that something went wrong.
#ifndef MOONLATTE_HOST_COMMAND_MESSAGES_H
#define MOONLATTE_HOST_COMMAND_MESSAGES_H

#include "host/command/options.h"
#include "host/text.h"

// Prints a line on standard error, after the command's name.
TAKES_FORMAT(2) void print_error(const Settings *settings, const char *format, ...);

// Prints on standard error, and adds nothing.
TAKES_FORMAT(1) void print_note(const char *format, ...);

// Prints a failed compilation's diagnostics, in the settings' error format.
void print_report(const Settings *settings, const MoonlatteResult *result);

// Prints a result's warnings, if it has any, on standard error.
void print_warnings(const Settings *settings, const MoonlatteResult *result);

// These write to standard output, and keep the reason of a failure for exit_status. One thread at a time may
// call them.
TAKES_FORMAT(1) void print_output(const char *format, ...);
void print_text(const Text *text);
void flush_output(void);

// Returns the pointer. If it is NULL, memory has run out, and the command ends.
void *require_memory(void *pointer);

// Likewise returns the bytes of a text that has been appended to.
char *require_text(const Text *text);

// The command's exit status, which is a failure also if its standard output could not be written.
int exit_status(const Settings *settings, bool succeeded);

#endif
