// Keeps operands in order. When one needs statements, as `b?.c` does in `f a!, b?.c`, they go in front of
// the whole statement; so the operands to its left are first saved in temporaries, if that could matter.
//
// Each operand is lowered into a block of its own. Nearly always that block stays empty, and nothing more
// happens.
#include "backend/lower/core/core.h"
#include "backend/lower/expressions/expressions.h"

// Lifting takes locals, of which Lua allows 200. Past these limits, an operand's statements go into a closure
// instead, which is slower but takes none.
enum {
    MAX_STATEMENT_TEMPORARIES = 32,
    MAX_LOCALS_FOR_LIFTING = 160,
    MAX_OPERANDS_TO_SAVE = 64
};

typedef struct PendingOperand {
    LuaNode *value;
    uint32_t effects; // the count once it was evaluated
    bool is_callee;
} PendingOperand;

static size_t pending_count(const Lowering *l)
{
    return BUFFER_COUNT(&l->operands, PendingOperand);
}

Operands begin_operands(const Lowering *l)
{
    return (Operands){pending_count(l), pending_count(l)};
}

void release_operands(Lowering *l, Operands operands)
{
    assert(operands.base <= pending_count(l)); // they are released in the reverse order of their start
    l->operands.length = operands.base * sizeof(PendingOperand);
}

static bool is_stable(const LuaNode *value)
{
    if (value->kind == EXPR_SYMBOL) {
        const Symbol *symbol = value->symbol;
        return !symbol->is_scratch && (symbol->kind == SYMBOL_TEMPORARY || symbol->is_const);
    }
    return is_constant(value);
}

LuaNode *hold_operand(Lowering *l, LuaNode *value)
{
    // Making a function has no effect, so it need not be saved, unless its text must stay above that of later
    // operands.
    bool can_move = value->kind == EXPR_FUNCTION && !l->keeps_line_order;
    if (!is_constant(value) && !can_move && value->kind != EXPR_VARARGS) {
        BUFFER_PUSH(&l->operands, PendingOperand) = (PendingOperand){value, l->effects, false};
    }
    return value;
}

bool is_own_local(const Lowering *l, const LuaNode *value)
{
    return value->kind == EXPR_SYMBOL && value->symbol->kind == SYMBOL_LOCAL &&
           value->symbol->function_depth == l->function_depth;
}

// The original compilers make a function of a construct that is an operand. A local from outside it is then
// an upvalue, which Lua reads in its turn.
bool is_read_late(const Lowering *l, const LuaNode *value)
{
    return l->meanings->reads_locals_late && is_own_local(l, value) &&
           value->symbol->operand_depth == l->operand_depth;
}

LuaNode *hold_unless_read_late(Lowering *l, LuaNode *value)
{
    return is_read_late(l, value) ? value : hold_operand(l, value);
}

void hold_callee(Lowering *l, LuaNode *callee)
{
    if (!is_constant(callee) && callee->kind != EXPR_FUNCTION && callee->kind != EXPR_VARARGS) {
        BUFFER_PUSH(&l->operands, PendingOperand) = (PendingOperand){callee, l->effects, true};
    } else {
        hold_operand(l, callee);
    }
}

static Symbol *save(Lowering *l, LuaNode *value, const char *hint)
{
    assert(!is_statement_kind(value->kind));
    LuaNode *original = make_twin(l, value);
    Symbol *temporary = emit_stand_in(l, hint, list_of(original, NULL));
    if (value->kind == EXPR_SYMBOL && !value->symbol->is_scratch) {
        temporary->alias_of = value->symbol;
    }
    return temporary;
}

LuaNode *stabilize(Lowering *l, LuaNode *value, const char *hint)
{
    if (!is_stable(value)) {
        Symbol *temporary = save(l, value, hint);
        value->kind = EXPR_SYMBOL;
        value->op = value->flags = 0;
        value->offset = l->offset;
        value->symbol = temporary;
    }
    return value;
}

Symbol *stabilize_to_symbol(Lowering *l, LuaNode *value, const char *hint)
{
    return is_constant(value) ? save(l, value, hint) : stabilize(l, value, hint)->symbol;
}

// Any statement may run the user's code, through an iterator or a metamethod, and so change a variable. Two
// kinds are safe from that: a local that no closure assigns, and, we trust, a global function such as
// `print`.
static bool must_save(const Lowering *l, PendingOperand operand)
{
    if (operand.is_callee && operand.value->kind == EXPR_GLOBAL && operand.effects == l->effects) {
        return operand.value->name->marks & NAME_REPLACED;
    }
    if (is_own_local(l, operand.value) && !operand.value->symbol->is_scratch) {
        return !is_stable(operand.value) && may_have_changed(operand.value->symbol, operand.effects);
    }
    return !is_stable(operand.value);
}

void save_operands(Lowering *l, Operands *operands)
{
    for (size_t i = operands->first_unsaved; i < pending_count(l); i++) {
        PendingOperand operand = BUFFER_ITEMS(&l->operands, PendingOperand)[i];
        if (must_save(l, operand)) {
            stabilize(l, operand.value, operand.is_callee ? "_function" : hint_for_value(operand.value));
        }
        operands->first_unsaved += i == operands->first_unsaved && is_stable(operand.value);
    }
}

bool has_room_to_save(const Lowering *l, const Operands *operands)
{
    int locals = l->cursor.live_locals;
    if (pending_count(l) - operands->first_unsaved > MAX_OPERANDS_TO_SAVE) {
        return false;
    }
    for (size_t i = operands->first_unsaved; i < pending_count(l); i++) {
        locals += must_save(l, BUFFER_ITEMS(&l->operands, PendingOperand)[i]);
    }
    return locals <= MAX_LOCALS_FOR_LIFTING && locals - l->statement_locals <= MAX_STATEMENT_TEMPORARIES;
}

// Ends the block at the cursor with `return value`, and calls it.
static LuaNode *call_as_closure(Lowering *l, LuaNode *block, LuaNode *value, bool uses_varargs)
{
    emit(l, make_unary_node(l, STAT_RETURN, value));
    LuaNode *function = make_unary_node(l, EXPR_FUNCTION, uses_varargs ? make(l, EXPR_VARARGS) : NULL);
    function->body = block;
    return make_call(l, function, uses_varargs ? make(l, EXPR_VARARGS) : NULL);
}

static OUT_OF_LINE LuaNode *lower_in_own_block(Lowering *l, Operands *operands, IrNode *node, bool is_last)
{
    LuaNode *block = NULL;
    Cursor outside = enter_block(l, &block);
    uint32_t vararg_uses = l->vararg_uses;
    int outermost_jump = l->outermost_jump;
    l->outermost_jump = INT32_MAX;

    LuaNode *value = is_last ? lower_open_value(l, node) : lower_value(l, node);

    bool jumps_out = l->outermost_jump <= l->frame->depth;
    l->outermost_jump = outermost_jump < l->outermost_jump ? outermost_jump : l->outermost_jump;
    if (block && !jumps_out && !has_room_to_save(l, operands)) {
        value = call_as_closure(l, block, value, l->vararg_uses != vararg_uses);
        block = NULL;
    }
    Cursor end = l->cursor;
    l->cursor = outside;
    if (block) {
        save_operands(l, operands);
        emit_block(l, block, end);
    }
    return value;
}

LuaNode *lower_operand(Lowering *l, Operands *operands, IrNode *node, bool is_last)
{
    return hold_operand(l, ir_is_atom(node) ? lower_value(l, node)
                                            : lower_in_own_block(l, operands, node, is_last));
}

LuaNode *lower_operand_list(Lowering *l, Operands *operands, IrNode *nodes, bool is_open_ended)
{
    LuaList values = {0};
    IR_FOR_EACH (node, nodes) {
        list_add(&values, lower_operand(l, operands, node, is_open_ended && !node->next));
    }
    return values.first;
}

LuaNode *lower_list(Lowering *l, IrNode *nodes)
{
    Operands operands = begin_operands(l);
    LuaNode *values = lower_operand_list(l, &operands, nodes, true);
    release_operands(l, operands);
    return values;
}
