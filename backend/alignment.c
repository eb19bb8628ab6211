// Lua counts lines downward only, but some code runs before code that is written above it: the clauses of a
// comprehension or decorator before its body, and a piped call before its argument. Where each line of Lua
// must be the source's, and such code spans lines, this puts the Lua in the source's order without changing
// what it does.
#include "backend/lowering.h"

static bool spans_lines(const Lowering *l, uint32_t start, uint32_t end)
{
    const SourceText *file = &l->unit->source.file;
    return start < end && end <= file->length && memchr(file->text + start, '\n', end - start);
}

bool has_late_header(const Lowering *l, const IrNode *header, const IrNode *body)
{
    if (l->options->layout != LAYOUT_LINE_ALIGNED || !body || header->span.start < body->span.start) {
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
    Jumps jumps = find_jumps(l, body);
    if (jumps.has_return || jumps.has_break || jumps.has_continue || jumps.has_goto) {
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

// The call's piped argument, if it is on an earlier line and nothing but reads comes before it.
static IrNode **find_early_argument(const Lowering *l, IrNode *chain)
{
    IrNode *link = chain->items->next;
    while (link->kind == IR_FIELD && link->next) {
        link = link->next;
    }
    if (chain->items->kind > IR_WITH_TARGET || link->kind != IR_CALL || link->next) {
        return NULL;
    }
    IrNode **argument = &link->items;
    while (*argument && (*argument)->span.start > chain->items->span.start && (*argument)->kind <= IR_NAME) {
        argument = &(*argument)->next;
    }
    return *argument && spans_lines(l, (*argument)->span.start, chain->items->span.start) ? argument : NULL;
}

void lower_piped_value_first(Lowering *l, IrNode *chain)
{
    IrNode **argument = find_early_argument(l, chain);
    if (!argument) {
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
