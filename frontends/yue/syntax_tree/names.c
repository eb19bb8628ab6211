// Builds the syntax nodes for names. An ASCII name is a Name, and any other a UnicodeName. In some places,
// such as labels and the names of macros, 0.34 uses UnicodeName for both.
#include "frontends/yue/syntax_tree/view.h"

const Name *name_of_token(const View *v, const Token *token)
{
    return names_by_id(&v->unit->names, token->value);
}

SyntaxNode *view_unicode_name(View *v, Span span, const Name *name)
{
    assert(span.end >= name->length);
    return syntax_new(v, AST_UnicodeName, (Span){span.end - name->length, span.end});
}

SyntaxNode *view_name(View *v, Span span, const Name *name)
{
    SyntaxNode *node = view_unicode_name(v, span, name);
    for (uint32_t i = 0; i < name->length; i++) {
        if ((uint8_t)name->text[i] > INT8_MAX) {
            return node;
        }
    }
    node->kind = AST_Name;
    return node;
}

SyntaxNode *view_variable(View *v, Span span, const Name *name)
{
    return syntax_wrap(v, AST_Variable, view_name(v, span, name));
}

SyntaxNode *view_macro_name(View *v, Span span, const Name *name)
{
    span.start = span.end - name->length - 1;
    return syntax_holding(v, AST_MacroName, span, name->length ? view_unicode_name(v, span, name) : NULL);
}

SyntaxNode *view_self(View *v, Span span, const Token *token)
{
    bool is_class = token->form == FORM_OF_CLASS;
    const Name *name = name_of_token(v, token);
    SyntaxNode *item = !name->length ? syntax_new(v, is_class ? AST_SelfClass : AST_Self, span)
                                     : syntax_holding(v, is_class ? AST_SelfClassName : AST_SelfName, span,
                                                      view_name(v, span, name));
    return syntax_wrap(v, AST_SelfItem, item);
}
