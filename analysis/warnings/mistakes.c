// Reports code that compiles, but is probably not what was meant.
#include "analysis/flow/flow.h"
#include "analysis/warnings/warnings.h"

#include "ir/support/near_name.h"

static bool may_give_several_values(Unit *unit, IrNode *value)
{
    // As an operand, a search is cut to as many values as its `break` lists. An assignment takes them all.
    if ((ir_is_loop(value) || value->kind == IR_WITH) &&
        find_jumps(unit, value->block.body).breaks_with_computed_value) {
        return true;
    }
    return value->kind == IR_RAW_LUA || value->kind == IR_ERROR || value->kind == IR_SPREAD ||
           !has_one_value(unit, value);
}

static const char *plural(int count)
{
    return count == 1 ? "" : "s";
}

void check_value_count(Unit *unit, IrNode *assignment)
{
    IrNode *values = assignment->assignment.values;
    int wanted = count_nodes(assignment->assignment.targets);
    int given = count_nodes(values);
    if (!values || given == wanted || unit->meanings.expects_uneven_assignments) {
        return;
    }
    IrNode *last = ir_last(values);
    if (given > wanted) {
        for (int i = 0; i < wanted; i++) {
            values = values->next;
        }
        unit_suspect(unit, RULE_VALUE_COUNT, span_join(values->span, last->span),
                     "there are %d values for %d target%s", given, wanted, plural(wanted));
        unit_hint(unit,
                  "drop what is not assigned; if the comma belongs to a call or a function around this, "
                  "put parentheses around the function");
    } else if (!may_give_several_values(unit, last) && (values == last || last->kind != IR_IF) &&
               (last->kind != IR_NIL || unit->meanings.refuses_likely_mistakes)) {
        unit_suspect(unit, RULE_VALUE_COUNT, last->span, "there %s %d value%s for %d targets",
                     given == 1 ? "is" : "are", given, plural(given), wanted);
        unit_hint(unit, "the other targets become nil; give each its value, even if that is 'nil'");
    }
}

void warn_of_second_export(Unit *unit, const Name *name, Span span, Span first)
{
    unit_suspect(unit, RULE_DUPLICATE_EXPORT, span, "'%s' is exported twice, and only the last value counts",
                 name->text);
    unit_hint(unit, "export it once, after its last change");
    unit_note(unit, first, "it is first exported here");
}

void check_place_of_return(Unit *unit, const IrNode *statement, bool is_beside_exports)
{
    const IrNode *next = statement->next;
    if (next && source_in_file(&unit->source, statement->span) && source_in_file(&unit->source, next->span)) {
        unit_error(unit, next->span, "this can never run, because it follows a 'return'");
    }
    if (is_beside_exports) {
        unit_error(unit, statement->span, "a file that has exports cannot also 'return'");
    }
}

static void check_last_statement(Unit *unit, IrNode *block)
{
    IrNode *last = ir_last(block);
    if (!last || !source_in_file(&unit->source, last->span)) {
        return;
    }
    if (last->kind == IR_ASSIGN || last->kind == IR_UPDATE || last->kind == IR_DECLARE) {
        unit_error(unit, last->span, "this block is assigned, but its last statement has no value");
        unit_hint(unit, "end the block with the value");
    } else {
        unit_enter(unit, last->span);
        check_block_has_value(unit, last);
        unit_leave(unit);
    }
}

void check_block_has_value(Unit *unit, IrNode *value)
{
    if (value->kind == IR_DO && !count_break_values(unit, value->items)) {
        check_last_statement(unit, value->items);
    }
    IR_FOR_EACH (clause, value->kind == IR_IF || value->kind == IR_SWITCH ? clauses_of(value) : NULL) {
        check_last_statement(unit, clause->kind == IR_CLAUSE ? clause->block.body : NULL);
    }
}

// `retrun x` is a call, and a lone `contineu` does nothing at all.
void check_spelling_of_global(Unit *unit, Name *name, Span span)
{
    const char *keyword = find_mistyped_keyword(name->text);
    name->is_no_slip = !keyword;
    if (!keyword) {
        return;
    }
    // No keyword has members. Nor is `iff(a, b, c)` likely to be an `if`.
    const SourceText *source = source_text_at(&unit->source, span.end);
    char next = source->text[span.end - source->base];
    if (!next || !strchr(name->length > strlen("iff") ? ".\\:[!" : ".\\:[!(", next)) {
        unit_warn(unit, RULE_MISSPELT_KEYWORD, span, "'%s' is neither a keyword nor a known variable",
                  name->text);
        unit_hint(unit, "did you mean '%s'?", keyword);
        unit->latest->variable = name->text;
    }
}
