// Tells whether `[[` opens a long string, or a comprehension such as `[[0 for x = 1, 3] for y = 1, 3]`.
// MoonScript tries the comprehension first.
#include "frontends/common/parse/reparse.h"
#include "frontends/moon/parse/layout.h"
#include "ir/support/text.h"

// Far longer than a line of code. Without a bound, many long strings could take quadratic time.
enum {
    MAX_COMPREHENSION_BYTES = 4000
};

// The quote that closes the one at `opening` on its line. If there is none, it is prose, and this is
// `opening`.
static const char *skip_quoted(const char *opening, const char *limit)
{
    for (const char *at = opening + 1; at < limit && *at != '\n'; at += *at == '\\' ? 2 : 1) {
        if (*at == *opening) {
            return at;
        }
    }
    return opening;
}

static bool is_word_for(const char *at)
{
    return strncmp(at, "for", strlen("for")) == 0 && !is_ascii_name_byte(at[-1]) &&
           !is_ascii_name_byte(at[strlen("for")]);
}

// The end of the outer brackets, if they hold a `for` that is in no inner ones. Else NULL, as for nearly
// every long string.
static const char *find_outer_end(const Scanner *s, const char *start)
{
    const char *limit =
        scanner_end(s) - start > MAX_COMPREHENSION_BYTES ? start + MAX_COMPREHENSION_BYTES : scanner_end(s);
    bool holds_for = false;
    int depth = 0;
    for (const char *at = start; at < limit; at++) {
        at = *at == '"' || *at == '\'' ? skip_quoted(at, limit) : at;
        depth += (*at == '[') - (*at == ']');
        holds_for |= depth == 1 && is_word_for(at);
        if (depth == 0) {
            return holds_for ? at + 1 : NULL;
        }
    }
    return NULL;
}

static void read_comprehension(Unit *unit, SourceText source, void *context)
{
    bool *parses = context;
    Scanner s;
    const char *start = scanner_start(&s, unit, source);
    s.is_trial = true;
    moon_scan_from(&s, start);
    MOON_STAGES.parse(&s); // leaves at a syntax error
    *parses = !s.failed_line_end;
    scanner_free(&s);
}

bool moon_starts_comprehension(const Scanner *s, const char *start)
{
    const char *end = find_outer_end(s, start);
    if (!end) {
        return false;
    }
    if (!find_long_bracket_end(start, scanner_end(s))) {
        return true;
    }
    // Right after a name, a string comes first.
    if (scanner_touches_chain(s)) {
        return false;
    }
    // A trial starts no others, which would double the work for each level of brackets.
    if (s->is_trial) {
        return true;
    }
    Buffer text = buffer_new(&s->unit->arena);
    buffer_add(&text, start, (size_t)(end - start));
    size_t comments = s->unit->comments.length;
    bool parses = false;
    read_quietly(s->unit, &text, read_comprehension, &parses);
    s->unit->comments.length = comments;
    buffer_free(&text);
    return parses;
}
