// Declares variables ahead of the statements that assign them, where the language needs them to outlive those
// statements or to be seen before them.
#include "analysis/bind/binder.h"

typedef struct Search {
    Binder *binder;
    Ahead purpose;
    uint32_t first_id; // of the definitions that this search makes
    IrOperator how;    // of the statement at hand
    bool is_before_value;
    bool only_for_functions; // in that value
} Search;

static bool is_for_local_star(const Search *search)
{
    return search->purpose == AHEAD_OF_BLOCK || search->purpose == AHEAD_OF_CAPITALIZED;
}

static bool is_for_decorator(const Search *search)
{
    return search->purpose == AHEAD_OF_CONDITION || search->purpose == AHEAD_OF_LOOP;
}

static bool ignores_exports(const Search *search)
{
    return search->binder->meanings->declares_exports_ahead && !is_for_decorator(search);
}

// Tells whether the statement makes a new variable whatever is in scope. `local *` only fills gaps.
static bool always_declares(const Search *search)
{
    return !is_for_local_star(search) && !reuses_variables(search->binder, search->how);
}

static void reserve(IrNode *target, void *context)
{
    const Search *search = context;
    Binder *b = search->binder;
    Name *name = target->name;
    if (search->purpose == AHEAD_OF_CAPITALIZED && !is_capitalized(name)) {
        return;
    }
    // The class around it may have declared it already, for its methods alone.
    Definition *earlier = is_for_local_star(search) ? name->definition : find_reserved(target);
    if (earlier && earlier->reserved_for) {
        earlier->visibility = VISIBLE;
        return;
    }
    if (b->meanings->local_beats_export_star && !always_declares(search) && find_assignable(b, name)) {
        return;
    }
    bool beats_global_star = is_for_local_star(search) && !b->meanings->declares_exports_ahead;
    if (becomes_global(b, name, always_declares(search) || beats_global_star)) {
        if (is_for_decorator(search)) {
            define(b, name, target->span, DEFINED_GLOBAL)->reserved_for =
                always_declares(search) ? target : NULL;
        }
        return;
    }
    bool is_found_already = name->definition && name->definition->id >= search->first_id;
    if (!always_declares(search) && (is_found_already || find_assignable(b, name))) {
        return;
    }
    Definition *variable = define(b, name, target->span, DEFINED_VARIABLE);
    bool is_for_methods = search->purpose == AHEAD_OF_CLASS && !b->meanings->declares_before_value;
    variable->visibility = is_for_methods || search->only_for_functions ? VISIBLE_TO_FUNCTIONS : VISIBLE;
    variable->is_still_nil = true;
    variable->awaits_value = search->is_before_value;
    // Under `local *` or a loop, a plain assignment finds the variable as it would any other.
    bool is_ordinary = is_for_local_star(search)
                           ? search->how == OP_NONE
                           : search->purpose == AHEAD_OF_LOOP && !always_declares(search);
    variable->reserved_for = is_ordinary ? NULL : target;
    variable->is_declared_ahead = true;
}

// The assignments after `global x` must not get a local x.
static void note_global(IrNode *name, void *context)
{
    const Search *search = context;
    if (!find_visible(search->binder, name->name)) {
        define(search->binder, name->name, name->span, DEFINED_GLOBAL)->visibility =
            is_for_decorator(search) ? VISIBLE : INVISIBLE;
    }
}

static void search_targets(Search *search, Nodes targets, IrOperator how, NameVisitor *visit)
{
    search->how = how;
    FOR_EACH_IN (target, targets) {
        visit_target_names(search->binder->unit, target, visit, search);
    }
}

static void search_declaration(Search *search, IrNode *statement)
{
    Nodes targets = ALL_OF(statement->assignment.targets);
    bool is_covered_import =
        search->binder->meanings->local_star_covers_imports && (statement->notation & IR_WRITTEN_AS_IMPORT);
    if (ir_declares_global(statement->op)) {
        search_targets(search, targets, statement->op, note_global);
    } else if (!is_for_local_star(search) || is_covered_import) {
        search_targets(search, targets, statement->op, reserve);
    }
}

static bool is_hidden_by_decorator(const Search *search, const IrNode *statement)
{
    return search->binder->meanings->decorator_hides_declarations &&
           (statement->kind != IR_ASSIGN || (statement->notation & IR_WRITTEN_AS_IMPORT));
}

static void search_statement(Search *search, IrNode *statement)
{
    bool is_decorated = is_for_decorator(search) || ir_undecorated(statement) != statement;
    statement = ir_undecorated(statement);
    statement = statement->kind == IR_EXPORT ? statement->operand : statement;
    if (is_decorated && is_hidden_by_decorator(search, statement)) {
        return;
    }
    switch (statement->kind) {
    case IR_UPDATE:
        if (!is_for_local_star(search) || search->binder->meanings->local_star_covers_updates) {
            search_targets(search, ALL_OF(statement->assignment.targets), OP_NONE, reserve);
        }
        break;
    case IR_ASSIGN:
    case IR_ASSIGN_EACH:
        search_targets(search, ALL_OF(statement->assignment.targets), OP_NONE, reserve);
        if (statement->assignment.values && statement->assignment.values->kind == IR_CLASS) {
            search_statement(search, statement->assignment.values);
        }
        break;
    case IR_CLASS:
        search_targets(search, ALL_OF(statement->class.target), OP_NONE, reserve);
        break;
    case IR_DECLARE:
        if (!ignores_exports(search) || !ir_declares_global(statement->op)) {
            search_declaration(search, statement);
        } else if (statement->assignment.values) {
            search_targets(search, ALL_OF(statement->assignment.targets), OP_NONE, reserve);
        }
        break;
    default:
        break;
    }
}

void declare_ahead(Binder *b, IrNode *statements, Ahead purpose)
{
    Search search = {.binder = b, .purpose = purpose, .first_id = next_definition_id(b)};
    IR_FOR_EACH (statement, statements) {
        // The names after `global *` are globals.
        if (purpose == AHEAD_OF_CLASS && statement->kind == IR_DECLARE_ALL &&
            ir_declares_global(statement->op) && !ignores_exports(&search)) {
            break;
        }
        search_statement(&search, statement);
    }
}

// A local `_ENV` that was declared early would change what the globals in its own value mean.
static void reserve_before_value(IrNode *target, void *context)
{
    const Search *search = context;
    if (target->name != search->binder->environment) {
        reserve(target, context);
    }
}

void declare_before_value(Binder *b, Nodes targets, IrOperator how, bool only_for_functions)
{
    Search search = {.binder = b,
                     .purpose = AHEAD_OF_CONDITION,
                     .first_id = next_definition_id(b),
                     .is_before_value = true,
                     .only_for_functions = only_for_functions};
    search_targets(&search, targets, how, reserve_before_value);
}
