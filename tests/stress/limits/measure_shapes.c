// Prints how processor time and memory grow when each shape of shapes.txt grows tenfold. Linear growth is
// about 10, and quadratic growth about 100. Each compilation has a fresh process.
//
// Usage: measure_shapes FILE
#define _DEFAULT_SOURCE

#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tests/stress/limits/shape.h"

enum {
    GROWTH = 10,
    RUNS = 3 // of which the fastest counts
};

typedef struct Cost {
    double source_bytes, seconds, kilobytes;
} Cost;

static double peak_kilobytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss;
}

static Cost compile_here(const Shape *shape, int turns)
{
    Text source = grow_shape(shape, turns);
    MoonlatteOptions options = options_for_shape(shape, (MoonlatteOptions){0});
    double kilobytes = peak_kilobytes();
    clock_t start = clock();
    MoonlatteResult result = moonlatte_compile(source.bytes, source.length, &options);
    Cost cost = {(double)source.length, (double)(clock() - start) / CLOCKS_PER_SEC,
                 peak_kilobytes() - kilobytes};
    moonlatte_free_result(&result);
    text_free(&source);
    return cost;
}

static Cost measure(const Shape *shape, int turns)
{
    Cost best = {0};
    for (int run = 0; run < RUNS; run++) {
        int ends[2];
        Cost cost;
        if (pipe(ends) != 0) {
            exit(EXIT_FAILURE);
        }
        if (fork() == 0) {
            cost = compile_here(shape, turns);
            _exit(write(ends[1], &cost, sizeof cost) != sizeof cost);
        }
        close(ends[1]);
        if (read(ends[0], &cost, sizeof cost) != sizeof cost) {
            fprintf(stderr, "%s could not be measured\n", shape->name);
            exit(EXIT_FAILURE);
        }
        close(ends[0]);
        wait(NULL);
        best = run == 0 || cost.seconds < best.seconds ? cost : best;
    }
    return best;
}

int main(int count, char **arguments)
{
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    if (!file) {
        fputs("Usage: measure_shapes FILE\n", stderr);
        return EXIT_FAILURE;
    }
    printf("%-40s %9s %9s %9s %9s %9s\n", "shape", "ms", "MB", "source x", "time x", "memory x");
    for (Shape shape; read_shape(file, &shape);) {
        Cost small = measure(&shape, most_turns(&shape) / GROWTH);
        Cost large = measure(&shape, most_turns(&shape));
        printf("%-9s%-31s %9.1f %9.1f %9.1f %9.1f %9.1f\n", shape.dialect_name, shape.name,
               large.seconds * 1e3, large.kilobytes / 1024, large.source_bytes / small.source_bytes,
               large.seconds / small.seconds, large.kilobytes / small.kilobytes);
    }
    fclose(file);
    return EXIT_SUCCESS;
}
