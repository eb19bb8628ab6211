// The grammar of MoonScript. Layout has already turned white space into tokens (see token.h), and has put a
// `then` or a `do` before each body that shares its header's line.
//
// MoonScript's own parser tries each construct's longest form first. So every conflict here is settled by
// shifting: the rule that could end is marked [GREEDY], and the innermost construct takes the operator, the
// comma, the `;`, the `=` or the optional part. The one exception is `item ::= pair`, marked [COMMA], by which
// the pairs in braces are items of those braces. tests/project/grammars records them all.

%name moon_engine
%token_prefix TERMINAL_
%token_type {Token}
%default_type {IrNode *}
%extra_context {Parser *p}
%start_symbol module

%include {
#include "frontends/common/parse/lemon_settings.inc"
#include "frontends/moon/moon.h"
#include "frontends/moon/parse/actions.h"

void moon_engineInit(void *engine, Parser *p);
void moon_engineFinalize(void *engine);
void moon_engine(void *engine, int terminal, Token token);
int moon_engineFallback(int terminal);
#define moon_engine_ENGINEALWAYSONSTACK
}

%code {
#define GRAMMAR MOON_GRAMMAR
#define PARSE_INIT moon_engineInit
#define CHECK_MISTAKES moon_check_mistakes
#define TERMINALS_FILE "frontends/moon/terminals.inc"
#include "frontends/common/parse/lemon_glue.inc"
}

%stack_size PARSER_STACK_ENTRIES
%stack_overflow { unit_fail_too_deep(p->unit, (Span){p->end, p->end}); }
%syntax_error { (void)yymajor; (void)TOKEN; p->refused = true; }
%default_destructor { (void)p; (void)$$; }

%nonassoc GREEDY.
%nonassoc COMMA PAIR_COMMA SEMICOLON ASSIGN UPDATE POST_IF POST_UNLESS POST_ELSE POST_FOR POST_WHEN ELSE ELSEIF
          EXTENDS INDENT MEMBERS TABLE_INDENT ARGUMENTS_INDENT.
%left GAP.
%left OR.
%left AND.
%left COMPARE.
%left BAR.
%left AMPERSAND.
%left SHIFT.
%left CONCAT.
%left PLUS MINUS.
%left STAR DIVIDE.
%right UNARY.
%right CARET.

// Blocks

module ::= contents END.

contents ::= .
contents ::= top_lines. { p->body = p->statements.first; }

// These are kept outside the parser's stack, so that they outlast an error that stops it.
top_lines ::= statement(S). { build_top_level_statement(p, S); }
top_lines ::= top_lines NEWLINE statement(S). { build_top_level_statement(p, S); }

block(R) ::= INDENT lines(L) DEDENT. { R = L.first; }

%type lines {IrList}
lines(R) ::= statement(S). { R = ir_list(S); }
lines(R) ::= lines(L) NEWLINE statement(S). { R = ir_append(L, S); }

body(R) ::= block(R).
body(R) ::= statement(R).

// Statements

statement(R) ::= simple(R). [GREEDY]
statement(R) ::= simple(S) POST_UNLESS(T) expr(C). [GREEDY] { R = build_if_decorator(p, S, T, C); }
statement(R) ::= simple(S) POST_IF(T) expr(C). [GREEDY] { R = build_if_decorator(p, S, T, C); }
statement(R) ::= simple(S) POST_IF(T) expr(C) POST_ELSE(U) expr(E). [GREEDY] { R = moon_decorator_else(p, build_if_decorator(p, S, T, C), U, E); }
statement(R) ::= simple(S) clauses(C). [GREEDY] { R = build_loop_decorator(p, S, C); }

simple(R) ::= exprs(L). [GREEDY] { R = build_values(p, L); }
simple(R) ::= exprs(L) ASSIGN values(V). { R = moon_assignment(p, L, V); }
simple(R) ::= exprs(L) UPDATE(T) expr(E). [GREEDY] { R = build_update(p, L, T, E); }
simple(R) ::= RETURN(T). [GREEDY] { R = build_leaf(p, IR_RETURN, T); }
simple(R) ::= RETURN(T) loose_exprs(V). [GREEDY] { R = build_single(p, IR_RETURN, T.span, V.first); }
simple(R) ::= BREAK(T). { R = build_leaf(p, IR_BREAK, T); }
simple(R) ::= CONTINUE(T). { R = build_leaf(p, IR_CONTINUE, T); }

%type values {IrList}
values(R) ::= loose_exprs(R). [GREEDY]
values(R) ::= table_block(T). { R = ir_list(T); }

// A `;` separates these as a comma does, but no call and no function's body takes it.
%type loose_exprs {IrList}
loose_exprs(R) ::= exprs(R). [GREEDY]
loose_exprs(R) ::= loose_exprs(L) SEMICOLON exprs(M). [GREEDY] { R = ir_join(L, M); }

// Declarations

simple(R) ::= LOCAL(T) names(L). [GREEDY] { R = build_declaration(p, T, DECLARE_LOCAL, L, NO_NODES); }
simple(R) ::= LOCAL(T) ALL(A). { R = build_declare_all(p, T, DECLARE_LOCAL, A); }
simple(R) ::= EXPORT(T) names(L). [GREEDY] { R = moon_export(p, T, L, NO_NODES); }
simple(R) ::= EXPORT(T) names(L) ASSIGN loose_exprs(V). [GREEDY] { R = moon_export(p, T, L, V); }
simple(R) ::= EXPORT(T) class(C). { R = moon_export_class(p, T, C); }
simple(R) ::= EXPORT(T) ALL(A). { R = build_declare_all(p, T, DECLARE_GLOBAL_UNLESS_LOCAL, A); }
simple(R) ::= IMPORT(T) import_names(L) FROM expr(E). [GREEDY] { R = moon_import(p, T, L, E); }

%type import_names {IrList}
import_names(R) ::= NAME|LOOSE_MEMBER(T). { R = ir_list(build_import_name(p, T)); }
import_names(R) ::= import_names(L) COMMA|NAME_BREAK NAME|LOOSE_MEMBER(T). { R = ir_append(L, build_import_name(p, T)); }

%type names {IrList}
names(R) ::= name(N). { R = ir_list(N); }
names(R) ::= names(L) COMMA name(N). { R = ir_append(L, N); }

name(R) ::= NAME(T). { R = build_named(p, IR_NAME, T); }

// Expressions

%type exprs {IrList}
exprs(R) ::= expr(E). [GREEDY] { R = ir_list(E); }
exprs(R) ::= exprs(L) COMMA|PAIR_COMMA expr(E). [GREEDY] { R = ir_append(L, E); }

expr(R) ::= expr(A) OR(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) AND(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) COMPARE(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) BAR(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) AMPERSAND(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) SHIFT(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) CONCAT(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) PLUS|MINUS(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) STAR|DIVIDE(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) CARET(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= UNARY(T) expr(E). { R = build_unary(p, T, E); }

expr(R) ::= chain(C). [GREEDY] { R = build_chain(p, C); }
expr(R) ::= chain(C) arguments(A). { R = build_open_call(p, C, A); }
expr(R) ::= NUMBER(T). { R = build_literal(p, T); }
expr(R) ::= CONSTANT(T). { R = build_leaf(p, T.value, T); }
expr(R) ::= ELLIPSIS(T). { R = build_leaf(p, IR_VARARGS, T); }
expr(R) ::= string(R).
expr(R) ::= table(R).
expr(R) ::= class(R).
expr(R) ::= pairs(L). [GREEDY] { R = build_braceless_table(p, L); }

string(R) ::= STRING(T). { R = build_literal(p, T); }
string(R) ::= QUOTE(T) parts(L) END_QUOTE. { R = build_single(p, IR_INTERPOLATION, T.span, L.first); }

%type parts {IrList}
parts(R) ::= . { R = NO_NODES; }
parts(R) ::= parts(L) STRING_PART(T). { R = ir_append(L, build_literal(p, T)); }
parts(R) ::= parts(L) EMBED_OPEN expr(E) EMBED_CLOSE. { R = ir_append(L, E); }

// Chains

%type chain {IrList}
chain(R) ::= NAME(T). { R = ir_list(build_named(p, IR_NAME, T)); }
chain(R) ::= AT|AT_NAME(T). { R = build_self(p, T); }
chain(R) ::= PAREN(T) expr(E) END_PAREN. { R = ir_list(build_single(p, IR_PARENTHESES, T.span, E)); }
chain(R) ::= LOOSE_MEMBER(T). { R = build_with_chain(p, build_member(p, T)); }
chain(R) ::= BRACKET(T) expr(E) END_BRACKET. { R = moon_with_index(p, T, E); }
chain(R) ::= string(S) link(L). { R = ir_append(ir_list(S), L); }
chain(R) ::= string(S) MEMBER(T). { R = ir_join(ir_list(S), build_member(p, T)); }
chain(R) ::= chain(C) MEMBER(T). { R = ir_join(C, build_member(p, T)); }
chain(R) ::= chain(C) link(L). { R = ir_append(C, L); }

link(R) ::= INDEX_BRACKET(T) expr(E) END_BRACKET. { R = build_single(p, IR_INDEX, T.span, E); }
link(R) ::= BANG(T). { R = build_leaf(p, IR_CALL, T); }
link(R) ::= CALL_PAREN(T) END_PAREN. { R = build_single(p, IR_CALL, T.span, NULL); }
link(R) ::= CALL_PAREN(T) enclosed_exprs(L) END_PAREN. { R = build_single(p, IR_CALL, T.span, L.first); }
link(R) ::= CALL_STRING(T). { R = build_single(p, IR_CALL, T.span, build_literal(p, T)); }
link(R) ::= CALL_QUOTE(T) parts(L) END_QUOTE. { R = build_single(p, IR_CALL, T.span, build_single(p, IR_INTERPOLATION, T.span, L.first)); }

// Arguments. An indented table is always an argument of its own.

%type arguments {IrList}
arguments(R) ::= table_block(T). { R = ir_list(T); }
arguments(R) ::= exprs(L) ARGUMENTS_INDENT table_block(T). { R = ir_append(L, T); }
arguments(R) ::= listed_arguments(R). [GREEDY]
arguments(R) ::= listed_arguments(L) table_block(T). { R = ir_append(L, T); }

%type listed_arguments {IrList}
listed_arguments(R) ::= exprs(R). [GREEDY]
listed_arguments(R) ::= exprs(L) ARGUMENTS_INDENT argument_lines(M) DEDENT. { R = ir_join(L, M); }

%type argument_lines {IrList}
argument_lines(R) ::= exprs(R).
argument_lines(R) ::= argument_lines(L) NEWLINE exprs(M). { R = ir_join(L, M); }

separator ::= COMMA|PAIR_COMMA|NEWLINE.

%type enclosed_exprs {IrList}
enclosed_exprs(R) ::= expr(E). { R = ir_list(E); }
enclosed_exprs(R) ::= enclosed_exprs(L) separator expr(E). { R = ir_append(L, E); }

// Tables. A pattern is parsed as one.

table(R) ::= BRACE(T) END_BRACE. { R = build_single(p, IR_TABLE, T.span, NULL); }
table(R) ::= BRACE(T) items(L) END_BRACE. { R = build_single(p, IR_TABLE, T.span, L.first); }
expr(R) ::= BRACE(T) items(L) clauses(C) END_BRACE. { R = build_comprehension(p, T, L, C); }
expr(R) ::= BRACKET(T) expr(E) clauses(C) END_BRACKET. { R = build_comprehension(p, T, ir_list(E), C); }

%type items {IrList}
items(R) ::= item(I). { R = ir_list(I); }
items(R) ::= items(L) separator item(I). { R = ir_append(L, I); }

item(R) ::= expr(R).
item(R) ::= pair(R). [COMMA]

%type pairs {IrList}
pairs(R) ::= pair(P). [GREEDY] { R = ir_list(P); }
pairs(R) ::= pairs(L) PAIR_COMMA pair(P). { R = ir_append(L, P); }

pair(R) ::= SHORTHAND(T). { R = moon_shorthand(p, T); }
pair(R) ::= key(K) expr(V). [GREEDY] { R = build_pair(p, K, V); }
pair(R) ::= key(K) table_block(V). { R = build_pair(p, K, V); }

key(R) ::= KEY|AT_KEY(T). { R = build_key(p, T); }
key(R) ::= KEY_STRING(T) COLON. { R = build_single(p, IR_PAIR, T.span, build_literal(p, T)); }
key(R) ::= KEY_QUOTE(T) parts(L) END_QUOTE COLON. { R = build_single(p, IR_PAIR, T.span, build_single(p, IR_INTERPOLATION, T.span, L.first)); }
key(R) ::= KEY_BRACKET(T) expr(K) END_BRACKET COLON. { R = build_single(p, IR_PAIR, T.span, K); }

table_block(R) ::= TABLE_INDENT table_lines(L) DEDENT. { R = build_braceless_table(p, L); }

%type table_lines {IrList}
table_lines(R) ::= pairs(R).
table_lines(R) ::= table_lines(L) NEWLINE pairs(M). { R = ir_join(L, M); }

// Functions

expr(R) ::= ARROW(T) function_body(B). { R = build_function(p, NULL, T, B); }
expr(R) ::= signature(S) ARROW(T) function_body(B). { R = build_function(p, S, T, B); }

function_body(R) ::= . [GREEDY] { R = NULL; }
function_body(R) ::= body(R).

signature(R) ::= PARAMETERS_PAREN(T) parameters(L) using_names(U) END_PAREN. { R = build_signature(p, T.span, L, U); }

using_names(R) ::= . { R = NULL; }
using_names(R) ::= USING names(L). { R = L.first; }
using_names(R) ::= USING CONSTANT(T). { R = build_leaf(p, T.value, T); }

%type parameters {IrList}
parameters(R) ::= . { R = NO_NODES; }
parameters(R) ::= parameter_list(R).

%type parameter_list {IrList}
parameter_list(R) ::= parameter(P). { R = ir_list(P); }
parameter_list(R) ::= parameter_list(L) separator parameter(P). { R = ir_append(L, P); }

parameter(R) ::= variable(R).
parameter(R) ::= variable(V) ASSIGN expr(E). { R = build_double(p, IR_DEFAULT, V->span, V, E); }
parameter(R) ::= ELLIPSIS(T). { R = build_leaf(p, IR_VARARGS, T); }

variable(R) ::= name(R).
variable(R) ::= table(R).
variable(R) ::= AT|AT_NAME(T). { R = build_chain(p, build_self(p, T)); }

// Classes

class(R) ::= CLASS(T) class_target(N) parent(P) class_body(B). { R = moon_class(p, T, N, P, B); }

class_target(R) ::= . [GREEDY] { R = NULL; }
class_target(R) ::= chain(C). [GREEDY] { R = build_chain(p, C); }

parent(R) ::= . [GREEDY] { R = NULL; }
parent(R) ::= EXTENDS expr(E). [GREEDY] { R = E; }

class_body(R) ::= . [GREEDY] { R = NULL; }
class_body(R) ::= MEMBERS lines(L) DEDENT. { R = L.first; }

// Control flow

then_body(R) ::= block(R).
then_body(R) ::= THEN body(B). { R = B; }

do_body(R) ::= block(R).
do_body(R) ::= BODY_DO body(B). { R = B; }

expr(R) ::= branches(L). [GREEDY] { R = build_single(p, IR_IF, L.first->span, L.first); }
expr(R) ::= branches(L) ELSE(T) body(B). { R = build_single(p, IR_IF, L.first->span, ir_append(L, build_clause(p, T, NULL, B)).first); }

%type branches {IrList}
branches(R) ::= IF(T) condition(C) then_body(B). { R = ir_list(build_clause(p, T, C, B)); }
branches(R) ::= branches(L) ELSEIF(T) condition(C) then_body(B). { R = ir_append(L, build_clause(p, T, C, B)); }

condition(R) ::= expr(R).
condition(R) ::= expr(T) ASSIGN values(V). { R = moon_assignment(p, ir_list(T), V); }

expr(R) ::= SWITCH(T) expr(S) cases_indent cases(L) DEDENT. { R = build_double(p, IR_SWITCH, T.span, S, L.first); }

cases_indent ::= CASES_INDENT.
cases_indent ::= BODY_DO CASES_INDENT.

%type cases {IrList}
cases(R) ::= when_clauses(R).
cases(R) ::= when_clauses(L) CASE_ELSE(T) body(B). { R = ir_append(L, build_clause(p, T, NULL, B)); }

%type when_clauses {IrList}
when_clauses(R) ::= when_clause(C). { R = ir_list(C); }
when_clauses(R) ::= when_clauses(L) when_clause(C). { R = ir_append(L, C); }

when_clause(R) ::= WHEN(T) exprs(L) then_body(B). { R = build_clause(p, T, L.first, B); }

expr(R) ::= DO(T) body(B). { R = build_single(p, IR_DO, T.span, B); }
expr(R) ::= WITH(T) subject(S) do_body(B). { R = build_double(p, IR_WITH, T.span, S, B); }

subject(R) ::= exprs(L). { R = moon_first_value(p, L); }
subject(R) ::= exprs(L) ASSIGN values(V). { R = moon_assignment(p, L, V); }

// Loops. Where a clause follows what it governs, it takes one iterator and leaves a comma to the list around.

expr(R) ::= WHILE(T) expr(C) do_body(B). { R = build_double(p, IR_LOOP, T.span, ir_new_single(p->unit, IR_WHILE, span_join(T.span, C->span), C), B); }
expr(R) ::= FOR(T) loop_clause(C) do_body(B). { R = build_double(p, IR_LOOP, T.span, C, B); }

loop_clause(R) ::= counting_clause(R).
loop_clause(R) ::= loop_targets(L) FOR_IN exprs(V). { R = build_double(p, IR_FOR_ITERATOR, L.first->span, L.first, V.first); }

post_clause(R) ::= counting_clause(R).
post_clause(R) ::= loop_targets(L) FOR_IN expr(E). [GREEDY] { R = build_double(p, IR_FOR_ITERATOR, L.first->span, L.first, E); }

counting_clause(R) ::= loop_targets(L) ASSIGN exprs(V). [GREEDY] { R = build_range(p, L, V); }
counting_clause(R) ::= loop_targets(L) FOR_IN STAR expr(E). [GREEDY] { R = build_double(p, IR_FOR_ITEMS, L.first->span, L.first, E); }
counting_clause(R) ::= loop_targets(L) FOR_IN STAR chain(C) slice(S). { R = build_sliced_items(p, L, C, S); }

%type loop_targets {IrList}
loop_targets(R) ::= loop_target(T). { R = ir_list(T); }
loop_targets(R) ::= loop_targets(L) COMMA loop_target(T). { R = ir_append(L, T); }

loop_target(R) ::= name(R).
loop_target(R) ::= table(R).

slice(R) ::= INDEX_BRACKET(T) bound(A) COMMA bound(B) END_BRACKET. { R = build_slice(p, T, A, B, NULL); }
slice(R) ::= INDEX_BRACKET(T) bound(A) COMMA bound(B) COMMA expr(C) END_BRACKET. { R = build_slice(p, T, A, B, C); }

bound(R) ::= . { R = NULL; }
bound(R) ::= expr(R).
bound(R) ::= expr(R) NEWLINE.

%type clauses {IrList}
clauses(R) ::= POST_FOR post_clause(C). { R = ir_list(C); }
clauses(R) ::= clauses(L) POST_FOR post_clause(C). { R = ir_append(L, C); }
clauses(R) ::= clauses(L) POST_WHEN(T) expr(E). [GREEDY] { R = ir_append(L, build_single(p, IR_WHEN, T.span, E)); }

// Errors. Only recovery makes these tokens; see frontends/common/recovery.

block(R) ::= INDENT DEDENT. { R = NULL; }
expr(R) ::= MISSING(T). { R = build_leaf(p, IR_ERROR, T); }
expr(R) ::= expr(A) GAP expr(B). { R = build_gap(p, A, B); }
expr(R) ::= STRAY_BLOCK(T) block(B). { R = build_stray_block(p, T, B); }
