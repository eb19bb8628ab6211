// Fuzzes the formatters and the lint check: formatted text formats to itself, at several widths. The
// formatter compares the IR on its own, and may refuse.
#include "tests/stress/fuzz/properties.h"

static void check_dialect(const char *source, size_t length, MoonlatteDialect dialect)
{
    MoonlatteOptions options = {.dialect = dialect, .lint = true};
    MoonlatteResult findings = compile_checked(source, length, &options);
    moonlatte_free_result(&findings);

    options = (MoonlatteOptions){
        .dialect = dialect,
        .output = MOONLATTE_OUTPUT_FORMATTED_SOURCE,
        .format.indent_width = length % 3 * 2,
        .line_width = length % 4 * 12,
    };
    MoonlatteResult formatted = compile_checked(source, length, &options);
    if (formatted.status == MOONLATTE_OK) {
        MoonlatteResult again = compile_checked(formatted.text, formatted.length, &options);
        require(have_same_text(&formatted, &again), "formatting twice changes nothing", formatted.text);
        moonlatte_free_result(&again);
    }
    moonlatte_free_result(&formatted);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (MoonlatteDialect dialect = 0; moonlatte_describe_dialect(dialect); dialect++) {
        check_dialect((const char *)data, size, dialect);
    }
    return 0;
}
