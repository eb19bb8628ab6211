// Counts the instructions, constants and registers that the target's own compiler will use for our Lua, to
// report a function that it would refuse: a jump reaches only so far. An estimate would either refuse Lua
// that loads or pass Lua that does not, so this room follows each compiler's choices one by one. It is
// therefore the one place, besides the table of targets, that tells the versions apart.
//
// All of these compilers work alike. An expression yields a description of where its value is, and the code
// that uses it decides whether that takes an instruction: a local or a constant often needs none.
#ifndef MOONLATTE_BACKEND_FINISH_BYTECODE_BYTECODE_H
#define MOONLATTE_BACKEND_FINISH_BYTECODE_BYTECODE_H

#include "backend/finish/finish.h"

// Jumps that wait for the same target. Until that is known, each jumps to the next in the chain. A jump is
// named by the position after it, so 0 stands for none.
typedef struct JumpChain {
    int first, last;   // in the code; only these can be too far from the target
    int head, tail;    // in the chain
    uint32_t offset;   // in the source, of the first
    bool needs_values; // some jump tests a condition and carries no value, so true or false must be loaded
} JumpChain;

// The predicates below rely on the order of these.
typedef enum Holding {
    HELD_NIL,
    HELD_FALSE,
    HELD_TRUE,
    HELD_STRING,
    HELD_INTEGER,
    HELD_FLOAT,
    HELD_IN_LOCAL,
    HELD_IN_TEMPORARY, // the register `base`
    HELD_ANYWHERE,     // by the last instruction, whose destination is still open
    HELD_BY_TEST,      // as whether a comparison jumps
    HELD_IN_UPVALUE,   // these three take an instruction to read or to write
    HELD_IN_GLOBAL,
    HELD_IN_TABLE,
    HELD_BY_CALL, // these two may stand for any number of values
    HELD_BY_VARARGS,
} Holding;

typedef struct HeldValue {
    Holding how;
    IrOperator op;          // of the last instruction, if the next can take it in: `not` or `..`
    int base;               // the first register that was free before the expression
    bool is_listed;         // of a constant, or of a key: it has an index that fits into an instruction
    bool is_named_constant; // a `<const>` local that nothing has looked into yet
    union {
        int local; // its register
        int64_t integer;
        double number;
        const Name *string; // in Coder.keys
    };
    JumpChain test, if_true, if_false;
} HeldValue;

typedef struct CodedBlock {
    struct CodedBlock *outer;
    int locals; // the registers in use where it starts
    int labels;
    size_t first_goto;
    Symbol *environment; // the local `_ENV` where it starts
    bool is_loop;
    bool is_captured; // a closure uses one of its locals, which must then be closed
} CodedBlock;

typedef struct CodedFunction {
    struct CodedFunction *outer;
    uint32_t id;
    int depth;
    int position;    // the instructions so far
    int last_target; // the latest position that a jump may go to
    int locals, free_register;
    int declarations, functions, upvalues, labels;
    JumpChain arriving;            // at the next instruction
    int nil_end, nil_from, nil_to; // the position after the last load of nils, and its registers
    int close_end;                 // the position after the last instruction that closes upvalues
    int return_end;                // the position after the last return
    JumpChain early_return;        // a return before the first inner function
    Buffer constants[2];           // of ListedConstant; LuaJIT keeps numbers in the second
    CodedBlock *block;
} CodedFunction;

typedef struct Coder {
    Unit *unit;
    const Target *target;
    int version; // 51 to 55; LuaJIT counts as 51
    bool is_jit;
    bool keeps_const;        // `<const>` will be printed
    uint32_t offset;         // of the statement being counted
    uint32_t operand_offset; // of the latest expression
    uint32_t function_count, assignment_count;
    CodedFunction *function;
    Symbol *environment;
    NameTable keys; // of the constants
    Buffer indexes; // of int, by the id of a key: where it was last listed
    Buffer key, gotos, stack;
} Coder;

// The largest constant or index that an instruction can name in place of a register.
enum {
    MAX_OPERAND = 255
};

static inline bool has_jumps(const HeldValue *value)
{
    return value->if_true.first || value->if_false.first;
}

static inline bool is_held_constant(const HeldValue *value)
{
    return value->how <= HELD_FLOAT && !has_jumps(value);
}

static inline bool is_held_number(const HeldValue *value)
{
    return (value->how == HELD_INTEGER || value->how == HELD_FLOAT) && !has_jumps(value);
}

static inline bool is_held_open(const HeldValue *value)
{
    return value->how >= HELD_BY_CALL;
}

// code.c: instructions and jumps.

void require_room(Coder *c, int count, int limit, const char *what);
void add_instructions(Coder *c, int count);
void add_nils(Coder *c, int from, int count);
void add_close(Coder *c);
JumpChain jump_just_added(const Coder *c);
JumpChain add_jump(Coder *c);
void join_chains(Coder *c, JumpChain *chain, JumpChain other);
void require_reach(Coder *c, JumpChain chain, int target, int limit);
void land_here(Coder *c, JumpChain chain);
int mark_target(Coder *c);

// constants.c

HeldValue held_string(Coder *c, const char *bytes, size_t length);
HeldValue held_numeral(Coder *c, const LuaNode *numeral);
int list_constant(Coder *c, const HeldValue *constant); // returns its index
void list_unique_constant(Coder *c, bool is_number);
int count_constants(const Coder *c);
void forget_constants(Coder *c); // at the end of a function

// Tells whether the value is a number without a fraction, from `low` to `high`.
bool is_whole_number(const HeldValue *value, int low, int high);

// Computes `left op right` into `left`, if the target does that as it loads. A unary operator has no `right`.
bool fold_constants(const Coder *c, IrOperator op, HeldValue *left, const HeldValue *right);

// registers.c: each gets a value where an instruction wants it.

void require_registers(Coder *c, int count);
void reserve_registers(Coder *c, int count); // all below this are now in use
void read_held(Coder *c, HeldValue *value);
void settle_held(Coder *c, HeldValue *value); // and gathers its jumps
void hold_in_register(Coder *c, HeldValue *value, int destination);
void hold_in_next_register(Coder *c, HeldValue *value);
void hold_in_any_register(Coder *c, HeldValue *value);
void hold_as_operand(Coder *c, HeldValue *value);                 // a listed constant, or else any register
void branch_on_held(Coder *c, HeldValue *value, bool goes_on_if); // and jumps otherwise
void negate_held(Coder *c, HeldValue *value);
void store_held(Coder *c, const HeldValue *target, HeldValue *value);

// operators.c: the first takes the left operand before the right one is counted.

void begin_operation(Coder *c, IrOperator op, HeldValue *left);
void end_operation(Coder *c, IrOperator op, HeldValue *left, HeldValue *right);
void count_unary(Coder *c, IrOperator op, HeldValue *operand);

// expressions.c, statements.c

void count_value(Coder *c, const LuaNode *node, HeldValue *value);

// Leaves all but the last in registers. Returns how many there are.
int count_values(Coder *c, const LuaNode *nodes, HeldValue *last);
void count_function(Coder *c, const LuaNode *parameters, const LuaNode *body);

#endif
