// A misspelt keyword or a missing arrow mostly leaves text that reads well for a while, so the error comes
// later and speaks of something else. This tries each likely edit on a copy of the source. Only one that
// makes the error go away is suggested, and the error moves to where that edit is.
#include "driver/corrections.h"

#include "frontends/common/errors/likely_edits.h"

// Each trial compiles the whole source again.
enum {
    MAX_TRIALS = 48,
    MAX_TRIAL_BYTES = 2 << 20,
    HURRIED_TRIAL_BYTES = 96 << 10
};

typedef struct Corrector {
    Unit *unit;
    const MoonlatteOptions *options;
    TrialCompiler *compile;
    size_t trials_left;
    size_t error_count;
    uint32_t places[MAX_DIAGNOSTICS]; // of the errors, before any was moved
} Corrector;

typedef enum Verdict {
    NO_BETTER,
    FAILS_FURTHER_ON, // perhaps at a second mistake, which the first had hidden
    MENDS
} Verdict;

typedef struct Outcome {
    Verdict verdict;
    bool remains[MAX_DIAGNOSTICS]; // for each of the unit's errors
} Outcome;

// Where an offset of the edited text lies in the source.
static uint32_t offset_before_edit(const Fix *edit, uint32_t offset)
{
    uint32_t end = edit->span.start + (uint32_t)strlen(edit->text);
    return offset >= end ? offset - end + edit->span.end : offset;
}

static Outcome judge(const Corrector *c, const Unit *trial, const Fix *edit, size_t error)
{
    if (trial->has_syntax_errors && !c->unit->has_syntax_errors) {
        return (Outcome){.verdict = NO_BETTER};
    }
    uint32_t last = c->places[error] > edit->span.end ? c->places[error] : edit->span.end;
    last += (uint32_t)strcspn(c->unit->source.file.text + last, "\n");
    Outcome outcome = {.verdict = MENDS};
    for (size_t i = 0; i < unit_error_count(trial); i++) {
        uint32_t place =
            offset_before_edit(edit, BUFFER_ITEMS(&trial->diagnostics, Diagnostic)[i].span.start);
        bool is_old = false;
        for (size_t old = 0; old < c->error_count; old++) {
            is_old |= c->places[old] == place;
            outcome.remains[old] |= c->places[old] == place;
        }
        if (outcome.remains[error] || (!is_old && place <= last)) {
            return (Outcome){.verdict = NO_BETTER};
        }
        outcome.verdict = is_old ? outcome.verdict : FAILS_FURTHER_ON;
    }
    return outcome;
}

// Returns false if memory ran out. The caller frees the trial's.
static bool run_trial(const Corrector *c, Unit *trial, const Buffer *text)
{
    jmp_buf failure;
    jmp_buf out_of_memory;
    unit_init(trial, &failure, &out_of_memory);
    trial->allows_unused_values = c->unit->allows_unused_values;
    if (setjmp(out_of_memory)) {
        return false;
    }
    if (!setjmp(failure)) {
        c->compile(trial, text, c->options, c->unit->has_syntax_errors);
    }
    return true;
}

static Outcome try_edit(Corrector *c, const Fix *edit, size_t error)
{
    const SourceText *file = &c->unit->source.file;
    Buffer text = buffer_new(&c->unit->arena);
    buffer_add(&text, file->text, edit->span.start);
    buffer_add_text(&text, edit->text);
    buffer_add(&text, file->text + edit->span.end, file->length - edit->span.end);
    c->trials_left--;

    Unit trial;
    bool has_run = run_trial(c, &trial, &text);
    Outcome outcome = has_run ? judge(c, &trial, edit, error) : (Outcome){.verdict = NO_BETTER};
    arena_free(&trial.arena);
    buffer_free(&text);
    if (!has_run) {
        longjmp(*c->unit->arena.out_of_memory, 1);
    }
    return outcome;
}

// Clears `is_kept` for the further errors that the same edit mends.
static void correct_error(Corrector *c, size_t index, bool *is_kept)
{
    Diagnostic *error = &BUFFER_ITEMS(&c->unit->diagnostics, Diagnostic)[index];
    Buffer edits = list_likely_edits(c->unit, error->span);
    Outcome best = {.verdict = NO_BETTER};
    for (size_t i = 0; i < BUFFER_COUNT(&edits, Diagnostic) && c->trials_left && best.verdict != MENDS; i++) {
        const Diagnostic *reworded = &BUFFER_ITEMS(&edits, Diagnostic)[i];
        // A trial cannot go on to the later stages where that would run macros.
        bool is_untestable =
            c->unit->has_macros && !c->unit->has_syntax_errors &&
            (reworded->span.start < error->span.start || reworded->span.start > error->span.end);
        Outcome outcome = is_untestable ? (Outcome){.verdict = NO_BETTER} : try_edit(c, reworded->fix, index);
        if (outcome.verdict > best.verdict) {
            best = outcome;
            *error = *reworded;
        }
    }
    bool is_complete = best.verdict == MENDS && c->unit->has_syntax_errors && !c->unit->has_more_errors;
    for (size_t other = index + 1; is_complete && other < c->error_count; other++) {
        is_kept[other] &= best.remains[other];
    }
    buffer_free(&edits);
}

void suggest_corrections(Unit *unit, const MoonlatteOptions *options, TrialCompiler *compile)
{
    size_t budget = options->is_hurried ? HURRIED_TRIAL_BYTES : MAX_TRIAL_BYTES;
    size_t affordable = budget / ((size_t)unit->source.file.length + 1);
    Corrector c = {.unit = unit,
                   .options = options,
                   .compile = compile,
                   .trials_left = affordable < MAX_TRIALS ? affordable : MAX_TRIALS,
                   .error_count = unit_error_count(unit)};
    if (c.error_count > MAX_DIAGNOSTICS) {
        return;
    }
    Diagnostic *errors = BUFFER_ITEMS(&unit->diagnostics, Diagnostic);
    bool is_kept[MAX_DIAGNOSTICS] = {0};
    for (size_t i = 0; i < c.error_count; i++) {
        c.places[i] = errors[i].span.start;
        is_kept[i] = true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < c.error_count; i++) {
        if (is_kept[i] && c.trials_left && c.places[i] <= unit->source.file.length) {
            correct_error(&c, i, is_kept);
        }
        errors[kept] = errors[i];
        kept += is_kept[i];
    }
    unit->diagnostics.length = kept * sizeof(Diagnostic);
}
