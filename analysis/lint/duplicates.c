// Reports a key that a table or a class has twice, and a value that a switch tests twice.
#include <stdlib.h>

#include "analysis/lint/linter.h"

enum {
    NUMERAL_SIZE = 32
};

typedef struct Key {
    // Two keys are the same if these are.
    uint32_t kind;  // IrKind; a key that is not constant goes by its text, as an IR_NAME
    uint32_t place; // IR_IN_METATABLE and IR_CLASS_FIELD put it in another table
    const char *text;
    size_t length;

    const IrNode *node, *item, *item_before; // `node` is NULL for the index of a list's item
} Key;

// So that 16, 0x10 and 16.0 are one key. What a double may not hold exactly keeps its spelling.
static void normalize_number(Linter *linter, Key *key)
{
    char numeral[NUMERAL_SIZE] = "";
    memcpy(numeral, key->text, key->length < NUMERAL_SIZE ? key->length : 0);
    char *end;
    double value = strtod(numeral, &end);
    if (end > numeral && !*end && value < 1e15) {
        key->text = unit_text(linter->unit, "%.17g", value);
        key->length = strlen(key->text);
    }
}

// Tells whether the node is a variable or a path from one, such as `Color.red`, or a negative number.
static bool is_path(const IrNode *node)
{
    IR_FOR_EACH (link, node->kind == IR_CHAIN ? node->items->next : NULL) {
        if (link->kind != IR_FIELD) {
            return false;
        }
    }
    return (node->kind == IR_CHAIN ? node->items : node)->kind == IR_NAME ||
           (node->kind == IR_UNARY && node->operand->kind == IR_NUMBER);
}

static void add_key(Linter *linter, Buffer *keys, const IrNode *node, const IrNode *item,
                    const IrNode *before)
{
    if (!node || !lies_in_file(linter, node->span) || !(ir_is_constant(node) || is_path(node))) {
        return;
    }
    Key key = {node->kind, item->flags & (IR_IN_METATABLE | IR_CLASS_FIELD), "", 0, node, item, before};
    if (node->kind == IR_STRING || node->kind == IR_NUMBER) {
        key.text = node->text.bytes;
        key.length = node->text.length;
    } else if (!ir_is_constant(node)) {
        key.kind = IR_NAME;
        key.text = linter->unit->source.file.text + node->span.start;
        key.length = node->span.end - node->span.start;
    }
    if (node->kind == IR_NUMBER) {
        normalize_number(linter, &key);
    }
    BUFFER_PUSH(keys, Key) = key;
}

static int compare_values(const Key *a, const Key *b)
{
    return a->kind != b->kind       ? (a->kind < b->kind ? -1 : 1)
           : a->place != b->place   ? (a->place < b->place ? -1 : 1)
           : a->length != b->length ? (a->length < b->length ? -1 : 1)
           : a->length              ? memcmp(a->text, b->text, a->length)
                                    : 0;
}

static int compare_keys(const void *first, const void *second)
{
    const Key *a = first;
    const Key *b = second;
    int order = compare_values(a, b);
    return order ? order
                 : (a->item->span.start > b->item->span.start) - (a->item->span.start < b->item->span.start);
}

static Span span_of_key(const Key *key)
{
    return (key->node ? key->node : key->item)->span;
}

static bool repeats_constant(const Linter *linter, const Key *first, const Key *key)
{
    const IrNode *a = first->item;
    const IrNode *b = key->item;
    return a->kind == IR_PAIR && b->kind == IR_PAIR && b->pair.value && ir_is_constant(key->node) &&
           ir_is_constant(b->pair.value) && lies_in_file(linter, a->span) && lies_in_file(linter, b->span) &&
           strcmp(text_of_span(linter, a->span), text_of_span(linter, b->span)) == 0;
}

static void report_duplicate(Linter *linter, Rule rule, const Key *first, const Key *key)
{
    Unit *unit = linter->unit;
    if (rule == RULE_DUPLICATE_KEY) {
        unit_warn(unit, rule, span_of_key(key), "this key is given twice, so one of its values is lost");
        unit_note(unit, span_of_key(first), "it is also given here");
        // The later value counts, so it is the earlier that can go.
        if (repeats_constant(linter, first, key)) {
            // The statements of a class's body may read a field in between.
            bool is_safe = !(key->item->flags & IR_CLASS_FIELD);
            offer_item_removal(linter, "Remove the earlier field", first->item, NULL, is_safe);
        }
        return;
    }
    unit_warn(unit, rule, span_of_key(key), "this value is tested twice, so it never matches here");
    unit_note(unit, span_of_key(first), "it is first tested here");
    if (key->item->next || key->item_before) {
        offer_item_removal(linter, "Remove the value", key->item, key->item_before,
                           ir_is_constant(key->node));
    }
}

static void report_duplicates(Linter *linter, Rule rule, Buffer *list)
{
    Key *keys = BUFFER_ITEMS(list, Key);
    size_t count = BUFFER_COUNT(list, Key);
    if (count > 1) {
        qsort(keys, count, sizeof *keys, compare_keys);
    }
    for (size_t i = 1; i < count; i++) {
        if (compare_values(&keys[i - 1], &keys[i]) == 0) {
            report_duplicate(linter, rule, &keys[i - 1], &keys[i]);
        }
    }
    buffer_free(list);
}

static void check_keys(Linter *linter, IrNode *items, bool has_list)
{
    Buffer keys = buffer_new(&linter->unit->arena);
    bool has_number = false;
    IR_FOR_EACH (item, items) {
        if (item->kind == IR_PAIR) {
            add_key(linter, &keys, item->pair.key, item, NULL);
            has_number |= item->pair.key && item->pair.key->kind == IR_NUMBER;
        }
    }
    size_t index = 0;
    for (IrNode *item = has_list && has_number ? items : NULL; item && item->kind != IR_SPREAD;
         item = item->next) {
        if (item->kind != IR_PAIR) {
            const char *text = unit_text(linter->unit, "%zu", ++index);
            BUFFER_PUSH(&keys, Key) = (Key){IR_NUMBER, 0, text, strlen(text), NULL, item, NULL};
        }
    }
    report_duplicates(linter, RULE_DUPLICATE_KEY, &keys);
}

static void check_cases(Linter *linter, IrNode *clauses)
{
    Buffer keys = buffer_new(&linter->unit->arena);
    IR_FOR_EACH (clause, clauses) {
        const IrNode *before = NULL;
        IR_FOR_EACH (value, clause->kind == IR_CLAUSE ? clause->block.head : NULL) {
            add_key(linter, &keys, value, value, before);
            before = value;
        }
    }
    report_duplicates(linter, RULE_DUPLICATE_CASE, &keys);
}

void check_duplicates(Linter *linter, IrNode *node)
{
    if (node->kind == IR_TABLE && node->items && node->items->next &&
        !has_mark(linter, node->span, AT_PATTERN)) {
        check_keys(linter, node->items, true);
    } else if (node->kind == IR_CLASS) {
        check_keys(linter, node->class.body, false);
    } else if (node->kind == IR_SWITCH) {
        check_cases(linter, node->block.body);
    }
}
