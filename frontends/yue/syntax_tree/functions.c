// Builds the syntax nodes for functions, backcalls, macro definitions and annotations.
#include "frontends/yue/syntax_tree/view.h"

static SyntaxNode *view_parameter(View *v, IrNode *parameter)
{
    IrNode *fallback = parameter->kind == IR_DEFAULT ? parameter->assignment.values : NULL;
    parameter = fallback ? parameter->assignment.targets : parameter;
    IrNode *type = parameter->kind == IR_TYPED_PARAMETER ? parameter->binary.right : NULL;
    parameter = type ? parameter->binary.left : parameter;

    const Token *token = first_token(v, parameter);
    SyntaxNode *node = syntax_new(v, token->kind == TK_ELLIPSIS ? AST_VarArgDef : AST_FnArgDef, token->span);
    if (token->kind == TK_AT || token->kind == TK_AT_NAME) {
        syntax_add(node, view_self(v, token->span, token));
        syntax_add(node,
                   token[1].kind == TK_QUESTION ? syntax_new(v, AST_ExistentialOp, token[1].span) : NULL);
    } else if (parameter->kind != IR_VARARGS) {
        syntax_add(node, view_target(v, parameter->kind == IR_SPREAD ? parameter->operand : parameter));
    }
    syntax_add(node, type ? view_name(v, type->span, type->name) : NULL);
    return add_expressions(v, node, fallback);
}

static SyntaxNode *view_parameters(View *v, IrNode *function, const Token *opening)
{
    SyntaxNode *list = syntax_open(v, AST_FnArgDefList, skip_space(v, opening->span.end));
    IR_FOR_EACH (parameter, function->function.parameters) {
        syntax_add(list, view_parameter(v, parameter));
    }
    const Token *next = token_from(v, syntax_end(list));
    next += next->kind == TK_COMMA;
    bool has_ended = list->last && list->last->kind == AST_VarArgDef;
    list->span.end = token_starts_line(next) && !has_ended ? next->span.start : list->span.end;
    return list;
}

// NULL if the function has no parentheses.
static SyntaxNode *view_signature(View *v, IrNode *function, Token *opening)
{
    if (opening->kind != TK_PARAMETERS_PAREN) {
        return NULL;
    }
    const Token *closing = token_skip(opening) - 1;
    SyntaxNode *signature = syntax_holding(v, AST_FnArgsDef, span_join(opening->span, closing->span),
                                           view_parameters(v, function, opening));
    if (function->flags & IR_RESTRICTED) {
        IrNode *names = function->function.using_names;
        const Token *keyword = names ? first_token(v, names) - 1 : closing - 2;
        Span span = span_join(keyword->span, keyword[1].span);
        SyntaxNode *shadow =
            syntax_add(signature, syntax_new_with_text(v, AST_OuterVarShadow, span, "using nil"));
        syntax_add(shadow, names ? view_name_list(v, names) : NULL);
    }
    return signature;
}

static Token *find_arrow(const View *v, const IrNode *function)
{
    Token *token = first_token(v, function);
    if (function->function.result) {
        return token_from(v, ir_last(function->function.result)->span.end);
    }
    token = token->kind == TK_PARAMETERS_PAREN ? token_skip(token) : token;
    return token + (token->kind == TK_COLON);
}

SyntaxNode *view_function(View *v, IrNode *function)
{
    Token *first = first_token(v, function);
    const Token *arrow = find_arrow(v, function);
    SyntaxNode *node = syntax_holding(v, AST_FunLit, first->span, view_signature(v, function, first));
    if (function->flags & IR_HAS_RESULT) {
        IrNode *result = function->function.result;
        syntax_add(node, result ? view_expression_list(v, result)
                                : syntax_open(v, AST_DefaultValue, arrow->span.start));
    }
    syntax_add(node, syntax_new(v, AST_FnArrow, arrow->span));
    syntax_add(node, view_body(v, function->function.body, arrow));
    return node;
}

SyntaxNode *view_backcall(View *v, IrNode *backcall)
{
    IrNode *function = backcall->binary.left;
    IrNode *call = backcall->binary.right;
    Token *first = first_token(v, backcall);
    const Token *arrow = first_token(v, call) - 1;
    SyntaxNode *node;
    SyntaxNode *holder;
    if (first == arrow || first->kind == TK_PARAMETERS_PAREN) {
        holder = node = syntax_holding(v, AST_Backcall, first->span, view_signature(v, function, first));
    } else {
        node = syntax_wrap(v, AST_ExpListAssign, view_expression_list(v, function->function.parameters));
        holder = syntax_add(node, syntax_new(v, AST_SubBackcall, arrow->span));
    }
    syntax_add(holder, syntax_new(v, AST_FnArrowBack, arrow->span));
    syntax_add(holder, is_chain_value(call) ? view_chain(v, AST_ChainValue, call) : view_expression(v, call));
    return node;
}

static SyntaxNode *view_macro_value(View *v, IrNode *value)
{
    const Token *first = first_token(v, value);
    if (value->kind == IR_CHAIN && value->items->kind == IR_MACRO_NAME) {
        SyntaxNode *name = view_macro_name(v, first->span, value->items->name);
        return add_links(v, syntax_wrap(v, AST_MacroFunc, name), value->items->next);
    }
    if (value->kind != IR_FUNCTION) {
        return view_expression(v, value);
    }
    const Token *arrow = find_arrow(v, value);
    SyntaxNode *literal = syntax_holding(v, AST_MacroLit, span_join(first->span, arrow->span),
                                         first == arrow ? NULL : view_parameters(v, value, first));
    syntax_add(literal, view_body(v, value->function.body, arrow));
    return literal;
}

SyntaxNode *view_macro_definition(View *v, IrNode *definition)
{
    const Token *keyword = first_token(v, definition);
    SyntaxNode *name = view_unicode_name(v, keyword->span, name_of_token(v, keyword));
    SyntaxNode *macro = syntax_holding(v, AST_Macro, keyword->span, name);
    syntax_add(macro, view_macro_value(v, definition->assignment.values));
    return keyword[-1].kind == TK_EXPORT ? syntax_holding(v, AST_Export, keyword[-1].span, macro) : macro;
}

SyntaxNode *view_annotation(View *v, IrNode *annotation)
{
    IrNode *call = annotation->operand;
    IrNode *name = call->kind == IR_CHAIN ? call->items : call;
    SyntaxNode *node = syntax_new(v, AST_Annotation, annotation->span);
    if (name->kind != IR_NAME || first_token(v, name)->kind != TK_NAME) {
        return add_expressions(v, node, call);
    }
    syntax_add(node, view_unicode_name(v, name->span, name->name));
    return add_links(v, node, name->next);
}

SyntaxNode *view_macro_in_place(View *v, IrNode *statement)
{
    const Token *first = first_token(v, statement);
    if (statement->kind != IR_CHAIN || first->kind != TK_MACRO_NAME || name_of_token(v, first)->length ||
        first[1].kind != TK_ARROW) {
        return NULL;
    }
    IrNode *function = statement->items->next->items;
    if (function->kind != IR_FUNCTION || function->next) {
        return NULL;
    }
    unit_enter(v->unit, first->span);
    SyntaxNode *body = view_body(v, function->function.body, first + 1);
    unit_leave(v->unit);
    return syntax_holding(v, AST_MacroInPlace, span_join(first->span, first[1].span), body);
}
