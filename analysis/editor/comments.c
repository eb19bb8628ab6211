// Finds the comment that documents a declaration.
#include "analysis/editor/editor.h"

// How many comments start before the offset.
static size_t count_comments_before(const Analysis *file, uint32_t offset)
{
    const Span *comments = BUFFER_ITEMS(&file->unit.comment_spans, Span);
    size_t low = 0;
    size_t high = BUFFER_COUNT(&file->unit.comment_spans, Span);
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (comments[middle].start < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool is_long_comment(const char *comment)
{
    return comment[2] == '[' && comment[3 + strspn(comment + 3, "=")] == '[';
}

bool is_in_comment(const Analysis *file, uint32_t offset)
{
    size_t count = count_comments_before(file, offset);
    Span latest = count ? BUFFER_ITEMS(&file->unit.comment_spans, Span)[count - 1] : (Span){0};
    const char *text = text_of_file(file);
    return count && (offset < latest.end || (offset == latest.end && (!is_long_comment(text + latest.start) ||
                                                                      text[offset - 1] != ']')));
}

uint32_t start_of_line(const Analysis *file, uint32_t offset)
{
    Source *source = (Source *)&file->unit.source;
    return source_line_start(source, source_line(source, offset));
}

bool starts_its_line(const Analysis *file, uint32_t offset)
{
    uint32_t start = start_of_line(file, offset);
    return strspn(text_of_file(file) + start, " \t") >= offset - start;
}

// Adds a comment's lines without their signs, and without the indentation that they share.
static void add_comment_text(const Analysis *file, Span comment, Buffer *text)
{
    const char *at = text_of_file(file) + comment.start;
    const char *end = text_of_file(file) + comment.end;
    if (is_long_comment(at)) {
        size_t bracket = 2 + strspn(at + 3, "=");
        at += 2 + bracket;
        end -= (size_t)(end - at) >= bracket && end[-1] == ']' ? bracket : 0;
        at += at < end && *at == '\n';
    } else {
        at += strspn(at, "-");
    }
    size_t indent = is_long_comment(text_of_file(file) + comment.start) ? strspn(at, " \t") : 1;
    for (bool is_at_start = true; at < end; at++) {
        for (size_t skipped = 0; is_at_start && skipped < indent && at < end && (*at == ' ' || *at == '\t');
             skipped++) {
            at++;
        }
        buffer_add(text, at, at < end);
        is_at_start = at < end && *at == '\n';
    }
    buffer_add_byte(text, '\n');
}

const char *find_documentation(Query *q, Site declaration)
{
    const Analysis *file = declaration.file;
    const Definition *local = declaration.mention->definition;
    // The comment above a function is not about its parameters.
    bool is_parameter = local && local->kind == DEFINED_PARAMETER;
    const IrNode *statement = declaration.mention->assignment->statement;
    bool is_inner = is_parameter || (!ir_is_statement(statement) && statement->kind != IR_CLASS);
    if (is_inner && !starts_its_line(file, statement->span.start)) {
        return NULL;
    }
    const Span *comments = BUFFER_ITEMS(&file->unit.comment_spans, Span);
    const char *source = text_of_file(file);
    uint32_t line = start_of_line(file, declaration.mention->span.start);
    size_t end = count_comments_before(file, line);
    size_t first = end;
    for (uint32_t below = line; first > 0 && comments[first - 1].end < below; first--) {
        Span above = comments[first - 1];
        if (above.end + strspn(source + above.end, " \t") + 1 != below ||
            !starts_its_line(file, above.start)) {
            break;
        }
        below = start_of_line(file, above.start);
    }
    if (first == end && end < BUFFER_COUNT(&file->unit.comment_spans, Span) &&
        start_of_line(file, comments[end].start) == line) {
        end++;
    }
    Buffer text = buffer_new(&q->arena);
    for (size_t i = first; i < end; i++) {
        add_comment_text(file, comments[i], &text);
    }
    while (text.length && strchr(" \t\n", text.bytes[text.length - 1])) {
        text.length--;
    }
    return text.length ? buffer_text(&text) + strspn(buffer_text(&text), "\n") : NULL;
}
