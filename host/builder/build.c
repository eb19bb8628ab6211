// Compiles many files on all cores. Workers take the sources in order. Whoever finishes one reports all
// that are finished from the front of the list, so the messages come in the same order on every run.
#define _POSIX_C_SOURCE 200809L

#include "host/builder/build.h"

#include <assert.h>
#include <stdlib.h>
#include <uv.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "host/command/cores.h"
#include "host/command/messages.h"
#include "host/system/files.h"

#define ERASE_LINE "\r\033[K"

typedef struct Job {
    Source *source;
    Translation translation;
    bool finished;
} Job;

typedef struct Build {
    const Settings *settings;
    Job *jobs;
    size_t count;
    BuildListener listener;
    bool shows_progress;

    uv_mutex_t lock; // guards the fields below, each job's `finished`, and the standard streams
    size_t taken, finished, reported;
    bool failed;
} Build;

static void report(Build *build, Job *job)
{
    const Settings *settings = build->settings;
    Source *source = job->source;
    Translation *translation = &job->translation;
    if (source->clashing_path) {
        print_error(settings, "%s and %s would both write %s", source->path, source->clashing_path,
                    source->output_path);
        build->failed = true;
        return;
    }
    build->failed |= !settings->command->build_rules->report(settings, source, translation);
    if (build->listener.take_translation) {
        build->listener.take_translation(build->listener.context, source, translation);
    }
    free_translation(translation);
}

// 0.34 lists its failures after all else.
static bool is_reported_last(const Build *build, const Job *job)
{
    return build->settings->imitates_034 && job->translation.outcome != TRANSLATED;
}

static void finish_job(Build *build, Job *job)
{
    job->finished = true;
    build->finished++;
    if (build->shows_progress) {
        write_to_terminal(stderr, ERASE_LINE);
    }
    while (build->reported < build->count && build->jobs[build->reported].finished) {
        Job *next = &build->jobs[build->reported++];
        if (!is_reported_last(build, next)) {
            report(build, next);
        }
    }
    if (build->shows_progress && build->finished < build->count) {
        flush_output();
        print_note("[%zu/%zu] compiling", build->finished, build->count);
    }
}

// One thread's share of a build.
static void work(void *data)
{
    Build *build = data;
    Translator translator = open_translator(build->settings);
    uv_mutex_lock(&build->lock);
    while (build->taken < build->count) {
        bool must_wait = build->reported < build->taken; // probably, for an earlier source
        Job *job = &build->jobs[build->taken++];
        uv_mutex_unlock(&build->lock);
        if (!job->source->clashing_path) {
            translate(&translator, &job->translation);
        }
        // The Lua is in its file, so free it now. The report may have to wait for earlier sources.
        if (job->translation.outcome == TRANSLATED && job->source->output_path &&
            job->translation.result.warning_count == 0) {
            moonlatte_free_result(&job->translation.result);
        } else if (job->translation.outcome == TRANSLATED && must_wait) {
            keep_only_text(&job->translation);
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
    mallopt(M_TOP_PAD, KEPT_BYTES / 2); // or a thread's heap grows by a system call for every few pages
#endif
}

bool build_sources(const Settings *settings, Source *const *sources, size_t count, BuildListener listener)
{
    Build build = {.settings = settings, .count = count, .listener = listener};
    build.jobs = require_memory(calloc(count + 1, sizeof(Job)));
    for (size_t index = 0; index < count; index++) {
        Source *source = sources[index];
        build.jobs[index].source = source;
        build.jobs[index].translation = (Translation){
            .source_path = source->path,
            .project = source->project,
            .output_path = source->output_path,
            .folder_length = source->folder_length,
            .dependencies = source->dependencies,
            .written = source->written,
        };
        settings->command->build_rules->prepare(settings, source, &build.jobs[index].translation);
    }
    build.shows_progress = build.count > 1 && is_terminal(STANDARD_ERROR);

    require_memory(uv_mutex_init(&build.lock) == 0 ? &build.lock : NULL);
    if (build.count > 1) {
        keep_freed_memory();
    }
    // Timings taken side by side would disturb each other.
    run_on_all_cores(work, &build, settings->benchmark ? 1 : count);
    assert(build.reported == count);
    uv_mutex_destroy(&build.lock);
    for (size_t index = 0; index < count; index++) {
        if (is_reported_last(&build, &build.jobs[index])) {
            report(&build, &build.jobs[index]);
        }
    }
    free(build.jobs);
    return !build.failed;
}

bool build_inputs(const Settings *settings, const char *const *inputs, size_t count)
{
    Sources sources = {.settings = settings};
    for (size_t index = 0; index < count; index++) {
        add_sources(&sources, inputs[index]);
    }
    bool succeeded = false;
    if (settings->output_path && sources.count > 1) {
        print_error(settings, "-o can not be used with multiple input files");
    } else {
        find_output_clashes(sources.items, sources.count);
        succeeded =
            build_sources(settings, sources.items, sources.count, (BuildListener){0}) && !sources.incomplete;
    }
    free_sources(&sources);
    return succeeded;
}
