// Writes chains of members, indexes and calls.
#include "analysis/shadow/writer.h"
#include "ir/support/text.h"

enum {
    // A slice and a bound method each need parentheses around the chain so far. Later ones lose their type.
    MAX_WRAPPED_LINKS = 2,
};

typedef struct Chain {
    const ShadowPiped *piped; // until it is written
    uint32_t start;           // of the Lua
    int open_parentheses;
    const IrNode *borrowing_call; // see find_borrowing_call
} Chain;

static void write_member(ShadowWriter *w, const char *text, size_t length, Span span, MoonlatteMarkKind kind)
{
    bool is_bare = !length || is_lua_name(text, length);
    shadow_add(w, is_bare ? "." : "[\"");
    uint32_t start = shadow_offset(w);
    shadow_add(w, length ? "" : SHADOW_PREFIX);
    add_escaped_text(&w->result.lua, text, length, '"');
    shadow_mark(w, kind, span, start);
    shadow_add(w, is_bare ? "" : "\"]");
}

void shadow_key(ShadowWriter *w, IrNode *key, MoonlatteMarkKind kind)
{
    if (key->kind == IR_STRING && (key->notation & IR_BARE_KEY) && key->text.length) {
        write_member(w, key->text.bytes, key->text.length, key->span, kind);
    } else {
        shadow_add(w, "[");
        shadow_value(w, key);
        shadow_add(w, "]");
    }
}

static void write_index(ShadowWriter *w, IrNode *link)
{
    if (link->kind == IR_INDEX) {
        shadow_key(w, link->operand, MOONLATTE_MARK_MEMBER);
    } else {
        write_member(w, link->name->text, link->name->length, link->span,
                     link->flags & IR_METHOD ? MOONLATTE_MARK_METHOD : MOONLATTE_MARK_MEMBER);
    }
}

static void write_argument(ShadowWriter *w, IrNode *value, bool *is_first)
{
    shadow_add(w, *is_first ? "" : ", ");
    *is_first = false;
    if (value) {
        shadow_value(w, value);
    } else {
        shadow_add(w, SHADOW_UNKNOWN "()");
    }
}

// A cast does not hold for a bare `nil`, and parentheses would cut a call's values down to one.
static void write_own_argument(ShadowWriter *w, IrNode *argument, bool may_be_anything, bool is_first)
{
    bool has_parentheses = may_be_anything && ir_is_constant(argument);
    shadow_add(w, has_parentheses ? "(" : is_first ? "" : ", ");
    uint32_t start = shadow_offset(w);
    shadow_value(w, argument);
    shadow_mark(w, MOONLATTE_MARK_ARGUMENT, argument->span, start);
    shadow_add(w, has_parentheses ? ")" : "");
    shadow_add(w, may_be_anything ? " --[[@as any]]" : "");
}

// `call` is NULL if a pipe implies it. `receiver` is NULL, or Lua for an argument before the others.
static void write_call(ShadowWriter *w, Chain *chain, const IrNode *call, const char *receiver)
{
    const ShadowPiped *piped = !call || !call->next ? chain->piped : NULL;
    IrNode *arguments = call ? call->items : NULL;
    IrNode *place = piped ? arguments : NULL;
    while (place && !ir_is_name(place, "_")) {
        place = place->next;
    }
    bool is_first = !receiver;
    shadow_print(w, "(%s", receiver ? receiver : "");
    if (piped && !place && !piped->goes_last) {
        write_argument(w, piped->value, &is_first);
    }
    IR_FOR_EACH (argument, arguments) {
        if (argument == place) {
            write_argument(w, piped->value, &is_first);
        } else {
            write_own_argument(w, argument, is_first && call == chain->borrowing_call, is_first);
            is_first = false;
        }
    }
    if (piped && !place && piped->goes_last) {
        write_argument(w, piped->value, &is_first);
    }
    shadow_add(w, ")");
    chain->piped = piped ? NULL : chain->piped;
}

// A `?` changes no type but for adding nil, so it is passed over.
static IrNode *next_link(const IrNode *link)
{
    IrNode *next = link->next;
    while (next && next->kind == IR_OPTIONAL) {
        next = next->next;
    }
    return next;
}

static bool is_called(const Chain *chain, const IrNode *link)
{
    const IrNode *next = next_link(link);
    return next ? next->kind == IR_CALL : chain->piped != NULL;
}

static bool is_wrapped(const Chain *chain, const IrNode *link)
{
    return link->kind == IR_SLICE || ((link->flags & IR_METHOD) && !is_called(chain, link));
}

// A slice has the type of its list.
static void write_slice(ShadowWriter *w, Chain *chain, IrNode *slice)
{
    shadow_add(w, chain->open_parentheses ? " or " SHADOW_UNKNOWN "{" : "[" SHADOW_UNKNOWN "{");
    for (int i = 0; i < ir_child_count(IR_SLICE); i++) {
        shadow_values(w, slice->children[i]);
        shadow_add(w, slice->children[i] ? ", " : "");
    }
    shadow_add(w, chain->open_parentheses ? "})" : "}]");
}

// `receiver` is what `super` passes as the object, or NULL. Returns the last link that it has written.
static IrNode *write_method(ShadowWriter *w, Chain *chain, IrNode *link, const char *receiver)
{
    if (!receiver && link->kind == IR_FIELD && link->name->is_lua_name) {
        shadow_add(w, ":");
        shadow_marked(w, link->flags & IR_METHOD ? MOONLATTE_MARK_METHOD : MOONLATTE_MARK_MEMBER, link->span,
                      link->name->text);
    } else {
        write_index(w, link);
        receiver = receiver ? receiver : "(" SHADOW_UNKNOWN "())";
    }
    IrNode *call = next_link(link);
    write_call(w, chain, call, receiver);
    return call ? call : link;
}

static IrNode *write_link(ShadowWriter *w, Chain *chain, IrNode *link)
{
    if (passes_object(link) && is_called(chain, link)) {
        return write_method(w, chain, link, NULL);
    }
    bool closes = is_wrapped(chain, link) && chain->open_parentheses;
    switch (link->kind) {
    case IR_FIELD:
    case IR_INDEX:
        write_index(w, link);
        if (link->flags & IR_METHOD) {
            shadow_add(w, closes ? " and " SHADOW_HELPERS ".bound)" : SHADOW_NO_MEMBER);
        }
        break;
    case IR_CALL:
        write_call(w, chain, link, NULL);
        break;
    case IR_SLICE:
        write_slice(w, chain, link);
        break;
    case IR_APPEND:
        shadow_add(w, "[" SHADOW_HELPERS ".integer]");
        break;
    default:
        shadow_add(w, SHADOW_NO_MEMBER);
    }
    chain->open_parentheses -= closes;
    return link;
}

// `super` calls the parent's member of the same name, and a method of `super` gets our own `self`.
static IrNode *write_super(ShadowWriter *w, Chain *chain, IrNode *super)
{
    IrNode *link = chain->piped && !super->next ? NULL : super->next;
    const IrNode *member = w->class.member;
    shadow_name(w, super);
    if (link && (link->flags & IR_METHOD) && is_called(chain, link)) {
        return write_method(w, chain, link, "self");
    }
    if (!member || !(link ? link->kind == IR_CALL : chain->piped != NULL)) {
        return super;
    }
    const IrNode *key = member->pair.key;
    if (member->flags & IR_CONSTRUCTOR) {
        shadow_add(w, "." MOONLATTE_SHADOW_CONSTRUCTOR);
    } else if (key->kind == IR_STRING && is_lua_name(key->text.bytes, key->text.length)) {
        shadow_print(w, ".%.*s", (int)key->text.length, key->text.bytes);
    } else {
        shadow_add(w, SHADOW_NO_MEMBER);
    }
    write_call(w, chain, link, "self");
    return link ? link : super;
}

static bool is_own_class(const ShadowWriter *w, const IrNode *head)
{
    const IrNode *link = head->next;
    return w->class.object && link && link->kind == IR_FIELD && ir_is_name(head, "self") &&
           name_is(link->name, "__class");
}

// Returns the last node of the chain that it has written.
static IrNode *write_head(ShadowWriter *w, Chain *chain, IrNode *node)
{
    bool has_links = node->kind == IR_CHAIN;
    IrNode *head = has_links ? node->items : node;
    if (has_links && (head->next->next || !chain->piped) && shadow_required_module(w, required_name(node))) {
        return head->next;
    }
    if (has_links && head->kind == IR_NAME && head->role == ROLE_SUPER) {
        return write_super(w, chain, head);
    }
    if (has_links && is_own_class(w, head) && head->next->next && !passes_object(head->next)) {
        shadow_marked(w, MOONLATTE_MARK_MEMBER, head->next->span, w->class.object);
        return head->next;
    }
    bool is_prefix = head->kind == IR_NAME || head->kind == IR_GLOBAL_NAME || head->kind == IR_WITH_TARGET ||
                     head->kind == IR_EXPORTS || head->kind == IR_PARENTHESES;
    shadow_add(w, is_prefix ? "" : "(");
    shadow_value(w, head);
    shadow_add(w, is_prefix ? "" : ")");
    return head;
}

// `Stack.push list, 1` borrows a method for an object that need not be of its class. Returns that call, or
// NULL.
static const IrNode *find_borrowing_call(ShadowWriter *w, IrNode *chain)
{
    const IrNode *member = chain->items->next;
    if (chain->items->kind != IR_NAME || member->kind != IR_FIELD || passes_object(member) || !member->next ||
        member->next->kind != IR_CALL ||
        evaluate_origin(w->query, w->file, origin_in(chain->items)).kind != VALUE_CLASS) {
        return NULL;
    }
    Origin callee = {.kind = ORIGIN_EXPRESSION, .node = chain, .end = member->next};
    Value method = evaluate_origin(w->query, w->file, callee);
    return method.kind == VALUE_FUNCTION && (method.node->flags & IR_TAKES_SELF) ? member->next : NULL;
}

static void write_links(ShadowWriter *w, IrNode *node, const ShadowPiped *piped)
{
    bool has_links = node->kind == IR_CHAIN;
    IrNode *head = has_links ? node->items : node;
    Chain chain = {piped, shadow_offset(w), 0, has_links ? find_borrowing_call(w, node) : NULL};
    IR_FOR_EACH (link, has_links ? head->next : NULL) {
        if (is_wrapped(&chain, link) && chain.open_parentheses < MAX_WRAPPED_LINKS) {
            chain.open_parentheses++;
            shadow_add(w, "(");
        }
    }
    IrNode *link = write_head(w, &chain, node);
    while (has_links && next_link(link)) {
        link = write_link(w, &chain, next_link(link));
        if (link->next && !chain.open_parentheses) {
            shadow_mark(w, MOONLATTE_MARK_VALUE, span_join(node->span, link->span), chain.start);
        }
    }
    if (chain.piped) {
        write_call(w, &chain, NULL, NULL);
    }
    assert(!chain.open_parentheses);
}

// The name of the member that the expression reads in the end, or NULL.
static const Name *last_member(IrNode *node)
{
    return node && node->kind == IR_CHAIN && last_link_kind(node) == IR_FIELD ? ir_last(node->items)->name
                                                                              : NULL;
}

// Code that asks for a member's `type` knows of values that lua-language-server may not have seen, and the
// test narrows nothing. So from there on the member may be anything. Tells whether the node reads such a one.
static bool follow_type_tests(ShadowWriter *w, IrNode *node)
{
    const IrNode *head = node->kind == IR_CHAIN ? node->items : NULL;
    const Name *tested = head && ir_is_name(head, "type") && head->next->kind == IR_CALL
                             ? last_member(head->next->items)
                             : NULL;
    if (tested) {
        w->is_type_tested[tested->id] = true;
    }
    return last_member(node) && w->is_type_tested[last_member(node)->id];
}

void shadow_chain(ShadowWriter *w, IrNode *node, const ShadowPiped *piped)
{
    // `x |> not f` means `not f(x)`. One operator is enough to give the type.
    if (node->kind == IR_UNARY) {
        shadow_print(w, "%s ", ir_operator_spelling(node->op));
    }
    while (node->kind == IR_UNARY) {
        node = node->operand;
    }
    if ((node->kind == IR_CHAIN ? node->items : node)->kind == IR_MACRO_NAME) {
        shadow_add(w, SHADOW_UNKNOWN "{"); // its arguments are only text
        if (piped && piped->value) {
            shadow_value(w, piped->value);
        }
        shadow_add(w, "}");
        return;
    }
    IrKind last = piped ? IR_CALL : last_link_kind(node);
    // A call stays out of parentheses, which would cut its values down to one.
    bool may_be_nil = last != IR_CALL && is_optional_chain(node);
    bool is_anything = follow_type_tests(w, node) && !piped;
    shadow_add(w, last == IR_OPTIONAL || is_anything ? "(" : may_be_nil ? "(" SHADOW_MAYBE " and " : "");
    write_links(w, node, piped);
    shadow_add(w, last == IR_OPTIONAL ? " ~= nil)" : is_anything ? ") --[[@as any]]" : may_be_nil ? ")" : "");
}

void shadow_target(ShadowWriter *w, IrNode *target)
{
    assert(target->kind != IR_TABLE && is_assignable(target));
    uint32_t start = shadow_offset(w);
    if (target->kind == IR_NAME) {
        shadow_name(w, target);
    } else if (target->items->kind == IR_MACRO_NAME) {
        shadow_add(w, SHADOW_UNKNOWN "()" SHADOW_NO_MEMBER);
    } else {
        write_links(w, target, NULL);
        shadow_mark(w, MOONLATTE_MARK_VALUE, target->span, start);
    }
}

static bool is_plain_path(const IrNode *chain)
{
    IR_FOR_EACH (link, chain->items) {
        const IrNode *leaf = link->kind == IR_INDEX ? link->operand : link;
        if (ir_child_count(leaf->kind)) {
            return false;
        }
    }
    return true;
}

void shadow_echo(ShadowWriter *w, const IrNode *target)
{
    size_t marks = w->result.marks.length;
    if (target->kind == IR_NAME || is_plain_path(target)) {
        shadow_target(w, (IrNode *)target);
    } else {
        shadow_add(w, SHADOW_UNKNOWN "()");
    }
    w->result.marks.length = marks;
}
