// The grammar actions that only MoonScript needs. They follow the conventions of build.h.
#ifndef MOONLATTE_FRONTENDS_MOON_PARSE_ACTIONS_H
#define MOONLATTE_FRONTENDS_MOON_PARSE_ACTIONS_H

#include "frontends/common/parse/build.h"

IrNode *moon_assignment(Parser *p, IrList targets, IrList values);
IrNode *moon_decorator_else(Parser *p, IrNode *decorated, Token keyword, IrNode *value);
IrNode *moon_export(Parser *p, Token keyword, IrList names, IrList values);
IrNode *moon_export_class(Parser *p, Token keyword, IrNode *class);
IrNode *moon_import(Parser *p, Token keyword, IrList names, IrNode *source);
IrNode *moon_shorthand(Parser *p, Token token);
IrList moon_with_index(Parser *p, Token bracket, IrNode *key);
IrNode *moon_class(Parser *p, Token keyword, IrNode *target, IrNode *parent, IrNode *body);

// An expression that computes all the values, and gives the first.
IrNode *moon_first_value(Parser *p, IrList values);

#endif
