// The notes that the parts of the lint check keep, and the fixes that they offer.
#include "analysis/lint/linter.h"

bool has_note(const Linter *linter, const Name *name, unsigned notes)
{
    return name->id < linter->notes.length && (BUFFER_ITEMS(&linter->notes, uint8_t)[name->id] & notes);
}

void add_note(Linter *linter, const Name *name, unsigned notes)
{
    while (linter->notes.length <= name->id) {
        buffer_add_byte(&linter->notes, 0);
    }
    BUFFER_ITEMS(&linter->notes, uint8_t)[name->id] |= (uint8_t)notes;
}

bool lies_in_file(const Linter *linter, Span span)
{
    return span.start <= span.end && span.end <= linter->unit->source.file.length;
}

bool has_mark(const Linter *linter, Span place, unsigned marks)
{
    return source_in_file(&linter->unit->source, place) && (linter->marks[place.start] & marks);
}

void mark_start(Linter *linter, Span place, PlaceMark mark)
{
    if (source_in_file(&linter->unit->source, place)) {
        linter->marks[place.start] |= (uint16_t)mark;
    }
}

// Outer stretches are marked first, so one that starts inside another has nothing to add.
void mark_stretch(Linter *linter, Span stretch, PlaceMark mark)
{
    if (lies_in_file(linter, stretch) && !has_mark(linter, stretch, mark)) {
        for (uint32_t at = stretch.start; at < stretch.end; at++) {
            linter->marks[at] |= (uint16_t)mark;
        }
    }
}

const char *text_of_span(const Linter *linter, Span span)
{
    assert(lies_in_file(linter, span));
    return arena_copy_text(&linter->unit->arena, linter->unit->source.file.text + span.start,
                           span.end - span.start);
}

uint32_t skip_blanks_backward(const char *text, uint32_t offset)
{
    while (offset > 0 && (text[offset - 1] == ' ' || text[offset - 1] == '\t')) {
        offset--;
    }
    return offset;
}

bool is_first_on_line(const char *text, uint32_t offset)
{
    offset = skip_blanks_backward(text, offset);
    return offset == 0 || text[offset - 1] == '\n';
}

IrNode *block_of(const IrNode *node)
{
    switch (node->kind) {
    case IR_MODULE:
    case IR_DO:
        return node->items;
    case IR_CLAUSE:
    case IR_WITH:
    case IR_LOOP:
    case IR_REPEAT:
        return node->block.body;
    case IR_FUNCTION:
        return node->function.body;
    case IR_CLASS:
        return node->class.body;
    case IR_TRY:
        return node->attempt.body;
    default:
        return NULL;
    }
}

bool is_global_name(const IrNode *node)
{
    return (node->kind == IR_NAME || node->kind == IR_GLOBAL_NAME) && node->role == ROLE_READS &&
           (!is_local(node->definition) || node->definition->kind == DEFINED_GLOBAL_IMPORT);
}

IrNode *arguments_of(const IrNode *node, const char *callee)
{
    const IrNode *link = node->kind == IR_CHAIN && ir_is_name(node->items, callee) ? node->items->next : NULL;
    return link && link->kind == IR_CALL ? link->items : NULL;
}

const char *required_module(const Linter *linter, const IrNode *node)
{
    const IrNode *name = node->kind == IR_REQUIRE ? node->operand : arguments_of(node, "require");
    if (!name || name->kind != IR_STRING ||
        (node->kind == IR_CHAIN && (node->items->next->next || name->next))) {
        return NULL;
    }
    return arena_copy_text(&linter->unit->arena, name->text.bytes, name->text.length);
}

void offer_fix(Linter *linter, Fix fix)
{
    if (!lies_in_file(linter, fix.span)) {
        return;
    }
    for (uint32_t at = fix.span.start; at < fix.span.end; at++) {
        if (linter->marks[at] & IN_COMMENT) {
            return;
        }
    }
    Fix *kept = ARENA_NEW(&linter->unit->arena, Fix);
    *kept = fix;
    linter->unit->latest->fix = kept;
}

void offer_spelling(Linter *linter, Span span, const char *meant)
{
    unit_hint(linter->unit, "did you mean '%s'?", meant);
    offer_fix(linter, (Fix){unit_text(linter->unit, "Change to '%s'", meant), span, meant, false});
}
