// Words the errors of unpaired brackets and quotes, and looks for the one that is most likely to blame.
#include "frontends/common/errors/unclosed.h"

#include "frontends/common/errors/statements.h"

static bool ends_quoted_string(const Scanner *s, Token *last)
{
    bool is_string = last->kind == TK_STRING || last->kind == TK_CALL_STRING || last->kind == TK_END_QUOTE;
    char quote = *scanner_text(s, group_start(last)->span.start);
    return is_string && (quote == '"' || quote == '\'');
}

static bool is_runaway_string(const Scanner *s, Token *last)
{
    const char *start = scanner_text(s, group_start(last)->span.start);
    const char *end = scanner_text(s, last->span.end);
    return ends_quoted_string(s, last) && !may_follow_string(end) &&
           memchr(start, '\n', (size_t)(end - start));
}

static void forget_errors_after(Unit *unit, uint32_t offset)
{
    Diagnostic *errors = BUFFER_ITEMS(&unit->diagnostics, Diagnostic);
    size_t kept = 0;
    for (size_t i = 0; i < unit_error_count(unit); i++) {
        if (errors[i].span.start < offset) {
            errors[kept++] = errors[i];
        }
    }
    unit->diagnostics.length = kept * sizeof(Diagnostic);
    unit->has_more_errors = false;
}

void blame_inner_quote(Scanner *s, Token *last)
{
    if (last == scanner_last(s) || !ends_quoted_string(s, last) || last[1].kind != TK_NAME ||
        (last[1].flags & TOKEN_SPACED) || is_runaway_string(s, last)) {
        return;
    }
    Span quote = {last->span.end - 1, last->span.end};
    unit_error(s->unit, quote, "this quote ends the string too soon");
    unit_hint(s->unit, "write \\%c for a quote inside the string", *scanner_text(s, quote.start));
    s->unit->is_incomplete = false;
    unit_stop(s->unit);
}

// A quote that seems to open a string may have been meant to close one. `last` is the token before it.
static void blame_earlier_in_line(Scanner *s, Token *last, const char *quote)
{
    if (!token_has(last, ENDS_VALUE) || scanner_text(s, last->span.end) != quote) {
        return;
    }
    for (Token *at = last; !is_before_text(at); at = group_start(at) - 1) {
        blame_inner_quote(s, at);
        if (at->kind == TK_EMBED_OPEN && *quote == '"') {
            forget_errors_after(s->unit, at->span.start);
            unit_error(s->unit, at->span, "this '#{' is never closed; expected a matching '}'");
            unit_stop(s->unit);
        }
        if (token_starts_line(group_start(at))) {
            return;
        }
    }
}

void blame_runaway_string(Scanner *s, uint32_t offset)
{
    for (Token *token = BUFFER_ITEMS(&s->tokens, Token); token <= scanner_last(s); token++) {
        uint32_t start = group_start(token)->span.start;
        if (start <= offset && is_runaway_string(s, token)) {
            const char *quote = scanner_text(s, start);
            forget_errors_after(s->unit, start);
            blame_earlier_in_line(s, group_start(token) - 1, quote);
            unit_error(s->unit, (Span){start, start + 1}, "this string seems to lack its closing %c", *quote);
            unit_note(s->unit, (Span){token->span.end - 1, token->span.end},
                      "without it, the string runs to here");
            unit_stop(s->unit);
        }
    }
}

void fail_unclosed_string(Scanner *s, const char *quote)
{
    s->unit->is_incomplete = true;
    blame_runaway_string(s, UINT32_MAX);
    // A string with interpolations has tokens already.
    Token *last = scanner_last(s);
    while (!is_before_text(last) && scanner_text(s, last->span.start) >= quote) {
        last--;
    }
    forget_errors_after(s->unit, scanner_span(s, quote, quote).start);
    blame_earlier_in_line(s, last, quote);
    unit_fail(s->unit, scanner_span(s, quote, quote + 1),
              "this string is never closed; expected a matching %c", *quote);
}

// The first bracket after `token` that is closed by `closer` on a line further left than its own. That closer
// was most likely meant for an outer bracket.
static Token *find_misaligned_pair(const Scanner *s, Token *token, char closer)
{
    for (; token <= scanner_last(s); token++) {
        if (token_has(token, CLOSES) && token_starts_line(token) &&
            token->indent < group_start(token)->indent && *scanner_text(s, token->span.start) == closer) {
            return group_start(token);
        }
    }
    return NULL;
}

static bool is_awaited(const Scanner *s, char closer)
{
    for (size_t i = 0; i < BUFFER_COUNT(&s->brackets, OpenBracket); i++) {
        if (closer_of(s, BUFFER_ITEMS(&s->tokens, Token) +
                             BUFFER_ITEMS(&s->brackets, OpenBracket)[i].token) == closer) {
            return true;
        }
    }
    return false;
}

void fail_unclosed_bracket(Scanner *s, Token *opening, const char *closer)
{
    blame_runaway_string(s, UINT32_MAX);
    if (closer && !is_awaited(s, *closer)) {
        unit_error(s->unit, scanner_span(s, closer, closer + 1), "this '%c' closes nothing", *closer);
        unit_note(s->unit, opening->span, "the bracket that is open here needs a '%c'",
                  closer_of(s, opening));
        unit_stop(s->unit);
    }
    Token *suspect = find_misaligned_pair(s, opening, closer_of(s, opening));
    const Token *culprit = suspect ? suspect : opening;
    unit_error(s->unit, culprit->span, "this '%.*s' is never closed; expected a matching '%c'",
               (int)(culprit->span.end - culprit->span.start), scanner_text(s, culprit->span.start),
               closer_of(s, culprit));
    if (suspect) {
        unit_note(s->unit, suspect[suspect->value].span,
                  "by its indentation, this one closes an outer bracket");
    } else if (closer) {
        unit_note(s->unit, scanner_span(s, closer, closer + 1), "it must be closed before this '%c'",
                  *closer);
    }
    unit_stop(s->unit);
}

// The last closer that stands on a line further right than its opener's, and so may be one too many.
static const Token *find_early_closer(const Scanner *s, char closer)
{
    Token *last = scanner_last(s);
    for (Token *token = last; token->kind != TK_NEWLINE; token--) {
        if (token_has(token, CLOSES) && token_starts_line(token) &&
            token->indent > group_start(token)->indent && *scanner_text(s, token->span.start) == closer) {
            return token;
        }
    }
    return NULL;
}

void fail_extra_bracket(Scanner *s, const char *closer)
{
    blame_runaway_string(s, UINT32_MAX);
    unit_error(s->unit, scanner_span(s, closer, closer + 1), "this '%c' closes nothing", *closer);
    const Token *suspect = (s->flags & TOKEN_STARTS_LINE) ? find_early_closer(s, *closer) : NULL;
    if (suspect) {
        unit_note(s->unit, suspect->span, "by its indentation, this one lacks its opening bracket");
    }
    unit_stop(s->unit);
}
