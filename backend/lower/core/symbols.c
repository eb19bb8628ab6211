// Resolves the user's names. Each Name points at its innermost symbol, so a look-up is one load.
#include "backend/lint.h"
#include "backend/lower/core/lowering.h"

void enter_scope(Lowering *l, Scope *scope)
{
    *scope = (Scope){.outer = l->scope};
    l->scope = scope;
}

void leave_scope(Lowering *l)
{
    Scope *scope = l->scope;
    for (Symbol *symbol = scope->symbols; symbol; symbol = symbol->next) {
        // It is the innermost binding, unless `import global` added it under a variable being declared.
        Symbol **link = &symbol->name->binding;
        while (*link != symbol) {
            link = &(*link)->shadowed;
        }
        *link = symbol->shadowed;
    }
    if (l->imports && l->imports->scope == scope) {
        l->imports = NULL;
    }
    l->scope = scope->outer;
}

static Symbol *new_symbol(Lowering *l, Name *name, SymbolKind kind)
{
    Symbol *symbol = ARENA_NEW(&l->unit->arena, Symbol);
    symbol->name = name;
    symbol->kind = (uint8_t)kind;
    symbol->function_depth = (uint16_t)l->function_depth;
    symbol->repeat_depth = l->repeat_depth;
    return symbol;
}

Symbol *new_temporary(Lowering *l, const char *hint)
{
    return new_symbol(l, unit_name(l->unit, hint), SYMBOL_TEMPORARY);
}

const char *temporary_hint(Lowering *l, const Name *held)
{
    char *text = arena_allocate(&l->unit->arena, held->length + 2);
    text[0] = '_';
    memcpy(text + 1, held->text, held->length);
    return text;
}

static Symbol *add_to_scope(Lowering *l, Scope *scope, Name *name, SymbolKind kind, Symbol **link)
{
    Symbol *symbol = new_symbol(l, name, kind);
    symbol->shadowed = *link;
    *link = symbol;
    symbol->next = scope->symbols;
    scope->symbols = symbol;
    name->marks |= kind == SYMBOL_LOCAL ? NAME_REDEFINED : 0;
    return symbol;
}

Symbol *declare(Lowering *l, Name *name, SymbolKind kind)
{
    if (name->marks & NAME_SECRET) {
        return name->binding = new_temporary(l, name->text);
    }
    return add_to_scope(l, l->scope, name, kind, &name->binding);
}

Symbol *find_symbol(const Lowering *l, const Name *name)
{
    Symbol *symbol = name->binding;
    while (symbol && symbol->visibility != VISIBLE &&
           (symbol->visibility == INVISIBLE || symbol->function_depth >= l->function_depth)) {
        symbol = symbol->shadowed;
    }
    return symbol;
}

static bool lists_name(const IrNode *names, const Name *name)
{
    while (names && names->name != name) {
        names = names->next;
    }
    return names != NULL;
}

Symbol *find_assignable(const Lowering *l, const Name *name)
{
    Symbol *symbol = find_symbol(l, name);
    for (const Restriction *using = l->restriction;
         symbol && using && using->function_depth > symbol->function_depth; using = using->outer) {
        if (!lists_name(using->names, name)) {
            return NULL;
        }
    }
    return symbol;
}

bool is_capitalized(const Name *name)
{
    return name->text[0] >= 'A' && name->text[0] <= 'Z';
}

bool becomes_global(const Lowering *l, const Name *name, bool is_explicit_local)
{
    if (name->marks & NAME_SECRET) {
        return false;
    }
    if (l->options->interactive && l->scope == l->module_scope) {
        return true;
    }
    GlobalNames which = is_explicit_local ? NO_GLOBALS : l->scope->new_globals;
    return which == ALL_GLOBALS || (which == CAPITALIZED_GLOBALS && is_capitalized(name));
}

static bool is_ascii(const Name *name)
{
    const char *at = name->text;
    while (*at > 0 && *at != 0x7F) {
        at++;
    }
    return at == name->text + name->length;
}

LuaNode *lower_global(Lowering *l, const IrNode *node, bool is_assigned)
{
    Name *name = node->name;
    name->marks |= NAME_GLOBAL | (is_assigned ? NAME_REDEFINED | NAME_REPLACED : 0);
    if (l->options->lists_globals) {
        BUFFER_PUSH(l->globals, GlobalUse) = (GlobalUse){name, node->span.start, is_assigned};
    }
    if (l->options->linter) {
        lint_global(l, node, is_assigned);
    }
    LuaNode *global = make(l, EXPR_GLOBAL);
    global->offset = offset_of(l, node);
    global->name = name;
    if (name->is_lua_name || !is_ascii(name)) {
        return global;
    }
    // One of Lua's keywords can name a global only as a key.
    if (!l->target->has_environment) {
        return make_member(l, make_library(l, GLOBAL_G), name);
    }
    global->name = l->environment;
    Symbol *local = find_symbol(l, l->environment);
    return make_member(l, local && local->kind == SYMBOL_LOCAL ? make_symbol(l, local) : global, name);
}

static Symbol *import_global(Lowering *l, const IrNode *node)
{
    GlobalImports *imports = l->imports;
    Symbol **bottom = &node->name->binding;
    while (*bottom) {
        bottom = &(*bottom)->shadowed;
    }
    Symbol *symbol = add_to_scope(l, imports->scope, node->name, SYMBOL_LOCAL, bottom);
    symbol->function_depth = (uint16_t)imports->function_depth;
    symbol->is_const = symbol->is_imported = true;

    uint32_t offset = l->offset;
    l->offset = imports->declaration->offset;
    list_add(&imports->names, make_symbol(l, symbol));
    list_add(&imports->values, copy_node(l, lower_global(l, node, false)));
    imports->declaration->left = imports->names.first;
    imports->declaration->right = imports->values.first;
    l->offset = offset;
    return symbol;
}

// These may name variables in Lattelua. Where none does, the writer has slipped into Lua.
static void reject_lua_keyword(Lowering *l, const IrNode *node)
{
    bool is_function = name_is(node->name, "function");
    if ((is_function || name_is(node->name, "end") || name_is(node->name, "then")) &&
        !l->options->interactive && !(node->name->marks & NAME_REDEFINED)) {
        unit_error(l->unit, node->span, "'%s' is a keyword of Lua, and no variable has that name",
                   node->name->text);
        const SourceText *source = source_text_at(&l->unit->source, node->span.start);
        if (source->text[node->span.start - source->base] == ':') {
            unit_hint(l->unit, "':%s' stands for a variable; write '%s: value' for a field", node->name->text,
                      node->name->text);
            return;
        }
        unit_hint(l->unit, is_function ? "write 'name = (a, b) -> { body }' for a function"
                                       : "leave it out; a block stands between '{' and '}'");
    }
}

LuaNode *lower_name(Lowering *l, const IrNode *node)
{
    Symbol *symbol = find_symbol(l, node->name);
    if (symbol != node->name->binding) {
        check_early_mention(l, node, symbol, false);
    }
    if (!symbol && node->name == l->exports_for_macros && node->span.start > l->unit->source.file.length) {
        symbol = l->exports;
    }
    if (!symbol && l->imports && !name_is(node->name, "_ENV")) {
        symbol = import_global(l, node);
    }
    if (!symbol || symbol->kind == SYMBOL_GLOBAL) {
        if (!node->name->is_lua_name && !symbol) {
            reject_lua_keyword(l, node);
        }
        return lower_global(l, node, false);
    }
    if (symbol->is_packed) {
        return make_unpack(l, symbol);
    }
    symbol->is_read = symbol->is_used = true;
    LuaNode *variable = make_symbol(l, symbol);
    variable->offset = offset_of(l, node);
    return variable;
}

// `import name` reads a global even under a local, and a non-ASCII one by its own spelling.
LuaNode *lower_global_import(Lowering *l, const IrNode *node)
{
    const Symbol *symbol = find_symbol(l, node->name);
    if ((symbol && symbol->kind == SYMBOL_LOCAL) || !node->name->is_lua_name) {
        return make_member(l, make_library(l, GLOBAL_G), node->name);
    }
    return lower_global(l, node, false);
}

void lower_declare_all(Lowering *l, IrNode *node)
{
    bool is_partial = node->flags & IR_CAPITALIZED;
    switch (node->op) {
    case DECLARE_LOCAL:
        predeclare(l, node->next, is_partial ? FOR_CAPITALIZED_NAMES : FOR_ALL_NAMES);
        break;
    case DECLARE_IMPORT:
        if (!l->imports) {
            l->imports = ARENA_NEW(&l->unit->arena, GlobalImports);
            *l->imports = (GlobalImports){.scope = l->scope,
                                          .declaration = emit_local(l, NULL, NULL),
                                          .function_depth = l->function_depth};
        }
        break;
    case DECLARE_GLOBAL:
    case DECLARE_GLOBAL_UNLESS_LOCAL:
        l->scope->new_globals = is_partial ? CAPITALIZED_GLOBALS : ALL_GLOBALS;
        break;
    default:
        unit_error(l->unit, node->span, "constants must be named one by one");
    }
}

IrNode *secret_name(Lowering *l, const char *hint, Span span)
{
    size_t length = strlen(hint);
    Name *name = arena_allocate(&l->unit->arena, offsetof(Name, text) + length + 1);
    name->length = (uint32_t)length;
    name->marks = NAME_SECRET;
    memcpy(name->text, hint, length + 1);
    return ir_new_named(l->unit, IR_NAME, (Span){span.start, span.start}, name);
}

IrNode *secret_name_for(Lowering *l, Symbol *symbol, Span span)
{
    IrNode *node = secret_name(l, "", span);
    node->name->binding = symbol;
    return node;
}
