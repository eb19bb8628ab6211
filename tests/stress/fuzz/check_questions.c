// Checks the editor's properties on whole programs.
//
// Usage: check_questions renames FILE...
//        check_questions STEP FILE...
//
// The second form takes every STEP-th prefix, and every STEP-th position of the whole text. It asks at the
// end of each prefix, and at one more position that wanders over it.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/source_file.h"
#include "tests/stress/fuzz/questions.h"

enum {
    STRIDE = 7919 // a prime, so the wandering position reaches all kinds of place
};

static void ask_everywhere(MoonlatteDocument document, size_t step)
{
    size_t length = document.text.length;
    for (size_t offset = length % step; offset <= length; offset += step) {
        require_answers_at(&document, offset);
    }
    moonlatte_forget_analysis(&document);
    for (size_t end = length % step; end <= length; end += step) {
        document.text.length = end;
        require_answers_about(&document);
        require_answers_at(&document, end);
        require_answers_at(&document, (length + end) * STRIDE % (end + 1));
        moonlatte_forget_analysis(&document);
    }
}

// A document has no carriage returns.
static void drop_returns(Text *text)
{
    size_t kept = 0;
    for (size_t index = 0; index < text->length; index++) {
        text->bytes[kept] = text->bytes[index];
        kept += text->bytes[kept] != '\r';
    }
    text_truncate(text, kept);
}

int main(int count, char **values)
{
    require(count > 2, "there are files to check", "");
    size_t step = strtoul(values[1], NULL, 10);
    RenameCounts renames = {0};
    for (int index = 2; index < count; index++) {
        Text text = {0};
        require(read_source_file(values[index], &text) == 0, "the file can be read", values[index]);
        drop_returns(&text);
        MoonlatteDocument document = {.path = values[index],
                                      .text = {text.bytes, text.length},
                                      .options.dialect =
                                          dialect_of_file(values[index], MOONLATTE_MOONSCRIPT)};
        if (step) {
            ask_everywhere(document, step);
        } else {
            require_faithful_renames(&document, &renames);
            moonlatte_forget_analysis(&document);
        }
        text_free(&text);
    }
    if (!step) {
        printf("%zu renamed, %zu refused\n", renames.made, renames.refused);
        require(renames.made > 4 * renames.refused, "most renames are made", "");
    }
    return EXIT_SUCCESS;
}
