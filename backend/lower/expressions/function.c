// Lowers function literals and their parameters.
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/statements/statements.h"

// The parameters' definitions follow one another, from the function's first.
static LuaNode *declare_next(Lowering *l, uint32_t *id)
{
    const Definition *definition = definition_by_id(l->bindings, (*id)++);
    assert(definition->kind == DEFINED_PARAMETER);
    return make_symbol(l, declare(l, definition));
}

static LuaNode *declare_parameter(Lowering *l, IrNode *parameter, uint32_t *id)
{
    IrNode *variable = without_default(parameter);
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
        return declare_next(l, id);
    }
    if (variable->kind != IR_TABLE) {
        unit_error(l->unit, variable->span, "%s",
                   variable->kind == IR_TYPED_PARAMETER ? "only a macro's parameter can have a type"
                                                        : "this cannot be a parameter");
    }
    return make_symbol(l, new_pattern_source(l, "argument", variable));
}

static void initialize_parameter(Lowering *l, IrNode *parameter, LuaNode *lowered)
{
    IrNode *variable = without_default(parameter);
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
        is_optional ? begin_check(l, make_nil_test(l, copy_node(l, lowered), OP_NOT_EQUAL)) : l->cursor;
    field->next = NULL;
    assign_value(l, variable, copy_node(l, lowered), OP_NONE);
    l->cursor = is_optional ? outside : l->cursor;
}

static void promote_parameters(Lowering *l, IrNode *parameters, const LuaNode *lowered)
{
    IrList targets = {0};
    LuaList values = {0};
    for (IrNode *parameter = parameters; parameter; parameter = parameter->next, lowered = lowered->next) {
        IrNode *variable = without_default(parameter);
        if (promoted_field(variable) && l->meanings->stores_parameters_at_once) {
            targets = ir_append(targets, ir_copy(l->unit, variable));
            list_add(&values, copy_node(l, lowered));
        } else if (promoted_field(variable)) {
            promote_parameter(l, variable, lowered);
        }
    }
    if (targets.first) {
        assign_simple_targets(l, targets.first, values.first, OP_NONE);
    }
}

static LuaNode *lower_parameters(Lowering *l, IrNode *node)
{
    LuaList parameters = {0};
    uint32_t id = facts_of(node).first;
    if (node->flags & IR_TAKES_SELF) {
        list_add(&parameters, declare_next(l, &id));
    }
    LuaNode **written = parameters.last ? &parameters.last->next : &parameters.first;
    IR_FOR_EACH (parameter, node->function.parameters) {
        list_add(&parameters, declare_parameter(l, parameter, &id));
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
    promote_parameters(l, node->function.parameters, *written);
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

// The part of the state that belongs to one function. It is saved while a function inside that one is
// lowered.
typedef struct Surroundings {
    int label_count;
    bool has_varargs;
    uint32_t effects, vararg_uses;
    int outermost_jump, statement_locals;
} Surroundings;

LuaNode *lower_function(Lowering *l, IrNode *node)
{
    Surroundings outer = {l->label_count, l->has_varargs,    l->effects,
                          l->vararg_uses, l->outermost_jump, l->statement_locals};
    LuaNode *function = make(l, EXPR_FUNCTION);
    Cursor outside = enter_block(l, &function->body);
    l->cursor.live_locals = l->statement_locals = 0;
    l->label_count = 0;
    l->has_varargs = false;
    l->function_depth++;
    Frame frame;
    enter_frame(l, &frame, FRAME_FUNCTION);

    function->left = lower_parameters(l, node);
    lower_body(l, node, &frame);
    function->right = make(l, EXPR_NIL);
    function->right->offset = node->span.end - 1 < l->latest_offset ? node->span.end - 1 : l->latest_offset;

    leave_frame(l);
    l->function_depth--;
    l->cursor = outside;
    l->label_count = outer.label_count;
    l->has_varargs = outer.has_varargs;
    l->effects = outer.effects;
    l->vararg_uses = outer.vararg_uses;
    l->outermost_jump = outer.outermost_jump;
    l->statement_locals = outer.statement_locals;
    return function;
}
