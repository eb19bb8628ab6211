// Counts the instructions of variables, members, calls and tables.
#include "backend/finish/bytecode/bytecode.h"
#include "ir/support/text.h"

// Since 5.4, only a string up to this long can be a key inside an instruction.
enum {
    MAX_SHORT_STRING_BYTES = 40
};

// LuaJIT lists the index of a last item that has any number of values as this much more.
#define JIT_OPEN_INDEX_BIAS 4503599627370496.0

static HeldValue held_as(const Coder *c, Holding how)
{
    return (HeldValue){.how = how, .base = c->function->free_register};
}

// Each function between here and the variable's own gets it as an upvalue, unless it has it already.
static void capture_variable(Coder *c, Symbol *symbol)
{
    CodedFunction *owner = c->function;
    for (; owner->depth > symbol->function_depth; owner = owner->outer) {
        owner->upvalues += owner->id > symbol->counted_in;
    }
    symbol->counted_in = c->function->id;
    CodedBlock *block = owner->block;
    while (block->locals > (int)symbol->stamp) {
        block = block->outer;
    }
    block->is_captured = true;
}

static HeldValue held_variable(Coder *c, Symbol *symbol)
{
    HeldValue value = held_as(c, HELD_IN_LOCAL);
    if (symbol->constant) {
        value.how = symbol->constant->how;
        value.integer = symbol->constant->integer;
        value.is_named_constant = true;
    } else if (symbol->function_depth == c->function->depth) {
        value.local = (int)symbol->stamp;
    } else {
        capture_variable(c, symbol);
        value.how = HELD_IN_UPVALUE;
    }
    return value;
}

static bool is_listed_key(Coder *c, const HeldValue *key)
{
    // The first byte of the string is its type.
    return key->how == HELD_STRING && !has_jumps(key) && list_constant(c, key) <= MAX_OPERAND &&
           (c->is_jit || key->string->length - 1 <= MAX_SHORT_STRING_BYTES);
}

static void hold_table(Coder *c, HeldValue *table)
{
    if (table->how != HELD_IN_UPVALUE || c->version < 52) {
        hold_in_any_register(c, table);
    }
}

static void index_held(Coder *c, HeldValue *table, HeldValue *key)
{
    bool is_listed = (c->version >= 54 || c->is_jit) && is_listed_key(c, key);
    bool loads_table = c->version >= 54 && !is_listed && table->how == HELD_IN_UPVALUE;
    if (c->version < 54 && !c->is_jit) {
        hold_as_operand(c, key);
    } else if (!is_listed) {
        add_instructions(c, loads_table);
        if (!is_whole_number(key, 0, MAX_OPERAND) || (key->how != HELD_INTEGER && !c->is_jit)) {
            hold_in_any_register(c, key);
        }
    }
    reserve_registers(c, table->base + (loads_table || table->how == HELD_IN_TEMPORARY) +
                             (key->how == HELD_IN_TEMPORARY));
    *table = (HeldValue){.how = HELD_IN_TABLE, .is_listed = is_listed, .base = table->base};
}

static void count_field(Coder *c, HeldValue *table, const char *name, size_t length)
{
    hold_table(c, table);
    HeldValue key = held_string(c, name, length);
    index_held(c, table, &key);
}

static void count_global(Coder *c, const Name *name, HeldValue *value)
{
    if (c->version == 51) {
        size_t length = strcspn(name->text, "."); // finish.c writes `_G.arg` as one name
        *value = held_string(c, name->text, length);
        list_constant(c, value);
        value->how = HELD_IN_GLOBAL;
        if (length < name->length) {
            count_field(c, value, name->text + length + 1, name->length - length - 1);
        }
        return;
    }
    *value = c->environment ? held_variable(c, c->environment) : held_as(c, HELD_IN_UPVALUE);
    if (!name_is(name, "_ENV")) {
        count_field(c, value, name->text, name->length);
    }
}

static void count_method_lookup(Coder *c, HeldValue *object, const Name *name)
{
    hold_in_any_register(c, object);
    int first_argument = object->base + 2 + c->is_jit;
    reserve_registers(c, first_argument);
    HeldValue key = held_string(c, name->text, name->length);
    if (c->version < 55 && !c->is_jit) {
        hold_as_operand(c, &key);
        add_instructions(c, 1);
    } else {
        bool is_listed = is_listed_key(c, &key);
        require_registers(c, first_argument + !is_listed);
        add_instructions(c, !is_listed ? 3 : c->is_jit ? 2 : 1);
    }
    c->function->free_register = first_argument;
}

static void count_call(Coder *c, const LuaNode *call, HeldValue *callee)
{
    if (call->kind == EXPR_METHOD_CALL) {
        count_method_lookup(c, callee, call->method.name);
    } else {
        hold_in_next_register(c, callee);
        reserve_registers(c, callee->base + 1 + c->is_jit); // with 64-bit pointers, a frame takes two
    }
    HeldValue last;
    if (count_values(c, call->right, &last) && !is_held_open(&last)) {
        hold_in_next_register(c, &last);
    }
    add_instructions(c, 1);
    *callee = (HeldValue){.how = HELD_BY_CALL, .base = callee->base};
    c->function->free_register = callee->base + 1;
}

// Counts what comes after the node's left side, which is `value`.
static void count_suffix(Coder *c, const LuaNode *node, HeldValue *value)
{
    HeldValue right;
    switch (node->kind) {
    case EXPR_FIELD:
        count_field(c, value, node->field.name->text, node->field.name->length);
        break;
    case EXPR_INDEX:
        hold_table(c, value);
        count_value(c, node->right, &right);
        settle_held(c, &right);
        index_held(c, value, &right);
        break;
    case EXPR_BINARY:
        begin_operation(c, node->op, value);
        count_value(c, node->right, &right);
        end_operation(c, node->op, value, &right);
        break;
    default:
        count_call(c, node, value);
    }
}

// One instruction joins all the parts, and those of a last part that is a concatenation too.
static void count_concat(Coder *c, const LuaNode *parts, HeldValue *value)
{
    int base = c->function->free_register;
    count_values(c, parts, value);
    hold_in_next_register(c, value);
    add_instructions(c, value->op != OP_CONCAT);
    *value = (HeldValue){
        .how = c->version >= 54 ? HELD_IN_TEMPORARY : HELD_ANYWHERE, .op = OP_CONCAT, .base = base};
    c->function->free_register = base + 1;
}

// Lua stores a table's items in batches. It takes a second instruction to say where a late batch goes.
static void store_batch(Coder *c, int stored, int batch_size)
{
    int max_stored = c->version >= 55 ? 1023 : c->version == 54 ? MAX_OPERAND : 510 * batch_size;
    add_instructions(c, stored > max_stored ? 2 : 1);
}

static int batch_size_of(const Coder *c)
{
    int free_registers = MAX_OPERAND - c->function->free_register;
    return c->version < 55         ? ITEMS_PER_FLUSH
           : free_registers >= 160 ? free_registers / 5
           : free_registers >= 80  ? 10
                                   : 1;
}

static const LuaNode *skip_comments(const LuaNode *item)
{
    while (item && item->kind == STAT_COMMENT) {
        item = item->next;
    }
    return item;
}

static void count_constructor(Coder *c, const LuaNode *items, HeldValue *table)
{
    CodedFunction *f = c->function;
    add_instructions(c, c->version >= 54 ? 2 : 1);
    reserve_registers(c, table->base + 1);
    int batch_size = batch_size_of(c);
    int stored = 0;
    int waiting = 0;
    for (const LuaNode *item = skip_comments(items); item; item = skip_comments(item->next)) {
        HeldValue value;
        if (item->kind == EXPR_PAIR) {
            HeldValue member = held_as(c, HELD_IN_LOCAL); // like a local, the table takes no more room
            count_value(c, item->left, &value);
            settle_held(c, &value);
            index_held(c, &member, &value);
            count_value(c, item->right, &value);
            store_held(c, &member, &value);
        } else {
            count_value(c, item, &value);
            hold_in_next_register(c, &value);
            waiting++;
        }
        if (waiting == batch_size || (waiting && !skip_comments(item->next))) {
            store_batch(c, stored, batch_size);
            stored += waiting;
            waiting = 0;
        }
        f->free_register = table->base + 1 + waiting;
    }
}

// LuaJIT copies a table's constant part from a template, which is one constant, and stores each other item.
static void count_jit_constructor(Coder *c, const LuaNode *items, HeldValue *table)
{
    CodedFunction *f = c->function;
    add_instructions(c, 1);
    reserve_registers(c, table->base + 1);
    int start = f->position;
    int next_index = 1;
    bool has_template = false;
    for (const LuaNode *item = skip_comments(items); item; item = skip_comments(item->next)) {
        f->free_register = table->base + 1;
        HeldValue member = held_as(c, HELD_IN_LOCAL); // like a local, the table takes no more room
        HeldValue key = held_as(c, HELD_FLOAT);
        HeldValue value;
        if (item->kind == EXPR_PAIR) {
            count_value(c, item->left, &key);
            settle_held(c, &key);
        } else {
            key.number = next_index++;
        }
        bool has_constant_key = is_held_constant(&key);
        if (!has_constant_key) {
            index_held(c, &member, &key);
        }
        count_value(c, item->kind == EXPR_PAIR ? item->right : item, &value);
        bool is_in_template =
            has_constant_key && key.how != HELD_NIL && (key.how == HELD_STRING || is_held_constant(&value));
        if (is_in_template && !has_template) {
            list_unique_constant(c, false);
            has_template = true;
        }
        if (item->kind != EXPR_PAIR && is_held_open(&value) && !skip_comments(item->next)) {
            key.number += JIT_OPEN_INDEX_BIAS;
            list_constant(c, &key);
            add_instructions(c, 1);
        } else if (!is_in_template || !is_held_constant(&value)) {
            hold_in_any_register(c, &value);
            if (has_constant_key) {
                member.base += value.how == HELD_IN_TEMPORARY;
                index_held(c, &member, &key);
            }
            add_instructions(c, 1);
        }
    }
    table->how = f->position == start ? HELD_ANYWHERE : HELD_IN_TEMPORARY;
    f->free_register = table->base + 1;
}

static void count_closure(Coder *c, const LuaNode *parameters, const LuaNode *body, HeldValue *value)
{
    count_function(c, parameters, body);
    *value = held_as(c, HELD_ANYWHERE);
    if (c->version >= 52) {
        hold_in_next_register(c, value);
    }
}

// Helpers stand at the top of the file, so their instructions are under no jump. But they have functions, and
// end in the globals that they take, whose names are listed.
static void count_helper(Coder *c, const LuaNode *helper, HeldValue *value)
{
    const char *globals = helper->text.bytes;
    for (const char *end = globals; (end = strstr(end, "end")) != NULL; end++) {
        globals = end + strlen("end");
    }
    if (globals != helper->text.bytes) {
        count_closure(c, NULL, NULL, value);
    }
    for (size_t length; *globals; globals += length ? length : 1) {
        length = strspn(globals, "abcdefghijklmnopqrstuvwxyz");
        if (length > strlen("and")) {
            HeldValue name = held_string(c, globals, length);
            list_constant(c, &name);
        }
    }
}

static void count_leftmost(Coder *c, const LuaNode *node, HeldValue *value)
{
    *value = held_as(c, HELD_IN_TEMPORARY);
    switch (node->kind) {
    case EXPR_NIL:
    case EXPR_TRUE:
    case EXPR_FALSE:
        value->how = node->kind == EXPR_NIL ? HELD_NIL : node->kind == EXPR_TRUE ? HELD_TRUE : HELD_FALSE;
        break;
    case EXPR_NUMBER:
    case EXPR_INTEGER:
        if (node->kind == EXPR_NUMBER && (node->text.bytes[node->text.length - 1] | 0x20) == 'l') {
            list_unique_constant(c, false);
            add_instructions(c, 1);
            value->how = HELD_ANYWHERE;
        } else {
            *value = held_numeral(c, node);
        }
        break;
    case EXPR_STRING:
        *value = held_string(c, node->text.bytes, node->text.length);
        break;
    case EXPR_VARARGS:
        require_registers(c, value->base + 1);
        add_instructions(c, 1);
        value->how = HELD_BY_VARARGS;
        break;
    case EXPR_SYMBOL:
        if (node->symbol->kind == SYMBOL_LIBRARY) {
            count_global(c, node->symbol->name, value);
        } else {
            *value = held_variable(c, node->symbol);
        }
        break;
    case EXPR_GLOBAL:
        count_global(c, node->name, value);
        break;
    case EXPR_UNARY:
        count_value(c, node->left, value);
        count_unary(c, node->op, value);
        break;
    case EXPR_ONE:
        count_value(c, node->left, value);
        read_held(c, value);
        break;
    case EXPR_CONCAT:
        count_concat(c, node->left, value);
        break;
    case EXPR_TABLE:
        (c->is_jit ? count_jit_constructor : count_constructor)(c, node->left, value);
        break;
    case EXPR_FUNCTION:
        count_closure(c, node->left, node->body, value);
        break;
    case EXPR_HELPER:
        count_helper(c, node, value);
        break;
    default: // A macro's Lua counts only once it is printed; see reread/.
        value->how = HELD_ANYWHERE;
    }
}

// A long chain or sum leans to the left, so this walks down that side without recursion.
void count_value(Coder *c, const LuaNode *node, HeldValue *value)
{
    size_t base = c->stack.length;
    for (; nests_to_the_left(node); node = node->left) {
        BUFFER_PUSH(&c->stack, const LuaNode *) = node;
    }
    c->operand_offset = node->offset;
    count_leftmost(c, node, value);
    while (c->stack.length > base) {
        count_suffix(c, BUFFER_POP(&c->stack, const LuaNode *), value);
    }
}

int count_values(Coder *c, const LuaNode *nodes, HeldValue *last)
{
    int count = 0;
    for (const LuaNode *node = nodes; node; node = node->next, count++) {
        count_value(c, node, last);
        if (node->next) {
            hold_in_next_register(c, last);
        }
    }
    return count;
}
