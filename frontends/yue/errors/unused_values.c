// Rejects statements that do nothing. Most are mistakes that happen to parse, such as Lua's
// `object:method()`, which is a table here. A form that a program might intend gets a warning, and not an
// error.
#include "frontends/common/parse/unused_values.h"

#include "frontends/common/parse/build.h"
#include "frontends/yue/errors/errors.h"
#include "ir/walk.h"

static bool has_no_effect(IrNode *statement)
{
    switch (statement->kind) {
    case IR_NAME:
    case IR_NUMBER:
    case IR_STRING:
    case IR_INTERPOLATION:
    case IR_CONCAT:
    case IR_UNARY:
    case IR_BINARY:
    case IR_FUNCTION:
        return true;
    case IR_CHAIN:
        return statement->items->kind != IR_MACRO_NAME && ir_last(statement->items)->kind == IR_FIELD;
    default:
        return false;
    }
}

// The first pair of a statement that is a table without braces; NULL for any other statement.
static const IrNode *leading_pair(const IrNode *statement)
{
    return is_braceless_table(statement) && statement->items->kind == IR_PAIR && statement->items->pair.key
               ? statement->items
               : NULL;
}

static const char *text_of(const Unit *unit, const IrNode *node)
{
    const SourceText *source = source_text_at(&unit->source, node->span.start);
    return source->text + (node->span.start - source->base);
}

static bool is_method_call(const Unit *unit, const IrNode *pair)
{
    return pair && pair->pair.value->kind == IR_CHAIN && (pair->pair.key->notation & IR_BARE_KEY) &&
           text_of(unit, pair->pair.value)[-1] == ':';
}

// `else:` with a statement on the next line is a pair, to the grammar.
static bool is_else_with_colon(const Unit *unit, const IrNode *pair)
{
    return pair && strncmp(text_of(unit, pair), "else:\n", strlen("else:\n")) == 0;
}

void yue_check_effect(Unit *unit, IrNode *statement)
{
    if (unit->allows_unused_values) {
        return;
    }
    if (has_no_effect(statement)) {
        unit_error(unit, statement->span, "this value is never used");
        unit_hint(unit, *text_of(unit, statement) == '#'
                            ? "a comment starts with '--'; '#' gives a length"
                            : "assign it or return it; to call a function without arguments, write 'name!'");
    } else if (is_method_call(unit, leading_pair(statement))) {
        unit_error(unit, statement->span, "this makes a table that is never used");
        unit_hint(unit, YUE_METHOD_HINT);
    } else if (statement->kind == IR_IF && !(statement->flags & IR_DECORATOR) &&
               ir_last(statement->items)->block.head &&
               is_else_with_colon(unit, leading_pair(statement->next))) {
        Span word = statement->next->items->pair.key->span;
        unit_error(unit, (Span){word.start, word.end + 1}, "this 'else:' is the key of a table");
        unit_hint(unit, "leave the colon out");
    } else {
        suspect_unused_value(unit, statement);
    }
}

void yue_check_class_statement(Unit *unit, IrNode *statement)
{
    if (unit->allows_unused_values || is_braceless_table(ir_undecorated(statement))) {
        return;
    }
    if (statement->next) {
        yue_check_effect(unit, statement);
    } else {
        suspect_unused_value(unit, statement);
    }
}

static void check_final_loop(Unit *unit, IrNode *statement, void *context)
{
    (void)context;
    if (statement->kind == IR_LOOP || statement->kind == IR_REPEAT || statement->kind == IR_WITH) {
        suspect_unused_value(unit, statement);
    }
}

void yue_check_final_loops(Unit *unit, IrNode *body)
{
    if (!unit->allows_unused_values) {
        visit_results(unit, body, check_final_loop, NULL);
    }
}
