// Lowers classes.
#ifndef MOONLATTE_BACKEND_LOWER_CLASSES_CLASSES_H
#define MOONLATTE_BACKEND_LOWER_CLASSES_CLASSES_H

#include "backend/lower/core/core.h"

// class.c

void lower_class(Lowering *l, IrNode *node, Destination to);
void lower_class_field(Lowering *l, IrNode *pair);

// class_object.c

// A field that an instance is likely to get. Making it with room for them saves growing it field by field.
typedef struct InstanceField {
    const struct InstanceField *next;
    const Name *name;
} InstanceField;

const InstanceField *guess_instance_fields(Lowering *l, const IrNode *class);

// The variables and values from which a class is put together. Those of a parent may be NULL.
typedef struct ClassParts {
    Symbol *class, *base, *parent, *parent_base;
    LuaNode *constructor, *name;
    const InstanceField *instance_fields;
} ClassParts;

void emit_mixin(Lowering *l, const ClassParts *parts, LuaNode *mixin);
void inherit_metamethods(Lowering *l, const ClassParts *parts);
void emit_class_object(Lowering *l, ClassParts *parts);
void emit_inherited_call(Lowering *l, const ClassParts *parts);

// super.c

// Lowers `super` and what it needs of the links after it. `*rest` is the first of those, or NULL, and is
// moved past the ones that this uses.
LuaNode *lower_super(Lowering *l, const IrNode *super, IrNode **rest);

#endif
