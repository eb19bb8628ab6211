// The table of what each Lua has.
#include "backend/target.h"

// clang-format off
#define LARGEST(bits) ((1 << (bits)) - 1)
#define JUMPS(any, in_for) .max_jump = LARGEST(any), .max_for_body = LARGEST(in_for)
#define FUNCTIONS(bits) .max_functions = LARGEST(bits)

#define SINCE_52 \
    .max_upvalues = 255, .has_goto = true, .has_hexadecimal_fractions = true, .has_environment = true, \
    .nests_message_handlers = true, \
    .xpcall_takes_arguments = true, .break_may_precede_statements = true
#define SINCE_53 SINCE_52, .bits = BITS_NATIVE, .has_integers = true
#define SINCE_54 SINCE_53, .has_attributes = true, JUMPS(24, 17), FUNCTIONS(17)

const Target TARGETS[TARGET_COUNT] = {
    [TARGET_51] = {"5.1", "Lua 5.1", .bits = BITS_NONE, .max_upvalues = 60, .max_registers = 249,
                   .has_implicit_arg = true, .varargs_take_local = true, .max_constants = (1 << 18) - 1, JUMPS(17, 17), FUNCTIONS(18)},
    [TARGET_JIT] = {"jit", "LuaJIT", JUMPS(15, 15), FUNCTIONS(17), .max_constants = 1 << 16, .returns_may_jump = true,
                    .bits = BITS_BIT, .max_upvalues = 60, .max_registers = 249, .has_goto = true,
                    .has_hexadecimal_fractions = true, .has_integer_suffixes = true, .xpcall_takes_arguments = true,
                    .tail_calls_c_functions = true, .traces_branches = true},
    [TARGET_52] = {"5.2", "Lua 5.2", SINCE_52, .bits = BITS_BIT32, .max_registers = 249, JUMPS(17, 17), FUNCTIONS(18)},
    [TARGET_53] = {"5.3", "Lua 5.3", SINCE_53, .max_registers = 254, JUMPS(17, 17), FUNCTIONS(18)},
    [TARGET_54] = {"5.4", "Lua 5.4", SINCE_54, .max_registers = 254, .stays_portable = true, .freezes_loop_variables = true},
    [TARGET_55] = {"5.5", "Lua 5.5", SINCE_54, .max_registers = 255, .reserves_global = true, .varargs_take_local = true,
                   .freezes_loop_variables = true},
};
// clang-format on
