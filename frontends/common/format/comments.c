// Finds the comments in the gaps between tokens, and moves them to another indent.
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

void add_indent(const Formatter *f, Buffer *text, uint32_t width)
{
    uint32_t tabs = f->style.uses_tabs ? width / TAB_WIDTH : 0;
    uint32_t spaces = width - tabs * TAB_WIDTH;
    memset(buffer_extend(text, tabs), '\t', tabs);
    memset(buffer_extend(text, spaces), ' ', spaces);
}

uint32_t least_indent(const char *line_break, const char *end)
{
    uint32_t least = UINT32_MAX;
    while (line_break) {
        const char *at = line_break + 1;
        uint32_t indent = measure_indent(&at);
        least = *at != '\n' && indent < least ? indent : least;
        line_break = memchr(at, '\n', (size_t)(end - at));
    }
    return least;
}

static uint32_t width_of_indent(const char *start, const char *end)
{
    return measure_indent(&start) - measure_indent(&end);
}

void add_comment(const Formatter *f, Buffer *text, GapPart part, uint32_t old_indent, uint32_t new_indent)
{
    const char *at = part.comment;
    const char *end = part.end;
    while (end[-1] == ' ' || end[-1] == '\t') {
        end--;
    }
    if (old_indent == new_indent && at > f->scanner.source.text && (at[-1] == '\t') == f->style.uses_tabs) {
        buffer_add(text, at, (size_t)(end - at));
        return;
    }
    // A line that is less deep than the first may not have the room to move left as far.
    uint32_t least = least_indent(memchr(at, '\n', (size_t)(end - at)), end);
    uint32_t lacking = least < old_indent ? old_indent - least : 0;
    for (const char *line_break; (line_break = memchr(at, '\n', (size_t)(end - at))) != NULL;) {
        buffer_add(text, at, (size_t)(line_break + 1 - at));
        at = line_break + 1;
        if (*at != '\n') {
            const char *rest = skip_indent(at, old_indent - lacking);
            uint32_t overshoot = width_of_indent(at, rest) - (old_indent - lacking); // of a tab
            add_indent(f, text, (new_indent > lacking ? new_indent - lacking : 0) + overshoot);
            at = rest;
        }
    }
    buffer_add(text, at, (size_t)(end - at));
}
