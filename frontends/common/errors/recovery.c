#include "frontends/common/errors/recovery.h"

#include "frontends/common/errors/statements.h"
#include "frontends/common/errors/unclosed.h"

enum {
    // Every attempt reads the whole text. This many bytes in all keeps a huge file's report quick.
    MAX_RECOVERY_BYTES = 16 << 20,
    // An attempt that only widens a cut reports nothing, so there are more attempts than errors.
    MAX_RECOVERY_ATTEMPTS = 2 * MAX_DIAGNOSTICS,
};

// Returns NULL after a failure, whose error is then the unit's latest.
static IrNode *try_to_parse(Scanner *s, ParseStages stages)
{
    jmp_buf failure;
    Unit *unit = s->unit;
    jmp_buf *outer = unit->failure;
    int nesting = unit->nesting;
    IrNode *volatile module = NULL;
    unit->failure = &failure;
    if (!setjmp(failure)) {
        module = stages.parse(s);
    }
    unit->failure = outer;
    unit->nesting = nesting;
    return module;
}

// In a text that does not parse, a warning may be about what the error or a cut has made of the code.
static void drop_warnings(const Scanner *s)
{
    Buffer *warnings = &s->unit->warnings;
    while (warnings->length &&
           BUFFER_ITEMS(warnings, Diagnostic)[BUFFER_COUNT(warnings, Diagnostic) - 1].span.start >=
               s->source.base) {
        warnings->length -= sizeof(Diagnostic);
    }
}

static const Span *find_cut(const Buffer *cuts, uint32_t offset)
{
    // A later cut may enclose an earlier one.
    for (size_t i = BUFFER_COUNT(cuts, Span); i-- > 0;) {
        const Span *cut = &BUFFER_ITEMS(cuts, Span)[i];
        if (offset >= cut->start && offset < cut->end) {
            return cut;
        }
    }
    return NULL;
}

bool is_cut(const IrNode *statement)
{
    const IrNode *item = statement->kind == IR_TABLE ? statement->items : NULL;
    return item && item->kind == IR_PAIR && ir_is_name(item->pair.value, "_") &&
           item->pair.value->span.start == item->span.start;
}

// What stands in for a cut is `:_`, which may be a statement, an argument, a field or a member.
static void apply_cuts(Scanner *s, const Buffer *cuts)
{
    Token *tokens = BUFFER_ITEMS(&s->tokens, Token);
    Token *to = tokens + 1;
    for (Token *from = to, *last = scanner_last(s); from <= last; to++) {
        const Span *cut = from < last && !token_has(from, CLOSES) ? find_cut(cuts, from->span.start) : NULL;
        Token *next = cut ? token_skip(from) : from + 1;
        *to = *from;
        from = next;
        if (cut) {
            *to = (Token){TK_SHORTHAND,
                          to->flags & (TOKEN_SPACED | TOKEN_STARTS_LINE),
                          to->indent,
                          *cut,
                          unit_name(s->unit, "_")->id,
                          FORM_PLAIN};
            while (from < last && from->span.start < cut->end && !token_has(from, CLOSES)) {
                from = token_skip(from);
            }
        } else if (token_has(to, OPENS)) {
            BUFFER_PUSH(&s->brackets, OpenBracket).token = (uint32_t)(to - tokens);
        } else if (token_has(to, CLOSES)) {
            Token *opening = tokens + BUFFER_POP(&s->brackets, OpenBracket).token;
            opening->value = to->value = (uint32_t)(to - opening);
        }
    }
    s->tokens.length = (size_t)(to - tokens) * sizeof(Token);
}

static void scan_again(Scanner *s, ParseStages stages, const Buffer *cuts)
{
    Unit *unit = s->unit;
    // The scanner's errors and comments are on record already.
    Buffer diagnostics = unit->diagnostics;
    size_t comments = unit->comments.length;
    unit->diagnostics = buffer_new(&unit->arena);
    scanner_free(s);
    stages.scan(s, unit, s->source);
    buffer_free(&unit->diagnostics);
    unit->diagnostics = diagnostics;
    unit->comments.length = comments;
    apply_cuts(s, cuts);
}

static bool has_error_in(const Unit *unit, size_t count, Span span)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t offset = BUFFER_ITEMS(&unit->diagnostics, Diagnostic)[i].span.start;
        if (offset >= span.start && offset < span.end) {
            return true;
        }
    }
    return false;
}

// Cuts out the statement of the latest error, and keeps that error only if it is the statement's first.
// The errors from `kept` on are those of this attempt. Returns false if there is nothing left to cut.
static bool cut_statement(Scanner *s, Buffer *cuts, size_t kept)
{
    Unit *unit = s->unit;
    Diagnostic error = *unit_latest_error(unit);
    // The parser had come as far as the latest cut before, so an error up to there is the cut's doing.
    Span cut = cuts->length ? BUFFER_ITEMS(cuts, Span)[BUFFER_COUNT(cuts, Span) - 1] : (Span){0};
    bool is_at_cut = cuts->length && error.span.start <= cut.end;
    Token *token = scanner_token_at(s, is_at_cut ? cut.start : error.span.start);
    Span statement =
        statement_around(is_at_cut || s->is_misindented ? enclosing_header(token) : token, token);
    // If the first line is indented deeper than this one, so many lines are wrong that no cut helps.
    bool is_hopeless = s->is_misindented && token->indent < BUFFER_ITEMS(&s->tokens, Token)[1].indent;
    bool is_new = !is_at_cut && !is_hopeless && !has_error_in(unit, kept, statement_around(token, token));
    bool is_wider = !is_at_cut || statement.start < token->span.start;
    // The attempt's other errors will be found again, unless they are in the cut.
    unit->diagnostics.length = kept * sizeof(Diagnostic);
    if (is_new || kept == 0) {
        BUFFER_PUSH(&unit->diagnostics, Diagnostic) = error;
    }
    BUFFER_PUSH(cuts, Span) = statement;
    return is_wider && !is_hopeless && statement.end > statement.start;
}

static _Noreturn void find_further_errors(Scanner *s, ParseStages stages, size_t kept)
{
    Unit *unit = s->unit;
    Buffer cuts = buffer_new(&unit->arena);
    uint32_t attempts = MAX_RECOVERY_BYTES / (s->source.length + 1);
    attempts = attempts < MAX_RECOVERY_ATTEMPTS ? attempts : MAX_RECOVERY_ATTEMPTS;
    while (!unit->has_more_errors && cut_statement(s, &cuts, kept) && !unit->is_incomplete &&
           attempts-- > 0) {
        kept = unit_error_count(unit);
        scan_again(s, stages, &cuts);
        const IrNode *module = try_to_parse(s, stages);
        drop_warnings(s);
        if (module) {
            break;
        }
    }
    unit_stop(unit);
}

IrNode *parse_with_recovery(Scanner *s, ParseStages stages)
{
    size_t earlier_errors = unit_error_count(s->unit);
    IrNode *module = try_to_parse(s, stages);
    if (module && !s->failed_line_end) {
        return module;
    }
    drop_warnings(s);
    blame_runaway_string(s, unit_latest_error(s->unit)->span.start);
    if (module) {
        unit_stop(s->unit);
    }
    find_further_errors(s, stages, earlier_errors);
}
