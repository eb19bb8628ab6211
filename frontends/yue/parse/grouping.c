// Builds the operations that YueScript 0.34 groups otherwise than we do (see ir/support/readings.h), and
// warns where a program would run either way and give different results.
#include "frontends/yue/parse/actions.h"

// `^`, `in` and `|>` bind so tightly that what they join counts as one operand.
static bool has_several_operands(const IrNode *node)
{
    return node->kind == IR_CONCAT || (node->kind == IR_BINARY && node->op != OP_POWER);
}

IrNode **yue_piped_operand(Parser *p, IrNode **value, Token pipe)
{
    if (!p->unit->readings.tree.line_pipe_takes_first_operand) {
        if (has_several_operands(*value)) {
            warn_of_reading(
                p->scanner, pipe.span,
                "this takes the whole value above it; in YueScript 0.34 it takes the first operand",
                "put that value in parentheses");
        }
        return value;
    }
    while (has_several_operands(*value)) {
        (*value)->span.end = p->end;
        value = &(*value)->children[0];
    }
    return value;
}

IrNode *yue_comparison(Parser *p, IrNode *left, Token sign, IrNode *right)
{
    bool is_chained = left->kind == IR_BINARY && ir_is_comparison(left->op);
    if (is_chained && has_several_operands(left->binary.right)) {
        is_chained = !p->unit->readings.tree.chains_need_single_operand;
        // A boolean has no order, so with any other sign a program works only if it chains.
        if (is_chained && (sign.value == OP_EQUAL || sign.value == OP_NOT_EQUAL)) {
            warn_of_reading(
                p->scanner, sign.span,
                "this compares the operand before it; in YueScript 0.34 it compares the result of "
                "the comparison before it",
                "put that operand, or that comparison, in parentheses");
        }
    }
    return ir_flagged(build_binary(p, left, sign, right), is_chained ? IR_CHAINED : 0);
}

// YueScript 0.34 writes "a#{b}" as `"a" .. b` without parentheses, so `-"a#{b}"` negates only the first
// piece. A concatenation is an operand here only as the result of such a split.
static bool has_pieces(const IrNode *operand)
{
    return operand->kind == IR_CONCAT ||
           (operand->kind == IR_INTERPOLATION && operand->items && operand->items->next);
}

// Tells whether an operator beside the operand takes only the nearest piece of it.
static bool falls_apart(Parser *p, const IrNode *operand)
{
    if (!has_pieces(operand) || p->unit->readings.tree.interpolation_is_ungrouped) {
        return has_pieces(operand);
    }
    warn_of_reading(p->scanner, operand->span,
                    "the operator takes this whole string; in YueScript 0.34 it takes only the nearest piece",
                    "put the string in parentheses");
    return false;
}

static IrNode *enclose(Parser *p, IrNode *operand)
{
    return ir_new_single(p->unit, IR_PARENTHESES, operand->span, operand);
}

// Each piece is in parentheses, so that an operation can take its place inside them. It keeps the span of the
// whole string, by which a macro's argument knows where its strings are.
static IrList pieces_of(Parser *p, IrNode *operand)
{
    if (!has_pieces(operand)) {
        return ir_list(enclose(p, operand));
    }
    if (operand->kind == IR_CONCAT) {
        return (IrList){operand->items, operand->concat.last};
    }
    IrList pieces = NO_NODES;
    for (IrNode *part = operand->items, *next; part; part = next) {
        next = part->next;
        part->next = NULL;
        pieces = ir_append(pieces, enclose(p, ir_new_single(p->unit, IR_INTERPOLATION, operand->span, part)));
    }
    return pieces;
}

static IrNode *concatenate(Parser *p, Span from, IrList pieces)
{
    IrNode *concat = build_single(p, IR_CONCAT, from, pieces.first);
    concat->concat.last = pieces.last;
    return concat;
}

IrNode *yue_unary(Parser *p, Token sign, IrNode *operand)
{
    if (!falls_apart(p, operand)) {
        return build_unary(p, sign, operand);
    }
    IrList pieces = pieces_of(p, operand);
    pieces.first->operand = build_unary(p, sign, pieces.first->operand);
    pieces.first->span = pieces.first->operand->span;
    return concatenate(p, sign.span, pieces);
}

IrNode *yue_arithmetic(Parser *p, IrNode *left, Token sign, IrNode *right)
{
    bool splits_left = falls_apart(p, left);
    if (!falls_apart(p, right) && !splits_left) {
        return build_binary(p, left, sign, right);
    }
    IrList before = pieces_of(p, left);
    IrList after = pieces_of(p, right);
    before.last->operand = build_binary(p, before.last->operand, sign, after.first->operand);
    before.last->span = before.last->operand->span;
    after.first = after.first->next;
    return concatenate(p, left->span, ir_join(before, after));
}

IrNode *yue_update(Parser *p, IrList targets, Token sign, IrNode *value)
{
    IrNode *target = targets.first;
    if (!ir_is_arithmetic(sign.value) || value->kind != IR_INTERPOLATION || !falls_apart(p, value) ||
        target->kind != IR_NAME || target->next) {
        return build_update(p, targets, sign, value);
    }
    return yue_assignment(p, targets, ir_list(yue_arithmetic(p, ir_copy(p->unit, target), sign, value)));
}
