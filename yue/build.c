// Compiles many files on all cores. Workers take the sources in order. Whoever finishes one reports all
// that are finished from the front of the list, so the messages come in the same order on every run.
#define _POSIX_C_SOURCE 200809L

#include "yue/build.h"

#include <stdlib.h>
#include <unistd.h>
#include <uv.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "host/command/messages.h"
#include "host/command/translation.h"

#define ERASE_LINE "\r\033[K"

typedef struct Job {
    Source *source;
    Translation translation;
    bool is_empty; // it gave no Lua
    bool finished;
} Job;

typedef struct Build {
    const YueSettings *settings;
    Job *jobs;
    size_t count;
    bool shows_progress;

    uv_mutex_t lock; // guards the fields below, each job's `finished`, and the standard streams
    size_t taken, finished, reported;
    bool failed;
} Build;

static void report_success(const YueSettings *settings, const Job *job)
{
    const Source *source = job->source;
    MoonlatteLayout layout = settings->shared.compiler.layout;
    if (settings->benchmark) {
        printf("%s \nCompile time:   %.5g ms\n\n", source->name, job->translation.compile_milliseconds);
    } else if (!source->output_path) {
        print_result(&settings->shared, &job->translation.result);
    } else if (layout == MOONLATTE_READABLE || job->is_empty) {
        printf("Built %s\n", source->name);
    } else {
        printf("%s built %s\n", layout == MOONLATTE_MINIFIED ? "Minified" : "Rewritten",
               job->translation.output_path);
    }
}

static void report(Build *build, Job *job)
{
    const Settings *shared = &build->settings->shared;
    const Source *source = job->source;
    if (source->rival) {
        print_error(shared, "%s and %s would both write %s", source->path, source->rival,
                    source->output_path);
        build->failed = true;
    } else if (print_translation_failure(shared, &job->translation)) {
        build->failed = true;
    } else {
        report_success(build->settings, job);
    }
    free_translation(&job->translation);
}

static void finish_job(Build *build, Job *job)
{
    job->finished = true;
    build->finished++;
    if (build->shows_progress) {
        fputs(ERASE_LINE, stderr);
    }
    while (build->reported < build->count && build->jobs[build->reported].finished) {
        report(build, &build->jobs[build->reported++]);
    }
    if (build->shows_progress && build->finished < build->count) {
        fflush(stdout);
        fprintf(stderr, "[%zu/%zu] compiling", build->finished, build->count);
    }
}

// One thread's share of a build.
static void work(void *data)
{
    Build *build = data;
    Translator translator = open_translator(&build->settings->shared);
    uv_mutex_lock(&build->lock);
    while (build->taken < build->count) {
        Job *job = &build->jobs[build->taken++];
        uv_mutex_unlock(&build->lock);
        if (!job->source->rival) {
            translate(&translator, &job->translation);
        }
        job->is_empty = job->translation.result.length == 0;
        // Once the Lua is in its file, it need not wait for its turn to be reported.
        if (job->translation.outcome == TRANSLATED && job->source->output_path) {
            moonlatte_free_result(&job->translation.result);
        }
        uv_mutex_lock(&build->lock);
        finish_job(build, job);
    }
    uv_mutex_unlock(&build->lock);
    close_translator(&translator);
}

// By default glibc hands each file's memory back to the system, and fetching it again for the next file takes
// as long as compiling that.
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    enum {
        KEPT_BYTES = 16 << 20
    };
    mallopt(M_TRIM_THRESHOLD, KEPT_BYTES);
    mallopt(M_MMAP_THRESHOLD, KEPT_BYTES);
#endif
}

// The calling thread works too, so the build goes on even if no other can be started.
static void work_on_all_cores(Build *build)
{
    // Timings taken side by side would disturb each other.
    size_t cores = build->count > 1 && !build->settings->benchmark ? uv_available_parallelism() : 1;
    uv_thread_t *threads = require_memory(calloc(cores, sizeof(uv_thread_t)));
    size_t started = 0;
    while (started + 1 < cores && started + 1 < build->count &&
           uv_thread_create(&threads[started], work, build) == 0) {
        started++;
    }
    work(build);
    while (started > 0) {
        uv_thread_join(&threads[--started]);
    }
    free(threads);
}

bool build_sources(Sources *sources)
{
    Build build = {.settings = sources->settings};
    build.jobs = require_memory(calloc(sources->count + 1, sizeof(Job)));
    for (size_t index = 0; index < sources->count; index++) {
        Source *source = &sources->items[index];
        if (!source->up_to_date) {
            Job *job = &build.jobs[build.count++];
            job->source = source;
            job->translation.source_path = source->path;
            job->translation.output_path = source->output_path;
            job->translation.folder_length = source->folder_length;
            job->translation.dependencies = sources->settings->watch ? &source->dependencies : NULL;
            job->translation.skip_empty_output = !sources->settings->shared.output_path;
        }
    }
    build.shows_progress = build.count > 1 && isatty(STDERR_FILENO);

    require_memory(uv_mutex_init(&build.lock) == 0 ? &build.lock : NULL);
    if (build.count > 1) {
        keep_freed_memory();
    }
    work_on_all_cores(&build);
    uv_mutex_destroy(&build.lock);
    free(build.jobs);
    return !build.failed;
}

bool build_inputs(const YueSettings *settings)
{
    Sources sources = {.settings = settings};
    for (size_t index = 0; index < settings->input_count; index++) {
        add_sources(&sources, settings->inputs[index]);
    }
    bool succeeded = false;
    if (settings->shared.output_path && sources.count > 1) {
        print_error(&settings->shared, "-o can not be used with multiple input files");
    } else {
        find_rivals(&sources);
        succeeded = build_sources(&sources) && !sources.incomplete;
    }
    free_sources(&sources);
    return succeeded;
}
