// Finds the comments in the gaps between tokens, and lines up the comments that end lines of code.
#include "frontends/common/format/format.h"

GapPart read_gap_part(const Formatter *f, const char *start, const char *gap_end)
{
    assert(start <= gap_end);
    GapPart part = {.start = start, .comment = start};
    // A gap holds no code, so any `-` starts a comment.
    for (; part.comment < gap_end && *part.comment != '-'; part.comment++) {
        part.line_breaks += *part.comment == '\n';
        part.joins_lines |= *part.comment == '\\';
    }
    part.end = part.comment < gap_end ? find_comment_end(&f->scanner, part.comment) : gap_end;
    return part;
}

uint32_t column_at(const char *text, const char *at)
{
    uint32_t column = 0;
    for (; at > text && at[-1] != '\n'; at--) {
        column += at[-1] == '\t' ? TAB_WIDTH : ((uint8_t)at[-1] & 0xC0) != 0x80;
    }
    return column;
}

// Tells whether `lower` is on the line right after `upper`, and had the same column in the source.
static bool is_lined_up_below(const Buffer *text, const SideComment *upper, const SideComment *lower)
{
    assert(upper->offset < lower->offset);
    const char *end = text->bytes + lower->offset;
    const char *line_break = memchr(text->bytes + upper->offset, '\n', lower->offset - upper->offset);
    return upper->source_column == lower->source_column && line_break &&
           !memchr(line_break + 1, '\n', (size_t)(end - line_break - 1));
}

void align_side_comments(const Buffer *text, const Buffer *comments, Buffer *output)
{
    const SideComment *all = BUFFER_ITEMS(comments, SideComment);
    size_t count = BUFFER_COUNT(comments, SideComment);
    size_t copied = 0;
    for (size_t first = 0, end; first < count; first = end) {
        uint32_t column = 0;
        for (end = first; end == first || (end < count && is_lined_up_below(text, &all[end - 1], &all[end]));
             end++) {
            uint32_t own = column_at(text->bytes, text->bytes + all[end].offset);
            column = own > column ? own : column;
        }
        for (size_t i = first; i < end; i++) {
            uint32_t padding = column - column_at(text->bytes, text->bytes + all[i].offset);
            buffer_add(output, text->bytes + copied, all[i].offset - copied);
            memset(buffer_extend(output, padding), ' ', padding);
            copied = all[i].offset;
        }
    }
    buffer_add(output, text->bytes + copied, text->length - copied);
}
