// The grammar of Lattelua. Layout has already told blocks from tables, and dropped the line breaks that
// end nothing (see token.h).
//
// Lemon stops the build at any conflict that precedence does not settle. Those that it does settle are recorded
// in tests/project/grammars, where a new one fails a test. They come in these families:
//
// 1. Operators. In `a + b * c`, the %left and %right lines below decide, as in any expression grammar.
// 2. An operator after a construct that ends in an expression. `f a + b`, `key: a + b` and `-> a + b` could
//    each end after `a`. Such rules are marked [GREEDY], the lowest precedence, so the parser shifts, and the
//    innermost construct takes the operator.
// 3. A comma, a line of pairs or an `=` after a list. In `f g a, b`, either call could take `b`. [GREEDY] gives
//    it to the innermost list, and likewise gives the `=` of `-> a = 1` to the statement in the body.
// 4. A part that may be absent: a decorator, its `else`, a function's block. In `if -> { a }`, the braces
//    could be the function's or the header's. [GREEDY] gives such a part to the nearest construct.
// 5. One reduce/reduce conflict: `item ::= pair` wins over `pairs ::= pair`, since [COMMA] is above [GREEDY].
//    In `{a: 1, b: 2}` the pairs are items of the braces, and not one table without braces inside them.

%name lattelua_engine
%token_prefix TERMINAL_
%token_type {Token}
%default_type {IrNode *}
%extra_context {Parser *p}
%start_symbol module

%include {
#include "frontends/common/parse/lemon_settings.inc"
#include "frontends/lattelua/parse/actions.h"
#include "frontends/lattelua/lattelua.h"

void lattelua_engineInit(void *engine, Parser *p);
void lattelua_engineFinalize(void *engine);
void lattelua_engine(void *engine, int terminal, Token token);
int lattelua_engineFallback(int terminal);
#define lattelua_engine_ENGINEALWAYSONSTACK
}

%code {
#define GRAMMAR LATTELUA_GRAMMAR
#define PARSE_INIT lattelua_engineInit
#define CHECK_MISTAKES lattelua_check_mistakes
#define TERMINALS_FILE "frontends/lattelua/terminals.inc"
#include "frontends/common/parse/lemon_glue.inc"
}

%stack_size PARSER_STACK_ENTRIES
%stack_overflow { unit_fail_too_deep(p->unit, (Span){p->end, p->end}); }
%syntax_error { (void)yymajor; (void)TOKEN; p->refused = true; }
%default_destructor { (void)p; (void)$$; }

%nonassoc GREEDY.
%nonassoc COMMA PAIR_COMMA LINE_COMMA PAIR_BREAK ASSIGN UPDATE POST_IF POST_ELSE POST_FOR POST_WHEN ELSE ELSEIF
          CATCH FINALLY BLOCK_BRACE.
%left GAP.
%left OR.
%left AND.
%left COMPARE.
%left BAR.
%left TILDE.
%left AMPERSAND.
%left SHIFT.
%left CONCAT.
%left PLUS MINUS.
%left STAR DIVIDE.
%right UNARY.
%right CARET.

%type lines {IrList}
%type exprs {IrList}
%type chain {IrList}
%type arguments {IrList}
%type enclosed_exprs {IrList}
%type separated_exprs {IrList}
%type items {IrList}
%type unended_items {IrList}
%type pairs {IrList}
%type pair_lines {IrList}
%type parts {IrList}
%type parameters {IrList}
%type parameter_list {IrList}
%type names {IrList}
%type import_names {IrList}
%type branches {IrList}
%type cases {IrList}
%type clauses {IrList}

// Blocks

module ::= contents END.

contents ::= .
contents ::= top_lines. { p->body = lattelua_returned(p, lattelua_check_block(p, lattelua_block(p, p->statements))); }

// These are kept outside the parser's stack, so that they outlast an error that stops it.
top_lines ::= statement(S). { build_top_level_statement(p, S); }
top_lines ::= top_lines NEWLINE statement(S). { build_top_level_statement(p, S); }

block(R) ::= BLOCK_BRACE statements(S) END_BRACE. { R = lattelua_check_block(p, S); }

statements(R) ::= . { R = NULL; }
statements(R) ::= lines(L). { R = lattelua_block(p, L); }

lines(R) ::= statement(S). { R = ir_list(S); }
lines(R) ::= lines(L) NEWLINE statement(S). { R = ir_append(L, S); }

// Statements

statement(R) ::= simple(R). [GREEDY]
statement(R) ::= simple(S) POST_IF(T) condition(C). [GREEDY] { R = build_if_decorator(p, S, T, C); }
statement(R) ::= simple(S) POST_IF(T) condition(C) POST_ELSE(U) expr(E). [GREEDY] { R = build_decorator_else(p, build_if_decorator(p, S, T, C), U, E); }
statement(R) ::= simple(S) clauses(C). [GREEDY] { R = build_loop_decorator(p, S, C); }

simple(R) ::= exprs(L). [GREEDY] { R = build_values(p, L); }
simple(R) ::= assignment(R).
simple(R) ::= exprs(L) UPDATE(T) expr(E). [GREEDY] { R = build_update(p, L, T, E); }
simple(R) ::= RETURN(T). [GREEDY] { R = build_leaf(p, IR_RETURN, T); }
simple(R) ::= RETURN(T) exprs(V). [GREEDY] { R = build_single(p, IR_RETURN, T.span, V.first); }
simple(R) ::= BREAK(T). { R = build_leaf(p, IR_BREAK, T); }
simple(R) ::= CONTINUE(T). { R = build_leaf(p, IR_CONTINUE, T); }

assignment(R) ::= exprs(L) ASSIGN exprs(V). [GREEDY] { R = build_naming_assignment(p, L, V); }

// Declarations

%type declarer {Token}
declarer(R) ::= LOCAL(T). { R = T; R.value = DECLARE_LOCAL; }
declarer(R) ::= EXPORT(T). { R = T; R.value = DECLARE_GLOBAL_UNLESS_LOCAL; }

simple(R) ::= declarer(T) exprs(L). [GREEDY] { R = build_declaration(p, T, T.value, L, NO_NODES); }
simple(R) ::= declarer(T) exprs(L) ASSIGN exprs(V). [GREEDY] { R = build_declaration(p, T, T.value, L, V); }
simple(R) ::= declarer(T) ALL(A). { R = build_declare_all(p, T, T.value, A); }
simple(R) ::= IMPORT(T) import_names(L) FROM expr(E). [GREEDY] { R = ir_noted(build_import(p, T, DECLARE_LOCAL, L, E), IR_WRITTEN_AS_IMPORT); }

import_names(R) ::= NAME|LOOSE_MEMBER(T). { R = ir_list(build_import_name(p, T)); }
import_names(R) ::= import_names(L) COMMA|NEWLINE NAME|LOOSE_MEMBER(T). { R = ir_append(L, build_import_name(p, T)); }

// Expressions

exprs(R) ::= expr(E). [GREEDY] { R = ir_list(E); }
// A comma before a key is left to the table or call around, so `{a: -> 1, b: 2}` has two fields.
exprs(R) ::= exprs(L) COMMA expr(E). [GREEDY] { R = ir_append(L, E); }

expr(R) ::= expr(A) OR(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) AND(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) COMPARE(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) BAR(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) TILDE(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) AMPERSAND(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) SHIFT(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) CONCAT(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) PLUS|MINUS(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) STAR|DIVIDE(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) CARET(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= UNARY(T) expr(E). { R = build_unary(p, T, E); }

expr(R) ::= NUMBER(T). { R = build_literal(p, T); }
expr(R) ::= CONSTANT(T). { R = build_leaf(p, T.value, T); }
expr(R) ::= ELLIPSIS(T). { R = build_leaf(p, IR_VARARGS, T); }
expr(R) ::= string(R).
expr(R) ::= pairs(L). [GREEDY] { R = build_braceless_table(p, L); }
expr(R) ::= PAIR_LINES pair_lines(L). [GREEDY] { R = build_braceless_table(p, L); }
expr(R) ::= chain(C). { R = build_chain(p, C); }
expr(R) ::= chain(C) arguments(A). [GREEDY] { R = lattelua_open_call(p, C, A); }

name(R) ::= NAME(T). { R = build_named(p, IR_NAME, T); }

names(R) ::= name(N). { R = ir_list(N); }
names(R) ::= names(L) COMMA name(N). { R = ir_append(L, N); }

string(R) ::= STRING(T). { R = build_literal(p, T); }
string(R) ::= QUOTE(T) parts(L) END_QUOTE. { R = build_single(p, IR_INTERPOLATION, T.span, L.first); }

parts(R) ::= . { R = NO_NODES; }
parts(R) ::= parts(L) STRING_PART(T). { R = ir_append(L, build_literal(p, T)); }
parts(R) ::= parts(L) EMBED_OPEN expr(E) EMBED_CLOSE. { R = ir_append(L, E); }

// Chains. Parentheses may hold any number of values because `f (1, 2)` is a call.

chain(R) ::= NAME(T). { R = ir_list(lattelua_name(p, T)); }
chain(R) ::= AT|AT_NAME(T). { R = build_self(p, T); }
chain(R) ::= PAREN(T) END_PAREN. { R = ir_list(build_single(p, IR_PARENTHESES, T.span, NULL)); }
chain(R) ::= PAREN(T) exprs(L) END_PAREN. { R = ir_list(build_single(p, IR_PARENTHESES, T.span, L.first)); }
chain(R) ::= LOOSE_MEMBER(T). { R = build_with_chain(p, build_member(p, T)); }
chain(R) ::= string(S) MEMBER(T). { R = ir_join(ir_list(S), build_member(p, T)); }
chain(R) ::= string(S) index(I). { R = ir_append(ir_list(S), I); }
chain(R) ::= chain(C) MEMBER(T). { R = ir_join(C, build_member(p, T)); }
chain(R) ::= chain(C) link(L). { R = ir_append(C, L); }

link(R) ::= BANG(T). { R = build_leaf(p, IR_CALL, T); }
link(R) ::= CALL_PAREN(T) enclosed_exprs(L) END_PAREN. { R = build_single(p, IR_CALL, T.span, L.first); }
link(R) ::= CALL_STRING(T). { R = build_single(p, IR_CALL, T.span, build_literal(p, T)); }
link(R) ::= CALL_QUOTE(T) parts(L) END_QUOTE. { R = build_single(p, IR_CALL, T.span, build_single(p, IR_INTERPOLATION, T.span, L.first)); }
link(R) ::= index(R).

index(R) ::= INDEX_BRACKET(T) expr(E) END_BRACKET. { R = build_single(p, IR_INDEX, T.span, E); }

slice(R) ::= INDEX_BRACKET(T) bound(A) COMMA bound(B) END_BRACKET. { R = build_slice(p, T, A, B, NULL); }
slice(R) ::= INDEX_BRACKET(T) bound(A) COMMA bound(B) COMMA bound(C) END_BRACKET. { R = build_slice(p, T, A, B, C); }

bound(R) ::= . { R = NULL; }
bound(R) ::= expr(R).

// Arguments

arguments(R) ::= expr(E). [GREEDY] { R = ir_list(E); }
arguments(R) ::= arguments(L) COMMA|PAIR_COMMA|LINE_COMMA expr(E). [GREEDY] { R = ir_append(L, E); }

separator ::= COMMA|PAIR_COMMA|LINE_COMMA|NEWLINE.

enclosed_exprs(R) ::= separated_exprs(R).
enclosed_exprs(R) ::= separated_exprs(L) expr(E). { R = ir_append(L, E); }

separated_exprs(R) ::= . { R = NO_NODES; }
separated_exprs(R) ::= separated_exprs(L) expr(E) separator. { R = ir_append(L, E); }

// Tables. A pattern is parsed as one.

expr(R) ::= BRACE(T) items(L) END_BRACE. { R = build_single(p, IR_TABLE, T.span, L.first); }
expr(R) ::= BRACE(T) unended_items(L) clauses(C) END_BRACE. { R = build_comprehension(p, T, L, C); }
expr(R) ::= BRACKET(T) expr(E) clauses(C) END_BRACKET. { R = build_comprehension(p, T, ir_list(E), C); }

items(R) ::= . { R = NO_NODES; }
items(R) ::= unended_items(R).

unended_items(R) ::= item(I). { R = ir_list(I); }
unended_items(R) ::= unended_items(L) separator item(I). { R = ir_append(L, I); }

item(R) ::= expr(R).
item(R) ::= pair(R). [COMMA]

pairs(R) ::= pair(P). [GREEDY] { R = ir_list(P); }
pairs(R) ::= pairs(L) PAIR_COMMA pair(P). { R = ir_append(L, P); }

pair_lines(R) ::= pairs(R). [GREEDY]
pair_lines(R) ::= pair_lines(L) PAIR_BREAK pairs(M). [GREEDY] { R = ir_join(L, M); }

pair(R) ::= SHORTHAND(T). { R = build_shorthand(p, T); }
pair(R) ::= key(K) expr(V). [GREEDY] { R = build_pair(p, K, V); }

key(R) ::= KEY|AT_KEY(T). { R = build_key(p, T); }
key(R) ::= KEY_STRING(T) COLON. { R = build_single(p, IR_PAIR, T.span, build_literal(p, T)); }
key(R) ::= KEY_QUOTE(T) parts(L) END_QUOTE COLON. { R = build_single(p, IR_PAIR, T.span, build_single(p, IR_INTERPOLATION, T.span, L.first)); }
key(R) ::= KEY_BRACKET(T) expr(K) END_BRACKET COLON. { R = build_single(p, IR_PAIR, T.span, K); }

// Functions

expr(R) ::= ARROW(T) function_body(B). { R = build_function(p, NULL, T, lattelua_returned(p, B)); }
expr(R) ::= signature(S) ARROW(T) function_body(B). { R = build_function(p, S, T, lattelua_returned(p, B)); }

function_body(R) ::= . [GREEDY] { R = NULL; }
function_body(R) ::= block(R).
function_body(R) ::= statement(R).

signature(R) ::= PARAMETERS_PAREN(T) parameters(L) END_PAREN. { R = build_signature(p, T.span, L, NULL); }
signature(R) ::= PARAMETERS_PAREN(T) parameters(L) USING names(U) END_PAREN. { R = build_signature(p, T.span, L, U.first); }
signature(R) ::= PARAMETERS_PAREN(T) parameters(L) USING CONSTANT(U) END_PAREN. { R = build_signature(p, T.span, L, build_leaf(p, U.value, U)); }

parameters(R) ::= . { R = NO_NODES; }
parameters(R) ::= parameter_list(R).
parameters(R) ::= parameter_list(R) separator.

parameter_list(R) ::= parameter(P). { R = ir_list(P); }
parameter_list(R) ::= parameter_list(L) separator parameter(P). { R = ir_append(L, P); }

parameter(R) ::= variable(R).
parameter(R) ::= variable(V) ASSIGN expr(E). { R = build_double(p, IR_DEFAULT, V->span, V, E); }
parameter(R) ::= ELLIPSIS(T). { R = build_leaf(p, IR_VARARGS, T); }

variable(R) ::= name(R).
variable(R) ::= AT|AT_NAME(T). { R = build_chain(p, build_self(p, T)); }

// Classes

expr(R) ::= CLASS(T) class_target(N) parent(P) BLOCK_BRACE statements(B) END_BRACE. { R = lattelua_class(p, T, N, P, B); }

class_target(R) ::= . { R = NULL; }
class_target(R) ::= chain(C). { R = build_chain(p, C); }

parent(R) ::= . { R = NULL; }
parent(R) ::= EXTENDS expr(E). { R = E; }

// Control flow

condition(R) ::= expr(R). [GREEDY]
condition(R) ::= expr(T) ASSIGN exprs(V). [GREEDY] { R = build_double(p, IR_ASSIGN, T->span, T, V.first); }

expr(R) ::= branches(L). [GREEDY] { R = build_single(p, IR_IF, L.first->span, L.first); }
expr(R) ::= branches(L) ELSE(T) block(B). { R = build_single(p, IR_IF, L.first->span, ir_append(L, build_clause(p, T, NULL, B)).first); }

branches(R) ::= IF(T) condition(C) block(B). { R = ir_list(build_clause(p, T, C, B)); }
branches(R) ::= branches(L) ELSEIF(T) condition(C) block(B). { R = ir_append(L, build_clause(p, T, C, B)); }
branches(R) ::= branches(L) ELSE IF(T) condition(C) block(B). { R = ir_append(L, build_clause(p, T, C, B)); }

expr(R) ::= SWITCH(T) expr(S) BLOCK_BRACE cases(L) default_case(D) END_BRACE. { R = build_double(p, IR_SWITCH, T.span, S, ir_append(L, D).first); }

cases(R) ::= case(C). { R = ir_list(C); }
cases(R) ::= cases(L) case(C). { R = ir_append(L, C); }

case(R) ::= CASE(T) exprs(L) case_body(B). { lattelua_check_case(p, T); R = build_clause(p, T, L.first, B); }

default_case(R) ::= . { R = NULL; }
default_case(R) ::= CASE_ELSE(T) case_body(B). { R = build_clause(p, T, NULL, B); }

case_body(R) ::= CASE_BODY lines(L). { R = lattelua_check_block(p, lattelua_block(p, L)); }
case_body(R) ::= CASE_BRACE statements(S) END_BRACE. { R = lattelua_check_block(p, S); }

expr(R) ::= DO(T) block(B). { R = build_single(p, IR_DO, T.span, B); }
expr(R) ::= WITH(T) subject(S) block(B). { R = build_double(p, IR_WITH, T.span, S, lattelua_returned(p, lattelua_check_dropped_value(p, B))); }

subject(R) ::= expr(R). [COMMA]
subject(R) ::= assignment(R).

expr(R) ::= TRY(T) block(B) catch_clause(C) finally_clause(F). { R = build_try(p, T, TRY_VALUES, B, C, F); }

catch_clause(R) ::= . [GREEDY] { R = NULL; }
catch_clause(R) ::= CATCH(T) block(B). { R = build_double(p, IR_CLAUSE, T.span, NULL, B); }
catch_clause(R) ::= CATCH(T) name(N) block(B). { R = build_double(p, IR_CLAUSE, T.span, N, B); }

finally_clause(R) ::= . [GREEDY] { R = NULL; }
finally_clause(R) ::= FINALLY(T) block(B). { R = build_double(p, IR_CLAUSE, T.span, NULL, lattelua_returned(p, lattelua_check_dropped_value(p, B))); }

// Loops

expr(R) ::= FOR(T) for_clause(C) block(B). { R = build_double(p, IR_LOOP, T.span, C, B); }
expr(R) ::= WHILE(T) expr(C) block(B). { R = build_double(p, IR_LOOP, T.span, ir_new_single(p->unit, IR_WHILE, span_join(T.span, C->span), C), B); }

for_clause(R) ::= exprs(L) ASSIGN exprs(V). [GREEDY] { R = build_range(p, L, V); }
for_clause(R) ::= exprs(L) FOR_IN exprs(V). [GREEDY] { R = build_double(p, IR_FOR_ITERATOR, L.first->span, L.first, V.first); }
for_clause(R) ::= exprs(L) FOR_IN STAR expr(E). [GREEDY] { R = build_double(p, IR_FOR_ITEMS, L.first->span, L.first, E); }
for_clause(R) ::= exprs(L) FOR_IN STAR chain(C) slice(S). { R = build_sliced_items(p, L, C, S); }

clauses(R) ::= POST_FOR for_clause(C). { R = ir_list(C); }
clauses(R) ::= clauses(L) POST_FOR for_clause(C). { R = ir_append(L, C); }
clauses(R) ::= clauses(L) POST_WHEN(T) expr(E). [GREEDY] { R = ir_append(L, build_single(p, IR_WHEN, T.span, E)); }

// Errors. Only recovery makes these tokens; see frontends/common/recovery.

expr(R) ::= MISSING(T). { R = build_leaf(p, IR_ERROR, T); }
expr(R) ::= expr(A) GAP expr(B). { R = build_gap(p, A, B); }
expr(R) ::= STRAY_BLOCK(T) block(B). { R = build_stray_block(p, T, B); }
