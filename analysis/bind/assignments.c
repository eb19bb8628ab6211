// Binds assignments. The values are read in the scope before the assignment, and the new variables appear
// after it. The exception is a function in a value, which sees them, so that it can call itself.
#include "analysis/bind/binder.h"
#include "analysis/flow/flow.h"
#include "analysis/warnings/warnings.h"

static int count_in(Nodes nodes)
{
    int count = 0;
    FOR_EACH_IN (node, nodes) {
        count++;
    }
    return count;
}

static bool is_single(Nodes nodes)
{
    return nodes.first != nodes.end && nodes.first->next == nodes.end;
}

static bool hides_variable(const Binder *b, Nodes targets, IrOperator how)
{
    FOR_EACH_IN (target, targets) {
        if (target->kind == IR_NAME && find_visible(b, target->name) &&
            (how != OP_NONE || !find_assignable(b, target->name))) {
            return true;
        }
    }
    return false;
}

// A function literal sees the variable that it is being assigned to. So does a function inside an `if`, a
// loop or the like, unless the name has a meaning already, which it keeps.
static bool may_refer_to_itself(const Binder *b, Nodes targets, Nodes values, IrOperator how)
{
    FOR_EACH_IN (value, values) {
        const IrNode *inner = value;
        while (inner->kind == IR_PARENTHESES && inner->operand && !b->meanings->declares_for_functions) {
            inner = inner->operand;
        }
        if (inner->kind == IR_FUNCTION || (!b->meanings->declares_for_functions && needs_statements(value) &&
                                           value->op != TRY_STATUS && !hides_variable(b, targets, how))) {
            return true;
        }
    }
    return false;
}

static void note_namesake_copies(Nodes targets, Nodes values)
{
    IrNode *value = values.first;
    for (IrNode *target = targets.first; target != targets.end && value != values.end;
         target = target->next) {
        if (target->kind == IR_NAME &&
            ir_is_called(value->kind == IR_CHAIN ? ir_last(value->items) : value, target->name)) {
            target->definition->is_namesake_copy = true;
        }
        value = value->next;
    }
}

// All the targets are assigned at once, as in Lua.
static void bind_simple_assignment(Binder *b, Nodes targets, Nodes values, IrOperator how)
{
    bool is_environment = targets.first->kind == IR_NAME && targets.first->name == b->environment;
    bool is_seen = !is_environment && may_refer_to_itself(b, targets, values, how);
    size_t base = b->new_variables.length;
    FOR_EACH_IN (target, targets) {
        if (target->kind == IR_NAME) {
            bind_name_target(b, target, how, INVISIBLE);
        } else {
            bind_operand(b, target);
        }
    }
    if (is_seen) {
        // Not before now: a later target's object is evaluated before the variables are declared.
        reveal_to_functions(b, base);
    }
    if (is_environment && is_single(values)) {
        bind_operand(b, values.first);
    } else {
        bind_values(b, values);
    }
    reveal_variables(b, base, how);
    note_namesake_copies(targets, values);
}

void bind_target(Binder *b, IrNode *target, IrOperator how)
{
    if (target->kind == IR_TABLE) {
        bind_pattern(b, target, how, false);
    } else if (target->kind == IR_NAME) {
        size_t base = b->new_variables.length;
        bind_name_target(b, target, how, INVISIBLE);
        reveal_variables(b, base, how);
    } else {
        bind_operand(b, target);
    }
}

// The targets' objects and keys come first, then the values, and then the names and patterns one by one.
static void bind_assignment_in_steps(Binder *b, Nodes targets, Nodes values, IrOperator how)
{
    FOR_EACH_IN (target, targets) {
        if (target->kind == IR_CHAIN) {
            bind_operand(b, target);
        }
    }
    bind_values(b, values);
    FOR_EACH_IN (target, targets) {
        if (target->kind != IR_CHAIN) {
            bind_target(b, target, how);
        }
    }
}

// Each pattern is an assignment of its own, and so is each run of plain targets.
static void take_turns(Binder *b, Nodes targets, Nodes values, IrOperator how,
                       void (*turn)(Binder *b, Nodes targets, Nodes values, IrOperator how))
{
    while (targets.first != targets.end) {
        IrNode *target = targets.first;
        IrNode *value = values.first;
        bool is_run = is_simple_target(target);
        do {
            target = target->next;
            value = value->next;
        } while (is_run && target != targets.end && is_simple_target(target));
        turn(b, (Nodes){targets.first, target}, (Nodes){values.first, value}, how);
        targets.first = target;
        values.first = value;
    }
}

static void check_single_value(Binder *b, Nodes targets, Nodes values, IrOperator how)
{
    if (how == OP_NONE && is_single(values)) {
        check_old_value(b, targets, values.first);
    }
}

static bool has_function(Nodes values)
{
    FOR_EACH_IN (value, values) {
        if (value->kind == IR_FUNCTION) {
            return true;
        }
    }
    return false;
}

// Tells whether YueScript 0.34, or MoonScript, declares the new variables before it computes the values.
static bool may_declare_first(const Binder *b, Nodes targets, Nodes values, IrOperator how, bool is_simple)
{
    bool is_by_function = b->meanings->declares_for_functions && !is_single(targets);
    if (is_by_function && has_function(values)) {
        return true;
    }
    bool is_loop = values.first->kind == IR_LOOP || values.first->kind == IR_COMPREHENSION;
    if (is_single(values) && is_computed_in_steps(values.first) && !(is_by_function && is_loop)) {
        return true;
    }
    if (is_single(targets) || !is_simple) {
        return count_in(values) < count_in(targets) && !b->meanings->declares_for_functions;
    }
    FOR_EACH_IN (target, targets) {
        if (target->kind != IR_NAME || (how == OP_NONE && find_assignable(b, target->name))) {
            return true;
        }
    }
    return false;
}

// Both also declare a pattern's variables first, so that a function in the value sees them. 0.34 does not if
// the pattern takes just one part. The value itself would only read a nil there, which is a fault that we
// leave out.
static bool is_pattern_declared_first(const Binder *b, Nodes targets, Nodes values, IrOperator how)
{
    IrNode *part = targets.first;
    if (!is_single(targets) || part->kind != IR_TABLE || ir_is_atom(values.first)) {
        return false;
    }
    while (part->kind == IR_TABLE && part->items && !part->items->next) {
        part = pattern_slot(part->items);
    }
    return part->kind == IR_TABLE || how == DECLARE_IMPORT || b->meanings->declares_for_functions;
}

// Does as 0.34 does if the meanings say so, and else watches for a value that could tell. Returns what
// end_doubts must be given.
static size_t declare_first(Binder *b, Nodes targets, IrOperator how, bool only_for_functions)
{
    if (b->meanings->declares_before_value) {
        declare_before_value(b, targets, how, only_for_functions);
        return b->doubts.length;
    }
    return begin_doubts(b, targets, how, only_for_functions);
}

static bool are_simple(Nodes targets)
{
    bool is_simple = true;
    FOR_EACH_IN (target, targets) {
        is_simple &= is_simple_target(target);
    }
    return is_simple;
}

void bind_assignment(Binder *b, Nodes targets, Nodes values, IrOperator how)
{
    bool is_simple = are_simple(targets);
    bool is_first = may_declare_first(b, targets, values, how, is_simple);
    size_t doubts = is_first || is_pattern_declared_first(b, targets, values, how)
                        ? declare_first(b, targets, how, !is_first)
                        : b->doubts.length;
    bool has_turns = !is_simple && !is_single(targets) && count_in(values) == count_in(targets);
    if (has_turns) {
        take_turns(b, targets, values, how, check_single_value);
    } else {
        check_single_value(b, targets, values, how);
    }
    if (is_single(values) && b->meanings->refuses_likely_mistakes) {
        check_block_has_value(b->unit, values.first);
    }
    if (is_simple) {
        bind_simple_assignment(b, targets, values, how);
    } else if (has_turns && b->meanings->assigns_in_turn) {
        take_turns(b, targets, values, how, bind_assignment);
    } else {
        bind_assignment_in_steps(b, targets, values, how);
    }
    end_doubts(b, doubts);
}

// What is left of a header's assignment once its first target or value has been set apart.
static void bind_rest_of_header(Binder *b, Nodes targets, Nodes values)
{
    if (targets.first && are_simple(targets)) {
        bind_simple_assignment(b, targets, values, OP_NONE);
    } else {
        bind_assignment_in_steps(b, targets, values, OP_NONE);
    }
}

IrNode *bind_header_assignment(Binder *b, IrNode *assignment)
{
    IrNode *first = assignment->assignment.targets;
    Nodes values = ALL_OF(assignment->assignment.values);
    check_value_count(b->unit, assignment);
    if (first->kind == IR_NAME) {
        bind_assignment(b, ALL_OF(first), values, OP_NONE);
        note_read(first->definition);
        return NULL;
    }
    if (first->kind == IR_CHAIN && b->meanings->header_assigns_field_first) {
        bind_assignment_in_steps(b, ALL_OF(first), values, OP_NONE);
        return NULL;
    }
    bind_rest_of_header(b, ALL_OF(first->next), values);
    return first;
}

IrNode *bind_subject_assignment(Binder *b, IrNode *assignment)
{
    IrNode *first = assignment->assignment.targets;
    IrNode *subject = assignment->assignment.values;
    if (first->kind == IR_NAME || !subject->next) {
        return bind_header_assignment(b, assignment);
    }
    check_value_count(b->unit, assignment);
    bind_operand(b, subject);
    bind_rest_of_header(b, ALL_OF(first), ALL_OF(subject->next));
    return NULL;
}

void bind_assignment_statement(Binder *b, IrNode *statement)
{
    Nodes targets = ALL_OF(statement->assignment.targets);
    if (ir_last(targets.first)->kind != IR_VARARGS) {
        check_value_count(b->unit, statement);
        bind_assignment(b, targets, ALL_OF(statement->assignment.values), OP_NONE);
        return;
    }
    bind_operands(b, statement->assignment.values);
    FOR_EACH_IN (target, targets) {
        bind_target(b, target, OP_NONE);
    }
}

// `a = b = value` is `a = value` and then `b = a`, if a is a local.
void bind_chained_assignment(Binder *b, IrNode *statement)
{
    IrNode *first = statement->assignment.targets;
    Nodes values = ALL_OF(statement->assignment.values);
    const Definition *existing = first->kind == IR_NAME ? find_assignable(b, first->name) : NULL;
    bool is_carried =
        first->kind == IR_NAME && (existing ? is_local(existing) : !becomes_global(b, first->name, false));
    if (is_carried) {
        bind_assignment(b, ONLY(first), values, OP_NONE);
        note_read(first->definition);
    } else {
        bind_values(b, values);
    }
    IR_FOR_EACH (target, is_carried ? first->next : first) {
        bind_target(b, target, OP_NONE);
    }
}

// A new variable starts from whatever the name meant before.
void bind_update(Binder *b, IrNode *statement)
{
    IrNode *target = statement->assignment.targets;
    bool is_default = statement->op == OP_COALESCE;
    size_t doubts = is_default ? declare_first(b, ONLY(target), OP_NONE, false) : b->doubts.length;
    size_t base = b->new_variables.length;
    if (target->kind == IR_NAME) {
        bind_name_target(b, target, OP_NONE, INVISIBLE);
    } else {
        bind_operand(b, target);
    }
    if (b->new_variables.length > base) {
        add_facts(b, statement)->implicit = read_variable(b, target->name, target->span);
    }
    if (is_default) {
        reveal_to_functions(b, base);
        bind_default(b, statement->assignment.values);
    } else {
        bind_operands(b, statement->assignment.values);
    }
    end_doubts(b, doubts);
    reveal_variables(b, base, OP_NONE);
}
