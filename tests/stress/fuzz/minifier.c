// Fuzzes the Lattelua minifier: its output is one line with the same IR, and minifies to itself.
#include <string.h>

#include "tests/stress/fuzz/properties.h"

static MoonlatteResult convert(const char *source, size_t length, MoonlatteOutput output)
{
    MoonlatteOptions options = {.dialect = MOONLATTE_LATTELUA, .output = output};
    return compile_checked(source, length, &options);
}

static bool is_one_line(const MoonlatteResult *minified)
{
    size_t breaks = 0;
    for (size_t i = 0; i < minified->length; i++) {
        breaks += minified->text[i] == '\n';
    }
    return breaks <= 1U + (strncmp(minified->text, "#!", 2) == 0);
}

static void require_same_program(const MoonlatteResult *ir, const MoonlatteResult *minified)
{
    MoonlatteResult minified_ir = convert(minified->text, minified->length, MOONLATTE_OUTPUT_IR);
    MoonlatteResult again = convert(minified->text, minified->length, MOONLATTE_OUTPUT_MINIFIED_SOURCE);
    require(is_one_line(minified), "minified source is one line", minified->text);
    require(have_same_text(ir, &minified_ir), "minifying keeps the IR", minified->text);
    require(have_same_text(minified, &again), "minifying twice changes nothing", minified->text);
    moonlatte_free_result(&minified_ir);
    moonlatte_free_result(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    MoonlatteResult ir = convert((const char *)data, size, MOONLATTE_OUTPUT_IR);
    MoonlatteResult minified = convert((const char *)data, size, MOONLATTE_OUTPUT_MINIFIED_SOURCE);
    require(ir.status == minified.status, "the minifier takes what the parser takes", minified.report);
    if (minified.status == MOONLATTE_OK) {
        require_same_program(&ir, &minified);
    }
    moonlatte_free_result(&ir);
    moonlatte_free_result(&minified);
    return 0;
}
