// Reads Lua's statements, blocks and functions.
#include "backend/finish/reread/reader.h"

static LuaNode *read_lua_statement(LuaReader *r);

static bool is_at_end_of_block(const LuaReader *r)
{
    const RawToken *token = &r->token;
    return token->start == r->end || raw_token_is(token, "end") || raw_token_is(token, "else") ||
           raw_token_is(token, "elseif") || raw_token_is(token, "until");
}

// Leaves the block's locals in scope.
static LuaNode *read_lua_statements(LuaReader *r)
{
    size_t labels_length = r->labels.length;
    size_t first_goto = r->first_goto;
    r->first_goto = BUFFER_COUNT(&r->gotos, LuaNode *);
    LuaList statements = {0};
    while (!is_at_end_of_block(r)) {
        if (!accept_lua_token(r, ";")) {
            uint32_t offset = r->offset;
            deepen_reading(r);
            list_add(&statements, read_lua_statement(r));
            statements.last->offset = offset;
            r->level--;
        }
    }
    r->labels.length = labels_length;
    r->first_goto = first_goto;
    return statements.first;
}

static LuaNode *read_lua_block(LuaReader *r)
{
    size_t locals_length = r->locals.length;
    LuaNode *statements = read_lua_statements(r);
    leave_read_locals(r, locals_length);
    return statements;
}

LuaNode *read_lua_function_body(LuaReader *r)
{
    size_t first_label = r->first_label;
    size_t gotos_length = r->gotos.length;
    bool is_in_loop = r->is_in_loop;
    r->first_label = BUFFER_COUNT(&r->labels, Symbol *);
    r->is_in_loop = false;
    LuaNode *body = read_lua_block(r);
    if (r->gotos.length > gotos_length) {
        give_up_reading(r);
    }
    r->first_label = first_label;
    r->is_in_loop = is_in_loop;
    return body;
}

LuaNode *read_lua_function(LuaReader *r, bool has_self)
{
    LuaNode *function = new_read_node(r, EXPR_FUNCTION);
    LuaList parameters = {0};
    if (has_self) {
        list_add(&parameters, new_read_local(r, unit_name(r->unit, "self")));
    }
    expect_lua_token(r, "(");
    for (bool has_more = !raw_token_is(&r->token, ")"); has_more;) {
        bool is_varargs = accept_lua_token(r, "...");
        list_add(&parameters,
                 is_varargs ? new_read_node(r, EXPR_VARARGS) : new_read_local(r, read_lua_name(r)));
        has_more = !is_varargs && accept_lua_token(r, ",");
    }
    expect_lua_token(r, ")");
    size_t locals_length = r->locals.length;
    enter_read_locals(r, function->left = parameters.first);
    function->body = read_lua_function_body(r);
    leave_read_locals(r, locals_length);
    expect_lua_token(r, "end");
    return function;
}

static void read_function_statement(LuaReader *r, LuaNode *statement)
{
    statement->flags = FUNCTION_STATEMENT;
    statement->left = read_lua_variable(r);
    bool has_self = false;
    while (!has_self && ((has_self = accept_lua_token(r, ":")) || accept_lua_token(r, "."))) {
        statement->left = read_lua_member(r, statement->left);
    }
    statement->right = read_lua_function(r, has_self);
}

// Reads the names of a `local` or a `for`. Only the last can be a constant that takes no register.
static void read_declared_names(LuaReader *r, LuaNode *statement)
{
    LuaList names = {0};
    do {
        list_add(&names, new_read_local(r, read_lua_name(r)));
        statement->flags &= (uint16_t)~LOCAL_CONST;
        if (accept_lua_token(r, "<")) {
            statement->flags |= name_is(read_lua_name(r), "close") ? LOCAL_CLOSE : LOCAL_CONST;
            expect_lua_token(r, ">");
        }
    } while (accept_lua_token(r, ","));
    statement->left = names.first;
}

static void read_local_statement(LuaReader *r, LuaNode *statement)
{
    if (accept_lua_token(r, "function")) {
        statement->flags = FUNCTION_STATEMENT;
        enter_read_locals(r, statement->left = new_read_local(r, read_lua_name(r)));
        statement->right = read_lua_function(r, false);
        return;
    }
    read_declared_names(r, statement);
    statement->right = accept_lua_token(r, "=") ? read_lua_expressions(r) : NULL;
    enter_read_locals(r, statement->left);
}

static void read_do_statement(LuaReader *r, LuaNode *statement)
{
    statement->body = read_lua_block(r);
    expect_lua_token(r, "end");
}

static void read_if_statement(LuaReader *r, LuaNode *branch)
{
    for (;; branch = branch->right = new_read_node(r, STAT_IF)) {
        branch->left = read_lua_expression(r);
        expect_lua_token(r, "then");
        branch->body = read_lua_block(r);
        if (!accept_lua_token(r, "elseif")) {
            break;
        }
    }
    branch->right = accept_lua_token(r, "else") ? read_lua_block(r) : NULL;
    expect_lua_token(r, "end");
}

// The condition of a `repeat` sees the locals of its body, so it is read here too.
static void read_loop_body(LuaReader *r, LuaNode *loop, const LuaNode *variables)
{
    size_t locals_length = r->locals.length;
    bool is_in_loop = r->is_in_loop;
    enter_read_locals(r, variables);
    r->is_in_loop = true;
    loop->body = read_lua_statements(r);
    r->is_in_loop = is_in_loop;
    expect_lua_token(r, loop->kind == STAT_REPEAT ? "until" : "end");
    if (loop->kind == STAT_REPEAT) {
        loop->left = read_lua_expression(r);
    }
    leave_read_locals(r, locals_length);
}

static void read_while_statement(LuaReader *r, LuaNode *loop)
{
    loop->left = read_lua_expression(r);
    expect_lua_token(r, "do");
    read_loop_body(r, loop, NULL);
}

static void read_repeat_statement(LuaReader *r, LuaNode *loop)
{
    read_loop_body(r, loop, NULL);
}

static void read_for_statement(LuaReader *r, LuaNode *loop)
{
    read_declared_names(r, loop);
    if (!accept_lua_token(r, "in")) {
        expect_lua_token(r, "=");
        loop->kind = STAT_FOR_RANGE;
    }
    loop->right = read_lua_expressions(r);
    expect_lua_token(r, "do");
    read_loop_body(r, loop, loop->left);
}

static void read_return_statement(LuaReader *r, LuaNode *statement)
{
    statement->left = is_at_end_of_block(r) || raw_token_is(&r->token, ";") ? NULL : read_lua_expressions(r);
}

static void read_break_statement(LuaReader *r, LuaNode *statement)
{
    (void)statement;
    if (!r->is_in_loop) {
        give_up_reading(r);
    }
}

static Symbol *read_label_name(LuaReader *r)
{
    if (!r->target->has_goto) {
        give_up_reading(r);
    }
    Symbol *label = ARENA_NEW(&r->unit->arena, Symbol);
    label->kind = SYMBOL_LABEL;
    label->name = read_lua_name(r);
    return label;
}

static void read_goto_statement(LuaReader *r, LuaNode *jump)
{
    jump->symbol = read_label_name(r);
    Symbol *const *labels = BUFFER_ITEMS(&r->labels, Symbol *);
    for (size_t i = BUFFER_COUNT(&r->labels, Symbol *); i > r->first_label; i--) {
        if (labels[i - 1]->name == jump->symbol->name) {
            jump->symbol = labels[i - 1];
            return;
        }
    }
    BUFFER_PUSH(&r->gotos, LuaNode *) = jump;
}

static void read_label_statement(LuaReader *r, LuaNode *statement)
{
    Symbol *label = statement->symbol = read_label_name(r);
    expect_lua_token(r, "::");
    BUFFER_PUSH(&r->labels, Symbol *) = label;
    LuaNode **gotos = BUFFER_ITEMS(&r->gotos, LuaNode *);
    size_t kept = r->first_goto;
    for (size_t i = kept; i < BUFFER_COUNT(&r->gotos, LuaNode *); i++) {
        if (gotos[i]->symbol->name == label->name) {
            gotos[i]->symbol = label;
        } else {
            gotos[kept++] = gotos[i];
        }
    }
    r->gotos.length = kept * sizeof(LuaNode *);
}

static LuaNode *read_call_or_assignment(LuaReader *r)
{
    LuaNode *first = read_lua_chain(r);
    if (is_call(first)) {
        return first;
    }
    LuaNode *assignment = new_read_node(r, STAT_ASSIGN);
    assignment->left = first;
    for (LuaNode *target = first; accept_lua_token(r, ","); target = target->next) {
        target->next = read_lua_chain(r);
    }
    expect_lua_token(r, "=");
    assignment->right = read_lua_expressions(r);
    return assignment;
}

static LuaNode *read_lua_statement(LuaReader *r)
{
    static const struct {
        const char *opening;
        LuaKind kind;
        void (*read_rest)(LuaReader *r, LuaNode *statement);
    } FORMS[] = {
        {"local", STAT_LOCAL, read_local_statement}, {"function", STAT_ASSIGN, read_function_statement},
        {"do", STAT_DO, read_do_statement},          {"if", STAT_IF, read_if_statement},
        {"while", STAT_WHILE, read_while_statement}, {"repeat", STAT_REPEAT, read_repeat_statement},
        {"for", STAT_FOR_IN, read_for_statement},    {"return", STAT_RETURN, read_return_statement},
        {"break", STAT_BREAK, read_break_statement}, {"goto", STAT_GOTO, read_goto_statement},
        {"::", STAT_LABEL, read_label_statement},
    };
    for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++) {
        if (accept_lua_token(r, FORMS[i].opening)) {
            LuaNode *statement = new_read_node(r, FORMS[i].kind);
            FORMS[i].read_rest(r, statement);
            return statement;
        }
    }
    return read_call_or_assignment(r);
}
