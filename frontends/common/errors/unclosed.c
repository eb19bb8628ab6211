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

// The innermost open bracket that the closer fits; NULL if there is none.
static const Token *find_awaiting(const Scanner *s, char closer)
{
    for (size_t i = BUFFER_COUNT(&s->brackets, OpenBracket); i-- > 0;) {
        const Token *opening =
            BUFFER_ITEMS(&s->tokens, Token) + BUFFER_ITEMS(&s->brackets, OpenBracket)[i].token;
        if (closer_of(s, opening) == closer) {
            return opening;
        }
    }
    return NULL;
}

// Tells whether the first line after `at` that is no deeper than the opener's starts with its closer.
static bool is_closed_further_down(const Scanner *s, const Token *opening, const char *at)
{
    while ((at = scanner_line_end(s, at)) < scanner_end(s)) {
        at++;
        uint32_t indent = measure_indent(&at);
        if (*at != '\n' && indent <= opening->indent) {
            return indent == opening->indent && *at == closer_of(s, opening);
        }
    }
    return false;
}

// The closer does not fit the open bracket. Tells whether it is at fault, and that bracket is not.
static bool is_stray(const Scanner *s, const Token *opening, const char *closer)
{
    const Token *outer = find_awaiting(s, *closer);
    if (!outer) {
        return true;
    }
    bool is_far = scanner_line_end(s, scanner_text(s, outer->span.start)) < closer;
    bool is_in_line = scanner_line_end(s, scanner_text(s, opening->span.start)) > closer;
    return is_in_line ? is_far && closer[1] == closer_of(s, opening)
                      : s->indent > opening->indent && is_closed_further_down(s, opening, closer);
}

// The first token of the closer's line, if nothing but closers stands before it there; else NULL.
static Token *leading_closer(Token *closer)
{
    while (!token_starts_line(closer) && token_has(closer - 1, CLOSES)) {
        closer--;
    }
    return token_starts_line(closer) ? closer : NULL;
}

// The first token of the nearest line above that is indented exactly as `first`'s, with only deeper lines in
// between; NULL if there is none.
static Token *find_level_line(Token *first)
{
    Token *at = first - 1;
    while (!is_before_text(at) && (at->indent > first->indent || !token_starts_line(at))) {
        at--;
    }
    return !is_before_text(at) && at->indent == first->indent ? at : NULL;
}

// The last bracket of that sort that the line leaves open; NULL if there is none. A bracket that is still
// open has the value 0.
static Token *find_opener_in_line(const Scanner *s, Token *first, char closer)
{
    Token *end = first + 1;
    while (!token_starts_line(end)) {
        end++;
    }
    for (Token *at = end - 1; at >= first; at--) {
        if (token_has(at, OPENS) && closer_of(s, at) == closer && (!at->value || at + at->value >= end)) {
            return at;
        }
    }
    return NULL;
}

// Where a closer is not level with its opener, the lines between still tell. This finds a closer that ends a
// bracket of several lines, though all the lines after it are indented as that bracket's contents.
static Token *find_closer_amid_contents(const Scanner *s, Token *first, char closer)
{
    uint32_t least_indent = UINT32_MAX;
    for (Token *at = first - 1; !is_before_text(at) && !token_has(at, OPENS); at = group_start(at) - 1) {
        Token *opener = group_start(at);
        if (at != opener && closer_of(s, opener) == closer && least_indent != UINT32_MAX &&
            opener->indent < least_indent && opener->indent < at->indent && opener->indent <= first->indent) {
            return at;
        }
        least_indent =
            token_starts_line(opener) && opener->indent < least_indent ? opener->indent : least_indent;
    }
    return NULL;
}

// A closer too many takes the bracket around it. The closer of that one then takes the next, and so on until
// one finds none. Each of those is level with the line that it was meant for, so this follows them back, and
// fails if it gets anywhere. It adds a token for the closer at `text`.
static void blame_by_indentation(Scanner *s, const char *text)
{
    Token *noticed = scan_token(s, TK_STRAY, 0, text, text + 1);
    Token *closer = noticed;
    Token *unopened = NULL;
    for (Token *first; (first = leading_closer(closer)) != NULL;) {
        Token *header = find_level_line(first);
        Token *opener = header ? find_opener_in_line(s, header, *text) : NULL;
        Token *earlier = opener ? opener + opener->value : find_closer_amid_contents(s, first, *text);
        if (!earlier || earlier == opener || earlier >= first) {
            unopened = !opener && first == closer && first[-1].indent > first->indent ? header : NULL;
            break;
        }
        closer = earlier;
    }
    if (closer == noticed && !(unopened && !innermost_bracket(s))) {
        return;
    }
    if (unopened) {
        unit_error(s->unit, closer->span, "this '%c' has no opening bracket", *text);
        unit_note(s->unit, unopened->span, "by its indentation, it ends what starts on this line");
    } else {
        unit_error(s->unit, closer->span, "by the indentation, this '%c' is one too many", *text);
        unit_hint(s->unit, "delete it, or add the opening bracket that it lacks");
        unit_note(s->unit, noticed->span, "it leaves this one with nothing to close");
    }
    unit_stop(s->unit);
}

void fail_unclosed_bracket(Scanner *s, Token *opening, const char *closer)
{
    blame_runaway_string(s, UINT32_MAX);
    if (closer) {
        blame_by_indentation(s, closer);
        opening = innermost_bracket(s); // the tokens may have moved
    }
    if (closer && is_stray(s, opening, closer)) {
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

void fail_extra_bracket(Scanner *s, const char *closer)
{
    blame_runaway_string(s, UINT32_MAX);
    blame_by_indentation(s, closer);
    unit_fail(s->unit, scanner_span(s, closer, closer + 1), "this '%c' closes nothing", *closer);
}
