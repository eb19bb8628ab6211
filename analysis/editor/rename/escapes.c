// Finds out whether a table stays in sight. It does while it is only indexed by name, taken apart, tested,
// kept in variables, or returned by its module or by a function that stays in sight. Any other use, such as
// `pairs t` or `draw t`, may depend on its keys.
#include "analysis/editor/rename/rename.h"
#include "ir/forms.h"
#include "ir/walk.h"

enum {
    MAX_HOLDERS = 16
};

typedef struct EscapeSearch {
    Query *query;
    Analysis *file;
    Value tables[MAX_HOLDERS]; // the table, those that have it as a field, and the functions that give it
    size_t table_count;
    Value table;    // the one being looked for
    Buffer pending; // of Expression
    Escape escape;
} EscapeSearch;

typedef struct Expression {
    IrNode *node;
    bool is_safe; // its value stays in sight
} Expression;

static void push_expressions(EscapeSearch *s, IrNode *list, bool is_safe)
{
    IR_FOR_EACH (node, list) {
        BUFFER_PUSH(&s->pending, Expression) = (Expression){node, is_safe};
    }
}

static bool is_the_table(EscapeSearch *s, Origin origin)
{
    return is_same_value(evaluate_origin(s->query, s->file, origin), s->table);
}

static void note_escape(EscapeSearch *s, const IrNode *node)
{
    s->escape = s->escape.file ? s->escape : (Escape){s->file, node->span.start};
}

// A table that is a field of another stays in sight as long as that one does.
static bool watch_holder(EscapeSearch *s, Value holder)
{
    if (holder.is_guess ||
        (holder.kind != VALUE_TABLE && holder.kind != VALUE_EXPORTS && holder.kind != VALUE_FUNCTION)) {
        return false;
    }
    for (size_t i = 0; i < s->table_count; i++) {
        if (is_same_value(s->tables[i], holder)) {
            return true;
        }
    }
    if (s->table_count < MAX_HOLDERS) {
        s->tables[s->table_count++] = holder;
        return true;
    }
    return false;
}

// Tells whether the variable or the key that ends at the node is known to hold the table, and nothing else.
static bool keeps_in_sight(EscapeSearch *s, const IrNode *place)
{
    const Mention *mention =
        place->span.start < place->span.end ? find_mention(s->file, place->span.end - 1) : NULL;
    mention = mention && place->kind == IR_STRING && mention->twin ? mention->twin : mention;
    if (!mention || !mention->assignment) {
        return false;
    }
    Site site = {s->file, mention};
    Value value = value_of_mention(s->query, site);
    if (value.is_guess || !is_same_value(value, s->table)) {
        return false;
    }
    const Mention *member = mention->kind == MENTION_MEMBER  ? mention
                            : mention->form == NAMED_JOINTLY ? mention->twin
                                                             : NULL;
    return !member || watch_holder(s, holder_of_member(s->query, (Site){s->file, member}));
}

static bool names_all_its_keys(const IrNode *pattern)
{
    IR_FOR_EACH (item, pattern->items) {
        if (item->kind == IR_SPREAD ||
            (item->kind == IR_PAIR && item->pair.key && item->pair.key->kind != IR_STRING &&
             item->pair.key->kind != IR_MACRO_NAME)) {
            return false;
        }
    }
    return true;
}

static void search_assignment(EscapeSearch *s, const IrNode *node)
{
    IrNode *target = node->assignment.targets;
    IR_FOR_EACH (value, node->assignment.values) {
        bool is_safe = target && node->kind != IR_ASSIGN_EACH && is_the_table(s, origin_in(value)) &&
                       (target->kind == IR_TABLE ? names_all_its_keys(target) : keeps_in_sight(s, target));
        BUFFER_PUSH(&s->pending, Expression) = (Expression){value, is_safe};
        target = target ? target->next : NULL;
    }
    IR_FOR_EACH (each, node->assignment.targets) {
        push_expressions(s, each->kind == IR_TABLE ? NULL : each, true);
    }
}

// A method gets the table as `self`, which is followed only if the method is written as a member of it.
static bool is_safe_link(EscapeSearch *s, const IrNode *link)
{
    const IrNode *key = link->kind == IR_INDEX ? link->operand : link;
    if (link->kind == IR_CALL) {
        return s->table.kind == VALUE_FUNCTION;
    }
    if (link->kind == IR_OPTIONAL || link->kind == IR_APPEND || key->kind == IR_NUMBER) {
        return true;
    }
    if (key->kind != IR_FIELD && key->kind != IR_STRING) {
        return false;
    }
    if (key->kind != IR_FIELD || !passes_object(link) || (!(link->flags & IR_METHOD) && !link->next)) {
        return true;
    }
    Site method = find_member(s->query, s->table, link->name->text);
    MoonlatteItemKind kind = method.mention ? apparent_kind(method.mention) : MOONLATTE_ITEM_FIELD;
    return kind == MOONLATTE_ITEM_METHOD || (!(link->flags & IR_METHOD) && link->next->kind != IR_CALL);
}

// `assert t` also gives its argument back, but that is the value of the whole chain.
static bool only_tests_argument(const IrNode *chain)
{
    const IrNode *head = chain->items;
    const IrNode *call = head->next;
    const IrNode *message = call->kind == IR_CALL && call->items ? call->items->next : NULL;
    bool is_about_one =
        !message || (!message->next && (message->kind == IR_STRING || message->kind == IR_INTERPOLATION));
    return call->kind == IR_CALL && is_about_one && head->kind == IR_NAME && !is_local(head->definition) &&
           (name_is(head->name, "type") || name_is(head->name, "assert"));
}

static void search_chain(EscapeSearch *s, IrNode *chain)
{
    BUFFER_PUSH(&s->pending, Expression) = (Expression){chain->items, true};
    size_t count = 0;
    IR_FOR_EACH (link, chain->items->next) {
        Origin object = {.kind = ORIGIN_EXPRESSION, .node = chain, .end = link};
        if (count++ < MAX_FOLLOWED_LINKS && is_the_table(s, object) && !is_safe_link(s, link)) {
            note_escape(s, link);
        }
        for (int i = 0; i < ir_child_count(link->kind); i++) {
            push_expressions(s, link->children[i], link == chain->items->next && only_tests_argument(chain));
        }
    }
}

// One that is on the subject of an inner `with` counts too.
static bool check_link_on_subject(IrNode *node, void *search)
{
    if (node->kind == IR_CHAIN && node->items->kind == IR_WITH_TARGET && node->items->next &&
        !is_safe_link(search, node->items->next)) {
        note_escape(search, node);
    }
    return true;
}

// The statements before the last have no value that anything gets.
static void push_block(EscapeSearch *s, IrNode *statements, bool is_result_safe)
{
    IR_FOR_EACH (statement, statements) {
        BUFFER_PUSH(&s->pending, Expression) = (Expression){statement, statement->next || is_result_safe};
    }
}

// A function that always gives the table, as its last statement, keeps it in sight as long as it is itself.
static void search_function(EscapeSearch *s, IrNode *node)
{
    Value function = evaluate_origin(s->query, s->file, origin_in(node));
    Value result = result_of_function(s->query, function);
    push_expressions(s, node->function.parameters, false);
    push_expressions(s, node->function.result, false);
    IrNode *last = ir_last(node->function.body);
    bool gives_it =
        last && !result.is_guess && is_same_value(result, s->table) && !node->function.result &&
        is_the_table(
            s, origin_in(last->kind == IR_RETURN && last->items && !last->items->next ? last->items : last));
    push_block(s, node->function.body, gives_it && watch_holder(s, function));
}

// Tells whether the node sees no more of its operands than which tables they are, or how long.
static bool is_test(const IrNode *node)
{
    if (node->kind == IR_UNARY || node->kind == IR_BINARY) {
        return node->op == OP_NOT || node->op == OP_LENGTH || node->op == OP_EQUAL ||
               node->op == OP_NOT_EQUAL;
    }
    return node->kind == IR_WHILE || node->kind == IR_WHEN;
}

static void search_expression(EscapeSearch *s, Expression expression)
{
    IrNode *node = expression.node;
    if (!expression.is_safe && !ir_is_statement(node) && is_the_table(s, origin_in(node))) {
        note_escape(s, node);
    }
    switch (node->kind) {
    case IR_ASSIGN:
    case IR_ASSIGN_EACH:
    case IR_DECLARE:
        search_assignment(s, node);
        break;
    case IR_CHAIN:
        search_chain(s, node);
        break;
    case IR_PAIR:
        push_expressions(s, node->pair.key, false);
        push_expressions(s, node->pair.value,
                         node->pair.key && is_the_table(s, origin_in(node->pair.value)) &&
                             keeps_in_sight(s, node->pair.key));
        break;
    case IR_WITH:
        if (is_the_table(s, origin_in(node))) {
            ir_walk(&s->file->unit, node->block.body, check_link_on_subject, s);
        }
        push_expressions(s, node->block.head, true);
        push_expressions(s, node->block.body, false);
        break;
    case IR_FUNCTION:
        search_function(s, node);
        break;
    case IR_CLAUSE:
        push_expressions(s, node->block.head, !(node->flags & IR_MATCHES));
        push_block(s, node->block.body, false);
        break;
    case IR_RETURN:
        push_expressions(s, node->items, expression.is_safe && !node->next);
        break;
    case IR_PARENTHESES:
    case IR_EXPORT:
    case IR_MODULE:
        // A statement of the module gives its value to `require` or to nobody.
        push_expressions(s, node->items,
                         expression.is_safe && (node->kind != IR_EXPORT || node->op != EXPORT_ITEMS));
        break;
    default:
        for (int i = 0; i < ir_child_count(node->kind); i++) {
            push_expressions(s, node->children[i],
                             is_test(node) || (i == 0 && node->kind == IR_BINARY && node->op == OP_AND));
        }
    }
}

Escape find_escape(Query *q, Value table)
{
    EscapeSearch s = {.query = q, .tables = {table}, .table_count = 1, .pending = buffer_new(&q->arena)};
    Buffer files = files_with_word(q, "");
    for (size_t i = 0; i < s.table_count && !s.escape.file; i++) {
        s.table = s.tables[i];
        for (size_t j = 0; j < BUFFER_COUNT(&files, Analysis *) && !s.escape.file; j++) {
            s.file = BUFFER_ITEMS(&files, Analysis *)[j];
            push_expressions(&s, s.file->module, true);
            while (s.pending.length) {
                search_expression(&s, BUFFER_POP(&s.pending, Expression));
            }
        }
    }
    return s.escape;
}
