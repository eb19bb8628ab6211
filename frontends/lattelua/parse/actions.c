// Builds the IR of Lattelua's blocks, calls and classes, where it differs from YueScript's.
#include "frontends/lattelua/parse/actions.h"
#include "ir/walk.h"

// A loop that is a statement collects no values, so the value of its body is dropped.
static void check_loop_body(Unit *unit, IrNode *statement, void *parser)
{
    (void)unit;
    if (statement->kind == IR_LOOP) {
        lattelua_returned(parser, lattelua_check_dropped_value(parser, statement->block.body));
    }
}

IrNode *lattelua_returned(Parser *p, IrNode *statements)
{
    visit_results(p->unit, statements, check_loop_body, p);
    return statements;
}

IrNode *lattelua_block(Parser *p, IrList statements)
{
    merge_braceless_tables(statements);
    for (IrNode *statement = statements.first; statement->next; statement = statement->next) {
        visit_statement_results(p->unit, statement, check_loop_body, p);
    }
    return statements.first;
}

IrNode *lattelua_name(Parser *p, Token token)
{
    IrNode *name = build_named(p, IR_NAME, token);
    if (name_is(name->name, "implement")) {
        p->implement_end = token.span.end;
    }
    return name;
}

IrNode *lattelua_open_call(Parser *p, IrList callee, IrList arguments)
{
    IrNode *first = arguments.first;
    if (first->kind == IR_PARENTHESES && !first->next && (!first->items || first->items->next)) {
        return build_chain(p, ir_append(callee, build_single(p, IR_CALL, first->span, first->items)));
    }
    return build_open_call(p, callee, merge_braceless_tables(arguments));
}

IrNode *lattelua_class(Parser *p, Token keyword, IrNode *target, IrNode *parent, IrNode *body)
{
    IrNode *class = build_class(p, keyword, target, parent, NULL, lattelua_returned(p, body));
    set_fields_in_turn(class);
    return ir_flagged(class, p->implement_end > keyword.span.start ? IR_HAS_IMPLEMENT : 0);
}
