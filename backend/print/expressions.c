// Prints Lua's expressions, with the parentheses that they need.
#include "backend/print/print.h"

// A longer list, or one with more than leaves in it, has a line for each item.
enum {
    MAX_ITEMS_ON_ONE_LINE = 8
};

static void print_leftmost(Writer *w, LuaNode *node);
static void print_run(Writer *w, LuaNode *node);

// For a node that does not nest to the left. Most are variables, which take no call.
static inline void print_start(Writer *w, LuaNode *node)
{
    write_position(w, node->offset);
    if (node->kind == EXPR_SYMBOL) {
        print_name(w, node->symbol->spelling);
    } else {
        print_leftmost(w, node);
    }
}

static inline void print_bare(Writer *w, LuaNode *node)
{
    if (nests_to_the_left(node)) {
        print_run(w, node);
    } else {
        print_start(w, node);
    }
}

void print_list(Writer *w, LuaNode *nodes)
{
    LUA_FOR_EACH (node, nodes) {
        print_bare(w, node);
        if (node->next) {
            write_sign(w, ", ");
        }
    }
}

static bool is_name_key(const Writer *w, const LuaNode *key)
{
    return key->kind == EXPR_STRING && is_lua_name(key->text.bytes, key->text.length) &&
           !(w->options->target->reserves_global && key->text.length == strlen("global") &&
             memcmp(key->text.bytes, "global", key->text.length) == 0);
}

static void print_bracketed(Writer *w, LuaNode *key)
{
    write_byte(w, '[');
    print_expression(w, key, PRECEDENCE_ANY);
    write_byte(w, ']');
}

static void print_item(Writer *w, LuaNode *item)
{
    if (item->kind != EXPR_PAIR) {
        print_expression(w, item, PRECEDENCE_ANY);
        return;
    }
    write_position(w, item->offset);
    if (is_name_key(w, item->left)) {
        write_token(w, item->left->text.bytes, item->left->text.length);
    } else {
        print_bracketed(w, item->left);
    }
    write_sign(w, " = ");
    print_expression(w, item->right, PRECEDENCE_ANY);
}

static bool fits_on_one_line(const LuaNode *table)
{
    int count = 0;
    LUA_FOR_EACH (item, table->left) {
        LuaKind kind = item->kind == EXPR_PAIR ? item->right->kind : item->kind;
        count += item->kind == EXPR_PAIR && kind != EXPR_NIL ? 2 : 1;
        if (count > MAX_ITEMS_ON_ONE_LINE || kind == EXPR_TABLE || kind == EXPR_FUNCTION ||
            kind == STAT_COMMENT) {
            return false;
        }
    }
    return true;
}

static void print_table(Writer *w, LuaNode *table)
{
    bool is_readable = w->options->layout == LAYOUT_READABLE;
    bool has_lines = is_readable && !fits_on_one_line(table);
    write_byte(w, '{');
    w->indent += has_lines || !is_readable;
    LUA_FOR_EACH (item, table->left) {
        if (has_lines) {
            write_break(w);
        }
        if (item->kind == STAT_COMMENT) {
            print_comment(w, item);
            continue;
        }
        print_item(w, item);
        if (item->next) {
            write_byte(w, ',');
        }
        if (item->next && !has_lines) {
            write_gap(w);
        }
    }
    w->indent -= has_lines || !is_readable;
    if (has_lines) {
        write_break(w);
    }
    write_byte(w, '}');
}

static void print_unary(Writer *w, LuaNode *node)
{
    write_word(w, ir_operator_spelling(node->op));
    if (node->op == OP_NOT ||
        (node->op == OP_NEGATE && node->left->kind == EXPR_UNARY && node->left->op == OP_NEGATE)) {
        write_gap(w);
    }
    print_expression(w, node->left, PRECEDENCE_UNARY);
}

static void print_leftmost(Writer *w, LuaNode *node)
{
    switch (node->kind) {
    case EXPR_NIL:
        write_word(w, "nil");
        break;
    case EXPR_TRUE:
        write_word(w, "true");
        break;
    case EXPR_FALSE:
        write_word(w, "false");
        break;
    case EXPR_NUMBER:
        write_token(w, node->text.bytes, node->text.length);
        w->number_end = w->text.length;
        break;
    case EXPR_INTEGER:
        write_token(w, "0", 0);
        buffer_add_unsigned(&w->text, node->integer);
        w->number_end = w->text.length;
        break;
    case EXPR_STRING:
        print_string(w, node);
        break;
    case EXPR_VARARGS:
        write_word(w, "...");
        break;
    case EXPR_GLOBAL:
        print_name(w, node->name);
        break;
    case EXPR_HELPER:
        write_lines(w, node->text.bytes, node->text.length);
        break;
    case EXPR_RAW:
        print_raw_lua(w, node);
        break;
    case EXPR_UNARY:
        print_unary(w, node);
        break;
    case EXPR_ONE:
        write_byte(w, '(');
        print_expression(w, node->left, PRECEDENCE_ANY);
        write_byte(w, ')');
        break;
    case EXPR_CONCAT:
        LUA_FOR_EACH (part, node->left) {
            print_expression(w, part, PRECEDENCE_CONCAT + 1);
            if (part->next) {
                print_infix(w, "..");
            }
        }
        break;
    case EXPR_TABLE:
        print_table(w, node);
        break;
    default:
        write_word(w, "function");
        print_function_rest(w, node);
    }
}

static void print_arguments(Writer *w, LuaNode *arguments)
{
    if (w->is_minified && arguments && !arguments->next &&
        (arguments->kind == EXPR_STRING || arguments->kind == EXPR_TABLE)) {
        print_start(w, arguments);
        return;
    }
    write_byte(w, '(');
    print_list(w, arguments);
    write_byte(w, ')');
}

static void print_operator(Writer *w, IrOperator op)
{
#define SPACED(constant, spelling) [constant] = {" " spelling " ", sizeof(" " spelling)},
    static const struct {
        char text[23];
        uint8_t length;
    } SPACED_SPELLINGS[] = {IR_OPERATORS(SPACED)};
    if (w->is_minified) {
        write_word(w, ir_operator_spelling(op));
    } else {
        buffer_add_few(&w->text, SPACED_SPELLINGS[op].text, SPACED_SPELLINGS[op].length, sizeof(uint64_t));
    }
}

// Prints what comes after the node's left side.
static void print_suffix(Writer *w, LuaNode *node)
{
    switch (node->kind) {
    case EXPR_FIELD:
        write_position(w, node->offset);
        write_byte(w, '.');
        buffer_add_name(&w->text, node->field.name);
        break;
    case EXPR_INDEX:
        write_position(w, node->offset);
        if (is_name_key(w, node->right)) {
            write_byte(w, '.');
            buffer_add(&w->text, node->right->text.bytes, node->right->text.length);
        } else {
            print_bracketed(w, node->right);
        }
        break;
    case EXPR_METHOD_CALL:
        write_position(w, node->offset);
        write_byte(w, ':');
        buffer_add_name(&w->text, node->method.name);
        print_arguments(w, node->right);
        break;
    case EXPR_CALL:
        print_arguments(w, node->right);
        break;
    default:
        print_operator(w, node->op);
        print_expression(w, node->right, precedence_for_right(node));
    }
}

// A long chain or sum leans to the left, so this walks down that side without recursion.
static void print_run(Writer *w, LuaNode *node)
{
    size_t base = w->stack.length;
    bool has_parentheses = false;
    for (;; node = node->left) {
        if (left_needs_parentheses(node)) {
            has_parentheses = true;
            write_byte(w, '(');
        }
        if (!nests_to_the_left(node->left)) {
            break;
        }
        BUFFER_PUSH(&w->stack, LuaNode *) = node;
    }
    print_start(w, node->left);
    for (;; node = BUFFER_POP(&w->stack, LuaNode *)) {
        if (has_parentheses && left_needs_parentheses(node)) {
            write_byte(w, ')');
        }
        print_suffix(w, node);
        if (w->stack.length == base) {
            return;
        }
    }
}

void print_expression(Writer *w, LuaNode *node, Precedence needed)
{
    if (needed != PRECEDENCE_ANY && precedence_of(node) < needed) {
        write_byte(w, '(');
        print_bare(w, node);
        write_byte(w, ')');
    } else {
        print_bare(w, node);
    }
}
