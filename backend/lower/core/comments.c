// Carries the source's comments over, each to just before the Lua for the code that followed it.
#include "backend/lower/core/core.h"
#include "ir/support/text.h"

// In MoonScript `--[[` ends with its line, and so does `--[=[` in YueScript 0.34. Tells whether Lua would end
// such a comment anywhere else.
static bool ends_elsewhere_in_lua(const char *text, size_t length)
{
    size_t level = length > 3 && text[2] == '[' ? strspn(text + 3, "=") : length;
    if (level + 4 > length || text[level + 3] != '[') {
        return false;
    }
    return find_long_bracket_end(text + 2, text + length) != text + length;
}

static LuaNode *make_comment(Lowering *l, const char *text, size_t length)
{
    if (!ends_elsewhere_in_lua(text, length)) {
        return make_text(l, STAT_COMMENT, text, length);
    }
    Buffer spaced = buffer_new(&l->unit->arena);
    buffer_add_text(&spaced, "-- ");
    buffer_add(&spaced, text + 2, length - 2);
    const char *bytes = buffer_text(&spaced);
    return make_text(l, STAT_COMMENT, bytes, spaced.length);
}

void add_comments(Lowering *l, LuaList *fields, uint32_t first, uint32_t last)
{
    Comment *comments = BUFFER_ITEMS(&l->unit->comments, Comment);
    size_t count = BUFFER_COUNT(&l->unit->comments, Comment);
    if (!count) {
        return;
    }
    first = source_origin(&l->unit->source, (Span){first, first}).start;
    last = source_origin(&l->unit->source, (Span){last, last}).start;
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        if (comments[middle].next_token < first) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < count && comments[low].next_token <= last; low++) {
        Span *span = &comments[low].span;
        const SourceText *source = source_text_at(&l->unit->source, span->start);
        if (span->end > span->start) {
            const char *text = source->text + (span->start - source->base);
            list_add(fields, make_comment(l, text, span->end - span->start));
        }
        span->end = span->start; // taken
    }
}

void emit_comments(Lowering *l, uint32_t first, uint32_t last)
{
    LuaList comments = {0};
    add_comments(l, &comments, first, last);
    LUA_FOR_EACH (comment, comments.first) {
        emit(l, comment);
    }
}
