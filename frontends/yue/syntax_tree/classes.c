// Builds the syntax nodes for classes. The IR lists members one by one; the tree groups those that share a
// line.
#include "frontends/yue/syntax_tree/view.h"

static SyntaxNode *view_class_name(View *v, IrNode *target)
{
    SyntaxNode *chain = view_chain(v, AST_AssignableChain, target);
    bool is_name = chain->first == chain->last && chain->first->kind == AST_Callable;
    return syntax_wrap(v, AST_Assignable, is_name ? chain->first->first : chain);
}

static SyntaxNode *view_class_block(View *v, IrNode *members)
{
    const Token *first = first_token(v, members);
    first -= first[-1].kind == TK_EXPORT;
    SyntaxNode *block = syntax_open(v, AST_ClassBlock, skip_space(v, first[-1].span.end));
    add_opening_filler(v, block, block->span.start);
    for (const IrNode *opening = members; members;) {
        if (members != opening) {
            add_filler_after(v, block, syntax_end(block));
        }
        if (members->kind != IR_PAIR) {
            members = add_statement(v, block, members);
            continue;
        }
        SyntaxNode *line = syntax_add(block, syntax_open(v, AST_ClassMemberList, members->span.start));
        do {
            syntax_add(line, view_pair(v, members));
            members = members->next;
        } while (members && members->kind == IR_PAIR && !token_starts_line(first_token(v, members)));
        block->span.end = skip_space(v, syntax_end(line));
    }
    return block;
}

SyntaxNode *view_class(View *v, IrNode *class)
{
    SyntaxNode *node = syntax_new(v, AST_ClassDecl, first_token(v, class)->span);
    syntax_add(node, class->class.target ? view_class_name(v, class->class.target) : NULL);
    add_expressions(v, node, class->class.parent);
    syntax_add(node, class->class.mixins ? view_expression_list(v, class->class.mixins) : NULL);
    syntax_add(node, class->class.body ? view_class_block(v, class->class.body) : NULL);
    return node;
}
