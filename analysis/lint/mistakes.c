// Reports habits from other languages, and slips of the hand, that compile but do something else.
#include "analysis/lint/linter.h"

// Offers to replace an operator that stands between two nodes.
static void offer_operator(Linter *linter, Span between, const char *written, const char *meant)
{
    const char *text = lies_in_file(linter, between) ? text_of_span(linter, between) : "";
    size_t offset = strspn(text, " \t");
    if (strncmp(text + offset, written, strlen(written)) == 0) {
        uint32_t start = between.start + (uint32_t)offset;
        const char *title = unit_text(linter->unit, "Change to '%s'", meant);
        offer_fix(linter, (Fix){title, {start, start + (uint32_t)strlen(written)}, meant, false});
    }
}

static bool is_literal(const IrNode *node)
{
    return ir_is_constant(node) || (node->kind == IR_UNARY && node->operand->kind == IR_NUMBER);
}

// `if x = 2`, and `if x = 2 and y`, which assigns `2 and y`.
static void check_condition(Linter *linter, const IrNode *condition)
{
    if (!condition || condition->kind != IR_ASSIGN) {
        return;
    }
    const IrNode *target = condition->assignment.targets;
    const IrNode *value = condition->assignment.values;
    const IrNode *first = value;
    while (first && first->kind == IR_BINARY && (first->op == OP_AND || first->op == OP_OR)) {
        first = first->binary.left;
    }
    if (!first || !is_literal(first) || target->next || target->kind == IR_TABLE) {
        return;
    }
    unit_warn(linter->unit, RULE_ASSIGNMENT_IN_CONDITION, condition->span,
              "this condition assigns a constant, and compares nothing");
    unit_hint(linter->unit, "write '==' to compare");
    Span between = {target->span.end, value->span.start};
    offer_operator(linter, between, "=", "==");
    offer_operator(linter, between, ":=", "==");
    mark_start(linter, target->span, AT_EXCUSED);
}

static void check_dropped_value(Unit *unit, IrNode *statement, void *context);

// A loop collects no values unless it is itself used as one.
static void check_dropped_by_loop(Unit *unit, IrNode *statement, void *context)
{
    if (ir_is_loop(statement)) {
        visit_results(unit, statement->block.body, check_dropped_value, context);
    }
}

// `(a == b)` and `a == 1 or a == 2` do nothing either, but `a == 1 and f!` is a short `if`.
static bool only_compares(const IrNode *node)
{
    while (node && (node->kind == IR_PARENTHESES ||
                    (node->kind == IR_BINARY && (node->op == OP_AND || node->op == OP_OR)))) {
        node = node->kind == IR_PARENTHESES ? node->operand : node->binary.right;
    }
    return node && node->kind == IR_BINARY && ir_is_comparison(node->op);
}

static void check_dropped_value(Unit *unit, IrNode *statement, void *context)
{
    Linter *linter = context;
    check_dropped_by_loop(unit, statement, context);
    if (statement->kind == IR_TRY) {
        visit_results(unit, statement->attempt.body, check_dropped_value, context);
    }
    if (!only_compares(statement) || !lies_in_file(linter, statement->span)) {
        return;
    }
    unit_warn(unit, RULE_UNUSED_COMPARISON, statement->span, "the result of this comparison is never used");
    mark_start(linter, statement->span, AT_EXPLAINED_VALUE);
    IrNode *left = statement->kind == IR_BINARY && statement->op == OP_EQUAL ? statement->binary.left : NULL;
    if (left && is_simple_target(left)) {
        unit_hint(unit, "write '=' to assign, or 'assert' to check");
        offer_operator(linter, (Span){left->span.end, statement->binary.right->span.start}, "==", "=");
    } else {
        unit_hint(unit, "test it with 'if' or 'assert', or return it");
    }
}

static void check_dropped_values(Linter *linter, const IrNode *owner)
{
    bool drops_last = owner->kind == IR_WITH || owner->kind == IR_CLASS || (owner->flags & IR_HAS_RESULT);
    IR_FOR_EACH (statement, block_of(owner)) {
        if (statement->next || drops_last) {
            visit_statement_results(linter->unit, statement, check_dropped_value, linter);
        } else if (owner->kind == IR_FUNCTION || owner->kind == IR_MODULE) {
            visit_statement_results(linter->unit, statement, check_dropped_by_loop, linter);
        }
    }
}

static void report_default(Linter *linter, const IrNode *statement, Span word)
{
    unit_warn(linter->unit, RULE_DEFAULT_IN_SWITCH, word,
              "a switch has no 'default', so this belongs to the case above");
    unit_hint(linter->unit, "write 'else'");
    offer_fix(linter, (Fix){"Change to 'else'", word, "else", false});
    mark_start(linter, statement->span, AT_EXPLAINED_VALUE);
    mark_start(linter, word, IN_OWN_ENVIRONMENT);
}

// `default: value` is a table, which a case may well give. So it counts only after another statement, or if
// it is lined up with the case.
static void check_case(Linter *linter, const IrNode *clause)
{
    Source *source = &linter->unit->source;
    IR_FOR_EACH (statement, clause->kind == IR_CLAUSE && clause->block.head ? clause->block.body : NULL) {
        const IrNode *head = statement->kind == IR_CHAIN ? statement->items : statement;
        if (is_global_name(head) && name_is(head->name, "default") &&
            !has_note(linter, head->name, KNOWN_GLOBAL)) {
            report_default(linter, statement, head->span);
        }
        bool is_table = statement->kind == IR_TABLE && (statement->notation & IR_BRACELESS);
        IR_FOR_EACH (pair, is_table && lies_in_file(linter, statement->span) ? statement->items : NULL) {
            const char *label = "default:";
            if (strncmp(source->file.text + pair->span.start, label, strlen(label)) != 0) {
                continue;
            }
            uint32_t case_column = source_position(source, clause->span.start).column;
            if (source_position(source, pair->span.start).column <= case_column || statement->next ||
                (pair == statement->items && !pair->next && statement != clause->block.body &&
                 pair->pair.value && last_link_kind(pair->pair.value) == IR_CALL)) {
                report_default(linter, statement,
                               (Span){pair->span.start, pair->span.start + (uint32_t)strlen(label)});
            }
        }
    }
}

// `speak(words) { ... }` calls `speak`, and then calls its result with a table.
static void check_member(Linter *linter, const IrNode *statement)
{
    const IrNode *name = statement->kind == IR_CHAIN ? statement->items : NULL;
    const IrNode *parameters = name && is_global_name(name) ? name->next : NULL;
    const IrNode *call = parameters && parameters->kind == IR_CALL ? parameters->next : NULL;
    const IrNode *body = call && call->kind == IR_CALL && !call->next ? call->items : NULL;
    if (!body || body->next || (body->kind != IR_TABLE && body->kind != IR_FUNCTION) ||
        !lies_in_file(linter, statement->span)) {
        return;
    }
    IR_FOR_EACH (parameter, parameters->items) {
        if (parameter->kind != IR_NAME && parameter->kind != IR_VARARGS && !promoted_field(parameter)) {
            return;
        }
    }
    Unit *unit = linter->unit;
    const char *list =
        parameters->items ? unit_text(unit, "%s ", text_of_span(linter, parameters->span)) : "";
    const char *heading =
        unit_text(unit, "%s: %s%s", name->name->text, list, body->kind == IR_TABLE ? "=> " : "");
    unit_warn(unit, RULE_CALL_AS_METHOD, span_join(name->span, parameters->span),
              "this calls '%s', and defines no method", name->name->text);
    unit_hint(unit, "write '%s: %s=> ...'", name->name->text, list);
    offer_fix(linter, (Fix){"Make it a method", {name->span.start, body->span.start}, heading, false});
    mark_stretch(linter, statement->span, IN_OWN_ENVIRONMENT); // its parameters look like globals
}

// What a value is, if it is plainly not a class; else NULL.
static const char *describe_non_class(const Linter *linter, IrNode *value)
{
    if (is_always_string(linter->unit, value)) {
        return "a string";
    }
    if (value->kind == IR_TRUE || value->kind == IR_FUNCTION) {
        return value->kind == IR_TRUE ? "a boolean" : "a function";
    }
    if (value->kind == IR_NUMBER || (is_literal(value) && value->kind == IR_UNARY)) {
        return "a number";
    }
    if (value->kind == IR_TABLE && !linter->unit->meanings.parent_may_be_plain && !linter->mentions_base) {
        return "a plain table";
    }
    if (is_global_name(value) && !value->definition) {
        const StandardName *standard = find_standard_name("", value->name->text, linter->targets);
        return standard && standard->parameters ? "a function" : NULL;
    }
    const IrNode *link = value->kind == IR_CHAIN && value->items->kind == IR_NAME ? value->items->next : NULL;
    if (link && link->kind == IR_FIELD && !link->next && is_global_name(value->items)) {
        const StandardName *standard =
            find_standard_name(value->items->name->text, link->name->text, linter->targets);
        return standard && standard->parameters ? "a function" : NULL;
    }
    const IrNode *callee =
        link && link->kind == IR_CALL && !link->next ? lasting_value_of(linter, value->items) : NULL;
    return callee && callee->kind == IR_CLASS ? "an instance" : NULL;
}

static void check_parent(Linter *linter, IrNode *parent)
{
    IrNode *value = parent;
    while (value && value->kind == IR_PARENTHESES) {
        value = value->operand;
    }
    if (value && value->kind == IR_NAME && lasting_value_of(linter, value)) {
        value = lasting_value_of(linter, value);
    }
    const char *kind = value ? describe_non_class(linter, value) : NULL;
    if (kind) {
        unit_warn(linter->unit, RULE_PARENT_NOT_CLASS, parent->span, "this parent is %s, and not a class",
                  kind);
        if (value->span.start < parent->span.start) {
            unit_note(linter->unit, value->span, "this is its value");
        }
    }
}

void check_mistakes(Linter *linter, IrNode *node)
{
    check_dropped_values(linter, node);
    switch (node->kind) {
    case IR_CLAUSE:
        check_condition(linter, node->block.head);
        break;
    case IR_WHILE:
        check_condition(linter, node->operand);
        break;
    case IR_SWITCH:
        IR_FOR_EACH (clause, node->block.body) {
            check_case(linter, clause);
        }
        break;
    case IR_CLASS:
        check_parent(linter, node->class.parent);
        IR_FOR_EACH (statement, node->class.body) {
            check_member(linter, statement);
        }
        break;
    case IR_PAIR: // nothing takes the value of a constructor
        if ((node->flags & IR_CONSTRUCTOR) && node->pair.value && node->pair.value->kind == IR_FUNCTION) {
            visit_results(linter->unit, node->pair.value->function.body, check_dropped_value, linter);
        }
        break;
    default:
        break;
    }
}
