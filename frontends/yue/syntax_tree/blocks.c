// Builds the syntax nodes for lists of statements. The parser joins a line that starts with `|>` to the
// statement above it, and nests the statements after a backcall inside it. The syntax tree follows the
// source, so this file undoes both.
#include "frontends/yue/parse/actions.h"
#include "frontends/yue/syntax_tree/view.h"

// Removes from the statement its first `|>` that starts a line, and all later ones. Returns those pipes as a
// list in source order.
static IrNode *detach_line_pipes(IrNode **statement)
{
    IrNode **value = yue_last_value(statement);
    IrNode *stages = NULL;
    IrNode *pipes = NULL;
    for (IrNode *pipe = value ? *value : NULL; pipe && pipe->kind == IR_PIPE; pipe = pipe->binary.left) {
        pipe->next = pipes;
        pipes = pipe;
        stages = pipe->notation & IR_STARTS_LINE ? pipe : stages;
    }
    if (stages) {
        *value = stages->binary.left;
    }
    if (value && *value) {
        (*value)->next = NULL;
    }
    return stages;
}

static void add_line_pipes(View *v, SyntaxNode *parent, IrNode *pipes)
{
    SyntaxNode *body = NULL;
    uint16_t indent = 0;
    IR_FOR_EACH (pipe, pipes) {
        const Token *sign = first_token(v, pipe->binary.right) - 1;
        if (!body || (token_starts_line(sign) && sign->indent != indent)) {
            add_filler_after(v, parent, syntax_end(parent));
            body = syntax_new(v, AST_PipeBody, sign->span);
            syntax_add(parent, syntax_wrap(v, AST_Statement, body));
            indent = sign->indent;
        }
        SyntaxNode *stage = view_expression(v, pipe->binary.right);
        syntax_add(body, stage->first == stage->last ? stage->first : stage);
        parent->last->span.end = skip_space(v, syntax_end(body));
    }
}

IrNode *add_statement(View *v, SyntaxNode *parent, IrNode *statement)
{
    IrNode *next = statement->next;
    statement->next = NULL;
    IrNode *core = ir_undecorated(statement);
    SyntaxNode *appendix = statement->flags & IR_DECORATOR ? view_appendix(v, statement) : NULL;
    IrNode *pipes = detach_line_pipes(&core);
    SyntaxNode *node = syntax_add(parent, syntax_wrap(v, AST_Statement, view_statement(v, core)));
    node->span.end = skip_space(v, syntax_end(node));
    add_line_pipes(v, parent, pipes);
    if (appendix) {
        syntax_add(parent->last, appendix);
        parent->last->span.end = skip_space(v, syntax_end(parent->last));
    }
    return core->kind == IR_BACKCALL && !next ? core->binary.left->function.body : next;
}

static SyntaxNode *view_block(View *v, IrNode *statements, uint32_t start, uint32_t indent)
{
    SyntaxNode *block = syntax_open(v, AST_Block, start);
    add_filler_from(v, block, start);
    while (statements) {
        statements = add_statement(v, block, statements);
        if (statements) {
            add_filler_after(v, block, syntax_end(block));
        } else {
            add_closing_filler(v, block, syntax_end(block), indent);
        }
    }
    return block;
}

SyntaxNode *view_file(View *v, IrNode *module)
{
    uint32_t start = v->text[0] == '#' && v->text[1] == '!' ? (uint32_t)strcspn(v->text, "\n") : 0;
    SyntaxNode *block = view_block(v, module->items, start, 0);
    SyntaxNode *file = syntax_new_with_text(v, AST_File, module->span, "");
    syntax_add(file, module->items || v->text[start + strspn(v->text + start, " \t\n")] ? block : NULL);
    return file;
}

SyntaxNode *view_block_or_statement(View *v, IrNode *statements, const Token *header_end)
{
    uint32_t line_end = skip_space(v, header_end->span.end);
    if (!statements) {
        SyntaxNode *block = syntax_open(v, AST_Block, next_nonempty_line(v, line_end));
        if (block->span.start > line_end) {
            add_closing_filler(v, block, block->span.start - 1, header_end->indent + 1U);
        }
        return block;
    }
    const Token *first = first_token(v, statements);
    if (token_starts_line(first) || token_starts_line(header_end + 1)) {
        return view_block(v, statements, next_nonempty_line(v, line_end), first->indent);
    }
    SyntaxNode holder = {0};
    add_statement(v, &holder, statements);
    return holder.first;
}

SyntaxNode *view_body(View *v, IrNode *statements, const Token *header_end)
{
    SyntaxNode *content = view_block_or_statement(v, statements, header_end);
    if (content->kind == AST_Statement) {
        return syntax_wrap(v, AST_Body, content);
    }
    if (!statements && content->span.end == content->span.start) {
        return NULL;
    }
    return syntax_holding(v, AST_Body, span_at(skip_space(v, header_end->span.end)), content);
}
