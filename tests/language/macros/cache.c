// The cache compiles a macro module once, and again only if its source or a macro's result has changed.
// Either way the host gets each request once.
#include "host/macros/cache.h"

#include <stdio.h>
#include <string.h>

typedef struct Host {
    MoonlatteText code; // what every macro expands to
    MoonlatteMacroMessage reply;
    int request_count;
} Host;

// The options reach this through the cache, and the file name leads back to the count.
typedef struct Counter {
    char file_name[sizeof "module.yue"];
    int compilations;
} Counter;

MoonlatteResult count_and_compile(const char *source, size_t length, const MoonlatteOptions *options);

MoonlatteResult count_and_compile(const char *source, size_t length, const MoonlatteOptions *options)
{
    ((Counter *)options->file_name)->compilations++;
    return moonlatte_compile(source, length, options);
}

static const MoonlatteMacroMessage *ask(void *context, const MoonlatteMacroMessage *request)
{
    Host *host = context;
    host->request_count++;
    host->reply =
        request->kind == MOONLATTE_ASK_CALL
            ? (MoonlatteMacroMessage){.kind = MOONLATTE_REPLY_YUE, .texts = &host->code, .text_count = 1}
            : (MoonlatteMacroMessage){.kind = MOONLATTE_REPLY_DONE, .macro = host->request_count};
    return &host->reply;
}

int main(void)
{
    enum {
        REQUESTS = 4 // two definitions, a call and an export
    };
    static const char FIRST[] = "macro a = -> 1\nexport macro b = -> $a";
    static const char SECOND[] = "macro a = -> 2\nexport macro b = -> $a";
    static const struct {
        const char *source, *code;
        int compilations;
    } STEPS[] = {{FIRST, "1", 1}, {FIRST, "1", 1}, {FIRST, "2", 2}, {FIRST, "2", 2}, {SECOND, "2", 3}};

    MacroCache cache = {0};
    Counter counter = {"module.yue", 0};
    int failures = 0;
    for (size_t i = 0; i < sizeof STEPS / sizeof *STEPS; i++) {
        Host host = {.code = {STEPS[i].code, strlen(STEPS[i].code)}};
        MoonlatteOptions options = {.file_name = counter.file_name, .macros = {.ask = ask, .context = &host}};
        MoonlatteText source = {STEPS[i].source, strlen(STEPS[i].source)};
        MoonlatteResult result = compile_macro_module(&cache, source, options);
        if (result.status != MOONLATTE_OK || counter.compilations != STEPS[i].compilations ||
            host.request_count != REQUESTS) {
            fprintf(stderr, "step %zu: status %d, %d compilations, %d requests\n", i + 1, (int)result.status,
                    counter.compilations, host.request_count);
            failures++;
        }
        moonlatte_free_result(&result);
    }
    free_macro_cache(&cache);
    return failures != 0;
}
