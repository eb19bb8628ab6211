// Puts the editor's requests to the child. It has one text of each file, which a question may replace with a
// draft, so they take turns. Each has a deadline, at which the editor gets the server's own answer.
#include <stdlib.h>

#include "host/command/messages.h"
#include "host/server/types/state.h"

// In milliseconds.
enum {
    WAIT_WITH_OWN_ANSWER = 400,
    WAIT_WITHOUT_ONE = 900,
    WAIT_FOR_HINTS = 30000, // nobody waits for these, and the first come while the child still loads
    LONG_SILENCE = 3000,    // after this, a request does not wait at all
    FATAL_SILENCE = 120000,
    RETRY_PAUSE = 200,
};

enum {
    MAX_RETRIES = 5
};

static const char *const CHILD_METHODS[] = {
    [ABOUT_HOVER] = "textDocument/hover",
    [ABOUT_COMPLETION] = "textDocument/completion",
    [ABOUT_SIGNATURE] = "textDocument/signatureHelp",
    [ABOUT_HINTS] = "textDocument/inlayHint",
};

// Takes over the result.
static void reply(Question *question, json_t *result)
{
    if (question->id) {
        send_result(question->id, result);
    } else {
        json_decref(result);
    }
    json_decref(question->id);
    question->id = NULL;
}

// The editor asks for an incomplete list again at the next letter.
static void reply_without_types(Types *types, Question *question)
{
    if (question->subject == ABOUT_COMPLETION) {
        json_object_set_new(question->own, "isIncomplete", json_true());
    }
    types->owes_hints |= question->subject == ABOUT_HINTS && question->id;
    reply(question, json_incref(question->own));
}

static void remove_question(Question **place)
{
    Question *question = *place;
    *place = question->next;
    json_decref(question->own);
    json_decref(question->word);
    text_free(&question->path);
    moonlatte_free_shadow(&question->draft);
    free(question);
}

static File *unchanged_file(const Types *types, const Question *question)
{
    File *file = file_at_path(types, question->path.bytes);
    return file && file->is_open && file->revision == question->revision ? file : NULL;
}

static void take_back(const Types *types, Question *question)
{
    if (question->number) {
        notify_child(types, "$/cancelRequest", json_pack("{sI}", "id", question->number));
    }
    question->number = 0;
}

static void on_deadline(uv_timer_t *timer)
{
    drop_late_questions(timer->data);
}

// One that the child is working on stays until it is answered, unless it is for hints, which may take long.
void drop_late_questions(Types *types)
{
    uint64_t now = time_now(types);
    uint64_t next_deadline = UINT64_MAX;
    for (Question **place = &types->questions; *place;) {
        Question *question = *place;
        bool is_stale = !unchanged_file(types, question);
        if (is_stale && question->subject == ABOUT_HINTS) {
            send_error(question->id, CONTENT_MODIFIED, "the file has changed");
            json_decref(question->id);
            question->id = NULL;
        } else if (is_stale || question->deadline <= now) {
            reply_without_types(types, question);
        }
        if (!question->id && question->subject == ABOUT_HINTS && question->number) {
            take_back(types, question);
            schedule_work(types, 0);
        }
        if (question->id && question->deadline < next_deadline) {
            next_deadline = question->deadline;
        }
        if (question->id || question->number) {
            place = &question->next;
        } else {
            remove_question(place);
        }
    }
    if (next_deadline != UINT64_MAX) {
        uv_timer_start(&types->deadline_timer, on_deadline, next_deadline - now, 0);
    }
}

void drop_all_questions(Types *types)
{
    while (types->questions) {
        reply_without_types(types, types->questions);
        remove_question(&types->questions);
    }
}

// The innermost name at the offset, or else one that ends there. Of a key that is also a variable, as in
// `{:size}`, it is the variable.
static const MoonlatteMark *find_name(const MoonlatteShadow *shadow, size_t offset)
{
    const MoonlatteMark *best = NULL;
    int best_rank = 0;
    for (const MoonlatteMark *mark = shadow->marks; mark < shadow->marks + shadow->mark_count; mark++) {
        if (mark->kind > MOONLATTE_MARK_METHOD || offset < mark->source.start || offset > mark->source.end ||
            mark->source.start == mark->source.end) {
            continue;
        }
        int rank = 1 + 2 * (offset < mark->source.end) + (mark->kind <= MOONLATTE_MARK_NEW_VARIABLE);
        if (rank > best_rank) {
            best = mark;
            best_rank = rank;
        }
    }
    return best;
}

// The Lua that holds all the names and arguments of a piece of the source.
static MoonlatteRange find_lua_of_range(const MoonlatteShadow *shadow, MoonlatteRange range)
{
    MoonlatteRange lua = {shadow->lua.length, 0};
    for (const MoonlatteMark *mark = shadow->marks; mark < shadow->marks + shadow->mark_count; mark++) {
        if (range.start <= mark->source.end && mark->source.start <= range.end) {
            lua.start = mark->lua.start < lua.start ? mark->lua.start : lua.start;
            lua.end = mark->lua.end > lua.end ? mark->lua.end : lua.end;
        }
    }
    return lua;
}

// The position or the range to ask about, in an object; NULL if there is nothing to ask.
static json_t *locate(Types *types, Question *question, File *file, Mirror *mirror)
{
    if (question->subject == ABOUT_HINTS) {
        MoonlatteRange lua = find_lua_of_range(&mirror->shadow, question->range);
        return lua.start < lua.end ? json_pack("{so}", "range", json_of_range(&mirror->lua, lua)) : NULL;
    }
    Position position;
    if (question->subject == ABOUT_HOVER) {
        const MoonlatteMark *name = find_name(&mirror->shadow, question->range.start);
        if (!name) {
            return NULL;
        }
        question->word = json_of_range(&file->lines, name->source);
        position = position_of_offset(&mirror->lua, name->lua.start + (name->lua.end - name->lua.start) / 2);
    } else {
        Lines draft = {0};
        set_text(&draft, question->draft.lua);
        position = position_of_offset(&draft, question->draft.cursor.lua.start);
        free_lines(&draft);
        send_text(types, mirror, file->document.path, question->draft.lua);
    }
    return json_pack("{so}", "position", json_of_position(position));
}

bool is_asking(const Types *types)
{
    return types->questions && types->questions->number;
}

static bool is_list_at_hand(const Types *types, const Question *question)
{
    return question->subject == ABOUT_COMPLETION &&
           types->members_fingerprint == fingerprint_lua(question->draft.lua) &&
           types->members_mirror == find_path_item(&types->mirrors, question->path.bytes);
}

void ask_next_question(Types *types)
{
    Question *question = types->questions;
    if (!question) {
        return;
    }
    File *file = unchanged_file(types, question);
    Mirror *mirror = current_mirror(types, file);
    bool is_known = mirror && is_list_at_hand(types, question);
    json_t *parameters = mirror && !is_known ? locate(types, question, file, mirror) : NULL;
    if (parameters) {
        json_object_set_new(parameters, "textDocument", json_pack("{ss}", "uri", mirror->uri.bytes));
        question->number = request_of_child(types, CHILD_METHODS[question->subject], parameters);
    } else {
        reply(question, is_known ? merge_completion(question, types->members) : json_incref(question->own));
        remove_question(&types->questions);
        schedule_work(types, 0);
    }
}

static json_t *translate(Types *types, const Question *question, json_t *result)
{
    File *file = unchanged_file(types, question);
    Mirror *mirror = current_mirror(types, file);
    switch (question->subject) {
    case ABOUT_HOVER:
        return merge_hover(types->server, question, result);
    case ABOUT_COMPLETION:
        return merge_completion(question, result);
    case ABOUT_SIGNATURE:
        return translate_signatures(types->server, result);
    default:
        return mirror ? translate_hints(mirror, file, question->range, result) : NULL;
    }
}

void take_answer(Types *types, json_int_t number, json_t *result)
{
    Question *question = types->questions;
    if (!question || question->number != number) {
        return;
    }
    // Until the child has read its settings, it takes hints to be switched off.
    if (question->subject == ABOUT_HINTS && !json_is_array(result) && ++question->retries <= MAX_RETRIES) {
        question->number = 0;
        schedule_work(types, RETRY_PAUSE);
        return;
    }
    if (question->subject == ABOUT_COMPLETION && json_at(result, "items")) {
        json_decref(types->members);
        types->members = json_incref(result);
        types->members_mirror = find_path_item(&types->mirrors, question->path.bytes);
        types->members_fingerprint = fingerprint_lua(question->draft.lua);
    }
    if (question->id) {
        reply(question, translate(types, question, result));
    }
    remove_question(&types->questions);
    types->awaited_since = 0;
    offer_hints(types);
    schedule_work(types, 0);
}

void offer_hints(Types *types)
{
    if (types->owes_hints && editor_can(types->server, "workspace.inlayHint.refreshSupport")) {
        send_request("workspace/inlayHint/refresh", NULL);
    }
    types->owes_hints = false;
}

// Hints give way to every other question.
static void add_question(Types *types, Question *question)
{
    Question **place = &types->questions;
    while (*place && (question->subject == ABOUT_HINTS || (*place)->subject != ABOUT_HINTS)) {
        place = &(*place)->next;
    }
    if (*place) {
        take_back(types, *place);
    }
    question->next = *place;
    *place = question;
}

// Returns false if the child could add nothing.
static bool prepare(Question *question, const Request *request)
{
    File *file = request->file;
    if (question->subject == ABOUT_HINTS) {
        return read_range(&file->lines, json_at(request->params, "range"), &question->range);
    }
    if (question->subject == ABOUT_HOVER) {
        // Both halves must be about the same name, also at the `@` of `@size`.
        if (read_range(&file->lines, json_at(question->own, "range"), &question->range) &&
            question->range.end) {
            question->range.start = question->range.end - 1;
        }
        return true;
    }
    MoonlatteWorkspace view = view_of_workspace(&request->server->workspace);
    MoonlatteTopic topic = question->subject == ABOUT_COMPLETION ? MOONLATTE_COMPLETION : MOONLATTE_SIGNATURE;
    question->draft = moonlatte_shadow_while_typing(
        &view, (MoonlatteQuestion){topic, &file->document, request->offset, NULL});
    if (question->draft.lua.bytes && topic == MOONLATTE_COMPLETION) {
        question->word = json_of_range(
            &file->lines, (MoonlatteRange){question->draft.cursor.source.start, request->offset});
    }
    return question->draft.lua.bytes != NULL;
}

static uint64_t time_to_wait(Subject subject, const json_t *own, uint64_t silence)
{
    bool has_own_answer =
        subject == ABOUT_COMPLETION ? json_array_size(json_at(own, "items")) > 0 : own != NULL;
    return subject == ABOUT_HINTS   ? WAIT_FOR_HINTS
           : silence > LONG_SILENCE ? 0
           : has_own_answer         ? WAIT_WITH_OWN_ANSWER
                                    : WAIT_WITHOUT_ONE;
}

void reply_with_types(const Request *request, Subject subject, json_t *own)
{
    Types *types = request->server->types;
    File *file = request->file;
    uint64_t now = time_now(types);
    uint64_t silence = types->awaited_since ? now - types->awaited_since : 0;
    if (silence > FATAL_SILENCE) {
        fail_child(types, "does not answer");
    }
    Question *question = require_memory(malloc(sizeof *question));
    *question = (Question){.subject = subject,
                           .own = own,
                           .revision = file->revision,
                           .range = {request->offset, request->offset},
                           .deadline = now + time_to_wait(subject, own, silence)};
    bool has_child = types->program.length && types->restart_time <= now;
    if (!has_child || !file->is_open || !can_have_shadow(file) || !prepare(question, request)) {
        types->owes_hints |= subject == ABOUT_HINTS && !has_child;
        send_result(request->id, json_incref(own));
        remove_question(&question);
        return;
    }
    question->id = json_incref(request->id);
    text_append_string(&question->path, file->document.path);
    require_text(&question->path);
    add_question(types, question);
    drop_late_questions(types);
    schedule_work(types, 0);
}

void list_hints(Request *request)
{
    reply_with_types(request, ABOUT_HINTS, NULL);
}
