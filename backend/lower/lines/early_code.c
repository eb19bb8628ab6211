// Writes code as a function on its own line, to be called after code that stands further down.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/lines/lines.h"

static bool spans_lines(const Lowering *l, uint32_t start, uint32_t end)
{
    const SourceText *file = &l->unit->source.file;
    return start < end && end <= file->length && memchr(file->text + start, '\n', end - start);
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

static const Scope *outer_header_scope(const Scope *scope)
{
    return scope->outer->owner == scope->owner ? scope->outer : NULL;
}

// The body's function would get copies of the header's variables, and so lose what is assigned to them.
static bool has_changing_variables(const IrNode *node)
{
    for (const Scope *scope = facts_of(node).scope; scope; scope = outer_header_scope(scope)) {
        for (const Definition *definition = scope->definitions; definition; definition = definition->next) {
            if (definition->is_reassigned) {
                return true;
            }
        }
    }
    return false;
}

void begin_late_header(Lowering *l, EarlyBody *early, const IrNode *node, IrNode *header, IrNode *body)
{
    *early = (EarlyBody){.latest_offset = l->latest_offset, .node = node};
    if (!has_late_header(l, header, body)) {
        return;
    }
    if (has_any_jump(l->unit, body) || has_changing_variables(node)) {
        // The body cannot become a function. So the header, which must come first in the Lua, is put on the
        // body's first line.
        l->latest_offset = l->offset = offset_of(l, body);
        return;
    }
    early->function = make(l, EXPR_FUNCTION);
    early->variable = emit_temporary(l, "_body", early->function);
}

static bool has_namesake(const LuaNode *variables, const Symbol *symbol)
{
    while (variables && variables->symbol->name != symbol->name) {
        variables = variables->next;
    }
    return variables != NULL;
}

void begin_early_body(Lowering *l, EarlyBody *early, Destination *to)
{
    l->latest_offset = early->latest_offset;
    if (!early->function) {
        return;
    }
    LuaList parameters = {0};
    LuaList arguments = {0};
    for (const Scope *scope = facts_of(early->node).scope; scope; scope = outer_header_scope(scope)) {
        for (const Definition *definition = scope->definitions; definition; definition = definition->next) {
            Symbol *symbol = is_local(definition) ? l->symbols[definition->id] : NULL;
            if (symbol && !has_namesake(parameters.first, symbol)) {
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

    // A value that is to be returned comes back through the call. The function stores any other by itself.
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
    return l->keeps_line_order && spans_lines(l, start, later) && !has_any_jump(l->unit, code);
}

IrNode *write_early(Lowering *l, IrNode *value, Span later)
{
    if (!l->keeps_line_order || ir_is_atom(value) || !spans_lines(l, value->span.start, later.start)) {
        return value;
    }
    Unit *unit = l->unit;
    IrNode *alone = ir_copy(unit, value);
    if (has_any_jump(l->unit, alone)) {
        return value;
    }
    l->offset = offset_of(l, value);
    Frame frame;
    LuaNode *arguments;
    begin_closure(l, &frame, NULL);
    lower_into(l, alone, to_return(&frame));
    LuaNode *function = end_closure(l, &frame, &arguments);
    IrNode *callee = temporary_name_for(l, emit_temporary(l, "_early", function), later);
    callee->next = ir_new_single(unit, IR_CALL, later, arguments ? ir_new(unit, IR_VARARGS, later) : NULL);
    IrNode *call = ir_new_single(unit, IR_CHAIN, later, callee);
    call->next = value->next;
    return call;
}

// Finds the argument that a pipe put into the chain from an earlier line. `*follows_reads` is set if only the
// callee and constants come before it, so that it may be computed first.
static IrNode **find_piped_argument(const Lowering *l, IrNode *chain, bool *follows_reads)
{
    uint32_t start = chain->items->span.start;
    *follows_reads = ir_is_atom(chain->items) || chain->items->kind == IR_WITH_TARGET;
    IR_FOR_EACH (link, chain->items->next) {
        for (IrNode **argument = &link->items; link->kind == IR_CALL && *argument;
             argument = &(*argument)->next) {
            if (spans_lines(l, (*argument)->span.start, start)) {
                return argument;
            }
            *follows_reads &= ir_is_constant(*argument) || (*argument)->kind == IR_VARARGS;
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
    bool is_packed = !value->next && !has_one_value(l->unit, value);
    Symbol *piped = emit_temporary(l, "_piped", NULL);
    Cursor start = l->cursor;
    emit_set(l, piped, is_packed ? make_pack(l, lower_open_value(l, value)) : lower_value(l, value));
    confine_temporaries(l, start);
    piped->is_packed = is_packed;
    *argument = temporary_name_for(l, piped, chain->items->span);
    (*argument)->next = value->next;
    l->offset = offset_of(l, chain->items);
}
