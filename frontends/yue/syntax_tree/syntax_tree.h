// The syntax tree that `yue.to_ast` returns and typed macro arguments are checked against, in the shape of
// YueScript 0.34's. It is derived from a normal parse: the IR gives the structure, and the tokens tell how
// each part was written. Ordinary compilation never builds it.
#ifndef MOONLATTE_FRONTENDS_YUE_SYNTAX_TREE_SYNTAX_TREE_H
#define MOONLATTE_FRONTENDS_YUE_SYNTAX_TREE_SYNTAX_TREE_H

#include "frontends/yue/syntax_tree/kinds.h"
#include "ir/support/unit.h"

typedef struct SyntaxNode SyntaxNode;

struct SyntaxNode {
    SyntaxKind kind;
    Span span;
    const char *text; // its text if it has no children; NULL means the source in its span
    size_t text_length;
    SyntaxNode *first, *last, *next;
};

// Returns the node of that kind which covers the unit's whole source, and fails the unit if there is none.
// Comments and empty lines are nodes only with `keeps_comments`.
SyntaxNode *yue_syntax_tree(Unit *unit, SyntaxKind kind, bool keeps_comments);

#endif
