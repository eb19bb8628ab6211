// What both scanners do when a rule matches. They scan the whole text into an array and match its brackets
// on the way, so that layout can later look past any bracket in one step.
//
// A function that takes `start` and `end` is given the matched text. One that returns a pointer has read
// on, and returns where scanning resumes.
#ifndef MOONLATTE_FRONTENDS_COMMON_SCAN_SCANNER_H
#define MOONLATTE_FRONTENDS_COMMON_SCAN_SCANNER_H

#include "frontends/common/scan/token.h"

enum {
    TAB_WIDTH = 4
};

// The extent of a YAML string, and the indentation that its lines lose. A quoted string has a NULL end.
typedef struct TextBlock {
    const char *end;
    uint32_t indent;
} TextBlock;

typedef struct OpenBracket {
    uint32_t token; // its index
    TextBlock block;
} OpenBracket;

// A string's value, or a numeral as Lua reads it.
typedef struct Literal {
    const char *bytes;
    size_t length;
    bool is_long_string;
} Literal;

typedef struct Scanner {
    Unit *unit;
    SourceText source;
    Buffer tokens;   // of Token: a blank one, so that each has one before it, then the text's, then TK_END
    Buffer literals; // of Literal; see scanner_literal
    Buffer brackets; // of OpenBracket
    Buffer decoded;  // the string being read
    const char *line_start;
    const char *failed_line_end; // the end of the latest line with an error; NULL if none has one
    uint8_t flags;               // for the next token
    uint16_t indent;
    bool is_misindented;      // the latest error is one of indentation, which spoils the whole block
    bool warns_of_readings;   // where YueScript 0.34 reads the text otherwise
    bool joins_lines;         // a backslash has cancelled the next line break
    bool is_second_scan;      // by recovery: the errors are on record, so it only notes where they are
    bool is_lenient;          // it guesses where unclosed things end, and may leave brackets without partners
    uint64_t rescanned_bytes; // after such guesses
    bool is_trial;            // another scan wants to know whether this piece of its text parses
    Buffer *line_contexts;    // if set, YueScript's layout adds a LineContexts for each line but the first
} Scanner;

// Returns where the code starts: after a `#!` line, and the first line's indentation.
const char *scanner_start(Scanner *s, Unit *unit, SourceText source);
void scanner_free(Scanner *s);

static ALWAYS_INLINE Span scanner_span(const Scanner *s, const char *start, const char *end)
{
    return (Span){s->source.base + (uint32_t)(start - s->source.text),
                  s->source.base + (uint32_t)(end - s->source.text)};
}

static inline Span scanner_whole_span(const Scanner *s)
{
    return (Span){s->source.base, s->source.base + s->source.length};
}

static ALWAYS_INLINE const char *scanner_text(const Scanner *s, uint32_t offset)
{
    return s->source.text + (offset - s->source.base);
}

static ALWAYS_INLINE const char *scanner_end(const Scanner *s)
{
    return s->source.text + s->source.length;
}

static inline const char *scanner_line_end(const Scanner *s, const char *at)
{
    const char *end = memchr(at, '\n', (size_t)(scanner_end(s) - at));
    return end ? end : scanner_end(s);
}

static ALWAYS_INLINE Token *scanner_last(const Scanner *s)
{
    return BUFFER_ITEMS(&s->tokens, Token) + BUFFER_COUNT(&s->tokens, Token) - 1;
}

// Most numbers and strings are their own text, less any quotes, and their tokens have the value 0. The
// others are in `literals`, and their values count from 1.
static ALWAYS_INLINE Literal scanner_literal(const Scanner *s, const Token *token)
{
    if (token->value) {
        return BUFFER_ITEMS(&s->literals, Literal)[token->value - 1];
    }
    uint32_t quotes = token->kind != TK_NUMBER;
    return (Literal){scanner_text(s, token->span.start + quotes),
                     token->span.end - token->span.start - 2 * quotes, false};
}

// The first token that starts at or after the offset.
Token *scanner_token_from(const Scanner *s, uint32_t offset);

// Steps over one space, if there is one. A rule could do so too, but only by a branch that is hard to
// predict.
static inline const char *scan_space(Scanner *s, const char *cursor)
{
    bool is_space = *cursor == ' ';
    s->flags |= (uint8_t)(is_space * TOKEN_SPACED);
    return cursor + is_space;
}

// Tells whether the next token touches the end of a chain.
static ALWAYS_INLINE bool scanner_touches_chain(const Scanner *s)
{
    return !(s->flags & TOKEN_SPACED) && token_has(scanner_last(s), ENDS_CHAIN);
}

static ALWAYS_INLINE Token *scan_token(Scanner *s, TokenKind kind, uint32_t value, const char *start,
                                       const char *end)
{
    Token *token = &BUFFER_PUSH(&s->tokens, Token);
    *token = (Token){(uint8_t)kind, s->flags, s->indent, scanner_span(s, start, end), value, FORM_PLAIN};
    s->flags = 0;
    return token;
}

// foreign_characters.c. Rejects non-ASCII text that is not UTF-8, or that is punctuation or space from a word
// processor.
void check_name_characters(Scanner *s, const char *start, const char *end);

// A token that carries a name: all of its text but `prefix` bytes before and `suffix` bytes after.
static ALWAYS_INLINE Token *scan_named(Scanner *s, TokenKind kind, const char *start, const char *end,
                                       int prefix, int suffix)
{
    const char *text = start + prefix;
    size_t length = (size_t)(end - suffix - text);
    bool is_short = length <= SHORT_NAME_BYTES && scanner_end(s) - text >= SHORT_NAME_BYTES;
    NameTable *names = &s->unit->names;
    const Name *name = is_short ? names_find_short(names, text, length) : names_intern(names, text, length);
    name = name ? name : names_add_short_word(names, text, length);
    if (!name->is_lua_name) {
        check_name_characters(s, text, text + length);
    }
    return scan_token(s, kind, name->id, start, end);
}

// Fails if the token is a name that contains full-width punctuation. Such a name is valid, so this is for use
// after a syntax error.
void check_wide_punctuation(Scanner *s, const Token *token);

// The width of the spaces and tabs at `*text`, which is moved past them.
uint32_t measure_indent(const char **text);

// Warns that YueScript 0.34 reads the span otherwise. The hint says how to write it for both.
void warn_of_reading(const Scanner *s, Span span, const char *message, const char *hint);

// Where the comment that starts there ends; NULL if it is a long one that is never closed.
const char *find_comment_end(const Scanner *s, const char *start);

const char *scan_line_break(Scanner *s, const char *end);
const char *scan_comment(Scanner *s, const char *start);
void scan_colon(Scanner *s, const char *start);
bool scan_colon_if_after_key(Scanner *s, const char *start);
void scan_sign(Scanner *s, TokenKind binary, IrOperator op, const char *start);
const char *scan_greater(Scanner *s, TokenKind kind, IrOperator op, const char *start, const char *end);
void scan_for(Scanner *s, const char *start, const char *end);

// The bracket that is open at the end of the tokens so far; NULL if none is.
Token *innermost_bracket(const Scanner *s);

void scan_opening(Scanner *s, TokenKind kind, const char *start, const char *end);
void scan_closing(Scanner *s, TokenKind kind, const char *start, const char *end);
const char *scan_closing_brace(Scanner *s, const char *start);

// At a byte that starts no token: tells whether it is the end of the text, and if so finishes.
bool scan_end(Scanner *s, const char *start);

// Marks the scan as failed, and tells whether to report an error here. One for each line is enough.
bool scanner_starts_error(Scanner *s, const char *at);

// literals.c
void scan_number(Scanner *s, const char *start, const char *end);
void scan_bad_number(Scanner *s, const char *start, const char *end);
const char *scan_quoted_string(Scanner *s, const char *start);
const char *scan_long_string(Scanner *s, const char *start);
const char *scan_text_block(Scanner *s, const char *start, const char *first_line, TextBlock block);
const char *resume_string(Scanner *s, const char *after_brace);

// Moves past at most that many columns of spaces and tabs.
const char *skip_indent(const char *at, uint32_t indent);

// `what` is "string" or "comment".
_Noreturn void fail_unclosed_long_bracket(Scanner *s, const char *opening, const char *what);

// guesses.c, for a lenient scan

// Where a quoted string that is read on from `at` must stop: at the end of its line if it seems to lack its
// closing quote, and else at the end of the text.
const char *guess_string_limit(Scanner *s, const char *at, char quote);

// A long string or comment that is never closed takes the lines that are deeper than its own.
const char *guess_long_bracket_end(Scanner *s, const char *opening);

// Finds the open bracket that the closer is meant for, and gives up those inside it. Returns false if there
// is none.
bool guess_partner(Scanner *s, char closer);

#endif
