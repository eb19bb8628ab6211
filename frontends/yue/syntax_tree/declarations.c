// Builds the syntax nodes for `local`, `global`, `const` and `close`.
#include "frontends/yue/syntax_tree/view.h"

SyntaxNode *view_target(View *v, IrNode *target)
{
    if (first_token(v, target)->kind == TK_NAME && target->kind == IR_NAME) {
        return view_variable(v, target->span, target->name);
    }
    return target->kind == IR_TABLE ? view_table(v, target) : view_expression(v, target);
}

static SyntaxNode *add_targets(View *v, SyntaxNode *parent, IrNode *targets)
{
    IR_FOR_EACH (target, targets) {
        if (syntax_add(parent, view_target(v, target))->kind == AST_Exp) {
            unit_fail(v->unit, target->span, "expected a name to declare");
        }
    }
    return parent;
}

SyntaxNode *view_name_list(View *v, IrNode *names)
{
    return add_targets(v, syntax_open(v, AST_NameList, names->span.start), names);
}

// What follows `local`, `global` or `global const`. `next` is its first token.
static SyntaxNode *view_declared(View *v, IrNode *declaration, const Token *next, bool is_local)
{
    if (declaration->kind == IR_DECLARE_ALL) {
        // In 0.34's trees, `global ^` too has the text `*`.
        return is_local ? syntax_new(v, AST_LocalFlag, next->span)
                        : syntax_new_with_text(v, AST_GlobalOp, next->span, "*");
    }
    IrNode *targets = declaration->assignment.targets;
    IrNode *values = declaration->assignment.values;
    if (values && values->kind == IR_CLASS && values->span.start == next->span.start) {
        values->class.target = targets;
        return view_class(v, values);
    }
    SyntaxNode *node =
        syntax_wrap(v, is_local ? AST_LocalValues : AST_GlobalValues, view_name_list(v, targets));
    syntax_add(node, values ? view_values(v, values) : NULL);
    return node;
}

SyntaxNode *view_declaration(View *v, IrNode *declaration)
{
    const Token *keyword = first_token(v, declaration);
    if (keyword->kind == TK_CONST && declaration->kind == IR_DECLARE) {
        SyntaxKind attribute = declaration->op == DECLARE_CLOSE ? AST_CloseAttrib : AST_ConstAttrib;
        SyntaxNode *node = syntax_wrap(v, AST_LocalAttrib, syntax_new(v, attribute, keyword->span));
        IrNode *values = declaration->assignment.values;
        add_targets(v, node, declaration->assignment.targets);
        syntax_add(node, values ? view_assign(v, values) : NULL);
        return node;
    }
    bool is_local = keyword->kind != TK_GLOBAL;
    SyntaxNode *node = syntax_new(v, is_local ? AST_Local : AST_Global, keyword->span);
    const Token *next = keyword + 1;
    if (next->kind == TK_CONST) {
        syntax_add(node, syntax_new(v, AST_ConstAttrib, next->span));
        next++;
    }
    syntax_add(node, view_declared(v, declaration, next, is_local));
    return node;
}
