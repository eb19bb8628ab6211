// What the two formatters share. They work on the tokens, once layout has settled their kinds. A dialect
// plans where lines start and how deep they are; the shared writer adds the spaces between the tokens, and
// the comments that it finds in the gaps between them.
#ifndef MOONLATTE_FRONTENDS_COMMON_FORMAT_FORMAT_H
#define MOONLATTE_FRONTENDS_COMMON_FORMAT_FORMAT_H

#include "frontends/common/format/style.h"
#include "frontends/common/parse/reparse.h"
#include "frontends/common/scan/scanner.h"

// The plan for the gap before a token. Depths are in columns.
typedef struct Place {
    bool starts_line;
    bool adds_blank_line;
    bool is_verbatim;        // in a macro's arguments
    bool follows_empty_body; // the line before has a body of nothing but comments
    uint32_t indent;
    uint32_t inner_indent; // what nested lines count from; on a bullet's line, the column of its key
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

// Takes the module that the formatter's scanner has given, and clears the plan.
void format_begin(Formatter *f, IrNode *module);

// A zeroed array with an item for each token.
void *format_token_array(const Formatter *f, size_t item_size);

// The first token that starts at or after the offset.
Token *format_token_at(const Formatter *f, uint32_t offset);

// The lines that hang under a header go deeper if the next, at `indent`, would seem to be one of them.
void format_make_room(const Formatter *f, uint32_t header_indent, const Token *next, uint32_t indent);

// Reports that the result would not mean the same near that node.
_Noreturn void format_refuse(const Formatter *f, const IrNode *node);

static inline Place *place_of(const Formatter *f, const Token *token)
{
    return &f->places[token - f->first];
}

static inline const char *format_text(const Formatter *f, const Token *token)
{
    return scanner_text(&f->scanner, token->span.start);
}

// A string is written whole, with its interpolations, so it counts as one token.
static inline Token *format_next(Token *token)
{
    bool is_string = token->kind == TK_QUOTE || token->kind == TK_CALL_QUOTE || token->kind == TK_KEY_QUOTE;
    return is_string ? token_skip(token) : token + 1;
}

static inline const char *format_end(const Formatter *f, Token *token)
{
    return scanner_text(&f->scanner, format_next(token)[-1].span.end);
}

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

// format_spacing.c

// Tells whether a space goes between a token and the one before it on its line.
bool format_has_space(const Formatter *f, Token *token);

// format_writer.c

void format_write(const Formatter *f, Buffer *output);

// format_comments.c

// A stretch of a gap: white space, and then a comment unless the gap is over.
typedef struct GapPart {
    const char *start, *comment, *end;
    int line_breaks;  // before the comment
    bool joins_lines; // the white space has a backslash
} GapPart;

GapPart read_gap_part(const Formatter *f, const char *start, const char *gap_end);

// Counts characters from the start of the line, and a tab as TAB_WIDTH.
uint32_t column_at(const char *text, const char *at);

// A comment that ends a line of code, or that stands right below such a comment.
typedef struct SideComment {
    size_t offset; // in the output
    uint32_t source_column;
} SideComment;

// Copies the text, lining up the side comments of adjacent lines that the source had in one column.
void align_side_comments(const Buffer *text, const Buffer *comments, Buffer *output);

#endif
