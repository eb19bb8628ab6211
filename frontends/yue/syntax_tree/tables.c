// Builds the syntax nodes for tables, with or without brackets, and for their pairs and comprehensions.
#include "frontends/yue/syntax_tree/view.h"

Token *first_token_of_row(const View *v, const IrNode *item)
{
    Token *token = first_token(v, item);
    while (token[-1].kind == TK_BULLET) {
        token--;
    }
    return token;
}

bool is_table_block(const View *v, const IrNode *value)
{
    return is_braceless(value) && !value->next && token_starts_line(first_token_of_row(v, value));
}

SyntaxNode *view_spread(View *v, SyntaxKind kind, IrNode *spread)
{
    return add_expressions(v, syntax_open(v, kind, spread->span.start), spread->operand);
}

static SyntaxNode *view_shorthand(View *v, const Token *token)
{
    const Name *name = name_of_token(v, token);
    Span span = token->span;
    if (token->form == FORM_MACRO) {
        return view_macro_name(v, span, name);
    }
    bool is_meta = token->flags & TOKEN_META;
    return syntax_holding(v, is_meta ? AST_MetaVariablePair : AST_VariablePair, span,
                          view_variable(v, span_at(span.end - is_meta), name));
}

// NULL for `<>:`.
static SyntaxNode *view_key(View *v, IrNode *key, Token *token)
{
    Span before_colon = {token->span.start, token->span.end - 1};
    switch (token->kind) {
    case TK_KEY_STRING:
    case TK_KEY_QUOTE:
        return syntax_wrap(v, AST_String, view_string(v, key));
    case TK_KEY_BRACKET:
        return view_expression(v, key);
    case TK_KEY_META_OPEN:
        return view_meta_key(v, token, key, &before_colon.end);
    case TK_AT_KEY:
        return syntax_wrap(v, AST_KeyName, view_self(v, before_colon, token));
    default:
        break;
    }
    const Name *name = name_of_token(v, token);
    if (token->flags & TOKEN_META) {
        return name->length ? view_name(v, span_at(before_colon.end - 1), name) : NULL;
    }
    return token->form == FORM_MACRO ? view_macro_name(v, before_colon, name)
                                     : syntax_wrap(v, AST_KeyName, view_name(v, before_colon, name));
}

SyntaxNode *view_pair(View *v, IrNode *pair)
{
    Token *token = first_token(v, pair);
    if (token->kind == TK_SHORTHAND) {
        return view_shorthand(v, token);
    }
    IrNode *value = pair->pair.value;
    bool is_meta = token->kind == TK_KEY_META_OPEN || (token->flags & TOKEN_META);
    bool renames_macro = token->form == FORM_MACRO && value->kind == IR_MACRO_NAME;
    bool is_block = is_table_block(v, value) && first_token(v, value)->indent > token->indent;
    SyntaxKind kind = renames_macro ? AST_MacroNamePair : is_meta ? AST_MetaNormalPair : AST_NormalPair;
    SyntaxNode *node = syntax_holding(v, kind, token->span, view_key(v, pair->pair.key, token));
    syntax_add(node, renames_macro ? view_macro_name(v, value->span, value->name)
                     : is_block    ? view_table_block(v, value->items)
                                   : view_expression(v, value));
    return node;
}

static SyntaxNode *view_block_after(View *v, IrNode *items, const Token *before);
// Adds the items of a table without braces. Nested tables may start at the same item, as in `- - 1`, so the
// item does not tell where this table starts: `before` is the token before it.
static void add_rows(View *v, SyntaxNode *table, IrNode *items, const Token *before);

static SyntaxNode *view_bulleted(View *v, IrNode *item, const Token *bullet)
{
    if (!is_braceless(item)) {
        return item->kind == IR_SPREAD ? view_spread(v, AST_SpreadExp, item) : view_expression(v, item);
    }
    if (token_starts_line(bullet + 1)) {
        return view_block_after(v, item->items, bullet);
    }
    SyntaxNode *object = syntax_new(v, AST_TableBlockIndent, bullet->span);
    add_rows(v, object, item->items, bullet);
    return object;
}

// Tables inside tables start at the same item, so each is told the token before it.
static void add_rows(View *v, SyntaxNode *table, IrNode *items, const Token *before)
{
    unit_enter(v->unit, before->span);
    const Token *first = before + 1;
    IR_FOR_EACH (item, items) {
        if (item != items) {
            first = first_token_of_row(v, item);
            add_filler_after(v, table, syntax_end(table));
        }
        syntax_add(table, item->kind == IR_PAIR ? view_pair(v, item) : view_bulleted(v, item, first));
    }
    unit_leave(v->unit);
}

static SyntaxNode *view_block_after(View *v, IrNode *items, const Token *before)
{
    SyntaxNode *table = syntax_open(v, AST_TableBlock, skip_space(v, before->span.end));
    add_opening_filler(v, table, table->span.start);
    add_rows(v, table, items, before);
    table->span.end = skip_space(v, syntax_end(table));
    return table;
}

SyntaxNode *view_table_block(View *v, IrNode *items)
{
    return view_block_after(v, items, first_token_of_row(v, items) - 1);
}

// Removes an item's default from the IR and returns it, or NULL. The IR attaches a default to the innermost
// target, but the tree attaches it to the whole item.
static IrNode *detach_default(IrNode **item)
{
    IrNode **target = item;
    for (IrNode *pair = *item; pair->kind == IR_PAIR;) {
        target = &pair->pair.value;
        pair = is_braceless(*target) ? ir_last((*target)->items) : *target;
    }
    if ((*target)->kind != IR_DEFAULT) {
        return NULL;
    }
    IrNode *value = (*target)->assignment.values;
    *target = (*target)->assignment.targets;
    return value;
}

static SyntaxKind kind_with_default(SyntaxKind kind)
{
    switch (kind) {
    case AST_NormalPair:
        return AST_NormalPairDef;
    case AST_VariablePair:
        return AST_VariablePairDef;
    case AST_MetaNormalPair:
        return AST_MetaNormalPairDef;
    case AST_MetaVariablePair:
        return AST_MetaVariablePairDef;
    default:
        return AST_NormalDef;
    }
}

static SyntaxNode *view_item(View *v, IrNode *item, bool is_in_list)
{
    if (item->kind == IR_SPREAD) {
        return view_spread(v, is_in_list ? AST_SpreadListExp : AST_SpreadExp, item);
    }
    IrNode *fallback = detach_default(&item);
    SyntaxNode *content = item->kind == IR_PAIR ? view_pair(v, item) : view_expression(v, item);
    return add_expressions(v, syntax_wrap(v, kind_with_default(content->kind), content), fallback);
}

SyntaxNode *view_table(View *v, IrNode *table)
{
    if (is_braceless(table)) {
        SyntaxNode *pairs = syntax_open(v, AST_SimpleTable, table->span.start);
        IR_FOR_EACH (pair, table->items) {
            syntax_add(pairs, pair->kind == IR_PAIR ? view_pair(v, pair) : view_expression(v, pair));
        }
        return pairs;
    }
    bool is_list = table->notation & IR_BRACKETED;
    SyntaxNode *node = syntax_new_with_text(v, is_list ? AST_Comprehension : AST_TableLit, table->span,
                                            is_list ? "[]" : "{ }");
    if (!is_list) {
        add_opening_filler(v, node, table->span.start + 1);
    }
    IR_FOR_EACH (item, table->items) {
        const SyntaxNode *entry = syntax_add(node, view_item(v, item, is_list));
        if (!is_list) {
            add_filler_after(v, node, syntax_end(entry));
        }
    }
    return node;
}

SyntaxNode *view_comprehension(View *v, IrNode *comprehension)
{
    bool is_list = comprehension->flags & IR_ITEMS_ONLY;
    IrNode *first = comprehension->block.body;
    SyntaxNode *node =
        syntax_holding(v, is_list ? AST_Comprehension : AST_TblComprehension, comprehension->span,
                       is_list ? view_item(v, first, true) : view_expression(v, first));
    if (first->next) {
        SyntaxNode *value = syntax_open(v, AST_CompValue, token_from(v, first->span.end)->span.start);
        syntax_add(node, add_expressions(v, value, first->next));
    }
    syntax_add(node, view_clauses(v, comprehension->block.head));
    return node;
}
