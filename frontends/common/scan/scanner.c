// The actions of the scanners' rules for white space, comments, names, signs and brackets.
#include "frontends/common/scan/scanner.h"

#include "frontends/common/errors/unclosed.h"
#include "ir/support/text.h"

// Room for tokens is reserved ahead, up to this many. A system may refuse one huge reservation, although it
// would let the array grow to that size.
enum {
    MAX_RESERVED_TOKENS = 16 << 20
};

const char *scanner_start(Scanner *s, Unit *unit, SourceText source)
{
    Buffer empty = buffer_new(&unit->arena);
    *s = (Scanner){.unit = unit,
                   .source = source,
                   .tokens = empty,
                   .literals = empty,
                   .brackets = empty,
                   .decoded = empty,
                   .line_start = source.text};
    // Few sources have a token for every second byte; most have a third of that.
    size_t most = source.length / 2 < MAX_RESERVED_TOKENS ? source.length / 2 : MAX_RESERVED_TOKENS;
    buffer_expect(&s->tokens, most / 3 * sizeof(Token), most * sizeof(Token));
    const char *start = source.text;
    scan_token(s, TK_NEWLINE, 0, start, start);
    if (start[0] == '#' && start[1] == '!') {
        start += strcspn(start, "\n");
    }
    return scan_line_break(s, start);
}

void scanner_free(Scanner *s)
{
    arena_recycle_block(&s->unit->arena, s->tokens.bytes, s->tokens.capacity);
    buffer_free(&s->literals);
    buffer_free(&s->brackets);
    buffer_free(&s->decoded);
}

bool scanner_starts_error(Scanner *s, const char *at)
{
    if (s->is_second_scan) {
        unit_add_fault(s->unit, scanner_span(s, at, at).start);
        return false;
    }
    if (s->failed_line_end && at < s->failed_line_end) {
        return false;
    }
    s->failed_line_end = scanner_line_end(s, at);
    return true;
}

Token *scanner_token_from(const Scanner *s, uint32_t offset)
{
    Token *low = BUFFER_ITEMS(&s->tokens, Token) + 1;
    Token *high = scanner_last(s);
    while (low < high) {
        Token *middle = low + (high - low) / 2;
        if (middle->span.start < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

uint32_t measure_indent(const char **text)
{
    const char *at = *text;
    uint32_t tabs = 0;
    for (;; at++, tabs++) {
        while (*at == ' ') {
            at++;
        }
        if (*at != '\t') {
            break;
        }
    }
    uint32_t width = (uint32_t)(at - *text) + tabs * (TAB_WIDTH - 1);
    *text = at;
    return width;
}

const char *scan_line_break(Scanner *s, const char *end)
{
    uint32_t indent = measure_indent(&end);
    s->flags |= TOKEN_SPACED;
    if (s->joins_lines) {
        s->joins_lines = false;
        return end;
    }
    s->flags |= TOKEN_STARTS_LINE;
    s->indent = indent < UINT16_MAX ? (uint16_t)indent : UINT16_MAX;
    s->line_start = end;
    return end;
}

void warn_of_reading(const Scanner *s, Span span, const char *message, const char *hint)
{
    if (s->warns_of_readings) {
        unit_warn(s->unit, RULE_CHANGED_READING, span, "%s", message);
        unit_hint(s->unit, "%s", hint);
    }
}

const char *find_comment_end(const Scanner *s, const char *start)
{
    const char *body = start + 2;
    if (*body != '[' || body[1 + strspn(body + 1, "=")] != '[' ||
        s->unit->readings.text.comments_end_with_line) {
        return scanner_line_end(s, body);
    }
    if (!s->unit->readings.text.long_comments_have_no_level) {
        return find_long_bracket_end(body, scanner_end(s));
    }
    const char *end = body[1] == '[' ? find_long_bracket_end(body, scanner_end(s)) : NULL;
    return end ? end : scanner_line_end(s, body);
}

// YueScript 0.34 ends a `--[=[` comment with its line. This tells whether the text would then be a different
// program, and not just an error: code follows the comment on that line, or its closing bracket is itself in
// a comment.
static bool could_end_with_line(const Scanner *s, const char *start, const char *end)
{
    const char *line_end = scanner_line_end(s, start);
    if (end <= line_end) {
        const char *next = end + strspn(end, " \t");
        return next < line_end && strncmp(next, "--", 2) != 0;
    }
    const char *last_line = end;
    while (last_line[-1] != '\n') {
        last_line--;
    }
    return last_line > line_end + 1 && strncmp(last_line + strspn(last_line, " \t"), "--", 2) == 0;
}

const char *scan_comment(Scanner *s, const char *start)
{
    const char *end = find_comment_end(s, start);
    if (!end) {
        if (!s->is_lenient) {
            fail_unclosed_long_bracket(s, start + 2, "comment");
        }
        end = guess_long_bracket_end(s, start);
    }
    if (s->unit->lists_comments) {
        BUFFER_PUSH(&s->unit->comment_spans, Span) = scanner_span(s, start, end);
    }
    if (start[2] == '[' && start[3] == '=' && could_end_with_line(s, start, end)) {
        warn_of_reading(s, scanner_span(s, start, start + 5 + strspn(start + 4, "=")),
                        "this comment ends at its closing bracket; in YueScript 0.34 it ends with its line",
                        "write '--[[' and ']]', or start each line of the comment with '--'");
    }
    if (start == s->line_start) {
        s->flags |= TOKEN_AFTER_COMMENT;
        s->line_start = end + strspn(end, " \t");
        if (s->unit->keeps_comments) {
            BUFFER_PUSH(&s->unit->comments, Comment) = (Comment){scanner_span(s, start, end), 0};
        }
    }
    s->flags |= TOKEN_SPACED;
    return end;
}

// Only the colon after it shows that a string or a bracket is a key.
static bool mark_key_before_colon(Scanner *s)
{
    Token *last = scanner_last(s);
    if ((s->flags & TOKEN_SPACED) || token_has(last, OPENS)) {
        return false;
    }
    if (last->kind == TK_COMPARE && last->value == OP_GREATER) {
        Token *first = group_start(last - 1);
        if (first->kind == TK_NEWLINE || first[-1].kind != TK_COMPARE || first[-1].value != OP_LESS) {
            return false;
        }
        first[-1].kind = TK_KEY_META_OPEN;
        last->kind = TK_META_CLOSE;
        return true;
    }
    Token *first = group_start(last);
    switch (first->kind) {
    case TK_STRING:
        first->kind = TK_KEY_STRING;
        return true;
    case TK_QUOTE:
        first->kind = TK_KEY_QUOTE;
        return true;
    case TK_BRACKET:
        first->kind = TK_KEY_BRACKET;
        return true;
    default:
        return last->kind == TK_END_PAREN;
    }
}

void scan_colon(Scanner *s, const char *start)
{
    mark_key_before_colon(s);
    scan_token(s, TK_COLON, 0, start, start + 1);
}

bool scan_colon_if_after_key(Scanner *s, const char *start)
{
    if (!mark_key_before_colon(s)) {
        return false;
    }
    scan_token(s, TK_COLON, 0, start, start + 1);
    return true;
}

// `f -1` is a call, while `f - 1`, `f-1` and `2 -1` subtract.
void scan_sign(Scanner *s, TokenKind binary, IrOperator op, const char *start)
{
    Token *last = scanner_last(s);
    bool leans_right = (s->flags & TOKEN_SPACED) && !strchr(" \t\n", start[1]);
    bool is_unary = !token_has(last, ENDS_VALUE) || (leans_right && ends_callable(last));
    scan_token(s, is_unary ? TK_UNARY : binary, op, start, start + 1);
}

// For the operators that start with `>`. In `a.<"b">=1`, that sign closes the key, and is a token by itself.
const char *scan_greater(Scanner *s, TokenKind kind, IrOperator op, const char *start, const char *end)
{
    Token *last = scanner_last(s);
    TokenKind before = token_has(last, ENDS_CHAIN) ? group_start(last)[-1].kind : TK_END;
    if (before == TK_META_OPEN || before == TK_LOOSE_META_OPEN) {
        scan_token(s, TK_META_CLOSE, OP_GREATER, start, start + 1);
        return start + 1;
    }
    scan_token(s, kind, op, start, end);
    return end;
}

Token *innermost_bracket(const Scanner *s)
{
    size_t count = BUFFER_COUNT(&s->brackets, OpenBracket);
    return count ? BUFFER_ITEMS(&s->tokens, Token) + BUFFER_ITEMS(&s->brackets, OpenBracket)[count - 1].token
                 : NULL;
}

void scan_for(Scanner *s, const char *start, const char *end)
{
    Token *bracket = innermost_bracket(s);
    if (bracket) {
        bracket->flags |= TOKEN_HOLDS_FOR;
    }
    scan_token(s, TK_FOR, 0, start, end);
}

void scan_opening(Scanner *s, TokenKind kind, const char *start, const char *end)
{
    if (BUFFER_COUNT(&s->brackets, OpenBracket) == MAX_NESTING && !s->is_lenient) {
        unit_fail_too_deep(s->unit, scanner_span(s, start, end));
    }
    BUFFER_PUSH(&s->brackets, OpenBracket) =
        (OpenBracket){.token = (uint32_t)BUFFER_COUNT(&s->tokens, Token)};
    scan_token(s, kind, 0, start, end);
}

static inline void close_bracket(Scanner *s, TokenKind kind, const char *start, const char *end)
{
    Token *opening = innermost_bracket(s);
    if (!opening) {
        fail_extra_bracket(s, start);
    }
    if (kind != TK_END_QUOTE && closer_of(s, opening) != *start) {
        fail_unclosed_bracket(s, opening, start);
    }
    assert(token_has(opening, OPENS) && opening->value == 0);
    s->brackets.length -= sizeof(OpenBracket);
    opening->value = (uint32_t)(scanner_last(s) + 1 - opening);
    scan_token(s, kind, opening->value, start, end);
}

// In a lenient scan, a closer without a partner is a stray token. Otherwise its partner becomes the innermost
// open bracket.
static bool scan_if_stray(Scanner *s, const char *closer)
{
    if (guess_partner(s, *closer)) {
        return false;
    }
    scan_token(s, TK_STRAY, 0, closer, closer + 1);
    return true;
}

void scan_closing(Scanner *s, TokenKind kind, const char *start, const char *end)
{
    if (!s->is_lenient || kind == TK_END_QUOTE || !scan_if_stray(s, start)) {
        close_bracket(s, kind, start, end);
    }
}

const char *scan_closing_brace(Scanner *s, const char *start)
{
    if (s->is_lenient && scan_if_stray(s, start)) {
        return start + 1;
    }
    const Token *opening = innermost_bracket(s);
    bool ends_embedded_code = opening && opening->kind == TK_EMBED_OPEN;
    close_bracket(s, ends_embedded_code ? TK_EMBED_CLOSE : TK_END_BRACE, start, start + 1);
    return ends_embedded_code ? resume_string(s, start + 1) : start + 1;
}

static void attach_comments(Scanner *s)
{
    const Token *token = scanner_last(s);
    Comment *comments = BUFFER_ITEMS(&s->unit->comments, Comment);
    for (size_t i = BUFFER_COUNT(&s->unit->comments, Comment); i-- > 0;) {
        if (comments[i].span.start < s->source.base) {
            break;
        }
        while (token[-1].span.start > comments[i].span.start) {
            token--;
        }
        comments[i].next_token = token->span.start;
    }
}

bool scan_end(Scanner *s, const char *start)
{
    if (start < scanner_end(s)) {
        if ((*start < ' ' || *start == 0x7F) && scanner_starts_error(s, start)) {
            unit_error(s->unit, scanner_span(s, start, start + 1), "unexpected control character 0x%02X",
                       (uint8_t)*start);
            if (!*start && start <= s->source.text + 1) {
                unit_hint(s->unit, "if the file is UTF-16, save it with a byte-order mark, or as UTF-8");
                unit_stop(s->unit);
            }
        }
        scan_token(s, TK_STRAY, 0, start, start + 1);
        return false;
    }
    if (innermost_bracket(s) && !s->is_lenient) {
        s->unit->is_incomplete = true;
        fail_unclosed_bracket(s, innermost_bracket(s), NULL);
    }
    s->flags |= TOKEN_SPACED | TOKEN_STARTS_LINE;
    s->indent = 0;
    scan_token(s, TK_END, 0, start, start);
    attach_comments(s);
    return true;
}
