// Gives each of the user's variables its symbol in the Lua, and makes temporaries. What a name means was
// settled by the binding pass; this file only looks that up.
#include "backend/lower/core/core.h"

static Symbol *new_symbol(Lowering *l, Name *name, SymbolKind kind)
{
    Symbol *symbol = ARENA_NEW(&l->unit->arena, Symbol);
    symbol->name = name;
    symbol->kind = (uint8_t)kind;
    symbol->function_depth = (uint16_t)l->function_depth;
    symbol->operand_depth = l->operand_depth;
    return symbol;
}

Symbol *new_temporary(Lowering *l, const char *hint)
{
    return new_symbol(l, unit_name(l->unit, hint), SYMBOL_TEMPORARY);
}

Symbol *declare(Lowering *l, const Definition *definition)
{
    assert(is_local(definition));
    Symbol *symbol =
        new_symbol(l, definition->name, definition->kind == DEFINED_LABEL ? SYMBOL_LABEL : SYMBOL_LOCAL);
    symbol->function_depth = definition->function_depth;
    symbol->is_assigned_by_closure = definition->is_assigned_by_closure;
    symbol->is_fixed = !definition->is_reassigned;
    symbol->is_namesake_copy = definition->is_namesake_copy;
    return l->symbols[definition->id] = symbol;
}

static bool is_ascii(const Name *name)
{
    const char *at = name->text;
    while (*at > 0 && *at != 0x7F) {
        at++;
    }
    return at == name->text + name->length;
}

LuaNode *lower_global(Lowering *l, Name *name, uint32_t offset)
{
    name->marks |= NAME_GLOBAL;
    LuaNode *global = make(l, EXPR_GLOBAL);
    global->offset = offset;
    global->name = name;
    if (name->is_lua_name || !is_ascii(name)) {
        return global;
    }
    // One of Lua's keywords can name a global only as a key.
    if (!l->target->has_environment) {
        return make_member(l, make_library(l, GLOBAL_G), name);
    }
    global->name = l->environment;
    global->flags = GLOBAL_OR_LOCAL;
    LuaNode *globals =
        l->target->stays_portable ? make_binary(l, global, OP_OR, make_library(l, GLOBAL_G)) : global;
    return make_member(l, globals, name);
}

// The declaration of `import global` grows by each global that is read after it.
static Symbol *import_global(Lowering *l, const Definition *definition)
{
    GlobalImports *imports = &l->imports;
    assert(imports->declaration);
    Symbol *symbol = declare(l, definition);
    symbol->is_const = true;
    uint32_t offset = l->offset;
    l->offset = imports->declaration->offset;
    list_add(&imports->names, make_symbol(l, symbol));
    list_add(&imports->values, copy_node(l, lower_global(l, definition->name, l->offset)));
    imports->declaration->left = imports->names.first;
    imports->declaration->right = imports->values.first;
    l->offset = offset;
    return symbol;
}

Symbol *find_symbol(Lowering *l, const Definition *definition)
{
    if (!is_local(definition)) {
        return NULL;
    }
    Symbol *symbol = l->symbols[definition->id];
    if (symbol) {
        return symbol;
    }
    // After an error, lowering may have passed over the code that declares it.
    assert(definition->kind == DEFINED_GLOBAL_IMPORT || unit_error_count(l->unit));
    return definition->kind == DEFINED_GLOBAL_IMPORT ? import_global(l, definition) : declare(l, definition);
}

static LuaNode *read_symbol(Lowering *l, Symbol *symbol, const IrNode *place)
{
    return symbol->is_packed ? make_unpack(l, symbol) : read_local(l, symbol, place);
}

LuaNode *lower_variable(Lowering *l, Name *name, const Definition *definition, const IrNode *place)
{
    Symbol *symbol = find_symbol(l, definition);
    if (!definition && name == l->exports_for_macros && !source_in_file(&l->unit->source, place->span)) {
        symbol = l->exports;
    }
    return symbol ? read_symbol(l, symbol, place) : lower_global(l, name, offset_of(l, place));
}

LuaNode *lower_name(Lowering *l, const IrNode *node)
{
    if (is_temporary_name(node) && node->name->binding) {
        return read_symbol(l, node->name->binding, node);
    }
    // An assignment that was refused has declared nothing, and its Lua is never printed.
    assert((!is_temporary_name(node) && node->role != ROLE_UNBOUND) || unit_error_count(l->unit));
    return lower_variable(l, node->name, node->definition, node);
}

// `import name` reads a global even under a local, and a non-ASCII one by its own spelling.
LuaNode *lower_global_import(Lowering *l, const IrNode *node)
{
    if (node->role == ROLE_HIDDEN_GLOBAL || !node->name->is_lua_name) {
        return make_member(l, make_library(l, GLOBAL_G), node->name);
    }
    return lower_global(l, node->name, offset_of(l, node));
}

IrNode *temporary_name(Lowering *l, const char *hint, Span span)
{
    Name *name = name_new(&l->unit->arena, hint, strlen(hint));
    name->marks = NAME_TEMPORARY;
    return ir_new_named(l->unit, IR_NAME, (Span){span.start, span.start}, name);
}

IrNode *temporary_name_for(Lowering *l, Symbol *symbol, Span span)
{
    IrNode *node = temporary_name(l, "", span);
    node->name->binding = symbol;
    return node;
}
