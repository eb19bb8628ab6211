// Writes assignments, declarations and exports, and takes patterns apart.
#include "analysis/shadow/writer.h"

// A variable's value, or a part of it.
typedef struct Read {
    const char *variable;
    IrNode *item; // of a pattern, or NULL for the whole value
    int position; // of that item in the list; 0 if it counts from the end
} Read;

static bool is_lua_target(IrNode *target)
{
    return target->kind != IR_TABLE && is_assignable(target);
}

// Starts an assignment to the targets before `end`, and declares those that are new.
static void write_targets(ShadowWriter *w, IrNode *targets, const IrNode *end, const IrNode *function)
{
    int count = 0;
    bool are_all_new = true;
    for (IrNode *target = targets; target != end; target = target->next) {
        are_all_new &= shadow_is_undeclared(w, target);
        count++;
    }
    for (IrNode *target = targets; target != end && !are_all_new; target = target->next) {
        if (shadow_is_undeclared(w, target)) {
            shadow_declare(w, target->definition);
        }
    }
    shadow_begin_line(w, function);
    if (are_all_new) {
        shadow_local(w, count);
    }
    for (IrNode *target = targets; target != end; target = target->next) {
        shadow_target(w, target);
        shadow_add(w, target->next != end ? ", " : " = ");
        shadow_note_declared(w, are_all_new ? target->definition : NULL);
    }
}

static void write_read(ShadowWriter *w, Read read)
{
    IrNode *item = read.item;
    shadow_add(w, read.variable);
    if (!item || item->kind == IR_SPREAD) {
        return;
    }
    if (item->kind != IR_PAIR && read.position) {
        shadow_print(w, "[%d]", read.position);
        return;
    }
    if (item->kind != IR_PAIR) {
        shadow_add(w, "[" SHADOW_HELPERS ".integer]");
        return;
    }
    shadow_add(w, item->flags & IR_IN_METATABLE ? "." SHADOW_PREFIX : "");
    if (item->pair.key) {
        shadow_key(w, item->pair.key,
                   item->flags & IR_METHOD ? MOONLATTE_MARK_METHOD : MOONLATTE_MARK_MEMBER);
    }
    shadow_add(w, item->flags & IR_METHOD ? " and " SHADOW_HELPERS ".bound" : "");
}

static void assign_read(ShadowWriter *w, IrNode *slot, Read read);

static void take_apart(ShadowWriter *w, IrNode *pattern, const char *variable)
{
    if (!shadow_enter(w)) {
        return;
    }
    int position = 0;
    bool is_after_spread = false;
    IR_FOR_EACH (item, pattern->items) {
        position += item->kind != IR_PAIR;
        assign_read(w, pattern_slot(item), (Read){variable, item, is_after_spread ? 0 : position});
        is_after_spread |= item->kind == IR_SPREAD;
    }
    shadow_leave(w);
}

static void assign_read(ShadowWriter *w, IrNode *slot, Read read)
{
    IrNode *target = without_default(slot);
    IrNode *fallback = slot != target ? slot->assignment.values : NULL;
    const char *part = read.variable;
    if (target->flags & IR_PLACEHOLDER) {
        return;
    }
    if (target->kind == IR_VARARGS) {
        w->frame.has_varargs = false; // the function's own are hidden
        return;
    }
    if (target->kind != IR_TABLE || read.item || fallback) {
        if (is_lua_target(target)) {
            write_targets(w, target, target->next, NULL);
        } else {
            part = shadow_begin_temporary(w, "table");
        }
        write_read(w, read);
        if (fallback) {
            shadow_add(w, " or ");
            shadow_operand(w, fallback);
        }
        shadow_add(w, ";");
    }
    if (target->kind == IR_TABLE) {
        take_apart(w, target, part);
    } else if (!is_lua_target(target)) { // a value that a `when` compares with
        shadow_add(w, "\n" SHADOW_UNKNOWN "{");
        shadow_value(w, target);
        shadow_add(w, "};");
    }
}

void shadow_assign_variable(ShadowWriter *w, IrNode *target, const char *variable)
{
    assign_read(w, target, (Read){.variable = variable});
}

// Returns the temporary that has the first value.
static const char *assign_through_temporaries(ShadowWriter *w, IrNode *targets, IrNode *values)
{
    int count = count_nodes(targets);
    const char **temporaries = arena_allocate(w->arena, (size_t)count * sizeof *temporaries);
    shadow_begin_line(w, NULL);
    shadow_local(w, count);
    for (int i = 0; i < count; i++) {
        temporaries[i] = shadow_temporary(w, "table");
        shadow_print(w, "%s%s", temporaries[i], i + 1 < count ? ", " : " = ");
    }
    shadow_values(w, values);
    shadow_add(w, ";");
    const char **temporary = temporaries;
    IR_FOR_EACH (target, targets) {
        shadow_assign_variable(w, target, *temporary++);
    }
    return temporaries[0];
}

static bool has_type_annotation(const ShadowWriter *w)
{
    const Unit *unit = &w->file->unit;
    return w->commented &&
           shadow_find_annotation(unit, shadow_find_comments(unit, w->commented->span.start), "type", NULL);
}

// Assigns to the targets before `end`, which Lua can all assign to.
static void assign_directly(ShadowWriter *w, IrNode *targets, const IrNode *end, IrNode *values)
{
    bool is_single = targets->next == end && !values->next;
    IrNode *function = is_single && values->kind == IR_FUNCTION ? values : NULL;
    if (function && shadow_is_undeclared(w, targets) && !has_type_annotation(w)) {
        shadow_begin_line(w, function);
        shadow_local(w, 1);
        shadow_add(w, "function ");
        shadow_name(w, targets);
        shadow_note_declared(w, targets->definition);
        shadow_function(w, function, false);
        return;
    }
    if (is_single && values->kind == IR_CLASS) {
        const IrNode *commented = w->commented;
        shadow_declare_class(w, targets, shadow_class_at(w, w->file, values));
        w->commented = NULL; // they describe the class, which writes them
        write_targets(w, targets, end, NULL);
        w->commented = commented;
    } else {
        write_targets(w, targets, end, function);
    }
    shadow_values(w, values);
    shadow_add(w, ";");
}

static bool are_lua_targets(IrNode *targets)
{
    while (targets && is_lua_target(targets)) {
        targets = targets->next;
    }
    return !targets;
}

void shadow_assign(ShadowWriter *w, IrNode *targets, IrNode *values)
{
    if (are_lua_targets(targets)) {
        assign_directly(w, targets, NULL, values);
    } else {
        assign_through_temporaries(w, targets, values);
    }
}

const char *shadow_subject(ShadowWriter *w, IrNode *node)
{
    if (node->kind != IR_ASSIGN) {
        const char *variable = shadow_begin_temporary(w, "value");
        shadow_value(w, node);
        shadow_add(w, ";");
        return variable;
    }
    IrNode *first = node->assignment.targets;
    if (first->kind != IR_NAME) {
        return assign_through_temporaries(w, first, node->assignment.values);
    }
    shadow_assign(w, first, node->assignment.values);
    return shadow_spell(w->arena, first->name);
}

void shadow_assign_each(ShadowWriter *w, IrNode *statement)
{
    IrNode *targets = statement->assignment.targets;
    const char *variable;
    if (targets->kind == IR_NAME) {
        assign_directly(w, targets, targets->next, statement->assignment.values);
        variable = shadow_spell(w->arena, targets->name);
        targets = targets->next;
    } else {
        variable = shadow_subject(w, statement->assignment.values);
    }
    IR_FOR_EACH (target, targets) {
        shadow_assign_variable(w, target, variable);
    }
}

void shadow_update(ShadowWriter *w, IrNode *statement)
{
    IrNode *target = statement->assignment.targets;
    if (!is_lua_target(target)) {
        shadow_discard(w, target);
        shadow_discard(w, statement->assignment.values);
        return;
    }
    write_targets(w, target, NULL, NULL);
    shadow_echo(w, target);
    shadow_print(w, " %s ", ir_operator_spelling(statement->op == OP_COALESCE ? OP_OR : statement->op));
    shadow_operand(w, statement->assignment.values);
    shadow_add(w, ";");
}

void shadow_declaration(ShadowWriter *w, IrNode *statement)
{
    IrNode *targets = statement->assignment.targets;
    if (statement->assignment.values) {
        shadow_assign(w, targets, statement->assignment.values);
        return;
    }
    bool are_all_new = true;
    IR_FOR_EACH (target, targets) {
        are_all_new &= shadow_is_undeclared(w, target);
    }
    shadow_begin_line(w, NULL);
    if (are_all_new && shadow_local(w, count_nodes(targets))) {
        shadow_values(w, targets);
        shadow_add(w, ";");
    } else {
        IR_FOR_EACH (target, targets) {
            if (shadow_is_undeclared(w, target)) {
                shadow_declare(w, target->definition);
            }
        }
        shadow_discard(w, targets);
    }
    IR_FOR_EACH (target, are_all_new ? targets : NULL) {
        shadow_note_declared(w, target->definition);
    }
}

static void export_variable(IrNode *name, void *writer)
{
    ShadowWriter *w = writer;
    shadow_print(w, name->name->is_lua_name ? "\n%s.%s = %s;" : "\n%s[\"%s\"] = %s;", w->exports,
                 name->name->text, shadow_spell(w->arena, name->name));
}

void shadow_export(ShadowWriter *w, IrNode *export)
{
    IrNode *statement = export->operand;
    if (export->op == EXPORT_ITEMS || (export->op == EXPORT_DEFAULT && !w->exports)) {
        shadow_discard(w, statement);
    } else if (export->op == EXPORT_DEFAULT) {
        const char *variable = shadow_temporary(w, "export");
        IrNode *name = statement->kind == IR_CLASS ? statement->class.target : NULL;
        if (name && name->kind == IR_NAME) {
            shadow_class(w, statement, USE_DISCARD);
        }
        shadow_begin_line(w, statement->kind == IR_FUNCTION ? statement : NULL);
        shadow_local(w, 1);
        shadow_print(w, "%s = ", variable);
        if (name && name->kind == IR_NAME) {
            shadow_echo(w, name);
        } else {
            shadow_value(w, statement);
        }
        shadow_add(w, ";");
        w->exports = variable;
    } else {
        shadow_statement(w, statement, USE_DISCARD);
    }
    if (export->op == EXPORT_NAMES && w->exports) {
        IR_FOR_EACH (target,
                     statement->kind == IR_CLASS ? statement->class.target : statement->assignment.targets) {
            visit_target_names(&w->file->unit, target, export_variable, w);
        }
    }
}
