// Visits the names in an expression. Long sums, chains and pipes are walked in loops, so only nesting
// recurses.
#include "analysis/bind/binder.h"

// The `_` of `x |> f a, _` only marks where the value goes.
static void bind_arguments(Binder *b, IrNode *call, bool has_placeholder)
{
    IR_FOR_EACH (argument, call->items) {
        if (has_placeholder && ir_is_name(argument, "_")) {
            argument->role = ROLE_READS;
        } else {
            bind_operand(b, argument);
        }
    }
}

static void bind_children(Binder *b, IrNode *node)
{
    for (int i = 0, count = ir_child_count(node->kind); i < count; i++) {
        bind_operands(b, node->children[i]);
    }
}

static void bind_chain(Binder *b, IrNode *chain, bool is_piped_into)
{
    IrNode *head = chain->items;
    if (head->kind == IR_MACRO_NAME && !b->options.reads_macro_arguments) {
        return; // The file has errors, so its macros were not run. Their arguments are only text.
    }
    if (head->kind == IR_NAME) {
        bind_name(b, head, head->next);
    } else {
        bind_operand(b, head);
    }
    IR_FOR_EACH (link, head->next) {
        if (link->kind == IR_CALL) {
            bind_arguments(b, link, is_piped_into && !link->next);
        } else if (link->kind != IR_FIELD) {
            bind_children(b, link);
        }
    }
}

// The right side of a pipe or a backcall.
static void bind_piped_call(Binder *b, IrNode *call)
{
    while (call->kind == IR_UNARY) {
        call = call->operand;
    }
    if (call->kind == IR_CHAIN) {
        bind_chain(b, call, true);
    } else {
        bind_operand(b, call);
    }
}

// `a + b + c` and `a |> b |> c` nest to the left, as deeply as they are long.
static void bind_left_nested(Binder *b, IrNode *node)
{
    Buffer *stack = &b->unit->stack;
    size_t base = stack->length;
    for (; node->kind == IR_BINARY || node->kind == IR_PIPE; node = node->binary.left) {
        BUFFER_PUSH(stack, IrNode *) = node;
    }
    bind_operand(b, node);
    while (stack->length > base) {
        node = BUFFER_POP(stack, IrNode *);
        (node->kind == IR_PIPE ? bind_piped_call : bind_operand)(b, node->binary.right);
    }
}

// Each operand after the first runs only sometimes, so a class that it names stays its own.
static void bind_coalesce(Binder *b, IrNode *node)
{
    for (; node->kind == IR_COALESCE; node = node->binary.right) {
        bind_operand(b, node->binary.left);
    }
    bind_operand(b, node);
}

static void bind_require(Binder *b, IrNode *node)
{
    // An import is short for a call of `require`, so a program that brings its own loader gets it.
    Definition *loader = read_variable(b, unit_name(b->unit, "require"), node->span);
    if (loader) {
        add_facts(b, node)->implicit = loader;
    }
    bind_operand(b, node->operand);
}

void bind_scanned_list(Binder *b, IrNode *list)
{
    Definition *definition = list->kind == IR_NAME ? find_visible(b, list->name) : NULL;
    bool may_escape = definition && definition->may_escape;
    bind_operand(b, list);
    if (definition) {
        definition->may_escape = may_escape;
    }
}

static void bind_compound(Binder *b, IrNode *node)
{
    switch (node->kind) {
    case IR_CHAIN:
        bind_chain(b, node, false);
        break;
    case IR_BINARY:
    case IR_PIPE:
        bind_left_nested(b, node);
        break;
    case IR_BACKCALL:
        bind_piped_call(b, node->binary.right);
        bind_operand(b, node->binary.left);
        break;
    case IR_COALESCE:
        bind_coalesce(b, node);
        break;
    case IR_IN:
        bind_operand(b, node->binary.left);
        bind_scanned_list(b, node->binary.right);
        break;
    case IR_UNARY:
        (node->op == OP_LENGTH ? bind_scanned_list : bind_operand)(b, node->operand);
        break;
    case IR_TABLE:
        IR_FOR_EACH (item, node->items) {
            (item->kind == IR_PAIR || item->kind == IR_SPREAD ? bind_children : bind_operand)(b, item);
        }
        break;
    case IR_REQUIRE:
        bind_require(b, node);
        break;
    case IR_FUNCTION:
        bind_function(b, node);
        break;
    case IR_CLASS:
        bind_class(b, node);
        break;
    case IR_IF:
    case IR_SWITCH:
        bind_branches(b, node);
        break;
    case IR_DO:
        bind_block(b, node, node->items);
        break;
    case IR_WITH:
        bind_with(b, node);
        break;
    case IR_TRY:
        bind_try(b, node);
        break;
    case IR_LOOP:
    case IR_REPEAT:
    case IR_COMPREHENSION:
        bind_loop(b, node);
        break;
    case IR_RAW_LUA:
        bind_raw_lua(b, node);
        break;
    case IR_GLOBAL_NAME:
        bind_global_name(b, node);
        break;
    case IR_ERROR:
        // What is left of a broken statement still declares its variables for the code after it.
        IR_FOR_EACH (part, node->items) {
            bind_statement(b, part);
        }
        break;
    default:
        bind_children(b, node);
    }
}

void bind_whole_value(Binder *b, IrNode *node)
{
    if (node->kind == IR_NAME) {
        bind_name(b, node, NULL);
    } else if (!ir_is_atom(node)) {
        unit_enter(b->unit, node->span);
        bind_compound(b, node);
        unit_leave(b->unit);
    }
}

static OUT_OF_LINE void bind_class_as_operand(Binder *b, IrNode *node)
{
    OpenScope scope;
    open_scope(b, &scope, node, node->span);
    scope.new_globals = scope.outer->new_globals;
    bind_whole_value(b, node);
    close_scope(b);
}

void bind_operand(Binder *b, IrNode *node)
{
    (node->kind == IR_CLASS ? bind_class_as_operand : bind_whole_value)(b, node);
}

void bind_operands(Binder *b, IrNode *list)
{
    IR_FOR_EACH (node, list) {
        bind_operand(b, node);
    }
}

void bind_values(Binder *b, Nodes values)
{
    FOR_EACH_IN (value, values) {
        (value == values.first && value->next == values.end ? bind_whole_value : bind_operand)(b, value);
    }
}
