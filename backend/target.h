// What each Lua has. Nothing else in the back end knows a version number, but for the count of bytecode.
#ifndef MOONLATTE_BACKEND_TARGET_H
#define MOONLATTE_BACKEND_TARGET_H

#include <stdbool.h>

// In the order of MoonlatteTarget.
typedef enum TargetId {
    TARGET_54,
    TARGET_51,
    TARGET_52,
    TARGET_53,
    TARGET_55,
    TARGET_JIT,
    TARGET_COUNT
} TargetId;

typedef enum BitOperations {
    BITS_NATIVE,
    BITS_BIT32,
    BITS_BIT,
    BITS_NONE
} BitOperations;

typedef struct Target {
    const char *name;
    const char *title; // for messages
    BitOperations bits;
    int max_upvalues;
    int max_registers;
    int max_jump, max_for_body; // in instructions
    int max_constants;          // of a function; 0 where the limit is out of reach
    int max_functions;          // directly inside a function
    bool returns_may_jump;      // to the function's end, if they stand above its first inner function
    bool has_goto;
    bool has_attributes; // <const> and <close>
    bool has_integers;   // and with them `//`
    bool has_hexadecimal_fractions;
    bool has_integer_suffixes; // LL and ULL
    bool has_environment;      // _ENV
    bool has_implicit_arg;     // a function with `...` has a local named `arg`
    bool varargs_take_local;   // that one, or one without a name
    bool xpcall_takes_arguments;
    bool nests_message_handlers; // an xpcall inside a message handler runs its own
    bool tail_calls_c_functions; // the caller's frame is gone while one runs
    bool traces_branches;        // and a branch among a call's arguments makes each exit from a trace dearer
    bool break_may_precede_statements;
    bool reserves_global;
    bool freezes_loop_variables; // 5.5 does, and Lua for the default target is to run there too
    // The default target, whose Lua people run on 5.1 and LuaJIT too. It gets nothing that those lack, unless
    // the source asks for it: by `continue`, `goto`, `const`, `close` or an operator.
    bool stays_portable;
} Target;

// Every version's limit, and the 200 C calls that its parser may nest, less a few for whoever called it.
enum {
    MAX_LUA_LOCALS = 200,
    MAX_LUA_LEVELS = 195
};

// What one function may have in all: locals, labels or waiting jumps.
enum {
    MAX_LUA_DECLARATIONS = 32767,
    MAX_JIT_DECLARATIONS = 65476
};

extern const Target TARGETS[TARGET_COUNT];

#endif
