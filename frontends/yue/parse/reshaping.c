// Moves and adds statements where --compat=0.34 calls for it (see ir/support/readings.h). Otherwise the tree
// keeps the shape of the source.
#include "frontends/yue/parse/actions.h"
#include "ir/walk.h"

static void hide_piped_result(Unit *unit, IrNode *statement, void *context)
{
    (void)context;
    IrNode **rest = yue_backcall_body(statement);
    if (rest) {
        yue_hide_piped_results(unit, *rest);
        return;
    }
    for (const IrNode *pipe = statement; pipe->kind == IR_PIPE; pipe = pipe->binary.left) {
        if (pipe->notation & IR_STARTS_LINE) {
            statement->next = build_nothing(unit, (Span){statement->span.end, statement->span.end}, NULL);
            return;
        }
    }
}

void yue_hide_piped_results(Unit *unit, IrNode *body)
{
    visit_results(unit, body, hide_piped_result, NULL);
}

IrNode *yue_class_body(Parser *p, IrList statements)
{
    IrNode *last = statements.last;
    if (p->unit->readings.text.condition_takes_class && !p->class_decorator && (last->flags & IR_DECORATOR) &&
        is_braceless_table(ir_undecorated(last))) {
        IrNode **place = &statements.first;
        while (*place != last) {
            place = &(*place)->next;
        }
        statements.last = *place = ir_undecorated(last);
        p->class_decorator = last;
    }
    return yue_block(p, statements, true);
}

IrNode *yue_statement(Parser *p, IrNode *statement)
{
    IrNode *decorator = p->class_decorator;
    if (statement->span.end != decorator->span.end) {
        return statement;
    }
    p->class_decorator = NULL;
    decorator->span.start = statement->span.start;
    IrNode *holder = decorator->kind == IR_IF ? decorator->items : decorator;
    holder->span.start = statement->span.start;
    holder->block.body = statement;
    return decorator;
}

static bool may_export(const IrNode *with)
{
    if (with->kind != IR_WITH || (with->flags & IR_IF_PRESENT)) {
        return false;
    }
    IR_FOR_EACH (statement, with->block.body) {
        if (statement->kind == IR_EXPORT || (!statement->next && may_export(statement))) {
            const IrNode *subject = with->block.head;
            return subject->kind != IR_ASSIGN || !subject->assignment.targets->next;
        }
    }
    return false;
}

// Its name is the keyword, so it can be no variable of the program.
static IrNode *with_variable(Unit *unit, Span span)
{
    return ir_noted(ir_new_named(unit, IR_NAME, span, unit_name(unit, "with")), IR_MADE_UP);
}

// Makes each use of the target of a `with` a use of the variable.
static bool name_target(IrNode *node, void *context)
{
    Unit *unit = context;
    if (node->kind == IR_CHAIN && node->items->kind == IR_WITH_TARGET) {
        IrNode *links = node->items->next;
        node->items = with_variable(unit, node->items->span);
        node->items->next = links;
    } else if (node->kind == IR_WITH) {
        ir_walk(unit, node->block.head, name_target, unit);
    }
    return node->kind != IR_WITH;
}

// Returns the statements that stand for the `with`. Its subject goes in a variable.
static IrNode *open_with(Unit *unit, IrNode *with)
{
    IrNode *subject = with->block.head;
    IrNode *value = subject->kind == IR_ASSIGN ? subject->assignment.values : subject;
    IrNode *variable = with_variable(unit, subject->span);
    IrList statements = ir_list(
        ir_with_operator(ir_new_double(unit, IR_DECLARE, subject->span, variable, value), DECLARE_LOCAL));
    if (subject->kind == IR_ASSIGN) {
        subject->assignment.values = ir_copy(unit, variable);
        statements = ir_append(statements, subject);
    }
    ir_walk(unit, with->block.body, name_target, unit);
    statements.last->next = with->block.body;
    return statements.first;
}

IrNode *yue_file(Parser *p, IrList statements)
{
    Unit *unit = p->unit;
    if (p->class_decorator) {
        reject_decorated_member(unit, p->class_decorator);
    }
    IrNode *body = yue_block(p, statements, false);
    bool is_expansion = p->scanner->source.base > 0;
    if (unit->readings.tree.last_with_may_export && !is_expansion) {
        for (IrNode **statement = &body; *statement; statement = &(*statement)->next) {
            if (!(*statement)->next && may_export(*statement)) {
                *statement = open_with(unit, *statement);
            }
        }
    }
    if (unit->readings.tree.line_pipe_is_not_returned && !is_expansion) {
        yue_hide_piped_results(unit, body);
    }
    return body;
}
