// Lua counts lines downward only, but some code runs before code that is written above it: the clauses of a
// comprehension or decorator before its body, and a piped call before its argument. Where each line of Lua
// must be the source's, and such code spans lines, this puts the Lua in the source's order without changing
// what it does.
#include "backend/lower/core/lowering.h"

static bool spans_lines(const Lowering *l, uint32_t start, uint32_t end)
{
    const SourceText *file = &l->unit->source.file;
    return start < end && end <= file->length && memchr(file->text + start, '\n', end - start);
}

static bool has_jumps(Lowering *l, IrNode *statements)
{
    Jumps jumps = find_jumps(l, statements);
    return jumps.has_return || jumps.has_break || jumps.has_continue || jumps.has_goto;
}

bool has_late_header(const Lowering *l, const IrNode *header, const IrNode *body)
{
    if (!l->keeps_line_order || !body || header->span.start < body->span.start) {
        return false;
    }
    while (header->next) {
        header = header->next;
    }
    return spans_lines(l, body->span.start, header->span.end);
}

void begin_late_header(Lowering *l, EarlyBody *early, IrNode *header, IrNode *body)
{
    *early = (EarlyBody){.latest_offset = l->latest_offset, .scope = l->scope};
    if (!has_late_header(l, header, body)) {
        return;
    }
    if (has_jumps(l, body)) {
        // The body must stay where it is, so the header gives way: its code counts as the first line's.
        l->latest_offset = l->offset = offset_of(l, body);
        return;
    }
    early->function = make(l, EXPR_FUNCTION);
    early->variable = emit_temporary(l, "_body", early->function);
}

void begin_early_body(Lowering *l, EarlyBody *early, Destination *to)
{
    l->latest_offset = early->latest_offset;
    if (!early->function) {
        return;
    }
    LuaList parameters = {0};
    LuaList arguments = {0};
    for (const Scope *scope = l->scope; scope != early->scope; scope = scope->outer) {
        for (Symbol *symbol = scope->symbols; symbol; symbol = symbol->next) {
            if (symbol->kind == SYMBOL_LOCAL && symbol->name->binding == symbol) {
                list_add(&parameters, make_symbol(l, symbol));
                list_add(&arguments, make_symbol(l, symbol));
            }
        }
    }
    LuaNode *call = make_call(l, make_symbol(l, early->variable), NULL);
    if (l->has_varargs) {
        list_add(&parameters, make(l, EXPR_VARARGS));
        list_add(&arguments, make(l, EXPR_VARARGS));
        l->vararg_uses++;
    }
    LUA_FOR_EACH (parameter, parameters.first) {
        parameter->offset = early->function->offset;
    }
    early->function->left = parameters.first;
    call->right = arguments.first;

    // Any other destination is a variable, which the function can reach.
    bool is_returned = to->kind == TO_RETURN;
    deliver(l, call, is_returned ? *to : DISCARD);
    enter_frame(l, &early->frame, FRAME_CLOSURE);
    early->frame.hidden_levels = !is_returned;
    *to = is_returned ? to_return(&early->frame) : *to;
    early->frame.outside = enter_block(l, &early->function->body);
    l->cursor.live_locals = 0;
}

void end_early_body(Lowering *l, EarlyBody *early)
{
    if (early->function) {
        l->cursor = early->frame.outside;
        leave_frame(l);
    }
}

bool must_write_early(Lowering *l, uint32_t start, uint32_t later, IrNode *code)
{
    return l->keeps_line_order && spans_lines(l, start, later) && !has_jumps(l, code);
}

void begin_postponed(Lowering *l, Postponed *postponed)
{
    postponed->is_due = emit_temporary(l, "_is_due", NULL);
    postponed->outside = begin_statement(l, STAT_WHILE, make(l, EXPR_TRUE), NULL);
    postponed->in_loop = begin_if(l, make_symbol(l, postponed->is_due));
}

void end_postponed(Lowering *l, const Postponed *postponed)
{
    emit(l, make(l, STAT_BREAK));
    l->cursor = postponed->in_loop;
}

void run_postponed(Lowering *l, const Postponed *postponed)
{
    emit_set(l, postponed->is_due, make(l, EXPR_TRUE));
    l->cursor = postponed->outside;
}

// Tells whether Lua's `function a.b()` statement can assign to it, which counts as its first line.
static bool is_function_name(const LuaNode *target)
{
    while (target->kind == EXPR_FIELD) {
        target = target->left;
    }
    return target->kind == EXPR_SYMBOL || target->kind == EXPR_GLOBAL;
}

bool has_early_store(Lowering *l, const LuaNode *targets, IrNode *values, uint32_t start)
{
    while (targets && targets->kind == EXPR_SYMBOL) {
        targets = targets->next;
    }
    bool declares_class = values->kind == IR_CLASS && values->class.target;
    return targets && !declares_class && must_write_early(l, start, ir_last(values)->span.end, values);
}

// Fills a block of its own with the code that gives each of the temporaries its value. Returns whether that
// is one plain assignment.
static bool compute_values(Lowering *l, LuaNode *temporaries, IrNode *values)
{
    Destination to = {.kind = TO_TARGETS, .is_fresh = true, .collects_loops = true, .targets = temporaries};
    if (!values->next && is_construct(l, values)) {
        lower_into(l, values, to);
        return false;
    }
    Operands operands = begin_operands(l);
    int missing = -count_nodes(values);
    LUA_FOR_EACH (temporary, temporaries) {
        missing++;
    }
    LuaNode *results = lower_operand_list(l, &operands, values, missing > 0);
    release_operands(l, operands);
    bool is_plain = !l->cursor.last;
    deliver(l, results, to);
    return is_plain;
}

// A temporary for a field is named after it, so that an error in the store still says which field is nil.
static void evaluate_part(Lowering *l, LuaNode *part, bool leaves_locals)
{
    if (!leaves_locals || !is_own_local(l, part)) {
        const Name *name = part->kind == EXPR_FIELD    ? part->field.name
                           : part->kind == EXPR_GLOBAL ? part->name
                                                       : NULL;
        stabilize(l, part, name && name->is_lua_name ? temporary_hint(l, name) : "_object");
    }
}

void write_store_early(Lowering *l, LuaNode *targets, IrNode *values)
{
    l->effects++;
    if (!targets->next && !values->next && values->kind == IR_FUNCTION && is_function_name(targets)) {
        emit(l, make_binary_node(l, STAT_ASSIGN, targets, lower_value(l, values)))->flags =
            FUNCTION_STATEMENT;
        return;
    }
    LuaList temporaries = {0};
    LUA_FOR_EACH (target, targets) {
        list_add(&temporaries, make_symbol(l, new_temporary(l, "_value")));
        temporaries.last->symbol->final_target = target;
    }
    LuaNode *block = NULL;
    Cursor outside = enter_block(l, &block);
    bool is_plain = compute_values(l, temporaries.first, values);
    Cursor end = l->cursor;
    l->cursor = outside;
    LUA_FOR_EACH (target, targets) {
        if (target->kind == EXPR_FIELD || target->kind == EXPR_INDEX) {
            evaluate_part(l, target->left, is_plain);
        }
        if (target->kind == EXPR_INDEX) {
            evaluate_part(l, target->right, is_plain);
        }
    }
    emit_local(l, copy_list(l, temporaries.first), NULL);
    Postponed store;
    begin_postponed(l, &store);
    emit_assign(l, targets, temporaries.first);
    end_postponed(l, &store);
    emit_block(l, block, end);
    run_postponed(l, &store);
}

IrNode *write_early(Lowering *l, IrNode *value, Span later)
{
    if (!l->keeps_line_order || value->kind <= IR_NAME || !spans_lines(l, value->span.start, later.start)) {
        return value;
    }
    Unit *unit = l->unit;
    IrNode *alone = ir_copy(unit, value);
    if (has_jumps(l, alone)) {
        return value;
    }
    l->offset = offset_of(l, value);
    Frame frame;
    Scope scope;
    LuaNode *arguments;
    begin_closure(l, &frame, NULL);
    enter_scope(l, &scope);
    lower_into(l, alone, to_return(&frame));
    leave_scope(l);
    LuaNode *function = end_closure(l, &frame, &arguments);
    IrNode *callee = secret_name_for(l, emit_temporary(l, "_early", function), later);
    callee->next = ir_new_single(unit, IR_CALL, later, arguments ? ir_new(unit, IR_VARARGS, later) : NULL);
    IrNode *call = ir_new_single(unit, IR_CHAIN, later, callee);
    call->next = value->next;
    return call;
}

// The argument that a pipe put into the chain from an earlier line. `*follows_reads` tells whether nothing
// but the callee and constants come before it.
static IrNode **find_piped_argument(const Lowering *l, IrNode *chain, bool *follows_reads)
{
    uint32_t start = chain->items->span.start;
    *follows_reads = chain->items->kind <= IR_WITH_TARGET;
    IR_FOR_EACH (link, chain->items->next) {
        for (IrNode **argument = &link->items; link->kind == IR_CALL && *argument;
             argument = &(*argument)->next) {
            if (spans_lines(l, (*argument)->span.start, start)) {
                return argument;
            }
            *follows_reads &= (*argument)->kind <= IR_VARARGS;
        }
        *follows_reads &= link->kind == IR_FIELD;
    }
    return NULL;
}

void lower_piped_value_first(Lowering *l, IrNode *chain)
{
    bool follows_reads;
    IrNode **argument = find_piped_argument(l, chain, &follows_reads);
    if (!argument) {
        return;
    }
    if (!follows_reads) {
        *argument = write_early(l, *argument, chain->items->span);
        l->offset = offset_of(l, chain->items);
        return;
    }
    IrNode *value = *argument;
    bool is_packed = !value->next && !has_one_value(l, value);
    Symbol *piped = emit_temporary(l, "_piped", NULL);
    Cursor start = l->cursor;
    emit_set(l, piped, is_packed ? make_pack(l, lower_open_value(l, value)) : lower_value(l, value));
    confine_temporaries(l, start);
    piped->is_packed = is_packed;
    *argument = secret_name_for(l, piped, chain->items->span);
    (*argument)->next = value->next;
    l->offset = offset_of(l, chain->items);
}
