// What becomes of the output file of a source that gives no code, such as a module that holds only macros.
#ifndef MOONLATTE_HOST_OUTPUT_EMPTY_OUTPUT_H
#define MOONLATTE_HOST_OUTPUT_EMPTY_OUTPUT_H

#include "host/command/translation.h"

// Tells whether writing the translation would replace code that may be written by hand with no code at all.
bool would_erase_code(const Translation *translation);

#endif
