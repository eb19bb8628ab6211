// Lowers function literals and their parameters.
#include "backend/lower/core/lowering.h"

static IrNode *variable_of(IrNode *parameter)
{
    return parameter->kind == IR_DEFAULT ? parameter->assignment.targets : parameter;
}

// The last member of `@name`, `@@name` or `@name?`; NULL if the node is no such chain.
static IrNode *promoted_field(IrNode *variable)
{
    IrNode *field = NULL;
    IR_FOR_EACH (link,
                 variable->kind == IR_CHAIN && ir_is_name(variable->items, "self") ? variable->items : NULL) {
        field = link->kind == IR_FIELD ? link : field;
    }
    return field && (field->flags & IR_METHOD_IF_CALLED) ? field : NULL;
}

static LuaNode *declare_parameter(Lowering *l, IrNode *parameter)
{
    IrNode *variable = variable_of(parameter);
    const IrNode *field = promoted_field(variable);
    if (variable->kind == IR_VARARGS || variable->kind == IR_SPREAD) {
        if (parameter->next) {
            unit_error(l->unit, parameter->span, "'...' must be the last parameter");
        }
        l->has_varargs = true;
        return make(l, EXPR_VARARGS);
    }
    l->cursor.live_locals++;
    if (field || variable->kind == IR_NAME) {
        return make_symbol(l, declare(l, field ? field->name : variable->name, SYMBOL_LOCAL));
    }
    if (variable->kind != IR_TABLE) {
        unit_error(l->unit, variable->span, "%s",
                   variable->kind == IR_TYPED_PARAMETER ? "only a macro's parameter can have a type"
                                                        : "this cannot be a parameter");
    }
    return make_symbol(l, new_temporary(l, "_argument"));
}

static void initialize_parameter(Lowering *l, IrNode *parameter, LuaNode *lowered)
{
    IrNode *variable = variable_of(parameter);
    if (parameter->kind == IR_DEFAULT) {
        assign_if_nil(l, lowered, parameter->assignment.values);
    }
    if (variable->kind == IR_TABLE) {
        destructure(l, variable, copy_node(l, lowered), DECLARE_LOCAL);
    } else if (variable->kind == IR_SPREAD && variable->operand->kind == IR_NAME) {
        LuaNode *count = call_library(l, GLOBAL_SELECT, list_of(make_string(l, "#"), make(l, EXPR_VARARGS)));
        LuaNode *table =
            make_unary_node(l, EXPR_TABLE, list_of(make_pair(l, "n", count), make(l, EXPR_VARARGS)));
        assign_value(l, variable->operand, table, DECLARE_LOCAL);
    }
}

static void promote_parameter(Lowering *l, IrNode *variable, const LuaNode *lowered)
{
    IrNode *field = promoted_field(variable);
    bool is_optional = field->next != NULL;
    Cursor outside =
        is_optional ? begin_if(l, make_nil_test(l, copy_node(l, lowered), OP_NOT_EQUAL)) : l->cursor;
    field->next = NULL;
    assign_value(l, variable, copy_node(l, lowered), OP_NONE);
    l->cursor = is_optional ? outside : l->cursor;
}

static LuaNode *lower_parameters(Lowering *l, IrNode *node)
{
    LuaList parameters = {0};
    if (node->flags & IR_TAKES_SELF) {
        list_add(&parameters, make_symbol(l, declare(l, unit_name(l->unit, "self"), SYMBOL_LOCAL)));
    }
    LuaNode **written = parameters.last ? &parameters.last->next : &parameters.first;
    IR_FOR_EACH (parameter, node->function.parameters) {
        list_add(&parameters, declare_parameter(l, parameter));
    }
    LuaNode *lowered = *written;
    for (IrNode *parameter = node->function.parameters; parameter; parameter = parameter->next) {
        if (parameter->kind != IR_NAME) {
            Cursor start = l->cursor;
            initialize_parameter(l, parameter, lowered);
            confine_temporaries(l, start);
        }
        lowered = lowered->next;
    }
    lowered = *written;
    for (IrNode *parameter = node->function.parameters; parameter; parameter = parameter->next) {
        if (promoted_field(variable_of(parameter))) {
            promote_parameter(l, variable_of(parameter), lowered);
        }
        lowered = lowered->next;
    }
    return parameters.first;
}

static void lower_body(Lowering *l, IrNode *node, Frame *frame)
{
    IrNode *body = node->function.body;
    IrNode *result = node->function.result;
    if (result) {
        IrNode *statement = ir_new_single(l->unit, IR_RETURN, result->span, result);
        body = ir_append((IrList){body, ir_last(body)}, statement).first;
    }
    lower_statements(l, body, node->flags & IR_HAS_RESULT ? DISCARD : to_return(frame));
}

// What a function neither inherits from the code around it nor passes back.
typedef struct Surroundings {
    Restriction *restriction;
    Symbol *labels;
    bool has_varargs;
    uint32_t effects, vararg_uses;
    int outermost_jump, statement_locals;
} Surroundings;

LuaNode *lower_function(Lowering *l, IrNode *node)
{
    Surroundings outer = {l->restriction, l->labels,         l->has_varargs,     l->effects,
                          l->vararg_uses, l->outermost_jump, l->statement_locals};
    LuaNode *function = make(l, EXPR_FUNCTION);
    Cursor outside = enter_block(l, &function->body);
    l->cursor.live_locals = l->statement_locals = 0;
    l->labels = NULL;
    l->has_varargs = false;
    bool has_code_after = l->has_code_after;
    l->has_code_after = false;
    l->repeat_depth++;
    l->function_depth++;
    Restriction restriction = {l->restriction, node->function.using_names, l->function_depth};
    l->restriction = node->flags & IR_RESTRICTED ? &restriction : l->restriction;
    Frame frame;
    enter_frame(l, &frame, FRAME_FUNCTION);
    Scope scope;
    enter_scope(l, &scope);

    function->left = lower_parameters(l, node);
    lower_body(l, node, &frame);
    function->right = make(l, EXPR_NIL);
    function->right->offset = node->span.end - 1 < l->latest_offset ? node->span.end - 1 : l->latest_offset;

    leave_scope(l);
    leave_frame(l);
    l->function_depth--;
    l->repeat_depth--;
    l->has_code_after = has_code_after;
    l->cursor = outside;
    l->restriction = outer.restriction;
    l->labels = outer.labels;
    l->has_varargs = outer.has_varargs;
    l->effects = outer.effects;
    l->vararg_uses = outer.vararg_uses;
    l->outermost_jump = outer.outermost_jump;
    l->statement_locals = outer.statement_locals;
    return function;
}
