// Compiles each shape of shapes.txt at several sizes, for count_work.sh to count the instructions. For each
// compilation it prints the dialect, the name, the kind of output, the turns and the bytes of source.
//
// Usage: compile_shapes FILE
#include <stdlib.h>

#include "tests/stress/limits/shape.h"

enum {
    GROWTH = 10,
    // Enough for a quadratic loop of a few instructions to outweigh all the linear work.
    FLAT_TURNS = 2000,
    INDENTED_TURNS = 200
};

static void compile_at(const Shape *shape, int turns, const char *output, MoonlatteOptions options)
{
    Text source = grow_shape(shape, turns);
    options = options_for_shape(shape, options);
    MoonlatteResult result = moonlatte_compile(source.bytes, source.length, &options);
    printf("%s %s %s %d %zu\n", shape->dialect_name, shape->name, output, turns, source.length);
    moonlatte_free_result(&result);
    text_free(&source);
}

static void compile_small_and_large(const Shape *shape, int turns, const char *output,
                                    MoonlatteOptions options)
{
    compile_at(shape, turns / GROWTH, output, options);
    compile_at(shape, turns, output, options);
}

int main(int count, char **arguments)
{
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    if (!file) {
        fputs("Usage: compile_shapes FILE\n", stderr);
        return EXIT_FAILURE;
    }
    for (Shape shape; read_shape(file, &shape);) {
        int turns = most_turns(&shape) < FLAT_TURNS ? INDENTED_TURNS : FLAT_TURNS;
        // A shape that is refused at the larger size may take less work there than at one that compiles.
        turns = shape.turns > 0 && shape.turns < turns ? shape.turns : turns;
        compile_small_and_large(&shape, turns, "readable", (MoonlatteOptions){.keep_comments = true});
        compile_small_and_large(&shape, turns, "aligned",
                                (MoonlatteOptions){.layout = MOONLATTE_LINE_ALIGNED, .source_map = true});
    }
    fclose(file);
    return EXIT_SUCCESS;
}
