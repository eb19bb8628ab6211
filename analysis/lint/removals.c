// Fixes that remove an unused variable. They never remove a call or a comment.
#include "analysis/lint/linter.h"
#include "ir/support/text.h"

Span span_of_list_item(const IrNode *item, const IrNode *before)
{
    assert(item->next || before);
    return item->next ? (Span){item->span.start, item->next->span.start}
                      : (Span){before->span.end, item->span.end};
}

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

// What to delete with a statement: its lines, or less if it shares one with a comment or another statement.
static Span span_of_statement(const Linter *linter, const IrNode *statement)
{
    const char *text = linter->unit->source.file.text;
    Span span = statement->span;
    span.end += (uint32_t)strspn(text + span.end, " \t;");
    if (text[span.end] != '\n') {
        return span;
    }
    while (span.start > 0 && is_blank(text[span.start - 1])) {
        span.start--;
    }
    if (span.start > 0 && text[span.start - 1] != '\n') {
        return span;
    }
    span.end++;
    // A statement that was a paragraph of its own leaves no gap.
    bool follows_gap = span.start == 0 || (span.start > 1 && text[span.start - 2] == '\n');
    span.end += follows_gap ? (uint32_t)strspn(text + span.end, "\n") : 0;
    return span;
}

// A statement that starts in another way, as with a sign or a bracket, might continue the one above it.
static bool starts_with_name(const Linter *linter, const IrNode *node)
{
    char first = linter->unit->source.file.text[node->span.start];
    return (is_ascii_name_byte(first) || first == '@') && node->kind != IR_TABLE;
}

// The last statement of a block decides its value, and so must stay.
static bool can_be_deleted(const Linter *linter, const IrNode *statement)
{
    const IrNode *next = statement->next;
    if (!next || !lies_in_file(linter, next->span) || !starts_with_name(linter, next)) {
        return false;
    }
    const char *text = linter->unit->source.file.text;
    uint32_t start = statement->span.start;
    while (start > 0 && is_blank(text[start - 1])) {
        start--;
    }
    return start == 0 || text[start - 1] == '\n' || text[start - 1] == ';';
}

static bool is_plain_part(IrNode *node, void *has_effect)
{
    bool is_plain = ir_is_atom(node) || node->kind == IR_GLOBAL_NAME || node->kind == IR_WITH_TARGET ||
                    node->kind == IR_CHAIN || node->kind == IR_FIELD || node->kind == IR_TABLE ||
                    node->kind == IR_PAIR || node->kind == IR_PARENTHESES || node->kind == IR_FUNCTION ||
                    (node->kind == IR_UNARY && node->operand->kind == IR_NUMBER);
    *(bool *)has_effect |= !is_plain;
    return is_plain && node->kind != IR_FUNCTION;
}

// Tells whether the value only reads variables and fields, and makes tables and functions.
static bool only_reads(Linter *linter, IrNode *value)
{
    bool has_effect = false;
    ir_walk(linter->unit, value, is_plain_part, &has_effect);
    return !has_effect;
}

// Tells whether the value is too small to be somebody's work, and can neither fail nor run a metamethod.
static bool is_trifle(Linter *linter, IrNode *value)
{
    if (value->kind == IR_CHAIN) {
        const IrNode *link = value->items->next;
        return is_global_name(value->items) && link && link->kind == IR_FIELD && !link->next &&
               find_standard_name(value->items->name->text, link->name->text, linter->targets);
    }
    return ir_is_atom(value) || value->kind == IR_UNARY || (value->kind == IR_TABLE && !value->items);
}

static bool is_require(const IrNode *value)
{
    const IrNode *call =
        value->kind == IR_CHAIN && ir_is_name(value->items, "require") ? value->items->next : NULL;
    return value->kind == IR_REQUIRE || (call && call->kind == IR_CALL && !call->next);
}

// Leaves the call that gave the value. A module stays loaded without its variable. Any other result might be
// collected sooner, which can close a file or free C's memory.
static void offer_bare_call(Linter *linter, const IrNode *statement, IrNode *value, bool is_import)
{
    if (value->kind != IR_REQUIRE && last_link_kind(value) != IR_CALL) {
        return;
    }
    const char *text = linter->unit->source.file.text;
    bool is_on_one_line =
        !memchr(text + statement->span.start, '\n', value->span.end - statement->span.start);
    bool is_last = value->span.end == statement->span.end;
    bool starts_with_word = value->kind == IR_REQUIRE || starts_with_name(linter, value);
    if (!statement->next || !starts_with_word || (!is_last && !is_on_one_line)) {
        return;
    }
    const char *title =
        is_import ? "Remove the import, and keep its call" : "Remove the variable, and keep its call";
    const char *prefix = value->kind == IR_REQUIRE ? "require " : "";
    Fix fix = {title, {statement->span.start, value->span.start}, prefix, is_import || is_require(value)};
    if (!is_last) {
        fix.span = statement->span;
        fix.text = unit_text(linter->unit, "%s%s", prefix, text_of_span(linter, value->span));
    }
    offer_fix(linter, fix);
}

void offer_removal(Linter *linter, const Definition *variable, bool is_import)
{
    const Origin *origin = &linter->origins[variable->id];
    IrNode *statement = origin->statement;
    if (!statement || variable->is_reassigned || !lies_in_file(linter, statement->span) ||
        linter->unit->has_syntax_errors) {
        return;
    }
    const char *title = is_import ? "Remove the import" : "Remove the variable";
    const IrNode *key = origin->item ? origin->item->pair.key : NULL;
    if (key && !ir_is_constant(key)) {
        return;
    }
    if (origin->item && (origin->item->next || origin->item_before)) {
        offer_fix(linter, (Fix){title, span_of_list_item(origin->item, origin->item_before), "", true});
        return;
    }
    IrNode *value = statement->assignment.values;
    if (value && (value->next || !lies_in_file(linter, value->span))) {
        return;
    }
    if (value && !only_reads(linter, value)) {
        offer_bare_call(linter, statement, value, is_import);
    } else if (can_be_deleted(linter, statement)) {
        bool is_safe = !value || is_trifle(linter, value) || (is_import && value->kind == IR_CHAIN);
        offer_fix(linter, (Fix){title, span_of_statement(linter, statement), "", is_safe});
    }
}
