// Checks the trees of source files, whose suffixes name their dialects.
//
// Usage: check_trees prefixes FILE...  requires a sound tree of every prefix of each file
//        check_trees outlines FILE     prints each paragraph of the file, and then its tree
#include <stdlib.h>
#include <string.h>

#include "host/source_file.h"
#include "tests/stress/fuzz/trees.h"

static MoonlatteOptions options_for(const char *path)
{
    for (MoonlatteDialect dialect = 0; moonlatte_describe_dialect(dialect); dialect++) {
        if (strstr(path, moonlatte_describe_dialect(dialect)->suffix)) {
            return (MoonlatteOptions){.dialect = dialect};
        }
    }
    require(false, "the file has the suffix of a dialect", path);
    return (MoonlatteOptions){0};
}

static void print_outlines(const char *text, const MoonlatteOptions *options)
{
    while (*text) {
        const char *end = strstr(text, "\n\n");
        size_t length = end ? (size_t)(end - text) : strlen(text) - (text[strlen(text) - 1] == '\n');
        printf("%.*s\n==>\n", (int)length, text);
        require_sound_tree(text, length, options, stdout);
        putchar('\n');
        text += length + strspn(text + length, "\n");
    }
}

int main(int count, char **arguments)
{
    require(count > 2, "there is a mode, and a file to check", NULL);
    for (int i = 2; i < count; i++) {
        Text source = {0};
        require(read_source_file(arguments[i], &source) == 0, "the file can be read", arguments[i]);
        MoonlatteOptions options = options_for(arguments[i]);
        if (strcmp(arguments[1], "outlines") == 0) {
            print_outlines(text_string(&source), &options);
        } else {
            for (size_t length = 0; length <= source.length; length++) {
                require_sound_tree(text_string(&source), length, &options, NULL);
            }
        }
        text_free(&source);
    }
    return EXIT_SUCCESS;
}
