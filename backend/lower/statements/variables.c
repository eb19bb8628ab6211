// Decides what a name means as a target: a variable that exists, a global, or a new local.
#include "backend/lint.h"
#include "backend/lower/core/lowering.h"

// A target is known by its place in the source, because patterns are taken apart into copies.
Symbol *find_reserved(const IrNode *name)
{
    Symbol *symbol = name->name->binding;
    while (symbol && !(symbol->reserved_for && symbol->reserved_for->span.start == name->span.start)) {
        symbol = symbol->shadowed;
    }
    return symbol;
}

static void reject_assignment(Lowering *l, const IrNode *name, const Symbol *symbol)
{
    const char *text = name->name->text;
    unit_error(l->unit, name->span, "cannot assign to '%s', because it is %s", text,
               symbol->is_imported ? "imported" : "a constant");
    if (symbol->is_imported) {
        unit_hint(l->unit, "write 'local %s = ...' to make a new variable of that name", text);
    } else {
        unit_hint(l->unit, "a variable that changes needs a plain declaration, as in '%s = ...'", text);
    }
    if (symbol->declared_at) {
        unit_note(l->unit, declaration_of(symbol), "'%s' is %s here", text,
                  symbol->is_imported ? "imported" : "declared");
    }
}

static LuaNode *assign_existing(Lowering *l, const IrNode *name, Symbol *symbol)
{
    if (symbol->is_const) {
        reject_assignment(l, name, symbol);
    }
    symbol->is_reassigned = true;
    symbol->assigned_at = ++l->effects;
    symbol->is_still_nil = false;
    symbol->is_assigned_by_closure |= symbol->function_depth != l->function_depth;
    return symbol->kind == SYMBOL_GLOBAL ? lower_global(l, name, true) : make_symbol(l, symbol);
}

bool reuses_variables(const Lowering *l, IrOperator how)
{
    return how == OP_NONE || (how == DECLARE_IMPORT && l->meanings->import_assigns);
}

static Symbol *find_existing(const Lowering *l, const Name *name, IrOperator how)
{
    if (reuses_variables(l, how)) {
        return find_assignable(l, name);
    }
    Symbol *symbol = how == DECLARE_IMPORT ? find_symbol(l, name) : NULL;
    return symbol && symbol->kind == SYMBOL_GLOBAL ? symbol : NULL;
}

static LuaNode *resolve_target(Lowering *l, const IrNode *name, NewVariables *variables)
{
    Symbol *symbol = find_reserved(name);
    if (symbol && symbol->kind == SYMBOL_LOCAL) {
        symbol->reserved_for = NULL;
        symbol->is_still_nil = false;
        symbol->visibility = (uint8_t)(symbol->visibility == INVISIBLE      ? variables->visibility
                                       : l->meanings->declares_before_value ? VISIBLE
                                                                            : VISIBLE_TO_FUNCTIONS);
        list_add(&variables->declared, make_symbol(l, symbol));
        return make_symbol(l, symbol);
    }
    symbol = symbol ? symbol : find_existing(l, name->name, variables->how);
    if (variables->how == OP_NONE && symbol != name->name->binding) {
        check_early_mention(l, name, symbol, true);
    }
    if (!symbol &&
        becomes_global(l, name->name, variables->how != OP_NONE && variables->how != DECLARE_IMPORT)) {
        symbol = declare(l, name->name, SYMBOL_GLOBAL);
    }
    if (symbol) {
        return assign_existing(l, name, symbol);
    }
    symbol = declare(l, name->name, SYMBOL_LOCAL);
    symbol->declared_at = name->span.start;
    symbol->visibility = (uint8_t)variables->visibility;
    list_add(&variables->undeclared, make_symbol(l, symbol));
    return make_symbol(l, symbol);
}

LuaNode *lower_name_target(Lowering *l, const IrNode *name, NewVariables *variables)
{
    LuaNode *target = resolve_target(l, name, variables);
    if (l->options->linter && target->kind == EXPR_SYMBOL) {
        lint_assignment(l, name, target->symbol, variables->how);
    }
    return target;
}

void declare_variables(Lowering *l, NewVariables *variables)
{
    LUA_FOR_EACH (name, variables->undeclared.first) {
        list_add(&variables->declared, copy_node(l, name));
    }
    if (variables->undeclared.first) {
        emit_local(l, variables->undeclared.first, NULL);
    }
    variables->undeclared = (LuaList){0};
}

void reveal_to_functions(NewVariables *variables)
{
    LUA_FOR_EACH (name, variables->undeclared.first) {
        name->symbol->visibility = name->symbol->visibility == VISIBLE ? VISIBLE : VISIBLE_TO_FUNCTIONS;
    }
    LUA_FOR_EACH (name, variables->declared.first) {
        name->symbol->visibility = name->symbol->visibility == VISIBLE ? VISIBLE : VISIBLE_TO_FUNCTIONS;
    }
}

static void reveal(LuaNode *names, IrOperator how)
{
    LUA_FOR_EACH (name, names) {
        name->symbol->visibility = VISIBLE;
        name->symbol->is_const = how == DECLARE_CONST || how == DECLARE_IMPORT;
        name->symbol->is_imported = how == DECLARE_IMPORT;
    }
}

void reveal_variables(NewVariables *variables)
{
    reveal(variables->undeclared.first, variables->how);
    reveal(variables->declared.first, variables->how);
}

bool are_all_undeclared(const LuaNode *targets, const NewVariables *variables)
{
    const LuaNode *name = variables->undeclared.first;
    for (; targets && name; targets = targets->next) {
        name = name->next;
    }
    return !targets;
}

// Tells whether the value is `name` or `something.name`.
static bool is_called(const LuaNode *value, const Name *name)
{
    switch (value->kind) {
    case EXPR_SYMBOL:
        return value->symbol->name == name;
    case EXPR_GLOBAL:
        return value->name == name;
    case EXPR_FIELD:
        return value->field.name == name;
    case EXPR_INDEX:
        return value->right->kind == EXPR_STRING && value->right->text.length == name->length &&
               memcmp(value->right->text.bytes, name->text, name->length) == 0;
    default:
        return false;
    }
}

static void note_namesake_copies(const LuaNode *target, const LuaNode *value)
{
    for (; target && value; target = target->next, value = value->next) {
        if (target->kind == EXPR_SYMBOL && is_called(value, target->symbol->name)) {
            target->symbol->is_namesake_copy = true;
        }
    }
}

void store(Lowering *l, LuaNode *targets, LuaNode *values, NewVariables *variables)
{
    note_namesake_copies(targets, values);
    if (are_all_undeclared(targets, variables)) {
        emit_local(l, targets, values)->flags = variables->has_attribute ? LOCAL_CONST : 0;
        return;
    }
    declare_variables(l, variables);
    l->effects++;
    emit_assign(l, targets, values);
}

static void declare_global(Lowering *l, const IrNode *name, IrOperator how)
{
    const Symbol *symbol = find_symbol(l, name->name);
    if (!symbol || symbol->kind == SYMBOL_GLOBAL) {
        if (!find_assignable(l, name->name)) {
            declare(l, name->name, SYMBOL_GLOBAL);
        }
    } else if (how != DECLARE_GLOBAL_UNLESS_LOCAL) {
        unit_error(l->unit, name->span, "'%s' cannot be declared global, because it is a local here",
                   name->name->text);
    }
}

static void lower_global_declaration(Lowering *l, IrNode *node)
{
    IrNode *names = list_target_names(l, node->assignment.targets);
    IR_FOR_EACH (name, names) {
        declare_global(l, name, node->op);
    }
    if (node->assignment.values) {
        lower_assignment(l, node->assignment.targets, node->assignment.values, OP_NONE);
    }
    IR_FOR_EACH (name, node->op == DECLARE_GLOBAL_CONST ? names : NULL) {
        declare(l, name->name, SYMBOL_GLOBAL)->is_const = true;
    }
}

static void lower_bare_locals(Lowering *l, IrNode *node)
{
    NewVariables variables = {.how = node->op};
    IR_FOR_EACH (name, node->assignment.targets) {
        LuaNode *target = lower_name_target(l, name, &variables);
        if (target->kind != EXPR_SYMBOL) {
            emit_assign(l, target, make(l, EXPR_NIL));
        } else {
            target->symbol->is_still_nil = true;
        }
    }
    declare_variables(l, &variables);
    reveal_variables(&variables);
}

void lower_declaration(Lowering *l, IrNode *node)
{
    IR_FOR_EACH (target, node->assignment.targets) {
        if (target->kind != IR_NAME && (target->kind != IR_TABLE || !node->assignment.values)) {
            unit_error(l->unit, target->span, "expected a name to declare");
            return;
        }
    }
    check_value_count(l, node);
    check_import(l, node);
    if (node->op >= DECLARE_GLOBAL) {
        lower_global_declaration(l, node);
    } else if (node->assignment.values) {
        lower_assignment(l, node->assignment.targets, node->assignment.values, node->op);
    } else {
        lower_bare_locals(l, node);
    }
}
