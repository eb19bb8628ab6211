// Fuzzes recovery in each dialect: any bytes give a sound tree, which can be bound and linted, and what is
// left without its faulty statements gives a report, or Lua that loads.
#include "tests/stress/fuzz/trees.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *source = (const char *)data;
    for (MoonlatteDialect dialect = 0; moonlatte_describe_dialect(dialect); dialect++) {
        MoonlatteOptions options = {.dialect = dialect,
                                    .compat = size % 4 ? MOONLATTE_COMPAT_NONE : MOONLATTE_COMPAT_0_34};
        require_sound_tree(source, size, &options, NULL);

        options.lint = size % 2;
        options.omits_faulty_statements = !options.lint;
        MoonlatteResult result = compile_checked(source, size, &options);
        if (result.status == MOONLATTE_OK && !options.lint) {
            require_loadable(&result, options.target);
        }
        moonlatte_free_result(&result);
    }
    return 0;
}
