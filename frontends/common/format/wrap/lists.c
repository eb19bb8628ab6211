// Finds the lists that a long line can be broken in, and the tokens in each that may start a line. It offers
// only breaks that YueScript 0.34 and MoonScript's own compiler read as we do, which the proof of meaning
// cannot check. So in those dialects a comprehension has none of its own, and nor have the values of an
// assignment or a `return`.
#include "frontends/common/format/wrap/wrap.h"
#include "frontends/common/parse/build.h"
#include "ir/walk.h"

typedef struct ListFinder {
    const Formatter *f;
    unsigned wraps;
    WrapList **owners;
    bool *is_seen; // for each token: it starts a right operand that is in a list already
    Buffer breaks; // of Token *, for the list being found
    size_t count;
    const Token *cramped_end; // of the index or comprehension that the walk is in
} ListFinder;

// The span of a member or a shorthand starts inside its token.
static Token *first_token(const ListFinder *l, const IrNode *node)
{
    Token *token = format_token_at(l->f, node->span.start);
    return token - (token > l->f->first && token[-1].span.end > node->span.start);
}

static Token *last_token(const ListFinder *l, const IrNode *node)
{
    Token *after = format_token_at(l->f, node->span.end);
    return after - (after > l->f->first);
}

static bool is_first_in_line(const ListFinder *l, const Token *token)
{
    return place_of(l->f, token)->starts_line;
}

// Tells whether the list would end its statement's lines: no body or clause follows that needs to be told
// from it.
static bool ends_its_lines(const ListFinder *l, const Token *first, const Token *last)
{
    return is_first_in_line(l, last + 1) && last[1].indent <= first->indent;
}

static void add_break(ListFinder *l, Token *token)
{
    BUFFER_PUSH(&l->breaks, Token *) = token;
}

static void reverse_breaks(ListFinder *l)
{
    Token **breaks = BUFFER_ITEMS(&l->breaks, Token *);
    for (size_t low = 0, high = BUFFER_COUNT(&l->breaks, Token *); low + 1 < high; low++, high--) {
        Token *token = breaks[low];
        breaks[low] = breaks[high - 1];
        breaks[high - 1] = token;
    }
}

// Makes a list of the breaks that have been added. Where two lists share a break, the later one has it.
static void finish_list(ListFinder *l, ListKind kind, Token *first, Token *last)
{
    Token **breaks = BUFFER_ITEMS(&l->breaks, Token *);
    size_t size = l->breaks.length;
    size_t count = size / sizeof(Token *);
    l->breaks.length = 0;
    for (size_t i = 0; i < count; i++) {
        const Place *place = place_of(l->f, breaks[i]);
        bool is_in_order = i ? breaks[i] > breaks[i - 1] : breaks[i] >= first && breaks[i] > l->f->first;
        if (place->is_verbatim || !is_in_order || breaks[i] > last) {
            return;
        }
    }
    if (!count) {
        return;
    }
    WrapList *list = ARENA_NEW(&l->f->unit->arena, WrapList);
    *list = (WrapList){.kind = kind,
                       .first = first,
                       .last = last,
                       .break_count = count,
                       .rank = l->count++,
                       .is_cramped = first < l->cramped_end};
    list->breaks = memcpy(arena_allocate(&l->f->unit->arena, size), (const void *)breaks, size);
    for (size_t i = 0; i < count; i++) {
        l->owners[breaks[i] - l->f->first] = list;
    }
}

static void add_item(ListFinder *l, const IrNode *item)
{
    Token *token = first_token(l, item);
    if (is_comma(token - 1) || (is_first_in_line(l, token) && !is_comma(token))) {
        add_break(l, token);
    }
}

static void add_items(ListFinder *l, const IrNode *items)
{
    for (; items; items = items->next) {
        add_item(l, items);
    }
}

static void add_enclosed_items(ListFinder *l, ListKind kind, Token *opening, const IrNode *items)
{
    if (!items || opening->value == 1 || is_comma(opening + 1)) {
        return;
    }
    add_break(l, opening + 1);
    for (const IrNode *item = items; item; item = item->next) {
        if (item != items) {
            add_item(l, item);
        }
        if (kind == LIST_ENCLOSED && (l->wraps & WRAPS_ENCLOSED_PAIRS) && is_braceless_table(item) &&
            item->items) {
            add_items(l, item->items->next);
        }
    }
    finish_list(l, kind, opening, opening + opening->value);
}

// Gives each pair of a table without braces a line. `moves_first` says whether the first gets a new one too.
static void add_pairs(ListFinder *l, const IrNode *table, bool moves_first)
{
    Token *first = first_token(l, table->items);
    Token *last = last_token(l, table);
    if (!token_has(first, STARTS_PAIR) ||
        !(is_first_in_line(l, first) || first[-1].kind == TK_BULLET || ends_its_lines(l, first, last))) {
        return;
    }
    if (moves_first || is_first_in_line(l, first)) {
        add_break(l, first);
    }
    add_items(l, table->items->next);
    finish_list(l, LIST_STEPS, first, last);
}

// Where lines of pairs would not be one table, the pairs can still be wrapped inside braces.
static void add_pairs_to_enclose(ListFinder *l, const IrNode *table)
{
    const IrNode *second = table->items->next;
    if (second && !l->owners[first_token(l, second) - l->f->first]) {
        add_items(l, second);
        finish_list(l, LIST_PAIRS, first_token(l, table->items), last_token(l, table));
    }
}

static bool is_pairs(const IrNode *node)
{
    return is_braceless_table(node) && node->items && node->items->kind == IR_PAIR;
}

// Lines of arguments that start with a pair are one table, so only the last argument can start them so.
static void add_open_arguments(ListFinder *l, const IrNode *call)
{
    const IrNode *last = call->items;
    bool has_lines = false;
    for (const IrNode *item = last->next; item; item = item->next) {
        has_lines |= is_first_in_line(l, first_token(l, last));
        last = item;
        Token *token = first_token(l, item);
        if (!token_has(token, STARTS_PAIR) || is_first_in_line(l, token) ||
            (!item->next && is_pairs(item) && ends_its_lines(l, token, last_token(l, item)))) {
            add_item(l, item);
        }
    }
    bool ends_in_table_lines = is_pairs(last) && !has_lines && is_first_in_line(l, first_token(l, last));
    if (ends_in_table_lines && !(l->wraps & WRAPS_LATER_PAIRS)) {
        l->breaks.length = 0;
    }
    finish_list(l, LIST_ARGUMENTS, first_token(l, call->items), last_token(l, last));
    if (is_pairs(last) && last->items->next && (!has_lines || (l->wraps & WRAPS_LATER_PAIRS))) {
        add_pairs(l, last, last != call->items || (l->wraps & WRAPS_BODIES));
    }
}

static void add_call(ListFinder *l, const IrNode *call)
{
    if (!call->items) {
        return;
    }
    Token *opening = first_token(l, call->items) - 1;
    bool is_enclosed = (opening->kind == TK_CALL_PAREN || opening->kind == TK_PAREN) &&
                       opening + opening->value == last_token(l, call);
    if (is_enclosed) {
        add_enclosed_items(l, LIST_ENCLOSED, opening, call->items);
    } else {
        add_open_arguments(l, call);
    }
}

// Lines of methods suit a chain that calls several.
static void add_methods(ListFinder *l, const IrNode *chain)
{
    Token *first = first_token(l, chain);
    Token *last = last_token(l, chain);
    if (!(l->wraps & WRAPS_METHODS) || !ends_its_lines(l, first, last) ||
        !(is_first_in_line(l, first) || first[-1].kind == TK_ASSIGN || first[-1].kind == TK_RETURN) ||
        token_has(last + 1, CLOSES)) {
        return;
    }
    for (const IrNode *before = chain->items, *link = before->next; link; before = link, link = link->next) {
        Token *token = first_token(l, link);
        if (before->kind == IR_CALL && link->kind == IR_FIELD && token->kind == TK_MEMBER &&
            token->form == FORM_METHOD) {
            add_break(l, token);
        }
    }
    if (BUFFER_COUNT(&l->breaks, Token *) < 2) {
        l->breaks.length = 0;
    }
    finish_list(l, LIST_STEPS, first, last);
}

// A line may end in an operator, except `|`, which may start a string there. A comparison stays whole, unless
// parentheses would be broken instead.
static void add_operand(ListFinder *l, const IrNode *operand)
{
    Token *token = first_token(l, operand);
    if (binding_power(token - 1) && (token[-1].kind != TK_COMPARE || token->kind == TK_PAREN) &&
        token[-1].kind != TK_BAR && !is_first_in_line(l, token - 1) && format_has_space(l->f, token)) {
        add_break(l, token);
    }
}

// A run of operators of one precedence is a nest in the IR. It is listed from its outermost node, which the
// walk meets first, and the inner ones are marked so that they are not listed again.
static void add_operation(ListFinder *l, const IrNode *node)
{
    int power = binding_power(first_token(l, node->binary.right) - 1);
    bool nests_right = node->kind == IR_COALESCE || node->op == OP_POWER;
    for (const IrNode *part = node; part->kind == node->kind;
         part = nests_right ? part->binary.right : part->binary.left) {
        Token *right = first_token(l, part->binary.right);
        if (binding_power(right - 1) != power || l->is_seen[right - l->f->first]) {
            break;
        }
        l->is_seen[right - l->f->first] = true;
        add_operand(l, part->binary.right);
    }
    if (!nests_right) {
        reverse_breaks(l);
    }
    finish_list(l, LIST_OPERANDS, first_token(l, node), last_token(l, node));
}

// A `|>` starts its line where `may_lead`, and elsewhere ends it.
static void add_pipe(ListFinder *l, const IrNode *pipe, bool may_lead)
{
    if (l->is_seen[first_token(l, pipe->binary.right) - l->f->first]) {
        return;
    }
    Token *first = first_token(l, pipe);
    Token *last = last_token(l, pipe);
    bool leads = may_lead && ends_its_lines(l, first, last);
    for (const IrNode *part = pipe; part->kind == IR_PIPE; part = part->binary.left) {
        Token *step = first_token(l, part->binary.right);
        leads = is_first_in_line(l, step - 1) || (leads && !is_first_in_line(l, step));
        l->is_seen[step - l->f->first] = true;
    }
    for (const IrNode *part = pipe; part->kind == IR_PIPE; part = part->binary.left) {
        Token *step = first_token(l, part->binary.right);
        if (step[-1].kind == TK_PIPE || step[-1].kind == TK_LINE_PIPE) {
            add_break(l, step - leads);
        }
    }
    reverse_breaks(l);
    finish_list(l, LIST_STEPS, first, last);
}

// A body that shares the line of its arrow, `then` or `do` can go below it.
static void add_body(ListFinder *l, const IrNode *owner, const IrNode *body)
{
    if (!(l->wraps & WRAPS_BODIES) || !body || body->next) {
        return;
    }
    Token *keyword = first_token(l, owner);
    Token *first = first_token(l, body);
    Token *last = last_token(l, owner);
    TokenKind before = first[-1].kind;
    bool is_clause =
        is_first_in_line(l, keyword) && (before == TK_THEN || before == TK_BODY_DO || first == keyword + 1);
    if ((before == TK_ARROW || is_clause) && !is_first_in_line(l, first) && !l->owners[first - l->f->first] &&
        ends_its_lines(l, first, last)) {
        add_break(l, first);
        finish_list(l, LIST_STEPS, first, last);
    }
}

// An `if` with an `else` can have each branch on a line, unless something follows it. Before a `)`, the
// other compilers refuse that.
static void add_branches(ListFinder *l, const IrNode *ladder)
{
    Token *first = first_token(l, ladder);
    Token *last = last_token(l, ladder);
    bool stands_free =
        is_first_in_line(l, first) || first[-1].kind == TK_ASSIGN || first[-1].kind == TK_RETURN;
    if (!(l->wraps & WRAPS_BODIES) || first->kind != TK_IF || !stands_free || !ladder->items->next ||
        last[1].kind == TK_END_PAREN || !ends_its_lines(l, first, last)) {
        return;
    }
    IR_FOR_EACH (clause, ladder->items) {
        const IrNode *body = clause->block.body;
        Token *start = body && !body->next ? first_token(l, body) : NULL;
        if (!start || is_first_in_line(l, start) ||
            (clause != ladder->items && is_first_in_line(l, first_token(l, clause))) ||
            (start[-1].kind != TK_THEN && start[-1].kind != TK_ELSE)) {
            l->breaks.length = 0;
            return;
        }
        if (clause != ladder->items) {
            add_break(l, first_token(l, clause));
        }
        add_break(l, start);
    }
    finish_list(l, LIST_BRANCHES, first, last);
}

static void add_values(ListFinder *l, const IrNode *values)
{
    if (!(l->wraps & WRAPS_VALUES) || !values) {
        return;
    }
    const IrNode *last = values;
    for (; last->next; last = last->next) {
        add_item(l, last->next);
    }
    finish_list(l, LIST_ARGUMENTS, first_token(l, values), last_token(l, last));
}

// The value and each clause get a line. Where the dialect cannot have that, what is inside is cramped.
static void add_comprehension(ListFinder *l, Token *opening, Token *closing)
{
    if (!(l->wraps & WRAPS_VALUES) || !token_has(opening, OPENS) || opening + opening->value != closing) {
        l->cramped_end = closing > l->cramped_end ? closing : l->cramped_end;
        return;
    }
    for (Token *token = opening + 1; token < closing; token = token_skip(token)) {
        if (token == opening + 1 || starts_comprehension_clause(token)) {
            add_break(l, token);
        }
    }
    finish_list(l, LIST_ENCLOSED, opening, closing);
}

// YueScript 0.34 takes a `|>` at the start of a line only after a statement, and then does not return the
// statement's value.
static void add_statements(ListFinder *l, const IrNode *statement)
{
    for (; statement; statement = statement->next) {
        bool assigns =
            statement->kind == IR_ASSIGN || statement->kind == IR_DECLARE || statement->kind == IR_UPDATE;
        const IrNode *value = assigns ? statement->assignment.values : NULL;
        if (!is_first_in_line(l, first_token(l, statement))) {
            continue;
        }
        if (statement->kind == IR_PIPE) {
            add_pipe(l, statement, statement->next != NULL);
        } else if (value && !value->next && value->kind == IR_PIPE) {
            add_pipe(l, value, true);
        } else if (value && !value->next && is_pairs(value) && statement->kind == IR_ASSIGN) {
            add_pairs(l, value, true);
        }
    }
}

static void add_table(ListFinder *l, const IrNode *table)
{
    Token *first = first_token(l, table);
    if (!table->items) {
        return;
    }
    if (first[-1].kind == TK_IMPORT || first[-1].kind == TK_FROM_IMPORT) {
        add_items(l, table->items->next);
        finish_list(l, LIST_ARGUMENTS, first, last_token(l, table));
    } else if (is_pairs(table)) {
        first = first_token(l, table->items);
        if ((is_first_in_line(l, first) && ends_with_key(first)) || first[-1].kind == TK_BULLET) {
            add_pairs(l, table, false);
        }
        add_pairs_to_enclose(l, table);
    } else if (!is_braceless_table(table) && token_has(first, OPENS) &&
               first + first->value == last_token(l, table)) {
        add_enclosed_items(l, LIST_TABLE, first, table->items);
    }
}

static bool find_lists(IrNode *node, void *context)
{
    ListFinder *l = context;
    Token *first = first_token(l, node);
    switch (node->kind) {
    case IR_INTERPOLATION:
        return false;
    case IR_COMPREHENSION:
        add_comprehension(l, first, last_token(l, node));
        break;
    case IR_IF:
        add_branches(l, node);
        break;
    case IR_ASSIGN:
    case IR_DECLARE:
        add_values(l, node->assignment.values);
        break;
    case IR_RETURN:
        add_values(l, node->items);
        break;
    case IR_INDEX:
        l->cramped_end = last_token(l, node) > l->cramped_end ? last_token(l, node) : l->cramped_end;
        break;
    case IR_TABLE:
        add_table(l, node);
        break;
    case IR_CHAIN:
        add_methods(l, node);
        break;
    case IR_CALL:
        add_call(l, node);
        break;
    case IR_PARENTHESES:
        if (first->kind == TK_PAREN && node->operand && !node->operand->next) {
            add_enclosed_items(l, LIST_ENCLOSED, first, node->operand);
        }
        break;
    case IR_BINARY:
    case IR_COALESCE:
        add_operation(l, node);
        break;
    case IR_CONCAT:
        IR_FOR_EACH (part, node->concat.parts->next) {
            add_operand(l, part);
        }
        finish_list(l, LIST_OPERANDS, first, last_token(l, node));
        break;
    case IR_PIPE:
        add_pipe(l, node, false);
        break;
    case IR_FUNCTION:
        if (first->kind == TK_PARAMETERS_PAREN) {
            add_enclosed_items(l, LIST_ENCLOSED, first, node->function.parameters);
        }
        add_body(l, node, node->function.body);
        add_statements(l, node->function.body);
        break;
    case IR_CLAUSE:
    case IR_LOOP:
    case IR_WITH:
    case IR_REPEAT:
        add_body(l, node, node->block.body);
        add_statements(l, node->block.body);
        break;
    case IR_DO:
    case IR_MODULE:
        add_statements(l, node->items);
        break;
    default:
        break;
    }
    return true;
}

WrapList **find_wrap_lists(const Formatter *f, unsigned wraps)
{
    ListFinder l = {.f = f,
                    .wraps = wraps,
                    .cramped_end = f->first,
                    .owners = format_token_array(f, sizeof(WrapList *)),
                    .is_seen = format_token_array(f, sizeof(bool)),
                    .breaks = buffer_new(&f->unit->arena)};
    ir_walk(f->unit, f->module, find_lists, &l);
    buffer_free(&l.breaks);
    return l.owners;
}
