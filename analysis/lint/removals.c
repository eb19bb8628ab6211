// Fixes that remove an unused variable. They never remove a call or a comment.
#include "analysis/lint/linter.h"
#include "ir/support/text.h"

static bool has_line_break(const char *text, Span span)
{
    return memchr(text + span.start, '\n', span.end - span.start) != NULL;
}

void offer_item_removal(Linter *linter, const char *title, const IrNode *item, const IrNode *before,
                        bool is_safe)
{
    assert(item->next || before);
    Span span = item->next ? (Span){item->span.start, item->next->span.start}
                           : (Span){before->span.end, item->span.end};
    const IrNode *neighbour = item->next ? item->next : before;
    if (!lies_in_file(linter, span) || !lies_in_file(linter, neighbour->span)) {
        return;
    }
    // Code that moves to another line may change what the indentation below it means.
    const char *text = linter->unit->source.file.text;
    is_safe &= !has_line_break(text, span) || !has_line_break(text, neighbour->span) ||
               (is_first_on_line(text, item->span.start) && is_first_on_line(text, neighbour->span.start) &&
                item->span.start - skip_blanks_backward(text, item->span.start) ==
                    neighbour->span.start - skip_blanks_backward(text, neighbour->span.start));
    offer_fix(linter, (Fix){title, span, "", is_safe});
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
    span.start = skip_blanks_backward(text, span.start);
    if (!is_first_on_line(text, span.start)) {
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
    uint32_t start = skip_blanks_backward(text, statement->span.start);
    return is_first_on_line(text, start) || text[start - 1] == ';';
}

// Without its statement, the comment would seem to speak of the next.
static bool has_own_comment(const Linter *linter, const IrNode *statement)
{
    uint32_t end = span_of_statement(linter, statement).end;
    return linter->unit->source.file.text[end - 1] != '\n' && (linter->marks[end] & IN_COMMENT);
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

static bool is_standard_global(const Linter *linter, const IrNode *node)
{
    return is_global_name(node) && find_standard_name("", node->name->text, linter->targets);
}

// Reading a field of any other table may run its `__index`, as it does in a module that loads its parts when
// they are first asked for.
static bool is_plain_library(const Linter *linter, const IrNode *source)
{
    const char *module = required_module(linter, source);
    if (module) {
        bool is_standard_require = source->kind == IR_REQUIRE || is_global_name(source->items);
        return is_standard_require && is_standard_library(module) &&
               find_standard_name("", module, linter->targets);
    }
    return is_standard_global(linter, source) &&
           (name_is(source->name, "_G") || is_standard_library(source->name->text));
}

// Tells whether the value is too small to be somebody's work, and can neither fail nor run a metamethod.
static bool is_trifle(const Linter *linter, const IrNode *value)
{
    switch (value->kind) {
    case IR_CHAIN: {
        const IrNode *link = value->items->next;
        return is_standard_global(linter, value->items) &&
               (!link ||
                (link->kind == IR_FIELD && !link->next && is_standard_library(value->items->name->text)));
    }
    case IR_NAME: // a copy of a local may be there to keep its value from being collected
    case IR_GLOBAL_NAME:
        return is_standard_global(linter, value);
    case IR_STRING:
        return !memchr(value->text.bytes, '\n', value->text.length);
    case IR_TABLE:
        return !value->items;
    default:
        return ir_is_constant(value) || value->kind == IR_UNARY;
    }
}

// Leaves the call that gave the value. A module stays loaded without its variable. Any other result might be
// collected sooner, which can close a file or free C's memory.
static void offer_bare_call(Linter *linter, const IrNode *statement, IrNode *value, bool is_import,
                            bool is_safe)
{
    if (value->kind != IR_REQUIRE && last_link_kind(value) != IR_CALL) {
        return;
    }
    const char *text = linter->unit->source.file.text;
    bool is_last = value->span.end == statement->span.end;
    bool is_on_one_line = !has_line_break(text, statement->span);
    bool starts_with_word = value->kind == IR_REQUIRE || starts_with_name(linter, value);
    if (!statement->next || !starts_with_word || (!is_last && !is_on_one_line)) {
        return;
    }
    const char *title =
        is_import ? "Remove the import, and keep its call" : "Remove the variable, and keep its call";
    const char *prefix = value->kind == IR_REQUIRE ? "require " : "";
    Fix fix = {
        title, {statement->span.start, value->span.start}, prefix, is_safe && (is_on_one_line || is_import)};
    if (!is_last) {
        fix.span = statement->span;
        fix.text = unit_text(linter->unit, "%s%s", prefix, text_of_span(linter, value->span));
    }
    offer_fix(linter, fix);
}

void offer_removal(Linter *linter, const Definition *variable, bool is_import)
{
    const LocalOrigin *origin = &linter->origins[variable->id];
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
    IrNode *value = statement->assignment.values;
    if (value && (value->next || !lies_in_file(linter, value->span))) {
        return;
    }
    bool is_safe = !value || (origin->item ? is_plain_library(linter, value)
                                           : required_module(linter, value) || is_trifle(linter, value));
    is_safe &= !copies_standard_global(variable);
    if (origin->item && (origin->item->next || origin->item_before)) {
        offer_item_removal(linter, title, origin->item, origin->item_before, is_safe);
    } else if (value && !only_reads(linter, value) && !is_plain_library(linter, value)) {
        offer_bare_call(linter, statement, value, is_import, is_safe);
    } else if (can_be_deleted(linter, statement)) {
        is_safe &= !has_own_comment(linter, statement);
        offer_fix(linter, (Fix){title, span_of_statement(linter, statement), "", is_safe});
    }
}
