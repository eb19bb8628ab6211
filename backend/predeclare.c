// Declares variables ahead of the statements that assign them, where the language needs them to outlive
// those statements or to be seen before them.
#include "backend/lower/core/lowering.h"

typedef struct Search {
    Predeclared purpose;
    bool is_import;      // the statement is an import that `local *` covers
    bool is_declaration; // the statement makes new variables whatever is in scope
    LuaList names;
    Symbol *older; // the scope's symbols from before the search
} Search;

static bool was_found(const Lowering *l, const Search *search, const Name *name)
{
    const Symbol *symbol = l->scope->symbols;
    while (name->binding && symbol != search->older && symbol != name->binding) {
        symbol = symbol->next;
    }
    return name->binding && symbol != search->older;
}

static void reserve(Lowering *l, IrNode *node, void *context)
{
    static const Visibility VISIBILITIES[] = {[FOR_CLASS] = VISIBLE_TO_FUNCTIONS, [FOR_UNTIL] = INVISIBLE};
    Search *search = context;
    Name *name = node->name;
    if (search->purpose == FOR_CAPITALIZED_NAMES && !is_capitalized(name)) {
        return;
    }
    if (search->purpose <= FOR_CAPITALIZED_NAMES && name->binding && name->binding->reserved_for) {
        name->binding->visibility = VISIBLE;
        return;
    }
    if (becomes_global(l, name, search->is_declaration || search->purpose <= FOR_CAPITALIZED_NAMES)) {
        if (search->purpose == FOR_CONDITION || search->purpose == FOR_LOOP) {
            declare(l, name, SYMBOL_GLOBAL)->reserved_for = search->is_declaration ? node : NULL;
        }
        return;
    }
    if (!search->is_declaration && (find_assignable(l, name) || was_found(l, search, name))) {
        return;
    }
    if (l->cursor.live_locals > MAX_LUA_LOCALS) {
        return; // an error is certain, and was_found is linear
    }
    Symbol *symbol = declare(l, name, SYMBOL_LOCAL);
    bool is_seen_early = search->purpose == FOR_CLASS && l->meanings->declares_before_value;
    symbol->visibility = (uint8_t)(is_seen_early ? VISIBLE : VISIBILITIES[search->purpose]);
    symbol->is_reassigned = symbol->is_read = symbol->is_still_nil = true;
    bool is_plain_variable = search->purpose <= FOR_CAPITALIZED_NAMES || search->purpose == FOR_LOOP;
    symbol->reserved_for = is_plain_variable && !search->is_declaration && !search->is_import ? NULL : node;
    list_add(&search->names, make_symbol(l, symbol));
    l->cursor.live_locals++;
}

// Names declared global are not to be reserved by the assignments after that.
static void note_global(Lowering *l, IrNode *node, void *context)
{
    const Search *search = context;
    if (!find_symbol(l, node->name)) {
        Symbol *symbol = declare(l, node->name, SYMBOL_GLOBAL);
        symbol->visibility =
            search->purpose == FOR_CONDITION || search->purpose == FOR_LOOP ? VISIBLE : INVISIBLE;
    }
}

static void search_targets(Lowering *l, Search *search, IrNode *targets, bool is_declaration,
                           NameVisitor *visit)
{
    search->is_declaration = is_declaration;
    IR_FOR_EACH (target, targets) {
        visit_target_names(l, target, visit, search);
    }
}

static void search_statement(Lowering *l, Search *search, IrNode *statement)
{
    bool only_assignments = search->purpose <= FOR_CAPITALIZED_NAMES;
    statement = ir_undecorated(statement);
    statement = statement->kind == IR_EXPORT ? statement->operand : statement;
    switch (statement->kind) {
    case IR_UPDATE:
        search_targets(l, search, only_assignments ? NULL : statement->assignment.targets, false, reserve);
        break;
    case IR_ASSIGN:
    case IR_ASSIGN_EACH:
        search_targets(l, search, statement->assignment.targets, false, reserve);
        if (statement->assignment.values->kind == IR_CLASS) {
            search_statement(l, search, statement->assignment.values);
        }
        break;
    case IR_CLASS:
        search_targets(l, search, statement->class.target, false, reserve);
        break;
    case IR_DECLARE:
        if (statement->op >= DECLARE_GLOBAL) {
            search_targets(l, search, statement->assignment.targets, true, note_global);
        } else if (only_assignments && l->meanings->local_star_covers_imports &&
                   (statement->notation & IR_WRITTEN_AS_IMPORT)) {
            search->is_import = true;
            search_targets(l, search, statement->assignment.targets, false, reserve);
            search->is_import = false;
        } else if (!only_assignments) {
            search_targets(l, search, statement->assignment.targets, !reuses_variables(l, statement->op),
                           reserve);
        }
        break;
    default:
        break;
    }
}

void predeclare(Lowering *l, IrNode *statements, Predeclared purpose)
{
    Search search = {.purpose = purpose, .older = l->scope->symbols};
    int live_locals = l->cursor.live_locals;
    IR_FOR_EACH (statement, statements) {
        // The names after `global *` are globals.
        if (statement->kind == IR_DECLARE_ALL && statement->op >= DECLARE_GLOBAL && purpose >= FOR_CLASS) {
            break;
        }
        search_statement(l, &search, statement);
    }
    l->cursor.live_locals = live_locals;
    if (search.names.first) {
        emit_local(l, search.names.first, NULL);
    }
}

static void reserve_if_new(Lowering *l, IrNode *node, void *context)
{
    if (!(node->name->marks & NAME_SECRET) && node->name != l->environment && !find_reserved(node)) {
        reserve(l, node, context);
    }
}

void predeclare_targets(Lowering *l, IrNode *targets, IrOperator how)
{
    Search search = {.purpose = FOR_CONDITION, .older = l->scope->symbols};
    int live_locals = l->cursor.live_locals;
    search_targets(l, &search, targets, !reuses_variables(l, how), reserve_if_new);
    l->cursor.live_locals = live_locals;
    if (search.names.first) {
        emit_local(l, search.names.first, NULL);
    }
}
