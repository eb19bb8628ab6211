// Does each job at once if it can, and otherwise gives it to a process, a few at a time.
#include <stdlib.h>

#include "host/command/messages.h"
#include "host/server/jobs/jobs.h"
#include "host/server/protocol/peer.h"
#include "host/system/files.h"

#define NOT_TRUSTED "macros are not run, since the editor has not said that it trusts this workspace"

enum {
    MAX_PROCESSES = 4,
    // A process stops itself in time, but a macro can keep it from doing so.
    KILL_MILLISECONDS = (MACRO_SECONDS + 2) * 1000,
};

typedef struct Job {
    uv_timer_t deadline; // first, so that it leads to its job
    Server *server;
    json_t *order; // what the process is sent
    uint64_t revision;
    FindingsTaker *take_findings; // for a check
    json_t *id;                   // or of the request
    Peer *peer;                   // NULL while it waits
    struct Job *next;
} Job;

static void start_waiting_jobs(Server *server);

static void free_job(uv_handle_t *deadline)
{
    Job *job = (Job *)deadline;
    json_decref(job->order);
    json_decref(job->id);
    free(job);
}

// The job stays in memory until the loop turns.
static void remove_job(Job *job)
{
    Job **link = &job->server->jobs;
    while (*link != job) {
        link = &(*link)->next;
    }
    *link = job->next;
    if (job->peer) {
        stop_peer(job->peer);
    }
    uv_close((uv_handle_t *)&job->deadline, free_job);
}

static void reply_with(json_t *id, const json_t *outcome)
{
    if (string_at(outcome, "error")) {
        send_error(id, REQUEST_FAILED, string_at(outcome, "error"));
    } else {
        send_result(id, json_incref(json_at(outcome, "result")));
    }
}

// NULL if the file has changed or gone since the job began.
static File *file_of_job(const Job *job)
{
    File *file = find_file(&job->server->workspace, string_at(job->order, "uri"));
    return file && file->revision == job->revision ? file : NULL;
}

static void finish_job(void *context, json_t *outcome)
{
    Job *job = context;
    Server *server = job->server;
    File *file = file_of_job(job);
    remove_job(job);
    if (job->id) {
        reply_with(job->id, outcome);
    } else if (file) {
        job->take_findings(server, file, outcome);
    }
    start_waiting_jobs(server);
    check_files(server);
}

static void fail_job(void *context, int status)
{
    const Job *job = context;
    char reason[128];
    if (status == EXIT_TOO_SLOW) {
        snprintf(reason, sizeof reason, "the macros of this file were stopped after %d seconds",
                 MACRO_SECONDS);
    } else if (status == EXIT_TOO_LARGE) {
        snprintf(reason, sizeof reason, "the macros of this file were stopped at %d MiB of memory",
                 MACRO_MEBIBYTES);
    } else {
        snprintf(reason, sizeof reason, "the process that runs this file's macros %s",
                 job->peer ? "ended early" : "cannot be started");
    }
    Task task = task_of_order(job->order, file_of_job(job));
    json_t *outcome =
        task.file ? work_without_macros(&task, reason, ERROR_SEVERITY) : json_pack("{ss}", "error", reason);
    finish_job(context, outcome);
    json_decref(outcome);
}

static void on_deadline(uv_timer_t *deadline)
{
    Job *job = (Job *)deadline;
    fail_job(job, job->peer ? EXIT_TOO_SLOW : -1);
}

// In a rock the program is `lua`, and its first argument is the command's script.
static Peer *start_own_program(Job *job)
{
    const Arguments *line = &job->server->flags->command_line;
    char program[MAX_PATH_BYTES];
    size_t size = sizeof program;
    char **arguments = require_memory(calloc((size_t)line->count + 2, sizeof *arguments));
    size_t count = 0;
    arguments[count++] = uv_exepath(program, &size) == 0 ? program : line->values[0];
    for (int index = getenv(SCRIPT_VARIABLE) ? 0 : 1; index < line->count; index++) {
        arguments[count++] = line->values[index];
    }
    uv_os_setenv(JOB_VARIABLE, "1");
    Peer *peer = start_peer(&job->server->loop, (PeerOptions){arguments, NULL, finish_job, fail_job, job, 0});
    uv_os_unsetenv(JOB_VARIABLE);
    free(arguments);
    return peer;
}

static void start_waiting_jobs(Server *server)
{
    size_t place = 0;
    for (Job *job = server->jobs; job && place < MAX_PROCESSES; job = job->next, place++) {
        if (!uv_is_active((uv_handle_t *)&job->deadline)) {
            job->peer = start_own_program(job);
            if (job->peer) {
                send_to_peer(job->peer, json_incref(job->order));
            }
            uv_update_time(&server->loop);
            uv_timer_start(&job->deadline, on_deadline, job->peer ? KILL_MILLISECONDS : 0, 0);
        }
    }
}

static void start_job(Server *server, const Task *task, FindingsTaker *take_findings, json_t *id)
{
    json_t *outcome =
        work_without_macros(task, is_trusted(server) ? NULL : NOT_TRUSTED, INFORMATION_SEVERITY);
    if (outcome) {
        if (take_findings) {
            take_findings(server, task->file, outcome);
        } else {
            reply_with(id, outcome);
        }
        json_decref(outcome);
        return;
    }
    Job **end = &server->jobs;
    while (*end) {
        end = &(*end)->next;
    }
    Job *job = *end = require_memory(malloc(sizeof *job));
    *job = (Job){.server = server,
                 .order = order_of_task(task),
                 .revision = task->file->revision,
                 .take_findings = take_findings,
                 .id = json_incref(id)};
    uv_timer_init(&server->loop, &job->deadline);
    start_waiting_jobs(server);
}

void start_check(Server *server, File *file, const char *shared_globals, FindingsTaker *take_findings)
{
    stop_check(server, file);
    start_job(server, &(Task){JOB_CHECK, file, 0, shared_globals}, take_findings, NULL);
}

void show_lua(Request *request)
{
    start_job(request->server, &(Task){JOB_LUA, request->file, 0, ""}, NULL, request->id);
}

void show_expansion(Request *request)
{
    start_job(request->server, &(Task){JOB_EXPANSION, request->file, request->offset, ""}, NULL, request->id);
}

static void cancel_job(Job *job)
{
    remove_job(job);
    if (job->id) {
        send_error(job->id, REQUEST_CANCELLED, "the request was cancelled");
    }
}

void stop_check(Server *server, const File *file)
{
    for (Job *job = server->jobs; job; job = job->next) {
        if (!job->id && is_json_string(json_at(job->order, "uri"), file->uri.bytes)) {
            cancel_job(job);
        }
    }
    start_waiting_jobs(server);
}

void cancel_request(Request *request)
{
    for (Job *job = request->server->jobs; job; job = job->next) {
        if (json_equal(job->id, json_at(request->params, "id"))) {
            cancel_job(job);
        }
    }
    start_waiting_jobs(request->server);
}

void stop_jobs(Server *server)
{
    while (server->jobs) {
        cancel_job(server->jobs);
    }
}
