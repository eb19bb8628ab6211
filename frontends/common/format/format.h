// The part of the source formatter that the dialects share. It works on tokens, not on the IR, so it keeps
// comments and spellings. It runs after parsing, when layout has given each token its final kind.
//
// Formatting has two steps. The dialect fills in a plan: which tokens start a line, and how far each line is
// indented. The shared writer then prints the tokens, with the spaces and comments between them. A "gap" is
// the source text between two tokens: white space and comments.
#ifndef MOONLATTE_FRONTENDS_COMMON_FORMAT_FORMAT_H
#define MOONLATTE_FRONTENDS_COMMON_FORMAT_FORMAT_H

#include "frontends/common/format/style.h"
#include "frontends/common/parse/reparse.h"
#include "frontends/common/scan/scanner.h"

// The plan for one token and the gap before it. Indents are in columns.
typedef struct Place {
    bool starts_line;
    bool adds_blank_line;
    bool is_verbatim;        // copied as it is, because it is in a macro's arguments
    bool follows_empty_body; // the line before is a header whose body holds only comments
    uint32_t indent;
    uint32_t inner_indent; // nested lines are indented from here; after `- `, this is the key's column
} Place;

typedef struct Formatter {
    Unit *unit;
    FormatStyle style;
    Scanner scanner;
    IrNode *module;
    Token *first;
    Place *places; // one for each token
} Formatter;

// format.c

// Starts an empty plan for the module that was parsed from f->scanner. Stops the unit if parsing failed.
void format_begin(Formatter *f, IrNode *module);

// A zeroed array with an item for each token.
void *format_token_array(const Formatter *f, size_t item_size);

// The first token that starts at or after the offset.
Token *format_token_at(const Formatter *f, uint32_t offset);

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

static inline bool is_block_brace(const Token *token)
{
    return token->kind == TK_BLOCK_BRACE || token->kind == TK_CASE_BRACE;
}

// spacing.c

// Tells whether a space goes between a token and the one before it on its line.
bool format_has_space(const Formatter *f, Token *token);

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

// The width of the line before `at`. It counts characters, and a tab as TAB_WIDTH.
uint32_t column_at(const char *text, const char *at);

// A comment that ends a line of code, or that stands right below such a comment.
typedef struct SideComment {
    size_t offset; // in the output
    uint32_t source_column;
} SideComment;

// Copies the text to the output. Side comments on adjacent lines that shared a column in the source are
// padded to share one again.
void align_side_comments(const Buffer *text, const Buffer *comments, Buffer *output);

#endif
