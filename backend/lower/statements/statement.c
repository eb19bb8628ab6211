// Lowers blocks and statements. The last statement of a block gives the block's value.
#include "backend/lower/classes/classes.h"
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/raw/raw.h"
#include "backend/lower/statements/statements.h"

static OUT_OF_LINE void lower_valueless_statement(Lowering *l, IrNode *statement)
{
    switch (statement->kind) {
    case IR_ASSIGN:
        lower_assignment(l, statement->assignment.targets, statement->assignment.values, OP_NONE);
        break;
    case IR_ASSIGN_EACH:
        lower_assign_each(l, statement);
        break;
    case IR_UPDATE:
        lower_update(l, statement);
        break;
    case IR_DECLARE:
        lower_declaration(l, statement);
        break;
    case IR_DECLARE_ALL:
        lower_declare_all(l, statement);
        break;
    case IR_EXPORT:
        lower_export(l, statement);
        break;
    case IR_PAIR:
        lower_class_field(l, statement);
        break;
    default:
        lower_jump(l, statement);
    }
}

void lower_statement(Lowering *l, IrNode *statement, Destination to)
{
    uint32_t offset = l->offset;
    int statement_locals = l->statement_locals;
    l->offset = offset_of(l, statement);
    l->statement_locals = l->cursor.live_locals;
    if (l->unit->keeps_comments) {
        emit_comments(l, statement->span.start, statement->span.start);
    }
    if (statement->flags & IR_DECORATOR) {
        declare_ahead_of(l, statement);
    }
    Cursor start = l->cursor;
    uint32_t effects = l->effects;
    uint32_t functions = l->functions;
    if (ir_is_loop(statement)) {
        lower_loop(l, statement, to, true);
    } else if (statement->kind == IR_RAW_LUA) {
        lower_raw_statement(l, statement, to);
    } else if (statement->kind == IR_VALUES) {
        lower_values_into(l, statement->items, to);
    } else if (ir_is_statement(statement) || statement->kind == IR_PAIR) {
        lower_valueless_statement(l, statement);
        deliver_nothing(l, to);
    } else {
        lower_into(l, statement, to);
    }
    if (*start.tail != l->cursor.last && l->functions == functions && to.kind != TO_TARGETS) {
        drop_needless_copies(l, *start.tail, effects);
    }
    if (statement->next) {
        confine_temporaries(l, start);
    }
    if (l->unit->keeps_comments) {
        emit_comments(l, statement->span.start, statement->span.end - 1);
    }
    l->statement_locals = statement_locals;
    l->offset = offset;
}

// Labels at the end of a block stay outside the closure that takes the rest of it, so that a goto from
// anywhere in the block can reach them.
static IrNode *detach_last_labels(IrNode *statement)
{
    IrNode *last_other = statement;
    IR_FOR_EACH (later, statement) {
        last_other = later->kind == IR_LABEL ? last_other : later;
    }
    IrNode *labels = last_other->next;
    last_other->next = NULL;
    return labels;
}

void lower_statements(Lowering *l, IrNode *statements, Destination to)
{
    // Blocks inside operands take the most stack, and Lua could not load so many of them in any case.
    if (statements && l->operand_depth > MAX_LUA_LEVELS) {
        unit_fail_too_deep(l->unit, statements->span);
    }
    int outer_labels = l->label_count;
    bool is_releasable = statements == l->releasable;
    l->releasable = NULL;
    declare_labels(l, l->unit->has_labels ? statements : NULL);
    if (!statements) {
        deliver_nothing(l, to);
    }
    for (IrNode *statement = statements, *next; statement; statement = next) {
        prefetch_after(statement);
        source_prefetch_after(&l->unit->source, statement->span.start);
        next = statement->next;
        if (is_releasable && source_in_file(&l->unit->source, statement->span)) {
            tree_memory_release(&l->unit->tree, statement->span.start);
        }
        if (encloses_rest(l, statement)) {
            next = l->unit->has_labels ? detach_last_labels(statement) : NULL;
            lower_with_rest(l, statement, next ? DISCARD : to);
        } else if (is_close_declaration(statement)) {
            lower_native_close(l, statement);
            deliver_nothing(l, next ? DISCARD : to);
        } else {
            lower_statement(l, statement, next ? DISCARD : to);
        }
    }
    l->label_count = outer_labels;
}
