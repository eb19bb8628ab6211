// What the files of this folder share.
//
//   types.c      decides what happens next
//   program.c    finds the child's program, and keeps the folder that it runs in
//   child.c      starts the child, talks to it, and ends it
//   settings.c   gives it its settings
//   mirror.c     keeps its copies of the shadows up to date
//   questions.c  puts the editor's requests to it, one at a time and with a deadline
//   answers.c    translates its answers
//   warnings.c   chooses among its diagnostics
#ifndef MOONLATTE_HOST_SERVER_TYPES_STATE_H
#define MOONLATTE_HOST_SERVER_TYPES_STATE_H

#include <ctype.h>

#include "driver/moonlatte_shadow.h"
#include "host/server/protocol/json.h"
#include "host/server/protocol/peer.h"
#include "host/server/types/types.h"

// The child is told to ignore this folder, and so does not look for faults in the files that are not open.
#define CLOSED_FOLDER MOONLATTE_SHADOW_PREFIX "closed"

// A source file as the child has it.
typedef struct Mirror {
    uint64_t file_revision; // that `is_shared` was worked out for
    bool is_shared;         // it may declare types or globals, which hold without a `require`
    bool is_wanted;
    bool is_open;
    uint64_t revision;    // of the workspace, when the shadow was written; 0 if it has none
    size_t file_count;    // the same
    json_t *required;     // paths
    size_t size;          // of the Lua
    uint64_t fingerprint; // the same

    Text uri;                  // empty unless the child has it
    uint64_t sent_fingerprint; // of the child's text, which may be a draft for a word being typed

    // Only while the file is open.
    MoonlatteShadow shadow;
    Lines lua;
    json_t *findings;         // the child's latest diagnostics
    json_t *warnings;         // those that the editor has been given
    uint64_t warned_revision; // of the file
} Mirror;

typedef struct Question {
    struct Question *next;
    Subject subject;
    json_t *id;  // the editor's; NULL once that has its reply
    json_t *own; // the result without types
    Text path;
    uint64_t revision;    // of the file
    MoonlatteRange range; // in the source: the cursor, or all that needs hints
    uint64_t deadline;

    MoonlatteShadow draft; // for a completion or a signature
    json_t *word;          // the Range in the source that the answer is about

    json_int_t number; // of our request; 0 until that is sent
    int retries;
} Question;

typedef struct Types {
    Server *server;
    uv_timer_t work_timer, deadline_timer, warning_timer;
    uv_signal_t termination;
    size_t open_handles;
    uint64_t seen_revision; // of the workspace
    size_t seen_open_count;

    Text program; // its path; empty if there is none
    Text folder;  // the child's own, with its slash
    Peer *child;
    bool is_initialized;
    int failures;
    uint64_t start_time, restart_time;
    uint64_t awaited_since; // when it was last sent something that it has not yet taken or answered; or 0
    json_int_t last_number; // of our requests, and of the versions of the texts
    uint64_t counted_second;
    size_t message_count; // in that second
    json_t *settings;

    PathIndex mirrors;
    bool needs_recheck;  // one text has changed, and may bear on the diagnostics of another
    Question *questions; // in order, but the one that has been sent is first
    bool owes_hints;     // the editor has asked for some when there were none to give

    // The child's latest list of members. Its draft stays the same while a word is typed, so a list that
    // comes too late for one letter serves the next.
    json_t *members;
    const Mirror *members_mirror;
    uint64_t members_fingerprint; // of the draft; 0 once another file has changed
} Types;

static inline uint64_t time_now(const Types *types)
{
    uv_update_time(&types->server->loop);
    return uv_now(&types->server->loop);
}

static inline bool is_name_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_' || (unsigned char)byte >= 0x80;
}

static inline File *file_at_path(const Types *types, const char *path)
{
    return find_path_item(&types->server->workspace.by_path, path);
}

// types.c

void schedule_work(Types *types, uint64_t milliseconds);
void log_about_types(const char *message, const char *detail);

// program.c

// Returns NULL, or why the setting names no program.
const char *find_program(const Workspace *workspace, const char *name, bool is_trusted, Text *path);

// The folder is empty if it cannot be made.
Text make_child_folder(void);
void remove_child_folder(const char *folder);

// child.c

void start_child(Types *types);

// Gives every open request its reply, and forgets all that the child had.
void stop_child(Types *types);

// The same, but it is started again later, unless it keeps failing.
void fail_child(Types *types, const char *reason);

// Both take over the parameters. A request returns its number.
void notify_child(const Types *types, const char *method, json_t *parameters);
json_int_t request_of_child(Types *types, const char *method, json_t *parameters);

// settings.c

// The section `Lua` of the child's configuration.
json_t *make_child_settings(const Workspace *workspace);

// mirror.c

bool can_have_shadow(const File *file);

// Returns false if it has paused, so as not to hold up the server, and must be called again.
bool update_mirrors(Types *types);

// The mirror of an open file, if its shadow is that of the present text; else NULL.
Mirror *current_mirror(const Types *types, const File *file);

// If it is a draft, the next update puts the shadow back.
void send_text(Types *types, Mirror *mirror, const char *path, MoonlatteText lua);

uint64_t fingerprint_lua(MoonlatteText lua);
void free_mirrors(Types *types);

// questions.c

// Tells whether the child is working on one, so that its texts must stay as they are.
bool is_asking(const Types *types);

// The mirrors must be up to date.
void ask_next_question(Types *types);

// `result` is NULL for an error.
void take_answer(Types *types, json_int_t number, json_t *result);

// Has the editor ask for hints again, if they are owed.
void offer_hints(Types *types);

// Gives up those that are past their deadline, or about a text that has changed.
void drop_late_questions(Types *types);
void drop_all_questions(Types *types);

// answers.c

// Each returns the result for the editor, and leaves its arguments to the caller.
json_t *merge_hover(const Server *server, const Question *question, json_t *hover);
json_t *merge_completion(const Question *question, json_t *completion);
json_t *translate_signatures(const Server *server, json_t *help);
json_t *translate_hints(Mirror *mirror, File *file, MoonlatteRange range, json_t *hints);

// Appends a text of the child's, with the shadow's names replaced by what they stand for.
void append_revealed(Text *text, const char *bytes, size_t length);

// warnings.c

// The codes of the diagnostics that the editor gets. NULL ends them.
extern const char *const CHOSEN_KINDS[];

void take_findings_of_child(Types *types, json_t *parameters);
void withdraw_warnings(Types *types);
void schedule_warnings(Types *types, uint64_t milliseconds);

#endif
