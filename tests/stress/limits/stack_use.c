// Measures the stack that each shape of shapes.txt takes around the limit of nesting, for every kind of
// output. It prints the deepest case of each kind, and fails if one takes more than the manual says.
//
// Usage: stack_use FILE
#define _POSIX_C_SOURCE 200809L

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "driver/moonlatte_editor.h"
#include "driver/moonlatte_shadow.h"
#include "ir/support/bounds.h"
#include "tests/stress/fuzz/properties.h"
#include "tests/stress/fuzz/questions.h"
#include "tests/stress/limits/shape.h"

enum {
// A thread is told to have 512 KB. The last quarter is for the caller, and for other compilers. Without
// optimisation, every variable enlarges its frame, so such a build may take half of that quarter too.
#ifdef __OPTIMIZE__
    ALLOWED_BYTES = 384 << 10,
#else
    ALLOWED_BYTES = 448 << 10,
#endif
    STACK_BYTES = 1 << 20,     // enough to measure a case that takes too much
    STACK_ALIGNMENT = 1 << 14, // the largest common page
    PAINT = 0xA5,
    MOST_LEVELS_IN_A_TURN = 4,
};

typedef struct Kind {
    const char *name;
    MoonlatteOptions options;
    bool is_for_editor; // it asks questions in place of compiling
} Kind;

static const Kind KINDS[] = {
    {.name = "Lua", .options = {.list_globals = true}},
    {.name = "line-aligned Lua", .options = {.layout = MOONLATTE_LINE_ALIGNED, .source_map = true}},
    {.name = "minified Lua for 5.1", .options = {.layout = MOONLATTE_MINIFIED, .target = MOONLATTE_LUA_51}},
    {.name = "Lua as in 0.34", .options = {.compat = MOONLATTE_COMPAT_0_34, .omits_faulty_statements = true}},
    {.name = "lint", .options = {.lint = true}},
    {.name = "IR", .options = {.output = MOONLATTE_OUTPUT_IR}},
    {.name = "formatted source", .options = {.output = MOONLATTE_OUTPUT_FORMATTED_SOURCE}},
    {.name = "wrapped source", .options = {.output = MOONLATTE_OUTPUT_FORMATTED_SOURCE, .line_width = 80}},
    {.name = "minified source", .options = {.output = MOONLATTE_OUTPUT_MINIFIED_SOURCE}},
    {.name = "syntax tree", .options = {.output = MOONLATTE_OUTPUT_SYNTAX_TREE}},
    {.name = "an editor's questions", .is_for_editor = true},
};

enum {
    KIND_COUNT = sizeof KINDS / sizeof *KINDS
};

typedef struct Trial {
    const Text *source;
    Kind kind;
    const char *start; // where the stack stood when the library was called
} Trial;

typedef struct Deepest {
    size_t bytes;
    Shape shape;
    int turns;
} Deepest;

// Asks about every topic, in the middle of the source and at its end. One of those is its deepest place.
// Then it writes the Lua for the type checker.
static void ask_everything(const Text *source, MoonlatteOptions options)
{
    MoonlatteDocument document = {
        .path = "/deep", .text = {source->bytes, source->length}, .options = options};
    MoonlatteWorkspace workspace = workspace_of_one(&document);
    for (MoonlatteTopic topic = 0; topic < MOONLATTE_SEARCH; topic++) {
        for (size_t halves = 1; halves <= 2; halves++) {
            MoonlatteQuestion question = {
                .topic = topic, .document = &document, .offset = (source->length - 1) * halves / 2};
            MoonlatteAnswer answer = moonlatte_ask(&workspace, question);
            moonlatte_free_answer(&answer);
        }
    }
    MoonlatteShadow shadow = moonlatte_shadow(&workspace, &document);
    moonlatte_free_shadow(&shadow);
    moonlatte_forget_analysis(&document);
}

static void *run_trial(void *argument)
{
    Trial *trial = argument;
    trial->start = __builtin_frame_address(0);
    if (trial->kind.is_for_editor) {
        ask_everything(trial->source, trial->kind.options);
        return NULL;
    }
    MoonlatteResult result =
        compile_checked(trial->source->bytes, trial->source->length, &trial->kind.options);
    moonlatte_free_result(&result);
    return NULL;
}

// Takes a painted stack, and leaves it so. What a thread has used is where the paint is gone.
static size_t measure(char *stack, Trial trial)
{
    pthread_attr_t attributes;
    pthread_t thread;
    require(
        pthread_attr_init(&attributes) == 0 && pthread_attr_setstack(&attributes, stack, STACK_BYTES) == 0 &&
            pthread_create(&thread, &attributes, run_trial, &trial) == 0 && pthread_join(thread, NULL) == 0,
        "a thread runs on the stack", NULL);
    pthread_attr_destroy(&attributes);

    char painted[256];
    memset(painted, PAINT, sizeof painted);
    char *lowest = stack;
    while (memcmp(lowest, painted, sizeof painted) == 0) {
        lowest += sizeof painted;
    }
    memset(lowest, PAINT, (size_t)(stack + STACK_BYTES - lowest));
    return (size_t)(trial.start - lowest);
}

static bool compiles(const Shape *shape, int turns)
{
    Text source = grow_shape(shape, turns);
    MoonlatteResult result =
        moonlatte_compile(source.bytes, source.length, &(MoonlatteOptions){.dialect = shape->dialect});
    bool is_accepted = result.status == MOONLATTE_OK;
    moonlatte_free_result(&result);
    text_free(&source);
    return is_accepted;
}

static void measure_kinds(char *stack, const Shape *shape, int turns, Deepest *deepest)
{
    Text source = grow_shape(shape, turns);
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        Trial trial = {&source, KINDS[kind], NULL};
        trial.kind.options = options_for_shape(shape, trial.kind.options);
        size_t bytes = measure(stack, trial);
        if (bytes > deepest[kind].bytes) {
            deepest[kind] = (Deepest){bytes, *shape, turns};
        }
    }
    text_free(&source);
}

int main(int count, char **arguments)
{
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    require(file != NULL, "the argument is a file of shapes", NULL);
    static _Alignas(STACK_ALIGNMENT) char stack[STACK_BYTES];
    memset(stack, PAINT, STACK_BYTES);

    Deepest deepest[KIND_COUNT] = {0};
    for (Shape shape; read_shape(file, &shape);) {
        // Each stage is deepest on the largest program that the stages before it let through. So the sizes
        // go down until one gets through them all.
        int turns = 2 * MAX_NESTING - 3;
        measure_kinds(stack, &shape, turns, deepest);
        for (int levels = 1; levels <= MOST_LEVELS_IN_A_TURN && !compiles(&shape, turns); levels++) {
            turns = (MAX_NESTING - 4) / levels;
            measure_kinds(stack, &shape, turns, deepest);
        }
    }
    fclose(file);

    bool fits = true;
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        const Deepest *worst = &deepest[kind];
        printf("%-22s %4zu KB  %s %s at %d turns\n", KINDS[kind].name, worst->bytes >> 10,
               worst->shape.dialect_name, worst->shape.name, worst->turns);
        fits &= worst->bytes <= ALLOWED_BYTES;
    }
    fflush(stdout);
    require(fits, "the library keeps within the stack that the manual states", NULL);
    return EXIT_SUCCESS;
}
