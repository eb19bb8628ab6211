// A job is work that takes a compilation. It is first tried in the server, with no macros. If the file turns
// out to have some, and the editor trusts the workspace, a child process does the job again and runs them. So
// a macro that prints, crashes or never ends cannot harm the server.
//
//   outcomes.c  compiles, and describes the result in JSON; both processes use it
//   queue.c     starts jobs and their processes
//   process.c   is such a process
#ifndef MOONLATTE_HOST_SERVER_JOBS_JOBS_H
#define MOONLATTE_HOST_SERVER_JOBS_JOBS_H

#include "host/server/server.h"

enum {
    MACRO_SECONDS = 5,
    MACRO_MEBIBYTES = 256,
    // The statuses of a process that has exceeded one of them.
    EXIT_TOO_SLOW = 101,
    EXIT_TOO_LARGE = 102,
};

// Set in the environment of a job's process, which has the server's own command line.
#define JOB_VARIABLE "MOONLATTE_SERVER_JOB"

// Each has an outcome, which is a JSON object.
typedef enum JobKind {
    // `findings`, each with a `diagnostic` and perhaps a `fix` that has a `title`, `edits` and `isSafe`; the
    // globals that the file `defines`; and whether it `hasUnknownName`.
    JOB_CHECK,
    JOB_LUA,       // the `result` of a request
    JOB_EXPANSION, // likewise, or an `error`
} JobKind;

typedef struct Task {
    JobKind kind;
    File *file;
    size_t offset;              // of the call to expand
    const char *shared_globals; // a comma follows each
} Task;

// outcomes.c

typedef enum Severity {
    ERROR_SEVERITY = 1,
    WARNING_SEVERITY,
    INFORMATION_SEVERITY,
} Severity;

json_t *describe_diagnostic(Lines *lines, const MoonlatteDiagnostic *diagnostic, Severity severity);

// Returns NULL if the task needs macros and `excuse` is NULL. Otherwise the outcome gives the excuse for not
// running them.
json_t *work_without_macros(const Task *task, const char *excuse, Severity severity);
json_t *work_with_macros(const Task *task);

// Lints the source as it is written.
MoonlatteResult lint_unexpanded(const File *file, const char *shared_globals);

// queue.c

typedef void FindingsTaker(Server *server, File *file, json_t *outcome);

// The taker is called now or later, unless the file has changed by then.
void start_check(Server *server, File *file, const char *shared_globals, FindingsTaker *take_findings);
void stop_check(Server *server, const File *file);

// Each request whose job is stopped gets an error.
void stop_jobs(Server *server);

Handler show_lua, show_expansion, cancel_request;

// process.c

// An order is a task as it is sent to the process. The task's strings are the order's.
json_t *order_of_task(const Task *task);
Task task_of_order(const json_t *order, File *file);

bool is_job_process(void);
bool serve_job(const Settings *flags);

#endif
