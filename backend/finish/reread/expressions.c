// Reads Lua's expressions.
#include "backend/finish/reread/reader.h"
#include "ir/support/text.h"

static bool is_at_string(const LuaReader *r)
{
    return r->token.kind == RAW_TOKEN_QUOTED_STRING || r->token.kind == RAW_TOKEN_LONG_STRING;
}

// Takes the token, without `margin` bytes at each end.
static LuaNode *read_token_as(LuaReader *r, LuaKind kind, size_t margin)
{
    LuaNode *node = new_read_node(r, kind);
    RawToken token = take_lua_token(r);
    size_t length = (size_t)(token.end - token.start);
    if (length < 2 * margin) {
        give_up_reading(r);
    }
    node->text.bytes = token.start + margin;
    node->text.length = length - 2 * margin;
    return node;
}

// Its escapes stay. The text only tells one constant from another, and a short key from a long one.
static LuaNode *read_lua_string(LuaReader *r)
{
    bool is_long = r->token.kind == RAW_TOKEN_LONG_STRING;
    return read_token_as(r, EXPR_STRING, is_long ? strspn(r->token.start + 1, "=") + 2 : 1);
}

static bool is_at_key(const LuaReader *r)
{
    if (r->token.kind != RAW_TOKEN_VARIABLE) {
        return false;
    }
    RawToken next = scan_raw_token(r->token.end, r->end);
    return raw_token_is(&next, "=");
}

static LuaNode *read_table_item(LuaReader *r)
{
    bool has_brackets = accept_lua_token(r, "[");
    if (!has_brackets && !is_at_key(r)) {
        return read_lua_expression(r);
    }
    LuaNode *pair = new_read_node(r, EXPR_PAIR);
    pair->left = has_brackets ? read_lua_expression(r) : read_token_as(r, EXPR_STRING, 0);
    if (has_brackets) {
        expect_lua_token(r, "]");
    }
    expect_lua_token(r, "=");
    pair->right = read_lua_expression(r);
    return pair;
}

static LuaNode *read_lua_table(LuaReader *r)
{
    LuaNode *table = new_read_node(r, EXPR_TABLE);
    LuaList items = {0};
    expect_lua_token(r, "{");
    while (!raw_token_is(&r->token, "}")) {
        list_add(&items, read_table_item(r));
        if (!accept_lua_token(r, ",") && !accept_lua_token(r, ";")) {
            break;
        }
    }
    expect_lua_token(r, "}");
    table->left = items.first;
    return table;
}

static LuaNode *read_lua_arguments(LuaReader *r)
{
    if (!accept_lua_token(r, "(")) {
        return is_at_string(r) ? read_lua_string(r) : read_lua_table(r);
    }
    LuaNode *arguments = raw_token_is(&r->token, ")") ? NULL : read_lua_expressions(r);
    expect_lua_token(r, ")");
    return arguments;
}

LuaNode *read_lua_variable(LuaReader *r)
{
    LuaNode *node = new_read_node(r, EXPR_GLOBAL);
    node->name = read_lua_name(r);
    if (node->name->binding) {
        node->kind = EXPR_SYMBOL;
        node->symbol = node->name->binding;
    }
    return node;
}

static LuaNode *new_read_link(LuaReader *r, LuaKind kind, LuaNode *left)
{
    LuaNode *link = new_read_node(r, kind);
    link->left = left;
    return link;
}

LuaNode *read_lua_member(LuaReader *r, LuaNode *object)
{
    LuaNode *member = new_read_link(r, EXPR_FIELD, object);
    member->field.name = read_lua_name(r);
    return member;
}

LuaNode *read_lua_chain(LuaReader *r)
{
    LuaNode *node;
    if (accept_lua_token(r, "(")) {
        node = new_read_link(r, EXPR_ONE, read_lua_expression(r));
        expect_lua_token(r, ")");
    } else {
        node = read_lua_variable(r);
    }
    for (;;) {
        if (accept_lua_token(r, ".")) {
            node = read_lua_member(r, node);
        } else if (accept_lua_token(r, "[")) {
            node = new_read_link(r, EXPR_INDEX, node);
            node->right = read_lua_expression(r);
            expect_lua_token(r, "]");
        } else if (accept_lua_token(r, ":")) {
            node = new_read_link(r, EXPR_METHOD_CALL, node);
            node->method.name = read_lua_name(r);
            node->right = read_lua_arguments(r);
        } else if (*r->token.start == '(' || *r->token.start == '{' || is_at_string(r)) {
            node = new_read_link(r, EXPR_CALL, node);
            node->right = read_lua_arguments(r);
        } else {
            return node;
        }
    }
}

static LuaNode *read_lua_operand(LuaReader *r)
{
    static const struct {
        const char *text;
        LuaKind kind;
    } LEAVES[] = {{"nil", EXPR_NIL}, {"true", EXPR_TRUE}, {"false", EXPR_FALSE}, {"...", EXPR_VARARGS}};
    for (size_t i = 0; i < sizeof LEAVES / sizeof *LEAVES; i++) {
        if (accept_lua_token(r, LEAVES[i].text)) {
            return new_read_node(r, LEAVES[i].kind);
        }
    }
    const char *start = r->token.start;
    if (is_digit(start[*start == '.'])) {
        return read_token_as(r, EXPR_NUMBER, 0);
    }
    if (is_at_string(r)) {
        return read_lua_string(r);
    }
    if (accept_lua_token(r, "function")) {
        return read_lua_function(r, false);
    }
    return *start == '{' ? read_lua_table(r) : read_lua_chain(r);
}

// The one from `first` to `last` that the token spells, or OP_NONE.
static IrOperator operator_at_token(const LuaReader *r, IrOperator first, IrOperator last)
{
    for (IrOperator op = first; op <= last; op++) {
        const char *spelling = ir_operator_spelling(op);
        if (*spelling == *r->token.start && raw_token_is(&r->token, spelling)) {
            return op;
        }
    }
    return OP_NONE;
}

// Reads operands for as long as the operators between them hold more tightly than `limit`.
static LuaNode *read_lua_operation(LuaReader *r, Precedence limit)
{
    deepen_reading(r);
    IrOperator op = operator_at_token(r, OP_NOT, OP_BIT_NOT);
    LuaNode *node;
    if (op == OP_NONE) {
        node = read_lua_operand(r);
    } else {
        take_lua_token(r);
        node = new_read_link(r, EXPR_UNARY, read_lua_operation(r, PRECEDENCE_UNARY));
        node->op = (uint8_t)op;
    }
    while ((op = operator_at_token(r, OP_OR, OP_POWER)) != OP_NONE) {
        Precedence precedence = op == OP_CONCAT ? PRECEDENCE_CONCAT : PRECEDENCE_OF_OPERATOR[op];
        if (precedence <= limit) {
            break;
        }
        take_lua_token(r);
        node = new_read_link(r, op == OP_CONCAT ? EXPR_CONCAT : EXPR_BINARY, node);
        node->op = (uint8_t)op;
        bool groups_to_the_right = op == OP_CONCAT || op == OP_POWER;
        LuaNode *right = read_lua_operation(r, precedence - groups_to_the_right);
        if (op == OP_CONCAT) {
            node->left->next = right->kind == EXPR_CONCAT ? right->left : right;
        } else {
            node->right = right;
        }
    }
    r->level--;
    return node;
}

LuaNode *read_lua_expression(LuaReader *r)
{
    return read_lua_operation(r, PRECEDENCE_ANY);
}

LuaNode *read_lua_expressions(LuaReader *r)
{
    LuaList list = {0};
    do {
        list_add(&list, read_lua_expression(r));
    } while (accept_lua_token(r, ","));
    return list.first;
}
