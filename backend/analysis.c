// Answers the few questions that lowering must ask about code that it has not reached.
#include "backend/lower/core/lowering.h"
#include "ir/pipe.h"

typedef enum Reach {
    REACHES_RETURN = 1,
    REACHES_CONTINUE = 2,
    REACHES_BREAK = 4,
    REACHES_ALL = 7
} Reach;

typedef struct Visit {
    IrNode *node;
    unsigned reach;    // the jumps that can leave from here
    bool is_statement; // as against an operand, or the value of an assignment
    bool is_operand;
    bool gives_value; // the last of these statements does, or each of these clauses
} Visit;

int count_nodes(const IrNode *list)
{
    int count = 0;
    for (; list; list = list->next) {
        count++;
    }
    return count;
}

static void note_jump(Jumps *jumps, Visit visit)
{
    IrKind kind = visit.node->kind;
    jumps->has_return |= kind == IR_RETURN && (visit.reach & REACHES_RETURN);
    jumps->has_continue |= kind == IR_CONTINUE && (visit.reach & REACHES_CONTINUE);
    jumps->has_goto |= kind == IR_GOTO;
    if (kind == IR_BREAK && (visit.reach & REACHES_BREAK)) {
        int count = count_nodes(visit.node->items);
        jumps->has_break = true;
        jumps->break_values = count > jumps->break_values ? count : jumps->break_values;
    }
}

static bool holds_statements(const IrNode *node, int child)
{
    const char *name = ir_shape(node->kind)->children[child];
    return node->kind == IR_IF || node->kind == IR_TRY || (node->kind == IR_SWITCH && child == 1) ||
           strcmp(name, "body") == 0;
}

static Visit visit_child(Visit visit, int child)
{
    const IrNode *node = visit.node;
    IrNode *list = node->children[child];
    bool is_value = !visit.is_statement || (visit.gives_value && (!node->next || node->kind == IR_CLAUSE));
    Visit inner = {list, visit.reach, holds_statements(node, child), false,
                   is_value && node->kind != IR_WITH};
    if (!inner.is_statement) {
        bool is_whole_value = ir_is_statement(node) && !list->next && node->kind != IR_UPDATE;
        inner.is_operand = !is_whole_value && node->kind != IR_COALESCE;
        return inner;
    }
    if (node->kind == IR_LOOP || node->kind == IR_REPEAT) {
        inner.reach &= REACHES_RETURN;
    } else if ((node->kind == IR_DO || node->kind == IR_WITH) && is_value) {
        inner.reach &= ~(unsigned)REACHES_BREAK; // near enough: a break with a value stops here
    }
    return inner;
}

static Jumps search_jumps(Lowering *l, IrNode *first, bool only_first)
{
    Jumps jumps = {0};
    size_t base = l->stack.length;
    BUFFER_PUSH(&l->stack, Visit) = (Visit){first, REACHES_ALL, true, false, false};
    while (l->stack.length > base) {
        Visit visit = BUFFER_POP(&l->stack, Visit);
        IrNode *node = visit.node;
        if (node->next && !(only_first && node == first)) {
            BUFFER_PUSH(&l->stack, Visit) =
                (Visit){node->next, visit.reach, visit.is_statement, visit.is_operand, visit.gives_value};
        }
        visit.reach &= visit.is_operand ? ~(unsigned)REACHES_RETURN : REACHES_ALL;
        note_jump(&jumps, visit);
        int count = node->kind == IR_FUNCTION ? 0 : ir_child_count(node->kind);
        for (int i = 0; i < count; i++) {
            if (node->children[i]) {
                BUFFER_PUSH(&l->stack, Visit) = visit_child(visit, i);
            }
        }
    }
    return jumps;
}

Jumps find_jumps(Lowering *l, IrNode *statements)
{
    return statements ? search_jumps(l, statements, false) : (Jumps){0};
}

bool has_own_return(Lowering *l, IrNode *construct)
{
    bool has_statements =
        construct->kind != IR_CHAIN && construct->kind != IR_TABLE && construct->kind != IR_COMPREHENSION;
    return has_statements && search_jumps(l, construct, true).has_return;
}

bool has_own_continue(Lowering *l, IrNode *statement)
{
    return search_jumps(l, statement, true).has_continue;
}

int count_break_values(Lowering *l, IrNode *statements)
{
    return l->unit->has_break_values ? find_jumps(l, statements).break_values : 0;
}

bool is_construct(Lowering *l, IrNode *node)
{
    switch (node->kind) {
    case IR_PIPE:
    case IR_BACKCALL:
        if (is_long_pipe(node)) {
            return true;
        }
        ir_rewrite_as_call(l->unit, node);
        return is_construct(l, node);
    case IR_CHAIN:
        return is_optional_chain(node);
    case IR_TABLE:
        return has_spread(node);
    case IR_COALESCE:
    case IR_COMPREHENSION:
    case IR_CLASS:
    case IR_IF:
    case IR_SWITCH:
    case IR_DO:
    case IR_WITH:
    case IR_TRY:
    case IR_LOOP:
    case IR_REPEAT:
        return true;
    default:
        return false;
    }
}

typedef bool Property(Lowering *l, IrNode *node);

static bool block_value_has(Lowering *l, IrNode *statements, Property *property)
{
    IrNode *last = ir_last(statements);
    if (!last || last->kind == IR_VALUES || ir_is_statement(last)) {
        return false;
    }
    unit_enter(l->unit, last->span);
    bool result = property(l, last);
    unit_leave(l->unit);
    return result;
}

// For an `if` or a `switch`: tells whether some branch is always taken, and each has a value of that kind.
static bool every_branch_has(Lowering *l, IrNode *node, Property *property)
{
    IR_FOR_EACH (clause, node->kind == IR_IF ? node->items : node->block.body) {
        if (!block_value_has(l, clause->block.body, property) || (!clause->next && clause->block.head)) {
            return false;
        }
    }
    return true;
}

static bool has_some_value(Lowering *l, IrNode *node)
{
    return !may_have_no_value(l, node);
}

bool may_have_no_value(Lowering *l, IrNode *node)
{
    switch (node->kind) {
    case IR_IF:
    case IR_SWITCH:
        return !every_branch_has(l, node, has_some_value);
    case IR_DO:
        return !block_value_has(l, node->items, has_some_value);
    case IR_CHAIN:
        return is_optional_chain(node);
    case IR_LOOP:
    case IR_REPEAT:
    case IR_WITH:
        return count_break_values(l, node->block.body) > 0;
    default:
        return node->kind == IR_TRY && node->op != TRY_STATUS;
    }
}

bool is_for_loop(const IrNode *node)
{
    return node->kind == IR_LOOP && node->block.head->kind != IR_WHILE;
}

static bool ends_in_link(IrNode *chain, IrKind kind, uint32_t flags)
{
    const IrNode *last = ir_last(chain->items);
    return last->kind == kind || (last->flags & flags);
}

// Tells whether the value takes statements in the Lua of YueScript 0.34, which declares the variable first.
bool is_computed_in_steps(Lowering *l, IrNode *value)
{
    if (is_construct(l, value)) {
        return value->op != TRY_STATUS;
    }
    return value->kind == IR_IN || (value->kind == IR_BINARY && (value->flags & IR_CHAINED)) ||
           (value->kind == IR_CHAIN && ends_in_link(value, IR_SLICE, IR_METHOD | IR_USES_LENGTH));
}

bool is_always_string(Lowering *l, IrNode *node)
{
    if (node->kind == IR_IF || node->kind == IR_SWITCH) {
        return every_branch_has(l, node, is_always_string);
    }
    return node->kind == IR_STRING || node->kind == IR_INTERPOLATION;
}

bool is_always_boolean(const IrNode *node)
{
    return node->kind == IR_IN || (node->kind == IR_UNARY && node->op == OP_NOT) ||
           (node->kind == IR_BINARY && ir_is_comparison(node->op));
}

// At the end of a block, a loop is a statement, which collects nothing.
static bool ends_block_with_one_value(Lowering *l, IrNode *node)
{
    return node->kind != IR_LOOP && node->kind != IR_REPEAT && has_one_value(l, node);
}

bool has_one_value(Lowering *l, IrNode *node)
{
    switch (node->kind) {
    case IR_VARARGS:
    case IR_PIPE:
    case IR_BACKCALL:
    case IR_TRY:
        return false;
    case IR_CHAIN:
        return ir_last(node->items)->kind != IR_CALL;
    case IR_COALESCE:
        while (node->kind == IR_COALESCE) {
            node = node->binary.right;
        }
        return has_one_value(l, node);
    case IR_IF:
    case IR_SWITCH:
        return every_branch_has(l, node, ends_block_with_one_value);
    case IR_DO:
        return block_value_has(l, node->items, ends_block_with_one_value) &&
               count_break_values(l, node->items) == 0;
    case IR_WITH:
    case IR_LOOP:
    case IR_REPEAT:
        return count_break_values(l, node->block.body) <= 1;
    default:
        return true;
    }
}
