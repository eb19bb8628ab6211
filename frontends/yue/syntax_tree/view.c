// Constructors for syntax nodes, and the look-up of a token by its offset.
#include "frontends/yue/syntax_tree/view.h"

SyntaxNode *syntax_new_with_text(View *v, SyntaxKind kind, Span span, const char *text)
{
    SyntaxNode *node = ARENA_NEW(&v->unit->arena, SyntaxNode);
    *node = (SyntaxNode){.kind = kind, .span = span, .text = text, .text_length = text ? strlen(text) : 0};
    return node;
}

SyntaxNode *syntax_new(View *v, SyntaxKind kind, Span span)
{
    return syntax_new_with_text(v, kind, span, NULL);
}

SyntaxNode *syntax_open(View *v, SyntaxKind kind, uint32_t start)
{
    return syntax_new_with_text(v, kind, span_at(start), "");
}

SyntaxNode *syntax_holding(View *v, SyntaxKind kind, Span span, SyntaxNode *child)
{
    SyntaxNode *node = syntax_new(v, kind, span);
    syntax_add(node, child);
    return node;
}

SyntaxNode *syntax_wrap(View *v, SyntaxKind kind, SyntaxNode *child)
{
    assert(child);
    return syntax_holding(v, kind, child->span, child);
}

SyntaxNode *syntax_add(SyntaxNode *parent, SyntaxNode *child)
{
    if (child) {
        assert(child != parent && child != parent->last);
        *(parent->last ? &parent->last->next : &parent->first) = child;
        parent->last = child;
    }
    return child;
}

uint32_t syntax_end(const SyntaxNode *node)
{
    uint32_t end = 0;
    for (; node; node = node->last) {
        end = node->span.end > end ? node->span.end : end;
    }
    return end;
}

Token *token_from(const View *v, uint32_t offset)
{
    Token *token = scanner_token_from(v->scanner, offset);
    // A YAML string ends in a closing token of no width. It may start at the offset, but belongs to the text
    // before it.
    while (token->kind == TK_END_QUOTE && token->span.start == token->span.end) {
        token++;
    }
    return token;
}
