// Builds the syntax nodes for branches, loops, `do`, `with` and `try`, and for the clauses that loops share
// with comprehensions.
#include "frontends/yue/syntax_tree/view.h"

// Adds a body to the node. `header_end` is the last token of the header, not counting a `then` or `do`; it is
// used only if the body is empty.
static void add_body(View *v, SyntaxNode *node, IrNode *body, const Token *header_end)
{
    if (body) {
        header_end = first_token(v, body) - 1;
        header_end -= header_end->kind == TK_EXPORT;
    } else if (header_end[1].kind == TK_THEN || header_end[1].kind == TK_BODY_DO) {
        header_end++;
    }
    syntax_add(node, view_block_or_statement(v, body, header_end));
}

static void add_body_after_header(View *v, SyntaxNode *node, IrNode *body)
{
    add_body(v, node, body, token_from(v, syntax_end(node)) - 1);
}

static SyntaxNode *add_condition(View *v, SyntaxNode *node, IrNode *condition)
{
    if (condition->kind != IR_ASSIGN) {
        return add_expressions(v, node, condition);
    }
    IrNode *first = condition->assignment.targets;
    syntax_add(node, view_expression(v, first));
    SyntaxNode *assignment = syntax_open(v, AST_Assignment, token_from(v, first->span.end)->span.start);
    syntax_add(assignment, first->next ? view_expression_list(v, first->next) : NULL);
    syntax_add(assignment, view_assign(v, condition->assignment.values));
    syntax_add(node, assignment);
    return node;
}

static SyntaxNode *view_if_condition(View *v, IrNode *condition)
{
    return add_condition(v, syntax_open(v, AST_IfCond, condition->span.start), condition);
}

static SyntaxNode *start_with_keyword(View *v, SyntaxKind kind, SyntaxKind keyword, const IrNode *construct)
{
    return syntax_wrap(v, kind, syntax_new(v, keyword, first_token(v, construct)->span));
}

static SyntaxNode *view_if(View *v, IrNode *branches)
{
    SyntaxNode *node = start_with_keyword(v, AST_If, AST_IfType, branches);
    IR_FOR_EACH (clause, branches->items) {
        if (clause->block.head) {
            syntax_add(node, view_if_condition(v, clause->block.head));
            add_body_after_header(v, node, clause->block.body);
        } else {
            add_body(v, node, clause->block.body, first_token(v, clause));
        }
    }
    return node;
}

static SyntaxNode *view_switch(View *v, IrNode *choice)
{
    SyntaxNode *node = add_condition(v, syntax_open(v, AST_Switch, choice->span.start), choice->block.head);
    IR_FOR_EACH (clause, choice->block.body) {
        IrNode *values = clause->block.head;
        if (values) {
            SyntaxNode *branch = syntax_add(node, syntax_open(v, AST_SwitchCase, clause->span.start));
            syntax_add(branch,
                       add_expressions(v, syntax_open(v, AST_SwitchList, values->span.start), values));
            add_body_after_header(v, branch, clause->block.body);
        } else {
            add_body(v, node, clause->block.body, first_token(v, clause));
        }
    }
    return node;
}

// Opens the node of `with` or `try`, with the `?` that may end its keyword.
static SyntaxNode *start_optional(View *v, SyntaxKind kind, const Token *keyword)
{
    Span mark = {keyword->span.end - 1, keyword->span.end};
    bool has_mark = keyword->form == FORM_OPTIONAL;
    return syntax_holding(v, kind, keyword->span, has_mark ? syntax_new(v, AST_ExistentialOp, mark) : NULL);
}

static SyntaxNode *view_with(View *v, IrNode *with)
{
    SyntaxNode *node = start_optional(v, AST_With, first_token(v, with));
    IrNode *subject = with->block.head;
    bool assigns = subject->kind == IR_ASSIGN;
    syntax_add(node, view_expression_list(v, assigns ? subject->assignment.targets : subject));
    syntax_add(node, assigns ? view_assign(v, subject->assignment.values) : NULL);
    add_body_after_header(v, node, with->block.body);
    return node;
}

static SyntaxNode *view_try(View *v, IrNode *attempt)
{
    const Token *keyword = first_token(v, attempt);
    SyntaxNode *node = start_optional(v, AST_Try, keyword);
    if (token_starts_line(keyword + 1) || !attempt->attempt.body) {
        add_body(v, node, attempt->attempt.body, keyword);
    } else {
        add_expressions(v, node, attempt->attempt.body);
    }
    IrNode *clause = attempt->attempt.catch_clause;
    if (clause) {
        SyntaxNode *handler = syntax_open(v, AST_CatchBlock, skip_space(v, syntax_end(node)));
        syntax_add(handler, view_target(v, clause->block.head));
        add_body_after_header(v, syntax_add(node, handler), clause->block.body);
    }
    return node;
}

static SyntaxNode *view_range(View *v, SyntaxKind kind, IrNode *range)
{
    SyntaxNode *node = syntax_wrap(v, kind, view_target(v, range->assignment.targets));
    IrNode *start = range->assignment.values;
    IrNode *limit = start->next;
    syntax_add(node, view_expression(v, start));
    syntax_add(node, view_expression(v, limit));
    if (limit->next) {
        SyntaxNode *step = syntax_open(v, AST_ForStepValue, token_from(v, limit->span.end)->span.start);
        syntax_add(node, add_expressions(v, step, limit->next));
    }
    return node;
}

static SyntaxNode *view_iteration(View *v, SyntaxKind kind, IrNode *iteration)
{
    SyntaxNode *names = syntax_open(v, AST_AssignableNameList, iteration->span.start);
    IR_FOR_EACH (target, iteration->assignment.targets) {
        syntax_add(names, syntax_wrap(v, AST_NameOrDestructure, view_target(v, target)));
    }
    SyntaxNode *node = syntax_wrap(v, kind, names);
    IrNode *values = iteration->assignment.values;
    if (iteration->kind == IR_FOR_ITEMS) {
        syntax_add(node,
                   add_expressions(v, syntax_new(v, AST_StarExp, first_token(v, values)[-1].span), values));
    } else if (kind == AST_CompForEach) {
        add_expressions(v, node, values);
    } else {
        syntax_add(node, view_expression_list(v, values));
    }
    return node;
}

SyntaxNode *view_clauses(View *v, IrNode *clauses)
{
    SyntaxNode *node = syntax_new(v, AST_CompFor, first_token(v, clauses)[-1].span);
    IR_FOR_EACH (clause, clauses) {
        syntax_add(node, clause->kind == IR_WHEN        ? view_expression(v, clause->operand)
                         : clause->kind == IR_FOR_RANGE ? view_range(v, AST_CompForNum, clause)
                                                        : view_iteration(v, AST_CompForEach, clause));
    }
    return node;
}

static SyntaxNode *view_while(View *v, SyntaxKind kind, IrNode *clause)
{
    return add_condition(v, start_with_keyword(v, kind, AST_WhileType, clause), clause->operand);
}

static SyntaxNode *view_loop(View *v, IrNode *loop)
{
    IrNode *clause = loop->block.head;
    SyntaxNode *node = clause->kind == IR_WHILE       ? view_while(v, AST_While, clause)
                       : clause->kind == IR_FOR_RANGE ? view_range(v, AST_ForNum, clause)
                                                      : view_iteration(v, AST_ForEach, clause);
    add_body_after_header(v, node, loop->block.body);
    return clause->kind == IR_WHILE ? node : syntax_holding(v, AST_For, span_at(loop->span.start), node);
}

SyntaxNode *view_construct(View *v, IrNode *construct)
{
    const Token *keyword = first_token(v, construct);
    switch (construct->kind) {
    case IR_IF:
        return view_if(v, construct);
    case IR_SWITCH:
        return view_switch(v, construct);
    case IR_WITH:
        return view_with(v, construct);
    case IR_TRY:
        return view_try(v, construct);
    case IR_LOOP:
        return view_loop(v, construct);
    case IR_DO:
        return syntax_holding(v, AST_Do, keyword->span, view_body(v, construct->items, keyword));
    case IR_REPEAT: {
        SyntaxNode *body = view_block_or_statement(v, construct->block.body, keyword);
        return add_expressions(v, syntax_holding(v, AST_Repeat, keyword->span, body), construct->block.head);
    }
    default:
        unit_fail(v->unit, construct->span, "this cannot stand where a value is due");
    }
}

SyntaxNode *view_nested_construct(View *v, IrNode *construct)
{
    unit_enter(v->unit, construct->span);
    SyntaxNode *node = view_construct(v, construct);
    unit_leave(v->unit);
    return node;
}

SyntaxNode *view_appendix(View *v, IrNode *decorator)
{
    IrNode *clause = decorator->children[0];
    SyntaxNode *node;
    if (decorator->kind == IR_IF) {
        clause->span.start = first_token(v, clause->block.head)[-1].span.start; // without the statement
        node = start_with_keyword(v, AST_IfLine, AST_IfType, clause);
        syntax_add(node, view_if_condition(v, clause->block.head));
    } else {
        node = clause->kind == IR_WHILE ? view_while(v, AST_WhileLine, clause) : view_clauses(v, clause);
    }
    return syntax_wrap(v, AST_StatementAppendix, node);
}
