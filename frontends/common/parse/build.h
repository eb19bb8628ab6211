// The actions that the grammars share to build the IR. Each node starts where `from` does, and ends with the
// last token taken. A chain is passed around as the list of its parts until it is finished.
#ifndef MOONLATTE_FRONTENDS_COMMON_PARSE_BUILD_H
#define MOONLATTE_FRONTENDS_COMMON_PARSE_BUILD_H

#include "frontends/common/parse/parser.h"

#define NO_NODES ((IrList){0})

static ALWAYS_INLINE Span span_from(const Parser *p, Span from)
{
    return (Span){from.start, p->end};
}

static ALWAYS_INLINE IrNode *build_leaf(Parser *p, IrKind kind, Token token)
{
    return ir_new(p->unit, kind, token.span);
}

static ALWAYS_INLINE IrNode *build_single(Parser *p, IrKind kind, Span from, IrNode *child)
{
    return ir_new_single(p->unit, kind, span_from(p, from), child);
}

static ALWAYS_INLINE IrNode *build_double(Parser *p, IrKind kind, Span from, IrNode *first, IrNode *second)
{
    return ir_new_double(p->unit, kind, span_from(p, from), first, second);
}

static ALWAYS_INLINE Name *token_name(const Parser *p, Token token)
{
    return names_by_id(&p->unit->names, token.value);
}

static ALWAYS_INLINE IrNode *build_named(Parser *p, IrKind kind, Token token)
{
    return ir_new_named(p->unit, kind, token.span, token_name(p, token));
}

// Like build_named, but the span leaves out the signs or the keyword that the token has beside its name.
IrNode *build_bare_name(Parser *p, IrKind kind, Token token);

static ALWAYS_INLINE IrNode *build_literal(Parser *p, Token token)
{
    Literal literal = scanner_literal(p->scanner, &token);
    IrNode *node = ir_new_text(p->unit, token.kind == TK_NUMBER ? IR_NUMBER : IR_STRING, token.span,
                               literal.bytes, literal.length);
    return literal.is_long_string ? ir_noted(node, IR_LONG_STRING) : node;
}

// Gives the node the flag that the token's form calls for, such as IR_NEGATED for `unless`.
static ALWAYS_INLINE IrNode *flag_by_form(IrNode *node, Token token)
{
    static const uint32_t FLAGS[TOKEN_FORM_COUNT] = {[FORM_METHOD] = IR_METHOD,
                                                     [FORM_FAT_ARROW] = IR_TAKES_SELF,
                                                     [FORM_NEGATED] = IR_NEGATED,
                                                     [FORM_OPTIONAL] = IR_IF_PRESENT};
    return ir_flagged(node, FLAGS[token.form]);
}

static ALWAYS_INLINE IrNode *build_chain(Parser *p, IrList parts)
{
    assert(parts.first && !parts.last->next);
    return parts.first == parts.last ? parts.first
                                     : build_single(p, IR_CHAIN, parts.first->span, parts.first);
}

// `@`, `@@`, `@name` or `@@name`, as the parts of a chain.
IrList build_self(Parser *p, Token token);

// The links of `.name`, `\name` or `.<name>`.
IrList build_member(Parser *p, Token token);

// The links, applied to the target of the enclosing `with`.
IrList build_with_chain(Parser *p, IrList links);

// Appends a call whose arguments have no parentheses, and finishes the chain.
IrNode *build_open_call(Parser *p, IrList callee, IrList arguments);

IrNode *build_slice(Parser *p, Token bracket, IrNode *from, IrNode *to, IrNode *step);
IrNode *build_unary(Parser *p, Token sign, IrNode *operand);
IrNode *build_binary(Parser *p, IrNode *left, Token sign, IrNode *right);

// A pair is built in two steps: first with its key alone, then with its value.
IrNode *build_key(Parser *p, Token token);
IrNode *build_pair(Parser *p, IrNode *key_only, IrNode *value);
IrNode *build_shorthand(Parser *p, Token token);
IrNode *build_braceless_table(Parser *p, IrList items);
IrNode *build_comprehension(Parser *p, Token bracket, IrList values, IrList clauses);

static inline bool is_braceless_table(const IrNode *node)
{
    return node && node->kind == IR_TABLE && (node->notation & IR_BRACELESS);
}

// Makes one table of each run of tables without braces.
IrList merge_braceless_tables(IrList list);

// A function without its arrow and body; `using_names` is NULL if it has no `using`.
IrNode *build_signature(Parser *p, Span from, IrList parameters, IrNode *using_names);
IrNode *build_function(Parser *p, IrNode *signature, Token arrow, IrNode *body);
void reject_decorated_member(Unit *unit, const IrNode *decorator);
IrNode *build_class(Parser *p, Token keyword, IrNode *target, IrNode *parent, IrNode *mixins, IrNode *body);

// An IR_ERROR in place of what an action has just reported an error in.
IrNode *build_rejected(Parser *p, Span from, IrNode *parts);

// An IR_ERROR of an indented block that has no header.
IrNode *build_stray_block(Parser *p, Token start, IrNode *statements);

// An IR_ERROR of two expressions that have no operator between them. Parentheses and a stray block
// are taken for a function.
IrNode *build_gap(Parser *p, IrNode *left, IrNode *right);

// A statement that does nothing and has no value, followed by `rest`.
IrNode *build_nothing(Unit *unit, Span span, IrNode *rest);

// Adds the statement to those that are finished.
void build_top_level_statement(Parser *p, IrNode *statement);

// An expression, or several, as a statement.
IrNode *build_values(Parser *p, IrList values);
IrNode *build_update(Parser *p, IrList targets, Token sign, IrNode *value);
IrNode *build_declaration(Parser *p, Token keyword, IrOperator op, IrList targets, IrList values);
IrNode *build_declare_all(Parser *p, Token keyword, IrOperator op, Token which);
IrNode *build_import_name(Parser *p, Token token);
IrNode *build_import(Parser *p, Token keyword, IrOperator op, IrList names, IrNode *source);

IrNode *build_clause(Parser *p, Token keyword, IrNode *condition, IrNode *body);
IrNode *build_if_decorator(Parser *p, IrNode *statement, Token keyword, IrNode *condition);
IrNode *build_loop_decorator(Parser *p, IrNode *statement, IrList clauses);
IrNode *build_range(Parser *p, IrList variables, IrList bounds);
IrNode *build_try(Parser *p, Token keyword, IrOperator op, IrNode *body, IrNode *catch_clause,
                  IrNode *finally_clause);

// Lattelua and MoonScript have the rest, and YueScript has not.

// An assignment in which a nameless class takes the name of the field that it is assigned to.
IrNode *build_naming_assignment(Parser *p, IrList targets, IrList values);

// Adds the `else` of `a if c else b`.
IrNode *build_decorator_else(Parser *p, IrNode *decorated, Token keyword, IrNode *value);

// The clause `for x in *list[from, to]`.
IrNode *build_sliced_items(Parser *p, IrList targets, IrList list, IrNode *slice);

// Has each `@name: value` of the class set after the statements above it, and returns the class.
IrNode *set_fields_in_turn(IrNode *class);

#endif
