// Builds the IR of YueScript's blocks, backcalls, pipes, assignments and tables.
#include "frontends/yue/parse/actions.h"

// A backcall takes the rest of its block as the body of its function, so its span must reach that far.
static void cover_backcall_bodies(IrList statements)
{
    assert(statements.first);
    uint32_t end = statements.last->span.end;
    for (IrNode *statement = statements.first; statement->next; statement = statement->next) {
        IrNode *backcall = ir_undecorated(statement);
        if (backcall->kind == IR_BACKCALL) {
            statement->span.end = backcall->span.end = backcall->binary.left->span.end = end;
            if (statement->kind == IR_IF) {
                statement->items->span.end = end;
            }
        }
    }
}

IrNode *yue_block(Parser *p, IrList statements, bool is_class_body)
{
    // A block may be a macro's argument, which is only text and need not make sense as code. So in a file
    // with macros, the checks wait until after expansion.
    for (IrNode *node = statements.first; node && !p->unit->has_macros; node = node->next) {
        if (is_class_body) {
            yue_check_class_statement(p->unit, node);
        } else if (node->next) {
            yue_check_effect(p->unit, node);
        }
    }
    if (p->has_backcall) {
        cover_backcall_bodies(statements);
        yue_nest_backcalls(statements.first);
    }
    return statements.first;
}

IrNode **yue_backcall_body(IrNode *statement)
{
    statement = ir_undecorated(statement);
    return statement->kind == IR_BACKCALL ? &statement->binary.left->function.body : NULL;
}

Span yue_own_span(const IrNode *node)
{
    IrNode *last = ir_undecorated((IrNode *)node);
    if (last->kind != IR_BACKCALL || !last->binary.left->function.body) {
        return node->span;
    }
    last = last == node          ? last->binary.right
           : node->kind == IR_IF ? node->items->block.head
                                 : ir_last(node->block.head);
    return span_join(node->span, last->span);
}

void yue_nest_backcalls(IrNode *statements)
{
    for (IrNode *statement = statements, *next; statement; statement = next) {
        next = statement->next;
        IrNode **body = yue_backcall_body(statement);
        if (next && body && !*body) {
            *body = next;
            statement->next = NULL;
        }
    }
}

IrNode *yue_backcall(Parser *p, IrNode *signature, Token arrow, IrNode *call)
{
    IrNode *function = build_function(p, signature, arrow, NULL);
    p->has_backcall = true;
    return build_double(p, IR_BACKCALL, function->span, function, call);
}

IrNode **yue_last_value(IrNode **statement)
{
    IrNode **value;
    switch ((*statement)->kind) {
    case IR_EXPORT:
        value = &(*statement)->operand;
        if (!(*value)->next) {
            return yue_last_value(value);
        }
        break;
    case IR_ASSIGN:
    case IR_ASSIGN_EACH:
    case IR_UPDATE:
    case IR_DECLARE:
        value = &(*statement)->assignment.values;
        break;
    case IR_VALUES:
    case IR_RETURN:
    case IR_BREAK:
        value = &(*statement)->items;
        break;
    case IR_RAW_LUA: // an import of nothing
        return NULL;
    default:
        return ir_is_statement(*statement) || ((*statement)->flags & IR_DECORATOR) ? NULL : statement;
    }
    while (*value && (*value)->next) {
        value = &(*value)->next;
    }
    return *value ? value : NULL;
}

IrNode *yue_line_pipe(Parser *p, IrNode *statement, Token pipe, IrNode *stage)
{
    IrNode **value = yue_last_value(&statement);
    if (!value) {
        unit_error(p->unit, pipe.span, "the line before this '|>' has no value to pass on");
        statement->next = stage;
        return build_rejected(p, statement->span, statement);
    }
    value = yue_piped_operand(p, value, pipe);
    IrNode *following = (*value)->next; // the other parts of a concatenation
    (*value)->next = NULL;
    IrNode **first_call = &stage;
    for (; (*first_call)->kind == IR_PIPE; first_call = &(*first_call)->binary.left) {
        (*first_call)->span.start = (*value)->span.start;
    }
    Span span = span_join((*value)->span, (*first_call)->span);
    *first_call = ir_noted(ir_new_double(p->unit, IR_PIPE, span, *value, *first_call), IR_STARTS_LINE);
    *value = stage;
    stage->next = following;
    statement->span.end = p->end;
    if (statement->kind == IR_EXPORT && !statement->operand->next) {
        statement->operand->span.end = p->end;
    }
    return statement;
}

// As a target, `[]` appends to the target of `with`.
static IrNode *as_targets(Parser *p, IrList targets)
{
    for (IrNode **target = &targets.first; *target; target = &(*target)->next) {
        IrNode *node = *target;
        if (node->kind == IR_TABLE && (node->notation & IR_BRACKETED) && !node->items) {
            IrList parts = build_with_chain(p, ir_list(ir_new(p->unit, IR_APPEND, node->span)));
            *target = ir_new_single(p->unit, IR_CHAIN, node->span, parts.first);
            (*target)->next = node->next;
        }
    }
    return targets.first;
}

IrNode *yue_assignment(Parser *p, IrList targets, IrList values)
{
    return build_double(p, IR_ASSIGN, targets.first->span, as_targets(p, targets), values.first);
}

IrNode *yue_finish_assignment(Parser *p, IrList assignments, IrList values)
{
    IrNode *first = assignments.first;
    first->assignment.values = values.first;
    first->span.end = p->end;
    if (!first->next) {
        return first;
    }
    IrList targets = {0};
    bool has_list = values.first->next != NULL;
    IR_FOR_EACH (assignment, first) {
        IrNode *target = assignment->assignment.targets;
        has_list |= target->next != NULL;
        targets = ir_join(targets, (IrList){target, ir_last(target)});
    }
    if (has_list) {
        unit_error(p->unit, first->span,
                   "a chained assignment takes one target on each side of '=', and one value");
        values = ir_list(build_rejected(p, values.first->span, values.first));
    }
    return build_double(p, IR_ASSIGN_EACH, first->span, targets.first, values.first);
}

// The list is the outermost `??` and the innermost, whose right side is still to come.
IrList yue_coalescing(Parser *p, IrList outer, IrNode *left)
{
    IrNode *inner = build_double(p, IR_COALESCE, left->span, left, NULL);
    if (!outer.first) {
        return ir_list(inner);
    }
    outer.last->binary.right = inner;
    return (IrList){outer.first, inner};
}

IrNode *yue_finish_coalescing(Parser *p, IrList run, IrNode *right)
{
    for (IrNode *node = run.first; node; node = node->binary.right) {
        node->span.end = p->end;
    }
    run.last->binary.right = right;
    return run.first;
}

IrNode *yue_index(Parser *p, Token bracket, IrNode *key)
{
    const IrNode *first = key;
    while (first->span.start == key->span.start && ir_child_count(first->kind) && first->children[0]) {
        first = first->children[0];
    }
    bool uses_length = first->kind == IR_LENGTH && first->span.start == key->span.start;
    return ir_flagged(build_single(p, IR_INDEX, bracket.span, key), uses_length ? IR_USES_LENGTH : 0);
}

IrList yue_with_index(Parser *p, Token bracket, IrNode *key)
{
    if (key->kind == IR_SPREAD) {
        return ir_list(yue_table(p, bracket, ir_list(key)));
    }
    return build_with_chain(p, ir_list(build_single(p, IR_INDEX, bracket.span, key)));
}

IrList yue_meta_member(Parser *p, Token opening, IrNode *key)
{
    IrNode *index = flag_by_form(build_single(p, IR_INDEX, opening.span, key), opening);
    return ir_append(ir_list(build_leaf(p, IR_METATABLE, opening)), index);
}

static void mark_placeholders(IrList items)
{
    IR_FOR_EACH (item, items.first) {
        IrNode *name = item->kind == IR_SPREAD ? item->operand : item;
        ir_flagged(name, ir_is_name(name, "_") ? IR_PLACEHOLDER : 0);
    }
}

IrNode *yue_table(Parser *p, Token bracket, IrList items)
{
    IrNode *table = build_single(p, IR_TABLE, bracket.span, items.first);
    mark_placeholders(items);
    if (*scanner_text(p->scanner, bracket.span.start) != '[') {
        return table;
    }
    IR_FOR_EACH (item, items.first) {
        if (item->kind == IR_PAIR) {
            unit_error(p->unit, item->span, "a list cannot have keys; write '{ }' for a table that has them");
            p->unit->has_syntax_errors = true;
            return table;
        }
        ir_flagged(item, item->kind == IR_SPREAD ? IR_ITEMS_ONLY : 0);
    }
    return ir_noted(table, IR_BRACKETED);
}

IrNode *yue_table_block(Parser *p, Span from, IrList items)
{
    mark_placeholders(items);
    return ir_noted(build_single(p, IR_TABLE, from, items.first), IR_BRACELESS);
}

// In `a: b: c = 1`, the default is c's.
IrNode *yue_default(Parser *p, IrNode *item, IrNode *value)
{
    IrNode **target = &item;
    while ((*target)->kind == IR_PAIR) {
        (*target)->span.end = p->end;
        target = &(*target)->pair.value;
        if ((*target)->kind == IR_TABLE && ((*target)->notation & IR_BRACELESS)) {
            (*target)->span.end = p->end;
            for (target = &(*target)->items; (*target)->next;) {
                target = &(*target)->next;
            }
        }
    }
    *target = build_double(p, IR_DEFAULT, (*target)->span, *target, value);
    return item;
}

IrNode *yue_returning_body(Parser *p, IrNode *body)
{
    if (!p->unit->has_macros) {
        yue_check_final_loops(p->unit, body);
    }
    if (p->unit->readings.tree.line_pipe_is_not_returned) {
        yue_hide_piped_results(p->unit, body);
    }
    return body;
}

IrNode *yue_open_call(Parser *p, IrList callee, IrList arguments)
{
    // A macro gets the pairs on its own line and a table below them as two arguments.
    bool is_macro = callee.first == callee.last && callee.first->kind == IR_MACRO_NAME;
    return build_open_call(p, callee, is_macro ? arguments : merge_braceless_tables(arguments));
}

IrNode *yue_with_result(IrNode *function, IrNode *result)
{
    function->function.result = result;
    return ir_flagged(function, IR_HAS_RESULT);
}

IrNode *yue_typed(Parser *p, IrNode *parameter, Token type)
{
    return build_double(p, IR_TYPED_PARAMETER, parameter->span, parameter, build_bare_name(p, IR_NAME, type));
}

IrNode *yue_mark_pattern(IrNode *clause)
{
    IrNode *first = clause->block.head;
    if (first->kind == IR_TABLE && !first->items && (first->notation & IR_BRACKETED)) {
        ir_flagged(first, IR_ITEMS_ONLY);
    }
    return ir_flagged(clause, first->kind == IR_TABLE ? IR_MATCHES : 0);
}

IrNode *yue_when(Parser *p, Token keyword, IrList values, IrNode *body)
{
    return yue_mark_pattern(build_clause(p, keyword, values.first, body));
}

IrNode *yue_break(Parser *p, Token keyword, IrList values)
{
    p->unit->has_break_values = true;
    return build_single(p, IR_BREAK, keyword.span, values.first);
}

IrNode *yue_while(Parser *p, Token keyword, IrNode *condition)
{
    Span span = span_join(keyword.span, condition->span);
    return flag_by_form(ir_new_single(p->unit, IR_WHILE, span, condition), keyword);
}
