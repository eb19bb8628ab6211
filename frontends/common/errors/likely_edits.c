// Looks around an error for misspelt keywords, parameters without an arrow, and a space before an index or
// before arguments.
#include "frontends/common/errors/likely_edits.h"

#include "frontends/common/scan/scanner.h"
#include "ir/support/near_name.h"
#include "ir/support/text.h"

enum {
    MAX_WORD_BYTES = 10,
    MAX_LINE_BYTES = 400, // what lies beyond is not looked at
    MAX_HEADERS = 3,
    MAX_EDITS = 16
};

// Words of other languages, and the keyword for each.
static const char *const SYNONYMS[][2] = {
    {"foreach", "for"},
    {"match", "switch"},
    {"inherits", "extends"},
    {"rescue", "catch"},
};

typedef struct Search {
    Unit *unit;
    const char *text; // of the file
    Buffer edits;     // of Diagnostic
} Search;

static bool is_word_byte(char byte)
{
    return is_ascii_name_byte(byte) || (byte & 0x80);
}

static bool is_one_of(char byte, const char *bytes)
{
    return byte && strchr(bytes, byte);
}

static const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

// The last byte before `at` that is no space or tab; a line break at the start of the text.
static char byte_before(const Search *s, const char *at)
{
    while (at > s->text && is_one_of(at[-1], " \t")) {
        at--;
    }
    return (char)(at > s->text ? at[-1] : '\n');
}

static Span span_between(const Search *s, const char *start, const char *end)
{
    return (Span){(uint32_t)(start - s->text), (uint32_t)(end - s->text)};
}

static void add_edit(Search *s, Diagnostic error, Fix fix)
{
    Fix *kept = ARENA_NEW(&s->unit->arena, Fix);
    *kept = fix;
    error.fix = kept;
    BUFFER_PUSH(&s->edits, Diagnostic) = error;
}

// Keywords

// Tells whether the file somewhere uses the word as no keyword is used.
static bool is_variable_in_file(const Search *s, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = s->text; (at = strstr(at, word)) != NULL; at += length) {
        const char *next = skip_blanks(at + length);
        bool is_whole = at == s->text || !is_word_byte(at[-1]);
        if (is_whole &&
            (is_one_of(at[length], ".,)") || (next > at + length && next[0] == '=' && next[1] != '>'))) {
            return true;
        }
    }
    return false;
}

static bool may_stand_for(const char *word, const char *keyword)
{
    NearName near = {.misspelling = word};
    offer_near_name(&near, keyword);
    bool may = near.name || (word[1] && is_typing_slip(word, keyword));
    for (size_t i = 0; i < sizeof SYNONYMS / sizeof *SYNONYMS; i++) {
        may |= strcmp(word, SYNONYMS[i][0]) == 0 && strcmp(keyword, SYNONYMS[i][1]) == 0;
    }
    return may;
}

static void add_keywords(Search *s, const char *start, const char *end)
{
    char word[MAX_WORD_BYTES + 1] = {0};
    if (end - start > MAX_WORD_BYTES) {
        return;
    }
    memcpy(word, start, (size_t)(end - start));
    // Lua's `end` and the keywords of another dialect have hints of their own.
    bool is_keyword = strcmp(word, "end") == 0;
    for (const char *const *keyword = KEYWORDS; *keyword; keyword++) {
        is_keyword |= strcmp(word, *keyword) == 0;
    }
    for (const char *const *keyword = KEYWORDS; *keyword && !is_keyword; keyword++) {
        if (!may_stand_for(word, *keyword)) {
            continue;
        }
        if (is_variable_in_file(s, word)) {
            return;
        }
        Span span = span_between(s, start, end);
        add_edit(s,
                 (Diagnostic){.span = span,
                              .message = unit_text(s->unit, "unexpected '%s'", word),
                              .hint = unit_text(s->unit, "did you mean '%s'?", *keyword)},
                 (Fix){unit_text(s->unit, "Change to '%s'", *keyword), span, *keyword, false});
    }
}

// Brackets

// Just after the bracket that closes the one at `opening`; NULL if its line has none.
static const char *after_partner(const char *opening)
{
    int depth = 0;
    for (const char *at = opening; *at && *at != '\n' && at < opening + MAX_LINE_BYTES; at++) {
        depth += is_one_of(*at, "([{") - is_one_of(*at, ")]}");
        if (depth == 0) {
            return at + 1;
        }
    }
    return NULL;
}

// The space between `opening` and a name or a closing bracket before it; NULL if there is none.
static const char *find_space_before(const Search *s, const char *opening)
{
    const char *at = opening;
    while (at > s->text && is_one_of(at[-1], " \t")) {
        at--;
    }
    return at < opening && at > s->text && (is_word_byte(at[-1]) || is_one_of(at[-1], ")]")) ? at : NULL;
}

static void add_space_removal(Search *s, const char *space, const char *opening, const char *hint)
{
    add_edit(s,
             (Diagnostic){.span = span_between(s, opening, opening + 1),
                          .message = unit_text(s->unit, "unexpected space before '%c'", *opening),
                          .hint = hint},
             (Fix){"Remove the space", span_between(s, space, opening), "", false});
}

// `print [1]` has a list, since an index would not make a statement.
static void add_index(Search *s, const char *line, const char *opening)
{
    const char *space = find_space_before(s, opening);
    const char *end = after_partner(opening);
    if (!space || !end) {
        return;
    }
    bool follows_first_word = line + strcspn(line, " \t") == space && is_word_byte(space[-1]);
    if (!follows_first_word || !(is_one_of(*skip_blanks(end), "\n") || !*skip_blanks(end))) {
        add_space_removal(s, space, opening,
                          "an index must touch its table, as in 'list[1]'; to pass a list, write '{item}'");
    }
}

static void add_arrow(Search *s, const char *opening, const char *end)
{
    static const char *const BROKEN_ARROWS[] = {"- >", "= >", "-->", ">"};
    const char *next = skip_blanks(end);
    const char *replaced = end;
    for (size_t i = 0; i < sizeof BROKEN_ARROWS / sizeof *BROKEN_ARROWS; i++) {
        size_t length = strlen(BROKEN_ARROWS[i]);
        replaced = strncmp(next, BROKEN_ARROWS[i], length) == 0 ? next + length : replaced;
    }
    bool is_method = *next == '=' || byte_before(s, opening) == ':';
    add_edit(s,
             (Diagnostic){.span = span_between(s, opening, end),
                          .message = "these parameters lack their arrow",
                          .hint =
                              "write '->' after them for a function, or '=>' for a method; a list of values "
                              "stands between '{' and '}'"},
             (Fix){"Add the arrow", span_between(s, end, replaced), is_method ? " =>" : " ->", false});
}

static void add_for_parentheses(Search *s, const char *opening)
{
    const char *end = after_partner(opening);
    if (!end || strncmp(skip_blanks(end), "->", 2) == 0 || strncmp(skip_blanks(end), "=>", 2) == 0) {
        return;
    }
    bool is_no_value = *skip_blanks(opening + 1) == ')' || memchr(opening, ',', (size_t)(end - opening));
    const char *space = find_space_before(s, opening);
    if (space && is_no_value) {
        add_space_removal(s, space, opening,
                          "the parentheses of a call must touch its function, as in 'f(a, b)'");
    }
    if (is_one_of(byte_before(s, opening), "=:") ||
        (is_no_value && (space || byte_before(s, opening) == ','))) {
        add_arrow(s, opening, end);
    }
}

// Lines. Each is given by its first byte of code.

static void search_line(Search *s, const char *line, bool with_brackets)
{
    for (const char *at = line; *at && *at != '\n' && at < line + MAX_LINE_BYTES &&
                                strncmp(at, "--", 2) != 0 &&
                                BUFFER_COUNT(&s->edits, Diagnostic) < MAX_EDITS;) {
        const char *start = at++;
        if (is_word_byte(*start)) {
            while (is_word_byte(*at)) {
                at++;
            }
            if ((start == line || !is_one_of(start[-1], ".\\:@$\"'")) && !is_one_of(*at, ".\\")) {
                add_keywords(s, start, at);
            }
        } else if (*start == '[' && with_brackets) {
            add_index(s, line, start);
        } else if (*start == '(' && with_brackets) {
            add_for_parentheses(s, start);
        }
    }
}

static const char *start_of_line(const Search *s, const char *at)
{
    while (at > s->text && at[-1] != '\n') {
        at--;
    }
    return at;
}

static uint32_t indent_of(const Search *s, const char *line)
{
    const char *start = start_of_line(s, line);
    return measure_indent(&start);
}

static bool has_code(const char *line)
{
    return *line && *line != '\n' && strncmp(line, "--", 2) != 0;
}

// The nearest line of code above whose indentation is less than `limit`; NULL if there is none.
static const char *line_above(const Search *s, const char *line, uint32_t limit)
{
    for (const char *start = start_of_line(s, line); start > s->text;) {
        start = start_of_line(s, start - 1);
        if (has_code(skip_blanks(start)) && indent_of(s, start) < limit) {
            return skip_blanks(start);
        }
    }
    return NULL;
}

static const char *line_below(const char *line)
{
    while ((line = strchr(line, '\n')) != NULL && !has_code(skip_blanks(++line))) {
    }
    return line ? skip_blanks(line) : NULL;
}

Buffer list_likely_edits(Unit *unit, Span error)
{
    Search s = {unit, unit->source.file.text, buffer_new(&unit->arena)};
    const char *line = skip_blanks(start_of_line(&s, s.text + error.start));
    const char *previous = line_above(&s, line, UINT32_MAX);
    const char *sibling = line_above(&s, line, indent_of(&s, line) + 1);
    search_line(&s, line, true);
    if (previous) {
        search_line(&s, previous, true);
    }
    if (sibling && sibling != previous && indent_of(&s, sibling) == indent_of(&s, line)) {
        search_line(&s, sibling, false);
    }
    const char *header = line;
    for (int i = 0; i < MAX_HEADERS && (header = line_above(&s, header, indent_of(&s, header))) != NULL;
         i++) {
        if (*header == '{' && line_above(&s, header, UINT32_MAX)) {
            header = line_above(&s, header, UINT32_MAX);
        }
        if (header != previous) {
            search_line(&s, header, i == 0);
        }
    }
    if (line_below(line)) {
        search_line(&s, line_below(line), false);
    }
    return s.edits;
}
