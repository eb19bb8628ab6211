// The grammar actions that only YueScript needs. They follow the conventions of build.h.
#ifndef MOONLATTE_FRONTENDS_YUE_PARSE_ACTIONS_H
#define MOONLATTE_FRONTENDS_YUE_PARSE_ACTIONS_H

#include "frontends/common/parse/build.h"
#include "frontends/yue/errors/errors.h"

// Checks a finished block, and nests its backcalls.
IrNode *yue_block(Parser *p, IrList statements, bool is_class_body);

// Where a backcall keeps the statements after it; NULL if the statement is no backcall.
IrNode **yue_backcall_body(IrNode *statement);

// The node's span; of a backcall, without the statements after it.
Span yue_own_span(const IrNode *node);

// Makes the statements after each backcall the body of its function.
void yue_nest_backcalls(IrNode *statements);

IrNode *yue_backcall(Parser *p, IrNode *signature, Token arrow, IrNode *call);

// Where the statement keeps its last value; NULL if it has none.
IrNode **yue_last_value(IrNode **statement);

// A `|>` that starts a line takes the last value of the statement before it.
IrNode *yue_line_pipe(Parser *p, IrNode *statement, Token pipe, IrNode *stage);

// Finishes a body whose last statement gives its result.
IrNode *yue_returning_body(Parser *p, IrNode *body);

IrNode *yue_assignment(Parser *p, IrList targets, IrList values);
IrNode *yue_finish_assignment(Parser *p, IrList assignments, IrList values);
IrList yue_coalescing(Parser *p, IrList outer, IrNode *left);
IrNode *yue_finish_coalescing(Parser *p, IrList run, IrNode *right);
IrNode *yue_open_call(Parser *p, IrList callee, IrList arguments);
IrNode *yue_index(Parser *p, Token bracket, IrNode *key);
IrList yue_with_index(Parser *p, Token bracket, IrNode *key);
IrList yue_meta_member(Parser *p, Token opening, IrNode *key);
IrNode *yue_table(Parser *p, Token bracket, IrList items);
IrNode *yue_table_block(Parser *p, Span from, IrList items);
IrNode *yue_default(Parser *p, IrNode *item, IrNode *value);
IrNode *yue_with_result(IrNode *function, IrNode *result);
IrNode *yue_typed(Parser *p, IrNode *parameter, Token type);
IrNode *yue_when(Parser *p, Token keyword, IrList values, IrNode *body);
IrNode *yue_break(Parser *p, Token keyword, IrList values);
IrNode *yue_while(Parser *p, Token keyword, IrNode *condition);

// Notes whether a clause of a switch has a pattern, and returns the clause.
IrNode *yue_mark_pattern(IrNode *clause);

// grouping.c

// Finds the part of the value that a `|>` at the start of the next line takes.
IrNode **yue_piped_operand(Parser *p, IrNode **value, Token pipe);

IrNode *yue_comparison(Parser *p, IrNode *left, Token sign, IrNode *right);
IrNode *yue_unary(Parser *p, Token sign, IrNode *operand);
IrNode *yue_arithmetic(Parser *p, IrNode *left, Token sign, IrNode *right);
IrNode *yue_update(Parser *p, IrList targets, Token sign, IrNode *value);

// reshaping.c

// Keeps a body from returning the value of a pipe that spans lines.
void yue_hide_piped_results(Unit *unit, IrNode *body);

// With --compat=0.34, a decorator after the last member of a class applies to the whole statement. The first
// of these takes it off the member, and the second puts it on the statement.
IrNode *yue_class_body(Parser *p, IrList statements);
IrNode *yue_statement(Parser *p, IrNode *statement);

// Finishes the statements of a whole text.
IrNode *yue_file(Parser *p, IrList statements);

// modules.c
IrNode *yue_import_names(Parser *p, Token keyword, IrList names, IrNode *source);
IrNode *yue_import_module(Parser *p, Token keyword, IrNode *path, IrNode *target);
IrNode *yue_import_global(Parser *p, Token keyword, IrList path, IrNode *target);
IrNode *yue_export(Parser *p, Token keyword, IrOperator op, IrNode *statement);
IrNode *yue_export_values(Parser *p, Token keyword, IrList values);
IrNode *yue_export_field(Parser *p, Token keyword, IrList links, IrList values);

#endif
