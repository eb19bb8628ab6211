// The main loop of the macro pass. It walks the IR in source order and replaces each macro call by its
// expansion, which it walks next, so expansions may call macros. It uses a stack of tasks instead of
// recursion, because a long sum is a deep tree.
#include "frontends/yue/macros/expander.h"
#include "frontends/yue/parse/actions.h"

// A list of sibling nodes that is still to be walked. `place` is the link to its first node, so that the node
// can be replaced.
typedef struct Task {
    IrNode **place;
    IrNode *parent;
    MacroScope scope;
    bool holds_statements;
    bool is_under_decorator;
    bool is_in_switch; // the parent is a clause of a switch
} Task;

static bool holds_statements(const IrNode *node, int child)
{
    if (node->kind == IR_TRY) {
        return child == 0;
    }
    return strcmp(ir_shape(node->kind)->children[child], "body") == 0;
}

// Queues the node's children and then the rest of its list. Some of the parser's checks are made here, since
// they depend on what macros expand to.
static void descend(Expander *e, Task task)
{
    IrNode *node = *task.place;
    bool is_decorator = (node->kind == IR_CLAUSE ? task.parent : node)->flags & IR_DECORATOR;
    if (node->kind == IR_FUNCTION) {
        yue_check_final_loops(e->unit, node->function.body);
    }
    if (task.holds_statements && task.parent->kind == IR_CLASS && !node->next) {
        yue_check_class_statement(e->unit, node);
    }
    if (node->next) {
        // An expansion may end in a value that this call does not use, so the check for unused values skips a
        // statement whose successor comes from other text.
        const Source *source = &e->unit->source;
        if (task.holds_statements &&
            source_text_at(source, node->span.start) == source_text_at(source, node->next->span.start)) {
            yue_check_effect(e->unit, node);
        }
        task.place = &node->next;
        BUFFER_PUSH(&e->tasks, Task) = task;
    }
    for (int i = ir_child_count(node->kind) - 1; i >= 0; i--) {
        if (node->children[i]) {
            BUFFER_PUSH(&e->tasks, Task) = (Task){
                .place = &node->children[i],
                .parent = node,
                .scope = task.scope,
                .holds_statements = holds_statements(node, i),
                .is_under_decorator = is_decorator,
                .is_in_switch = node->kind == IR_CLAUSE && task.parent->kind == IR_SWITCH,
            };
        }
    }
}

static StatementPlace place_before(const Task *task, IrNode *rest)
{
    return (StatementPlace){rest, task->is_under_decorator, task->parent->kind == IR_CLASS};
}

static void expand_annotation(Expander *e, const Task *task)
{
    IrNode *annotation = *task->place;
    IrNode *statement = annotation;
    while (statement && statement->kind == IR_ANNOTATION) {
        statement = statement->next;
    }
    if (!statement) {
        unit_fail(e->unit, annotation->span, "an annotation must be followed by a statement");
    }
    IrNode *head = annotation->operand->kind == IR_CHAIN ? annotation->operand->items : annotation->operand;
    head->kind = head->kind == IR_NAME ? IR_MACRO_NAME : head->kind;
    MacroCall call;
    if (!take_macro_call(e, annotation->operand, &call) || call.links) {
        unit_fail(e->unit, annotation->span, "an annotation is written '$[Name]' or '$[Name(arguments)]'");
    }
    call.span = annotation->span;
    call.annotated = statement;
    Expansion expansion = call_macro(e, &call, task->scope);
    *task->place = annotation->next;
    if (!expansion.goes_before && statement->kind == IR_RETURN && expansion.code.length) {
        unit_fail(e->unit, call.span, "an annotation cannot put code after a 'return'");
    }
    IrNode **place = expansion.goes_before ? task->place : &statement->next;
    *place = expand_as_statements(e, &call, &expansion, place_before(task, *place));
}

static void expand_call(Expander *e, const Task *task, const MacroCall *call)
{
    IrNode *rest = (*task->place)->next;
    bool is_statement = task->holds_statements && !call->links;
    if (is_statement && call->name->length == 0) {
        run_in_place(e, call, task->scope);
        *task->place = build_nothing(e->unit, call->span, rest);
        return;
    }
    Expansion expansion = call_macro(e, call, task->scope);
    if (is_statement) {
        IrNode *statements = expand_as_statements(e, call, &expansion, place_before(task, rest));
        *task->place = statements ? statements : build_nothing(e->unit, call->span, NULL);
        return;
    }
    *task->place = expand_as_value(e, call, &expansion);
    (*task->place)->next = rest;
    if (task->is_in_switch && !task->holds_statements && !e->unit->readings.tree.expansion_stands_alone) {
        yue_mark_pattern(task->parent);
    }
}

static void run_task(Expander *e, Task task)
{
    assert(*task.place);
    IrNode *node = *task.place;
    bool is_top_level = task.parent->kind == IR_MODULE;
    MacroCall call;
    if (node->kind == IR_MACRO_DEFINITION) {
        task.scope = define_macro(e, node, task.scope, is_top_level);
        *task.place = build_nothing(e->unit, node->span, node->next);
    } else if (node->kind == IR_ANNOTATION) {
        expand_annotation(e, &task);
    } else if (node->kind == IR_PAIR && node->pair.key && node->pair.key->kind == IR_MACRO_NAME &&
               node->pair.key->span.start == node->span.start) {
        unit_fail(e->unit, node->span, "a macro can be a key only in an import; write '[$%s]:'",
                  node->pair.key->name->text);
    } else if (take_macro_call(e, node, &call)) {
        expand_call(e, &task, &call);
    } else {
        if (node->kind == IR_DECLARE && node->op == DECLARE_IMPORT) {
            task.scope = import_macros(e, node, task.scope, is_top_level);
            *task.place = node->assignment.targets ? node : build_nothing(e->unit, node->span, node->next);
        }
        descend(e, task);
        return;
    }
    // The node was replaced, so walk what now stands in its place.
    BUFFER_PUSH(&e->tasks, Task) = task;
}

void expand_statements(Expander *e, IrNode *parent, IrNode **statements, MacroScope scope)
{
    size_t base = e->tasks.length;
    unit_enter(e->unit, parent->span);
    if (*statements) {
        BUFFER_PUSH(&e->tasks, Task) =
            (Task){.place = statements, .parent = parent, .scope = scope, .holds_statements = true};
    }
    while (e->tasks.length > base) {
        run_task(e, BUFFER_POP(&e->tasks, Task));
    }
    unit_leave(e->unit);
}

const IrNode *expand_macros(Unit *unit, IrNode *module, const MoonlatteOptions *options,
                            MacroCompiler *compile)
{
    Buffer empty = buffer_new(&unit->arena);
    Expander expander = {
        .unit = unit, .options = options, .compile = compile, .tasks = empty, .depths = empty};
    expand_statements(&expander, module, &module->items, NULL);
    IR_FOR_EACH (statement, expander.exports_macros ? module->items : NULL) {
        if (!is_empty_statement(statement) &&
            !(statement->kind == IR_DECLARE && statement->op == DECLARE_IMPORT)) {
            unit_fail(unit, statement->span,
                      "a file that exports macros can hold only macros, imports and '$ ->' blocks");
        }
    }
    unit_stop_after_errors(unit);
    return expander.raw_lua;
}
