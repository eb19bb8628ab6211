// Compiles one shape of shapes.txt at its sizes, on a small stack and with limited memory.
//
// Usage: check_shape FILE DIALECT NAME
#define _POSIX_C_SOURCE 200809L

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "ir/support/bounds.h"
#include "tests/stress/fuzz/properties.h"
#include "tests/stress/limits/shape.h"

enum {
    // The sanitizers need far larger frames, and reserve terabytes of addresses.
    STACK_BYTES = (IS_SANITIZED ? 32 : 1) * (512 << 10),
    // Enough to overflow the stack of any walk that recurses along a flat program.
    SMALLER_TURNS = 10000,
};

#define ADDRESS_SPACE_BYTES ((rlim_t)2 << 30)

static MoonlatteResult compile_shape(const Shape *shape, int turns, MoonlatteOptions options)
{
    Text source = grow_shape(shape, turns);
    options = options_for_shape(shape, options);
    MoonlatteResult result = compile_checked(text_string(&source), source.length, &options);
    text_free(&source);
    return result;
}

static void check_lua(const Shape *shape, int turns, MoonlatteOptions options)
{
    MoonlatteResult result = compile_shape(shape, turns, options);
    if (result.status == MOONLATTE_OK) {
        require(shape->turns > 0, "a broken program is refused", NULL);
        if (turns <= SMALLER_TURNS || !strchr(shape->name, '*')) {
            require_loadable(&result, options.target);
        }
    } else {
        bool is_due = turns <= shape->turns && options.target == MOONLATTE_LUA_54;
        require(!is_due, "it compiles", result.report);
    }
    moonlatte_free_result(&result);
}

static void *check(void *argument)
{
    const Shape *shape = argument;
    int most = most_turns(shape);
    int smaller = most < SMALLER_TURNS ? most : SMALLER_TURNS;
    check_lua(shape, most, (MoonlatteOptions){0});
    if (shape->turns > 0 && shape->turns < most) {
        check_lua(shape, shape->turns, (MoonlatteOptions){0});
        check_lua(shape, shape->turns, (MoonlatteOptions){.layout = MOONLATTE_LINE_ALIGNED});
    }
    // A stack is deepest just within the limit, since the scanner or the parser refuses much more at once.
    for (int turns = MAX_NESTING - 2; turns > MAX_NESTING / 4; turns /= 2) {
        check_lua(shape, turns, (MoonlatteOptions){.layout = MOONLATTE_LINE_ALIGNED});
    }
    check_lua(shape, smaller, (MoonlatteOptions){.layout = MOONLATTE_LINE_ALIGNED, .source_map = true});
    check_lua(shape, smaller, (MoonlatteOptions){.target = MOONLATTE_LUA_51, .layout = MOONLATTE_MINIFIED});

    // These may refuse, but must survive.
    MoonlatteOutput own = shape->dialect == MOONLATTE_LATTELUA ? MOONLATTE_OUTPUT_MINIFIED_SOURCE
                                                               : MOONLATTE_OUTPUT_SYNTAX_TREE;
    const MoonlatteOutput outputs[] = {MOONLATTE_OUTPUT_IR, MOONLATTE_OUTPUT_FORMATTED_SOURCE, own};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        MoonlatteResult result = compile_shape(shape, smaller, (MoonlatteOptions){.output = outputs[i]});
        moonlatte_free_result(&result);
    }
    MoonlatteOptions wrapping = {.output = MOONLATTE_OUTPUT_FORMATTED_SOURCE, .line_width = 80};
    MoonlatteResult wrapped = compile_shape(shape, smaller, wrapping);
    moonlatte_free_result(&wrapped);
    return NULL;
}

int main(int count, char **arguments)
{
    FILE *file = count == 4 ? fopen(arguments[1], "r") : NULL;
    require(file != NULL, "the arguments are a file, a dialect and a name", NULL);
    Shape shape;
    do {
        require(read_shape(file, &shape), "the file has the shape", arguments[3]);
    } while (strcmp(shape.dialect_name, arguments[2]) != 0 || strcmp(shape.name, arguments[3]) != 0);
    fclose(file);

    struct rlimit limit = {ADDRESS_SPACE_BYTES, ADDRESS_SPACE_BYTES};
    pthread_attr_t attributes;
    pthread_t thread;
    require((IS_SANITIZED || setrlimit(RLIMIT_AS, &limit) == 0) && pthread_attr_init(&attributes) == 0 &&
                pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0 &&
                pthread_create(&thread, &attributes, check, &shape) == 0 && pthread_join(thread, NULL) == 0,
            "a thread runs within the limits", NULL);
    pthread_attr_destroy(&attributes);
    return EXIT_SUCCESS;
}
