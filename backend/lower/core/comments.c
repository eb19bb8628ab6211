// Carries the source's comments over, each to just before the Lua for the code that followed it.
#include "backend/lower/core/core.h"

void add_comments(Lowering *l, LuaList *fields, uint32_t first, uint32_t last)
{
    Comment *comments = BUFFER_ITEMS(&l->unit->comments, Comment);
    size_t count = BUFFER_COUNT(&l->unit->comments, Comment);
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
            list_add(fields, make_text(l, STAT_COMMENT, text, span->end - span->start));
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
