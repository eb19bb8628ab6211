// Lowers unary and binary operators, concatenation and interpolation.
#include "backend/lower/expressions/expressions.h"

// Lua parses `..` by recursion and holds every part in a register, so longer runs are grouped.
enum {
    MAX_CONCAT_PARTS = 40
};

// The longest text that is worth writing twice to save a concatenation.
enum {
    MAX_REPEATED_BYTES = 16
};

static const char *bitwise_helper(IrOperator op)
{
    static const char *const NAMES[IR_OPERATOR_COUNT] = {
        [OP_BIT_AND] = "band", [OP_BIT_OR] = "bor",     [OP_BIT_XOR] = "bxor",
        [OP_BIT_NOT] = "bnot", [OP_SHIFT_LEFT] = "shl", [OP_SHIFT_RIGHT] = "shr",
    };
    return NAMES[op];
}

// An operator that the target lacks becomes a call, which gives exactly one value.
static LuaNode *apply_operator(Lowering *l, IrOperator op, LuaNode *left, LuaNode *right)
{
    if (op == OP_CONCAT) {
        return make_unary_node(l, EXPR_CONCAT, list_of(left, right));
    }
    if (!l->target->has_integers && (op == OP_FLOOR_DIVIDE || bitwise_helper(op))) {
        LuaNode *helper = op == OP_FLOOR_DIVIDE
                              ? make_library(l, HELPER_FLOOR_DIVIDE)
                              : make_field(l, make_library(l, HELPER_BITWISE), bitwise_helper(op));
        LuaNode *call = make_binary_node(l, EXPR_CALL, helper, list_of(left, right));
        call->op = (uint8_t)op;
        return call;
    }
    left = without_parentheses(left);
    return right ? make_binary(l, left, op, without_parentheses(right)) : make_unary(l, op, left);
}

LuaNode *lower_unary(Lowering *l, IrNode *node)
{
    return apply_operator(l, node->op, lower_value(l, node->operand), NULL);
}

// If the right side needs statements, they run only when the left side does not decide.
static LuaNode *lower_logical(Lowering *l, LuaNode *left, IrOperator op, IrNode *right, Symbol **result)
{
    LuaNode *block = NULL;
    Cursor outside = enter_block(l, &block);
    Operands operands = begin_operands(l);
    LuaNode *value = lower_operand(l, &operands, right, false);
    release_operands(l, operands);
    Cursor end = l->cursor;
    l->cursor = outside;
    if (!block) {
        return make_binary(l, without_parentheses(left), op, without_parentheses(value));
    }
    if (!*result) {
        *result = emit_temporary(l, "_value", left);
        name_after_operator(l, *result, op);
    } else if (left->kind != EXPR_SYMBOL || left->symbol != *result) {
        emit_set(l, *result, left);
    }
    LuaNode *test = make_symbol(l, *result);
    outside = begin_check(l, op == OP_AND ? test : make_not(l, test));
    emit_block(l, block, end);
    emit_set(l, *result, value);
    l->cursor = outside;
    return make_symbol(l, *result);
}

static bool may_run_code(const LuaNode *value)
{
    return !is_constant(value) && value->kind != EXPR_SYMBOL && value->kind != EXPR_GLOBAL;
}

// `*result` is a temporary that a run of `and` and `or` shares, once one of them needs it.
static LuaNode *lower_next_operation(Lowering *l, LuaNode *left, IrOperator op, IrNode *right,
                                     Symbol **result)
{
    if (op == OP_AND || op == OP_OR) {
        return lower_logical(l, left, op, right, result);
    }
    Operands operands = begin_operands(l);
    uint32_t effects = l->effects;
    (op == OP_CONCAT ? hold_operand : hold_unless_read_late)(l, left);
    LuaNode *value = lower_operand(l, &operands, right, false);
    // Lua reads a local of its own function only when it applies the operator, after the right operand has
    // run.
    if (op != OP_CONCAT && is_own_local(l, left) && !is_read_late(l, left) && may_run_code(value) &&
        may_have_changed(left->symbol, effects)) {
        save_operands(l, &operands);
    }
    release_operands(l, operands);
    return apply_operator(l, op, left, value);
}

LuaNode *lower_operation(Lowering *l, LuaNode *left, IrOperator op, IrNode *right)
{
    Symbol *result = NULL;
    return lower_next_operation(l, left, op, right, &result);
}

// A long sum leans to the left, so this walks down that side without recursion.
LuaNode *lower_binary(Lowering *l, IrNode *node)
{
    size_t base = l->unit->stack.length;
    for (; node->kind == IR_BINARY && !(node->flags & IR_CHAINED); node = node->binary.left) {
        BUFFER_PUSH(&l->unit->stack, IrNode *) = node;
    }
    LuaNode *value = node->kind == IR_BINARY ? lower_comparison_chain(l, node) : lower_value(l, node);
    Symbol *result = NULL;
    for (int nested_calls = 0; l->unit->stack.length > base;) {
        node = BUFFER_POP(&l->unit->stack, IrNode *);
        value = lower_next_operation(l, value, node->op, node->binary.right, &result);
        // `a & b & c` is flat to Lua, but the helper calls that stand for it nest, so a long run is stored
        // now and then.
        if (value->kind == EXPR_CALL && ++nested_calls % MAX_CONCAT_PARTS == 0) {
            result = result ? result : emit_temporary(l, "_value", NULL);
            emit_set(l, result, value);
            value = make_symbol(l, result);
        }
    }
    return value;
}

static LuaNode *lower_interpolated(Lowering *l, Operands *operands, IrNode *part, bool is_alone)
{
    // `..` converts a loop's counter by itself. Other numbers go through `tostring`, since programs replace
    // that to choose how numbers are written.
    KnownType type = l->trusts_library || part->kind == IR_STRING ? known_type(l, part) : UNKNOWN_TYPE;
    if (type == SURELY_STRING || (type == SURELY_NUMBER && part->kind == IR_NAME && !is_alone)) {
        return lower_operand(l, operands, part, false);
    }
    bool is_boolean = l->trusts_library && is_always_boolean(part);
    Operands inner = begin_operands(l);
    LuaNode *value = lower_operand(l, operands, part, false);
    release_operands(l, inner);
    if (is_boolean) {
        LuaNode *if_true = make_both(l, value, make_string(l, "true"));
        return hold_operand(l, make_binary(l, if_true, OP_OR, make_string(l, "false")));
    }
    LuaNode *call = call_library(l, GLOBAL_TOSTRING, make_one(l, value));
    call->flags = CALL_TO_STRING;
    call->offset = call->left->offset = offset_of(l, part);
    return hold_operand(l, call);
}

static bool is_short_string(const LuaNode *node)
{
    return node && node->kind == EXPR_STRING && node->text.length <= MAX_REPEATED_BYTES;
}

static bool is_choice_of_strings(const LuaNode *node)
{
    return node->kind == EXPR_BINARY && node->op == OP_OR && node->right->kind == EXPR_STRING &&
           node->left->kind == EXPR_BINARY && node->left->op == OP_AND &&
           node->left->right->kind == EXPR_STRING;
}

static void surround_string(Lowering *l, const LuaNode *before, LuaNode *string, const LuaNode *after)
{
    Buffer text = buffer_new(&l->unit->arena);
    const LuaNode *const pieces[] = {before, string, after};
    for (size_t i = 0; i < sizeof pieces / sizeof(LuaNode *); i++) {
        buffer_add(&text, pieces[i] ? pieces[i]->text.bytes : "", pieces[i] ? pieces[i]->text.length : 0);
    }
    string->text.bytes = arena_copy_text(&l->unit->arena, buffer_text(&text), text.length);
    string->text.length = text.length;
    string->flags = 0;
    buffer_free(&text);
}

// Where an interpolation ends in a choice of two strings, they take in the text around them: `" item" .. (one
// and "" or "s")` becomes `one and " item" or " items"`. Further left, a __concat could tell the difference.
static void join_last_choice(Lowering *l, LuaNode **parts)
{
    for (LuaNode **place = parts; *place; place = &(*place)->next) {
        LuaNode *before = is_short_string(*place) ? *place : NULL;
        LuaNode *choice = before ? before->next : *place;
        LuaNode *after = choice ? choice->next : NULL;
        if (choice && is_choice_of_strings(choice) && (!after || (is_short_string(after) && !after->next))) {
            surround_string(l, before, choice->left->right, after);
            surround_string(l, before, choice->right, after);
            *place = list_of(choice, NULL);
        }
    }
}

static LuaList group_parts(Lowering *l, LuaNode *parts, int *count)
{
    LuaList groups = {0};
    for (*count = 0; parts; ++*count) {
        LuaNode *first = parts;
        LuaNode *last = parts;
        for (int i = 1; i < MAX_CONCAT_PARTS && last->next; i++) {
            last = last->next;
        }
        parts = last->next;
        last->next = NULL;
        list_add(&groups, first == last ? first : make_unary_node(l, EXPR_CONCAT, first));
    }
    return groups;
}

LuaNode *lower_concat(Lowering *l, IrNode *node)
{
    Operands operands = begin_operands(l);
    LuaList parts = {0};
    int count = 0;
    bool is_alone = !node->items->next;
    IR_FOR_EACH (part, node->items) {
        list_add(&parts, node->kind == IR_CONCAT ? lower_operand(l, &operands, part, false)
                                                 : lower_interpolated(l, &operands, part, is_alone));
        count++;
    }
    release_operands(l, operands);
    if (node->kind == IR_INTERPOLATION) {
        join_last_choice(l, &parts.first);
    } else {
        for (LuaNode **part = &parts.first; *part; part = &(*part)->next) {
            *part = list_of(without_parentheses(*part), (*part)->next);
        }
    }
    while (count > 1) {
        parts = group_parts(l, parts.first, &count);
    }
    return parts.first;
}

IrNode *join_operands(Lowering *l, IrNode *left, IrOperator op, IrNode *right)
{
    return ir_with_operator(ir_new_double(l->unit, IR_BINARY, left->span, left, right), op);
}

// `if a then 1 else b` is `a and 1 or b`, since 1 is never false.
LuaNode *lower_simple_choice(Lowering *l, IrNode *node)
{
    IrNode *choice = NULL;
    IR_FOR_EACH (clause, node->items) {
        IrNode *test = clause->block.head;
        IrNode *branch = clause->block.body;
        if (clause->flags & IR_NEGATED) {
            test = ir_with_operator(ir_new_single(l->unit, IR_UNARY, test->span, test), OP_NOT);
        }
        branch = test ? join_operands(l, test, OP_AND, branch) : branch;
        choice = choice ? join_operands(l, choice, OP_OR, branch) : branch;
    }
    assert(choice);
    return lower_binary(l, choice);
}

// `a ?? b` evaluates b only when a is nil; unlike `or`, it keeps false.
OUT_OF_LINE void lower_coalesce(Lowering *l, IrNode *node, Destination to)
{
    bool shares_variable = wants_one_value(to) && (!to.keeps_old || to.is_fresh);
    Destination scratch = begin_scratch(l, shares_variable ? to : DISCARD, 1);
    Symbol *value = scratch.targets->symbol;
    Cursor start = l->cursor;
    lower_into(l, node->binary.left, scratch);
    confine_temporaries(l, start);

    scratch.collects_loops = false;
    for (node = node->binary.right; node->kind == IR_COALESCE; node = node->binary.right) {
        Cursor outside = begin_check(l, make_nil_test(l, make_symbol(l, value), OP_EQUAL));
        lower_into(l, node->binary.left, scratch);
        l->cursor = outside;
    }
    Cursor outside = begin_check(l, make_nil_test(l, make_symbol(l, value), OP_EQUAL));
    if (shares_variable) {
        lower_into(l, node, scratch);
        l->cursor = outside;
        finish_scratch(l, scratch, to);
        return;
    }
    lower_into(l, node, to);
    begin_else(l, outside);
    deliver(l, make_symbol(l, value), to);
    l->cursor = outside;
}

void assign_if_nil(Lowering *l, LuaNode *target, IrNode *value)
{
    Cursor outside = begin_check(l, make_nil_test(l, copy_node(l, target), OP_EQUAL));
    lower_into(l, value,
               (Destination){.kind = TO_TARGETS,
                             .collects_loops = true,
                             .keeps_old = l->meanings->keeps_old_value,
                             .targets = copy_node(l, target)});
    l->cursor = outside;
}
