// Writes MoonScript's object model. A class is two tables: the base, which holds the members and is the
// metatable of every instance, and the class object, which is called to make one.
#include "backend/lower/classes/classes.h"
#include "backend/lower/expressions/expressions.h"

static LuaNode *field_of(Lowering *l, Symbol *object, const char *name)
{
    return make_field(l, make_symbol(l, object), name);
}

static LuaNode *item_of(Lowering *l, Symbol *table, Symbol *key)
{
    return make_index(l, make_symbol(l, table), make_symbol(l, key));
}

static LuaNode *is_special_name(Lowering *l, Symbol *key)
{
    LuaNode *match =
        make_method_call(l, make_symbol(l, key), unit_name(l->unit, "match"), make_string(l, "^__"));
    return l->meanings->assumes_string_keys
               ? match
               : make_both(l, make_type_test(l, make_symbol(l, key), "string"), match);
}

// In a loop over some members: copies the current one to the base, if that lacks it and the test passes.
static void copy_member_if(Lowering *l, const ClassParts *parts, Symbol *key, Symbol *value, LuaNode *test)
{
    begin_if(l, make_both(l, make_nil_test(l, item_of(l, parts->base, key), OP_EQUAL), test));
    emit_assign(l, item_of(l, parts->base, key), make_symbol(l, value));
}

// A plain table gives all its fields; a class, all but its metamethods.
void emit_mixin(Lowering *l, const ClassParts *parts, LuaNode *mixin)
{
    Cursor start = l->cursor;
    Symbol *members = emit_temporary(l, "_members", make_field(l, copy_node(l, mixin), "__base"));
    Symbol *key;
    Symbol *value;
    Cursor outside = begin_pairs_loop(l, make_binary(l, make_symbol(l, members), OP_OR, mixin), &key, &value);
    LuaNode *is_plain = make_nil_test(l, make_symbol(l, members), OP_EQUAL);
    copy_member_if(l, parts, key, value,
                   make_binary(l, is_plain, OP_OR, make_not(l, is_special_name(l, key))));
    l->cursor = outside;
    confine_temporaries(l, start);
}

// Lua does not look for a metamethod through __index, so those of the parent are copied.
void inherit_metamethods(Lowering *l, const ClassParts *parts)
{
    Symbol *key;
    Symbol *value;
    LuaNode *members = make_symbol(l, parts->parent_base);
    if (l->meanings->parent_may_be_plain) {
        members = make_binary(l, members, OP_OR, make(l, EXPR_TABLE));
    }
    Cursor outside = begin_pairs_loop(l, members, &key, &value);
    LuaNode *is_own_index =
        make_both(l, make_binary(l, make_symbol(l, key), OP_EQUAL, make_string(l, "__index")),
                  make_binary(l, make_symbol(l, value), OP_EQUAL, make_symbol(l, parts->parent_base)));
    copy_member_if(l, parts, key, value, make_both(l, is_special_name(l, key), make_not(l, is_own_index)));
    l->cursor = outside;
}

static LuaNode *begin_function(Lowering *l, LuaNode *parameters, Cursor *outside)
{
    LuaNode *function = make_unary_node(l, EXPR_FUNCTION, parameters);
    *outside = enter_block(l, &function->body);
    return function;
}

static LuaNode *with_varargs(Lowering *l, Symbol *first)
{
    return list_of(make_symbol(l, first), make(l, EXPR_VARARGS));
}

static void emit_result(Lowering *l, LuaNode *value)
{
    emit(l, make_unary_node(l, STAT_RETURN, value));
}

static LuaNode *make_default_constructor(Lowering *l, const ClassParts *parts)
{
    if (!parts->parent) {
        return make(l, EXPR_FUNCTION);
    }
    Cursor outside;
    Symbol *self = new_temporary(l, "_self");
    LuaNode *function = begin_function(l, with_varargs(l, self), &outside);
    LuaNode *inherited = make_field(l, field_of(l, parts->class, "__parent"), "__init");
    // A parent from another class library may have no constructor.
    if (!l->meanings->needs_parent_constructor) {
        inherited = make_symbol(l, emit_temporary(l, "_init", inherited));
        begin_if(l, copy_node(l, inherited));
    }
    emit_result(l, make_call(l, inherited, with_varargs(l, self)));
    l->cursor = outside;
    return function;
}

static const InstanceField *add_field(Lowering *l, const InstanceField *fields, const IrNode *target)
{
    enum {
        MAX_INSTANCE_FIELDS = 16
    };
    const IrNode *link =
        target->kind == IR_CHAIN && ir_is_name(target->items, "self") ? target->items->next : NULL;
    if (!link || link->kind != IR_FIELD || link->next) {
        return fields;
    }
    int count = 0;
    for (const InstanceField *field = fields; field; field = field->next) {
        if (field->name == link->name || ++count == MAX_INSTANCE_FIELDS) {
            return fields;
        }
    }
    InstanceField *field = ARENA_NEW(&l->unit->arena, InstanceField);
    *field = (InstanceField){fields, link->name};
    return field;
}

// The likely fields are those of a parent in the same file, and those that the constructor always assigns.
const InstanceField *guess_instance_fields(Lowering *l, const IrNode *class)
{
    const IrNode *parent = class->class.parent;
    const Symbol *symbol = parent && parent->kind == IR_NAME
                               ? find_symbol(l, parent->role == ROLE_READS ? parent->definition : NULL)
                               : NULL;
    const InstanceField *fields = symbol && !symbol->is_constant_list ? symbol->instance_fields : NULL;
    IR_FOR_EACH (member, class->class.body) {
        const IrNode *constructor = member->flags & IR_CONSTRUCTOR ? member->pair.value : NULL;
        if (!constructor || constructor->kind != IR_FUNCTION) {
            continue;
        }
        IR_FOR_EACH (parameter, constructor->function.parameters) {
            fields = add_field(l, fields,
                               parameter->kind == IR_DEFAULT ? parameter->assignment.targets : parameter);
        }
        IR_FOR_EACH (statement, constructor->function.body) {
            IR_FOR_EACH (target, statement->kind == IR_ASSIGN ? statement->assignment.targets : NULL) {
                fields = add_field(l, fields, target);
            }
        }
    }
    return fields;
}

static LuaNode *make_instance(Lowering *l, const ClassParts *parts)
{
    LuaNode *table = make(l, EXPR_TABLE);
    for (const InstanceField *field = parts->instance_fields; field; field = field->next) {
        table->left = list_of(make_pair(l, field->name->text, make(l, EXPR_NIL)), table->left);
    }
    return call_library(l, GLOBAL_SETMETATABLE, list_of(table, make_symbol(l, parts->base)));
}

static LuaNode *make_instantiator(Lowering *l, const ClassParts *parts)
{
    Cursor outside;
    Symbol *class = new_temporary(l, "_callee");
    LuaNode *function = begin_function(l, with_varargs(l, class), &outside);
    if (parts->instance_fields && l->options->layout == LAYOUT_READABLE) {
        static const char NOTE[] =
            "-- Each nil only makes room for a field, so that the table need not grow.";
        emit(l, make_text(l, STAT_COMMENT, NOTE, strlen(NOTE)));
    }
    Symbol *self = emit_temporary(l, "_self", make_instance(l, parts));
    emit(l, make_call(l, field_of(l, class, "__init"), with_varargs(l, self)));
    emit_result(l, make_symbol(l, self));
    l->cursor = outside;
    return function;
}

// A field of the class object is looked for in the base, and then in the parent class.
static LuaNode *make_inheriting_index(Lowering *l, const ClassParts *parts)
{
    Cursor outside;
    Symbol *class = new_temporary(l, "_indexed");
    Symbol *key = new_temporary(l, "_key");
    LuaNode *function = begin_function(l, list_of(make_symbol(l, class), make_symbol(l, key)), &outside);
    Symbol *value = emit_temporary(
        l, "_member",
        call_library(l, GLOBAL_RAWGET, list_of(make_symbol(l, parts->base), make_symbol(l, key))));
    Cursor in_function = begin_check(l, make_nil_test(l, make_symbol(l, value), OP_NOT_EQUAL));
    emit_result(l, make_symbol(l, value));
    l->cursor = in_function;
    Symbol *parent = emit_temporary(
        l, "_parent",
        call_library(l, GLOBAL_RAWGET, list_of(make_symbol(l, class), make_string(l, "__parent"))));
    begin_if(l, make_symbol(l, parent));
    emit_result(l, item_of(l, parent, key));
    l->cursor = outside;
    return function;
}

void emit_class_object(Lowering *l, ClassParts *parts)
{
    assert(parts->base && (!parts->parent || parts->parent_base));
    bool is_kept = !l->meanings->overwrites_index_member;
    Cursor outside =
        is_kept ? begin_check(l, make_nil_test(l, field_of(l, parts->base, "__index"), OP_EQUAL)) : l->cursor;
    emit_assign(l, field_of(l, parts->base, "__index"), make_symbol(l, parts->base));
    l->cursor = is_kept ? outside : l->cursor;

    LuaList fields = {0};
    list_add(
        &fields,
        make_pair(l, "__init", parts->constructor ? parts->constructor : make_default_constructor(l, parts)));
    list_add(&fields, make_pair(l, "__base", make_symbol(l, parts->base)));
    if (parts->name) {
        list_add(&fields, make_pair(l, "__name", parts->name));
    }
    if (parts->parent) {
        list_add(&fields, make_pair(l, "__parent", make_symbol(l, parts->parent)));
        emit(l, call_library(l, GLOBAL_SETMETATABLE,
                             list_of(make_symbol(l, parts->base), make_symbol(l, parts->parent_base))));
    }
    LuaNode *index = parts->parent ? make_inheriting_index(l, parts) : make_symbol(l, parts->base);
    LuaNode *metatable = make_unary_node(
        l, EXPR_TABLE,
        list_of(make_pair(l, "__index", index), make_pair(l, "__call", make_instantiator(l, parts))));
    emit_set(l, parts->class,
             call_library(l, GLOBAL_SETMETATABLE,
                          list_of(make_unary_node(l, EXPR_TABLE, fields.first), metatable)));
    emit_assign(l, field_of(l, parts->base, "__class"), make_symbol(l, parts->class));
}

void emit_inherited_call(Lowering *l, const ClassParts *parts)
{
    Cursor outside = begin_if(l, field_of(l, parts->parent, "__inherited"));
    emit(l, make_call(l, field_of(l, parts->parent, "__inherited"),
                      list_of(make_symbol(l, parts->parent), make_symbol(l, parts->class))));
    l->cursor = outside;
}
