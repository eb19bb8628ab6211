// Rewrites the first error of the compiler's report. 0.34 reports one error a file, so a tool would take the
// position of a second one, or of a note, for part of the first.
#include "host/report_034.h"

#include <assert.h>
#include <string.h>

// The lines under a heading are `  12 | source`, `     | ^` and `     = hint`.
static bool is_under_heading(const char *line)
{
    const char *margin_end = line + strspn(line, " 0123456789");
    return margin_end > line && margin_end[-1] == ' ' && (*margin_end == '|' || *margin_end == '=');
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

void append_report_as_034(Text *text, const MoonlatteResult *result)
{
    assert(result->diagnostic_count > 0);
    text_append_number(text, result->diagnostics->line);
    text_append_string(text, ": ");
    text_append_string(text, result->diagnostics->message);
    text_append_string(text, "\n");

    // In 0.34 the number of the source line starts its line, and the caret's line has no bar.
    const char *line = next_line(result->report);
    size_t padding = strspn(line, " ");
    for (; is_under_heading(line); line = next_line(line)) {
        size_t blanks = strspn(line, " ");
        size_t skipped = blanks < padding ? blanks : padding;
        text_append(text, line + skipped, blanks - skipped);
        text_append(text, line[blanks] == '|' ? " " : line + blanks, 1);
        text_append(text, line + blanks + 1, (size_t)(next_line(line) - line) - blanks - 1);
    }
    text_append_string(text, "\n");
}
