// Names a temporary after the value that it stands in for. Lua's errors name the variable that holds a wrong
// value, so `class A extends Missing` then blames `Missing`, on any interpreter and at no cost.
#include "backend/lower/core/core.h"
#include "ir/support/text.h"

enum {
    MAX_NAME_BYTES = 40,
    MAX_QUOTED_BYTES = 60
};

// Lua, or a library through debug.getlocal, gives these locals a meaning of their own.
static bool is_special_local(const Name *name)
{
    return name_is(name, "_ENV") || name_is(name, "self") || name_is(name, "arg");
}

static void set_name(Symbol *temporary, Name *name)
{
    assert(temporary->kind == SYMBOL_TEMPORARY);
    if (name->is_lua_name && name->length <= MAX_NAME_BYTES && !is_special_local(name)) {
        temporary->name = name;
        temporary->is_stand_in = true;
    }
}

static Name *take_name(Lowering *l, Buffer *text)
{
    Name *name = names_intern(&l->unit->names, text->bytes, text->length);
    buffer_free(text);
    return name;
}

static Name *join_words(Lowering *l, const char *first, const char *second)
{
    Buffer text = buffer_new(&l->unit->arena);
    buffer_add_text(&text, first);
    buffer_add_byte(&text, '_');
    buffer_add_text(&text, second);
    return take_name(l, &text);
}

static void describe(Lowering *l, Symbol *temporary, const char *role, const char *quoted, size_t length)
{
    if (l->options->describes_temporaries) {
        Buffer text = buffer_new(&l->unit->arena);
        buffer_add_text(&text, role);
        buffer_add_text(&text, " '");
        buffer_add(&text, quoted, length);
        buffer_add_byte(&text, '\'');
        temporary->description = take_name(l, &text)->id;
    }
}

void name_stand_in(Lowering *l, Symbol *temporary, const char *role, Name *name)
{
    set_name(temporary, name);
    describe(l, temporary, role, name->text, name->length);
}

// For what a call or an index gives, which has no name of its own.
static void name_part(Lowering *l, Symbol *temporary, const char *role, const char *suffix, const char *whole)
{
    set_name(temporary, join_words(l, whole, suffix));
    describe(l, temporary, role, whole, strlen(whole));
}

// The user's name for a variable or a field; NULL for any other value.
static Name *name_of(Lowering *l, const LuaNode *value)
{
    switch (value->kind) {
    case EXPR_INDEX: {
        const LuaNode *key = value->right;
        bool is_field = key->kind == EXPR_STRING && is_lua_name(key->text.bytes, key->text.length);
        return is_field ? names_intern(&l->unit->names, key->text.bytes, key->text.length) : NULL;
    }
    case EXPR_GLOBAL:
        return value->name;
    case EXPR_FIELD:
        return value->field.name;
    case EXPR_SYMBOL:
        return value->symbol->kind == SYMBOL_LOCAL || value->symbol->is_stand_in ? value->symbol->name : NULL;
    default:
        return NULL;
    }
}

void name_after_operator(Lowering *l, Symbol *temporary, IrOperator op)
{
    name_part(l, temporary, "result of", "result", op == OP_AND ? "and" : "or");
}

const char *hint_for_value(const LuaNode *value)
{
    static const char *const RESULTS[IR_OPERATOR_COUNT] = {
        [OP_ADD] = "_sum",
        [OP_SUBTRACT] = "_difference",
        [OP_MULTIPLY] = "_product",
        [OP_DIVIDE] = "_quotient",
        [OP_FLOOR_DIVIDE] = "_quotient",
        [OP_MODULO] = "_remainder",
        [OP_POWER] = "_power",
        [OP_NEGATE] = "_negation",
        [OP_LENGTH] = "_length",
        [OP_NOT] = "_condition",
        [OP_OR] = "_choice",
    };
    switch (value->kind) {
    case EXPR_TABLE:
        return value->left && value->left->kind != EXPR_PAIR ? "_list" : "_table";
    case EXPR_CONCAT:
        return "_text";
    case EXPR_FUNCTION:
        return "_function";
    case EXPR_INDEX:
        return "_item";
    case EXPR_UNARY:
    case EXPR_BINARY:
        if (value->op == OP_ADD && value->left->kind == EXPR_UNARY && value->left->op == OP_LENGTH) {
            return "_position";
        }
        return ir_is_comparison(value->op) ? "_condition" : RESULTS[value->op] ? RESULTS[value->op] : "_bits";
    default:
        return value->flags & CALL_TO_STRING ? "_text" : is_call(value) ? "_result" : "_value";
    }
}

const char *hint_for_construct(const IrNode *node)
{
    bool is_table = node->kind == IR_COMPREHENSION || node->kind == IR_TABLE;
    bool is_list = (node->flags & IR_ITEMS_ONLY) || (node->notation & IR_BRACKETED);
    return is_table                 ? (is_list ? "_list" : "_table")
           : ir_is_loop(node)       ? "_result"
           : node->kind == IR_CLASS ? "_new_class"
           : node->kind == IR_WITH  ? "_object"
                                    : "_value";
}

// What `require "shop.orders"` gives is `orders_module`.
static void name_after_module(Lowering *l, Symbol *temporary, const LuaNode *path)
{
    const char *end = path->text.bytes + path->text.length;
    const char *start = end;
    while (start > path->text.bytes && start[-1] != '.' && start[-1] != '/') {
        start--;
    }
    if (is_lua_name(start, (size_t)(end - start))) {
        set_name(temporary,
                 join_words(l, names_intern(&l->unit->names, start, (size_t)(end - start))->text, "module"));
    }
}

void name_after_key(Lowering *l, Symbol *temporary, const LuaNode *key)
{
    if (key->kind == EXPR_STRING && is_lua_name(key->text.bytes, key->text.length)) {
        set_name(
            temporary,
            join_words(l, names_intern(&l->unit->names, key->text.bytes, key->text.length)->text, "value"));
    }
}

// Names a call's result or an item after the nearest name in front of it, such as `rows` in `rows[i][j]`.
static void name_after_whole(Lowering *l, Symbol *temporary, const LuaNode *value)
{
    const LuaNode *front = value->left;
    while (!name_of(l, front) && (front->kind == EXPR_CALL || front->kind == EXPR_INDEX)) {
        front = front->left;
    }
    Name *whole = front->kind == EXPR_METHOD_CALL ? front->method.name : name_of(l, front);
    bool is_direct = front == value->left && front->kind != EXPR_METHOD_CALL;
    if (whole && value->kind == EXPR_CALL) {
        name_part(l, temporary, is_direct ? "result of" : "result of a function from", "result", whole->text);
        if (is_direct && name_is(whole, "require") && value->right && value->right->kind == EXPR_STRING) {
            name_after_module(l, temporary, value->right);
        }
    } else if (whole) {
        name_part(l, temporary, is_direct ? "item of" : "item of a table from", "item", whole->text);
    }
}

void name_after_value(Lowering *l, Symbol *temporary, const LuaNode *value)
{
    // Where `a or b` is nil, so is b.
    while (value->kind == EXPR_ONE || (value->kind == EXPR_BINARY && value->op == OP_OR)) {
        value = value->kind == EXPR_ONE ? value->left : value->right;
    }
    Name *name = name_of(l, value);
    if (value->kind == EXPR_SYMBOL && value->symbol->kind == SYMBOL_TEMPORARY) {
        temporary->name = name ? name : temporary->name;
        temporary->is_stand_in = name != NULL;
        temporary->description = value->symbol->description;
    } else if (name) {
        name_stand_in(l, temporary,
                      value->kind == EXPR_GLOBAL   ? "global"
                      : value->kind == EXPR_SYMBOL ? "local"
                                                   : "field",
                      name);
    } else if (value->kind == EXPR_BINARY && value->op == OP_AND) {
        name_after_operator(l, temporary, OP_AND);
    } else if (value->kind == EXPR_METHOD_CALL) {
        name_part(l, temporary, "result of", "result", value->method.name->text);
    } else if (value->kind == EXPR_CALL || value->kind == EXPR_INDEX) {
        name_after_whole(l, temporary, value);
    } else if (value->kind == EXPR_VARARGS) {
        set_name(temporary, join_words(l, "first", "vararg"));
        describe(l, temporary, "value of", "...", strlen("..."));
    }
}

Symbol *save_subject(Lowering *l, LuaNode *value, const char *hint, const char *keyword)
{
    // A new table is right for each of these keywords, so no message will name it.
    bool may_be_blamed = keyword && value->kind != EXPR_TABLE && value->kind != EXPR_SYMBOL;
    Symbol *subject = stabilize_to_symbol(l, value, hint);
    if (may_be_blamed && subject->kind == SYMBOL_TEMPORARY && !subject->is_stand_in) {
        set_name(subject, join_words(l, "value_after", keyword));
        describe(l, subject, "value after", keyword, strlen(keyword));
    }
    return subject;
}

// The last name in a chain that stands before a `?` and the last of all, as in `user_age` for `user?.age`.
static Name *name_of_chain(Lowering *l, const IrNode *chain)
{
    Name *tested = NULL;
    Name *last = NULL;
    IR_FOR_EACH (link, chain->items) {
        bool is_named = link->kind == IR_FIELD || (link->kind == IR_NAME && !is_temporary_name(link));
        last = is_named ? link->name : last;
        tested = link->kind == IR_OPTIONAL ? last : tested;
    }
    if (tested && tested != last) {
        return join_words(l, tested->text, last->text);
    }
    return last && ir_last(chain->items)->kind != IR_FIELD ? join_words(l, last->text, "value") : last;
}

static void quote_source(Lowering *l, Symbol *temporary, const char *role, Span span)
{
    const SourceText *source = source_text_at(&l->unit->source, span.start);
    const char *text = source->text + (span.start - source->base);
    size_t length = span.end - span.start;
    if (length > 0 && length <= MAX_QUOTED_BYTES && !memchr(text, '\n', length)) {
        describe(l, temporary, role, text, length);
    }
}

void name_after_construct(Lowering *l, Symbol *temporary, const IrNode *node)
{
    if (node->kind == IR_IF || node->kind == IR_SWITCH || node->kind == IR_DO || node->kind == IR_TRY) {
        name_part(l, temporary, "result of", "result", ir_shape(node->kind)->name);
        return;
    }
    const IrNode *first = node;
    while (first->kind == IR_COALESCE) {
        first = first->binary.left;
    }
    Name *name = first->kind == IR_CHAIN ? name_of_chain(l, first)
                 : first->kind == IR_NAME && !is_temporary_name(first)
                     ? join_words(l, first->name->text, "or_default")
                     : NULL;
    if (name) {
        set_name(temporary, name);
        quote_source(l, temporary, "in", node->span);
    }
}

Symbol *new_pattern_source(Lowering *l, const char *noun, const IrNode *pattern)
{
    Symbol *temporary = new_temporary(l, "_destructured");
    set_name(temporary, join_words(l, "destructured", noun));
    quote_source(l, temporary, "for the pattern", pattern->span);
    return temporary;
}
