// Builds the IR of the constructs that MoonScript spells as the other dialects do, but means otherwise.
#include "frontends/moon/parse/actions.h"

#include "frontends/moon/moon.h"

IrNode *moon_assignment(Parser *p, IrList targets, IrList values)
{
    if (moon_rejects_yue_declaration(p, targets.first)) {
        return build_rejected(p, targets.first->span, ir_join(targets, values).first);
    }
    return build_naming_assignment(p, targets, values);
}

// In `x = a if c else b`, b is neither assigned nor the value of the statement.
IrNode *moon_decorator_else(Parser *p, IrNode *decorated, Token keyword, IrNode *value)
{
    const IrNode *statement = ir_undecorated(decorated);
    if (statement->kind == IR_ASSIGN && !(statement->notation & IR_WRITTEN_AS_IMPORT)) {
        value->next = build_nothing(p->unit, (Span){p->end, p->end}, NULL);
    }
    return build_decorator_else(p, decorated, keyword, value);
}

IrNode *moon_export(Parser *p, Token keyword, IrList names, IrList values)
{
    return build_declaration(p, keyword, DECLARE_GLOBAL_UNLESS_LOCAL, names, values);
}

// A class without a name of its own, such as `class t.A`, has no variable to export.
IrNode *moon_export_class(Parser *p, Token keyword, IrNode *class)
{
    const IrNode *target = class->class.target;
    return target && target->kind == IR_NAME ? moon_export(p, keyword, ir_list(class), NO_NODES) : class;
}

// `import a, b from t` is `{:a, :b} = t`.
IrNode *moon_import(Parser *p, Token keyword, IrList names, IrNode *source)
{
    IrNode *import = build_import(p, keyword, OP_NONE, names, source);
    import->kind = IR_ASSIGN;
    return ir_noted(import, IR_WRITTEN_AS_IMPORT);
}

// `nil`, `true` and `false` are names to MoonScript's parser, so `:true` is the pair `["true"]: true`.
IrNode *moon_shorthand(Parser *p, Token token)
{
    IrNode *pair = build_shorthand(p, token);
    for (IrKind kind = IR_NIL; kind <= IR_FALSE && !token_name(p, token)->is_lua_name; kind++) {
        if (name_is(token_name(p, token), ir_shape(kind)->name)) {
            pair->pair.value = ir_new(p->unit, kind, pair->pair.value->span);
        }
    }
    return pair;
}

// `[key]` indexes the subject of `with` only at the start of a line, or where no space stands before it.
IrList moon_with_index(Parser *p, Token bracket, IrNode *key)
{
    if ((bracket.flags & TOKEN_SPACED) && !token_starts_line(&bracket)) {
        moon_reject_list(p, span_from(p, bracket.span));
        return ir_list(build_rejected(p, bracket.span, key));
    }
    return build_with_chain(p, ir_list(build_single(p, IR_INDEX, bracket.span, key)));
}

// Among members, `@name:` is a field of the class. `@:` and `@@name:` are computed keys, as in any table.
static void unmark_computed_keys(IrNode *members)
{
    IR_FOR_EACH (pair, members->items) {
        IrNode *key = pair->pair.key;
        bool is_field = key->kind == IR_CHAIN && (key->items->next->flags & IR_METHOD_IF_CALLED);
        if (key->kind != IR_STRING && !is_field) {
            key->notation &= ~(unsigned)IR_BARE_KEY;
        }
    }
}

IrNode *moon_class(Parser *p, Token keyword, IrNode *target, IrNode *parent, IrNode *body)
{
    IR_FOR_EACH (statement, body) {
        if (is_braceless_table(statement)) {
            unmark_computed_keys(statement);
        }
    }
    return set_fields_in_turn(build_class(p, keyword, target, parent, NULL, body));
}

// `with a, b` is `with ({a, b})[1]`.
IrNode *moon_first_value(Parser *p, IrList values)
{
    if (!values.first->next) {
        return values.first;
    }
    Span span = span_from(p, values.first->span);
    IrNode *table = build_single(p, IR_TABLE, span, values.first);
    IrNode *one = ir_noted(ir_new_text(p->unit, IR_NUMBER, span, "1", 1), IR_MADE_UP);
    IrNode *index = ir_noted(build_single(p, IR_INDEX, span, one), IR_MADE_UP);
    return build_chain(p, ir_append(ir_list(build_single(p, IR_PARENTHESES, span, table)), index));
}
