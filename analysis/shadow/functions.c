// Writes functions and their parameters.
#include "analysis/shadow/writer.h"

enum {
    MAX_SHOWN_PATTERN = 40, // bytes
    MAX_PARAMETERS = 150,
};

static IrNode *without_type(IrNode *parameter)
{
    parameter = without_default(parameter);
    return parameter->kind == IR_TYPED_PARAMETER ? parameter->operand : parameter;
}

const IrNode *shadow_parameter_variable(IrNode *parameter)
{
    parameter = without_type(parameter);
    return parameter->kind == IR_NAME ? parameter : promoted_field(parameter);
}

static bool takes_the_rest(IrNode *parameter)
{
    IrKind kind = without_type(parameter)->kind;
    return kind == IR_VARARGS || kind == IR_SPREAD;
}

// A pattern is shown as the source has it, if that is short. Its offset tells it from others.
const char *shadow_parameter_name(Arena *arena, const Unit *unit, IrNode *parameter)
{
    const IrNode *variable = shadow_parameter_variable(parameter);
    if (variable) {
        return shadow_spell(arena, variable->name);
    }
    if (takes_the_rest(parameter)) {
        return "...";
    }
    Span span = without_default(parameter)->span;
    size_t length = source_in_file(&unit->source, span) ? span.end - span.start : 0;
    const char *text = length && length <= MAX_SHOWN_PATTERN ? unit->source.file.text + span.start : NULL;
    bool is_shown = text && !memchr(text, '\n', length);
    return shadow_make_name(arena, is_shown ? text : "{...}", is_shown ? length : strlen("{...}"), "");
}

static void write_parameters(ShadowWriter *w, IrNode *node, bool is_method)
{
    bool is_first = is_method || !(node->flags & IR_TAKES_SELF);
    w->frame.locals = (node->flags & IR_TAKES_SELF) != 0;
    shadow_add(w, is_first ? "(" : "(self");
    IR_FOR_EACH (parameter, node->function.parameters) {
        if (w->frame.has_varargs || w->frame.locals == MAX_PARAMETERS) {
            break;
        }
        const IrNode *variable = shadow_parameter_variable(parameter);
        shadow_add(w, is_first ? "" : ", ");
        uint32_t start = shadow_offset(w);
        shadow_add(w, shadow_parameter_name(w->arena, &w->file->unit, parameter));
        if (variable) {
            shadow_mark(w, MOONLATTE_MARK_NEW_VARIABLE, variable->span, start);
        }
        w->frame.has_varargs = takes_the_rest(parameter);
        w->frame.locals++;
        is_first = false;
    }
    shadow_add(w, ")");
    NodeFacts facts = facts_of(node);
    for (uint32_t id = facts.first; id < facts.end; id++) {
        shadow_note_declared(w, definition_by_id(&w->file->bindings, id));
    }
}

static void initialize_parameter(ShadowWriter *w, IrNode *parameter)
{
    IrNode *variable = without_type(parameter);
    const char *name = shadow_parameter_name(w->arena, &w->file->unit, parameter);
    const IrNode *field = promoted_field(variable);
    if (parameter->kind == IR_DEFAULT && !takes_the_rest(parameter)) {
        shadow_print(w, "\nif %s == nil then %s = ", name, name);
        shadow_value(w, parameter->assignment.values);
        shadow_add(w, " end");
    }
    if (variable->kind == IR_SPREAD) {
        const char *list = shadow_begin_temporary(w, "table");
        shadow_add(w, w->frame.has_varargs ? "{n = select('#', ...), ...};" : "{};");
        shadow_assign_variable(w, variable->operand, list);
    } else if (variable->kind == IR_TABLE) {
        shadow_assign_variable(w, variable, name);
    } else if (field && field->name->is_lua_name) {
        bool is_of_class = variable->items->next != field && w->class.object;
        shadow_print(w, "\n%s.", is_of_class ? w->class.object : "self");
        shadow_marked(w, MOONLATTE_MARK_MEMBER, field->span, field->name->text);
        shadow_print(w, " = %s;", name);
    }
}

void shadow_function(ShadowWriter *w, IrNode *node, bool is_method)
{
    ShadowFrame outer = w->frame;
    const Name *with_name = w->with_name;
    w->frame = (ShadowFrame){0};
    w->commented = NULL;
    write_parameters(w, node, is_method);
    IR_FOR_EACH (parameter, node->function.parameters) {
        initialize_parameter(w, parameter);
    }
    shadow_block(w, node->function.body, node->flags & IR_HAS_RESULT ? USE_DISCARD : USE_RETURN);
    if (node->function.result) {
        shadow_add(w, "\nreturn ");
        shadow_values(w, node->function.result);
    }
    shadow_add(w, "\nend");
    w->frame = outer;
    w->with_name = with_name;
}
