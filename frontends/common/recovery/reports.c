// Chooses which errors of a broken text to report. A statement gets one at most, with its blocks and further
// clauses: what follows the first may be the repair's doing.
#include <stdlib.h>

#include "frontends/common/errors/statements.h"
#include "frontends/common/recovery/repairer.h"

// Wording an error may read the whole text, so the number of them is bounded, also of those that are dropped.
enum {
    MAX_WORDED_ERRORS = 4 * MAX_DIAGNOSTICS
};

static bool holds(Span span, uint32_t offset)
{
    return offset >= span.start && offset < span.end;
}

static bool has_error_in(const Buffer *errors, size_t count, Span span)
{
    for (size_t i = 0; i < count; i++) {
        if (holds(span, BUFFER_ITEMS(errors, Diagnostic)[i].span.start)) {
            return true;
        }
    }
    return false;
}

static const Span *latest_broken(const Repairer *r)
{
    size_t count = BUFFER_COUNT(&r->broken, Span);
    return count ? BUFFER_ITEMS(&r->broken, Span) + count - 1 : NULL;
}

bool follows_broken_statement(const Repairer *r)
{
    const Span *broken = latest_broken(r);
    return broken && r->token[-1].span.start < broken->end && r->token->span.start >= broken->end;
}

static bool is_silent(const Repairer *r)
{
    uint32_t offset = r->token->span.start;
    return offset >= r->silent_from || (latest_broken(r) && offset < latest_broken(r)->end);
}

static void consider_error(Repairer *r, Diagnostic error, bool is_incomplete)
{
    Scanner *s = r->scanner;
    size_t count = BUFFER_COUNT(&r->errors, Diagnostic);
    if (++r->reports == MAX_WORDED_ERRORS || count > MAX_DIAGNOSTICS) {
        r->silent_from = r->token->span.start;
    }
    if (latest_broken(r) && error.span.start <= latest_broken(r)->end) {
        return;
    }
    Token *token = scanner_token_at(s, error.span.start);
    Span statement = statement_around(token, token);
    // If the first line is indented deeper than this one, so many lines are wrong that no repair helps.
    bool is_hopeless = s->is_misindented && token->indent < BUFFER_ITEMS(&s->tokens, Token)[1].indent;
    bool is_new = !is_hopeless && !has_error_in(&r->errors, count, statement) &&
                  !has_error_in(&r->unit->diagnostics, r->scanner_errors, statement);
    // A repair may have left the wrong block open for the next line.
    is_new &= !(s->is_misindented && follows_broken_statement(r));
    if (is_new || count + r->scanner_errors == 0) {
        BUFFER_PUSH(&r->errors, Diagnostic) = error;
    }
    BUFFER_PUSH(&r->broken, Span) =
        s->is_misindented ? statement_around(enclosing_header(token), token) : statement;
    r->unit->is_incomplete = is_incomplete;
    r->silent_from = is_hopeless || is_incomplete ? 0 : r->silent_from;
}

void report_failure(Repairer *r, Steps steps)
{
    if (is_silent(r)) {
        return;
    }
    Diagnostic error;
    bool is_incomplete = false;
    r->scanner->is_misindented = false;
    if (rehearse_for_error(r, &(Move){.token = r->token, .steps = steps}, &error, &is_incomplete)) {
        consider_error(r, error, is_incomplete);
    }
}

void report_fatal_error(Repairer *r)
{
    Unit *unit = r->unit;
    if (!is_silent(r) && unit_error_count(unit) > r->scanner_errors) {
        r->scanner->is_misindented = false;
        consider_error(r, BUFFER_POP(&unit->diagnostics, Diagnostic), unit->is_incomplete);
    }
}

static bool is_in_broken_statement(const Repairer *r, uint32_t offset)
{
    for (size_t i = 0; i < BUFFER_COUNT(&r->broken, Span); i++) {
        if (holds(BUFFER_ITEMS(&r->broken, Span)[i], offset)) {
            return true;
        }
    }
    return false;
}

static int compare_places(const void *first, const void *second)
{
    uint32_t a = ((const Diagnostic *)first)->span.start;
    uint32_t b = ((const Diagnostic *)second)->span.start;
    return (a > b) - (a < b);
}

void finish_reports(Repairer *r, size_t earlier_errors)
{
    Unit *unit = r->unit;
    // The errors that the pass has left in the unit come from the grammar's actions.
    Diagnostic *errors = BUFFER_ITEMS(&unit->diagnostics, Diagnostic);
    size_t kept = r->scanner_errors;
    for (size_t i = kept; i < unit_error_count(unit); i++) {
        uint32_t offset = errors[i].span.start;
        unit_add_fault(unit, offset);
        if (offset < r->silent_from && !is_in_broken_statement(r, offset)) {
            errors[kept++] = errors[i];
        }
    }
    unit->diagnostics.length = kept * sizeof(Diagnostic);
    if (r->errors.length) {
        buffer_add(&unit->diagnostics, r->errors.bytes, r->errors.length);
    }
    if (unit_error_count(unit) > MAX_DIAGNOSTICS) {
        qsort(BUFFER_ITEMS(&unit->diagnostics, Diagnostic) + earlier_errors,
              unit_error_count(unit) - earlier_errors, sizeof(Diagnostic), compare_places);
        unit->diagnostics.length = MAX_DIAGNOSTICS * sizeof(Diagnostic);
        unit->has_more_errors = true;
    }
    assert(unit_error_count(unit) > 0);
    buffer_free(&r->errors);
    buffer_free(&r->broken);
}
