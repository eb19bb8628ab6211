// Builds the child of a Statement node. Assignments and jumps are handled here, and the other kinds in the
// files named for them.
#include "frontends/yue/syntax_tree/view.h"

SyntaxNode *view_values(View *v, IrNode *values)
{
    return is_table_block(v, values) ? view_table_block(v, values->items) : view_expression_list(v, values);
}

SyntaxNode *view_assign(View *v, IrNode *values)
{
    // The `:` of `:=` is no part of the Assign.
    uint32_t sign_end = first_token_of_row(v, values)[-1].span.end;
    SyntaxNode *assign = syntax_open(v, AST_Assign, sign_end - 1);
    if (is_table_block(v, values)) {
        syntax_add(assign, view_table_block(v, values->items));
    } else if (!values->next &&
               (values->kind == IR_IF || values->kind == IR_SWITCH || values->kind == IR_WITH)) {
        syntax_add(assign, view_nested_construct(v, values));
    } else {
        IR_FOR_EACH (value, values) {
            bool is_spread = value->kind == IR_SPREAD;
            syntax_add(assign,
                       is_spread ? view_spread(v, AST_SpreadListExp, value) : view_expression(v, value));
        }
    }
    return assign;
}

static SyntaxNode *view_assignment(View *v, IrNode *assignment)
{
    IrNode *targets = assignment->assignment.targets;
    SyntaxNode *node;
    if (assignment->kind == IR_ASSIGN_EACH) {
        node = add_expressions(v, syntax_open(v, AST_ChainAssign, targets->span.start), targets);
    } else if (!targets->next && targets->kind == IR_CHAIN && targets->items->kind == IR_WITH_TARGET &&
               targets->items->next->kind == IR_APPEND) {
        node = syntax_open(v, AST_ShortTabAppending, targets->span.start);
    } else {
        node = syntax_wrap(v, AST_ExpListAssign, view_expression_list(v, targets));
    }
    syntax_add(node, view_assign(v, assignment->assignment.values));
    return node;
}

static SyntaxNode *view_update(View *v, IrNode *update)
{
    IrNode *value = update->assignment.values;
    Span sign = first_token(v, value)[-1].span;
    SyntaxNode *node = syntax_wrap(v, AST_ExpListAssign, view_expression_list(v, update->assignment.targets));
    SyntaxNode *operator_name = syntax_new(v, AST_UpdateOp, (Span){sign.start, sign.end - 1});
    add_expressions(v, syntax_add(node, syntax_wrap(v, AST_Update, operator_name)), value);
    return node;
}

static SyntaxNode *view_break(View *v, SyntaxKind kind, const Token *keyword, IrNode *values)
{
    SyntaxNode *node = syntax_wrap(v, AST_BreakLoop, syntax_new(v, kind, keyword->span));
    syntax_add(node, values ? view_expression_list(v, values) : NULL);
    return node;
}

SyntaxNode *view_statement(View *v, IrNode *statement)
{
    Span span = statement->span;
    const Token *first = first_token(v, statement);
    switch (statement->kind) {
    case IR_ASSIGN:
    case IR_ASSIGN_EACH:
        return view_assignment(v, statement);
    case IR_UPDATE:
        return view_update(v, statement);
    case IR_DECLARE:
    case IR_DECLARE_ALL:
        return first->kind == TK_IMPORT || first->kind == TK_FROM ? view_import(v, statement)
                                                                  : view_declaration(v, statement);
    case IR_EXPORT:
        return view_export(v, statement);
    case IR_RETURN:
        return syntax_holding(v, AST_Return, first->span,
                              statement->items ? view_values(v, statement->items) : NULL);
    case IR_BREAK:
        return view_break(v, AST_Break, first, statement->items);
    case IR_CONTINUE:
        return view_break(v, AST_Continue, first, NULL);
    case IR_GOTO:
        return syntax_holding(v, AST_Goto, span, view_unicode_name(v, span, statement->name));
    case IR_LABEL:
        span.end -= (uint32_t)strlen("::");
        return syntax_holding(v, AST_Label, statement->span, view_unicode_name(v, span, statement->name));
    case IR_LOOP:
    case IR_REPEAT:
        return view_nested_construct(v, statement);
    case IR_BACKCALL:
        return view_backcall(v, statement);
    case IR_MACRO_DEFINITION:
        return view_macro_definition(v, statement);
    case IR_ANNOTATION:
        return view_annotation(v, statement);
    case IR_VALUES:
        return syntax_wrap(v, AST_ExpListAssign, view_expression_list(v, statement->items));
    default: {
        SyntaxNode *macro = view_macro_in_place(v, statement);
        return macro ? macro : syntax_wrap(v, AST_ExpListAssign, view_expression_list(v, statement));
    }
    }
}
