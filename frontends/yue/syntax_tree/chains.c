// Builds the syntax nodes for chains: a name, a string or parentheses, followed by members, indexes and
// calls. One token may have given several links in the IR, as `@@name` and `.<add>` do, but gives one node
// here.
#include "frontends/yue/syntax_tree/view.h"

bool is_chain_value(const IrNode *value)
{
    switch (value->kind) {
    case IR_NAME:
    case IR_MACRO_NAME:
    case IR_PARENTHESES:
    case IR_STRING:
    case IR_INTERPOLATION:
    case IR_CHAIN:
        return true;
    default:
        return false;
    }
}

SyntaxNode *view_meta_key(View *v, Token *opening, IrNode *key, uint32_t *end)
{
    *end = token_skip(opening + 1)->span.end;
    bool is_string = opening[1].kind == TK_STRING || opening[1].kind == TK_QUOTE;
    return is_string ? syntax_wrap(v, AST_String, view_string(v, key)) : view_expression(v, key);
}

static SyntaxNode *view_member(View *v, IrNode *link, Token *token)
{
    bool is_method = token->form == FORM_METHOD;
    Span span = token->span;
    Span inner = {span.start + (v->text[span.start] == ':' ? 2 : 1), span.end};
    SyntaxNode *member;
    if (token->kind == TK_META_OPEN || token->kind == TK_LOOSE_META_OPEN) {
        SyntaxNode *key = view_meta_key(v, token, link->next->operand, &inner.end);
        member = syntax_holding(v, AST_Metamethod, inner, key);
    } else if (token->flags & TOKEN_META) {
        const Name *name = name_of_token(v, token);
        member = name->length
                     ? syntax_holding(v, AST_Metamethod, inner, view_name(v, span_at(span.end - 1), name))
                     : syntax_new(v, AST_Metatable, inner);
    } else {
        member = view_name(v, span, link->name);
        if (is_method && member->kind == AST_Name && !link->name->is_lua_name) {
            member = syntax_wrap(v, AST_LuaKeyword, member);
        }
    }
    return syntax_holding(v, is_method ? AST_ColonChainItem : AST_DotChainItem, span, member);
}

static SyntaxNode *view_slice(View *v, IrNode *slice, const Token *bracket)
{
    SyntaxNode *node = syntax_new(v, AST_Slice, slice->span);
    const Token *before = bracket;
    for (int i = 0; i < ir_child_count(IR_SLICE); i++) {
        IrNode *bound = slice->children[i];
        const Token *next = before->kind == TK_END_BRACKET ? before : before + 1;
        syntax_add(node,
                   bound ? view_expression(v, bound) : syntax_open(v, AST_DefaultValue, next->span.start));
        before = bound ? token_from(v, bound->span.end) : next;
    }
    return node;
}

// The IR has one table for a run of pairs among arguments. The tree has one table for each line of them,
// until a line starts a TableBlock, which takes all the rest. A line does so if it is the first line of
// arguments below the call, if it has a bullet, or if no comma comes before it.
static void add_pair_arguments(View *v, SyntaxNode *arguments, IrNode *items, bool *has_lines)
{
    while (items) {
        const Token *first = first_token_of_row(v, items);
        if (token_starts_line(first) &&
            (!*has_lines || first->kind == TK_BULLET || first[-1].kind != TK_COMMA)) {
            syntax_add(arguments, view_table_block(v, items));
            return;
        }
        IrNode *last = items;
        while (last->next && !token_starts_line(first_token_of_row(v, last->next))) {
            last = last->next;
        }
        IrNode *line = ir_new_single(v->unit, IR_TABLE, span_join(items->span, last->span), items);
        items = last->next;
        last->next = NULL;
        syntax_add(arguments, view_expression(v, ir_noted(line, IR_BRACELESS)));
    }
}

// The arguments of a call without parentheses.
static SyntaxNode *view_bare_arguments(View *v, IrNode *values)
{
    SyntaxNode *arguments = syntax_open(v, AST_InvokeArgs, first_token_of_row(v, values)[-1].span.end);
    bool has_lines = false;
    IR_FOR_EACH (value, values) {
        if (is_braceless(value)) {
            add_pair_arguments(v, arguments, value->items, &has_lines);
        } else {
            has_lines |= token_starts_line(first_token(v, value));
            syntax_add(arguments, view_expression(v, value));
        }
    }
    return arguments;
}

static SyntaxNode *view_call(View *v, IrNode *call, const Token *first)
{
    switch (first->kind) {
    case TK_BANG:
    case TK_CALL_PAREN: {
        Span span = {first[-1].span.end, call->span.end};
        return add_expressions(v, syntax_new_with_text(v, AST_Invoke, span, "!"), call->items);
    }
    case TK_CALL_STRING:
    case TK_CALL_QUOTE:
        return syntax_wrap(v, AST_Invoke, view_string(v, call->items));
    case TK_CALL_BRACE:
        return syntax_wrap(v, AST_Invoke, view_simple_value(v, call->items));
    default:
        return view_bare_arguments(v, call->items);
    }
}

static SyntaxNode *view_link(View *v, IrNode *link, Token *first)
{
    switch (link->kind) {
    case IR_CALL:
        return view_call(v, link, first);
    case IR_OPTIONAL:
        return syntax_new(v, AST_ExistentialOp, link->span);
    case IR_APPEND:
        return syntax_new_with_text(v, AST_TableAppendingOp, link->span, "[]");
    case IR_SLICE:
        return view_slice(v, link, first);
    case IR_INDEX:
        if (link->flags & IR_USES_LENGTH) {
            SyntaxNode *index = syntax_new_with_text(v, AST_ReversedIndex, first[1].span, "[#]");
            syntax_add(index, view_offset_from_end(v, link->operand));
            return index;
        }
        return view_expression(v, link->operand);
    default:
        return view_member(v, link, first);
    }
}

// The span of a field starts inside its token.
static Token *token_of_link(const View *v, const IrNode *link)
{
    return first_token(v, link) - (link->kind == IR_FIELD);
}

// Skips this link and the others that came from the same token.
static IrNode *skip_links_of_token(const View *v, IrNode *link)
{
    uint32_t end = token_of_link(v, link)->span.end;
    while (link && link->span.start < end) {
        link = link->next;
    }
    return link;
}

SyntaxNode *add_links(View *v, SyntaxNode *parent, IrNode *links)
{
    for (IrNode *link = links; link; link = skip_links_of_token(v, link)) {
        syntax_add(parent, view_link(v, link, token_of_link(v, link)));
        parent->span.end = link->kind == IR_INDEX ? link->span.end : parent->span.end;
    }
    return parent;
}

static SyntaxNode *view_head(View *v, IrNode *head)
{
    const Token *token = first_token(v, head);
    SyntaxNode *callable;
    switch (head->kind) {
    case IR_NAME:
        callable = token->kind == TK_AT || token->kind == TK_AT_NAME
                       ? view_self(v, token->span, token)
                       : view_variable(v, head->span, head->name);
        break;
    case IR_MACRO_NAME:
        callable = view_macro_name(v, head->span, head->name);
        break;
    case IR_PARENTHESES:
        callable = add_expressions(v, syntax_new(v, AST_Parens, head->span), head->operand);
        break;
    case IR_STRING:
    case IR_INTERPOLATION:
        return syntax_wrap(v, AST_String, view_string(v, head));
    default:
        return view_simple_value(v, head);
    }
    return syntax_wrap(v, AST_Callable, callable);
}

SyntaxNode *view_chain(View *v, SyntaxKind kind, IrNode *value)
{
    SyntaxNode *chain = syntax_open(v, kind, value->span.start);
    IrNode *head = value->kind == IR_CHAIN ? value->items : value;
    if (head->kind == IR_WITH_TARGET) {
        return add_links(v, chain, head->next);
    }
    syntax_add(chain, view_head(v, head));
    return add_links(v, chain, value->kind == IR_CHAIN ? skip_links_of_token(v, head) : NULL);
}
