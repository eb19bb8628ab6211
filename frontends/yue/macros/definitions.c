// Defines and imports macros. A definition's function is compiled as a module of its own, so it sees the
// macros around it but none of the program's variables.
#include <stdlib.h>

#include "frontends/yue/macros/expander.h"
#include "frontends/yue/syntax_tree/kinds.h"
#include "ir/forms.h"

// Adds a macro to the scope. With `outlives`, the host also keeps it after this compilation: for a file that
// imports it, or for later REPL entries.
static MacroScope bind(Expander *e, MacroScope scope, const IrNode *name, int macro, bool outlives)
{
    if (outlives) {
        MoonlatteText text = text_of_name(name->name);
        MoonlatteMacroMessage request = {
            .kind = MOONLATTE_ASK_EXPORT, .macro = macro, .texts = &text, .text_count = 1};
        ask_host(e, request, name->span, "");
    }
    return add_to_scope(e->unit, scope, name->name, macro);
}

// Removes the node types from parameters such as (a `Num), and lists them in the form that
// MOONLATTE_ASK_DEFINE takes.
static void take_types(Unit *unit, IrNode *function, Buffer *texts)
{
    for (IrNode **parameter = &function->function.parameters; *parameter; parameter = &(*parameter)->next) {
        IrNode **variable = (*parameter)->kind == IR_DEFAULT ? &(*parameter)->assignment.targets : parameter;
        IrNode *typed = *variable;
        if (typed->kind != IR_TYPED_PARAMETER) {
            BUFFER_PUSH(texts, MoonlatteText) = (MoonlatteText){"", 0};
            continue;
        }
        const IrNode *type = typed->binary.right;
        SyntaxKind kind;
        if (!syntax_find_kind(type->name->text, &kind)) {
            unit_fail(unit, type->span, "no kind of node is named '%s'", type->name->text);
        }
        *variable = typed->binary.left;
        (*variable)->next = typed->next;
        BUFFER_PUSH(texts, MoonlatteText) = text_of_name(type->name);
        if ((*variable)->kind == IR_VARARGS) {
            BUFFER_PUSH(texts, MoonlatteText) = (MoonlatteText){"...", strlen("...")};
        }
    }
}

static void quote_defaults(Expander *e, IrNode *function)
{
    IR_FOR_EACH (parameter, function->function.parameters) {
        if (parameter->kind == IR_DEFAULT) {
            parameter->assignment.values = quote_default(e, parameter->assignment.values);
        }
    }
}

// Empties the comments in a macro's definition, because the code that they describe is not in the output.
static void drop_comments(Unit *unit, Span span)
{
    Comment *comments = BUFFER_ITEMS(&unit->comments, Comment);
    size_t count = BUFFER_COUNT(&unit->comments, Comment);
    size_t first = 0;
    for (size_t end = count; first < end;) {
        size_t middle = (first + end) / 2;
        if (comments[middle].span.start > span.start) {
            end = middle;
        } else {
            first = middle + 1;
        }
    }
    for (size_t i = first; i < count && comments[i].span.start < span.end; i++) {
        comments[i].span.end = comments[i].span.start;
    }
}

static uint32_t lines_to_skip(Expander *e, const IrNode *function)
{
    if (++e->definition_count <= MAX_ALIGNED_MACROS || !e->options->macros.takes_skipped_lines) {
        return 0;
    }
    return source_line(&e->unit->source, source_origin(&e->unit->source, function->span).start) - 1;
}

static bool is_macro_function(const IrNode *node)
{
    return node && node->kind == IR_FUNCTION && !node->next && !(node->flags & IR_TAKES_SELF);
}

static int compile_macro(Expander *e, IrNode *function, Span span, MacroScope scope)
{
    assert(is_macro_function(function));
    Buffer texts = buffer_new(&e->unit->arena);
    buffer_extend(&texts, sizeof(MoonlatteText)); // the first text is the Lua, filled in below
    take_types(e->unit, function, &texts);
    quote_defaults(e, function);
    drop_comments(e->unit, span);

    // Raw Lua in the macro's body goes into the macro, so it is never to blame for the file's output.
    const IrNode *raw_lua = e->raw_lua;
    bool raw_lua_is_partial = e->raw_lua_is_partial;
    IrNode *module = ir_new_single(e->unit, IR_MODULE, function->span, function);
    expand_statements(e, module, &module->items, scope);
    e->raw_lua = raw_lua;
    e->raw_lua_is_partial = raw_lua_is_partial;

    uint32_t skipped_lines = lines_to_skip(e, function);
    Buffer lua = e->compile(e->unit, module, e->options, skipped_lines);
    unit_stop_after_errors(e->unit);
    *BUFFER_ITEMS(&texts, MoonlatteText) = (MoonlatteText){lua.bytes, lua.length};
    MoonlatteMacroMessage request = {.kind = MOONLATTE_ASK_DEFINE,
                                     .texts = BUFFER_ITEMS(&texts, MoonlatteText),
                                     .text_count = BUFFER_COUNT(&texts, MoonlatteText),
                                     .skipped_lines = (int)skipped_lines};
    int macro = ask_host(e, request, span, "")->macro;
    buffer_free(&lua);
    buffer_free(&texts);
    return macro;
}

MacroScope define_macro(Expander *e, IrNode *definition, MacroScope scope, bool is_top_level)
{
    IrNode *value = definition->assignment.values;
    bool is_exported = definition->op == EXPORT_NAMES;
    if (is_exported && !is_top_level) {
        unit_fail(e->unit, definition->span, "'export' can be used only at the top level of a file");
    }
    e->exports_macros |= is_exported;
    int macro = 0;
    MacroCall call;
    if (is_macro_function(value)) {
        macro = compile_macro(e, value, definition->span, scope);
    } else if (take_macro_call(e, value, &call) && !call.links) {
        macro = call_macro(e, &call, scope).macro;
    }
    if (!macro) {
        unit_fail(e->unit, value->span,
                  "a macro must be a '->' function, or the call of a macro that returns one");
    }
    return bind(e, scope, definition->assignment.targets, macro,
                is_exported || (is_top_level && e->options->interactive));
}

void run_in_place(Expander *e, const MacroCall *call, MacroScope scope)
{
    if (!is_macro_function(call->arguments)) {
        unit_fail(e->unit, call->span, "'$' needs the name of a macro, or a '->' function to run now");
    }
    int macro = compile_macro(e, call->arguments, call->span, scope);
    ask_host(e, (MoonlatteMacroMessage){.kind = MOONLATTE_ASK_RUN, .macro = macro, .scope = scope},
             call->span, "this failed at compile time: ");
}

// The name that an item of an import has in its module; NULL if the item is no macro.
static const IrNode *exported_name(const IrNode *item)
{
    item = item->kind == IR_PAIR ? item->pair.key : item;
    return item && item->kind == IR_MACRO_NAME ? item : NULL;
}

// Moves the macros of an import's target to a list of their own.
static IrNode *take_macro_items(IrNode **target)
{
    IrList macros = {0};
    IrNode **item = (*target)->kind == IR_TABLE ? &(*target)->items : target;
    while (*item) {
        IrNode *node = *item;
        if (exported_name(node)) {
            *item = node->next;
            node->next = NULL;
            macros = ir_append(macros, node);
        } else {
            item = &node->next;
        }
    }
    if (macros.first && *target && !(*target)->items) {
        *target = NULL;
    }
    return macros.first;
}

// An import's items, sorted by the names that they have in the module.
typedef struct ImportedItems {
    const IrNode **items;
    size_t count;
    bool takes_all; // one is a lone `$`
} ImportedItems;

static int compare_items(const void *first, const void *second)
{
    uint32_t a = exported_name(*(const IrNode *const *)first)->name->id;
    uint32_t b = exported_name(*(const IrNode *const *)second)->name->id;
    return (a > b) - (a < b);
}

static ImportedItems sort_items(Unit *unit, IrNode *items)
{
    ImportedItems sorted = {.items =
                                arena_allocate(&unit->arena, (size_t)count_nodes(items) * sizeof(IrNode *))};
    IR_FOR_EACH (item, items) {
        sorted.items[sorted.count++] = item;
        sorted.takes_all |= exported_name(item)->name->length == 0;
    }
    qsort(sorted.items, sorted.count, sizeof(IrNode *), compare_items);
    return sorted;
}

// The index of the first item that imports the name, or of where it would be.
static size_t find_first_item(ImportedItems sorted, const Name *name)
{
    size_t first = 0;
    for (size_t end = sorted.count; first < end;) {
        size_t middle = (first + end) / 2;
        if (exported_name(sorted.items[middle])->name->id >= name->id) {
            end = middle;
        } else {
            first = middle + 1;
        }
    }
    return first;
}

// Binds one of a module's macros under each name that the import's items give it. If they give none, a lone
// `$` among them imports it under its own name.
static MacroScope import_macro(Expander *e, ImportedItems sorted, const IrNode *exported, int macro,
                               MacroScope scope, bool outlives)
{
    MacroScope before = scope;
    for (size_t i = find_first_item(sorted, exported->name);
         i < sorted.count && exported_name(sorted.items[i])->name == exported->name; i++) {
        const IrNode *item = sorted.items[i];
        scope = bind(e, scope, item->kind == IR_PAIR ? item->pair.value : item, macro, outlives);
    }
    return sorted.takes_all && scope == before ? bind(e, scope, exported, macro, outlives) : scope;
}

MacroScope import_macros(Expander *e, IrNode *import, MacroScope scope, bool is_top_level)
{
    IrNode *items = take_macro_items(&import->assignment.targets);
    if (!items) {
        return scope;
    }
    IR_FOR_EACH (item, items) {
        if (item->kind == IR_PAIR &&
            (item->pair.value->kind != IR_MACRO_NAME || !item->pair.value->name->length)) {
            unit_fail(e->unit, item->pair.value->span, "the new name of a macro is written '$name'");
        }
    }
    const IrNode *path = import->assignment.values->operand;
    MoonlatteText module = {path->text.bytes, path->text.length};
    MoonlatteMacroMessage request = {.kind = MOONLATTE_ASK_IMPORT, .texts = &module, .text_count = 1};
    const MoonlatteMacroMessage *reply = ask_host(e, request, import->span, "");

    // The reply is valid only until the next request, and binding may send one, so copy the names first.
    int macro = reply->macro;
    IrList exports = {0};
    for (size_t i = 0; i < reply->text_count; i++) {
        Name *name = names_intern(&e->unit->names, reply->texts[i].bytes, reply->texts[i].length);
        exports = ir_append(exports, ir_new_named(e->unit, IR_MACRO_NAME, import->span, name));
    }
    ImportedItems sorted = sort_items(e->unit, items);
    IR_FOR_EACH (exported, exports.first) {
        scope = import_macro(e, sorted, exported, macro++, scope, is_top_level && e->options->interactive);
    }
    return scope;
}
