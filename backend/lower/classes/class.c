// Lowers a class: its parent, then its members, then the class object, and last the statements of its body.
#include "backend/lower/classes/classes.h"
#include "backend/lower/expressions/expressions.h"
#include "backend/lower/lines/lines.h"
#include "backend/lower/statements/statements.h"

enum {
    MAX_DEPTH_FOR_UNUSED_SELF = 4
};

// A step is a run of class fields or of statements in a class's body. The fields are set after the members
// are made, and the statements run last, wherever each stands; a field with IR_IN_TURN counts as a statement.
// Where lines must match the source's, each step is a function that is written in its place and called later.
typedef struct Step {
    struct Step *next;
    IrNode *statements;
    LuaNode *function; // NULL for a run that needs none
    LuaNode *place;    // where the function is kept
} Step;

typedef struct ClassBuilder {
    ClassParts parts;
    Operands operands;
    LuaList fields; // the members so far, until the base is made
    Step *field_steps, **last_field_step;
    Step *steps, **last_step;
    Symbol *step_functions;
    uint64_t step_count;
    const Definition *self; // of the steps
    IrList constructors;    // the pairs for `new` that wait until the other members are made
    Span end;               // the class's last character
    // The function that mixes in and inherits, if that had to be written on the header's line.
    Symbol *early_inheritance;
    bool inheritance_uses_varargs;
} ClassBuilder;

// Emits the table of the members so far. This must happen before any other code of the class is emitted, to
// keep their order.
static void make_base(Lowering *l, ClassBuilder *builder)
{
    if (!builder->parts.base) {
        uint32_t offset = l->offset;
        l->offset = builder->fields.first ? builder->fields.first->offset : offset;
        release_operands(l, builder->operands);
        builder->parts.base =
            emit_temporary(l, "_base", make_unary_node(l, EXPR_TABLE, builder->fields.first));
        l->offset = offset;
    }
}

static void interrupt_members(Lowering *l, ClassBuilder *builder)
{
    if (builder->fields.first) {
        make_base(l, builder);
    }
}

static LuaNode *lower_member_value(Lowering *l, Operands *operands, IrNode *pair, LuaNode *key)
{
    l->class->member = pair;
    l->class->key = key;
    LuaNode *value = lower_operand(l, operands, pair->pair.value, false);
    l->class->member = NULL;
    return value;
}

static void lower_member_into(Lowering *l, Symbol *table, IrNode *pair)
{
    Cursor start = l->cursor;
    Operands operands = begin_operands(l);
    LuaNode *key = stabilize(l, lower_value(l, pair->pair.key), "_key");
    LuaNode *value = lower_member_value(l, &operands, pair, key);
    release_operands(l, operands);
    emit_assign(l, make_index(l, make_symbol(l, table), key), value);
    confine_temporaries(l, start);
}

void lower_class_field(Lowering *l, IrNode *pair)
{
    assert(l->class && !is_base_member(pair));
    lower_member_into(l, l->class->class, pair);
}

static void lower_constructor_value(Lowering *l, ClassBuilder *builder, IrNode *pair)
{
    Operands operands = begin_operands(l);
    LuaNode *value = lower_member_value(l, &operands, pair, make_string(l, "__init"));
    release_operands(l, operands);
    builder->parts.constructor = make_symbol(l, emit_temporary(l, "_init", value));
}

// The value of `new` is computed after the other members. Making a function has no effect, so a function
// literal can stay in its place.
static void add_constructor(Lowering *l, ClassBuilder *builder, IrNode *pair)
{
    if (pair->pair.value->kind == IR_FUNCTION && !builder->constructors.first) {
        lower_constructor_value(l, builder, pair);
        return;
    }
    l->class->member = pair;
    l->class->key = make_string(l, "__init");
    pair->pair.value = write_early(l, pair->pair.value, builder->end);
    l->class->member = NULL;
    builder->constructors = ir_append(builder->constructors, pair);
}

static void lower_member(Lowering *l, ClassBuilder *builder, IrNode *pair)
{
    l->offset = offset_of(l, pair);
    if (pair->flags & IR_CONSTRUCTOR) {
        interrupt_members(l, builder);
        emit_comments(l, pair->span.start, pair->span.start);
        add_constructor(l, builder, pair);
    } else if (builder->parts.base || !ir_is_constant(pair->pair.key)) {
        make_base(l, builder);
        emit_comments(l, pair->span.start, pair->span.start);
        lower_member_into(l, builder->parts.base, pair);
    } else {
        add_comments(l, &builder->fields, pair->span.start, pair->span.start);
        LuaNode *key = lower_value(l, pair->pair.key);
        list_add(&builder->fields,
                 make_binary_node(l, EXPR_PAIR, key, lower_member_value(l, &builder->operands, pair, key)));
    }
}

// A traceback names a function by the key that it was called through, so the key says what it is.
static LuaNode *name_step(Lowering *l, ClassBuilder *builder)
{
    Buffer key = buffer_new(&l->unit->arena);
    buffer_add_text(&key, "class body");
    if (builder->step_count++) {
        buffer_add_text(&key, ", part ");
        buffer_add_unsigned(&key, builder->step_count);
    }
    return make_text(l, EXPR_STRING, key.bytes, key.length);
}

static void add_step(Lowering *l, ClassBuilder *builder, IrNode *statements, bool is_deferred)
{
    Step ***last = is_statement_of_body(statements) ? &builder->last_step : &builder->last_field_step;
    Step *step = **last = ARENA_NEW(&l->unit->arena, Step);
    *last = &step->next;
    step->statements = statements;
    if (is_deferred) {
        interrupt_members(l, builder);
        l->offset = offset_of(l, statements);
        if (!builder->step_functions) {
            builder->step_functions = emit_temporary(l, "_steps", make(l, EXPR_TABLE));
        }
        step->function = make(l, EXPR_FUNCTION);
        step->place = make_index(l, make_symbol(l, builder->step_functions), name_step(l, builder));
        emit_assign(l, step->place, step->function);
    }
}

static bool can_defer_statements(Lowering *l, IrNode *body)
{
    if (!l->keeps_line_order) {
        return false;
    }
    IR_FOR_EACH (statement, body) {
        if (statement->kind == IR_LABEL || statement->kind == IR_DECLARE_ALL ||
            is_close_declaration(statement) || encloses_rest(l, statement)) {
            return false;
        }
    }
    return !has_any_jump(l->unit, body);
}

static void end_run(Lowering *l, ClassBuilder *builder, IrList *run, bool is_deferred)
{
    if (run->first) {
        add_step(l, builder, run->first, is_deferred);
        *run = (IrList){0};
    }
}

static void lower_members(Lowering *l, ClassBuilder *builder, IrNode *body)
{
    bool defers = can_defer_statements(l, body);
    IrList fields = {0};
    IrList statements = {0};
    builder->operands = begin_operands(l);
    for (IrNode *node = body, *next; node; node = next) {
        next = node->next;
        node->next = NULL;
        if (defers && !is_statement_of_body(node)) {
            end_run(l, builder, &statements, true);
        }
        if (defers && (is_statement_of_body(node) || is_base_member(node))) {
            end_run(l, builder, &fields, true);
        }
        if (is_base_member(node)) {
            lower_member(l, builder, node);
        } else if (is_statement_of_body(node)) {
            statements = ir_append(statements, node);
        } else {
            fields = ir_append(fields, node);
        }
    }
    make_base(l, builder);
    end_run(l, builder, &fields, false);
    end_run(l, builder, &statements, false);
}

// In the statements of the body, `self` is the class. It is a local even if they do not use it, because mixin
// libraries look for it with debug.getlocal. Only deeply nested classes cannot spare one.
static void lower_step(Lowering *l, const ClassBuilder *builder, const Step *step)
{
    Symbol *self = declare(l, builder->self);
    LuaNode *class = make_symbol(l, builder->parts.class);
    if (!step->function) {
        LuaNode *declaration = emit_local(l, make_symbol(l, self), class);
        lower_statements(l, step->statements, DISCARD);
        if (l->class->depth > MAX_DEPTH_FOR_UNUSED_SELF && !self->is_read && !self->is_reassigned) {
            declaration->left = NULL;
        }
        return;
    }
    uint32_t vararg_uses = l->vararg_uses;
    Cursor outside = enter_block(l, &step->function->body);
    lower_statements(l, step->statements, DISCARD);
    l->cursor = outside;
    bool uses_varargs = l->vararg_uses != vararg_uses;
    step->function->left = list_of(make_symbol(l, self), uses_varargs ? make(l, EXPR_VARARGS) : NULL);
    emit(l, make_call(l, copy_node(l, step->place),
                      list_of(class, uses_varargs ? make(l, EXPR_VARARGS) : NULL)));
}

static LuaNode *make_name(Lowering *l, const Name *name)
{
    return make_text(l, EXPR_STRING, name->text, name->length);
}

// A class without a name takes that of the variable it is assigned to.
static LuaNode *class_name(Lowering *l, IrNode *node, Destination to)
{
    IrNode *target = node->class.target;
    if (target) {
        IrNode *last = target->kind == IR_CHAIN ? ir_last(target->items) : target;
        if (last->kind == IR_INDEX) {
            bool is_naming_key = last->operand->kind == IR_STRING ||
                                 (l->meanings->names_class_by_key && ir_is_constant(last->operand));
            return is_naming_key ? lower_value(l, last->operand) : NULL;
        }
        return last->kind == IR_NAME || last->kind == IR_FIELD ? make_name(l, last->name) : NULL;
    }
    const LuaNode *variable = to.kind == TO_TARGETS ? to.targets : NULL;
    if (variable && variable->kind == EXPR_SYMBOL && variable->symbol->kind == SYMBOL_TEMPORARY) {
        variable = variable->symbol->final_target;
    }
    if (variable && (node->flags & IR_NAMED_BY_FIELD)) {
        bool has_naming_key = variable->kind == EXPR_INDEX &&
                              (variable->right->kind == EXPR_STRING || l->meanings->names_class_by_key);
        return variable->kind == EXPR_FIELD ? make_name(l, variable->field.name)
               : has_naming_key             ? copy_node(l, variable->right)
                                            : NULL;
    }
    if (variable && variable->kind == EXPR_SYMBOL && variable->symbol->kind == SYMBOL_LOCAL) {
        return make_name(l, variable->symbol->name);
    }
    return variable && variable->kind == EXPR_GLOBAL ? make_name(l, variable->name) : NULL;
}

static void provide_implement(Lowering *l, const IrNode *class)
{
    NodeFacts facts = facts_of(class);
    const Definition *first = facts.first < facts.end ? definition_by_id(l->bindings, facts.first) : NULL;
    if (first && first->kind == DEFINED_IMPLEMENT) {
        emit_local(l, make_symbol(l, declare(l, first)), make_library(l, HELPER_IMPLEMENT));
    }
}

// The mixins are evaluated once the members are, and all before any is copied.
static void lower_mixins(Lowering *l, const ClassParts *parts, IrNode *mixins)
{
    Cursor start = l->cursor;
    LuaList values = {0};
    IR_FOR_EACH (mixin, mixins) {
        list_add(&values, stabilize(l, lower_value(l, mixin), "_mixin"));
    }
    LUA_FOR_EACH (value, values.first) {
        emit_mixin(l, parts, copy_node(l, value));
    }
    confine_temporaries(l, start);
}

// Gives the base what it takes from the mixins and from the parent.
static void lower_inheritance(Lowering *l, ClassParts *parts, IrNode *mixins)
{
    lower_mixins(l, parts, mixins);
    if (parts->parent) {
        parts->parent_base =
            emit_temporary(l, "_parent_base", make_field(l, make_symbol(l, parts->parent), "__base"));
        if (!l->meanings->inherits_no_metamethods) {
            inherit_metamethods(l, parts);
        }
    }
}

// If a parent or a mixin is no class, the error should name the header's line and not that of the last
// member.
static void write_inheritance_early(Lowering *l, ClassBuilder *builder, IrNode *node)
{
    if ((!node->class.parent && !node->class.mixins) ||
        !must_write_early(l, node->span.start, builder->end.start, node->class.mixins)) {
        return;
    }
    ClassParts parts = builder->parts;
    parts.base = new_temporary(l, "_base");
    Frame frame;
    begin_closure(l, &frame, make_symbol(l, parts.base));
    lower_inheritance(l, &parts, node->class.mixins);
    if (parts.parent) {
        emit_return(l, &frame, make_symbol(l, parts.parent_base));
    }
    LuaNode *no_arguments;
    LuaNode *function = end_closure(l, &frame, &no_arguments);
    builder->inheritance_uses_varargs = l->vararg_uses != frame.vararg_uses_before;
    function->left->next = builder->inheritance_uses_varargs ? make(l, EXPR_VARARGS) : NULL;
    builder->early_inheritance = emit_temporary(l, "_inherit", function);
}

static void finish_inheritance(Lowering *l, ClassBuilder *builder, IrNode *node)
{
    ClassParts *parts = &builder->parts;
    if (!builder->early_inheritance) {
        lower_inheritance(l, parts, node->class.mixins);
        return;
    }
    LuaNode *varargs = builder->inheritance_uses_varargs ? make(l, EXPR_VARARGS) : NULL;
    LuaNode *call = make_call(l, make_symbol(l, builder->early_inheritance),
                              list_of(make_symbol(l, parts->base), varargs));
    parts->parent_base = emit_temporary(l, "_parent_base", call);
}

static Symbol *build_class(Lowering *l, IrNode *node, LuaNode *name)
{
    ClassBuilder builder = {.parts = {.class = emit_temporary(l, "_class", NULL), .name = name}};
    ClassParts *parts = &builder.parts;
    builder.last_field_step = &builder.field_steps;
    parts->instance_fields = parts->class->instance_fields = guess_instance_fields(l, node);
    builder.last_step = &builder.steps;
    builder.self = facts_of(node).implicit;
    builder.end = (Span){node->span.end - 1, node->span.end};
    uint32_t offset = l->offset;
    if (node->class.parent) {
        parts->parent = save_subject(l, lower_value(l, node->class.parent), "_parent", "extends");
    }
    ClassContext *outer = l->class;
    ClassContext context = {.class = parts->class, .depth = outer ? outer->depth + 1 : 1};
    l->class = &context;
    provide_implement(l, node);
    declare_ahead_of(l, node);
    write_inheritance_early(l, &builder, node);
    lower_members(l, &builder, node->class.body);
    l->offset = offset;
    finish_inheritance(l, &builder, node);
    IR_FOR_EACH (constructor, builder.constructors.first) {
        lower_constructor_value(l, &builder, constructor);
    }
    emit_class_object(l, parts);
    *builder.last_field_step = builder.steps;
    for (const Step *step = builder.field_steps; step; step = step->next) {
        lower_step(l, &builder, step);
    }
    l->class = outer;
    if (parts->parent) {
        emit_inherited_call(l, parts);
    }
    return parts->class;
}

// Builds a class whose target is a field, and stores it there.
static Symbol *build_into_field(Lowering *l, IrNode *node, LuaNode *name)
{
    IrNode *target = node->class.target;
    if (!must_write_early(l, node->span.start, node->span.end, ir_copy(l->unit, node))) {
        Symbol *class = build_class(l, node, name);
        assign_value(l, target, make_symbol(l, class), OP_NONE);
        return class;
    }
    Symbol *result = emit_temporary(l, "_value", NULL);
    Postponed store;
    begin_postponed(l, &store);
    assign_value(l, target, make_symbol(l, result), OP_NONE);
    end_postponed(l, &store);
    emit_set(l, result, make_symbol(l, build_class(l, node, name)));
    run_postponed(l, &store);
    return result;
}

OUT_OF_LINE void lower_class(Lowering *l, IrNode *node, Destination to)
{
    IrNode *target = node->class.target;
    if (target && target->kind == IR_CHAIN && ir_last(target->items)->kind == IR_CALL) {
        unit_error(l->unit, target->span, "a class cannot be named by a call");
        unit_hint(l->unit, "to give it a parent, write 'class Name extends Parent'");
        return;
    }
    NewVariables variables = {0};
    LuaNode *name = class_name(l, node, to);
    LuaNode *variable = target && target->kind == IR_NAME ? lower_name_target(l, target, &variables) : NULL;
    declare_variables(l, &variables);

    Cursor outside = begin_confined(l);
    Symbol *class = (target && !variable ? build_into_field : build_class)(l, node, name);
    if (variable && variable->kind == EXPR_SYMBOL) {
        variable->symbol->instance_fields = class->instance_fields;
    }
    if (variable) {
        l->effects++;
        emit_assign(l, variable, make_symbol(l, class));
    }
    deliver(l, make_symbol(l, class), to);
    l->cursor = outside;
    finish_variables(&variables);
}
