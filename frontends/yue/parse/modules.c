// Turns each form of `import` into a declaration, and each form of `export` into an IR_EXPORT.
#include "frontends/yue/parse/actions.h"
#include "ir/support/text.h"

static IrNode *require_module(Parser *p, IrNode *path)
{
    return ir_new_single(p->unit, IR_REQUIRE, path->span, path);
}

IrNode *yue_import_names(Parser *p, Token keyword, IrList names, IrNode *source)
{
    bool is_path = source->kind == IR_STRING || source->kind == IR_INTERPOLATION;
    return build_import(p, keyword, DECLARE_IMPORT, names, is_path ? require_module(p, source) : source);
}

// The variable of an import that has no `as`. Its span is that of the text that its name comes from.
static IrNode *implied_target(Parser *p, Span span, Name *name)
{
    return ir_noted(ir_new_named(p->unit, IR_NAME, span, name), IR_MADE_UP);
}

// "a.b-c" is imported as b_c.
static IrNode *name_of_module(Parser *p, const IrNode *path)
{
    const char *end = path->text.bytes + path->text.length;
    const char *start = end;
    while (start > path->text.bytes && start[-1] != '.' && start[-1] != '/') {
        start--;
    }
    size_t length = (size_t)(end - start);
    char *text = arena_copy_text(&p->unit->arena, start, length);
    bool is_name = length > 0 && !is_digit(*text);
    for (size_t i = 0, size; i < length && is_name; i += size) {
        uint32_t code_point;
        text[i] = (char)(text[i] == '-' || text[i] == ' ' ? '_' : text[i]);
        size = utf8_decode(text + i, text + length, &code_point);
        is_name = size > 1 || is_ascii_name_byte(text[i]);
    }
    if (!is_name) {
        unit_error(p->unit, path->span, "this module's name is not a variable's; add 'as name'");
        return build_rejected(p, path->span, NULL);
    }
    return implied_target(p, path->span, names_intern(&p->unit->names, text, length));
}

IrNode *yue_import_module(Parser *p, Token keyword, IrNode *path, IrNode *target)
{
    if (p->unit->readings.tree.empty_import_does_nothing && target && target->kind == IR_TABLE &&
        !target->items && !(target->notation & IR_BRACKETED)) {
        return build_nothing(p->unit, span_from(p, keyword.span), NULL);
    }
    target = target ? target : name_of_module(p, path);
    return build_declaration(p, keyword, DECLARE_IMPORT, ir_list(target), ir_list(require_module(p, path)));
}

IrNode *yue_import_global(Parser *p, Token keyword, IrList path, IrNode *target)
{
    if (!target && path.last->kind == IR_METATABLE) {
        unit_error(p->unit, path.last->span, "this import has no name; add 'as name'");
        target = build_rejected(p, path.last->span, NULL);
    }
    target = target ? target : implied_target(p, path.last->span, path.last->name);
    return build_declaration(p, keyword, DECLARE_CONST, ir_list(target), ir_list(build_chain(p, path)));
}

IrNode *yue_export(Parser *p, Token keyword, IrOperator op, IrNode *statement)
{
    return ir_with_operator(build_single(p, IR_EXPORT, keyword.span, statement), op);
}

IrNode *yue_export_values(Parser *p, Token keyword, IrList values)
{
    const IrNode *first = values.first;
    bool is_named_class = first->kind == IR_CLASS && !first->next && first->class.target &&
                          first->class.target->kind == IR_NAME;
    return yue_export(p, keyword, is_named_class ? EXPORT_NAMES : EXPORT_ITEMS, values.first);
}

IrNode *yue_export_field(Parser *p, Token keyword, IrList links, IrList values)
{
    IrList parts = ir_join(ir_list(build_leaf(p, IR_EXPORTS, keyword)), links);
    // In `.<name>`, the first link spans the whole token, and the second only its name.
    IrNode *target =
        ir_new_single(p->unit, IR_CHAIN, span_join(keyword.span, links.first->span), parts.first);
    target->span.end = links.last->kind == IR_INDEX ? links.last->span.end : target->span.end;
    return yue_export(p, keyword, EXPORT_FIELD, yue_assignment(p, ir_list(target), values));
}
