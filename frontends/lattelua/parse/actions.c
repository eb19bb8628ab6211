#include "frontends/lattelua/parse/actions.h"

static void collect_nothing(Parser *p, IrNode *statement)
{
    unit_enter(p->unit, statement->span);
    switch (statement->kind) {
    case IR_LOOP:
        lattelua_returned(p, lattelua_check_dropped_value(p, statement->block.body));
        break;
    case IR_IF:
    case IR_SWITCH:
        IR_FOR_EACH (clause, statement->kind == IR_IF ? statement->items : statement->block.body) {
            lattelua_returned(p, clause->block.body);
        }
        break;
    case IR_DO:
        lattelua_returned(p, statement->items);
        break;
    default:
        break;
    }
    unit_leave(p->unit);
}

IrNode *lattelua_returned(Parser *p, IrNode *statements)
{
    if (statements) {
        collect_nothing(p, ir_last(statements));
    }
    return statements;
}

IrNode *lattelua_block(Parser *p, IrList statements)
{
    merge_braceless_tables(statements);
    for (IrNode *statement = statements.first; statement->next; statement = statement->next) {
        collect_nothing(p, statement);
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
