// Declares the user's variables in the Lua: with their first value where that can be done, and else before
// it.
#include "backend/lower/statements/statements.h"

static LuaNode *lower_existing_target(Lowering *l, const IrNode *name)
{
    Symbol *symbol = find_symbol(l, name->definition);
    l->effects++;
    if (!symbol) {
        name->name->marks |= NAME_REPLACED;
        return lower_global(l, name->name, offset_of(l, name));
    }
    // If this store is inside the variable's first value, the variable must be declared before that value, as
    // it must for a read.
    symbol->is_read |= symbol->is_reassigned || name->definition->is_seen_by_value;
    symbol->is_reassigned = true;
    symbol->assigned_at = l->effects;
    // To keep its line, an operand may become a function that is called later; see lines/early_code.c.
    symbol->is_assigned_by_closure |= l->keeps_line_order && symbol->operand_depth != l->operand_depth;
    return make_symbol(l, symbol);
}

LuaNode *lower_name_target(Lowering *l, const IrNode *name, NewVariables *variables)
{
    Symbol *symbol;
    if (is_temporary_name(name)) {
        symbol = name->name->binding = new_temporary(l, name->name->text);
    } else if (name->role != ROLE_DEFINES) {
        return lower_existing_target(l, name);
    } else if (l->symbols[name->definition->id]) {
        symbol = l->symbols[name->definition->id];
        symbol->assigned_at = ++l->effects;
        list_add(&variables->declared, make_symbol(l, symbol));
        return make_symbol(l, symbol);
    } else {
        symbol = declare(l, name->definition);
        variables->is_seen_by_value |= name->definition->is_seen_by_value;
        variables->is_used_by_value |= name->definition->is_used_by_value;
    }
    symbol->declared_at = name->span.start;
    list_add(&variables->undeclared, make_symbol(l, symbol));
    return make_symbol(l, symbol);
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

static void freeze(LuaNode *names)
{
    LUA_FOR_EACH (name, names) {
        name->symbol->is_const = true;
    }
}

void finish_variables(NewVariables *variables)
{
    if (variables->how == DECLARE_CONST || variables->how == DECLARE_IMPORT) {
        freeze(variables->undeclared.first);
        freeze(variables->declared.first);
    }
}

bool are_all_undeclared(const LuaNode *targets, const NewVariables *variables)
{
    const LuaNode *name = variables->undeclared.first;
    for (; targets && name; targets = targets->next) {
        name = name->next;
    }
    return !targets;
}

void store(Lowering *l, LuaNode *targets, LuaNode *values, NewVariables *variables)
{
    assert(targets && values);
    if (are_all_undeclared(targets, variables)) {
        emit_local(l, targets, values)->flags = variables->has_attribute ? LOCAL_CONST : 0;
        return;
    }
    declare_variables(l, variables);
    l->effects++;
    emit_assign(l, targets, values);
}

// Returns NULL if the Lua has the variable already, or needs none.
static LuaNode *declare_without_value(Lowering *l, const Definition *definition)
{
    if (definition->kind != DEFINED_VARIABLE || l->symbols[definition->id]) {
        return NULL;
    }
    Symbol *symbol = declare(l, definition);
    symbol->is_reassigned = symbol->is_read = true; // anything may happen to it before its first value
    return make_symbol(l, symbol);
}

static void emit_names(Lowering *l, LuaNode *names)
{
    if (names) {
        emit_local(l, names, NULL);
    }
}

void declare_ahead_of(Lowering *l, const IrNode *node)
{
    NodeFacts facts = facts_of(node);
    LuaList names = {0};
    for (uint32_t id = facts.first; id < facts.end; id++) {
        LuaNode *name = declare_without_value(l, definition_by_id(l->bindings, id));
        if (name) {
            list_add(&names, name);
        }
    }
    emit_names(l, names.first);
}

void declare_rest_of_scope(Lowering *l, const Scope *scope)
{
    LuaNode *names = NULL;
    for (const Definition *definition = scope ? scope->definitions : NULL; definition;
         definition = definition->next) {
        LuaNode *name = declare_without_value(l, definition);
        names = name ? list_of(name, names) : names;
    }
    emit_names(l, names);
}

typedef struct TargetSearch {
    Lowering *lowering;
    bool takes_all;
    LuaList names;
} TargetSearch;

static void declare_target(IrNode *target, void *context)
{
    TargetSearch *search = context;
    bool is_wanted =
        target->role == ROLE_DEFINES && (search->takes_all || target->definition->is_declared_first);
    LuaNode *name = is_wanted ? declare_without_value(search->lowering, target->definition) : NULL;
    if (name) {
        list_add(&search->names, name);
    }
}

void declare_targets(Lowering *l, IrNode *targets, bool takes_all)
{
    TargetSearch search = {.lowering = l, .takes_all = takes_all};
    IR_FOR_EACH (target, targets) {
        visit_target_names(l->unit, target, declare_target, &search);
    }
    emit_names(l, search.names.first);
}

// At the top level of a REPL entry they are globals, which get nil.
static void lower_bare_locals(Lowering *l, IrNode *node)
{
    NewVariables variables = {.how = node->op};
    IR_FOR_EACH (name, node->assignment.targets) {
        LuaNode *target = lower_name_target(l, name, &variables);
        if (target->kind != EXPR_SYMBOL) {
            emit_assign(l, target, make(l, EXPR_NIL));
        }
    }
    declare_variables(l, &variables);
    finish_variables(&variables);
}

void lower_declaration(Lowering *l, IrNode *node)
{
    IR_FOR_EACH (target, node->assignment.targets) {
        if (target->kind != IR_NAME && (target->kind != IR_TABLE || !node->assignment.values)) {
            unit_error(l->unit, target->span, "expected a name to declare");
            return;
        }
    }
    bool is_global = ir_declares_global(node->op);
    if (node->assignment.values) {
        lower_assignment(l, node->assignment.targets, node->assignment.values,
                         is_global ? OP_NONE : node->op);
    } else if (!is_global) {
        lower_bare_locals(l, node);
    }
}

void lower_declare_all(Lowering *l, const IrNode *node)
{
    if (node->op == DECLARE_IMPORT && *ir_facts(node)) {
        l->imports = (GlobalImports){.declaration = emit_local(l, NULL, NULL)};
        l->imports.declaration->flags = LOCAL_LINE_EACH;
    } else {
        declare_ahead_of(l, node);
    }
}
