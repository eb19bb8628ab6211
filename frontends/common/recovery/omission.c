// Takes the broken statements out of a tree, so that an editor can have Lua for a file that is half typed.
#include <stdlib.h>

#include "frontends/common/recovery/recovery.h"

enum {
    NO_PART = -1
};

// A node that can be left out by itself. They are listed in the order of a walk, so each comes after its
// owner.
typedef struct Part {
    IrNode **place; // where its list points to it
    IrNode **list;
    Span span;
    int owner;          // the part that holds it
    bool list_is_vital; // the owner makes no sense once the list is empty
    bool is_faulty;
} Part;

// The rest of one list of children, which is still to be walked.
typedef struct Cursor {
    IrNode **place, **list;
    const IrNode *parent;
    int owner;
} Cursor;

static bool starts_line(const Unit *unit, const IrNode *node)
{
    const char *text = unit->source.file.text;
    uint32_t at = node->span.start;
    while (at > 0 && strchr(" \t*-", text[at - 1])) { // a bullet may stand before an item
        at--;
    }
    return at == 0 || text[at - 1] == '\n';
}

static bool is_part(const Unit *unit, Cursor cursor)
{
    const IrNode *parent = cursor.parent;
    const char *role = ir_shape(parent->kind)->children[cursor.list - parent->children];
    bool is_first = cursor.place == cursor.list;
    switch (parent->kind) {
    case IR_MODULE:
        return true;
    case IR_IF:
        return !is_first;
    case IR_TABLE:
    case IR_CALL:
        return starts_line(unit, *cursor.place);
    default:
        // The first statement of a body may share a line with its header, and then they go together.
        return (strcmp(role, "body") == 0 || (parent->kind == IR_SWITCH && strcmp(role, "clauses") == 0)) &&
               (!is_first ||
                ((*cursor.place)->span.start > parent->span.start && starts_line(unit, *cursor.place)));
    }
}

static bool needs_items(const IrNode *parent)
{
    if (parent->kind == IR_TABLE) {
        return parent->notation & IR_BRACELESS;
    }
    return parent->kind != IR_FUNCTION && parent->kind != IR_CLASS && parent->kind != IR_CALL;
}

static Buffer list_parts(Unit *unit, IrNode *module)
{
    Buffer parts = buffer_new(&unit->arena);
    Buffer pending = buffer_new(&unit->arena);
    BUFFER_PUSH(&pending, Cursor) = (Cursor){&module->items, &module->items, module, NO_PART};
    while (pending.length) {
        Cursor cursor = BUFFER_POP(&pending, Cursor);
        IrNode *node = *cursor.place;
        if (!node) {
            continue;
        }
        BUFFER_PUSH(&pending, Cursor) = (Cursor){&node->next, cursor.list, cursor.parent, cursor.owner};
        int owner = cursor.owner;
        if (is_part(unit, cursor)) {
            owner = (int)BUFFER_COUNT(&parts, Part);
            BUFFER_PUSH(&parts, Part) = (Part){
                cursor.place, cursor.list, node->span, cursor.owner, needs_items(cursor.parent), false};
        }
        assert(owner != NO_PART && parts.bytes);
        bool is_unfinished = (node->notation & IR_MADE_UP) &&
                             ir_shape(node->kind)->payload == IR_HOLDS_NAME && !node->name->length;
        BUFFER_ITEMS(&parts, Part)[owner].is_faulty |= node->kind == IR_ERROR || is_unfinished;
        for (int i = ir_child_count(node->kind); i-- > 0;) {
            BUFFER_PUSH(&pending, Cursor) = (Cursor){&node->children[i], &node->children[i], node, owner};
        }
    }
    buffer_free(&pending);
    return parts;
}

static int compare_starts(const void *first, const void *second)
{
    const Part *a = *(Part *const *)first;
    const Part *b = *(Part *const *)second;
    return a->span.start != b->span.start ? (a->span.start > b->span.start ? 1 : -1) : (a > b) - (a < b);
}

// The innermost part around the offset is the last that starts at or before it, or an owner of that one.
static void mark_part_at(Part *parts, Part **by_start, size_t count, uint32_t offset)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        if (by_start[middle]->span.start <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (int i = low ? (int)(by_start[low - 1] - parts) : NO_PART; i != NO_PART; i = parts[i].owner) {
        if (offset < parts[i].span.end) {
            parts[i].is_faulty = true;
            return;
        }
    }
}

static void remove_part(Part *parts, const Part *part, Buffer *omitted)
{
    IrNode *node = *part->place;
    IrNode *core = ir_undecorated(node);
    // The statements after a backcall are inside it, and stay.
    IrNode *rest = core->kind == IR_BACKCALL && !node->next ? core->binary.left->function.body : NULL;
    *part->place = rest ? rest : node->next;
    if (omitted) {
        BUFFER_PUSH(omitted, Span) = (Span){node->span.start, rest ? rest->span.start : node->span.end};
    }
    if (!*part->list && part->list_is_vital && part->owner != NO_PART) {
        parts[part->owner].is_faulty = true;
    }
}

void omit_faulty_statements(Unit *unit, IrNode *module, Buffer *omitted)
{
    Buffer list = list_parts(unit, module);
    Part *parts = BUFFER_ITEMS(&list, Part);
    size_t count = BUFFER_COUNT(&list, Part);
    Part **by_start = arena_allocate(&unit->arena, (count + 1) * sizeof(Part *));
    for (size_t i = 0; i < count; i++) {
        by_start[i] = &parts[i];
    }
    qsort(by_start, count, sizeof(Part *), compare_starts);
    for (size_t i = 0; i < BUFFER_COUNT(&unit->faults, uint32_t); i++) {
        mark_part_at(parts, by_start, count, BUFFER_ITEMS(&unit->faults, uint32_t)[i]);
    }
    // Going backwards, a part is removed before its owner, and before the sibling that holds its place.
    for (size_t i = count; i-- > 0;) {
        if (parts[i].is_faulty) {
            remove_part(parts, &parts[i], omitted);
        }
    }
    buffer_free(&list);
}
