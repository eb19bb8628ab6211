// Writes a class as the two types that lua-language-server understands: one for its instances, and one for
// the class itself, which has the members of the first and is called to make one.
//
//     ---@class Dog : Animal
//     local base = {}
//     ---@class DogClass : Dog, AnimalClass
//     ---@overload fun(name: string): Dog
//     local class = {}
//     function base:speak() ... end
#include "analysis/shadow/writer.h"
#include "ir/support/text.h"

enum {
    MAX_ANCESTORS = 32 // that are searched for a constructor; parents may form a circle
};

static const ShadowClass *parent_of(ShadowWriter *w, const ShadowClass *class)
{
    IrNode *parent = class->node->class.parent;
    const ShadowClass *found = parent ? shadow_class_meant(w, class->file, parent) : NULL;
    return found != class ? found : NULL;
}

// A type does not inherit `---@overload`, so a class without a constructor repeats its ancestor's.
static const char *constructor_parameters(ShadowWriter *w, const ShadowClass *class)
{
    for (int i = 0; class && i < MAX_ANCESTORS; i++) {
        if (class->parameters) {
            return class->parameters;
        }
        class = parent_of(w, class);
    }
    return "...";
}

// An annotation can name a class as the source does, unless that is the name of one of Lua's types.
static void write_alias(ShadowWriter *w, const ShadowClass *class)
{
    static const char *const TYPES[] = {"any",    "boolean", "integer", "number",  "object",  "self",
                                        "string", "table",   "thread",  "unknown", "userdata"};
    bool is_free = class->type == class->written_type && is_lua_name(class->name, strlen(class->name));
    for (size_t i = 0; i < sizeof TYPES / sizeof *TYPES; i++) {
        is_free &= strcmp(class->name, TYPES[i]) != 0;
    }
    if (is_free) {
        shadow_print(w, "\n\n---@alias %s %s\n", class->name, class->type);
    }
}

static void write_mixins(ShadowWriter *w, const ShadowClass *class, IrNode *list, const char **separator)
{
    IR_FOR_EACH (expression, list) {
        const ShadowClass *mixin = shadow_class_meant(w, w->file, expression);
        if (mixin && mixin != class) {
            shadow_print(w, "%s%s", *separator, mixin->written_type);
            *separator = ", ";
        }
    }
}

static void write_ancestors(ShadowWriter *w, const ShadowClass *class, const ShadowClass *parent)
{
    const char *separator = " : ";
    if (parent) {
        shadow_print(w, " : %s", parent->written_type);
        separator = ", ";
    }
    write_mixins(w, class, class->node->class.mixins, &separator);
    IR_FOR_EACH (statement, class->node->class.body) {
        write_mixins(w, class, implemented_by(statement), &separator);
    }
}

// Returns the variable of the base, which has the members of the instances.
static const char *declare_types(ShadowWriter *w, const ShadowClass *class, const IrNode *commented)
{
    const ShadowClass *parent = parent_of(w, class);
    write_alias(w, class);
    shadow_print(w, "\n\n---@class %s", class->written_type);
    write_ancestors(w, class, parent);
    shadow_add(w, "\n");
    w->commented = commented;
    if (class->type == class->written_type) {
        shadow_begin_line(w, NULL);
        shadow_print(w, "---@class %s", class->type);
    }
    const char *base = shadow_begin_temporary(w, class->name);
    shadow_print(w, "{};\n---@class %s : %s%s%s\n---@overload fun(%s): %s", class->class_type,
                 class->written_type, parent ? ", " : "", parent ? parent->class_type : "",
                 constructor_parameters(w, class), class->written_type);
    w->class.object = shadow_begin_temporary(w, class->name);
    shadow_add(w, "{};");
    return base;
}

static void write_member(ShadowWriter *w, const char *table, IrNode *pair)
{
    IrNode *key = pair->pair.key;
    IrNode *value = pair->pair.value;
    bool is_function = value->kind == IR_FUNCTION;
    bool has_name = key->kind == IR_STRING && (key->notation & IR_BARE_KEY) && key->text.length &&
                    is_lua_name(key->text.bytes, key->text.length);
    bool is_method = has_name && is_function && (value->flags & IR_TAKES_SELF);
    w->commented = pair;
    w->class.member = pair;
    shadow_begin_line(w, is_function ? value : NULL);
    shadow_print(w, is_method ? "function %s" : "%s", table);
    if (has_name) {
        shadow_add(w, is_method ? ":" : ".");
        uint32_t start = shadow_offset(w);
        if (pair->flags & IR_CONSTRUCTOR) {
            shadow_add(w, MOONLATTE_SHADOW_CONSTRUCTOR);
        } else {
            buffer_add(&w->result.lua, key->text.bytes, key->text.length);
        }
        shadow_mark(w, MOONLATTE_MARK_MEMBER, key->span, start);
    } else {
        shadow_key(w, key, MOONLATTE_MARK_MEMBER);
    }
    if (is_method) {
        shadow_function(w, value, true);
    } else {
        shadow_add(w, " = ");
        shadow_value(w, value);
        shadow_add(w, ";");
    }
    w->class.member = NULL;
}

void shadow_class_field(ShadowWriter *w, IrNode *pair)
{
    if (w->class.object && pair->pair.key) {
        write_member(w, w->class.object, pair);
    } else {
        shadow_discard(w, pair->pair.value);
    }
}

// The members come first. Then `self` becomes the class, for its fields and statements.
static void write_body(ShadowWriter *w, const ShadowClass *class, const char *base)
{
    IrNode *node = class->node;
    shadow_declare_ahead(w, node);
    IR_FOR_EACH (member, node->class.body) {
        if (is_base_member(member)) {
            write_member(w, base, member);
        }
    }
    shadow_discard(w, node->class.mixins);
    shadow_print(w, "\n---@class %s\n", class->class_type);
    shadow_local(w, 1);
    shadow_print(w, "self = %s;", w->class.object);
    shadow_note_declared(w, facts_of(node).implicit);
    IR_FOR_EACH (member, node->class.body) {
        if (!is_base_member(member)) {
            shadow_statement(w, member, USE_DISCARD);
        }
    }
}

void shadow_class(ShadowWriter *w, IrNode *node, ShadowUse use)
{
    const ShadowClass *class = shadow_class_at(w, w->file, node);
    if (!class) {
        return; // it comes from a macro
    }
    const IrNode *commented = w->commented;
    ShadowClassBody outer = w->class;
    IrNode *target = node->class.target;
    w->commented = NULL;
    if (target) {
        shadow_declare_class(w, target, class);
    }
    int locals = w->frame.locals;
    shadow_add(w, "\ndo");
    const char *parent = shadow_begin_temporary(w, "super");
    if (node->class.parent) {
        shadow_value(w, node->class.parent);
    } else {
        shadow_add(w, SHADOW_UNKNOWN "()");
    }
    shadow_add(w, ";");
    w->class = (ShadowClassBody){.parent = parent};
    const char *base = declare_types(w, class, commented);
    if (target) {
        shadow_assign_variable(w, target, w->class.object);
    }
    write_body(w, class, base);
    shadow_add(w, "\n");
    if (use != USE_DISCARD) {
        shadow_begin_result(w, use);
        shadow_add(w, w->class.object);
        shadow_end_result(w, use);
    }
    shadow_add(w, "\nend");
    w->frame.locals = locals;
    w->class = outer;
}

void shadow_declare_class(ShadowWriter *w, const IrNode *target, const ShadowClass *class)
{
    if (class && shadow_is_undeclared(w, target)) {
        shadow_print(w, "\n---@class %s", class->class_type);
        shadow_declare(w, target->definition);
    }
}
