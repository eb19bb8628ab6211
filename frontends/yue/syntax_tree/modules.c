// Builds the syntax nodes for `import` and `export`. In the IR every import is just a declaration, so its
// form is read from its tokens.
#include "frontends/yue/syntax_tree/view.h"

static SyntaxNode *view_module(View *v, IrNode *source)
{
    IrNode *path = source->kind == IR_REQUIRE ? source->operand : source;
    char quote = v->text[path->span.start];
    if (path->kind != IR_STRING || (quote != '"' && quote != '\'')) {
        return view_expression(v, path);
    }
    SyntaxNode *literal = syntax_new(v, AST_ImportLiteral, path->span);
    for (uint32_t start = path->span.start + 1, at = start; at < path->span.end; at++) {
        if (v->text[at] == '.' || at + 1 == path->span.end) {
            syntax_add(literal, syntax_new(v, AST_ImportLiteralInner, (Span){start, at}));
            start = at + 1;
        }
    }
    return literal;
}

static void add_imported_names(View *v, SyntaxNode *parent, IrNode *pattern)
{
    IR_FOR_EACH (pair, pattern->items) {
        const Token *token = first_token(v, pair);
        const Name *name = name_of_token(v, token);
        SyntaxNode *variable = syntax_wrap(v, AST_Variable, view_name(v, token->span, name));
        bool is_method = pair->flags & IR_METHOD;
        syntax_add(parent,
                   is_method ? syntax_holding(v, AST_ColonImportName, token->span, variable) : variable);
    }
}

static SyntaxNode *view_imported_item(View *v, IrNode *item)
{
    if (item->kind == IR_MACRO_NAME && !item->name->length) {
        return syntax_new(v, AST_ImportAllMacro, item->span);
    }
    return item->kind == IR_PAIR ? view_pair(v, item) : view_expression(v, item);
}

static SyntaxNode *view_alias(View *v, IrNode *alias)
{
    if (alias->kind == IR_MACRO_NAME) {
        return syntax_wrap(v, AST_ImportTabLit, view_imported_item(v, alias));
    }
    if (alias->kind != IR_TABLE || (alias->notation & IR_BRACKETED)) {
        return view_target(v, alias);
    }
    SyntaxNode *table = syntax_new_with_text(v, AST_ImportTabLit, alias->span, "{ }");
    IR_FOR_EACH (item, alias->items) {
        syntax_add(table, view_imported_item(v, item));
    }
    return table;
}

static SyntaxNode *view_import_form(View *v, IrNode *declaration, const Token *keyword)
{
    const Token *next = keyword + 1;
    if (declaration->kind == IR_DECLARE_ALL) {
        return syntax_new(v, AST_ImportAllGlobal, next->span);
    }
    IrNode *target = declaration->assignment.targets;
    IrNode *source = declaration->assignment.values;
    SyntaxNode *form;
    if (keyword->kind == TK_FROM) {
        form = syntax_holding(v, AST_FromImport, keyword->span, view_module(v, source));
        add_imported_names(v, form, target);
        return form;
    }
    if (source->span.start > next->span.start) {
        form = syntax_open(v, AST_ImportFrom, skip_space(v, keyword->span.end));
        add_imported_names(v, form, target);
        syntax_add(form, view_module(v, source));
        return form;
    }
    if (source->kind == IR_REQUIRE) {
        next++;
        form = syntax_wrap(v, AST_ImportAs, view_module(v, source));
    } else {
        form = syntax_new(v, AST_ImportGlobal, next->span);
        for (; next == keyword + 1 || next->kind == TK_MEMBER; next++) {
            syntax_add(form, view_unicode_name(v, next->span, name_of_token(v, next)));
        }
    }
    syntax_add(form, next->kind == TK_AS ? view_alias(v, target) : NULL);
    return form;
}

SyntaxNode *view_import(View *v, IrNode *declaration)
{
    const Token *keyword = first_token(v, declaration);
    return syntax_holding(v, AST_Import, keyword->span, view_import_form(v, declaration, keyword));
}

SyntaxNode *view_export(View *v, IrNode *export)
{
    const Token *keyword = first_token(v, export);
    SyntaxNode *node = syntax_new(v, AST_Export, keyword->span);
    IrNode *content = export->operand;
    if (export->op == EXPORT_DEFAULT) {
        syntax_add(node, syntax_new(v, AST_ExportDefault, keyword[1].span));
        syntax_add(node, is_table_block(v, content) ? view_table_block(v, content->items)
                                                    : view_expression(v, content));
    } else if (content->kind == IR_ASSIGN) {
        IrNode *targets = content->assignment.targets;
        if (export->op == EXPORT_FIELD) {
            add_links(v, node, targets->items->next);
        } else {
            syntax_add(node, view_expression_list(v, targets));
        }
        syntax_add(node, view_assign(v, content->assignment.values));
    } else {
        syntax_add(node, view_expression_list(v, content));
    }
    return node;
}
