// Compile errors in the form of YueScript 0.34, for tools that parse it.
#ifndef MOONLATTE_HOST_REPORT_034_H
#define MOONLATTE_HOST_REPORT_034_H

#include "driver/moonlatte.h"
#include "host/text.h"

// Appends a failed result's first error as `LINE: message`, with its excerpt and hint, and then an empty
// line. The result must have a diagnostic.
void append_report_as_034(Text *text, const MoonlatteResult *result);

#endif
