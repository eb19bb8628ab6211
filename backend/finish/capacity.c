// Reports a function that is too large for Lua's bytecode. Only a generated program comes near these limits,
// so the finisher sends only large functions here. Instructions are estimated from below, so a body that is
// somewhat over the limit may get past.
#include "backend/finish/finish.h"

typedef struct Capacity {
    Unit *unit;
    const Target *target;
    Buffer pending;      // of LuaNode *
    NameTable constants; // the distinct strings, where their number is limited
    int instructions, locals, functions;
    int jumps; // that wait for the end of a loop or for a label
} Capacity;

static void require_at_most(Capacity *c, int count, int limit, const LuaNode *node, const char *what)
{
    if (count > limit) {
        unit_error(c->unit, rest_of_line(c->unit, node->offset),
                   "this function has more %s than %s allows (%d)", what, c->target->title, limit);
        unit_hint(c->unit, "split it into several functions");
        unit_stop(c->unit);
    }
}

static void count_constant(Capacity *c, const LuaNode *node, const char *text, size_t length)
{
    if (c->target->max_constants) {
        names_intern(&c->constants, text, length);
        int count = (int)BUFFER_COUNT(&c->constants.by_id, Name *) + c->functions;
        require_at_most(c, count, c->target->max_constants, node, "constants");
    }
}

static void push_list(Capacity *c, LuaNode *nodes)
{
    LUA_FOR_EACH (node, nodes) {
        BUFFER_PUSH(&c->pending, LuaNode *) = node;
    }
}

// A constant or a variable needs an instruction to get it into a register. Any other value is computed there.
static void push_values(Capacity *c, LuaNode *values)
{
    LUA_FOR_EACH (value, values) {
        c->instructions += value->kind == EXPR_SYMBOL || (is_constant(value) && value->kind != EXPR_NIL);
    }
    push_list(c, values);
}

// LuaJIT keeps a table's constant part whole, at no cost in instructions or constants.
static void push_items(Capacity *c, LuaNode *items)
{
    LUA_FOR_EACH (item, items) {
        bool is_pair = item->kind == EXPR_PAIR;
        bool is_plain = is_pair ? is_constant(item->left) && is_constant(item->right) : is_constant(item);
        c->instructions += item->kind != STAT_COMMENT && (is_plain ? !c->target->max_constants : is_pair);
        if (!is_plain) {
            BUFFER_PUSH(&c->pending, LuaNode *) = item;
        }
    }
}

static int operation_cost(const Capacity *c, const LuaNode *node)
{
    if (node->op == OP_AND || node->op == OP_OR) {
        return is_constant(node->left) ? 0 : node->left->kind == EXPR_BINARY ? 0 : 2;
    }
    bool may_fold = is_constant(node->right) && (is_constant(node->left) || is_compound(node->left));
    return may_fold ? 0 : ir_is_comparison(node->op) || c->target->has_attributes ? 2 : 1;
}

static void count_expression(Capacity *c, LuaNode *node)
{
    switch (node->kind) {
    case EXPR_STRING:
        count_constant(c, node, node->text.bytes, node->text.length);
        break;
    case EXPR_GLOBAL:
        c->instructions++;
        count_constant(c, node, node->name->text, node->name->length);
        break;
    case EXPR_FIELD:
        c->instructions++;
        count_constant(c, node, node->field.name->text, node->field.name->length);
        push_list(c, node->left);
        break;
    case EXPR_METHOD_CALL:
    case EXPR_CALL:
        c->instructions += node->kind == EXPR_METHOD_CALL || node->left->kind == EXPR_SYMBOL ? 2 : 1;
        push_list(c, node->left);
        push_values(c, node->right);
        break;
    case EXPR_BINARY:
    case EXPR_INDEX:
    case EXPR_PAIR:
        c->instructions += node->kind == EXPR_BINARY ? operation_cost(c, node) : node->kind == EXPR_INDEX;
        push_list(c, node->left);
        push_list(c, node->right);
        break;
    case EXPR_UNARY:
    case EXPR_ONE:
        push_list(c, node->left);
        break;
    case EXPR_CONCAT:
        push_values(c, node->left);
        break;
    case EXPR_TABLE:
        c->instructions++;
        push_items(c, node->left);
        break;
    case EXPR_FUNCTION:
        c->instructions++;
        require_at_most(c, ++c->functions, MAX_LUA_INNER_FUNCTIONS, node, "functions in it");
        count_constant(c, node, "", 0);
        break;
    default:
        break;
    }
}

static void count_pending(Capacity *c)
{
    while (c->pending.length) {
        count_expression(c, BUFFER_POP(&c->pending, LuaNode *));
    }
}

static void count_locals(Capacity *c, const LuaNode *statement, int hidden)
{
    c->locals += hidden;
    LUA_FOR_EACH (name, statement->left) {
        c->locals++;
    }
    require_at_most(c, c->locals, MAX_LUA_DECLARATIONS, statement, "variables and intermediate values");
}

static void require_short_jump(Capacity *c, const LuaNode *statement, int start, int limit)
{
    if (c->instructions - start > limit) {
        unit_error(c->unit, rest_of_line(c->unit, statement->offset), "this is too long for %s to jump over",
                   c->target->title);
        unit_hint(c->unit, "move a part of it into a function");
        unit_stop(c->unit);
    }
}

static void count_block(Capacity *c, LuaNode *statements);

static void count_loop(Capacity *c, LuaNode *loop)
{
    bool is_for = loop->kind == STAT_FOR_RANGE || loop->kind == STAT_FOR_IN;
    if (is_for) {
        count_locals(c, loop, loop->kind == STAT_FOR_IN && c->target->has_attributes ? 4 : 3);
        push_values(c, loop->right);
        count_pending(c);
    } else {
        push_list(c, loop->left);
    }
    int start = c->instructions;
    int jumps = c->jumps;
    count_pending(c);
    count_block(c, loop->body);
    require_short_jump(c, loop, start, is_for ? c->target->max_for_body : c->target->max_jump);
    c->instructions += 2;
    c->jumps = jumps;
}

static void count_if(Capacity *c, LuaNode *first)
{
    int start = 0;
    for (LuaNode *branch = first; branch; branch = else_if(branch)) {
        push_list(c, branch->left);
        count_pending(c);
        c->instructions += branch->left->kind == EXPR_BINARY || is_constant(branch->left) ? 0 : 2;
        int body_start = c->instructions;
        count_block(c, branch->body);
        require_short_jump(c, branch, body_start, c->target->max_jump);
        c->instructions += branch->right != NULL;
        start = branch == first ? c->instructions : start;
        if (!else_if(branch)) {
            count_block(c, branch->right);
        }
    }
    require_short_jump(c, first, start, c->target->max_jump);
}

static void count_statement(Capacity *c, LuaNode *statement)
{
    switch (statement->kind) {
    case STAT_LOCAL:
        if (!(statement->flags & LOCAL_CONST)) {
            count_locals(c, statement, 0);
            push_values(c, statement->right);
        } else {
            push_list(c, statement->right);
        }
        break;
    case STAT_ASSIGN:
        push_list(c, statement->left);
        (statement->left->kind == EXPR_SYMBOL ? push_values : push_list)(c, statement->right);
        break;
    case STAT_RETURN:
        c->instructions++;
        push_list(c, statement->left);
        break;
    case STAT_DO:
        count_block(c, statement->body);
        break;
    case STAT_IF:
        count_if(c, statement);
        break;
    case STAT_WHILE:
    case STAT_REPEAT:
    case STAT_FOR_RANGE:
    case STAT_FOR_IN:
        count_loop(c, statement);
        break;
    case STAT_BREAK:
    case STAT_GOTO:
        c->jumps += c->target->has_goto;
        require_at_most(c, c->jumps, MAX_LUA_DECLARATIONS, statement, "jumps to one place");
        break;
    case EXPR_CALL:
    case EXPR_METHOD_CALL:
        count_expression(c, statement);
        break;
    default:
        break;
    }
    count_pending(c);
}

static void count_block(Capacity *c, LuaNode *statements)
{
    int jumps = c->jumps;
    int labels = 0;
    LUA_FOR_EACH (statement, statements) {
        count_statement(c, statement);
        if (statement->kind == STAT_LABEL) {
            require_at_most(c, ++labels, MAX_LUA_DECLARATIONS, statement, "labels in a block");
            c->jumps = jumps;
        }
    }
}

void check_capacity(Unit *unit, const Target *target, LuaNode *body)
{
    Buffer empty = buffer_new(&unit->arena);
    Capacity capacity = {.unit = unit, .target = target, .pending = empty, .constants.by_id = empty};
    count_block(&capacity, body);
    buffer_free(&capacity.pending);
}
