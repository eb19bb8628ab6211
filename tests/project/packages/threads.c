// Compiles the given files on several threads at once, in every way that the API offers. Each thread must get
// what the others get. Under ThreadSanitizer, any state that compilations share fails the run.
#include <moonlatte.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    THREAD_COUNT = 4,
    MAX_FILE_BYTES = 1 << 16 // well above any example
};

static const MoonlatteOptions WAYS[] = {
    {.keep_comments = true, .list_globals = true, .source_map = true},
    {.target = MOONLATTE_LUA_51, .layout = MOONLATTE_LINE_ALIGNED, .map_lines = true},
    {.target = MOONLATTE_LUAJIT, .layout = MOONLATTE_MINIFIED},
    {.output = MOONLATTE_OUTPUT_IR},
    {.output = MOONLATTE_OUTPUT_MINIFIED_SOURCE},
    {.output = MOONLATTE_OUTPUT_FORMATTED_SOURCE},
    {.output = MOONLATTE_OUTPUT_SYNTAX_TREE},
};

typedef struct Worker {
    pthread_t thread;
    char **paths; // ends in NULL
    uint64_t digest;
    int successes, failures;
} Worker;

static void digest(Worker *worker, const char *text)
{
    for (; text && *text; text++) {
        worker->digest = worker->digest * 31 + (unsigned char)*text;
    }
}

static void compile(Worker *worker, const char *source, size_t length, const MoonlatteOptions *options)
{
    MoonlatteResult result = moonlatte_compile(source, length, options);
    worker->successes += result.status == MOONLATTE_OK;
    worker->failures += result.status != MOONLATTE_OK;
    digest(worker, result.text);
    digest(worker, result.report);
    digest(worker, result.source_map);
    moonlatte_free_result(&result);
}

static void compile_file(Worker *worker, const char *path)
{
    char source[MAX_FILE_BYTES];
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    size_t length = fread(source, 1, sizeof source, file);
    fclose(file);

    for (size_t way = 0; way < sizeof WAYS / sizeof *WAYS; way++) {
        MoonlatteOptions options = WAYS[way];
        options.dialect = strstr(path, ".llua") ? MOONLATTE_LATTELUA : MOONLATTE_YUESCRIPT;
        compile(worker, source, length, &options);
        // Half a program is seldom whole, so this reaches the diagnostics.
        compile(worker, source, length / 2, &options);
    }
    digest(worker, moonlatte_is_ast("File", source, length) ? "yes" : "no");
}

static void *work(void *data)
{
    Worker *worker = data;
    for (char **path = worker->paths; *path; path++) {
        compile_file(worker, *path);
    }
    return NULL;
}

int main(int count, char **values)
{
    Worker workers[THREAD_COUNT];
    for (int index = 0; index < THREAD_COUNT; index++) {
        workers[index] = (Worker){.paths = values + 1};
        if (pthread_create(&workers[index].thread, NULL, work, &workers[index]) != 0) {
            fputs("cannot start a thread\n", stderr);
            exit(EXIT_FAILURE);
        }
    }
    bool agree = true;
    for (int index = 0; index < THREAD_COUNT; index++) {
        pthread_join(workers[index].thread, NULL);
        agree = agree && workers[index].digest == workers[0].digest;
    }
    printf("%d files: %d compilations succeeded and %d failed; the threads %s\n", count - 1,
           workers[0].successes, workers[0].failures, agree ? "agree" : "disagree");
    return agree && workers[0].successes >= count && workers[0].failures > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
