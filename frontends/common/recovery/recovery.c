// Runs the ordinary parse, and after an error the second scan and the pass that repairs the text.
#include "frontends/common/recovery/recovery.h"

#include "frontends/common/errors/unclosed.h"
#include "frontends/common/recovery/repairer.h"
#include "ir/walk.h"

static void take_tokens(void *context)
{
    Repairer *r = context;
    while (r->token <= scanner_last(r->scanner)) {
        take_token(r);
    }
}

static IrList append_statements(IrList list, IrNode *statements)
{
    return ir_join(list, (IrList){statements, ir_last(statements)});
}

// An error node for the tokens up to `end`. It keeps their names, which may be uses of variables.
static IrNode *unread_statement(Unit *unit, const Token *first, const Token *end)
{
    IrList names = {0};
    for (const Token *token = first; token < end; token++) {
        if (token->kind == TK_NAME) {
            Name *name = names_by_id(&unit->names, token->value);
            names = ir_append(names, ir_new_named(unit, IR_NAME, token->span, name));
        }
    }
    return ir_new_single(unit, IR_ERROR, span_join(first->span, end[-1].span), names.first);
}

// The parser has stopped for good, as it does at too deep a nest. This gives up the top-level statement that
// it was in, and moves on to the next. The parser had started at `first`.
static IrList give_up_statement(Repairer *r, Token *first, IrList statements)
{
    statements = append_statements(statements, r->layout->statements.first);
    const Token *end = scanner_last(r->scanner);
    while (first < end && statements.last && first->span.start < statements.last->span.end) {
        first = token_skip(first);
    }
    Token *next = first < end ? token_skip(first) : first;
    while (next < end && (next < r->token || !token_starts_line(next) || next->indent > first->indent)) {
        next = token_skip(next);
    }
    r->token = next;
    return next > first ? ir_append(statements, unread_statement(r->unit, first, next)) : statements;
}

static IrNode *parse_with_repairs(Repairer *r)
{
    IrList statements = {0};
    r->token = BUFFER_ITEMS(&r->scanner->tokens, Token) + 1;
    do {
        Token *first = r->token;
        r->stages->start(r->layout, r->scanner, first);
        r->layout->end = first->span.start;
        r->layout->is_quiet = true;
        if (run_guarded(r->unit, take_tokens, r)) {
            statements = append_statements(statements, r->layout->body);
        } else {
            report_fatal_error(r);
            statements = give_up_statement(r, first, statements);
        }
        r->layout->body = NULL;
        arena_free_block(&r->unit->arena, r->layout->engine);
    } while (r->token < scanner_last(r->scanner));
    return ir_new_single(r->unit, IR_MODULE, scanner_whole_span(r->scanner), statements.first);
}

static bool collect_node(IrNode *node, void *nodes)
{
    BUFFER_PUSH((Buffer *)nodes, IrNode *) = node;
    return true;
}

// Made-up tokens have no text, so the actions could not give true spans to the nodes that start or end with
// one. This widens each node to cover its children, and marks the names that the source lacks.
static void settle_made_up_nodes(Unit *unit, IrNode *module)
{
    Buffer nodes = buffer_new(&unit->arena);
    ir_walk(unit, module, collect_node, &nodes);
    while (nodes.length) {
        IrNode *node = BUFFER_POP(&nodes, IrNode *);
        Span *span = &node->span;
        span->end = span->end < span->start ? span->start : span->end;
        for (int i = 0; i < ir_child_count(node->kind); i++) {
            IR_FOR_EACH (child, node->children[i]) {
                span->start = child->span.start < span->start ? child->span.start : span->start;
                span->end = child->span.end > span->end ? child->span.end : span->end;
            }
        }
        bool lacks_name = ir_shape(node->kind)->payload == IR_HOLDS_NAME && node->kind != IR_MACRO_NAME &&
                          !node->name->length;
        ir_noted(node, lacks_name || span->start == span->end ? IR_MADE_UP : 0);
    }
    buffer_free(&nodes);
}

// In a text that does not parse, a warning may be about what a repair has made of the code.
static void drop_warnings(const Scanner *s)
{
    Buffer *warnings = &s->unit->warnings;
    while (warnings->length &&
           BUFFER_ITEMS(warnings, Diagnostic)[BUFFER_COUNT(warnings, Diagnostic) - 1].span.start >=
               s->source.base) {
        warnings->length -= sizeof(Diagnostic);
    }
}

// The ordinary scan and parse of a text, and what the unit held before them.
typedef struct Attempt {
    Unit *unit;
    SourceText source;
    Scanner *scanner;
    const ParseStages *stages;
    size_t earlier_errors, earlier_comments, earlier_comment_spans;
    size_t scanner_errors; // with the earlier ones
    bool is_scanned;
    IrNode *module;
} Attempt;

static Attempt start_attempt(Unit *unit, SourceText source, Scanner *s, const ParseStages *stages)
{
    return (Attempt){.unit = unit,
                     .source = source,
                     .scanner = s,
                     .stages = stages,
                     .earlier_errors = unit_error_count(unit),
                     .earlier_comments = unit->comments.length,
                     .earlier_comment_spans = unit->comment_spans.length};
}

static void run_attempt(void *context)
{
    Attempt *attempt = context;
    if (!attempt->is_scanned) {
        attempt->stages->scan(attempt->scanner,
                              scanner_start(attempt->scanner, attempt->unit, attempt->source));
        attempt->is_scanned = true;
    }
    attempt->scanner_errors = unit_error_count(attempt->unit);
    attempt->module = attempt->stages->parse(attempt->scanner);
}

static bool parses_cleanly(Attempt *attempt)
{
    return run_guarded(attempt->unit, run_attempt, attempt) && !attempt->scanner->failed_line_end &&
           !attempt->unit->has_syntax_errors;
}

static void look_for_runaway_string(void *context)
{
    Scanner *s = context;
    assert(unit_error_count(s->unit) > 0);
    blame_runaway_string(s, unit_latest_error(s->unit)->span.start);
}

// Layout has changed the tokens of the first scan, if that ended at all.
static void scan_again(const Attempt *attempt, bool is_lenient)
{
    Scanner *s = attempt->scanner;
    scanner_free(s);
    attempt->unit->comments.length = attempt->earlier_comments;
    attempt->unit->comment_spans.length = attempt->earlier_comment_spans;
    const char *cursor = scanner_start(s, attempt->unit, attempt->source);
    s->is_second_scan = true;
    s->is_lenient = is_lenient;
    attempt->stages->scan(s, cursor);
    if (is_lenient) {
        close_open_brackets(s);
    }
}

// Layout settles what some words are, but a repair overwrites the kind of a token that it drops. So with a
// broken text this is called both before and after the parse, and such a token stays as it was scanned.
static void keep_tokens(const Scanner *s)
{
    Buffer *kept = &s->unit->tokens;
    if (!s->unit->keeps_tokens) {
        return;
    }
    for (size_t i = 0; i < BUFFER_COUNT(&s->tokens, Token); i++) {
        Token token = BUFFER_ITEMS(&s->tokens, Token)[i];
        if (i == BUFFER_COUNT(kept, Token)) {
            BUFFER_PUSH(kept, Token) = token;
        } else if (token.kind != TK_MISSING) {
            BUFFER_ITEMS(kept, Token)[i] = token;
        }
    }
}

static IrNode *recover(const Attempt *attempt)
{
    Unit *unit = attempt->unit;
    Scanner *s = attempt->scanner;
    // Where a bracket or a string lacks its end, we can only guess at it. Errors that follow from a wrong
    // guess would mislead, so that one is reported alone.
    bool is_unbalanced = !attempt->is_scanned || !run_guarded(unit, look_for_runaway_string, s);
    if (!is_unbalanced) {
        unit->diagnostics.length = attempt->scanner_errors * sizeof(Diagnostic);
        unit->is_incomplete = unit->has_more_errors = false;
    }
    unit->has_syntax_errors = unit->lifts_error_limit = true;
    scan_again(attempt, is_unbalanced);
    keep_tokens(s);

    size_t layout_size = attempt->stages->layout_size;
    Repairer r = {.unit = unit,
                  .scanner = s,
                  .stages = attempt->stages,
                  .layout = arena_allocate(&unit->arena, layout_size),
                  .copy = arena_allocate(&unit->arena, layout_size),
                  .scanner_errors = unit_error_count(unit),
                  .errors = buffer_new(&unit->arena),
                  .broken = buffer_new(&unit->arena),
                  .silent_from = is_unbalanced ? 0 : UINT32_MAX};
    IrNode *module = parse_with_repairs(&r);
    finish_reports(&r, attempt->earlier_errors);
    unit->lifts_error_limit = false;
    drop_warnings(s);
    settle_made_up_nodes(unit, module);
    return module;
}

IrNode *parse_any_text(Unit *unit, SourceText source, const ParseStages *stages)
{
    Scanner scanner;
    Attempt attempt = start_attempt(unit, source, &scanner, stages);
    IrNode *module = parses_cleanly(&attempt) ? attempt.module : recover(&attempt);
    keep_tokens(&scanner);
    scanner_free(&scanner);
    return module;
}

IrNode *parse_or_stop(Scanner *s, const ParseStages *stages)
{
    Attempt attempt = start_attempt(s->unit, s->source, s, stages);
    attempt.is_scanned = true;
    if (!parses_cleanly(&attempt)) {
        recover(&attempt);
        unit_stop(s->unit);
    }
    return attempt.module;
}
