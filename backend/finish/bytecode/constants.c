// Keeps a function's list of constants. Only the first few hundred fit into an instruction; any later one
// takes another to load it.
#include <math.h>

#include "backend/finish/bytecode/bytecode.h"
#include "ir/support/text.h"

// A double holds every whole number up to this.
#define MAX_EXACT_DOUBLE 9007199254740992.0

enum {
    MAX_DECIMAL_EXPONENT = 400
};

typedef struct ListedConstant {
    const Name *key; // NULL for one that nothing shares
    int outer_index; // what Coder.indexes had for it before
} ListedConstant;

static const Name *intern_key(Coder *c, Holding how, const void *bytes, size_t length)
{
    c->key.length = 0;
    buffer_add_byte(&c->key, (char)('a' + how));
    buffer_add(&c->key, bytes, length);
    const Name *key = names_intern(&c->keys, c->key.bytes, c->key.length);
    while (BUFFER_COUNT(&c->indexes, int) <= key->id) {
        BUFFER_PUSH(&c->indexes, int) = 0;
    }
    return key;
}

static int append_constant(Coder *c, Buffer *list, ListedConstant constant)
{
    BUFFER_PUSH(list, ListedConstant) = constant;
    int count = (int)BUFFER_COUNT(list, ListedConstant);
    if (c->target->max_constants) {
        require_room(c, count, c->target->max_constants, "constants");
    }
    return count - 1;
}

int list_constant(Coder *c, const HeldValue *constant)
{
    bool is_number = constant->how == HELD_INTEGER || constant->how == HELD_FLOAT;
    const Name *key = constant->how == HELD_STRING
                          ? constant->string
                          : intern_key(c, constant->how, &constant->integer, is_number ? sizeof(int64_t) : 0);
    Buffer *list = &c->function->constants[c->is_jit && is_number];
    int *index = &BUFFER_ITEMS(&c->indexes, int)[key->id];
    if ((size_t)*index >= BUFFER_COUNT(list, ListedConstant) ||
        BUFFER_ITEMS(list, ListedConstant)[*index].key != key) {
        *index = append_constant(c, list, (ListedConstant){key, *index});
    }
    return *index;
}

void list_unique_constant(Coder *c, bool is_number)
{
    append_constant(c, &c->function->constants[is_number], (ListedConstant){0});
}

// Lua 5.3 and 5.4 have one table of indexes for a whole file. So they lose that of a constant which an inner
// function uses too, and list it again.
void forget_constants(Coder *c)
{
    for (int i = 0; i < 2; i++) {
        Buffer *list = &c->function->constants[i];
        while (list->length && c->version != 53 && c->version != 54) {
            ListedConstant constant = BUFFER_POP(list, ListedConstant);
            if (constant.key) {
                BUFFER_ITEMS(&c->indexes, int)[constant.key->id] = constant.outer_index;
            }
        }
        buffer_free(list);
    }
}

// Before 5.4, a string is listed as soon as it is read.
HeldValue held_string(Coder *c, const char *bytes, size_t length)
{
    HeldValue value = {.how = HELD_STRING, .base = c->function->free_register};
    value.string = intern_key(c, HELD_STRING, bytes, length);
    if (c->version < 54 && !c->is_jit) {
        list_constant(c, &value);
    }
    return value;
}

static double number_of(const HeldValue *value)
{
    return value->how == HELD_INTEGER ? (double)value->integer : value->number;
}

static bool is_exact_integer(double number)
{
    return number >= -MAX_EXACT_DOUBLE && number <= MAX_EXACT_DOUBLE && number == (double)(int64_t)number;
}

bool is_whole_number(const HeldValue *value, int low, int high)
{
    double number = is_held_number(value) ? number_of(value) : 0.5;
    return number >= low && number <= high && is_exact_integer(number);
}

static double raise_to_whole_power(double base, int exponent)
{
    double result = 1;
    for (int i = 0; i < (exponent < 0 ? -exponent : exponent); i++) {
        result *= base;
    }
    return exponent < 0 ? 1 / result : result;
}

// A float need not be rounded as Lua would: its value only tells whether it is whole, small, or another's
// equal.
static double scale_by_exponent(double number, const char *at, const char *end, int radix,
                                int fraction_digits)
{
    bool is_negative = at < end && at[1] == '-';
    int exponent = 0;
    for (; at < end; at++) {
        exponent = is_digit(*at) && exponent < MAX_DECIMAL_EXPONENT ? 10 * exponent + (*at - '0') : exponent;
    }
    exponent = (is_negative ? -exponent : exponent) - fraction_digits * (radix == 16 ? 4 : 1);
    double scale = raise_to_whole_power(radix == 16 ? 2 : 10, exponent < 0 ? -exponent : exponent);
    return exponent < 0 ? number / scale : number * scale;
}

HeldValue held_numeral(Coder *c, const LuaNode *numeral)
{
    HeldValue value = {.how = c->target->has_integers ? HELD_INTEGER : HELD_FLOAT,
                       .base = c->function->free_register};
    uint64_t whole = numeral->kind == EXPR_INTEGER ? numeral->integer : 0;
    double number = (double)whole;
    if (numeral->kind == EXPR_NUMBER) {
        const char *at = numeral->text.bytes;
        const char *end = at + numeral->text.length;
        int radix = numeral->text.length > 2 && (at[1] | 0x20) == 'x' ? 16 : 10;
        const char *point = NULL;
        for (at += radix == 16 ? 2 : 0; at < end && (*at | 0x20) != (radix == 16 ? 'p' : 'e'); at++) {
            int digit = is_digit(*at) ? *at - '0' : (*at | 0x20) - 'a' + 10;
            point = *at == '.' ? at : point;
            whole = *at == '.' ? whole : whole * (uint64_t)radix + (uint64_t)digit;
            number = *at == '.' ? number : number * radix + digit;
        }
        value.how = point || at < end || (radix == 10 && number > (double)INT64_MAX) ? HELD_FLOAT : value.how;
        number = scale_by_exponent(number, at, end, radix, point ? (int)(at - point) - 1 : 0);
    }
    if (value.how == HELD_INTEGER) {
        value.integer = (int64_t)whole;
    } else {
        value.number = number;
    }
    return value;
}

static uint64_t shift_left(uint64_t bits, int64_t count)
{
    return count <= -64 || count >= 64 ? 0 : count < 0 ? bits >> -count : bits << count;
}

static uint64_t fold_integers(IrOperator op, int64_t left, int64_t right)
{
    uint64_t a = (uint64_t)left;
    uint64_t b = (uint64_t)right;
    bool divides = (op == OP_FLOOR_DIVIDE || op == OP_MODULO) && right != -1;
    uint64_t quotient =
        divides ? (uint64_t)(left / right - (left % right && (left < 0) != (right < 0))) : 0 - a;
    switch (op) {
    case OP_ADD:
        return a + b;
    case OP_SUBTRACT:
        return a - b;
    case OP_MULTIPLY:
        return a * b;
    case OP_MODULO:
        return a - quotient * b;
    case OP_BIT_AND:
        return a & b;
    case OP_BIT_OR:
        return a | b;
    case OP_BIT_XOR:
        return a ^ b;
    case OP_BIT_NOT:
        return ~a;
    case OP_SHIFT_LEFT:
        return shift_left(a, right);
    case OP_SHIFT_RIGHT:
        return shift_left(a, (int64_t)(0 - b));
    default: // `//`, or a negation
        return quotient;
    }
}

static double round_down(double number)
{
    double whole = number > -MAX_EXACT_DOUBLE && number < MAX_EXACT_DOUBLE ? (double)(int64_t)number : number;
    return whole > number ? whole - 1 : whole;
}

static double fold_floats(IrOperator op, double a, double b)
{
    switch (op) {
    case OP_ADD:
        return a + b;
    case OP_SUBTRACT:
        return a - b;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return a / b;
    case OP_FLOOR_DIVIDE:
        return round_down(a / b);
    case OP_MODULO:
        return a - round_down(a / b) * b;
    case OP_POWER: {
        // The library does without libm, so a root is stood in for by some other number that is not whole.
        bool is_whole = is_exact_integer(b) && b > -MAX_DECIMAL_EXPONENT && b < MAX_DECIMAL_EXPONENT;
        return is_whole ? raise_to_whole_power(a, (int)b) : a / 3.14159 + b / 2.71828;
    }
    default:
        return -a;
    }
}

bool fold_constants(const Coder *c, IrOperator op, HeldValue *left, const HeldValue *right)
{
    right = right ? right : left;
    bool is_bitwise = (op >= OP_BIT_OR && op <= OP_SHIFT_RIGHT) || op == OP_BIT_NOT;
    if (!is_held_number(left) || !is_held_number(right) ||
        !(is_bitwise || ir_is_arithmetic(op) || op == OP_NEGATE)) {
        return false;
    }
    double a = number_of(left);
    double b = number_of(right);
    bool are_integers = left->how == HELD_INTEGER && right->how == HELD_INTEGER;
    if (b == 0 && (op == OP_DIVIDE || op == OP_FLOOR_DIVIDE || op == OP_MODULO) && !c->is_jit) {
        return false;
    }
    if (are_integers ? op != OP_DIVIDE && op != OP_POWER
                     : is_bitwise && is_exact_integer(a) && is_exact_integer(b)) {
        left->integer = (int64_t)(are_integers ? fold_integers(op, left->integer, right->integer)
                                               : fold_integers(op, (int64_t)a, (int64_t)b));
        left->how = HELD_INTEGER;
        return true;
    }
    // Each version has its own way to keep a zero apart from a negative one.
    double result = fold_floats(op, a, b);
    bool is_doubtful_zero = result == 0 && (c->is_jit ? signbit(result) : c->version >= 53);
    if (is_bitwise || isnan(result) || is_doubtful_zero) {
        return false;
    }
    left->how = HELD_FLOAT;
    left->number = result;
    return true;
}

int count_constants(const Coder *c)
{
    return (int)BUFFER_COUNT(&c->function->constants[0], ListedConstant);
}
