// Builds the syntax nodes for expressions. The IR nests operators by precedence, while an Exp lists them as
// they were written:
//
//     Exp        = operand ExpOpValue* Exp?      the last Exp follows `??`
//     ExpOpValue = BinaryOperator operand
//     operand    = UnaryExp+                     joined by `|>`
//     UnaryExp   = UnaryOperator* Value+ In?     the values are joined by `^`
//
// So this walks the IR from left to right. It keeps its own stack, since a long sum is a deep tree.
#include "frontends/yue/syntax_tree/view.h"

typedef struct Operand {
    IrNode *node;
    const IrNode *joined_by; // the operation whose operator stands before it, if any
    bool has_siblings;       // the later parts of a concatenation follow it
} Operand;

// The nodes under construction, into which the next operator or value goes.
typedef struct Cursor {
    SyntaxNode *expression;
    SyntaxNode *holder;   // the parent of the next UnaryExp
    SyntaxNode *unary;    // NULL before one is opened
    SyntaxNode *target;   // the parent of the next Value
    bool takes_operators; // `target` has no Value yet, so a unary operator can go straight into it
} Cursor;

SyntaxNode *view_simple_value(View *v, IrNode *value)
{
    switch (value->kind) {
    case IR_NIL:
    case IR_TRUE:
    case IR_FALSE:
        return syntax_new(v, AST_ConstValue, value->span);
    case IR_NUMBER:
        return syntax_new(v, AST_Num, value->span);
    case IR_VARARGS:
        return syntax_new(v, AST_VarArg, value->span);
    case IR_TABLE:
        return view_table(v, value);
    case IR_COMPREHENSION:
        return view_comprehension(v, value);
    case IR_FUNCTION:
        return view_function(v, value);
    case IR_CLASS:
        return view_class(v, value);
    default:
        return view_construct(v, value);
    }
}

static SyntaxNode *view_value(View *v, IrNode *value)
{
    SyntaxNode *content = is_chain_value(value) ? view_chain(v, AST_ChainValue, value)
                          : is_braceless(value)
                              ? view_table(v, value)
                              : syntax_wrap(v, AST_SimpleValue, view_simple_value(v, value));
    return syntax_wrap(v, AST_Value, content);
}

// Adds the binary operator before an operand, and moves the cursor to where that operand belongs.
static void add_binary_operator(View *v, Cursor *cursor, const IrNode *operation, uint32_t operand_start)
{
    Span sign = token_from(v, operand_start)[-1].span;
    assert(cursor->unary); // an operand came before
    if (operation->kind == IR_IN) {
        cursor->target = syntax_add(cursor->unary, syntax_new(v, AST_In, sign));
        if (operation->flags & IR_NEGATED) {
            syntax_add(cursor->target, syntax_open(v, AST_NotIn, sign.start + (uint32_t)strlen("not")));
        }
        return;
    }
    if (operation->op == OP_POWER) {
        cursor->target = cursor->unary;
        return;
    }
    cursor->unary = NULL;
    if (operation->kind == IR_COALESCE) {
        unit_enter(v->unit, sign);
        cursor->expression = syntax_add(cursor->expression, syntax_open(v, AST_Exp, operand_start));
        cursor->holder = cursor->expression;
    } else if (operation->kind != IR_PIPE) {
        // The `<` of `a <-b` has no token.
        sign = operation->op == OP_LESS && v->text[operand_start - 1] == '<'
                   ? (Span){operand_start - 1, operand_start}
                   : sign;
        const char *spelling = ir_operator_spelling(operation->kind == IR_CONCAT ? OP_CONCAT : operation->op);
        SyntaxNode *name = syntax_new_with_text(v, AST_BinaryOperator, sign, spelling);
        cursor->holder = syntax_add(cursor->expression, syntax_wrap(v, AST_ExpOpValue, name));
    }
}

static void add_unary_operator(View *v, Cursor *cursor, const IrNode *operation)
{
    Span sign = first_token(v, operation)->span;
    if (!cursor->takes_operators) {
        SyntaxNode *signed_value = syntax_new(v, AST_UnaryValue, sign);
        syntax_add(cursor->target, syntax_wrap(v, AST_Value, syntax_wrap(v, AST_SimpleValue, signed_value)));
        cursor->target = signed_value;
        cursor->takes_operators = true;
    }
    syntax_add(cursor->target, syntax_new(v, AST_UnaryOperator, sign));
}

static void push_operand(View *v, IrNode *node, const IrNode *joined_by, bool has_siblings)
{
    BUFFER_PUSH(&v->operands, Operand) = (Operand){node, joined_by, has_siblings};
}

// Returns the next value or unary operation in source order, and pushes what stands to its right.
static Operand pop_leftmost(View *v)
{
    Operand operand = BUFFER_POP(&v->operands, Operand);
    if (operand.has_siblings && operand.node->next) {
        push_operand(v, operand.node->next, operand.joined_by, true);
    }
    for (;;) {
        IrNode *node = operand.node;
        if (node->kind == IR_CONCAT) {
            push_operand(v, node->items->next, node, true);
        } else if (kind_is_infix(node->kind)) {
            push_operand(v, node->binary.right, node, false);
        } else {
            return operand;
        }
        operand.node = node->children[0];
    }
}

static SyntaxNode *view_operands(View *v, IrNode *root, bool skips_first)
{
    int nesting = v->unit->nesting;
    size_t base = v->operands.length;
    unit_enter(v->unit, root->span);
    push_operand(v, root, NULL, false);
    if (skips_first) {
        pop_leftmost(v);
    }
    SyntaxNode *expression = NULL;
    Cursor cursor = {0};
    while (v->operands.length > base) {
        Operand operand = pop_leftmost(v);
        uint32_t start = operand.node->span.start;
        if (!expression) {
            cursor.expression = cursor.holder = expression = syntax_open(v, AST_Exp, start);
        } else if (operand.joined_by) {
            add_binary_operator(v, &cursor, operand.joined_by, start);
        }
        if (!cursor.unary) {
            cursor.target = cursor.unary = syntax_add(cursor.holder, syntax_open(v, AST_UnaryExp, start));
            cursor.takes_operators = true;
        }
        if (operand.node->kind == IR_UNARY) {
            add_unary_operator(v, &cursor, operand.node);
            push_operand(v, operand.node->operand, NULL, false);
        } else {
            syntax_add(cursor.target, view_value(v, operand.node));
            cursor.takes_operators = false;
        }
    }
    v->unit->nesting = nesting;
    return expression;
}

SyntaxNode *view_expression(View *v, IrNode *expression)
{
    return view_operands(v, expression, false);
}

SyntaxNode *view_offset_from_end(View *v, IrNode *key)
{
    return view_operands(v, key, true);
}

SyntaxNode *add_expressions(View *v, SyntaxNode *parent, IrNode *expressions)
{
    IR_FOR_EACH (expression, expressions) {
        syntax_add(parent, view_expression(v, expression));
    }
    return parent;
}

SyntaxNode *view_expression_list(View *v, IrNode *expressions)
{
    return add_expressions(v, syntax_open(v, AST_ExpList, expressions->span.start), expressions);
}
