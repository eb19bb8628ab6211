// Warns of values that nothing takes.
#include "frontends/common/parse/unused_values.h"

#include "frontends/common/parse/build.h"
#include "ir/walk.h"

static bool chain_is_only_value(const IrNode *chain)
{
    const IrNode *last = ir_last(chain->items);
    return chain->items->kind != IR_MACRO_NAME && last->kind != IR_CALL && !(last->flags & IR_METHOD);
}

// A list comprehension is left out, since it may stand for the loop in it.
static bool is_only_value(const IrNode *statement)
{
    switch (statement->kind) {
    case IR_NIL:
    case IR_TRUE:
    case IR_FALSE:
    case IR_NUMBER:
    case IR_STRING:
    case IR_VARARGS:
    case IR_NAME:
    case IR_INTERPOLATION:
    case IR_CONCAT:
    case IR_PARENTHESES:
    case IR_UNARY:
    case IR_BINARY:
    case IR_COALESCE:
    case IR_IN:
    case IR_FUNCTION:
    case IR_VALUES:
    case IR_TABLE:
        return true;
    case IR_COMPREHENSION:
        return !(statement->flags & IR_ITEMS_ONLY);
    case IR_PIPE:
        return statement->binary.right->kind == IR_UNARY;
    case IR_CHAIN:
        return chain_is_only_value(statement);
    default:
        return false;
    }
}

static void suspect_result(Unit *unit, IrNode *statement, void *context)
{
    if (statement->kind == IR_LOOP || statement->kind == IR_REPEAT || statement->kind == IR_WITH) {
        visit_results(unit, statement->block.body, suspect_result, context);
    } else if (is_braceless_table(statement)) {
        unit_suspect(unit, RULE_UNUSED_VALUE, statement->span, "this makes a table that is never used");
        unit_hint(unit, "write 'name = value' to set a variable; 'key: value' makes a table");
    } else if (is_only_value(statement)) {
        unit_suspect(unit, RULE_UNUSED_VALUE, statement->span, "this value is never used");
        unit_hint(unit, "assign it, return it or delete it");
    }
}

void suspect_unused_value(Unit *unit, IrNode *statement)
{
    visit_statement_results(unit, statement, suspect_result, NULL);
}
