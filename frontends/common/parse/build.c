// The grammar actions that the dialects share. Each builds one piece of the IR.
#include "frontends/common/parse/build.h"

static IrNode *made_up(Parser *p, IrKind kind, Span span, const char *text)
{
    return ir_noted(ir_new_named(p->unit, kind, span, unit_name(p->unit, text)), IR_MADE_UP);
}

static IrNode *string_of(Parser *p, Span span, const Name *name)
{
    return ir_noted(ir_new_text(p->unit, IR_STRING, span, name->text, name->length), IR_BARE_KEY);
}

IrNode *build_rejected(Parser *p, Span from, IrNode *parts)
{
    p->unit->has_syntax_errors = true;
    return build_single(p, IR_ERROR, from, parts);
}

IrNode *build_stray_block(Parser *p, Token start, IrNode *statements)
{
    return p->stray_block = build_single(p, IR_ERROR, start.span, statements);
}

// The names in the parentheses become the parameters, so that the body can see them.
static IrNode *as_function_without_arrow(Parser *p, IrNode *parentheses, IrNode *body)
{
    IrNode *inside = parentheses->items;
    IrList names = NO_NODES;
    IR_FOR_EACH (part, inside && inside->kind == IR_ERROR ? inside->items : inside) {
        names = part->kind == IR_NAME ? ir_append(names, ir_copy(p->unit, part)) : names;
    }
    IrNode *function = build_signature(p, parentheses->span, names, NULL);
    function->function.body = body;
    return build_single(p, IR_ERROR, function->span, function);
}

// A run of gaps makes one node, so that it does not count as nesting.
IrNode *build_gap(Parser *p, IrNode *left, IrNode *right)
{
    if (left->kind == IR_PARENTHESES && right == p->stray_block) {
        return as_function_without_arrow(p, left, right->items);
    }
    if (left != p->error) {
        p->error = build_single(p, IR_ERROR, left->span, left);
        p->last_error_part = left;
    }
    p->last_error_part = p->last_error_part->next = right;
    p->error->span.end = p->end;
    return p->error;
}

// `<add>` means `__add`.
static Name *metamethod_name(Parser *p, const Name *name)
{
    char *text = arena_allocate(&p->unit->arena, name->length + 3);
    text[0] = text[1] = '_';
    memcpy(text + 2, name->text, name->length);
    return unit_name(p->unit, text);
}

// The part of the token that spells its name.
static Span name_span(const Parser *p, Token token)
{
    uint32_t end = token.span.end - (token.kind == TK_KEY || token.kind == TK_AT_KEY);
    end -= token.flags & TOKEN_META ? 1 : 0;
    assert(end - token.span.start >= token_name(p, token)->length);
    return (Span){end - token_name(p, token)->length, end};
}

IrNode *build_bare_name(Parser *p, IrKind kind, Token token)
{
    return ir_new_named(p->unit, kind, name_span(p, token), token_name(p, token));
}

IrList build_self(Parser *p, Token token)
{
    uint32_t at = token.span.start;
    p->self = p->self ? p->self : unit_name(p->unit, "self");
    IrList parts = ir_list(ir_noted(ir_new_named(p->unit, IR_NAME, (Span){at, at + 1}, p->self), IR_MADE_UP));
    if (token.form == FORM_OF_CLASS) {
        parts = ir_append(parts, made_up(p, IR_FIELD, (Span){at + 1, at + 2}, "__class"));
    }
    if (token_name(p, token)->length) {
        parts = ir_append(parts, ir_flagged(build_bare_name(p, IR_FIELD, token), IR_METHOD_IF_CALLED));
    }
    return parts;
}

IrList build_member(Parser *p, Token token)
{
    IrNode *field = flag_by_form(build_bare_name(p, IR_FIELD, token), token);
    IrList links = ir_list(field);
    if (token.flags & TOKEN_META) {
        links = ir_list(build_leaf(p, IR_METATABLE, token));
        if (field->name->length) {
            field->name = metamethod_name(p, field->name);
            links = ir_append(links, field);
        }
    }
    ir_noted(links.first, token_starts_line(&token) ? IR_STARTS_LINE : 0);
    return links;
}

IrList build_with_chain(Parser *p, IrList links)
{
    links.first->notation &= ~(unsigned)IR_STARTS_LINE;
    Span span = links.first->span;
    if (links.first->kind == IR_FIELD) { // its span leaves out the `.`, `\` or `::` that starts the chain
        span.start -= scanner_text(p->scanner, span.start)[-1] == ':' ? 2 : 1;
    }
    return ir_join(ir_list(ir_new(p->unit, IR_WITH_TARGET, span)), links);
}

IrNode *build_open_call(Parser *p, IrList callee, IrList arguments)
{
    return build_chain(p,
                       ir_append(callee, build_single(p, IR_CALL, arguments.first->span, arguments.first)));
}

IrNode *build_slice(Parser *p, Token bracket, IrNode *from, IrNode *to, IrNode *step)
{
    IrNode *slice = build_double(p, IR_SLICE, bracket.span, from, to);
    slice->slice.step = step;
    return slice;
}

IrNode *build_unary(Parser *p, Token sign, IrNode *operand)
{
    IrOperator op = sign.value == OP_SUBTRACT  ? OP_NEGATE
                    : sign.value == OP_BIT_XOR ? OP_BIT_NOT
                                               : sign.value;
    return ir_with_operator(build_single(p, IR_UNARY, sign.span, operand), op);
}

IrNode *build_binary(Parser *p, IrNode *left, Token sign, IrNode *right)
{
    if (sign.value != OP_CONCAT) {
        return ir_with_operator(build_double(p, IR_BINARY, left->span, left, right), sign.value);
    }
    if (left->kind != IR_CONCAT) {
        left = build_single(p, IR_CONCAT, left->span, left);
        left->concat.last = left->items;
    }
    left->concat.last = left->concat.last->next = right;
    left->span.end = p->end;
    return left;
}

IrNode *build_key(Parser *p, Token token)
{
    Name *name = token_name(p, token);
    IrNode *pair = build_double(p, IR_PAIR, token.span, NULL, NULL);
    if (token.kind == TK_AT_KEY) {
        pair->pair.key = ir_noted(build_chain(p, build_self(p, token)), IR_BARE_KEY);
    } else if (token.form == FORM_MACRO) {
        pair->pair.key = build_named(p, IR_MACRO_NAME, token);
    } else if (token.flags & TOKEN_META) {
        pair->flags |= IR_IN_METATABLE;
        pair->pair.key = name->length ? string_of(p, name_span(p, token), metamethod_name(p, name)) : NULL;
    } else {
        pair->pair.key = string_of(p, name_span(p, token), name);
    }
    return pair;
}

IrNode *build_pair(Parser *p, IrNode *key_only, IrNode *value)
{
    assert(key_only->kind == IR_PAIR && !key_only->pair.value);
    key_only->pair.value = value;
    key_only->span.end = p->end;
    return key_only;
}

IrNode *build_shorthand(Parser *p, Token token)
{
    IrNode *pair = build_key(p, token);
    assert(pair->pair.key); // only `<>:` has none
    ir_noted(pair->pair.key, IR_MADE_UP);
    return build_pair(p, pair,
                      token.form == FORM_MACRO ? build_named(p, IR_MACRO_NAME, token)
                                               : build_bare_name(p, IR_NAME, token));
}

IrNode *build_braceless_table(Parser *p, IrList items)
{
    return ir_noted(build_single(p, IR_TABLE, items.first->span, items.first), IR_BRACELESS);
}

static bool are_all_pairs(const IrNode *items)
{
    while (items && items->kind == IR_PAIR) {
        items = items->next;
    }
    return !items;
}

IrNode *build_comprehension(Parser *p, Token bracket, IrList values, IrList clauses)
{
    bool is_list = *scanner_text(p->scanner, bracket.span.start) == '[';
    // In `[a: 1, b: 2 for ...]`, the pairs together are one value: a table without braces.
    IrNode **last = is_list ? &values.first : &values.first->next;
    if (*last && are_all_pairs(*last)) {
        Span span = {(*last)->span.start, values.last->span.end};
        *last = ir_noted(ir_new_single(p->unit, IR_TABLE, span, *last), IR_BRACELESS);
    }
    int count = 0;
    IR_FOR_EACH (value, values.first) {
        if (++count > (is_list ? 1 : 2) || value->kind == IR_PAIR || value->kind == IR_DEFAULT) {
            unit_error(p->unit, value->span, "%s",
                       is_list ? "a list comprehension takes one value before 'for'"
                               : "a table comprehension takes 'key, value' before 'for'");
            values = ir_list(build_rejected(p, values.first->span, build_braceless_table(p, values)));
            break;
        }
    }
    IrNode *comprehension = build_double(p, IR_COMPREHENSION, bracket.span, clauses.first, values.first);
    return ir_flagged(comprehension, is_list ? IR_ITEMS_ONLY : 0);
}

IrList merge_braceless_tables(IrList list)
{
    IR_FOR_EACH (node, list.first) {
        list.last = node;
        if (!is_braceless_table(node)) {
            continue;
        }
        for (IrNode *item = node->items; is_braceless_table(node->next); node->next = node->next->next) {
            item = ir_last(item)->next = node->next->items;
            node->span.end = node->next->span.end;
        }
    }
    return list;
}

IrNode *build_signature(Parser *p, Span from, IrList parameters, IrNode *using_names)
{
    IrNode *function = build_single(p, IR_FUNCTION, from, parameters.first);
    if (using_names) {
        if (using_names->kind != IR_NAME && using_names->kind != IR_NIL) {
            unit_error(p->unit, using_names->span, "'using' takes names, or 'nil'");
            p->unit->has_syntax_errors = true;
            return function;
        }
        function->flags |= IR_RESTRICTED;
        function->function.using_names = using_names->kind == IR_NIL ? NULL : using_names;
    }
    return function;
}

IrNode *build_function(Parser *p, IrNode *signature, Token arrow, IrNode *body)
{
    IrNode *function = signature ? signature : ir_new(p->unit, IR_FUNCTION, arrow.span);
    function->function.body = body;
    function->span.end = p->end;
    return flag_by_form(function, arrow);
}

static IrNode *as_member(Parser *p, IrNode *pair)
{
    IrNode *key = pair->kind == IR_PAIR ? pair->pair.key : NULL;
    if (!key) {
        unit_error(p->unit, pair->span, "a member of a class needs a name");
        IrNode *error =
            build_rejected(p, pair->span, ir_copy(p->unit, pair->kind == IR_PAIR ? pair->pair.value : pair));
        error->span = pair->span;
        error->next = pair->next;
        return error;
    }
    pair->flags &=
        ~(uint32_t)IR_IN_METATABLE; // a class's members are in the metatable of its instances anyway
    if (!(key->notation & IR_BARE_KEY)) {
        return pair;
    }
    if (key->kind == IR_CHAIN) {
        const IrNode *field = key->items->next;
        if (field->next) {
            unit_error(p->unit, key->span, "write '@%s:' for a field of the class", field->next->name->text);
            p->unit->has_syntax_errors = true;
        }
        pair->pair.key = string_of(p, field->span, field->name);
        return ir_flagged(pair, IR_CLASS_FIELD);
    }
    return ir_flagged(pair, strcmp(key->text.bytes, "new") == 0 ? IR_CONSTRUCTOR : 0);
}

void reject_decorated_member(Unit *unit, const IrNode *decorator)
{
    unit_error(unit, decorator->span, "a member of a class cannot have a condition or a loop after it");
    unit_hint(unit, "choose its value instead, as in 'name: ready and value or nil'");
}

// A class's body is parsed as statements; the tables without braces among them are its members.
IrNode *build_class(Parser *p, Token keyword, IrNode *target, IrNode *parent, IrNode *mixins, IrNode *body)
{
    IrNode *class = build_double(p, IR_CLASS, keyword.span, target, parent);
    class->class.mixins = mixins;
    IrNode **tail = &class->class.body;
    IR_FOR_EACH (statement, body) {
        if ((statement->flags & IR_DECORATOR) && is_braceless_table(ir_undecorated(statement))) {
            reject_decorated_member(p->unit, statement);
        }
        if (!is_braceless_table(statement)) {
            *tail = statement;
            tail = &statement->next;
            continue;
        }
        IR_FOR_EACH (pair, statement->items) {
            *tail = as_member(p, pair);
            tail = &(*tail)->next;
        }
    }
    return class;
}

IrNode *build_nothing(Unit *unit, Span span, IrNode *rest)
{
    IrNode *nothing = ir_new_single(unit, IR_RAW_LUA, span, ir_new_text(unit, IR_STRING, span, "", 0));
    ir_noted(nothing, IR_MADE_UP);
    nothing->next = rest;
    return ir_with_operator(nothing, RAW_TEXT);
}

void build_top_level_statement(Parser *p, IrNode *statement)
{
    p->statements = ir_append(p->statements, statement);
    tree_memory_mark(&p->unit->tree, p->end);
}

IrNode *build_values(Parser *p, IrList values)
{
    return values.first->next ? build_single(p, IR_VALUES, values.first->span, values.first) : values.first;
}

IrNode *build_update(Parser *p, IrList targets, Token sign, IrNode *value)
{
    if (targets.first->next) {
        unit_error(p->unit, sign.span, "an update takes one target");
        return build_rejected(p, targets.first->span, ir_append(targets, value).first);
    }
    return ir_with_operator(build_double(p, IR_UPDATE, targets.first->span, targets.first, value),
                            sign.value);
}

IrNode *build_declaration(Parser *p, Token keyword, IrOperator op, IrList targets, IrList values)
{
    // `global class A` is `global A = class`, which takes its name from the assignment.
    IrNode *first = targets.first;
    if (first->kind == IR_CLASS && !first->next && !values.first && first->class.target) {
        values = targets;
        targets = ir_list(first->class.target);
        first->class.target = NULL;
    }
    return ir_with_operator(build_double(p, IR_DECLARE, keyword.span, targets.first, values.first), op);
}

IrNode *build_declare_all(Parser *p, Token keyword, IrOperator op, Token which)
{
    IrNode *declaration = ir_new(p->unit, IR_DECLARE_ALL, span_from(p, keyword.span));
    return ir_with_operator(ir_flagged(declaration, which.value == OP_POWER ? IR_CAPITALIZED : 0), op);
}

IrNode *build_import_name(Parser *p, Token token)
{
    if (token.kind != TK_NAME && (token.form != FORM_METHOD || (token.flags & TOKEN_META))) {
        parser_fail(p, &token, false);
    }
    return flag_by_form(build_shorthand(p, token), token);
}

IrNode *build_import(Parser *p, Token keyword, IrOperator op, IrList names, IrNode *source)
{
    IrNode *pattern =
        ir_new_single(p->unit, IR_TABLE, span_join(names.first->span, names.last->span), names.first);
    return build_declaration(p, keyword, op, ir_list(pattern), ir_list(source));
}

IrNode *build_clause(Parser *p, Token keyword, IrNode *condition, IrNode *body)
{
    return flag_by_form(build_double(p, IR_CLAUSE, keyword.span, condition, body), keyword);
}

IrNode *build_if_decorator(Parser *p, IrNode *statement, Token keyword, IrNode *condition)
{
    IrNode *clause = build_clause(p, keyword, condition, statement);
    clause->span.start = statement->span.start;
    return ir_flagged(build_single(p, IR_IF, statement->span, clause), IR_DECORATOR);
}

IrNode *build_loop_decorator(Parser *p, IrNode *statement, IrList clauses)
{
    return ir_flagged(build_double(p, IR_LOOP, statement->span, clauses.first, statement), IR_DECORATOR);
}

static bool is_range(Unit *unit, IrList variables, const IrNode *start)
{
    const IrNode *limit = start->next;
    if (variables.first->kind != IR_NAME || variables.first->next) {
        unit_error(unit, span_join(variables.first->span, variables.last->span),
                   "a numeric 'for' takes one name");
    } else if (!limit) {
        bool has_point = start->kind == IR_NUMBER && memchr(start->text.bytes, '.', start->text.length);
        unit_error(unit, start->span, "a numeric 'for' needs a start and a limit");
        unit_hint(unit, "separate them with a comma%s, as in 'for i = 1, 20'",
                  has_point ? ", not a point" : "");
    } else if (limit->next && limit->next->next) {
        unit_error(unit, limit->next->next->span, "a numeric 'for' takes only a start, a limit and a step");
    } else {
        return true;
    }
    return false;
}

// A faulty range still declares its variables, for the sake of the loop's body.
IrNode *build_range(Parser *p, IrList variables, IrList bounds)
{
    Span from = variables.first->span;
    return is_range(p->unit, variables, bounds.first)
               ? build_double(p, IR_FOR_RANGE, from, variables.first, bounds.first)
               : build_double(p, IR_FOR_ITERATOR, from, variables.first,
                              build_rejected(p, bounds.first->span, bounds.first));
}

IrNode *build_try(Parser *p, Token keyword, IrOperator op, IrNode *body, IrNode *catch_clause,
                  IrNode *finally_clause)
{
    IrNode *attempt = build_double(p, IR_TRY, keyword.span, body, catch_clause);
    attempt->attempt.finally_clause = finally_clause;
    return ir_with_operator(attempt, op);
}

IrNode *build_naming_assignment(Parser *p, IrList targets, IrList values)
{
    if (values.first->kind == IR_CLASS && targets.first->kind == IR_CHAIN) {
        ir_flagged(values.first, IR_NAMED_BY_FIELD);
    }
    return build_double(p, IR_ASSIGN, targets.first->span, targets.first, values.first);
}

IrNode *build_decorator_else(Parser *p, IrNode *decorated, Token keyword, IrNode *value)
{
    decorated->items->next = build_clause(p, keyword, NULL, value);
    return decorated;
}

IrNode *build_sliced_items(Parser *p, IrList targets, IrList list, IrNode *slice)
{
    return build_double(p, IR_FOR_ITEMS, targets.first->span, targets.first,
                        build_chain(p, ir_append(list, slice)));
}

IrNode *set_fields_in_turn(IrNode *class)
{
    bool follows_statement = false;
    IR_FOR_EACH (member, class->class.body) {
        follows_statement |= member->kind != IR_PAIR;
        ir_flagged(member, follows_statement && (member->flags & IR_CLASS_FIELD) ? IR_IN_TURN : 0);
    }
    return class;
}
