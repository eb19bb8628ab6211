// Answers from the shape of the tree: what can be folded, and what surrounds a place.
#include <stdlib.h>

#include "analysis/editor/editor.h"
#include "ir/walk.h"

typedef struct Surveyor {
    Query *query;
    Analysis *file;
    uint32_t offset;
} Surveyor;

static uint32_t line_of(Analysis *file, uint32_t offset)
{
    return source_line(&file->unit.source, offset);
}

static void add_fold(const Surveyor *s, Span span, MoonlatteItemKind kind)
{
    const char *text = text_of_file(s->file);
    while (span.end > span.start && strchr(" \t\n", text[span.end - 1])) {
        span.end--;
    }
    // A closing bracket that starts its line stays in view, with whatever follows it.
    uint32_t last_line = span.end > span.start ? start_of_line(s->file, span.end - 1) : span.start;
    if (kind == MOONLATTE_ITEM_CODE && last_line > span.start &&
        strchr(")]}", text[last_line + strspn(text + last_line, " \t")])) {
        span.end = last_line - 1;
    }
    if (line_of(s->file, span.end) > line_of(s->file, span.start)) {
        add_item(s->query, s->file, span)->kind = kind;
    }
}

static bool fold_node(IrNode *node, void *context)
{
    const Surveyor *s = context;
    if (!memchr(text_of_file(s->file) + node->span.start, '\n', node->span.end - node->span.start)) {
        return false;
    }
    bool is_braceless = node->kind == IR_TABLE && (node->notation & IR_BRACELESS);
    bool has_own_lines = node->kind != IR_MODULE && node->kind != IR_IF && node->kind != IR_ERROR &&
                         node->kind != IR_CALL && !is_braceless && !(node->notation & IR_MADE_UP);
    if (has_own_lines) {
        add_fold(s, node->span, MOONLATTE_ITEM_CODE);
    }
    return true;
}

static void fold_comments(const Surveyor *s)
{
    const Span *comments = BUFFER_ITEMS(&s->file->unit.comment_spans, Span);
    size_t count = BUFFER_COUNT(&s->file->unit.comment_spans, Span);
    for (size_t first = 0, last = 0; first < count; first = ++last) {
        while (last + 1 < count && starts_its_line(s->file, comments[last].start) &&
               starts_its_line(s->file, comments[last + 1].start) &&
               line_of(s->file, comments[last + 1].start) == line_of(s->file, comments[last].end) + 1) {
            last++;
        }
        add_fold(s, span_join(comments[first], comments[last]), MOONLATTE_ITEM_COMMENT);
    }
}

static void fold_imports(const Surveyor *s)
{
    const IrNode *first = NULL;
    IR_FOR_EACH (statement, s->file->module->items) {
        first = !is_import(statement) ? NULL : first ? first : statement;
        if (first && first != statement && (!statement->next || !is_import(statement->next))) {
            add_fold(s, span_join(first->span, statement->span), MOONLATTE_ITEM_IMPORTS);
        }
    }
}

// The earlier first, and of two that start together the longer.
static int compare_by_start(const void *first, const void *second)
{
    MoonlatteRange a = ((const MoonlatteItem *)first)->range;
    MoonlatteRange b = ((const MoonlatteItem *)second)->range;
    return a.start != b.start ? (a.start > b.start) - (a.start < b.start) : (a.end < b.end) - (a.end > b.end);
}

static size_t sort_items(Query *q)
{
    size_t count = BUFFER_COUNT(&q->items, MoonlatteItem);
    if (count) {
        qsort(q->items.bytes, count, sizeof(MoonlatteItem), compare_by_start);
    }
    return count;
}

// An editor can fold only one piece at each line.
void answer_folds(Query *q, Analysis *file)
{
    Surveyor s = {q, file, 0};
    ir_walk(&file->unit, file->module, fold_node, &s);
    fold_comments(&s);
    fold_imports(&s);
    size_t count = sort_items(q);
    MoonlatteItem *folds = BUFFER_ITEMS(&q->items, MoonlatteItem);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (!kept || line_of(file, (uint32_t)folds[i].range.start) !=
                         line_of(file, (uint32_t)folds[kept - 1].range.start)) {
            folds[kept++] = folds[i];
        }
    }
    q->items.length = kept * sizeof *folds;
}

static bool note_enclosing(IrNode *node, void *context)
{
    const Surveyor *s = context;
    if (!span_holds(node->span, s->offset)) {
        return false;
    }
    add_item(s->query, s->file, node->span);
    // A block, a list of arguments or a chain up to here is a step of its own.
    for (int i = 0; i < ir_child_count(node->kind); i++) {
        IrNode *last = node->children[i];
        while (last && last->next && (node->kind != IR_CHAIN || last->span.end < s->offset)) {
            last = last->next;
        }
        if (last && last->span.end >= s->offset && node->children[i]->span.start <= s->offset) {
            add_item(s->query, s->file, span_join(node->children[i]->span, last->span));
        }
    }
    return true;
}

// Two nodes may meet at the offset, so only those are kept that lie inside the one before.
void answer_enclosing(Query *q, Analysis *file, uint32_t offset)
{
    ir_walk(&file->unit, file->module, note_enclosing, &(Surveyor){q, file, offset});
    add_item(q, file, (Span){0, file->unit.source.file.length});
    Span word = word_at(file, offset);
    add_item(q, file, word);
    size_t count = sort_items(q);
    MoonlatteItem *items = BUFFER_ITEMS(&q->items, MoonlatteItem);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++) {
        MoonlatteRange outer = items[kept - 1].range;
        MoonlatteRange range = items[i].range;
        bool holds_word = range.start <= word.start && word.end <= range.end && range.start < range.end;
        if (holds_word && range.end <= outer.end && (range.start > outer.start || range.end < outer.end)) {
            items[kept++] = items[i];
        }
    }
    for (size_t i = 0; i < kept / 2; i++) {
        MoonlatteItem outer = items[i];
        items[i] = items[kept - 1 - i];
        items[kept - 1 - i] = outer;
    }
    q->items.length = kept * sizeof *items;
}
