// Works out which values are surely strings, numbers or lists of constants, so that an interpolation or a
// search can do less with them. It knows literals, loop counters, the variables that keep a string as their
// first value, and `..` on those.
#include "backend/lower/expressions/expressions.h"

enum {
    MAX_KNOWN_DEPTH = 6
};

static KnownType type_at_depth(Lowering *l, IrNode *node, int depth);

// On LuaJIT, `1LL` is no number.
static KnownType type_of_numeral(const char *text, size_t length)
{
    return (text[length - 1] | 0x20) == 'l' ? UNKNOWN_TYPE : SURELY_NUMBER;
}

static KnownType type_of_variable(const Lowering *l, const IrNode *name)
{
    const Symbol *symbol =
        name->role == ROLE_READS && name->definition ? l->symbols[name->definition->id] : NULL;
    return !symbol              ? UNKNOWN_TYPE
           : symbol->is_string  ? SURELY_STRING
           : symbol->is_counter ? SURELY_NUMBER
                                : UNKNOWN_TYPE;
}

// `test and a or b` is a or b.
static KnownType type_of_choice(Lowering *l, IrNode *node, int depth)
{
    IrNode *left = node->binary.left;
    if (node->op != OP_OR || left->kind != IR_BINARY || left->op != OP_AND) {
        return UNKNOWN_TYPE;
    }
    KnownType type = type_at_depth(l, node->binary.right, depth);
    return type_at_depth(l, left->binary.right, depth) == type ? type : UNKNOWN_TYPE;
}

static KnownType type_at_depth(Lowering *l, IrNode *node, int depth)
{
    switch (depth++ < MAX_KNOWN_DEPTH ? node->kind : IR_ERROR) {
    case IR_STRING:
    case IR_INTERPOLATION:
        return SURELY_STRING;
    case IR_NUMBER:
        return type_of_numeral(node->text.bytes, node->text.length);
    case IR_NAME:
        return type_of_variable(l, node);
    case IR_PARENTHESES:
        return node->operand ? type_at_depth(l, node->operand, depth) : UNKNOWN_TYPE;
    case IR_BINARY:
        return type_of_choice(l, node, depth);
    case IR_CONCAT:
        IR_FOR_EACH (part, node->items) {
            if (type_at_depth(l, part, depth) == UNKNOWN_TYPE) {
                return UNKNOWN_TYPE;
            }
        }
        return SURELY_STRING;
    case IR_IF:
    case IR_SWITCH:
        // A goto could leave a branch before it has given its value.
        return !l->label_count && is_always_string(l->unit, node) ? SURELY_STRING : UNKNOWN_TYPE;
    default:
        return UNKNOWN_TYPE;
    }
}

KnownType known_type(Lowering *l, IrNode *node)
{
    return type_at_depth(l, node, 0);
}

void note_type(Symbol *variable, KnownType type)
{
    variable->is_string = variable->is_fixed && type == SURELY_STRING;
}

KnownType type_of_items(const LuaNode *list)
{
    const LuaNode *item = list->kind == EXPR_TABLE ? list->left
                          : list->kind == EXPR_SYMBOL && list->symbol->is_constant_list
                              ? list->symbol->constant_items
                              : NULL;
    KnownType type = UNKNOWN_TYPE;
    for (; item; item = item->next) {
        if (item->kind == STAT_COMMENT) {
            continue;
        }
        KnownType own = item->kind == EXPR_STRING   ? SURELY_STRING
                        : item->kind == EXPR_NUMBER ? type_of_numeral(item->text.bytes, item->text.length)
                                                    : UNKNOWN_TYPE;
        if (own == UNKNOWN_TYPE || (type != UNKNOWN_TYPE && own != type)) {
            return UNKNOWN_TYPE;
        }
        type = own;
    }
    return type;
}

void note_constant_list(Symbol *variable, const Definition *definition, const LuaNode *value)
{
    if (value->kind == EXPR_TABLE && variable->is_fixed && !definition->may_escape &&
        type_of_items(value) != UNKNOWN_TYPE) {
        variable->is_constant_list = true;
        variable->constant_items = value->left;
    }
}
