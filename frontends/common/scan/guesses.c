// Guesses where unclosed strings, comments and brackets end. Only the second scan of a broken text asks.
#include "frontends/common/errors/unclosed.h"

enum {
    // The text after a guessed end is scanned again. This many times its length in all keeps the scan linear.
    MAX_RESCANS = 8,
    MAX_SKIPPED_BRACKETS = 64
};

// Tells whether the scanner may go back that far, and if so counts it.
static bool may_go_back(Scanner *s, const char *from, const char *to)
{
    s->rescanned_bytes += (uint64_t)(from - to);
    return s->rescanned_bytes <= (uint64_t)s->source.length * MAX_RESCANS;
}

const char *guess_string_limit(Scanner *s, const char *at, char quote)
{
    const char *end = scanner_end(s);
    const char *line_end = NULL;
    for (; at < end && *at != quote && !(quote == '"' && at[0] == '#' && at[1] == '{'); at++) {
        line_end = !line_end && *at == '\n' ? at : line_end;
        at += *at == '\\' && at + 1 < end;
    }
    bool is_runaway = at == end || (*at == quote && !may_follow_string(at + 1));
    return line_end && is_runaway && may_go_back(s, at, line_end) ? line_end : end;
}

const char *guess_long_bracket_end(Scanner *s, const char *opening)
{
    unit_add_fault(s->unit, scanner_span(s, opening, opening).start);
    const char *end = scanner_line_end(s, opening);
    for (const char *line = end; line < scanner_end(s);) {
        line++;
        uint32_t indent = measure_indent(&line);
        if (*line != '\n' && indent <= s->indent) {
            break;
        }
        bool is_empty = *line == '\n';
        line = scanner_line_end(s, line);
        end = is_empty ? end : line;
    }
    return may_go_back(s, scanner_end(s), end) ? end : scanner_end(s);
}

bool guess_partner(Scanner *s, char closer)
{
    const OpenBracket *open = BUFFER_ITEMS(&s->brackets, OpenBracket);
    size_t count = BUFFER_COUNT(&s->brackets, OpenBracket);
    size_t kept = 0;
    for (size_t depth = count; depth > 0 && count - depth < MAX_SKIPPED_BRACKETS; depth--) {
        const Token *opening = BUFFER_ITEMS(&s->tokens, Token) + open[depth - 1].token;
        if (closer_of(s, opening) != closer) {
            continue;
        }
        // A closer that starts a line most likely belongs to an opener whose line is no deeper.
        bool is_aligned = !(s->flags & TOKEN_STARTS_LINE) || opening->indent <= s->indent;
        kept = !kept || is_aligned ? depth : kept;
        if (is_aligned) {
            break;
        }
    }
    s->brackets.length = (kept ? kept : count) * sizeof(OpenBracket);
    return kept > 0;
}
