// Lowers assignments. The objects and keys of the targets are evaluated first, then the values, and only
// then is anything stored.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/lines/lines.h"
#include "backend/lower/statements/statements.h"

// `let x = 1` parses as an assignment to the call `let x`.
static bool is_foreign_declaration(const IrNode *target)
{
    const IrNode *word = target->kind == IR_CHAIN ? target->items : target;
    return ir_is_name(word, "let") || ir_is_name(word, "var") || ir_is_name(word, "const") ||
           ir_is_name(word, "global");
}

static void reject_target(Lowering *l, const IrNode *target)
{
    if (target->kind == IR_VARARGS) {
        unit_error(l->unit, target->span, "'...' can be assigned only as the last target of a statement");
        return;
    }
    unit_error(l->unit, target->span, "this cannot be assigned to");
    if (is_foreign_declaration(target)) {
        unit_hint(l->unit, "'%s' declares nothing here; 'name = value' is enough to make a variable",
                  target->items->name->text);
    } else if (target->kind == IR_CHAIN && ir_last(target->items)->kind == IR_CALL) {
        unit_hint(l->unit,
                  "it is a call; to compare, write '==', and to define a function, 'name = (a, b) -> ...'");
    } else if (target->kind == IR_CLASS) {
        unit_hint(l->unit, "'class' is reserved, so it cannot name a variable");
    } else {
        unit_hint(l->unit, "a target is a name, a field, an index or a pattern; to compare, write '=='");
    }
}

static LuaNode *lower_target_part(Lowering *l, Operands *operands, IrNode *part)
{
    return part->kind == IR_NAME ? hold_unless_read_late(l, lower_value(l, part))
                                 : lower_operand(l, operands, part, false);
}

LuaNode *lower_simple_target(Lowering *l, Operands *operands, IrNode *target, NewVariables *variables)
{
    if (target->kind == IR_NAME) {
        return lower_name_target(l, target, variables);
    }
    IrNode *object;
    IrNode *link = split_last_link(target, &object);
    LuaNode *table = lower_target_part(l, operands, object);
    if (link->kind == IR_FIELD) {
        return lower_index(l, table, link);
    }
    LuaNode *outer = l->indexed;
    if (link->kind == IR_APPEND || (link->flags & IR_USES_LENGTH)) {
        save_operands(l, operands);
        l->indexed = stabilize(l, table, "_list");
    }
    LuaNode *member = link->kind == IR_APPEND
                          ? make_next_item(l, table)
                          : make_index(l, table, lower_target_part(l, operands, link->operand));
    if (link->kind == IR_APPEND) {
        hold_operand(l, member->right);
    }
    l->indexed = outer;
    return member;
}

void stabilize_target(Lowering *l, LuaNode *target)
{
    if (target->kind == EXPR_FIELD || target->kind == EXPR_INDEX) {
        stabilize(l, target->left, "_object");
    }
    if (target->kind == EXPR_INDEX) {
        stabilize(l, target->right, "_key");
    }
}

static LuaNode *lower_simple_targets(Lowering *l, Operands *operands, IrNode *targets,
                                     NewVariables *variables)
{
    LuaList lowered = {0};
    IR_FOR_EACH (target, targets) {
        list_add(&lowered, lower_simple_target(l, operands, target, variables));
    }
    return lowered.first;
}

static bool is_temporary(const LuaNode *target)
{
    return target->kind == EXPR_SYMBOL && target->symbol->kind == SYMBOL_TEMPORARY;
}

static void name_temporaries(Lowering *l, const LuaNode *targets, const LuaNode *values)
{
    for (; targets && values; targets = targets->next) {
        if (is_temporary(targets)) {
            name_after_value(l, targets->symbol, values);
        }
        values = !values->next && is_open(values) ? values : values->next;
    }
}

LuaNode *assign_simple_targets(Lowering *l, IrNode *targets, LuaNode *values, IrOperator how)
{
    NewVariables variables = {.how = how};
    Operands operands = begin_operands(l);
    LuaNode *lowered = lower_simple_targets(l, &operands, targets, &variables);
    release_operands(l, operands);
    name_temporaries(l, lowered, values);
    store(l, lowered, values, &variables);
    finish_variables(&variables);
    return lowered;
}

static void note_first_values(Lowering *l, LuaNode *variable, IrNode *value)
{
    do {
        KnownType type = known_type(l, value);
        note_type(variable->symbol, type);
        variable->symbol->is_uncallable =
            type != UNKNOWN_TYPE || (ir_is_constant(value) && value->kind != IR_NIL);
        variable = variable->next;
        value = value->next;
    } while (variable && value);
}

static void lower_simple_assignment(Lowering *l, IrNode *targets, IrNode *values, IrOperator how)
{
    bool is_environment = ir_is_name(targets, "_ENV");
    NewVariables variables = {.how = how, .has_attribute = how == DECLARE_CONST};
    Operands operands = begin_operands(l);
    uint32_t unrepeatable = l->functions + l->vararg_uses;
    LuaNode *lowered = lower_simple_targets(l, &operands, targets, &variables);
    // With late targets, each branch of the value gets its own copy of them. A function or `...` in a target
    // cannot be copied.
    bool has_late_targets =
        l->meanings->evaluates_target_last && l->functions + l->vararg_uses == unrepeatable;
    bool is_fresh = are_all_undeclared(lowered, &variables) && !variables.is_used_by_value;
    if (is_fresh) {
        note_first_values(l, lowered, values);
    }
    bool takes_destination = !values->next && !is_environment && is_construct(l, values);
    if (takes_destination && is_fresh && is_temporary(lowered)) {
        name_after_construct(l, lowered->symbol, values);
    }
    bool stores_in_branches = takes_destination && (has_late_targets || l->meanings->keeps_old_value);
    if (l->keeps_line_order && !is_environment && !stores_in_branches &&
        has_early_store(l, lowered, values, targets->span.start)) {
        release_operands(l, operands);
        declare_variables(l, &variables);
        write_store_early(l, lowered, values);
    } else if (takes_destination) {
        release_operands(l, operands);
        LUA_FOR_EACH (target, has_late_targets ? NULL : lowered) {
            stabilize_target(l, target);
        }
        declare_variables(l, &variables);
        lower_into(l, values,
                   (Destination){.kind = TO_TARGETS,
                                 .is_fresh = is_fresh,
                                 .keeps_old = l->meanings->keeps_old_value,
                                 .collects_loops = true,
                                 .targets = lowered});
    } else {
        if (variables.is_seen_by_value) {
            declare_variables(l, &variables);
        }
        LuaNode *results =
            lower_operand_list(l, &operands, values, count_nodes(values) < count_nodes(targets));
        release_operands(l, operands);
        name_temporaries(l, is_fresh ? lowered : NULL, results);
        if (is_fresh && !is_temporary(lowered)) {
            note_constant_list(lowered->symbol, targets->definition, results);
        }
        store(l, lowered, results, &variables);
        if (is_temporary(lowered) && !lowered->next && !results->next && is_own_local(l, results) &&
            !results->symbol->is_scratch) {
            lowered->symbol->alias_of = results->symbol;
        }
    }
    finish_variables(&variables);
}

void assign_value(Lowering *l, IrNode *target, LuaNode *value, IrOperator how)
{
    IrNode *object;
    if (!is_assignable(target)) {
        reject_target(l, target);
    } else if (target->kind == IR_TABLE) {
        destructure(l, target, value, how);
    } else if (last_link_kind(target) == IR_METATABLE) {
        split_last_link(target, &object);
        LuaNode *arguments = list_of(lower_value(l, object), make_one(l, value));
        emit(l, make_call(l, make_library(l, GLOBAL_SETMETATABLE), arguments));
    } else {
        assign_simple_targets(l, ir_copy(l->unit, target), value, how);
    }
}

static IrNode *evaluate_now(Lowering *l, IrNode *node, const char *hint)
{
    return temporary_name_for(l, stabilize_to_symbol(l, lower_value(l, node), hint), node->span);
}

// Leaves a target that can be assigned to later without evaluating anything.
static void evaluate_target(Lowering *l, IrNode *target)
{
    IrNode *object;
    IrNode *link = split_last_link(target, &object);
    target->items = evaluate_now(l, object, "_object");
    target->items->next = link;
    if (link->kind == IR_INDEX && !(link->flags & IR_USES_LENGTH) && !ir_is_constant(link->operand)) {
        link->operand = evaluate_now(l, link->operand, "_key");
    }
}

static void store_each(Lowering *l, IrNode *targets, IrNode *temporary, IrOperator how)
{
    for (IrNode *target = targets; target && temporary; target = target->next, temporary = temporary->next) {
        if (temporary->flags & IR_ITEMS_ONLY) {
            append_items(l, lower_value(l, target->items), temporary);
        } else {
            assign_value(l, target, lower_value(l, temporary), how);
        }
    }
}

// Patterns, metatables and appends take their values from temporaries, one target after another.
static void lower_assignment_in_steps(Lowering *l, IrNode *targets, IrNode *values, IrOperator how)
{
    bool postpones = has_early_stores(l, targets, values);
    IrList temporaries = {0};
    IrNode **value = &values;
    IR_FOR_EACH (target, targets) {
        if (target->kind == IR_CHAIN) {
            evaluate_target(l, target);
        }
        temporaries =
            ir_append(temporaries,
                      temporary_name(l, target->kind == IR_TABLE ? "_destructured" : "_value", target->span));
        if (*value && (*value)->kind == IR_SPREAD && last_link_kind(target) == IR_APPEND) {
            temporaries.last->flags |= IR_ITEMS_ONLY;
            (*value)->operand->next = (*value)->next;
            *value = (*value)->operand;
        }
        value = *value ? &(*value)->next : value;
    }
    // `{:a} = if c then t` makes a nil if no branch is taken, as `a = if c then t.a` would.
    bool may_be_absent = !targets->next && targets->kind == IR_TABLE && may_have_no_value(l->unit, values);
    if (may_be_absent && l->meanings->keeps_old_value) {
        lower_simple_assignment(l, temporaries.first, values, OP_NONE);
        declare_targets(l, targets, true);
        Cursor outside = begin_if(l, make_nil_test(l, lower_value(l, temporaries.first), OP_NOT_EQUAL));
        store_each(l, targets, temporaries.first, how);
        l->cursor = outside;
        return;
    }
    targets->flags |= may_be_absent ? IR_IF_PRESENT : 0;
    if (postpones) {
        Postponed stores;
        LuaNode *results = begin_early_stores(l, &stores, targets, temporaries.first);
        store_each(l, targets, temporaries.first, how);
        end_early_stores(l, &stores, results, values);
    } else {
        lower_simple_assignment(l, temporaries.first, values, OP_NONE);
        store_each(l, targets, temporaries.first, how);
    }
}

// If there are fewer values than targets, evaluates the last one now, and puts its results in its place.
static void expand_last_value(Lowering *l, const IrNode *targets, IrNode **values)
{
    int count = count_nodes(targets) - count_nodes(*values) + 1;
    while ((*values)->next) {
        values = &(*values)->next;
    }
    IrList results = {0};
    for (int i = 0; count > 1 && i < count; i++) {
        results = ir_append(results, temporary_name(l, "_value", (*values)->span));
    }
    if (results.first) {
        lower_simple_assignment(l, results.first, *values, OP_NONE);
        *values = results.first;
    }
}

// Each pattern, metatable and append is an assignment of its own, and so is each run of plain targets.
static void lower_assignment_in_turn(Lowering *l, IrNode *targets, IrNode *values, IrOperator how)
{
    if (how == OP_NONE) {
        expand_last_value(l, targets, &values);
    }
    while (targets) {
        if (!values->next) {
            expand_last_value(l, targets, &values);
        }
        IrNode *target = targets;
        IrNode *value = values;
        while (is_simple_target(target) && target->next && is_simple_target(target->next) && value->next &&
               (value->next->next || !target->next->next)) {
            target = target->next;
            value = value->next;
        }
        IrNode *later_targets = target->next;
        IrNode *later_values = value->next;
        target->next = value->next = NULL;
        lower_assignment(l, targets, values, how);
        targets = later_targets;
        values = later_values;
    }
}

void lower_assignment(Lowering *l, IrNode *targets, IrNode *values, IrOperator how)
{
    bool is_single = !values->next && !targets->next;
    bool is_simple = true;
    IR_FOR_EACH (target, targets) {
        if (!is_assignable(target)) {
            reject_target(l, target);
            return;
        }
        is_simple &= is_simple_target(target) ||
                     (is_single && last_link_kind(target) == IR_APPEND && values->kind != IR_SPREAD);
    }
    if (l->meanings->declares_before_value) {
        declare_targets(l, targets, false);
    }
    if (is_simple) {
        lower_simple_assignment(l, targets, values, how);
    } else if (is_single && targets->kind == IR_TABLE && !is_construct(l, values) &&
               !has_early_stores(l, targets, values)) {
        destructure(l, targets, lower_value(l, values), how);
    } else if (targets->next && l->meanings->assigns_in_turn) {
        lower_assignment_in_turn(l, targets, values, how);
    } else {
        lower_assignment_in_steps(l, targets, values, how);
    }
}
