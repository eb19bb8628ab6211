// Runs a fuzz target on the files that it is given, in a build without libFuzzer.
#include <stdio.h>
#include <stdlib.h>

#include "host/source_file.h"
#include "tests/stress/fuzz/properties.h"

// A source's bytes choose its options, so each further line break at its end tries other ones.
enum {
    VARIANTS = 256
};

int main(int count, char **paths)
{
    require(count > 1, "there are files to replay", NULL);
    for (int i = 1; i < count; i++) {
        Text source = {0};
        fprintf(stderr, "%s\n", paths[i]);
        require(read_source_file(paths[i], &source) == 0, "the file can be read", NULL);
        for (int variant = 0; variant < VARIANTS; variant++) {
            LLVMFuzzerTestOneInput((const uint8_t *)text_string(&source), source.length);
            text_append_string(&source, "\n");
        }
        text_free(&source);
    }
    return EXIT_SUCCESS;
}
