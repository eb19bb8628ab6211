// Chooses the indents of formatted Lattelua. A line gets one level for each open
// bracket, one for the body of a case, and one if it continues a statement.
#include "frontends/lattelua/format/format.h"

#include "frontends/lattelua/lattelua.h"
#include "frontends/lattelua/parse/braces.h"

// The state of indenting inside one open bracket, or at the top level of the file.
typedef struct Frame {
    const Token *opening; // NULL for the file
    uint32_t indent;      // of its statements or items
    uint32_t closing_indent;
    const Token *statement;    // the first token of the latest statement or item
    uint32_t statement_indent; // of that line; at first, of the line that opened the bracket
    uint32_t line_indent;
    uint32_t operand_indent; // of the latest line that does not start with an operator
    bool has_cases, is_in_pair_lines, is_in_import;
} Frame;

static bool is_block_frame(const Frame *frame)
{
    return !frame->opening || is_block_brace(frame->opening);
}

static bool starts_frame(const Frame *frame, const Token *token)
{
    return frame->opening && frame->opening + 1 == token;
}

static bool continues_line(const Breaks *b, const Frame *frame, const Token *token)
{
    const Token *previous = token - 1;
    if (token == b->f->first || starts_frame(frame, token)) {
        return token->kind == TK_POST_FOR;
    }
    if (token_has(previous, NEEDS_OPERAND) || previous->kind == TK_ASSIGN || previous->kind == TK_UPDATE ||
        ends_with_key(token)) {
        return true;
    }
    if (!is_block_frame(frame)) {
        return frame->opening->kind == TK_BRACE && is_comma(previous) &&
               !break_facts_of(b, token)->starts_item && !(frame->opening->flags & TOKEN_HOLDS_FOR);
    }
    bool is_key = token_has(token, STARTS_PAIR);
    if (is_comma(previous)) {
        return previous->kind == TK_LINE_COMMA || !is_key || !token_has(frame->statement, STARTS_PAIR);
    }
    bool is_optional = !(token->flags & TOKEN_NEEDS_BREAK) && !starts_branch(token) && !is_block_brace(token);
    return is_optional || frame->is_in_import || (is_key && frame->is_in_pair_lines);
}

static uint32_t choose_indent(const Breaks *b, Frame *frame, const Token *token)
{
    uint32_t unit = b->f->style.indent_width;
    // A line that starts with an operator is one level deeper than the entry or pair that it continues, or
    // else than its statement. Plain parentheses have no entries, so there it lines up with the operand
    // above.
    if (token_has(token, NEEDS_OPERAND) && token_has(token - 1, ENDS_VALUE)) {
        bool is_in_entry = !is_block_frame(frame) || frame->is_in_pair_lines;
        if (frame->opening && frame->opening->kind == TK_PAREN) {
            return frame->line_indent = frame->indent;
        }
        return frame->line_indent = (is_in_entry ? frame->operand_indent : frame->statement_indent) + unit;
    }
    bool is_case = token->kind == TK_CASE || token->kind == TK_CASE_ELSE || token->kind == TK_CASE_BRACE;
    frame->has_cases |= is_case;
    uint32_t indent = frame->indent + (frame->has_cases && !is_case ? unit : 0);
    if (!is_case && continues_line(b, frame, token)) {
        frame->is_in_pair_lines = token_has(token, STARTS_PAIR) && !token_has(frame->statement, STARTS_PAIR);
        return frame->line_indent = frame->operand_indent = frame->statement_indent + unit;
    }
    frame->statement = token;
    frame->is_in_pair_lines = false;
    return frame->line_indent = frame->operand_indent = frame->statement_indent = indent;
}

// The block after a header, which may span lines, is indented from the header's first line. Any other bracket
// is indented from the line that it opens on.
static Frame open_frame(const Formatter *f, const Frame *outer, const Token *opening)
{
    TokenKind before = opening[-1].kind;
    bool has_header = is_block_brace(opening) && before != TK_ARROW && before != TK_DO && before != TK_TRY;
    uint32_t anchor = has_header && !outer->is_in_pair_lines ? outer->statement_indent : outer->line_indent;
    return (Frame){
        .opening = opening,
        .indent = anchor + f->style.indent_width,
        .closing_indent = anchor,
        .statement = opening + 1,
        .statement_indent = anchor,
        .line_indent = anchor,
        .operand_indent = anchor,
    };
}

static const Token *line_end(const Formatter *f, Token *line)
{
    do {
        line = format_next(line);
    } while (!place_of(f, line)->starts_line);
    return line - 1;
}

// Minified code has no blank lines. So where only a `;` separates top-level statements or members of a class,
// one that spans lines gets a blank line before and after it.
static bool wants_blank_line(const Formatter *f, const Frame *frame, Token *token, const Token *previous_line)
{
    const char *gap = scanner_text(&f->scanner, token[-1].span.end);
    size_t length = token->span.start - token[-1].span.end;
    bool is_member = is_block_frame(frame) && token_has(token, STARTS_PAIR);
    return (!frame->opening || is_member) && frame->statement == token && !starts_frame(frame, token) &&
           !memchr(gap, '\n', length) && memchr(gap, ';', length) &&
           (token_has(previous_line, CLOSES) || token_has(line_end(f, token), OPENS));
}

// In rare layouts, moving a line break turns a table into a block. The most cautious plan therefore moves
// none.
void plan_braced_lines(Formatter *f)
{
    bool may_move_breaks = f->caution < CAUTION_SOURCE_BREAKS;
    Breaks b = keep_breaks(f);
    if (may_move_breaks) {
        improve_breaks(&b);
    }
    Frame frames[MAX_NESTING + 1] = {{.statement = f->first}};
    Frame *frame = frames;
    const Token *line = f->first;
    for (Token *token = f->first; token->kind != TK_END; token = format_next(token)) {
        Place *place = place_of(f, token);
        if (place->starts_line) {
            place->indent =
                token_has(token, CLOSES) ? frame->closing_indent : choose_indent(&b, frame, token);
            place->inner_indent = place->indent;
            if (starts_frame(frame, token) && is_block_frame(frame) && !token_has(token, CLOSES)) {
                format_make_room(f, frame->closing_indent, token, place->indent);
            }
            if (may_move_breaks) {
                fit_line(&b, token, place->indent);
            }
            place->adds_blank_line = wants_blank_line(f, frame, token, line);
            line = token;
        }
        if (token_has(token, CLOSES) && frame > frames) {
            frame--;
        } else if (token_has(token, OPENS) && format_next(token) == token + 1) {
            assert(frame < frames + MAX_NESTING); // the scanner refuses deeper brackets
            frame[1] = open_frame(f, frame, token);
            frame++;
        } else if (token->kind == TK_IMPORT || token->kind == TK_FROM) {
            frame->is_in_import = token->kind == TK_IMPORT;
        }
    }
}
