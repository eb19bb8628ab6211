// The part of the source formatter that the dialects share. It works on tokens, not on the IR, so it keeps
// comments and spellings. It runs after parsing, when layout has given each token its final kind.
//
// Formatting has two steps. The dialect fills in a plan: which tokens start a line, and how far each line is
// indented. The shared writer then prints the tokens, with the spaces and comments between them. A "gap" is
// the source text between two tokens: white space and comments. rounds.c runs the steps, and checks the
// result.
#ifndef MOONLATTE_FRONTENDS_COMMON_FORMAT_FORMAT_H
#define MOONLATTE_FRONTENDS_COMMON_FORMAT_FORMAT_H

#include "frontends/common/format/style.h"
#include "frontends/common/parse/reparse.h"
#include "frontends/common/scan/scanner.h"

// Whether a space goes before a token.
typedef enum Spacing {
    SPACING_USUAL, // the kinds of the tokens decide
    SPACING_NONE,
    SPACING_ONE,
} Spacing;

// The plan for one token and the gap before it. Indents are in columns.
typedef struct Place {
    bool starts_line;
    bool adds_blank_line;
    bool is_verbatim;        // copied as it is, because it is in a macro's arguments
    bool is_fenced;          // copied as it is, because it is below `-- format: off`
    bool keeps_indent_text;  // a fenced line that needs not even its tabs or spaces changed
    uint8_t spacing;         // Spacing
    bool follows_empty_body; // the line before is a header whose body holds only comments
    bool follows_added_open, follows_added_close; // a wrap has put braces around pairs that had none
    uint32_t indent;
    uint32_t padding;      // the part of a fenced row's indent that lines it up with the other rows
    uint32_t inner_indent; // nested lines are indented from here; after `- `, this is the key's column
} Place;

// How much a plan may dare. If its text turns out to mean something else, the next of these is tried.
typedef enum Caution {
    CAUTION_NONE,
    CAUTION_PLAIN_INDENTS, // no line is lined up with the one above, or keeps its distance from it
    CAUTION_SOURCE_BREAKS, // besides, no line break moves
} Caution;

typedef struct Formatter {
    Unit *unit;
    FormatStyle style;
    Scanner scanner;
    IrNode *module;
    Token *first;
    Place *places;     // one for each token
    uint32_t *columns; // where each token starts in the source, counted from 0
    Caution caution;
} Formatter;

// format.c

// Starts an empty plan for the module that was parsed from f->scanner. Stops the unit if parsing failed.
void format_begin(Formatter *f, IrNode *module);

// A zeroed array with an item for each token.
void *format_token_array(const Formatter *f, size_t item_size);

// The first token that starts at or after the offset.
Token *format_token_at(const Formatter *f, uint32_t offset);

// The column that follows the text, if that starts at `column`. A tab goes to the next tab stop.
uint32_t column_after(uint32_t column, const char *start, const char *end);

// The width of the line before `at`.
uint32_t column_at(const char *text, const char *at);

// Tells whether the line that the token is on starts with a tab.
bool is_indented_with_tabs(const Formatter *f, const Token *token);

// For a string of several lines, this is the width of its first line.
uint32_t format_width(const Formatter *f, Token *token);

// Tells whether the source has that byte between the token and the one before it.
bool gap_holds(const Formatter *f, const Token *token, char byte);

// `next` will start a line at `indent`, below a header that may span lines. If one of the header's
// continuation lines has that same indent, they all move one level deeper, so that the reader can tell them
// from `next`.
void format_make_room(const Formatter *f, uint32_t header_indent, const Token *next, uint32_t indent);

// Fails the unit, because the formatted text would mean something else near that node.
_Noreturn void format_refuse(const Formatter *f, const IrNode *node);

static inline Place *place_of(const Formatter *f, const Token *token)
{
    assert(token >= f->first && token <= scanner_last(&f->scanner));
    return &f->places[token - f->first];
}

static inline void move_line(Place *place, uint32_t indent)
{
    place->inner_indent += indent - place->indent;
    place->indent = indent;
}

// Where the first gap starts: after a `#!` line.
static inline const char *format_start(const Formatter *f)
{
    const char *text = f->scanner.source.text;
    return text[0] == '#' && text[1] == '!' ? text + strcspn(text, "\n") : text;
}

static inline uint32_t source_column(const Formatter *f, const Token *token)
{
    return f->columns[token - f->first];
}

static inline const char *format_text(const Formatter *f, const Token *token)
{
    return scanner_text(&f->scanner, token->span.start);
}

// The next token to write. A string is written whole, with its interpolations, so it counts as one token.
static inline Token *format_next(Token *token)
{
    bool is_string = token->kind == TK_QUOTE || token->kind == TK_CALL_QUOTE || token->kind == TK_KEY_QUOTE;
    return is_string ? token_skip(token) : token + 1;
}

static inline const char *format_end(const Formatter *f, Token *token)
{
    return scanner_text(&f->scanner, format_next(token)[-1].span.end);
}

// Tells whether the token starts a YAML string: a `|` and the indented lines below it.
static inline bool is_text_block(const Formatter *f, const Token *token)
{
    return *format_text(f, token) == '|' && (token->kind == TK_STRING || token->kind == TK_QUOTE);
}

static inline bool is_comma(const Token *token)
{
    return token->kind == TK_COMMA || token->kind == TK_PAIR_COMMA || token->kind == TK_LINE_COMMA;
}

// Tells whether the token may be in a list of plain values, whose lines are filled with as many as fit.
static inline bool is_plain_value_token(const Token *token)
{
    return is_comma(token) || token->kind == TK_UNARY || token->kind == TK_NUMBER ||
           token->kind == TK_STRING || token->kind == TK_NAME || token->kind == TK_CONSTANT;
}

static inline bool starts_comprehension_clause(const Token *token)
{
    return token->kind == TK_POST_FOR || token->kind == TK_POST_WHEN;
}

static inline bool is_block_brace(const Token *token)
{
    return token->kind == TK_BLOCK_BRACE || token->kind == TK_CASE_BRACE;
}

// spacing.c

// Tells whether a space goes between a token and the one before it on its line.
bool format_has_space(const Formatter *f, Token *token);

// How tightly a binary operator binds, from 1 up; 0 for any other token.
int binding_power(const Token *token);

// tight.c

// Notes in the plan where the author's spacing is deliberate, as in `a*b + c` and `{ 1, 2 }`.
void keep_deliberate_spacing(const Formatter *f);

// hanging.c

// Changes the planned indents, so that a line that starts right under a token above it stays under that
// token.
void keep_hanging_lines(const Formatter *f);

// fences.c

// Tells whether the comment starts with those two words, as `-- format: off` does.
bool is_directive(const char *comment, const char *end, const char *tool, const char *word);

// Tells whether code is fenced after the comment, given whether it is before it.
bool is_fenced_after(const Formatter *f, const char *comment, const char *end, bool is_fenced);

void mark_fenced_tokens(const Formatter *f);

// Changes the planned indents, so that fenced lines keep their distances from one another.
void keep_fenced_indents(const Formatter *f);

// writer.c

// Replaces the output with the text that the plan describes.
void format_write(const Formatter *f, Buffer *output);

// comments.c

// One part of a gap: white space from `start` to `comment`, then a comment up to `end`. In the last part of a
// gap, the comment may be missing.
typedef struct GapPart {
    const char *start, *comment, *end;
    int line_breaks;  // before the comment
    bool joins_lines; // the white space has a backslash, which continues the line
} GapPart;

GapPart read_gap_part(const Formatter *f, const char *start, const char *gap_end);

// Adds the white space for an indent of that width.
void add_indent(const Formatter *f, Buffer *text, uint32_t width);

// Adds a comment that has moved from one indent to another. All the lines of a block comment move alike.
void add_comment(const Formatter *f, Buffer *text, GapPart part, uint32_t old_indent, uint32_t new_indent);

// The smallest indent among the lines after `line_break` that are not empty.
uint32_t least_indent(const char *line_break, const char *end);

#endif
