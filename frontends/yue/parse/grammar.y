// The grammar of YueScript. Layout has already turned white space into tokens (see token.h), so what is
// left is structure.
//
// Lemon stops the build at any conflict that precedence does not settle. Those that it does settle are recorded
// in tests/project/grammars, where a new one fails a test. They come in these families:
//
// 1. Operators. In `a + b * c`, the %left and %right lines below decide, as in any expression grammar.
// 2. An operator after a construct that ends in an expression. `f a + b`, `key: a + b`, `-> a + b` and
//    `a ?? b + c` could each end after `a` or `b`. Such rules are marked [GREEDY], the lowest precedence, so the
//    parser shifts, and the innermost construct takes the operator.
// 3. A comma or an `=` after a list. In `f g a, b`, either call could take `b`. [GREEDY] gives it to the
//    innermost list, and likewise gives the `=` of `-> a = 1` to the statement in the body.
// 4. A part that may be absent: `else`, `elseif`, a further `when`, `catch`, `using`, a decorator, a function's
//    body, an indented table. In `if a then if b then c else d`, either `if` could take the `else`. [GREEDY]
//    gives it to the nearest construct.
// 5. `[a]` is an index of the target of `with`, and not a list of one item: `item ::= expr` is [GREEDY], so the
//    parser shifts the `]` of the chain's rule.
// 6. Two reduce/reduce conflicts, each won by the rule that is marked [COMMA], which is above [GREEDY]:
//    - `item ::= pair` over `pairs ::= pair`. In `{a: 1, b: 2}` the pairs are items of the braces, and not one
//      table without braces inside them.
//    - `import_names ::= NAME` over `global_path ::= NAME`. `import a, b` starts a list of names, and does not
//      import the global `a`.

%name yue_engine
%token_prefix TERMINAL_
%token_type {Token}
%default_type {IrNode *}
%extra_context {Parser *p}
%start_symbol module

%include {
#include "frontends/common/parse/lemon_settings.inc"
#include "frontends/yue/parse/actions.h"
#include "frontends/yue/yue.h"

void yue_engineInit(void *engine, Parser *p);
void yue_engineFinalize(void *engine);
void yue_engine(void *engine, int terminal, Token token);
int yue_engineFallback(int terminal);
#define yue_engine_ENGINEALWAYSONSTACK
}

%code {
#define GRAMMAR YUE_GRAMMAR
#define PARSE_INIT yue_engineInit
#define CHECK_MISTAKES yue_check_mistakes
#define TERMINALS_FILE "frontends/yue/terminals.inc"
#include "frontends/common/parse/lemon_glue.inc"
}

%stack_size PARSER_STACK_ENTRIES
%stack_overflow { unit_fail_too_deep(p->unit, (Span){p->end, p->end}); }
%syntax_error { (void)yymajor; (void)TOKEN; p->refused = true; }
%default_destructor { (void)p; (void)$$; }

%nonassoc GREEDY.
%nonassoc COMMA PAIR_COMMA ASSIGN UPDATE BACK_ARROW POST_IF POST_FOR POST_WHEN POST_WHILE ELSE ELSEIF CATCH WHEN
          EXTENDS USING AS FROM NAME_BREAK END_BRACKET
          INDENT TABLE_INDENT ITEM_INDENT ARGUMENTS_INDENT CHAIN_INDENT.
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
%right COALESCE.
%left PIPE.
%left IN.
%right UNARY.
%right CARET.

%type lines {IrList}
%type exprs {IrList}
%type values {IrList}
%type chain {IrList}
%type link {IrList}
%type member {IrList}
%type loose_member {IrList}
%type links {IrList}
%type chain_line {IrList}
%type chain_lines {IrList}
%type arguments {IrList}
%type argument_lines {IrList}
%type enclosed_exprs {IrList}
%type separated_exprs {IrList}
%type items {IrList}
%type pairs {IrList}
%type table_line {IrList}
%type table_lines {IrList}
%type parts {IrList}
%type parameters {IrList}
%type parameter_list {IrList}
%type names {IrList}
%type import_names {IrList}
%type global_path {IrList}
%type branches {IrList}
%type cases {IrList}
%type when_clauses {IrList}
%type clauses {IrList}

// Blocks

module ::= contents END.

contents ::= .
contents ::= top_lines. { p->body = yue_file(p, p->statements); }

// These are kept outside the parser's stack, so that they outlast an error that stops it.
top_lines ::= line(S). { build_top_level_statement(p, S); }
top_lines ::= top_lines NEWLINE|SEMICOLON line(S). { build_top_level_statement(p, S); }

block(R) ::= INDENT DEDENT. { R = NULL; }
block(R) ::= INDENT lines(L) DEDENT. { R = yue_block(p, L, false); }

lines(R) ::= line(S). { R = ir_list(S); }
lines(R) ::= lines(L) NEWLINE|SEMICOLON line(S). { R = ir_append(L, S); }

line(R) ::= statement(R).
line(R) ::= piped(R).
line(R) ::= piped(S) POST_IF(T) condition(C). { R = build_if_decorator(p, S, T, C); }
line(R) ::= piped(S) clauses(C). { R = build_loop_decorator(p, S, C); }
line(R) ::= piped(S) POST_WHILE(T) expr(C). { R = build_loop_decorator(p, S, ir_list(yue_while(p, T, C))); }

piped(R) ::= line(S) LINE_PIPE(T) expr(E). { R = yue_line_pipe(p, S, T, E); }

body(R) ::= block(R).
body(R) ::= statement(R).

// Statements

statement(R) ::= simple(S). [GREEDY] { R = p->class_decorator ? yue_statement(p, S) : S; }
statement(R) ::= simple(S) POST_IF(T) condition(C). { R = build_if_decorator(p, S, T, C); }
statement(R) ::= simple(S) clauses(C). [GREEDY] { R = build_loop_decorator(p, S, C); }
statement(R) ::= simple(S) POST_WHILE(T) expr(C). [GREEDY] { R = build_loop_decorator(p, S, ir_list(yue_while(p, T, C))); }

simple(R) ::= exprs(L). [GREEDY] { R = build_values(p, L); }
simple(R) ::= assignment(R).
simple(R) ::= exprs(L) UPDATE(T) expr(E). [GREEDY] { R = yue_update(p, L, T, E); }
simple(R) ::= RETURN(T). [GREEDY] { R = build_leaf(p, IR_RETURN, T); }
simple(R) ::= RETURN(T) values(V). { R = build_single(p, IR_RETURN, T.span, V.first); }
simple(R) ::= BREAK(T). [GREEDY] { R = build_leaf(p, IR_BREAK, T); }
simple(R) ::= BREAK(T) exprs(V). [GREEDY] { R = yue_break(p, T, V); }
simple(R) ::= CONTINUE(T). { R = build_leaf(p, IR_CONTINUE, T); }
simple(R) ::= GOTO(T). { R = build_named(p, IR_GOTO, T); }
simple(R) ::= LABEL(T). { R = build_named(p, IR_LABEL, T); p->unit->has_labels = true; }

assignment(R) ::= targets(L) values(V). { R = yue_finish_assignment(p, L, V); }

// In `a = b = value`, the list has an assignment without values for each `=`.
%type targets {IrList}
targets(R) ::= exprs(L) ASSIGN. { R = ir_list(yue_assignment(p, L, NO_NODES)); }
targets(R) ::= targets(T) exprs(L) ASSIGN. { R = ir_append(T, yue_assignment(p, L, NO_NODES)); }

values(R) ::= exprs(R). [GREEDY]
values(R) ::= table_block(T). { R = ir_list(T); }

simple(R) ::= BACK_ARROW(T) expr(E). [GREEDY] { R = yue_backcall(p, NULL, T, E); }
simple(R) ::= signature(S) BACK_ARROW(T) expr(E). [GREEDY] { R = yue_backcall(p, S, T, E); }
simple(R) ::= exprs(L) BACK_ARROW(T) expr(E). [GREEDY] { R = yue_backcall(p, build_signature(p, L.first->span, L, NULL), T, E); }

// Declarations

%type declarer {Token}
declarer(R) ::= LOCAL(T). { R = T; R.value = DECLARE_LOCAL; }
declarer(R) ::= GLOBAL(T). { R = T; R.value = DECLARE_GLOBAL; }
declarer(R) ::= GLOBAL(T) CONST. { R = T; R.value = DECLARE_GLOBAL_CONST; }
declarer(R) ::= CONST(R).

simple(R) ::= declarer(T) exprs(L). [GREEDY] { R = build_declaration(p, T, T.value, L, NO_NODES); }
simple(R) ::= declarer(T) exprs(L) ASSIGN values(V). { R = build_declaration(p, T, T.value, L, V); }
simple(R) ::= declarer(T) ALL(A). { R = build_declare_all(p, T, T.value, A); }

simple(R) ::= IMPORT(T) import_names(L) FROM expr(E). [GREEDY] { R = yue_import_names(p, T, L, E); }
simple(R) ::= FROM(T) expr(E) FROM_IMPORT import_names(L). [GREEDY] { R = yue_import_names(p, T, L, E); }
simple(R) ::= IMPORT(T) STRING(S). [GREEDY] { R = yue_import_module(p, T, build_literal(p, S), NULL); }
simple(R) ::= IMPORT(T) STRING(S) AS expr(E). [GREEDY] { R = yue_import_module(p, T, build_literal(p, S), E); }
simple(R) ::= IMPORT(T) global_path(L). [GREEDY] { R = yue_import_global(p, T, L, NULL); }
simple(R) ::= IMPORT(T) global_path(L) AS name(N). { R = yue_import_global(p, T, L, N); }
simple(R) ::= IMPORT(T) GLOBAL(G). { R = build_declare_all(p, T, DECLARE_IMPORT, G); }

import_names(R) ::= NAME(T). [COMMA] { R = ir_list(build_import_name(p, T)); }
import_names(R) ::= LOOSE_MEMBER(T). { R = ir_list(build_import_name(p, T)); }
import_names(R) ::= NAME_BREAK NAME|LOOSE_MEMBER(T). { R = ir_list(build_import_name(p, T)); }
import_names(R) ::= import_names(L) COMMA|NAME_BREAK NAME|LOOSE_MEMBER(T). { R = ir_append(L, build_import_name(p, T)); }

global_path(R) ::= NAME(T). [GREEDY] { R = ir_list(build_named(p, IR_GLOBAL_NAME, T)); }
global_path(R) ::= global_path(L) MEMBER(T). { R = ir_join(L, build_member(p, T)); }

simple(R) ::= EXPORT(T) exprs(L). [GREEDY] { R = yue_export_values(p, T, L); }
simple(R) ::= EXPORT(T) exprs(L) ASSIGN values(V). { R = yue_export(p, T, EXPORT_NAMES, yue_assignment(p, L, V)); }
simple(R) ::= EXPORT(T) DEFAULT expr(E). [GREEDY] { R = yue_export(p, T, EXPORT_DEFAULT, E); }
simple(R) ::= EXPORT(T) DEFAULT table_block(E). { R = yue_export(p, T, EXPORT_DEFAULT, E); }
simple(R) ::= EXPORTS(T) link(L) ASSIGN values(V). { R = yue_export_field(p, T, L, V); }

// Macros

simple(R) ::= macro(R).
simple(R) ::= EXPORT macro(M). { R = ir_with_operator(M, EXPORT_NAMES); }
simple(R) ::= ANNOTATION_BRACKET(T) expr(E) END_BRACKET. { R = build_single(p, IR_ANNOTATION, T.span, E); }

macro(R) ::= MACRO(T) ASSIGN expr(E). [GREEDY] { R = build_double(p, IR_MACRO_DEFINITION, T.span, build_bare_name(p, IR_MACRO_NAME, T), E); }

// Expressions

exprs(R) ::= expr(E). [GREEDY] { R = ir_list(E); }
exprs(R) ::= exprs(L) COMMA|PAIR_COMMA expr(E). [GREEDY] { R = ir_append(L, E); }

expr(R) ::= expr(A) OR(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) AND(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) COMPARE(T) expr(B). { R = yue_comparison(p, A, T, B); }
expr(R) ::= expr(A) BAR(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) TILDE(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) AMPERSAND(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) SHIFT(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) CONCAT(T) expr(B). { R = build_binary(p, A, T, B); }
expr(R) ::= expr(A) PLUS|MINUS(T) expr(B). { R = yue_arithmetic(p, A, T, B); }
expr(R) ::= expr(A) STAR|DIVIDE(T) expr(B). { R = yue_arithmetic(p, A, T, B); }
expr(R) ::= expr(A) CARET(T) expr(B). { R = yue_arithmetic(p, A, T, B); }
expr(R) ::= UNARY(T) expr(E). { R = yue_unary(p, T, E); }
expr(R) ::= expr(A) PIPE expr(B). { R = build_double(p, IR_PIPE, A->span, A, B); }
expr(R) ::= expr(A) IN(T) expr(B). { R = flag_by_form(build_double(p, IR_IN, A->span, A, B), T); }

// `??` binds tightly to its left, and takes all that is to its right.
expr(R) ::= coalescing(L) expr(B). [GREEDY] { R = yue_finish_coalescing(p, L, B); }

// A run of them is a list, not a nest, so that it takes no room on the stack. The longer rule wins.
%type coalescing {IrList}
coalescing(R) ::= expr(A) COALESCE. [GREEDY] { R = yue_coalescing(p, NO_NODES, A); }
coalescing(R) ::= coalescing(L) expr(A) COALESCE. { R = yue_coalescing(p, L, A); }

expr(R) ::= NUMBER(T). { R = build_literal(p, T); }
expr(R) ::= CONSTANT(T). { R = build_leaf(p, T.value, T); }
expr(R) ::= LENGTH(T). { R = build_leaf(p, IR_LENGTH, T); }
expr(R) ::= ELLIPSIS(T). { R = build_leaf(p, IR_VARARGS, T); }
expr(R) ::= ELLIPSIS(T) expr(E). [GREEDY] { R = build_single(p, IR_SPREAD, T.span, E); }
expr(R) ::= string(R). [GREEDY]
expr(R) ::= table(R).
expr(R) ::= pairs(L). [GREEDY] { R = build_braceless_table(p, L); }
expr(R) ::= chain(C). [GREEDY] { R = build_chain(p, C); }
expr(R) ::= chain(C) arguments(A). { R = yue_open_call(p, C, A); }
expr(R) ::= chain(C) CHAIN_INDENT chain_lines(L) DEDENT. { R = build_chain(p, ir_join(C, L)); }
expr(R) ::= string(S) CHAIN_INDENT chain_lines(L) DEDENT. { R = build_chain(p, ir_join(ir_list(S), L)); }

name(R) ::= NAME(T). { R = build_named(p, IR_NAME, T); }

names(R) ::= name(N). { R = ir_list(N); }
names(R) ::= names(L) COMMA name(N). { R = ir_append(L, N); }

string(R) ::= STRING(T). { R = build_literal(p, T); }
string(R) ::= QUOTE(T) parts(L) END_QUOTE. { R = build_single(p, IR_INTERPOLATION, T.span, L.first); }

parts(R) ::= . { R = NO_NODES; }
parts(R) ::= parts(L) STRING_PART(T). { R = ir_append(L, build_literal(p, T)); }
parts(R) ::= parts(L) EMBED_OPEN expr(E) EMBED_CLOSE. { R = ir_append(L, E); }

// Chains

chain(R) ::= NAME(T). { R = ir_list(build_named(p, IR_NAME, T)); }
chain(R) ::= MACRO_NAME(T). { R = ir_list(build_named(p, IR_MACRO_NAME, T)); }
chain(R) ::= AT|AT_NAME(T). { R = build_self(p, T); }
chain(R) ::= PAREN(T) expr(E) END_PAREN. { R = ir_list(build_single(p, IR_PARENTHESES, T.span, E)); }
chain(R) ::= loose_member(L). { R = build_with_chain(p, L); }
chain(R) ::= BRACKET(T) expr(E) END_BRACKET. { R = yue_with_index(p, T, E); }
chain(R) ::= string(S) member(L). { R = ir_join(ir_list(S), L); }
chain(R) ::= chain(C) link(L). { R = ir_join(C, L); }

member(R) ::= MEMBER(T). { R = build_member(p, T); }
member(R) ::= META_OPEN(T) meta_key(K) META_CLOSE. { R = yue_meta_member(p, T, K); }

loose_member(R) ::= LOOSE_MEMBER(T). { R = build_member(p, T); }
loose_member(R) ::= LOOSE_META_OPEN(T) meta_key(K) META_CLOSE. { R = yue_meta_member(p, T, K); }

meta_key(R) ::= string(R).
meta_key(R) ::= BRACKET expr(E) END_BRACKET. { R = E; }

link(R) ::= member(R).
link(R) ::= QUESTION(T). { R = ir_list(build_leaf(p, IR_OPTIONAL, T)); }
link(R) ::= BANG(T). { R = ir_list(build_leaf(p, IR_CALL, T)); }
link(R) ::= CALL_PAREN(T) enclosed_exprs(L) END_PAREN. { R = ir_list(build_single(p, IR_CALL, T.span, L.first)); }
link(R) ::= touching_argument(A). { R = ir_list(build_single(p, IR_CALL, A->span, A)); }
link(R) ::= INDEX_BRACKET(T) END_BRACKET. { R = ir_list(ir_new(p->unit, IR_APPEND, span_from(p, T.span))); }
link(R) ::= INDEX_BRACKET(T) expr(E) END_BRACKET. { R = ir_list(yue_index(p, T, E)); }
link(R) ::= INDEX_BRACKET(T) bound(A) COMMA bound(B) END_BRACKET. { R = ir_list(build_slice(p, T, A, B, NULL)); }
link(R) ::= INDEX_BRACKET(T) bound(A) COMMA bound(B) COMMA bound(C) END_BRACKET. { R = ir_list(build_slice(p, T, A, B, C)); }

bound(R) ::= . { R = NULL; }
bound(R) ::= expr(R).
bound(R) ::= expr(R) NEWLINE.

touching_argument(R) ::= CALL_STRING(T). { R = build_literal(p, T); }
touching_argument(R) ::= CALL_QUOTE(T) parts(L) END_QUOTE. { R = build_single(p, IR_INTERPOLATION, T.span, L.first); }
touching_argument(R) ::= CALL_BRACE(T) items(L) END_BRACE. { R = yue_table(p, T, L); }

links(R) ::= loose_member(R).
links(R) ::= links(L) link(M). { R = ir_join(L, M); }

chain_line(R) ::= links(R).
chain_line(R) ::= links(L) arguments(A). { R = ir_append(L, build_single(p, IR_CALL, A.first->span, merge_braceless_tables(A).first)); }

chain_lines(R) ::= chain_line(R).
chain_lines(R) ::= chain_lines(L) NEWLINE chain_line(M). { R = ir_join(L, M); }

// Arguments

arguments(R) ::= exprs(R). [GREEDY]
arguments(R) ::= table_block(T). { R = ir_list(T); }
arguments(R) ::= exprs(L) table_block(T). { R = ir_append(L, T); }
arguments(R) ::= exprs(L) ARGUMENTS_INDENT table_block(T). { R = ir_append(L, T); }
arguments(R) ::= exprs(L) ARGUMENTS_INDENT argument_lines(M) DEDENT. [GREEDY] { R = ir_join(L, merge_braceless_tables(M)); }
arguments(R) ::= exprs(L) ARGUMENTS_INDENT argument_lines(M) DEDENT table_block(T). { R = ir_append(ir_join(L, merge_braceless_tables(M)), T); }

argument_lines(R) ::= exprs(R).
argument_lines(R) ::= argument_lines(L) NEWLINE exprs(M). { R = ir_join(L, M); }

separator ::= COMMA|PAIR_COMMA|NEWLINE.

enclosed_exprs(R) ::= separated_exprs(R).
enclosed_exprs(R) ::= separated_exprs(L) expr(E). { R = ir_append(L, E); }

separated_exprs(R) ::= . { R = NO_NODES; }
separated_exprs(R) ::= separated_exprs(L) expr(E) separator. { R = ir_append(L, E); }

// Tables. A pattern is parsed as one, which is why an item may have a default.

table(R) ::= BRACE(T) items(L) END_BRACE. { R = yue_table(p, T, L); }
table(R) ::= BRACKET(T) items(L) END_BRACKET. { R = yue_table(p, T, L); }
table(R) ::= LIST_BRACKET(T) items(L) END_BRACKET. { R = yue_table(p, T, L); }
expr(R) ::= BRACE(T) unended_items(L) clauses(C) END_BRACE. { R = build_comprehension(p, T, L, C); }
expr(R) ::= BRACKET(T) unended_items(L) clauses(C) END_BRACKET. { R = build_comprehension(p, T, L, C); }
expr(R) ::= LIST_BRACKET(T) unended_items(L) clauses(C) END_BRACKET. { R = build_comprehension(p, T, L, C); }

items(R) ::= . { R = NO_NODES; }
items(R) ::= unended_items(R).
items(R) ::= unended_items(R) separator.

%type unended_items {IrList}
unended_items(R) ::= item(I). { R = ir_list(I); }
unended_items(R) ::= unended_items(L) separator item(I). { R = ir_append(L, I); }

item(R) ::= expr(R). [GREEDY]
item(R) ::= pair(R). [COMMA]
item(R) ::= expr(E) ASSIGN expr(V). [GREEDY] { R = yue_default(p, E, V); }
item(R) ::= pair(E) ASSIGN expr(V). [GREEDY] { R = yue_default(p, E, V); }

pairs(R) ::= pair(P). [GREEDY] { R = ir_list(P); }
pairs(R) ::= pairs(L) PAIR_COMMA pair(P). { R = ir_append(L, P); }

pair(R) ::= SHORTHAND(T). { R = build_shorthand(p, T); }
pair(R) ::= key(K) expr(V). [GREEDY] { R = build_pair(p, K, V); }
pair(R) ::= key(K) table_block(V). { R = build_pair(p, K, V); }

key(R) ::= KEY|AT_KEY(T). { R = build_key(p, T); }
key(R) ::= KEY_STRING(T) COLON. { R = build_single(p, IR_PAIR, T.span, build_literal(p, T)); }
key(R) ::= KEY_QUOTE(T) parts(L) END_QUOTE COLON. { R = build_single(p, IR_PAIR, T.span, build_single(p, IR_INTERPOLATION, T.span, L.first)); }
key(R) ::= KEY_BRACKET(T) expr(K) END_BRACKET COLON. { R = build_single(p, IR_PAIR, T.span, K); }
key(R) ::= KEY_META_OPEN(T) meta_key(K) META_CLOSE COLON. { R = ir_flagged(build_single(p, IR_PAIR, T.span, K), IR_IN_METATABLE); }

table_block(R) ::= TABLE_INDENT(T) table_lines(L) DEDENT. { R = yue_table_block(p, T.span, L); }

table_lines(R) ::= table_line(R).
table_lines(R) ::= table_lines(L) NEWLINE table_line(M). { R = ir_join(L, M); }

table_line(R) ::= pairs(R).
table_line(R) ::= BULLET expr(E). { R = ir_list(E); }
table_line(R) ::= BULLET table_block(T). { R = ir_list(T); }
table_line(R) ::= BULLET pairs(L) ITEM_INDENT table_lines(M) DEDENT. { R = ir_list(yue_table_block(p, L.first->span, ir_join(L, M))); }

// Functions

expr(R) ::= ARROW(T) function_body(B). { R = build_function(p, NULL, T, B); }
expr(R) ::= signature(S) ARROW(T) function_body(B). { R = build_function(p, S, T, B); }
expr(R) ::= signature(S) COLON RESULT_ARROW(T) function_body(B). { R = yue_with_result(build_function(p, S, T, B), NULL); }
expr(R) ::= signature(S) COLON exprs(L) RESULT_ARROW(T) function_body(B). { R = yue_with_result(build_function(p, S, T, B), L.first); }

function_body(R) ::= . [GREEDY] { R = NULL; }
function_body(R) ::= body(B). { R = yue_returning_body(p, B); }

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
parameter(R) ::= pairs(L). [GREEDY] { R = build_braceless_table(p, L); }
parameter(R) ::= ELLIPSIS(T). { R = build_leaf(p, IR_VARARGS, T); }
parameter(R) ::= ELLIPSIS(T) name(N). { R = build_single(p, IR_SPREAD, T.span, N); }
parameter(R) ::= ELLIPSIS(T) TYPE_NAME(U). { R = yue_typed(p, build_leaf(p, IR_VARARGS, T), U); }

variable(R) ::= name(R).
variable(R) ::= name(N) TYPE_NAME(T). { R = yue_typed(p, N, T); }
variable(R) ::= AT(T). { R = build_chain(p, build_self(p, T)); }
variable(R) ::= AT_NAME(T). { R = build_chain(p, build_self(p, T)); }
variable(R) ::= AT_NAME(T) QUESTION(Q). { R = build_chain(p, ir_append(build_self(p, T), build_leaf(p, IR_OPTIONAL, Q))); }
variable(R) ::= BRACE(T) items(L) END_BRACE. { R = yue_table(p, T, L); }
variable(R) ::= BRACKET|LIST_BRACKET(T) items(L) END_BRACKET. { R = yue_table(p, T, L); }

// Classes

expr(R) ::= CLASS(T) class_target(N) parent(P) mixins(M) class_body(B). { R = build_class(p, T, N, P, M, B); }

class_target(R) ::= . [GREEDY] { R = NULL; }
class_target(R) ::= chain(C). [GREEDY] { R = build_chain(p, C); }

parent(R) ::= . [GREEDY] { R = NULL; }
parent(R) ::= EXTENDS expr(E). [GREEDY] { R = E; }

mixins(R) ::= . [GREEDY] { R = NULL; }
mixins(R) ::= USING exprs(L). [GREEDY] { R = L.first; }

class_body(R) ::= . [GREEDY] { R = NULL; }
class_body(R) ::= INDENT DEDENT. { R = NULL; }
class_body(R) ::= INDENT MEMBERS lines(L) DEDENT. { R = yue_class_body(p, L); }

// Control flow

condition(R) ::= expr(R). [GREEDY]
condition(R) ::= BINDING exprs(L) WALRUS values(V). { R = yue_assignment(p, L, V); }

then_body(R) ::= block(R).
then_body(R) ::= THEN body(B). { R = B; }

do_body(R) ::= block(R).
do_body(R) ::= BODY_DO body(B). { R = B; }

else_clause(R) ::= . [GREEDY] { R = NULL; }
else_clause(R) ::= ELSE(T) body(B). { R = build_clause(p, T, NULL, B); }

expr(R) ::= branches(L) else_clause(E). { R = build_single(p, IR_IF, L.first->span, ir_append(L, E).first); }

branches(R) ::= IF(T) condition(C) then_body(B). { R = ir_list(build_clause(p, T, C, B)); }
branches(R) ::= branches(L) ELSEIF(T) condition(C) then_body(B). { R = ir_append(L, build_clause(p, T, C, B)); }

expr(R) ::= SWITCH(T) condition(S) cases(L). { R = build_double(p, IR_SWITCH, T.span, S, L.first); }
expr(R) ::= SWITCH(T) condition(S) CASES_INDENT cases(L) DEDENT. { R = build_double(p, IR_SWITCH, T.span, S, L.first); }

cases(R) ::= when_clauses(L) else_clause(E). { R = ir_append(L, E); }

when_clauses(R) ::= when_clause(C). { R = ir_list(C); }
when_clauses(R) ::= when_clauses(L) when_clause(C). { R = ir_append(L, C); }

when_clause(R) ::= WHEN(T) exprs(L) then_body(B). { R = yue_when(p, T, L, B); }

expr(R) ::= DO(T) body(B). { R = build_single(p, IR_DO, T.span, B); }
expr(R) ::= WITH(T) condition(S) do_body(B). { R = flag_by_form(build_double(p, IR_WITH, T.span, S, B), T); }

expr(R) ::= TRY(T) try_body(B) catch_clause(C). { R = build_try(p, T, T.form == FORM_OPTIONAL ? TRY_OPTIONAL : TRY_STATUS, B, C, NULL); }

try_body(R) ::= block(B). { R = yue_returning_body(p, B); }
try_body(R) ::= expr(R). [GREEDY]

catch_clause(R) ::= . [GREEDY] { R = NULL; }
catch_clause(R) ::= CATCH(T) name(N) block(B). { R = build_double(p, IR_CLAUSE, T.span, N, yue_returning_body(p, B)); }

// Loops

expr(R) ::= FOR(T) for_clause(C) do_body(B). { R = build_double(p, IR_LOOP, T.span, C, B); }
expr(R) ::= WHILE(T) condition(C) do_body(B). { R = build_double(p, IR_LOOP, T.span, yue_while(p, T, C), B); }
expr(R) ::= REPEAT(T) body(B) REPEAT_UNTIL expr(C). [GREEDY] { R = build_double(p, IR_REPEAT, T.span, C, B); }

for_clause(R) ::= exprs(L) ASSIGN exprs(V). [GREEDY] { R = build_range(p, L, V); }
for_clause(R) ::= exprs(L) FOR_IN exprs(V). [GREEDY] { R = build_double(p, IR_FOR_ITERATOR, L.first->span, L.first, V.first); }
for_clause(R) ::= exprs(L) FOR_IN STAR expr(E). [GREEDY] { R = build_double(p, IR_FOR_ITEMS, L.first->span, L.first, E); }

clauses(R) ::= POST_FOR for_clause(C). { R = ir_list(C); }
clauses(R) ::= clauses(L) POST_FOR for_clause(C). { R = ir_append(L, C); }
clauses(R) ::= clauses(L) POST_WHEN(T) expr(E). [GREEDY] { R = ir_append(L, build_single(p, IR_WHEN, T.span, E)); }

// Errors. Only recovery makes these tokens; see frontends/common/recovery.

expr(R) ::= MISSING(T). { R = build_leaf(p, IR_ERROR, T); }
expr(R) ::= expr(A) GAP expr(B). { R = build_gap(p, A, B); }
expr(R) ::= STRAY_BLOCK(T) block(B). { R = build_stray_block(p, T, B); }
meta_key(R) ::= MISSING(T). { R = build_leaf(p, IR_ERROR, T); }
