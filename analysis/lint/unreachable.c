// Finds statements that can never run: those after a jump, or after a statement that always jumps or never
// ends. A label makes code reachable again.
#include "analysis/lint/linter.h"

typedef struct Search {
    Unit *unit;
    bool has_exit;
} Search;

// What a macro gives may differ from one build to the next, so nothing is concluded from it, nor from broken
// code.
static bool is_unknown(const Search *search, const IrNode *node)
{
    return !source_in_file(&search->unit->source, node->span) || node->kind == IR_ERROR;
}

static bool note_exit(IrNode *node, void *context)
{
    Search *search = context;
    search->has_exit |= node->kind == IR_BREAK || is_unknown(search, node);
    // A break in the body of an inner loop leaves only that.
    if (ir_is_loop(node)) {
        return false;
    }
    return !search->has_exit && node->kind != IR_FUNCTION;
}

static bool is_endless(Search *search, IrNode *loop)
{
    const IrNode *head = loop->block.head;
    bool is_until = loop->kind == IR_REPEAT || (head->flags & IR_NEGATED);
    const IrNode *condition = head->kind == IR_WHILE ? head->operand : head;
    if (condition->kind != (is_until ? IR_FALSE : IR_TRUE)) {
        return false;
    }
    search->has_exit = false;
    ir_walk(search->unit, loop->block.body, note_exit, search);
    return !search->has_exit;
}

static bool never_ends(Search *search, IrNode *statement);

static bool never_reaches_end(Search *search, IrNode *block)
{
    bool is_cut_off = false;
    IR_FOR_EACH (statement, block) {
        is_cut_off = statement->kind != IR_LABEL && (is_cut_off || never_ends(search, statement));
    }
    return is_cut_off;
}

static bool clause_never_ends(Search *search, IrNode *clause)
{
    return clause && never_reaches_end(search, clause->block.body);
}

static bool no_clause_ends(Search *search, IrNode *clauses)
{
    if (ir_last(clauses)->block.head) {
        return false;
    }
    while (clause_never_ends(search, clauses)) {
        clauses = clauses->next;
    }
    return !clauses;
}

// Only in this kind of `try` does a jump act on what is around it. Without a clause, it drops an error.
static bool try_never_ends(Search *search, IrNode *attempt)
{
    IrNode *catch_clause = attempt->attempt.catch_clause;
    IrNode *finally_clause = attempt->attempt.finally_clause;
    if (attempt->op != TRY_VALUES) {
        return false;
    }
    return clause_never_ends(search, finally_clause) ||
           ((catch_clause ? clause_never_ends(search, catch_clause) : finally_clause != NULL) &&
            never_reaches_end(search, attempt->attempt.body));
}

// In MoonScript, `return if ready then 1` goes on if no branch is taken.
static bool may_fall_through(const Search *search, IrNode *statement)
{
    IrNode *value = statement->kind == IR_RETURN ? statement->items : NULL;
    return value && !value->next && search->unit->meanings.return_may_fall_through &&
           (value->kind == IR_IF || value->kind == IR_SWITCH || value->kind == IR_DO);
}

static bool never_ends(Search *search, IrNode *statement)
{
    if (is_unknown(search, statement) || may_fall_through(search, statement)) {
        return false;
    }
    unit_enter(search->unit, statement->span);
    IrKind kind = statement->kind;
    bool never = kind_is_jump(kind) || (kind == IR_DO && never_reaches_end(search, statement->items)) ||
                 (kind == IR_WITH && !(statement->flags & IR_IF_PRESENT) &&
                  never_reaches_end(search, statement->block.body)) ||
                 (kind == IR_TRY && try_never_ends(search, statement)) ||
                 (kind == IR_IF && no_clause_ends(search, statement->items)) ||
                 (kind == IR_SWITCH && no_clause_ends(search, statement->block.body)) ||
                 (ir_is_loop(statement) && is_endless(search, statement));
    unit_leave(search->unit);
    return never;
}

// The members of a class are made whatever its statements do.
void check_reachability(Linter *linter, IrNode *node)
{
    Search *search = &(Search){.unit = linter->unit};
    bool is_cut_off = false;
    bool is_reported = false;
    IR_FOR_EACH (statement, block_of(node)) {
        if (statement->kind == IR_LABEL) {
            is_cut_off = is_reported = false;
        } else if (!is_cut_off) {
            is_cut_off = statement->next && never_ends(search, statement);
        } else if (!is_reported && statement->kind != IR_PAIR && !is_unknown(search, statement)) {
            unit_warn(search->unit, RULE_UNREACHABLE_CODE, statement->span, "unreachable code");
            is_reported = true;
        }
    }
}
