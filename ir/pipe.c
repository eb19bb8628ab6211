// Rewrites `x |> f a` as `f(x, a)`, and `y <- f a` as `f(a, (y) -> ...)`. A `_` among the arguments says
// where the value goes instead.
#include "ir/pipe.h"

static bool can_be_called(const IrNode *node)
{
    return node->kind == IR_NAME || node->kind == IR_PARENTHESES || node->kind == IR_CHAIN ||
           node->kind == IR_MACRO_NAME;
}

static void insert_argument(Unit *unit, IrNode *call, IrNode *value, bool goes_last)
{
    IrNode **place = NULL;
    IrNode **end = &call->items;
    for (; *end; end = &(*end)->next) {
        if (ir_is_name(*end, "_")) {
            if (place) {
                unit_error(unit, (*end)->span,
                           "a call can have only one '_' for the value that is passed in");
            }
            place = end;
        }
    }
    if (place) {
        value->next = (*place)->next;
    } else {
        place = goes_last ? end : &call->items;
        value->next = *place;
    }
    *place = value;
}

void ir_rewrite_as_call(Unit *unit, IrNode *node)
{
    assert(node->kind == IR_PIPE || node->kind == IR_BACKCALL);
    IrNode *value = node->binary.left;
    IrNode *result = node->binary.right;
    IrNode **callee = &result;
    while ((*callee)->kind == IR_UNARY) {
        callee = &(*callee)->operand;
    }
    if (!can_be_called(*callee)) {
        unit_fail(unit, (*callee)->span, "expected a call after '%s'", node->kind == IR_PIPE ? "|>" : "<-");
    }
    if (node->kind == IR_BACKCALL) {
        // As an argument, the function ends with the call. Lines are aligned by that.
        node->span.end = value->span.end = result->span.end;
    }
    Span span = (*callee)->span;
    if ((*callee)->kind != IR_CHAIN) {
        *callee = ir_new_single(unit, IR_CHAIN, span, *callee);
    }
    IrNode *call = ir_last((*callee)->items);
    if (call->kind != IR_CALL) {
        call = call->next = ir_new(unit, IR_CALL, (Span){span.end, span.end});
    }
    insert_argument(unit, call, value, node->kind == IR_BACKCALL);
    node->kind = result->kind;
    node->op = result->op;
    node->operand = result->operand;
}
