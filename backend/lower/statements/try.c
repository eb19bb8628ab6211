// Lowers `try`. The body becomes a closure, which return, break and continue can still leave (jump.c).
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/statements/statements.h"

// Stands in for an error that is nil or false, so that a catch block can always concatenate it.
static const char UNKNOWN_ERROR[] = "Runtime Error";

void begin_guard(Lowering *l, Guard *guard, bool raises_again)
{
    guard->raises_again = raises_again;
    begin_closure(l, &guard->frame, NULL);
    guard->frame.hidden_levels = 2; // the closure and pcall
}

static bool is_error_function(const LuaNode *callee)
{
    if (callee->kind == EXPR_SYMBOL) {
        return callee->symbol->is_namesake_copy && name_is(callee->symbol->name, "error");
    }
    return callee->kind == EXPR_GLOBAL && name_is(callee->name, "error");
}

void skip_hidden_levels(Lowering *l, const LuaNode *callee, LuaNode *arguments)
{
    LuaNode *level = arguments ? arguments->next : NULL;
    if (!level || level->next || !is_error_function(callee) ||
        (level->kind == EXPR_NUMBER && level->text.length == 1 && level->text.bytes[0] <= '1')) {
        return;
    }
    uint64_t hidden = 0;
    for (const Frame *frame = l->frame; frame->kind != FRAME_FUNCTION; frame = frame->outer) {
        hidden += frame->hidden_levels;
    }
    if (hidden && level->kind == EXPR_NUMBER && level->text.length == 1) {
        arguments->next = make_integer(l, hidden + (uint64_t)(level->text.bytes[0] - '0'));
    } else if (hidden) {
        arguments->next = call_library(l, HELPER_ERROR_LEVEL, list_of(level, make_integer(l, hidden)));
    }
}

void end_guarded_body(Lowering *l, Guard *guard)
{
    LuaNode *arguments;
    LuaNode *body = end_closure(l, &guard->frame, &arguments);
    guard->succeeded = new_temporary(l, "_ok");
    guard->error = new_temporary(l, "_error");
    Library protector = GLOBAL_PCALL;
    if (guard->raises_again && l->options->records_frames && l->target->nests_message_handlers) {
        protector = GLOBAL_XPCALL;
        arguments = list_of(make_library(l, HELPER_RECORD_FRAMES), arguments);
    }
    emit_local(l, list_of(make_symbol(l, guard->succeeded), make_symbol(l, guard->error)),
               make_call(l, make_library(l, protector), list_of(body, arguments)));
}

static Cursor begin_if_failed(Lowering *l, const Guard *guard)
{
    return begin_if(l, make_not(l, make_symbol(l, guard->succeeded)));
}

void end_guard(Lowering *l, Guard *guard)
{
    assert(guard->raises_again);
    Cursor outside = begin_if_failed(l, guard);
    emit(l, make_call(l, make_library(l, GLOBAL_ERROR),
                      list_of(make_symbol(l, guard->error), make_integer(l, 0))));
    l->cursor = outside;
    finish_exits(l, &guard->frame);
}

static void lower_catch_block(Lowering *l, const IrNode *attempt, Symbol *error, Destination to)
{
    Symbol *variable = declare(l, facts_of(attempt).implicit);
    emit_local(l, make_symbol(l, variable),
               make_binary(l, make_symbol(l, error), OP_OR, make_string(l, UNKNOWN_ERROR)));
    lower_statements(l, attempt->attempt.catch_clause->block.body, to);
}

static void lower_try_and_catch(Lowering *l, IrNode *node, Destination to)
{
    Guard guard;
    begin_guard(l, &guard, false);
    lower_statements(l, node->attempt.body, to);
    end_guarded_body(l, &guard);
    Cursor outside = begin_if_failed(l, &guard);
    if (node->attempt.catch_clause) {
        lower_catch_block(l, node, guard.error, to);
    } else if (to.kind == TO_RETURN) {
        deliver(l, make(l, EXPR_NIL), to);
    } else {
        deliver_nothing(l, to);
    }
    l->cursor = outside;
    finish_exits(l, &guard.frame);
}

static void lower_try_for_values(Lowering *l, IrNode *node, Destination to)
{
    // The finally block must not see the result yet, and a body that fails must leave nothing behind.
    bool is_staged = node->attempt.finally_clause && (to.kind == TO_TARGETS || to.kind == TO_LIST);
    Destination result = is_staged ? begin_scratch(l, to, 1) : to;
    result.is_fresh = false;
    if (!node->attempt.finally_clause) {
        lower_try_and_catch(l, node, result);
        return;
    }
    Guard guard;
    begin_guard(l, &guard, true);
    if (node->attempt.catch_clause) {
        lower_try_and_catch(l, node, result);
    } else {
        lower_statements(l, node->attempt.body, result);
    }
    end_guarded_body(l, &guard);
    Cursor outside = begin_confined(l);
    lower_statements(l, node->attempt.finally_clause->block.body, DISCARD);
    l->cursor = outside;
    end_guard(l, &guard);
    if (is_staged) {
        finish_scratch(l, result, to);
    }
}

static bool cannot_fail(const Lowering *l, const IrNode *node)
{
    return ir_is_atom(node) && (node->kind != IR_NAME || names_local(l, node));
}

// `try f x` needs no closure if nothing but the call itself can fail.
static bool is_plain_call(const Lowering *l, const IrNode *body)
{
    if (!body || body->next || body->kind != IR_CHAIN) {
        return false;
    }
    const IrNode *call = body->items->next;
    if (call->kind != IR_CALL || call->next || body->items->kind != IR_NAME || !cannot_fail(l, body->items)) {
        return false;
    }
    const IrNode *argument = call->items;
    while (argument && cannot_fail(l, argument)) {
        argument = argument->next;
    }
    return !argument;
}

// Lua calls a message handler with the error alone. So if the catch block uses `...`, those values wait in a
// table.
static LuaNode *lower_handler(Lowering *l, IrNode *clause, Frame *frame, bool wants_values)
{
    LuaNode *arguments;
    Symbol *error = declare(l, clause->block.head->definition);
    uint32_t offset = l->offset;
    l->offset = offset_of(l, clause);
    begin_closure(l, frame, NULL);
    lower_statements(l, clause->block.body, wants_values ? to_return(frame) : DISCARD);
    LuaNode *handler = end_closure(l, frame, &arguments);
    l->offset = offset;
    if (arguments) {
        LuaNode *call =
            make_call(l, handler, make_unpack(l, emit_temporary(l, "_arguments", make_pack(l, arguments))));
        handler = make(l, EXPR_FUNCTION);
        handler->body = make_unary_node(l, STAT_RETURN, call);
    }
    handler->left = make_symbol(l, error);
    return handler;
}

// A jump out of the body sets its code first, and a variable is closed after that. If closing fails, the
// error replaces the jump. Returns the call's results.
static LuaNode *cancel_exit_if_failed(Lowering *l, const Frame *frame, LuaNode *call)
{
    Symbol *results = emit_temporary(l, "_results", make_pack(l, call));
    Cursor outside = begin_if(l, make_not(l, make_index(l, make_symbol(l, results), make_integer(l, 1))));
    emit_set(l, frame->exit_code, make(l, EXPR_NIL));
    l->cursor = outside;
    return make_unpack(l, results);
}

static LuaNode *lower_protected_call(Lowering *l, IrNode *node, bool wants_values)
{
    IrNode *body = node->attempt.body;
    Frame body_frame = {0};
    Frame handler_frame = {0};
    uint32_t native_closes = l->native_closes;
    LuaNode *function;
    LuaNode *arguments;
    bool passes_arguments =
        !node->attempt.catch_clause || (l->target->xpcall_takes_arguments && !l->target->stays_portable);
    if (is_plain_call(l, body)) {
        function = lower_value(l, body->items);
        arguments = lower_list(l, body->items->next->items);
    } else {
        begin_closure(l, &body_frame, NULL);
        lower_statements(l, body, wants_values ? to_return(&body_frame) : DISCARD);
        function = end_closure(l, &body_frame, &arguments);
    }
    Library protector = GLOBAL_PCALL;
    if (node->attempt.catch_clause) {
        protector = arguments && !passes_arguments ? HELPER_XPCALL : GLOBAL_XPCALL;
        arguments =
            list_of(lower_handler(l, node->attempt.catch_clause, &handler_frame, wants_values), arguments);
    }
    LuaNode *call = make_call(l, make_library(l, protector), list_of(function, arguments));
    bool may_cancel = body_frame.exits && l->native_closes != native_closes;
    if (may_cancel) {
        call = cancel_exit_if_failed(l, &body_frame, call);
    }
    if (wants_values) {
        return finish_call(l, &handler_frame, finish_call(l, &body_frame, call));
    }
    if (!may_cancel) {
        emit(l, call);
    }
    finish_exits(l, &body_frame);
    finish_exits(l, &handler_frame);
    return NULL;
}

static void deliver_if_succeeded(Lowering *l, LuaNode *call, Destination to)
{
    if (to.kind == TO_RETURN) {
        deliver(l, call_library(l, HELPER_IF_OK, call), to);
        return;
    }
    Symbol *succeeded = new_temporary(l, "_ok");
    LuaList names = {0};
    LuaList results = {0};
    list_add(&names, make_symbol(l, succeeded));
    const LuaNode *target = to.kind == TO_TARGETS ? to.targets : NULL;
    do {
        list_add(&names, make_symbol(l, new_temporary(l, "_value")));
        list_add(&results, copy_node(l, names.last));
    } while (target && (target = target->next) != NULL);
    emit_local(l, names.first, call);
    Cursor outside = begin_check(l, make_symbol(l, succeeded));
    deliver(l, results.first, to);
    begin_else(l, outside);
    deliver_nothing(l, to);
    l->cursor = outside;
}

OUT_OF_LINE void lower_try(Lowering *l, IrNode *node, Destination to)
{
    if (node->op == TRY_VALUES) {
        lower_try_for_values(l, node, to);
        return;
    }
    LuaNode *call = lower_protected_call(l, node, to.kind != TO_DISCARD);
    if (call) {
        (node->op == TRY_STATUS ? deliver : deliver_if_succeeded)(l, call, to);
    }
}
