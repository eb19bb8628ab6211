// Any text, in any dialect, gets answers for an editor, and no rename changes its Lua.
#include <string.h>

#include "host/text.h"
#include "tests/stress/fuzz/questions.h"

enum {
    PLACES = 4
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    // A document has neither carriage returns nor a byte-order mark.
    if (size == 0 || memchr(data, '\r', size) || data[0] == 0xEF) {
        return 0;
    }
    Text text = {0};
    text_append(&text, (const char *)data, size);
    for (MoonlatteDialect dialect = 0; moonlatte_describe_dialect(dialect); dialect++) {
        MoonlatteDocument document = {
            .path = "/fuzz", .text = {text.bytes, size}, .options.dialect = dialect};
        require_answers_about(&document);
        for (size_t place = 1; place <= PLACES; place++) {
            require_answers_at(&document, size * place / PLACES);
        }
        require_faithful_renames(&document, &(RenameCounts){0});
        moonlatte_forget_analysis(&document);

        document.options.lint = document.options.leaves_macros_unexpanded = true;
        MoonlatteResult findings = moonlatte_compile(text.bytes, size, &document.options);
        moonlatte_free_result(&findings);
    }
    text_free(&text);
    return 0;
}
