// Builds the IR of Lattelua's blocks, calls and classes, where it differs from YueScript's.
#include "frontends/lattelua/parse/actions.h"

#include "frontends/common/parse/unused_values.h"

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

IrNode *lattelua_assignment(Parser *p, IrList targets, IrList values)
{
    if (values.first->kind == IR_CLASS && targets.first->kind == IR_CHAIN) {
        ir_flagged(values.first, IR_NAMED_BY_FIELD);
    }
    return build_double(p, IR_ASSIGN, targets.first->span, targets.first, values.first);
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

IrNode *lattelua_with_else(Parser *p, IrNode *decorated, Token keyword, IrNode *value)
{
    decorated->items->next = build_clause(p, keyword, NULL, value);
    return decorated;
}

IrNode *lattelua_class(Parser *p, Token keyword, IrNode *target, IrNode *parent, IrNode *body)
{
    IrNode *class = build_class(p, keyword, target, parent, NULL, lattelua_returned(p, body));
    bool follows_statement = false;
    IR_FOR_EACH (member, class->class.body) {
        follows_statement |= member->kind != IR_PAIR;
        ir_flagged(member, follows_statement && (member->flags & IR_CLASS_FIELD) ? IR_IN_TURN : 0);
    }
    return ir_flagged(class, p->implement_end > keyword.span.start ? IR_HAS_IMPLEMENT : 0);
}

IrNode *lattelua_sliced_items(Parser *p, IrList targets, IrList list, IrNode *slice)
{
    return build_double(p, IR_FOR_ITEMS, targets.first->span, targets.first,
                        build_chain(p, ir_append(list, slice)));
}
