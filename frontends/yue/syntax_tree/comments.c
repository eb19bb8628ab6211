// Builds the syntax nodes for filler: comment lines and empty lines. Filler always extends the span of the
// block that it is in, but becomes nodes only with keeps_comments.
#include "frontends/yue/syntax_tree/view.h"

static uint32_t skip_blanks(const View *v, uint32_t offset)
{
    return offset + (uint32_t)strspn(v->text + offset, " \t\f\v");
}

static bool is_comment(const View *v, uint32_t offset)
{
    return v->text[offset] == '-' && v->text[offset + 1] == '-';
}

static uint32_t skip_comment(View *v, uint32_t offset)
{
    assert(is_comment(v, offset));
    return (uint32_t)(scan_comment(v->scanner, v->text + offset) - v->text);
}

uint32_t skip_space(View *v, uint32_t offset)
{
    offset = skip_blanks(v, offset);
    while (is_comment(v, offset)) {
        offset = skip_blanks(v, skip_comment(v, offset));
    }
    return offset;
}

static bool ends_line(const View *v, uint32_t offset)
{
    return v->text[offset] == '\n' || offset == v->scanner->source.length;
}

// As in 0.34, a comment's text includes its `--` or `--[[ ]]`, but its span does not.
static SyntaxNode *view_comment(View *v, Span span)
{
    const char *text = v->text + span.start;
    bool is_closed = strncmp(v->text + span.end - 2, "]]", 2) == 0;
    SyntaxKind kind = is_closed && strncmp(text, "--[[", strlen("--[[")) == 0 ? AST_YueMultilineComment
                                                                              : AST_YueLineComment;
    const SyntaxKindFacts *marks = syntax_kind_facts(kind);
    SyntaxNode *comment = syntax_new(
        v, kind,
        (Span){span.start + (uint32_t)strlen(marks->before), span.end - (uint32_t)strlen(marks->after)});
    comment->text = text;
    comment->text_length = span.end - span.start;
    return comment;
}

static SyntaxNode *view_comment_line(View *v, Span line)
{
    SyntaxNode *comments = syntax_new(v, AST_YueComment, line);
    for (uint32_t at = skip_blanks(v, line.start); at < line.end;) {
        uint32_t end = skip_comment(v, at);
        syntax_add(comments, view_comment(v, (Span){at, end}));
        at = skip_blanks(v, end);
    }
    return comments;
}

static void add_line(View *v, SyntaxNode *parent, SyntaxNode *line)
{
    parent->span.end = line->span.end > parent->span.end ? line->span.end : parent->span.end;
    syntax_add(parent, v->keeps_comments ? line : NULL);
}

// Adds the filler from the start of a line up to code, or up to a comment that is indented less than
// `least_indent`. With `ends_block`, empty lines after the last comment are left out.
static void add_lines(View *v, SyntaxNode *parent, uint32_t line, uint32_t least_indent, bool ends_block)
{
    Span empty = span_at(line);
    while (line < v->scanner->source.length) {
        uint32_t end = skip_space(v, line);
        const char *text = v->text + line;
        uint32_t indent = measure_indent(&text);
        bool is_empty = end == skip_blanks(v, line);
        if (!ends_line(v, end) || (!is_empty && indent < least_indent)) {
            break;
        }
        if (is_empty) {
            empty.end = end + (v->text[end] == '\n');
        } else {
            if (empty.end > empty.start) {
                add_line(v, parent, syntax_new(v, AST_EmptyLine, empty));
            }
            add_line(v, parent, view_comment_line(v, (Span){line, end}));
            empty = span_at(end + 1);
        }
        line = end + 1;
    }
    if (empty.end > empty.start && !ends_block) {
        add_line(v, parent, syntax_new(v, AST_EmptyLine, empty));
    }
}

static void add_lines_after(View *v, SyntaxNode *parent, uint32_t from, uint32_t indent, bool ends_block)
{
    from = skip_space(v, from);
    while (v->text[from] == ',' || v->text[from] == ';') {
        from = skip_space(v, from + 1);
    }
    if (v->text[from] == '\n') {
        add_lines(v, parent, from + 1, indent, ends_block);
    }
}

uint32_t next_nonempty_line(View *v, uint32_t from)
{
    uint32_t line = from;
    for (uint32_t at = skip_space(v, from); v->text[at] == '\n'; at = skip_blanks(v, line)) {
        line = at + 1;
    }
    return line;
}

void add_opening_filler(View *v, SyntaxNode *parent, uint32_t from)
{
    uint32_t line = next_nonempty_line(v, from);
    if (line > from) {
        add_filler_from(v, parent, line);
    }
}

void add_filler_from(View *v, SyntaxNode *parent, uint32_t line)
{
    add_lines(v, parent, line, 0, false);
}

void add_filler_after(View *v, SyntaxNode *parent, uint32_t from)
{
    add_lines_after(v, parent, from, 0, false);
}

void add_closing_filler(View *v, SyntaxNode *parent, uint32_t from, uint32_t indent)
{
    add_lines_after(v, parent, from, indent, true);
}
