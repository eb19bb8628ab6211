// Lowers the two statements that govern the rest of their block: `close`, and an assignment to `...`.
// For the second, and for the first below Lua 5.4, that rest becomes a closure.
#include "backend/lower/statements/statements.h"

bool is_close_declaration(IrNode *statement)
{
    statement = ir_undecorated(statement);
    return statement->kind == IR_DECLARE && statement->op == DECLARE_CLOSE;
}

bool encloses_rest(const Lowering *l, IrNode *statement)
{
    if (statement->kind == IR_ASSIGN) {
        return ir_last(statement->assignment.targets)->kind == IR_VARARGS;
    }
    return !l->target->has_attributes && is_close_declaration(statement);
}

// Declares the variables as constants, and returns their names.
static IrNode *declare_closed(Lowering *l, IrNode *statement)
{
    IrNode *declaration = ir_undecorated(statement);
    IrNode *names = list_target_names(l, declaration->assignment.targets);
    declaration->op = DECLARE_CONST;
    Cursor start = l->cursor;
    lower_statement(l, statement, DISCARD);
    confine_temporaries(l, start);
    return names;
}

OUT_OF_LINE void lower_native_close(Lowering *l, IrNode *statement)
{
    IR_FOR_EACH (name, declare_closed(l, statement)) {
        LuaNode *variable = lower_name(l, name);
        LuaNode *last = l->cursor.last;
        if (!last || last->kind != STAT_LOCAL || last->flags != LOCAL_CONST || last->left->next ||
            variable->kind != EXPR_SYMBOL || last->left->symbol != variable->symbol) {
            last = emit_local(l, make_symbol(l, new_temporary(l, "_closed")), variable);
        }
        last->flags = LOCAL_CLOSE;
        l->native_closes++;
    }
}

static void close_after_rest(Lowering *l, IrNode *name, IrNode *rest, Destination to)
{
    if (!name) {
        lower_statements(l, rest, to);
        return;
    }
    unit_enter(l->unit, name->span);
    LuaNode *value = stabilize(l, lower_name(l, name), "_closed");
    LuaNode *spelling = make_text(l, EXPR_STRING, name->name->text, name->name->length);
    emit(l, call_library(l, HELPER_CHECK_CLOSABLE, list_of(copy_node(l, value), spelling)));
    Guard guard;
    begin_guard(l, &guard, true);
    close_after_rest(l, name->next, rest, to);
    end_guarded_body(l, &guard);

    Cursor outside = begin_if(l, copy_node(l, value));
    LuaNode *handler = make_field(l, call_library(l, GLOBAL_GETMETATABLE, copy_node(l, value)), "__close");
    emit(l, make_call(l, handler, list_of(copy_node(l, value), make_symbol(l, guard.error))));
    l->cursor = outside;
    end_guard(l, &guard);
    unit_leave(l->unit);
}

// Tells whether the closure for the rest of the block can be called as `return closure()`. That holds if the
// block's value is returned anyway, and no jump but `return` can leave it.
static bool is_tail(const Lowering *l, Destination to)
{
    if (to.kind != TO_RETURN || l->label_count) {
        return false;
    }
    const Frame *frame = l->frame;
    while (frame != to.function && !frame->takes_break &&
           (frame->kind == FRAME_SKIPPABLE || frame->passes_returns)) {
        frame = frame->outer;
    }
    return frame == to.function && frame->takes_return;
}

static void lower_varargs_assignment(Lowering *l, IrNode *statement, Destination to)
{
    LuaNode *values = lower_list(l, statement->assignment.values);
    if (l->keeps_line_order) { // as arguments, they would come below the rest
        values = make_unpack(l, emit_temporary(l, "_values", make_pack(l, values)));
    }
    LuaList parameters = {0};
    IR_FOR_EACH (target, statement->assignment.targets) {
        list_add(&parameters,
                 target->next ? make_symbol(l, new_temporary(l, "_value")) : make(l, EXPR_VARARGS));
    }
    bool is_returned = is_tail(l, to);
    bool had_varargs = l->has_varargs;
    uint32_t vararg_uses = l->vararg_uses;
    Frame frame;
    begin_closure(l, &frame, parameters.first);
    frame.passes_returns = is_returned;
    l->has_varargs = true;
    const LuaNode *parameter = parameters.first;
    for (IrNode *target = statement->assignment.targets; target->next; target = target->next) {
        assign_value(l, target, copy_node(l, parameter), OP_NONE);
        parameter = parameter->next;
    }
    to.falls_off |= is_returned;
    lower_statements(l, statement->next, to);
    LuaNode *no_arguments;
    LuaNode *call = make_call(l, end_closure(l, &frame, &no_arguments), values);
    l->has_varargs = had_varargs;
    l->vararg_uses = vararg_uses;
    if (is_returned) {
        emit_return(l, to.function, call);
    } else {
        emit(l, call);
        finish_exits(l, &frame);
    }
}

OUT_OF_LINE void lower_with_rest(Lowering *l, IrNode *statement, Destination to)
{
    uint32_t offset = l->offset;
    l->offset = offset_of(l, statement);
    unit_enter(l->unit, statement->span);
    if (statement->kind == IR_ASSIGN) {
        emit_comments(l, statement->span.start, statement->span.start);
        lower_varargs_assignment(l, statement, to);
    } else {
        close_after_rest(l, declare_closed(l, statement), statement->next, to);
    }
    unit_leave(l->unit);
    l->offset = offset;
}
