// The child process of a job. It reads one order, runs the file's macros within limits, and writes the
// outcome.
#include <stdlib.h>

#include "host/server/jobs/jobs.h"
#include "host/server/protocol/frames.h"
#include "host/server/protocol/uri.h"
#include "host/system/system.h"

enum {
    WATCH_MILLISECONDS = 10
};

json_t *order_of_task(const Task *task)
{
    const File *file = task->file;
    return json_pack("{si sI so so so ss si sb sb so}", "kind", task->kind, "offset",
                     (json_int_t)task->offset, "globals", json_of_string(task->shared_globals), "uri",
                     json_of_string(file->uri.bytes), "home", json_of_string(file->profile->home.bytes),
                     "language", moonlatte_describe_dialect(file->document.options.dialect)->name, "encoding",
                     file->lines.encoding, "crlf", file->lines.has_crlf, "mark", file->lines.has_mark, "text",
                     json_of_text(file->document.text.bytes, file->document.text.length));
}

Task task_of_order(const json_t *order, File *file)
{
    return (Task){.kind = (JobKind)json_integer_value(json_at(order, "kind")),
                  .file = file,
                  .offset = (size_t)json_integer_value(json_at(order, "offset")),
                  .shared_globals = string_at(order, "globals")};
}

bool is_job_process(void)
{
    return getenv(JOB_VARIABLE) != NULL;
}

// It watches from outside Lua, so it also stops a macro that is stuck in a pattern or in a C function.
static void enforce_limits(void *unused)
{
    (void)unused;
    uint64_t deadline = uv_hrtime() + (uint64_t)MACRO_SECONDS * 1000 * 1000 * 1000;
    size_t bytes = 0;
    while (uv_hrtime() < deadline) {
        if (uv_resident_set_memory(&bytes) == 0 && bytes > (size_t)MACRO_MEBIBYTES * 1024 * 1024) {
            _Exit(EXIT_TOO_LARGE);
        }
        uv_sleep(WATCH_MILLISECONDS);
    }
    _Exit(EXIT_TOO_SLOW);
}

static json_t *read_order(void)
{
    FrameReader frames = {0};
    MoonlatteText body;
    bool has_frame = wait_for_frame(&frames, STANDARD_INPUT, &body);
    json_t *order = has_frame ? parse_message(body) : NULL;
    text_free(&frames.bytes);
    if (!string_at(order, "home") || !string_at(order, "uri") || !string_at(order, "globals") ||
        !string_at(order, "text")) {
        json_decref(order);
        return NULL;
    }
    return order;
}

static json_t *carry_out(const Settings *flags, const json_t *order)
{
    const char *home = string_at(order, "home");
    const json_t *text = json_at(order, "text");
    Workspace workspace = {.flags = flags,
                           .encoding = (PositionEncoding)json_integer_value(json_at(order, "encoding"))};
    add_path(&workspace.roots, home);
    // A macro that reads a file expects to be where the project is built.
    uv_chdir(home);
    File *file = open_file(&workspace, string_at(order, "uri"), string_at(order, "language"),
                           (MoonlatteText){json_string_value(text), json_string_length(text)});
    file->lines.has_crlf = is_true_at(order, "crlf");
    file->lines.has_mark = is_true_at(order, "mark");
    Task task = task_of_order(order, file);
    json_t *outcome = work_with_macros(&task);
    free_workspace(&workspace);
    return outcome;
}

bool serve_job(const Settings *flags)
{
    uv_os_unsetenv(JOB_VARIABLE);
    json_t *order = read_order();
    // Standard error leads nowhere. With the other two led there too, a macro cannot reach the server.
    int answer = detach_standard_streams();
    uv_thread_t watcher;
    bool is_ready = order && answer >= 0 && uv_thread_create(&watcher, enforce_limits, NULL) == 0;
    json_t *outcome = is_ready ? carry_out(flags, order) : NULL;
    bool succeeded = outcome && write_frame(answer, outcome);
    json_decref(outcome);
    json_decref(order);
    return succeeded;
}
