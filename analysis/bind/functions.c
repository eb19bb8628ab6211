// Binds functions and classes.
#include "analysis/bind/binder.h"

static Span start_of(const IrNode *node)
{
    return (Span){node->span.start, node->span.start};
}

// `@name` is a parameter called `name`, whose value is also stored in `self`.
static void define_parameter(Binder *b, IrNode *variable)
{
    variable = variable->kind == IR_TYPED_PARAMETER ? variable->children[0] : variable;
    const IrNode *field = promoted_field(variable);
    if (field) {
        Definition *parameter = define(b, field->name, field->span, DEFINED_PARAMETER);
        parameter->is_read = true;
        record_use(b, field->name, field->span, parameter, ROLE_DEFINES);
    } else if (variable->kind == IR_NAME) {
        bind_to(b, variable, define(b, variable->name, variable->span, DEFINED_PARAMETER), ROLE_DEFINES);
    }
}

// A default sees all the plain parameters, and the names of the patterns before it.
static void bind_parameters(Binder *b, IrNode *function)
{
    uint32_t first = next_definition_id(b);
    if (function->flags & IR_TAKES_SELF) {
        define(b, b->self, start_of(function), DEFINED_PARAMETER);
    }
    IR_FOR_EACH (parameter, function->function.parameters) {
        define_parameter(b, without_default(parameter));
    }
    if (next_definition_id(b) != first) {
        *add_facts(b, function) = (NodeFacts){.first = first, .end = next_definition_id(b)};
    }
    IR_FOR_EACH (parameter, function->function.parameters) {
        IrNode *variable = without_default(parameter);
        if (parameter->kind == IR_DEFAULT) {
            bind_default(b, parameter->assignment.values);
        }
        if (variable->kind == IR_TABLE || variable->kind == IR_SPREAD) {
            bind_target(b, pattern_slot(variable), DECLARE_LOCAL);
        }
    }
    IR_FOR_EACH (parameter, function->function.parameters) {
        if (without_default(parameter)->kind == IR_CHAIN) {
            bind_operand(b, without_default(parameter));
        }
    }
}

static void bind_using_names(Binder *b, IrNode *names)
{
    IR_FOR_EACH (name, names) {
        Definition *definition = name->kind == IR_NAME ? find_visible(b, name->name) : NULL;
        if (definition) {
            bind_to(b, name, definition, ROLE_READS);
        }
    }
}

void bind_function(Binder *b, IrNode *node)
{
    const Restriction *outer_restriction = b->restriction;
    bool has_code_after = b->has_code_after;
    bind_using_names(b, node->function.using_names);
    b->function_depth++;
    b->repeat_depth++;
    b->has_code_after = node->function.result != NULL;
    Restriction restriction = {outer_restriction, node->function.using_names, b->function_depth};
    b->restriction = node->flags & IR_RESTRICTED ? &restriction : outer_restriction;
    OpenScope scope;
    open_scope(b, &scope, node, node->span);

    bind_parameters(b, node);
    bind_statements(b, node->function.body);
    bind_values(b, ALL_OF(node->function.result));

    close_scope(b);
    b->restriction = outer_restriction;
    b->has_code_after = has_code_after;
    b->repeat_depth--;
    b->function_depth--;
}

static bool is_early_field(const IrNode *node)
{
    return !is_base_member(node) && !is_statement_of_body(node);
}

// The members come first, and see the variables of the body's statements only from inside a function. Then
// `self` becomes the class, for its fields and statements.
static void bind_class_body(Binder *b, IrNode *node)
{
    NodeFacts *facts = add_facts(b, node);
    OpenScope scope;
    open_scope(b, &scope, node, node->span);
    facts->first = next_definition_id(b);
    Name *implement = node->flags & IR_HAS_IMPLEMENT ? unit_name(b->unit, "implement") : NULL;
    if (implement && !find_visible(b, implement)) {
        define(b, implement, start_of(node), DEFINED_IMPLEMENT);
    }
    declare_ahead(b, node->class.body, AHEAD_OF_CLASS);
    facts->end = next_definition_id(b);
    bind_members(b, node->class.body, is_base_member);
    bind_operands(b, node->class.mixins);
    facts->implicit = define(b, b->self, start_of(node), DEFINED_CLASS_SELF);
    bind_members(b, node->class.body, is_early_field);
    bind_statements(b, node->class.body);
    close_scope(b);
}

void bind_class(Binder *b, IrNode *node)
{
    IrNode *target = node->class.target;
    size_t base = b->new_variables.length;
    if (target && target->kind == IR_NAME) {
        bool is_visible = b->meanings->declares_before_value && !b->meanings->parent_keeps_outer_name;
        bind_name_target(b, target, OP_NONE, is_visible ? VISIBLE : VISIBLE_TO_FUNCTIONS);
    }
    bind_operands(b, node->class.parent);
    if (b->meanings->parent_keeps_outer_name) {
        reveal_variables(b, base, OP_NONE);
    }

    bool was_in_class = b->is_in_class;
    bool was_in_member = b->is_in_member;
    b->is_in_class = true;
    b->is_in_member = false;
    bind_class_body(b, node);
    b->is_in_class = was_in_class;
    b->is_in_member = was_in_member;

    if (target && target->kind != IR_NAME) {
        bind_target(b, target, OP_NONE);
    }
    reveal_variables(b, base, OP_NONE);
}
