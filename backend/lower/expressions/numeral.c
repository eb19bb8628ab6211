// Gives a numeral the value that it has in Lua 5.4, on a target that would read it otherwise or not at all.
#include "backend/lower/expressions/expressions.h"
#include "ir/support/text.h"

// Far outside what a double can hold, and small enough not to overflow an int.
enum {
    MAX_EXPONENT = 100000,
    MAX_PORTABLE_HEX_DIGITS = 8
};

static int hex_value(char digit)
{
    return is_digit(digit) ? digit - '0' : (digit | 0x20) - 'a' + 10;
}

static LuaNode *make_signed(Lowering *l, bool is_negative, uint64_t magnitude)
{
    return is_negative ? make_unary(l, OP_NEGATE, make_integer(l, magnitude)) : make_integer(l, magnitude);
}

// A hexadecimal integer wraps around at 64 bits.
static LuaNode *lower_hexadecimal_integer(Lowering *l, const char *at, const char *end)
{
    uint64_t value = 0;
    for (; at < end; at++) {
        value = value << 4 | (uint64_t)hex_value(*at);
    }
    return make_signed(l, value > INT64_MAX, value > INT64_MAX ? 0 - value : value);
}

// 0xA.8 is 168 * 2 ^ -4, which is exact, and which Lua folds as it loads.
static LuaNode *lower_hexadecimal_float(Lowering *l, const char *at, const char *end)
{
    uint64_t mantissa = 0;
    int64_t exponent = 0;
    bool after_point = false;
    for (; at < end && (*at | 0x20) != 'p'; at++) {
        if (*at == '.') {
            after_point = true;
        } else if (mantissa >> 58) {
            mantissa |= hex_value(*at) != 0; // digits that do not fit can still decide the rounding
            exponent += after_point ? 0 : 4;
        } else {
            mantissa = mantissa << 4 | (uint64_t)hex_value(*at);
            exponent -= after_point ? 4 : 0;
        }
    }
    int64_t written = 0;
    for (const char *digit = at; digit < end; digit++) {
        written = is_digit(*digit) && written < MAX_EXPONENT ? 10 * written + (*digit - '0') : written;
    }
    exponent = mantissa ? exponent + (at + 1 < end && at[1] == '-' ? -written : written) : 0;
    for (; mantissa && mantissa % 2 == 0; mantissa /= 2) {
        exponent++;
    }
    LuaNode *power = make_signed(l, exponent < 0, (uint64_t)(exponent < 0 ? -exponent : exponent));
    return make_binary(l, make_integer(l, mantissa), OP_MULTIPLY,
                       make_binary(l, make_integer(l, 2), OP_POWER, power));
}

static LuaNode *lower_unsuffixed(Lowering *l, const char *text, size_t length)
{
    if (length > 2 && (text[1] | 0x20) == 'x' && !l->target->has_integers) {
        bool is_float = memchr(text, '.', length) || memchr(text, 'p', length) || memchr(text, 'P', length);
        if (is_float && !l->target->has_hexadecimal_fractions) {
            return lower_hexadecimal_float(l, text + 2, text + length);
        }
        if (!is_float && length - 2 > MAX_PORTABLE_HEX_DIGITS) {
            return lower_hexadecimal_integer(l, text + 2, text + length);
        }
    }
    return make_text(l, EXPR_NUMBER, text, length);
}

LuaNode *lower_number(Lowering *l, const IrNode *node)
{
    const char *text = node->text.bytes;
    size_t length = node->text.length;
    if ((text[length - 1] | 0x20) != 'l') {
        return lower_unsuffixed(l, text, length);
    }
    if (l->target->has_integer_suffixes) {
        return make_text(l, EXPR_NUMBER, text, length);
    }
    LuaNode *plain = lower_unsuffixed(l, text, length - ((text[length - 3] | 0x20) == 'u' ? 3 : 2));
    if (l->target->has_integers && !l->target->stays_portable) {
        return plain;
    }
    return call_library(l, HELPER_INT64, list_of(make_text(l, EXPR_STRING, text, length), plain));
}
