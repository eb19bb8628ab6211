// Writes blocks and statements. The last statement of a block gives the block's value.
#include "analysis/shadow/writer.h"

// A `return` must end its block in Lua, so each has one of its own.
void shadow_begin_result(ShadowWriter *w, ShadowUse use)
{
    assert(use != USE_DISCARD);
    shadow_add(w, use == USE_COLLECT ? "do return " SHADOW_HELPERS ".list(" : "do return ");
    w->frame.has_result = true;
}

void shadow_end_result(ShadowWriter *w, ShadowUse use)
{
    shadow_add(w, use == USE_COLLECT ? ") end" : " end");
}

static void deliver(ShadowWriter *w, IrNode *values, ShadowUse use)
{
    if (use == USE_DISCARD) {
        shadow_discard(w, values);
        return;
    }
    shadow_begin_line(w, values && values->kind == IR_FUNCTION ? values : NULL);
    shadow_begin_result(w, use);
    shadow_values(w, values);
    shadow_end_result(w, use);
}

void shadow_discard(ShadowWriter *w, IrNode *values)
{
    if (values) {
        shadow_begin_line(w, NULL);
        shadow_add(w, SHADOW_UNKNOWN "{");
        shadow_values(w, values);
        shadow_add(w, "};");
    }
}

static bool raises_error(const IrNode *node)
{
    const IrNode *head = node->kind == IR_CHAIN ? node->items : NULL;
    return head && ir_is_name(head, "error") && head->next->kind == IR_CALL && !head->next->next;
}

// A call stands alone, since `assert x` narrows a type only so. So does `error`, which gives no value.
static void write_expression_statement(ShadowWriter *w, IrNode *node, ShadowUse use)
{
    use = raises_error(node) ? USE_DISCARD : use;
    bool is_call = use == USE_DISCARD && last_link_kind(node) == IR_CALL;
    shadow_begin_line(w, node->kind == IR_FUNCTION ? node : NULL);
    if (use == USE_DISCARD) {
        shadow_add(w, is_call ? "" : SHADOW_UNKNOWN "{");
        shadow_value(w, node);
        shadow_add(w, is_call ? ";" : "};");
    } else {
        shadow_begin_result(w, use);
        shadow_value(w, node);
        shadow_end_result(w, use);
    }
}

// Where a jump goes does not bear on types. That the code after it is not reached does: it narrows them.
static void write_jump(ShadowWriter *w, IrNode *jump)
{
    IrNode *values = jump->kind == IR_RETURN || jump->kind == IR_BREAK ? jump->items : NULL;
    bool gives_result = jump->kind == IR_RETURN ? !w->frame.is_made_up : values && w->frame.yields_on_break;
    if (gives_result) {
        deliver(w, values, USE_RETURN);
        return;
    }
    shadow_discard(w, values);
    if (w->frame.is_in_loop) {
        shadow_add(w, "\nbreak;");
    }
}

static void write_statement(ShadowWriter *w, IrNode *node, ShadowUse use)
{
    switch (node->kind) {
    case IR_ASSIGN:
        shadow_assign(w, node->assignment.targets, node->assignment.values);
        break;
    case IR_ASSIGN_EACH:
        shadow_assign_each(w, node);
        break;
    case IR_UPDATE:
        shadow_update(w, node);
        break;
    case IR_DECLARE:
        shadow_declaration(w, node);
        break;
    case IR_DECLARE_ALL:
        shadow_declare_ahead(w, node);
        break;
    case IR_EXPORT:
        shadow_export(w, node);
        break;
    case IR_RETURN:
    case IR_BREAK:
    case IR_CONTINUE:
    case IR_GOTO:
        write_jump(w, node);
        break;
    case IR_VALUES:
        deliver(w, node->items, use);
        break;
    case IR_PAIR:
        shadow_class_field(w, node);
        break;
    case IR_CLASS:
        shadow_class(w, node, use);
        break;
    case IR_IF:
    case IR_SWITCH:
        shadow_branches(w, node, use);
        break;
    case IR_ERROR:
        IR_FOR_EACH (part, node->items) {
            shadow_statement(w, part, USE_DISCARD);
        }
        break;
    case IR_MACRO_DEFINITION:
        shadow_discard(w, node->assignment.values);
        break;
    case IR_LABEL:
    case IR_ANNOTATION:
        break;
    default:
        write_expression_statement(w, node, use);
    }
}

// Some constructs have a value only if a `break` gives one or a loop collects one, which takes a function.
static void write_construct(ShadowWriter *w, IrNode *node, ShadowUse use)
{
    IrNode *body = node->kind == IR_DO ? node->items : node->block.body;
    bool collects = ir_is_loop(node) && use != USE_RETURN && !(node->flags & IR_DECORATOR);
    if (use != USE_DISCARD && (collects || count_break_values(&w->file->unit, body))) {
        write_expression_statement(w, node, use);
    } else if (ir_is_loop(node)) {
        shadow_loop(w, node, USE_DISCARD);
    } else if (node->kind == IR_WITH) {
        shadow_with(w, node, use);
    } else {
        shadow_begin_line(w, NULL);
        shadow_add(w, "do");
        shadow_block(w, body, use);
        shadow_add(w, "\nend");
    }
}

void shadow_statement(ShadowWriter *w, IrNode *statement, ShadowUse use)
{
    if (!shadow_enter(w)) {
        return;
    }
    if (statement->flags & IR_DECORATOR) {
        shadow_declare_ahead(w, statement);
    } else if (!w->commented) {
        w->commented = statement;
    }
    if (statement->kind == IR_DO || statement->kind == IR_WITH || ir_is_loop(statement)) {
        write_construct(w, statement, use);
    } else if (statement->kind == IR_TRY && (use == USE_DISCARD || statement->op != TRY_STATUS)) {
        shadow_try(w, statement, use);
    } else {
        write_statement(w, statement, use);
    }
    if (w->commented) {
        shadow_begin_line(w, NULL);
    }
    shadow_write_trailing_cast(w, statement->span.end);
    shadow_leave(w);
}

void shadow_block(ShadowWriter *w, IrNode *statements, ShadowUse use)
{
    int locals = w->frame.locals;
    bool has_varargs = w->frame.has_varargs;
    IR_FOR_EACH (statement, statements) {
        shadow_statement(w, statement, statement->next ? USE_DISCARD : use);
    }
    w->frame.locals = locals;
    w->frame.has_varargs = has_varargs;
}
