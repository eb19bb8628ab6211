// Finds the jumps that leave a piece of code.
#include "analysis/flow/flow.h"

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

static void note_jump(Jumps *jumps, Visit visit)
{
    IrKind kind = visit.node->kind;
    jumps->has_return |= kind == IR_RETURN && (visit.reach & REACHES_RETURN);
    jumps->continues += kind == IR_CONTINUE && (visit.reach & REACHES_CONTINUE);
    jumps->has_goto |= kind == IR_GOTO;
    jumps->has_raw_lua |= kind == IR_RAW_LUA;
    if (kind == IR_BREAK && (visit.reach & REACHES_BREAK)) {
        int count = count_nodes(visit.node->items);
        const IrNode *last = ir_last(visit.node->items);
        jumps->has_break = true;
        jumps->breaks_with_computed_value |= last && (!ir_is_atom(last) || last->kind == IR_VARARGS);
        jumps->break_values = count > jumps->break_values ? count : jumps->break_values;
    }
}

static bool holds_statements(const IrNode *node, int child)
{
    const char *name = ir_shape(node->kind)->children[child];
    return node->kind == IR_IF || node->kind == IR_TRY || (node->kind == IR_SWITCH && child == 1) ||
           (name[0] == 'b' && strcmp(name, "body") == 0);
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
        inner.reach &=
            ~(unsigned)REACHES_BREAK; // a break with a value ends this block, and so is no jump out of it
    }
    return inner;
}

// Most nodes are leaves that are no jump, or functions, which let none out.
static IrNode *skip_jumpless(IrNode *node)
{
    while (node && (node->kind == IR_FUNCTION ||
                    (ir_shape(node->kind)->payload != IR_HOLDS_CHILDREN && !ir_is_statement(node)))) {
        node = node->next;
    }
    return node;
}

static Jumps search_jumps(Unit *unit, IrNode *first, bool only_first)
{
    Jumps jumps = {0};
    size_t base = unit->stack.length;
    BUFFER_PUSH(&unit->stack, Visit) = (Visit){first, REACHES_ALL, true, false, false};
    while (unit->stack.length > base) {
        Visit visit = BUFFER_POP(&unit->stack, Visit);
        IrNode *node = visit.node;
        IrNode *next = only_first && node == first ? NULL : skip_jumpless(node->next);
        if (next) {
            BUFFER_PUSH(&unit->stack, Visit) =
                (Visit){next, visit.reach, visit.is_statement, visit.is_operand, visit.gives_value};
        }
        visit.reach &= visit.is_operand ? ~(unsigned)REACHES_RETURN : REACHES_ALL;
        note_jump(&jumps, visit);
        int count = node->kind == IR_FUNCTION ? 0 : ir_child_count(node->kind);
        for (int i = 0; i < count; i++) {
            IrNode *child = skip_jumpless(node->children[i]);
            if (child) {
                Visit inner = visit_child(visit, i);
                inner.node = child;
                BUFFER_PUSH(&unit->stack, Visit) = inner;
            }
        }
    }
    return jumps;
}

Jumps find_jumps(Unit *unit, IrNode *statements)
{
    return statements ? search_jumps(unit, statements, false) : (Jumps){0};
}

bool has_any_jump(Unit *unit, IrNode *statements)
{
    Jumps jumps = find_jumps(unit, statements);
    return jumps.has_return || jumps.has_break || jumps.continues > 0 || jumps.has_goto;
}

bool has_own_return(Unit *unit, IrNode *construct)
{
    bool has_statements =
        construct->kind != IR_CHAIN && construct->kind != IR_TABLE && construct->kind != IR_COMPREHENSION;
    return has_statements && search_jumps(unit, construct, true).has_return;
}

bool has_own_continue(Unit *unit, IrNode *statement)
{
    return search_jumps(unit, statement, true).continues > 0;
}

int count_break_values(Unit *unit, IrNode *statements)
{
    return unit->has_break_values ? find_jumps(unit, statements).break_values : 0;
}
