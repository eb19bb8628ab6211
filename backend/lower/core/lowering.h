// The state of lowering, which all of its rooms share.
#ifndef MOONLATTE_BACKEND_LOWER_CORE_LOWERING_H
#define MOONLATTE_BACKEND_LOWER_CORE_LOWERING_H

#include "analysis/flow/flow.h"
#include "backend/lower/core/library.h"
#include "backend/lower/lower.h"

// Where the next statement goes.
typedef struct Cursor {
    LuaNode **tail;
    LuaNode *last;   // the statement before it in the same block, if any
    int live_locals; // an estimate, for the Lua function being built
} Cursor;

// An `import global`: the declaration that grows by each global read after it.
typedef struct GlobalImports {
    LuaNode *declaration;
    LuaList names, values;
} GlobalImports;

typedef struct Frame Frame;

// The list that a loop or a comprehension fills.
typedef struct Accumulator {
    Symbol *list;
    Symbol *next_index;
    bool keeps_holes;
    bool follows_loop; // next_index is the loop's own counter
} Accumulator;

typedef enum DestinationKind {
    TO_DISCARD,
    TO_RETURN,
    TO_TARGETS,
    TO_LIST
} DestinationKind;

// Where the value of an expression goes.
typedef struct Destination {
    DestinationKind kind;
    bool is_fresh;       // the targets are nil, and nothing reads them before the construct ends
    bool keeps_old;      // if there is no value, the targets are left as they are
    bool falls_off;      // the function ends after this code, so returning nothing needs no `return`
    bool collects_loops; // a loop that ends a block gives its list, and not nil
    union {
        Frame *function;
        LuaNode *targets; // each can be copied: nothing in it can change or has an effect
        Accumulator *accumulator;
    };
} Destination;

#define DISCARD ((Destination){.kind = TO_DISCARD})

typedef enum FrameKind {
    FRAME_FUNCTION, // one of the user's; no jump leaves it
    FRAME_CLOSURE,  // a function of ours, which jumps may leave
    FRAME_LOOP,
    FRAME_SKIPPABLE, // a block whose rest can be skipped: by goto, or else as a loop that runs once
} FrameKind;

// Something around the current code that a jump may end, or may have to get past.
struct Frame {
    FrameKind kind;
    Frame *outer;
    int depth;
    bool takes_return;
    bool takes_break;
    bool skips_by_goto;    // a skippable block that has no need to be a loop
    uint8_t hidden_levels; // of a closure: how many calls it puts on the stack that the source does not show
    bool passes_returns;   // a closure whose results its enclosing Lua function returns
    Destination *break_to; // where the values of a break go, if it may have any
    Frame *body;           // of a loop: what `continue` skips
    IrNode *ending;        // of a repeat: the part that runs before its variables are closed
    Symbol *is_done;       // where that part stores the value of the loop's condition
    Symbol *label;         // at the end of a skippable block, once something jumps there
    LuaNode *node;         // the Lua function, or the first statement of the block, being built
    Cursor outside;
    uint32_t vararg_uses_before;
    uint32_t closings_before; // Lowering.native_closes plus Lowering.functions, where a skippable block began
    // The jumps that could not leave it directly, and the variables that carry them out.
    struct Exit *exits;
    Symbol *exit_code, *exit_values;
};

typedef struct ClassContext {
    Symbol *class;
    const IrNode *member; // the pair being lowered, if any
    LuaNode *key;         // its key, which can be copied
    int depth;            // 1, unless it is inside another class
} ClassContext;

// What generated code has used of one standard global or helper.
typedef struct LibraryUse {
    Symbol *symbol;
    Symbol *saved;           // of a global: the copy that is made when the file begins to run
    Buffer unsafe_stretches; // of Span: where that copy must be used
} LibraryUse;

typedef struct Lowering {
    Unit *unit;
    const BackendOptions *options;
    const Target *target;
    const Meanings *meanings;
    const Bindings *bindings;
    const IrNode *releasable; // the first statement of the file, if options->releases_module
    Symbol **symbols;         // by the id of a definition; NULL until the Lua declares it

    Cursor cursor;
    uint32_t offset;        // of the construct being lowered, for the nodes made from it
    uint32_t latest_offset; // no node may claim a later one; see lines/early_code.c
    bool keeps_line_order;  // code is written in the source's order, even if it runs in another

    // What surrounds the current code.
    Frame *frame;
    int function_depth;     // counts the user's functions, and not our closures
    uint16_t operand_depth; // constructs that stand as operands, and closures of ours
    int label_count;        // the user's labels that are in scope
    bool has_varargs;
    Symbol *with_target;
    LuaNode *indexed; // what the `#` of `t[#]` measures
    ClassContext *class;
    GlobalImports imports;

    Symbol *exports;
    const Name *exports_for_macros; // what an expansion may call that table; NULL if it is hidden
    bool exports_have_metatable;
    Name *environment; // `_ENV`
    LibraryUse library[LIBRARY_SIZE];
    Buffer suspects;     // of Definition *: those that may hide a standard global; see library.c
    bool trusts_library; // a call of `tostring` or `type` may be left out where its result is known

    // These only grow, so comparing one before and after some code tells whether that code has any.
    uint32_t effects; // calls and assignments
    uint32_t vararg_uses;
    uint32_t native_closes;
    uint32_t functions;

    int outermost_jump;   // the least depth of a frame that a jump has gone to
    int statement_locals; // live_locals where the statement began
    Buffer operands;      // of PendingOperand
} Lowering;

#endif
